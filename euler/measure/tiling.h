/* The triangulation of one face while it is being made. Private to the triangulator. */
#ifndef WG_TILING_H
#define WG_TILING_H

#include "euler/base/array.h"
#include "euler/exact/predicates.h"

typedef struct {
    const wg_point *point;
    const double *position;
    wg_id name; /* what the caller knows it by */
    wg_id next, prev;
} wg_tiling_corner;

/* Triangle t has the sides 3t to 3t + 2, in order. */
typedef struct {
    wg_id from; /* a corner */
    wg_id mate; /* the side across a diagonal, or WG_NONE on the boundary */
} wg_tiling_side;

typedef struct {
    wg_exact *exact;
    int axis, sign; /* the face is seen from this end of this axis */
    WG_ARRAY(wg_tiling_corner) corners;
    WG_ARRAY(wg_tiling_side) sides;
    wg_ids diagonals; /* the first side that was laid along each */
    wg_ids suspects;  /* sides that a flip might improve */
} wg_tiling;

/* +1 for a left turn. */
static inline int wg_tiling_turn(const wg_tiling *tiling, wg_id a, wg_id b, wg_id c) {
    const wg_tiling_corner *at = tiling->corners.at;
    return tiling->sign * wg_orient2d(tiling->exact, at[a].point, at[b].point, at[c].point, tiling->axis);
}

/* Orders corners across the view, and then up it. */
int wg_tiling_compare(const wg_tiling *tiling, wg_id a, wg_id b);

void wg_tiling_restart(wg_tiling *tiling);
void wg_tiling_clear(wg_tiling *tiling);
wg_id wg_tiling_new_diagonal(wg_tiling *tiling);
/* Adds a triangle. Side k leaves corners[k] along diagonals[k], which is WG_NONE on the boundary. */
void wg_tiling_add(wg_tiling *tiling, const wg_id corners[3], const wg_id diagonals[3]);
/* Flips diagonals towards the Delaunay triangulation, for no more than n log n steps. */
void wg_tiling_improve(wg_tiling *tiling);

#endif
