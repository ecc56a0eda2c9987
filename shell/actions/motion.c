#include "grammar/motion.cmd.h"

#include "compound/groups/axis.h"
#include "compound/groups/pose.h"
#include "shell/actions/motion.h"
#include "shell/command/action.h"
#include "shell/language/variables.h"

static void free_scope(wg_scope *scope) {
    free(scope->at);
}
#define SCOPE __attribute__((cleanup(free_scope))) wg_scope

static void add_locals(wg_session *session, wg_scope *scope) {
    wg_named_value local;
    for (size_t cursor = 0; wg_scope_next(session, &cursor, &local);)
        WG_PUSH(*scope, (wg_member){local.name, local.value});
}

static void add_globals(wg_session *session, wg_scope *scope) {
    wg_named_value global;
    for (size_t cursor = 0; wg_globals_next(session, &cursor, &global);)
        WG_PUSH(*scope, (wg_member){global.name, global.value});
}

/* An axis of another group is no member, and any other axis needs its target beside it. */
static bool gather_members(wg_session *session, wg_scope *members) {
    SCOPE locals = {0};
    add_locals(session, &locals);
    for (size_t i = 0; i < locals.count; i++) {
        wg_member local = locals.at[i];
        bool is_axis = wg_value_is(local.value, &wg_axis_type);
        if (is_axis && wg_axis_group(local.value).kind != WG_VALUE_NOTHING)
            continue;
        if (is_axis && !wg_scope_target(&locals, wg_axis_joint(local.value)->target)) {
            wg_fail(&session->job, "the axis '%s' is made in the group, but its target '%s' is not",
                    local.name, wg_axis_joint(local.value)->target);
            return wg_hint(&session->job, "make the target inside the block, or the axis outside it");
        }
        WG_PUSH(*members, local);
    }
    return true;
}

/* Adds the bodies that bare statements made after B/`before`. The caller frees their names. */
static void gather_unnamed(wg_session *session, uint32_t before, wg_scope *members) {
    const wg_model *model = session->model;
    size_t part = 0;
    wg_place *place;
    for (size_t i = wg_model_index_after(model, before); (place = wg_model_place_at(model, i)); i++) {
        if (!place->kept)
            continue;
        char *name = NULL;
        do {
            free(name);
            name = wg_format("part%zu", ++part);
        } while (wg_scope_has(session, name));
        WG_PUSH(*members, (wg_member){name, {.kind = WG_VALUE_BODY, .place = place}});
    }
}

/* The group is held, so that its bodies outlast the scope. */
static bool close_group(wg_session *session, uint32_t before, wg_value *group) {
    SCOPE members = {0};
    if (!gather_members(session, &members))
        return false;
    size_t named = members.count;
    gather_unnamed(session, before, &members);
    bool made = wg_group_new(&session->job, members.at, members.count, group);
    wg_model_hold(session->model, *group);
    for (size_t i = named; i < members.count; i++) {
        wg_model_unkeep(session->model, members.at[i].value.place);
        free((char *)members.at[i].name);
    }
    return made;
}

bool group_action(wg_call *call, const group_args *args) {
    wg_session *session = wg_session_of(call);
    uint32_t before = wg_model_last_number(session->model);
    WG_VALUE group = {0};
    wg_scope_open(session);
    bool made = wg_run_block(call, args->block) && close_group(session, before, &group);
    wg_scope_close(session);
    made = made && wg_yield(call, wg_value_retain(group));
    wg_model_let_go(session->model, group);
    return made;
}

bool axis_action(wg_call *call, const axis_args *args) {
    wg_session *session = wg_session_of(call);
    SCOPE scope = {0};
    add_locals(session, &scope);
    add_globals(session, &scope);
    if (!wg_scope_target(&scope, args->target))
        return wg_fail_at(call, &args->target, "'%s' is not the name of a body or a group", args->target);
    wg_joint joint = {.target = args->target,
                      .slides = args->kind == AXIS_KIND_SLIDE,
                      .rank = wg_scope_next_rank(&scope, args->target),
                      .limited = args->limited,
                      .lo = args->lo,
                      .hi = args->hi,
                      .point = args->point,
                      .direction = args->direction};
    wg_affine_identity(&joint.frame);
    wg_value axis;
    if (!wg_axis_new(&session->job, &joint, &axis))
        return wg_blame(call,
                        wg_vector_is_zero(&args->direction) ? (const void *)&args->direction : &args->lo);
    wg_axis_made_now(session->model, axis);
    return wg_yield(call, axis);
}

static bool holds(const wg_scope *scope, wg_value axis) {
    for (size_t i = 0; i < scope->count; i++)
        if (wg_value_equal(scope->at[i].value, axis))
            return true;
    return false;
}

/* The names among which the axis was made. Those of a call do not hide them. */
static void find_home(wg_session *session, wg_value axis, wg_scope *home) {
    wg_value group = wg_axis_group(axis);
    wg_member member;
    if (group.kind != WG_VALUE_NOTHING) {
        for (size_t cursor = 0; wg_group_next(group, &cursor, &member);)
            WG_PUSH(*home, member);
        return;
    }
    add_globals(session, home);
    if (holds(home, axis))
        return;
    home->count = 0;
    add_locals(session, home);
    if (!wg_scope_target(home, wg_axis_joint(axis)->target))
        add_globals(session, home);
}

bool pose_action(wg_call *call, const pose_args *args) {
    if (!wg_value_is(args->axis, &wg_axis_type))
        return wg_fail_at(call, &args->axis, "this is %s, not an axis", wg_value_description(args->axis));
    if (!wg_require_statement(call))
        return false;
    SCOPE home = {0};
    find_home(wg_session_of(call), args->axis, &home);
    if (!wg_pose(wg_job_of(call), wg_model_of(call), &home, args->axis, args->value))
        return wg_blame(call, &args->axis);
    const char *name = wg_axis_name(args->axis);
    WG_FREED char *value = wg_number_text(wg_axis_joint(args->axis)->value);
    wg_reply(call, "posed %s at %s", name ? name : "the axis", value);
    return true;
}

static bool leads_to(const wg_scope *scope, const char *path, wg_value group) {
    const wg_value *found = wg_scope_target(scope, path);
    return found && wg_value_equal(*found, group);
}

void wg_carry_outer_axes(wg_session *session, wg_value group, const wg_affine *map) {
    const char *path = wg_group_name(group);
    if (!path)
        return;
    SCOPE scope = {0};
    add_locals(session, &scope);
    bool global = !leads_to(&scope, path, group);
    if (global) {
        scope.count = 0;
        add_globals(session, &scope);
    }
    if (leads_to(&scope, path, group))
        wg_carry_axes(session->model, &scope, path, global, map);
}
