#include "compound/groups/group.h"

#include "compound/groups/axis.h"
#include "euler/base/map.h"

#include <stdio.h>

enum { DEEPEST_GROUP = 200, MOST_MEMBERS = 10000000 };

typedef struct {
    char *name;
    wg_cell cell; /* nothing once the member is removed */
} slot;

typedef struct {
    wg_object object;
    char *name;
    bool claimed; /* by a variable or a list, so that the next to take it needs a copy */
    bool frozen;  /* a snapshot */
    size_t depth, size;
    size_t count;
    slot slots[];
} group_object;

static group_object *group_of(wg_value value) {
    return (group_object *)value.object;
}

static bool is_group(wg_value value) {
    return wg_value_is(value, &wg_group_type);
}

static bool is_present(wg_value member) {
    return member.kind != WG_VALUE_NOTHING &&
           (member.kind != WG_VALUE_BODY || member.place->state != WG_PLACE_GONE);
}

/* Another group's axis is a plain value here. */
static bool is_own_axis(const group_object *g, wg_value member) {
    return wg_value_is(member, &wg_axis_type) && wg_axis_group(member).object == &g->object;
}

static wg_value empty_group(size_t capacity) {
    group_object *g = wg_alloc_zeroed(1, sizeof(group_object) + capacity * sizeof(slot));
    g->depth = 1;
    return wg_object_value(&g->object, &wg_group_type);
}

/* Takes over the value. */
static void add_member(group_object *g, const char *name, wg_value value) {
    if (wg_value_is(value, &wg_axis_type) && wg_axis_group(value).kind == WG_VALUE_NOTHING)
        wg_axis_mount(value, &g->object);
    if (is_group(value) && group_of(value)->depth >= g->depth)
        g->depth = group_of(value)->depth + 1;
    g->size += 1 + (is_group(value) ? group_of(value)->size : 0);
    g->slots[g->count++] = (slot){wg_copy_text(name), {value, 0}};
}

bool wg_group_new(wg_job *job, const wg_member *members, size_t count, wg_value *result) {
    WG_VALUE made = empty_group(count);
    for (size_t i = 0; i < count; i++)
        add_member(group_of(made), members[i].name, wg_value_retain(members[i].value));
    if (group_of(made)->depth > DEEPEST_GROUP)
        return wg_fail(job, "groups are nested more than %d deep", DEEPEST_GROUP);
    if (group_of(made)->size > MOST_MEMBERS)
        return wg_fail(job, "the group would have more than %d members in all", MOST_MEMBERS);
    *result = wg_value_take(&made);
    return true;
}

static void free_group(wg_object *object) {
    group_object *g = (group_object *)object;
    for (size_t i = 0; i < g->count; i++) {
        if (is_own_axis(g, g->slots[i].cell.value))
            wg_axis_mount(g->slots[i].cell.value, NULL);
        wg_value_release(g->slots[i].cell.value);
        free(g->slots[i].name);
    }
    free(g->name);
    free(g);
}

bool wg_group_next(wg_value group, size_t *cursor, wg_member *member) {
    const group_object *g = group_of(group);
    while (*cursor < g->count) {
        const slot *s = &g->slots[(*cursor)++];
        *member = (wg_member){s->name, s->cell.value};
        if (is_present(s->cell.value))
            return true;
    }
    return false;
}

/* *g becomes the group that holds the slot. */
static slot *find_slot(group_object **g, const char *path) {
    size_t length = strcspn(path, ".");
    for (size_t i = 0; i < (*g)->count; i++) {
        slot *s = &(*g)->slots[i];
        if (strncmp(s->name, path, length) != 0 || s->name[length] || !is_present(s->cell.value))
            continue;
        if (!path[length])
            return s;
        if (!is_group(s->cell.value))
            return NULL;
        *g = group_of(s->cell.value);
        return find_slot(g, path + length + 1);
    }
    return NULL;
}

static const wg_value *find_member(const wg_object *object, const char *path) {
    group_object *g = (group_object *)object;
    const slot *s = find_slot(&g, path);
    return s ? &s->cell.value : NULL;
}

const wg_value *wg_group_find(wg_value group, const char *path) {
    return find_member(group.object, path);
}

const char *wg_group_name(wg_value group) {
    return group_of(group)->name;
}

static char *full_name(const char *group_name, const char *name) {
    size_t size = (group_name ? strlen(group_name) + 1 : 0) + strlen(name) + 1;
    char *full = WG_NEW(char, size);
    snprintf(full, size, "%s%s%s", group_name ? group_name : "", group_name ? "." : "", name);
    return full;
}

static bool refuse_snapshot(wg_job *job) {
    wg_fail(job, "an item of a list cannot be changed in place");
    return wg_hint(job, "give it a name first, or use the command as a value");
}

static bool is_structure(wg_value value) {
    return is_group(value) || wg_value_is(value, &wg_axis_type);
}

