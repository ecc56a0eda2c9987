/* The triangulation of one face while it is being made. Private to the triangulator. */
#ifndef WG_TRIANGULATION_H
#define WG_TRIANGULATION_H

#include "euler/base/array.h"
#include "euler/exact/predicates.h"

typedef struct {
    const wg_point *point;
    wg_xyz position;
    wg_id name; /* what the caller knows it by */
    wg_id next, prev;
} wg_triangulation_corner;

/* Triangle t has the sides 3t to 3t + 2, in order. */
typedef struct {
    wg_id from; /* a corner */
    wg_id mate; /* the side across a diagonal, or WG_NONE on the boundary */
} wg_triangulation_side;

typedef struct {
    wg_exact *exact;
    int axis, sign; /* the face is seen from this end of this axis */
    WG_ARRAY(wg_triangulation_corner) corners;
    WG_ARRAY(wg_triangulation_side) sides;
    wg_ids diagonals; /* the first side that was laid along each */
    wg_ids suspects;  /* sides that a flip might improve */
} wg_triangulation;

/* +1 for a left turn. */
static inline int wg_triangulation_turn(const wg_triangulation *triangulation, wg_id a, wg_id b, wg_id c) {
    const wg_triangulation_corner *at = triangulation->corners.at;
    return triangulation->sign *
           wg_orient2d(triangulation->exact, at[a].point, at[b].point, at[c].point, triangulation->axis);
}

/* Orders corners across the view, and then up it. */
int wg_triangulation_compare(const wg_triangulation *triangulation, wg_id a, wg_id b);

void wg_triangulation_restart(wg_triangulation *triangulation);
void wg_triangulation_clear(wg_triangulation *triangulation);
wg_id wg_triangulation_new_diagonal(wg_triangulation *triangulation);
/* Adds a triangle. Side k leaves corners[k] along diagonals[k], which is WG_NONE on the boundary. */
void wg_triangulation_add(wg_triangulation *triangulation, const wg_id corners[3], const wg_id diagonals[3]);
/* Flips diagonals towards the Delaunay triangulation, for no more than n log n steps. */
void wg_triangulation_improve(wg_triangulation *triangulation);

#endif
