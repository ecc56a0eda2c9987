/*
 * Triangulates a polygon with the ties broken as in OpenSCAD 2021.01, which euler/triangulate has no reason
 * to copy. It works in doubles: whatever it chooses has the polygon's boundary, so a surface stays closed.
 */
#ifndef WG_OPENSCAD_TESSELLATE_H
#define WG_OPENSCAD_TESSELLATE_H

#include "euler/base/array.h"
#include "euler/base/xyz.h"

/*
 * The corners run anticlockwise in z = 0. Gives three indices for each triangle, or returns false if the
 * outline crosses itself.
 */
bool wg_csg_tessellate(const wg_xyz *corners, wg_id count, wg_ids *triangles);

#endif
