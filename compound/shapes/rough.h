/*
 * Vectors of doubles, for directions that are irrational anyway and for choices that only affect speed.
 * They use only operations that IEEE 754 rounds correctly, so every machine gets the same bits.
 */
#ifndef WG_ROUGH_H
#define WG_ROUGH_H

#include "euler/exact/vector.h"

#include <math.h>

/* The cosine of the sharpest corner that may be part of a curve: about 26 degrees. */
#define WG_GENTLE_COSINE 0.9

typedef struct {
    double x, y, z;
} wg_rough;

static inline wg_rough wg_rough_of(const double at[3]) {
    return (wg_rough){at[0], at[1], at[2]};
}
static inline wg_rough wg_rough_add(wg_rough a, wg_rough b) {
    return (wg_rough){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline wg_rough wg_rough_subtract(wg_rough a, wg_rough b) {
    return (wg_rough){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline wg_rough wg_rough_scale(wg_rough a, double factor) {
    return (wg_rough){a.x * factor, a.y * factor, a.z * factor};
}
static inline double wg_rough_dot(wg_rough a, wg_rough b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline wg_rough wg_rough_cross(wg_rough a, wg_rough b) {
    return (wg_rough){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
/* Zero stays zero. */
static inline wg_rough wg_rough_unit(wg_rough a) {
    double length = sqrt(wg_rough_dot(a, a));
    return length > 0 ? (wg_rough){a.x / length, a.y / length, a.z / length} : (wg_rough){0};
}

/* The unit vector along a vector of any size; parallel vectors give the same bits. Zero stays zero. */
wg_rough wg_rough_direction(const wg_vector *a);
wg_rough wg_rough_heading(const wg_vector *from, const wg_vector *to);
/* Some unit vector across a unit vector: +x for +z. */
wg_rough wg_rough_across(wg_rough unit);
/* To multiples of 2^-bits, which keeps exact work on a direction short. */
void wg_rough_to_vector(wg_vector *result, wg_rough a, int bits);

/* A rotation, as a unit quaternion. */
typedef struct {
    double w;
    wg_rough v;
} wg_spin;

/* The least rotation that takes one unit vector to another. */
wg_spin wg_spin_between(wg_rough from, wg_rough to);
wg_spin wg_spin_compose(wg_spin second, wg_spin first);
wg_rough wg_spin_apply(wg_spin spin, wg_rough a);

#endif
