/*
 * A soup is triangles over exact points, as mesh files hold them. Equal points are one point. Nothing
 * else is promised: it may be open, wound any way, or pass through itself.
 */
#ifndef WG_SOUP_H
#define WG_SOUP_H

#include "euler/base/table.h"
#include "euler/base/xyz.h"
#include "euler/spatial/bvh.h"
#include "euler/store/body.h"
#include "euler/triangulate/triangulate.h"

/* Facet f has the sides 3f to 3f + 2. Side k leaves corner k. */
typedef struct {
    wg_id corner[3];
    wg_id face; /* facets with one number came from one polygon */
    wg_paint paint;
} wg_facet;

typedef struct {
    WG_ARRAY(wg_point) points;
    WG_ARRAY(wg_facet) facets;
    wg_exact *exact;
    wg_pool *pool;
    wg_body *source; /* keeps alive the points that came from a body */
    wg_triangulator *triangulator;
    wg_table table;        /* of points, by a hash of `approx`; it catches up when one is looked for */
    wg_table_slot *recent; /* spares most trips to a large table, since neighbours come together */
} wg_soup;

wg_soup *wg_soup_new(void);
/* An empty one that may take the points of another, and outlive it. */
wg_soup *wg_soup_new_beside(const wg_soup *other);
void wg_soup_free(wg_soup *soup); /* NULL is allowed */

static inline void wg_soup_free_at(wg_soup **soup) {
    wg_soup_free(*soup);
}
#define WG_SOUP __attribute__((cleanup(wg_soup_free_at))) wg_soup

void wg_soup_reserve(wg_soup *soup, size_t points);
/* Call it after changing points in place. */
void wg_soup_forget_positions(wg_soup *soup);
/* Each returns the index of the point, old or new. Equal points must come with equal `approx`. */
wg_id wg_soup_point(wg_soup *soup, const wg_point *point);
wg_id wg_soup_doubles(wg_soup *soup, const double finite[3]);
wg_id wg_soup_vector(wg_soup *soup, const wg_vector *position);

/* Adds a facet with the face and paint of `like`, unless two of the corners are one. */
void wg_soup_add(wg_soup *soup, wg_id a, wg_id b, wg_id c, wg_facet like);
/* Adds a facet of the soup that this one was made beside. */
void wg_soup_copy_facet(wg_soup *soup, const wg_soup *from, wg_facet facet);
/* Adds facets whose boundary is the cycle, whatever its shape. A quadrilateral is split from its start. */
void wg_soup_add_polygon(wg_soup *soup, const wg_id *cycle, size_t count, wg_facet like);

static inline uint64_t wg_edge_hash(wg_id from, wg_id to) {
    return wg_mix((uint64_t)from << 32 | to);
}
/* Negated when the cycle is reversed, so in a sum over facets all but their common boundary cancels. */
uint64_t wg_boundary_hash(const wg_id *cycle, size_t count);

/* Drops the facets that have two corners alike, which is also how to remove one. */
void wg_soup_sweep(wg_soup *soup);
/* Sweeps, and drops the points that no facet has. */
void wg_soup_compact(wg_soup *soup);
/* Replaces each corner c by target[c], and sweeps. */
void wg_soup_merge(wg_soup *soup, const wg_id *target);
/* Starts each facet at its lowest corner, and sorts them by their corners. */
void wg_soup_sort(wg_soup *soup);
void wg_facet_turn(wg_facet *facet);

/* For each side, the next side on the same edge, round a circle. The caller frees it. */
wg_id *wg_soup_edge_circles(const wg_soup *soup);
/* Each of these declares its first argument. */
#define WG_EACH_SIDE_ON(other, circles, side) WG_EACH_IN_CIRCLE(other, side, (circles)[other])

