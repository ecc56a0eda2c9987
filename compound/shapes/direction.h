/*
 * Directions and turns in doubles, since they are irrational anyway.
 * They use only operations that IEEE 754 rounds correctly, so every machine gets the same bits.
 */
#ifndef WG_DIRECTION_H
#define WG_DIRECTION_H

#include "euler/base/xyz.h"
#include "euler/exact/vector.h"

/* The cosine of the sharpest corner that may be part of a curve: about 26 degrees. */
#define WG_GENTLE_COSINE 0.9

/* The unit vector along a vector of any size; parallel vectors give the same bits. Zero stays zero. */
wg_xyz wg_direction_of(const wg_vector *a);
wg_xyz wg_direction_between(const wg_vector *from, const wg_vector *to);
/* Some unit vector across a unit vector: +x for +z. */
wg_xyz wg_direction_across(wg_xyz unit);
/* To multiples of 2^-bits, which keeps exact work on a direction short. */
void wg_direction_to_vector(wg_vector *result, wg_xyz a, int bits);

/* A rotation, as a unit quaternion. */
typedef struct {
    double w;
    wg_xyz v;
} wg_spin;

/* The least rotation that takes one unit vector to another. */
wg_spin wg_spin_between(wg_xyz from, wg_xyz to);
wg_spin wg_spin_compose(wg_spin second, wg_spin first);
wg_xyz wg_spin_apply(wg_spin spin, wg_xyz a);

#endif
