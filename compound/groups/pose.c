#include "compound/groups/pose.h"

#include "compound/groups/axis.h"

#include <string.h>

/* What follows `outer.` in the path; "" if they are the same, and NULL if it leads elsewhere. */
static const char *path_within(const char *path, const char *outer) {
    size_t length = strlen(outer);
    if (strncmp(path, outer, length) != 0)
        return NULL;
    return path[length] == '.' ? path + length + 1 : path[length] ? NULL : "";
}

const wg_value *wg_scope_target(const wg_scope *scope, const char *path) {
    for (size_t i = 0; i < scope->count; i++) {
        const wg_value *found = &scope->at[i].value;
        const char *rest = path_within(path, scope->at[i].name);
        if (!rest)
            continue;
        if (*rest)
            found = wg_value_is(*found, &wg_group_type) ? wg_group_find(*found, rest) : NULL;
        return found && (found->kind == WG_VALUE_BODY || wg_value_is(*found, &wg_group_type)) ? found : NULL;
    }
    return NULL;
}

uint32_t wg_scope_next_rank(const wg_scope *scope, const char *path) {
    uint32_t rank = 0;
    for (size_t i = 0; i < scope->count; i++) {
        const wg_joint *joint =
            wg_value_is(scope->at[i].value, &wg_axis_type) ? wg_axis_joint(scope->at[i].value) : NULL;
        if (joint && strcmp(joint->target, path) == 0 && joint->rank >= rank)
            rank = joint->rank + 1;
    }
    return rank;
}

typedef WG_ARRAY(wg_value) axes;

static void add_once(axes *riders, wg_value axis) {
    for (size_t i = 0; i < riders->count; i++)
        if (riders->at[i].object == axis.object)
            return;
    WG_PUSH(*riders, axis);
}

/*
 * A joint rides if its target is inside the one at `path`, or is that one and has a lower rank or a nearer
 * home. This fixes one order for all the joints on a part, so the order of posing does not matter.
 */
static void find_riders(wg_member member, wg_value home, const char *path, uint32_t rank, axes *riders) {
    if (wg_value_is(member.value, &wg_axis_type) && wg_axis_group(member.value).object == home.object) {
        const wg_joint *joint = wg_axis_joint(member.value);
        const char *rest = path_within(joint->target, path);
        if (rest && (*rest || joint->rank < rank))
            add_once(riders, member.value);
    }
    const char *rest = wg_value_is(member.value, &wg_group_type) ? path_within(path, member.name) : NULL;
    wg_member inner;
    for (size_t cursor = 0; rest && *rest && wg_group_next(member.value, &cursor, &inner);)
        find_riders(inner, member.value, rest, UINT32_MAX, riders);
}

bool wg_pose(wg_job *job, wg_model *model, const wg_scope *scope, wg_value axis, wg_number value) {
    const char *path = wg_axis_joint(axis)->target;
    const wg_value *target = wg_scope_target(scope, path);
    if (!target)
        return *path ? wg_fail(job, "the target of this axis, '%s', is no longer a body or a group", path)
                     : wg_fail(job, "the group of this axis no longer exists");
    WG_AFFINE motion = {0};
    wg_axis_set(model, axis, value, &motion);
    if (!wg_move_whole(job, model, *target, &motion, NULL))
        return false;
    axes riders = {0};
    for (size_t i = 0; i < scope->count; i++)
        find_riders(scope->at[i], wg_axis_group(axis), path, wg_axis_joint(axis)->rank, &riders);
    for (size_t i = 0; i < riders.count; i++)
        wg_axis_move(model, riders.at[i], &motion);
    free(riders.at);
    return true;
}
