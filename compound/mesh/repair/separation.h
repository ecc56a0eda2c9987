/*
 * The proof that two convex things are apart is a direction along which one lies wholly beyond the other.
 * Doubles search for it and may miss it, but what they find is checked with a bound on every error.
 * The search is Gilbert, Johnson and Keerthi's (1988), on the differences of the two things' corners.
 *
 *      apart            a shared corner        a shared edge, end on
 *    /\  :  /\           |\ : /|                  \  :  /
 *   /__\ : /__\          | \:/ |                   \ : /          : is the plane
 *        :               |_/:\_|                    \:/
 */
#ifndef WG_SEPARATION_H
#define WG_SEPARATION_H

#include "euler/base/xyz.h"

#include <float.h>
#include <stdbool.h>

/* Rounding moves coordinate k of a point by no more than relative * |coordinate| + absolute[k]. */
typedef struct {
    double relative;
    wg_xyz absolute;
} wg_margin;

/*
 * How far the difference of two coordinates of up to this size may be off, by the margin and by arithmetic.
 * With u = DBL_EPSILON / 2 and m the size, a difference is at most 2m and is off by 2mu. A dot product of
 * three terms adds under 3.01u of each, which is 6.02mu. This allows 16mu, and the spare half covers the
 * rounding of the bound itself. Its users add DBL_MIN for underflow.
 */
static inline double wg_margin_slack_along(wg_margin margin, int axis, double size) {
    return 2 * ((margin.relative + 4 * DBL_EPSILON) * size + margin.absolute.at[axis]);
}
/* The same for two points in the extent. */
static inline wg_xyz wg_margin_slack(wg_margin margin, const wg_extent *extent) {
    return wg_xyz_of(wg_margin_slack_along(margin, 0, wg_most(-extent->lo.x, extent->hi.x)),
                     wg_margin_slack_along(margin, 1, wg_most(-extent->lo.y, extent->hi.y)),
                     wg_margin_slack_along(margin, 2, wg_most(-extent->lo.z, extent->hi.z)));
}

/* Whether the hulls of two triples of boxes stay apart, when each difference may be off by `slack`. */
bool wg_hulls_stay_apart(const wg_extent a[3], const wg_extent b[3], wg_xyz slack);
/* Whether those of a point and two pairs of boxes meet only in that point. */
bool wg_hulls_stay_apart_at(wg_xyz hub, const wg_extent a[2], const wg_extent b[2], wg_xyz slack);
/* Whether two triangles on one edge stay unfolded. `wings` run from the edge's start to their apexes. */
bool wg_wings_stay_apart(wg_xyz edge, const wg_xyz wings[2], wg_xyz slack);

#endif
