/*
 * An axis is a joint: it turns or slides a body or a group, its target. It rides on the group that it was
 * made in. A variable or a list that holds an axis refers to that same joint; a group's copy has its own.
 */
#ifndef WG_AXIS_H
#define WG_AXIS_H

#include "euler/model/model.h"

extern const wg_object_type wg_axis_type;

typedef struct {
    const char *target; /* its name, within the axis's group if there is one */
    bool slides;
    uint32_t rank; /* of several joints on one target, each carries those of lower rank */
    bool limited;
    wg_number lo, hi, value;
    wg_vector point, direction; /* as they were given */
    wg_affine frame;            /* how the axis has been moved since */
} wg_joint;

void wg_joint_clear(wg_joint *joint); /* its numbers; the target is borrowed */

/* Copies the joint. Fails on a zero direction, limits out of order or a singular frame. */
bool wg_axis_new(wg_job *job, const wg_joint *joint, wg_value *result);

/* These two are borrowed. The name is in full, as POSE takes it, or NULL. */
const wg_joint *wg_axis_joint(wg_value axis);
const char *wg_axis_name(wg_value axis);
/* The group that it rides on, borrowed; or nothing. */
wg_value wg_axis_group(wg_value axis);
/* For group.c: gives it to a group. With NULL the group is gone, and the axis's target becomes "". */
void wg_axis_mount(wg_value axis, wg_object *group);
void wg_axis_rename(wg_value axis, const char *name);
/* Says that the open statement made it, so that posing it there is no change to UNDO. */
void wg_axis_made_now(const wg_model *model, wg_value axis);

/* Where its line is now. */
void wg_axis_line(wg_value axis, wg_vector *point, wg_vector *direction);

/* A new axis with no group, under a map; with NULL, a plain copy. */
wg_value wg_axis_moved(wg_value axis, const wg_affine *map);
/* The same in place. */
void wg_axis_move(wg_model *model, wg_value axis, const wg_affine *map);

/* Sets the value, held to the limits. *motion becomes the map that takes the target there. */
void wg_axis_set(wg_model *model, wg_value axis, wg_number value, wg_affine *motion);

#endif
