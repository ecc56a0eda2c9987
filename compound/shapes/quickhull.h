/* A triangulated convex hull, by Quickhull with exact signs. A vertex may lie inside a face or an edge. */
#ifndef WG_QUICKHULL_H
#define WG_QUICKHULL_H

#include "compound/shapes/hull_points.h"

typedef struct {
    wg_id corner[3];    /* counter-clockwise from outside; the first is WG_NONE in a dead facet */
    wg_id neighbour[3]; /* across the side from corner k to corner k + 1 */
    uint8_t sharp;      /* bit k: that side lies between two planes */
} wg_hull_facet;

typedef WG_ARRAY(wg_hull_facet) wg_hull_facets;

/* Leaves no facet if the points lie in one plane. Fails only if it is stopped. */
bool wg_quickhull(wg_job *job, wg_hull_points *set, wg_hull_facets *facets);

/* The side of the facet that starts at this point. */
static inline int wg_hull_side_from(const wg_hull_facet *facet, wg_id point) {
    return facet->corner[0] == point ? 0 : facet->corner[1] == point ? 1 : 2;
}

#endif
