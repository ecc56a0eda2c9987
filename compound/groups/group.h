/*
 * A group is a value with named members: bodies, other groups, axes, eyes and plain values.
 * The functions that take a `whole` treat a body and a group alike.
 */
#ifndef WG_GROUP_H
#define WG_GROUP_H

#include "euler/model/model.h"

extern const wg_object_type wg_group_type;

typedef struct {
    const char *name;
    wg_value value;
} wg_member;

/* The members become the group's own, as they are. Fails if it would be too large, or nest too deep. */
bool wg_group_new(wg_job *job, const wg_member *members, size_t count, wg_value *result);
/* Each member, borrowed, in order. Start from `size_t cursor = 0`. */
bool wg_group_next(wg_value group, size_t *cursor, wg_member *member);
/* The member at a path such as "arm.hand", borrowed; or NULL. */
const wg_value *wg_group_find(wg_value group, const char *path);
/* In full, as in "plane.wing"; NULL if no variable holds it. */
const char *wg_group_name(wg_value group);
/* `group.name = value`, for a member that exists. Groups and axes can be neither replaced nor put in. */
bool wg_group_set(wg_job *job, wg_model *model, wg_value group, const char *name, wg_value value);
/* Takes the member at a path out of its group, and lets go of its bodies. False if there is none. */
bool wg_group_remove(wg_model *model, wg_value group, const char *path);

/* The bodies of a whole, borrowed. A place's `name` is the full one, such as "plane.hull". */
typedef WG_ARRAY(wg_place *) wg_parts;
/* Appends them. It looks into lists too, and passes over whatever is no body. */
void wg_parts_of(wg_value whole, wg_parts *parts);

/*
 * Changing a whole. With a NULL `copy` it is changed in place, through the journal, as a statement does.
 * Otherwise *copy becomes a changed copy.
 */
typedef wg_body *wg_body_change(wg_job *job, wg_body *body, const void *context); /* keeps element numbers */
bool wg_change_whole(wg_job *job, wg_model *model, wg_value whole, wg_body_change *change,
                     const void *context, wg_value *copy);
/* This one moves a group's axes and eyes as well. */
bool wg_move_whole(wg_job *job, wg_model *model, wg_value whole, const wg_affine *map, wg_value *copy);

#endif
