/* Positions and directions in a plane, in doubles. */
#ifndef WG_XY_H
#define WG_XY_H

#include <math.h>

typedef struct {
    double x, y;
} wg_xy;

static inline wg_xy wg_xy_plus(wg_xy a, wg_xy b) {
    return (wg_xy){a.x + b.x, a.y + b.y};
}
static inline wg_xy wg_xy_minus(wg_xy a, wg_xy b) {
    return (wg_xy){a.x - b.x, a.y - b.y};
}
static inline wg_xy wg_xy_times(wg_xy a, double factor) {
    return (wg_xy){a.x * factor, a.y * factor};
}
static inline double wg_xy_dot(wg_xy a, wg_xy b) {
    return a.x * b.x + a.y * b.y;
}
static inline double wg_xy_cross(wg_xy a, wg_xy b) {
    return a.x * b.y - a.y * b.x;
}
static inline double wg_xy_length(wg_xy a) {
    return sqrt(wg_xy_dot(a, a));
}

/* Zero becomes the x axis. */
static inline wg_xy wg_xy_unit(wg_xy a) {
    double length = wg_xy_length(a);
    return length > 0 ? (wg_xy){a.x / length, a.y / length} : (wg_xy){1, 0};
}

/* The unit vector at that angle from the x axis. It is exact at multiples of 90. */
static inline wg_xy wg_xy_heading(double degrees) {
    wg_xy heading = {cos(degrees * M_PI / 180), sin(degrees * M_PI / 180)};
    return fmod(degrees, 90) == 0 ? (wg_xy){round(heading.x), round(heading.y)} : heading;
}

/* Turns `a` as the x axis turns to the unit vector `heading`, or back. */
static inline wg_xy wg_xy_turned(wg_xy a, wg_xy heading) {
    return (wg_xy){a.x * heading.x - a.y * heading.y, a.x * heading.y + a.y * heading.x};
}
static inline wg_xy wg_xy_turned_back(wg_xy a, wg_xy heading) {
    return (wg_xy){wg_xy_dot(heading, a), wg_xy_cross(heading, a)};
}

#endif
