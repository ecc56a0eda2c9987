/* The true surfaces of a hull's faces. */
#ifndef WG_HULL_SURFACES_H
#define WG_HULL_SURFACES_H

#include "compound/shapes/hull_points.h"
#include "euler/store/surface.h"

/* A vertex of a store or, with no store, one of the given points. */
/*
 * For the face with these corners and this unit normal: the surface of a facet that it still is, or the
 * cylinder between two equal balls. If there is none, the result is not sound.
 */
wg_surface wg_hull_face_surface(const wg_hull_origin *origins, const wg_id *corners, size_t count, wg_id lent,
                                wg_xyz normal);

#endif