bool wg_group_set(wg_job *job, wg_model *model, wg_value group, const char *name, wg_value value) {
    group_object *g = group_of(group);
    slot *s = find_slot(&g, name);
    if (g->frozen)
        return refuse_snapshot(job);
    if (!s || is_structure(s->cell.value) || is_structure(value)) {
        wg_fail(job,
                s ? "'%s' cannot be set so: a group's own groups and axes are made in its block"
                  : "the group has no part %s",
                name);
        return wg_hint(job, "run the GROUP statement again with the change in it");
    }
    WG_FREED char *full = full_name(g->name, name);
    wg_value bound = wg_model_bind(model, value, full);
    wg_model_hold(model, bound);
    wg_model_let_go(model, s->cell.value);
    wg_model_set_within(model, &g->object, &s->cell, bound);
    if (bound.kind == WG_VALUE_BODY)
        wg_model_use(model, bound.place);
    return true;
}

bool wg_group_remove(wg_model *model, wg_value group, const char *path) {
    group_object *g = group_of(group);
    slot *s = find_slot(&g, path);
    if (!s)
        return false;
    wg_model_let_go(model, s->cell.value);
    wg_model_set_within(model, &g->object, &s->cell, (wg_value){0});
    return true;
}

void wg_parts_of(wg_value whole, wg_parts *parts) {
    WG_ARRAY(wg_value) waiting = {0};
    WG_MAP seen = {0};
    WG_PUSH(waiting, whole);
    while (waiting.count) {
        wg_value value = waiting.at[--waiting.count];
        /* Lists of lists that share their items can spell out to far more than they hold. */
        if (value.kind == WG_VALUE_LIST && value.list->depth > 1 &&
            wg_map_enter(&seen, (uintptr_t)value.list)->number++)
            continue;
        if (value.kind == WG_VALUE_BODY)
            WG_PUSH(*parts, value.place);
        for (size_t i = value.kind == WG_VALUE_LIST ? value.list->count : 0; i > 0; i--)
            WG_PUSH(waiting, value.list->at[i - 1]);
        for (size_t i = is_group(value) ? group_of(value)->count : 0; i > 0; i--)
            if (is_present(group_of(value)->slots[i - 1].cell.value))
                WG_PUSH(waiting, group_of(value)->slots[i - 1].cell.value);
    }
    free(waiting.at);
}

/* What to do to each body, and with a map to each axis and eye. `{0}` copies. */
typedef struct {
    wg_job *job;
    wg_body_change *change;
    const void *context;
    const wg_affine *map;
} alteration;

static bool altered_copy(const alteration *a, wg_value value, wg_value *copy);

static bool altered_group(const alteration *a, const group_object *g, wg_value *copy) {
    WG_VALUE made = empty_group(g->count);
    for (size_t i = 0; i < g->count; i++) {
        wg_value member = g->slots[i].cell.value;
        if (!is_present(member))
            continue;
        if (is_own_axis(g, member))
            member = wg_axis_moved(member, a->map);
        else if (!altered_copy(a, member, &member))
            return false;
        add_member(group_of(made), g->slots[i].name, member);
    }
    *copy = wg_value_take(&made);
    return true;
}

/* A list of bodies in a group goes along with it. Lists within lists are data, and stay as they are. */
static bool holds_parts(wg_value value) {
    for (size_t i = 0; value.kind == WG_VALUE_LIST && i < value.list->count; i++)
        if (value.list->at[i].kind == WG_VALUE_BODY || is_group(value.list->at[i]))
            return true;
    return false;
}

static bool altered_list(const alteration *a, const wg_list *list, wg_value *copy) {
    WG_VALUE made = wg_list_value(list->count);
    for (size_t i = 0; i < list->count; i++) {
        wg_value item;
        if (!altered_copy(a, list->at[i], &item))
            return false;
        wg_list_append(&made, item);
    }
    *copy = wg_value_take(&made);
    return true;
}

static bool altered_copy(const alteration *a, wg_value value, wg_value *copy) {
    if (is_group(value))
        return altered_group(a, group_of(value), copy);
    if (a->change && holds_parts(value))
        return altered_list(a, value.list, copy);
    if (value.kind == WG_VALUE_OBJECT && a->map && value.object->type->moved)
        return value.object->type->moved(a->job, value.object, a->map, copy);
    if (value.kind != WG_VALUE_BODY) {
        *copy = wg_value_snapshot(value);
        return true;
    }
    WG_BODY *body =
        a->change ? a->change(a->job, value.place->body, a->context) : wg_body_retain(value.place->body);
    if (!body)
        return false;
    *copy = wg_body_value(body);
    wg_model_rename(copy->place, value.place->name);
    return true;
}

static bool alter_in_place(const alteration *a, wg_model *model, wg_value whole);

static bool alter_member(const alteration *a, wg_model *model, group_object *g, slot *s) {
    wg_value member = s->cell.value;
    if (member.kind == WG_VALUE_BODY || is_group(member))
        return !is_present(member) || alter_in_place(a, model, member);
    if (a->map && is_own_axis(g, member))
        wg_axis_move(model, member, a->map);
    if (!holds_parts(member) && !(a->map && member.kind == WG_VALUE_OBJECT && member.object->type->moved))
        return true;
    WG_VALUE changed = {0};
    WG_FREED char *name = full_name(g->name, s->name);
    if (!altered_copy(a, member, &changed))
        return false;
    wg_model_set_within(model, &g->object, &s->cell, wg_model_bind(model, changed, name));
    return true;
}

