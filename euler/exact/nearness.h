/* How near a point is to a plane, and how to bring it there: what making things flush needs. */
#ifndef WG_EXACT_NEARNESS_H
#define WG_EXACT_NEARNESS_H

#include "euler/exact/predicates.h"

static inline wg_xyz wg_position(const wg_point *p) {
    return wg_xyz_from(p->approx);
}

static inline wg_xyz wg_normal_of(const wg_plane *plane) {
    return wg_xyz_from(plane->approx);
}

/* About the sine of the angle between two planes. */
static inline double wg_tilt_between(const wg_plane *a, const wg_plane *b) {
    return wg_largest_of(wg_xyz_cross(wg_normal_of(a), wg_normal_of(b)).at);
}

/*
 * How far from its `approx` to look for what a point was meant to meet. Tests in doubles use it to rule
 * things out, and leave the verdict to heights.
 */
static inline double wg_search_radius(const wg_point *p) {
    return 2 * (wg_point_radius(p) + wg_point_error(p)) + 8 * WG_ROUNDOFF * wg_sum_of_sizes(p->approx);
}

/* normal.p + offset, to a thousandth of itself or of `scale`, by exact arithmetic if need be. */
double wg_height(wg_exact *exact, const wg_plane *plane, const wg_point *p, double scale);

/* True past round-off, which is too small for anything to fall within it by chance. */
static inline bool wg_is_coarse(double uncertainty, const wg_point *p) {
    return uncertainty > 0x1p-36 * wg_sum_of_sizes(p->approx);
}

/* True if an earlier set operation put the point there, and so nobody chose its place. */
static inline bool wg_is_of_cut(const wg_point *p) {
    return p->kind == WG_POINT_OF_PLANES &&
           (p->planes[0]->basis != p->planes[1]->basis || p->planes[1]->basis != p->planes[2]->basis);
}

/*
 * How uncertain a point's height over `plane` is, given that it lies on `own`. That is less than its box
 * alone would say where the two are about parallel: a rim that is uncertain all ways still lies exactly in
 * its typed cap.
 */
double wg_uncertainty_given(const wg_point *p, const wg_plane *own, const wg_plane *plane);

/* In doubles: whether the point comes within the search radii of the segment. */
bool wg_passes_by(const wg_point *from, const wg_point *to, const wg_point *p);
/* The same for two points. */
static inline bool wg_are_near(const wg_point *p, const wg_point *q) {
    return wg_largest_of(wg_xyz_minus(wg_position(p), wg_position(q)).at) <=
           wg_search_radius(p) + wg_search_radius(q);
}

/* As good as the same point, within its uncertainty, but with integers that are not long. */
wg_point wg_point_shortened(wg_exact *exact, wg_pool *pool, const wg_point *p);

/*
 * A point near `from` on as many of the planes as will have it, the exact ones first. True if that is all of
 * them. It reorders them.
 */
bool wg_place_point(wg_exact *exact, wg_pool *pool, const wg_point *from, const wg_plane **planes,
                    size_t count, wg_point *result);

#endif
