#include "compound/groups/pose.h"

#include "compound/groups/axis.h"
#include "euler/base/map.h"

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

/*
 * A joint rides if its target is inside the one that moves. It also does if its target is that very one and
 * its rank is below `rank`, or, for a joint of a group further in, below `inner_rank`.
 */
typedef struct {
    wg_model *model;
    const wg_affine *motion;
    uint32_t inner_rank;
    wg_map moved; /* several names may hold one axis */
} carriage;

static void carry(carriage *c, wg_member member, wg_value home, const char *path, uint32_t rank) {
    if (wg_value_is(member.value, &wg_axis_type) && wg_axis_group(member.value).object == home.object) {
        const wg_joint *joint = wg_axis_joint(member.value);
        const char *rest = path_within(joint->target, path);
        if (rest && (*rest || joint->rank < rank) &&
            !wg_map_enter(&c->moved, (uintptr_t)member.value.object)->number++)
            wg_axis_move(c->model, member.value, c->motion);
    }
    const char *rest = wg_value_is(member.value, &wg_group_type) ? path_within(path, member.name) : NULL;
    wg_member inner;
    for (size_t cursor = 0; rest && *rest && wg_group_next(member.value, &cursor, &inner);)
        carry(c, inner, member.value, rest, c->inner_rank);
}

static void carry_all(carriage c, const wg_scope *scope, wg_value home, const char *path, uint32_t rank) {
    for (size_t i = 0; i < scope->count; i++)
        carry(&c, scope->at[i], home, path, rank);
    wg_map_clear(&c.moved);
}

void wg_carry_axes(wg_model *model, const wg_scope *scope, const char *path, bool its_own_too,
                   const wg_affine *motion) {
    carry_all((carriage){.model = model, .motion = motion}, scope, (wg_value){0}, path,
              its_own_too ? UINT32_MAX : 0);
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
    /* This fixes one order for all the joints on a part, so the order of posing does not matter. */
    carry_all((carriage){.model = model, .motion = &motion, .inner_rank = UINT32_MAX}, scope,
              wg_axis_group(axis), path, wg_axis_joint(axis)->rank);
    return true;
}