static bool alter_in_place(const alteration *a, wg_model *model, wg_value whole) {
    if (whole.kind == WG_VALUE_BODY) {
        WG_BODY *body = a->change(a->job, whole.place->body, a->context);
        if (body)
            wg_model_put(model, whole.place, body, WG_SAME_NUMBERS);
        return body != NULL;
    }
    group_object *g = group_of(whole);
    for (size_t i = 0; i < g->count; i++)
        if (!alter_member(a, model, g, &g->slots[i]))
            return false;
    return true;
}

static bool alter(const alteration *a, wg_model *model, wg_value whole, wg_value *copy) {
    if (whole.kind != WG_VALUE_BODY && !is_group(whole))
        return wg_fail(a->job, "expected a body or a group, but found %s", wg_value_description(whole));
    if (copy)
        return altered_copy(a, whole, copy);
    if (whole.kind == WG_VALUE_BODY ? whole.place->state != WG_PLACE_FROZEN : !group_of(whole)->frozen)
        return alter_in_place(a, model, whole);
    return refuse_snapshot(a->job);
}

bool wg_change_whole(wg_job *job, wg_model *model, wg_value whole, wg_body_change *change,
                     const void *context, wg_value *copy) {
    return alter(&(alteration){job, change, context, NULL}, model, whole, copy);
}

static wg_body *transform(wg_job *job, wg_body *body, const void *map) {
    return wg_body_transform(job, body, map);
}

bool wg_move_whole(wg_job *job, wg_model *model, wg_value whole, const wg_affine *map, wg_value *copy) {
    return alter(&(alteration){job, transform, map, map}, model, whole, copy);
}

static wg_value plain_copy(const group_object *g) {
    wg_value copy = {0};
    altered_group(&(alteration){0}, g, &copy);
    return copy;
}

static void freeze(group_object *g) {
    g->claimed = g->frozen = true;
    for (size_t i = 0; i < g->count; i++) {
        wg_value member = g->slots[i].cell.value;
        if (member.kind == WG_VALUE_BODY)
            member.place->state = WG_PLACE_FROZEN;
        else if (is_group(member))
            freeze(group_of(member));
    }
}

static wg_value snapshot_group(wg_object *object) {
    if (((group_object *)object)->frozen)
        return wg_value_retain((wg_value){.kind = WG_VALUE_OBJECT, .object = object});
    wg_value copy = plain_copy((group_object *)object);
    freeze(group_of(copy));
    return copy;
}

/* Names everything in a new group, and gives its bodies numbers where they have none. */
static void claim(group_object *g, wg_model *model, const char *name) {
    g->claimed = true;
    free(g->name);
    g->name = name ? wg_copy_text(name) : NULL;
    for (size_t i = 0; i < g->count; i++) {
        wg_value *member = &g->slots[i].cell.value;
        WG_FREED char *full = full_name(name, g->slots[i].name);
        if (is_group(*member)) {
            claim(group_of(*member), model, full);
        } else if (is_own_axis(g, *member)) {
            wg_axis_rename(*member, full);
        } else if (member->kind == WG_VALUE_BODY && member->place->number) {
            wg_model_rename(member->place, full);
        } else {
            WG_VALUE unbound = *member;
            *member = wg_model_bind(model, unbound, full);
        }
    }
}

static wg_value bind_group(wg_object *object, wg_model *model, const char *name) {
    wg_value self = {.kind = WG_VALUE_OBJECT, .object = object};
    wg_value bound = group_of(self)->claimed ? plain_copy(group_of(self)) : wg_value_retain(self);
    claim(group_of(bound), model, name);
    return bound;
}

static void hold_group(wg_object *object, wg_model *model, bool hold) {
    const group_object *g = (group_object *)object;
    for (size_t i = 0; i < g->count; i++)
        (hold ? wg_model_hold : wg_model_let_go)(model, g->slots[i].cell.value);
}

static char *group_text(const wg_object *object) {
    const group_object *g = (const group_object *)object;
    const char *name = g->name ? g->name : "group";
    size_t size = strlen(name) + sizeof " {}";
    for (size_t i = 0; i < g->count; i++)
        size += strlen(g->slots[i].name) + 2;
    char *text = WG_NEW(char, size);
    char *start = stpcpy(stpcpy(text, name), " {");
    char *end = start;
    for (size_t i = 0; i < g->count; i++)
        if (is_present(g->slots[i].cell.value))
            end = stpcpy(stpcpy(end, end == start ? "" : ", "), g->slots[i].name);
    stpcpy(end, "}");
    return text;
}

const wg_object_type wg_group_type = {.name = "a group",
                                      .free = free_group,
                                      .text = group_text,
                                      .member = find_member,
                                      .snapshot = snapshot_group,
                                      .bind = bind_group,
                                      .hold = hold_group};
