/* Small convex polygons in space, and their parts on one side of a plane. */
#ifndef WG_DISPLAY_POLYGON_H
#define WG_DISPLAY_POLYGON_H

#include "euler/base/xyz.h"

enum { WG_POLYGON_ROOM = 16 };

typedef struct {
    wg_xyz at[WG_POLYGON_ROOM];
    int count;
} wg_polygon;

static inline wg_xyz wg_side_from(const wg_xyz corners[3], int start) {
    return wg_xyz_minus(corners[start == 2 ? 0 : start + 1], corners[start]);
}

static inline int wg_start_of_longest_side(const wg_xyz corners[3]) {
    double squares[3];
    for (int c = 0; c < 3; c++)
        squares[c] = wg_xyz_dot(wg_side_from(corners, c), wg_side_from(corners, c));
    int longer = squares[1] >= squares[2] ? 1 : 2;
    return squares[0] >= squares[longer] ? 0 : longer;
}

static inline wg_xyz wg_longest_side(const wg_xyz corners[3]) {
    return wg_side_from(corners, wg_start_of_longest_side(corners));
}

static inline wg_xyz wg_triangle_centre(const wg_xyz corners[3]) {
    return wg_xyz_between(wg_xyz_between(corners[0], corners[1], 0.5), corners[2], 1.0 / 3);
}

/* The side that the normal points to is its inside. */
typedef struct {
    wg_xyz normal, through;
} wg_half_space;

static inline double wg_depth_inside(const wg_half_space *space, wg_xyz p) {
    return wg_xyz_dot(space->normal, wg_xyz_minus(p, space->through));
}

/*
 * Either part may have no corners; a polygon within `touch` of the plane is wholly outside. The polygon must
 * have room for one more corner, and may be one of the parts.
 */
void wg_polygon_split(const wg_polygon *polygon, const wg_half_space *space, double touch, wg_polygon *inside,
                      wg_polygon *outside);

#endif