/* A circle runs upwards, so one side of each edge leads back down. */
static inline bool wg_side_is_last(const wg_id *circles, wg_id side) {
    return circles[side] <= side;
}
static inline bool wg_side_has_one_mate(const wg_id *circles, wg_id side) {
    return circles[side] != side && circles[circles[side]] == side;
}
static inline wg_id wg_side_count(const wg_soup *soup) {
    return 3 * soup->facets.count;
}
/* Of the same facet. */
static inline wg_id wg_side_next(wg_id side) {
    return side % 3 == 2 ? side - 2 : side + 1;
}
static inline wg_id wg_side_from(const wg_soup *soup, wg_id side) {
    return soup->facets.at[side / 3].corner[side % 3];
}
static inline wg_id wg_side_to(const wg_soup *soup, wg_id side) {
    return soup->facets.at[side / 3].corner[(side + 1) % 3];
}
static inline wg_id wg_side_apex(const wg_soup *soup, wg_id side) {
    return soup->facets.at[side / 3].corner[(side + 2) % 3];
}
/* +1 if it runs from the lower point to the higher, else -1. */
static inline int wg_side_sense(const wg_soup *soup, wg_id side) {
    return wg_side_from(soup, side) < wg_side_to(soup, side) ? 1 : -1;
}

static inline wg_xyz wg_soup_approx(const wg_soup *soup, wg_id point) {
    const double *near = soup->points.at[point].approx;
    return wg_xyz_of(near[0], near[1], near[2]);
}

static inline double wg_soup_distance(const wg_soup *soup, wg_id a, wg_id b) {
    return wg_xyz_length(wg_xyz_minus(wg_soup_approx(soup, a), wg_soup_approx(soup, b)));
}

static inline bool wg_has_corner(const wg_id corners[3], wg_id point) {
    return (corners[0] == point) | (corners[1] == point) | (corners[2] == point);
}

static inline int wg_shared_corners(const wg_id a[3], const wg_id b[3]) {
    return wg_has_corner(a, b[0]) + wg_has_corner(a, b[1]) + wg_has_corner(a, b[2]);
}

static inline bool wg_facet_has_three_corners(const wg_facet *facet) {
    const wg_id *c = facet->corner;
    return c[0] != c[1] && c[1] != c[2] && c[2] != c[0];
}

/* Twice its area, along its normal. */
static inline wg_xyz wg_facet_normal(const wg_soup *soup, const wg_facet *facet) {
    const wg_id *c = facet->corner;
    return wg_xyz_normal(wg_soup_approx(soup, c[0]), wg_soup_approx(soup, c[1]), wg_soup_approx(soup, c[2]));
}

static inline wg_xyz wg_xyz_least(wg_xyz a, wg_xyz b) {
    return wg_xyz_of(wg_least(a.x, b.x), wg_least(a.y, b.y), wg_least(a.z, b.z));
}
static inline wg_xyz wg_xyz_most(wg_xyz a, wg_xyz b) {
    return wg_xyz_of(wg_most(a.x, b.x), wg_most(a.y, b.y), wg_most(a.z, b.z));
}

/* Of the points that facets have. */
wg_extent wg_soup_extent(const wg_soup *soup);
/* The largest size of any coordinate in an extent. */
static inline double wg_extent_reach(const wg_extent *extent) {
    wg_xyz sizes = wg_xyz_most(wg_xyz_times(extent->lo, -1), extent->hi);
    return wg_most(wg_most(0, sizes.x), wg_most(sizes.y, sizes.z));
}

static inline wg_extent wg_facet_extent(const wg_soup *soup, const wg_facet *facet) {
    wg_xyz a = wg_soup_approx(soup, facet->corner[0]), b = wg_soup_approx(soup, facet->corner[1]),
           c = wg_soup_approx(soup, facet->corner[2]);
    return (wg_extent){wg_xyz_least(wg_xyz_least(a, b), c), wg_xyz_most(wg_xyz_most(a, b), c)};
}

/* Puts these points, in order, into a side. Its facet keeps the first piece, and the others are added. */
void wg_soup_split_side(wg_soup *soup, wg_id side, const wg_id *points, size_t count);

#endif
