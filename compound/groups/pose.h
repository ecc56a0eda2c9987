/* Posing a joint: its target moves, and so do the joints that the target carries. */
#ifndef WG_POSE_H
#define WG_POSE_H

#include "compound/groups/group.h"

/* The names among which an axis was made: the members of its group, or else variables. All are borrowed. */
typedef WG_ARRAY(wg_member) wg_scope;

/* The body or group at a path such as "arm.hand", borrowed; or NULL. */
const wg_value *wg_scope_target(const wg_scope *scope, const char *path);
/* The rank for a new joint on that target. */
uint32_t wg_scope_next_rank(const wg_scope *scope, const char *path);

bool wg_pose(wg_job *job, wg_model *model, const wg_scope *scope, wg_value axis, wg_number value);
/*
 * The group at a path among variables was moved. Moves each joint from outside it whose target is inside it;
 * with `its_own_too`, also those among the variables whose target is the group itself.
 */
void wg_carry_axes(wg_model *model, const wg_scope *scope, const char *path, bool its_own_too,
                   const wg_affine *motion);

#endif
