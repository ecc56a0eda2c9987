/*
 * Proofs that the facets of a closed soup keep clear of each other, however its points move within a margin.
 * If all pairs do, the straight motion of each point to its new place is an isotopy, and a solid stays one.
 *
 * The proofs are one-sided: a pair that is not proved clear is called crowded, and goes to exact arithmetic.
 * The cheapest come first: the whole is star-shaped; the two share a vertex whose star projects one to one
 * (stars.h), or lie in one chart (charts.h); their boxes are apart (a BVH, or bundles.h for slivers); a plane
 * separates them (separation.h).
 */
#ifndef WG_CLEARANCE_H
#define WG_CLEARANCE_H

#include "compound/mesh/repair/separation.h"
#include "compound/mesh/repair/soup.h"
#include "euler/exact/roundoff.h"

/* The margin between the points' `approx` and their exact values. It may be infinite. */
wg_margin wg_soup_error(const wg_soup *soup);

/* It holds the facet wherever that moves. */
wg_box wg_facet_box(const wg_soup *soup, const wg_facet *facet, wg_margin margin);

/*
 * The proof for one pair: that they meet in no more than the corners and the edge that they share. The second
 * may also be an edge or a point, with its last corner repeated.
 */
bool wg_corners_keep_clear(const wg_soup *soup, const wg_id a[3], const wg_id b[3], wg_margin margin);

/*
 * A quicker one, which fails more often: the second's own corners stay on one side of the first's plane.
 * `play` is the length of a slack. With arms u, v and w from one corner, each off by up to p, u x v is off by
 * up to p (|u| + |v| + p); the product rule does the rest, and doubling it leaves room for its own rounding.
 */
static inline bool wg_stays_off_plane(const wg_soup *soup, const wg_id a[3], const wg_id b[3], double play) {
    wg_xyz origin = wg_soup_approx(soup, a[0]), u = wg_xyz_minus(wg_soup_approx(soup, a[1]), origin),
           v = wg_xyz_minus(wg_soup_approx(soup, a[2]), origin), normal = wg_xyz_cross(u, v);
    double arms = wg_sum_of_sizes(u.at) + wg_sum_of_sizes(v.at) + play, area = wg_sum_of_sizes(normal.at);
    int shared = 0, above = 0, below = 0;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        wg_xyz w = wg_xyz_minus(wg_soup_approx(soup, b[k]), origin);
        double height = wg_xyz_dot(normal, w),
               doubt = 2 * play * (area + arms * (wg_sum_of_sizes(w.at) + play)) + DBL_MIN;
        shared += wg_has_corner(a, b[k]);
        above += height > doubt;
        below += height < -doubt;
    }
    return shared < 3 ? shared + above == 3 || shared + below == 3 : b[1] == b[2];
}

/*
 * A solid whose facets all face away from one point, however they move, stays a solid. That is far quicker to
 * see than that each pair keeps clear.
 */
bool wg_stays_star_shaped(const wg_soup *soup, wg_margin margin, const wg_extent *extent);

/*
 * Visits each pair of facets that may meet in more than the corners and the edge that they share.
 * False if the visitor or the user ended it. If the margin is only wg_soup_error, and each side has one mate,
 * giving those lets it use charts.h.
 */
bool wg_visit_crowded_pairs(wg_job *job, const wg_soup *soup, wg_margin margin, const wg_id *mates,
                            wg_pair_visitor *visit, void *context);

/*
 * Marks in `crowded`, which is by point, the corners of those pairs, and tells whether there was any. With
 * none, if the soup is a solid after one such movement, it is so after all. It fails only if it is
 * interrupted.
 */
bool wg_find_crowded(wg_job *job, const wg_soup *soup, wg_margin margin, bool *crowded, bool *any);

#endif
