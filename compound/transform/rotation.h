/*
 * Exactly orthogonal rational rotations, and the other maps that the transform commands make.
 *
 * Logs depend on the rule for rotations. Write the axis as coprime integers a, and bring the angle to
 * -180 < angle <= 180. The rotation is that of the quaternion (1, t a), where t is the simplest fraction
 * that comes within 2^-50 rad of the angle; or that of (0, a), where a half turn comes as near.
 */
#ifndef WG_ROTATION_H
#define WG_ROTATION_H

#include "euler/exact/affine.h"

/* Right-handed, about an axis through the origin. It keeps the axis exactly, and -degrees undoes it. */
void wg_affine_rotation(wg_affine *result, const wg_vector *nonzero_axis, wg_number degrees);
/* The quaternion (w, v) may have any length but zero. */
void wg_affine_quaternion(wg_affine *result, wg_number w, const wg_vector *v);
/* In the plane through the origin. */
void wg_affine_reflection(wg_affine *result, const wg_vector *nonzero_normal);
/* Sets the shift, so that the map takes `from` to `to`. With the same point twice, it acts about that. */
void wg_affine_pin(wg_affine *map, const wg_vector *from, const wg_vector *to);

#endif
