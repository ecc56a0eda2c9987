/* Angles in radians, from operations that IEEE 754 rounds correctly, so that every machine gets one blend. */
#ifndef WG_BLEND_ANGLES_H
#define WG_BLEND_ANGLES_H

#include "euler/base/xyz.h"

static inline wg_xyz wg_xyz_step(wg_xyz from, wg_xyz direction, double length) {
    return wg_xyz_plus(from, wg_xyz_times(direction, length));
}
static inline double wg_xyz_apart(wg_xyz a, wg_xyz b) {
    return wg_xyz_length(wg_xyz_minus(a, b));
}
/* How far `to` lies beyond `from`, along a direction. */
static inline double wg_xyz_ahead(wg_xyz from, wg_xyz to, wg_xyz direction) {
    return wg_xyz_dot(wg_xyz_minus(to, from), direction);
}
/* The part of a vector that is square to a unit one. */
static inline wg_xyz wg_xyz_square_to(wg_xyz a, wg_xyz unit) {
    return wg_xyz_step(a, unit, -wg_xyz_dot(a, unit));
}

/* From 0 to pi. */
static inline double wg_series_sine(double angle) {
    double sum = 1;
    for (int k = 29; k > 1; k -= 2)
        sum = 1 - sum * angle * angle / (k * (k - 1));
    return sum * angle;
}

static inline double wg_cosine_of_degrees(double degrees) {
    double sine = wg_series_sine(degrees * M_PI / 360);
    return 1 - 2 * sine * sine;
}

/* From 0 to pi. It is halved four times, so that the arctangent's series is short. */
static inline double wg_angle_between(wg_xyz a, wg_xyz b) {
    a = wg_xyz_unit(a);
    b = wg_xyz_unit(b);
    double y = wg_xyz_apart(a, b), x = wg_xyz_length(wg_xyz_plus(a, b)), sum = 0;
    for (int i = 0; i < 3; i++)
        x += sqrt(x * x + y * y);
    double tangent = x > 0 ? y / x : 0;
    for (int k = 25; k > 0; k -= 2)
        sum = 1.0 / k - sum * tangent * tangent;
    return 16 * sum * tangent;
}

/* The vector at this share of the turn from a to b. */
static inline wg_xyz wg_turn_between(wg_xyz a, wg_xyz b, double share) {
    double angle = wg_angle_between(a, b), sine = wg_series_sine(angle);
    if (sine < 1e-9)
        return wg_xyz_between(a, b, share);
    return wg_xyz_step(wg_xyz_times(a, wg_series_sine((1 - share) * angle) / sine), b,
                       wg_series_sine(share * angle) / sine);
}

#endif
