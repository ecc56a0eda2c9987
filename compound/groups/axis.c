#include "compound/groups/axis.h"

#include "compound/transform/rotation.h"

#include <stdio.h>

/* A joint as a value, so that a cell can hold it and the journal keep the old one. */
typedef struct {
    wg_object object;
    wg_joint joint;
    wg_value value; /* the joint's, for `axis.value` */
} joint_state;

typedef struct {
    wg_object object;
    wg_cell state;
    wg_object *group; /* not counted: the group clears it when it is freed */
    char *name, *target;
} axis_object;

static axis_object *axis_of(wg_value value) {
    return (axis_object *)value.object;
}

static joint_state *state_of(const axis_object *axis) {
    return (joint_state *)axis->state.value.object;
}

void wg_joint_clear(wg_joint *joint) {
    wg_number_clear(&joint->lo);
    wg_number_clear(&joint->hi);
    wg_number_clear(&joint->value);
    wg_vector_clear(&joint->point);
    wg_vector_clear(&joint->direction);
    wg_affine_clear(&joint->frame);
}

static void free_state(wg_object *object) {
    wg_joint_clear(&((joint_state *)object)->joint);
    free(object);
}

static const wg_object_type state_type = {.name = "a joint", .free = free_state};

/* It borrows `target`, which belongs to the axis. */
static wg_value new_state(const wg_joint *joint, const char *target) {
    joint_state *state = WG_NEW_ZEROED(joint_state, 1);
    state->joint = (wg_joint){.target = target,
                              .slides = joint->slides,
                              .rank = joint->rank,
                              .limited = joint->limited,
                              .lo = wg_number_retain(joint->lo),
                              .hi = wg_number_retain(joint->hi),
                              .value = wg_number_retain(joint->value)};
    wg_vector_set(&state->joint.point, &joint->point);
    wg_vector_set(&state->joint.direction, &joint->direction);
    wg_affine_set(&state->joint.frame, &joint->frame);
    state->value = (wg_value){.kind = WG_VALUE_NUMBER, .number = joint->value};
    return wg_object_value(&state->object, &state_type);
}

static wg_value new_axis(const wg_joint *joint) {
    axis_object *axis = WG_NEW_ZEROED(axis_object, 1);
    axis->target = wg_copy_text(joint->target);
    axis->state.value = new_state(joint, axis->target);
    return wg_object_value(&axis->object, &wg_axis_type);
}

bool wg_axis_new(wg_job *job, const wg_joint *joint, wg_value *result) {
    WG_NUMBER determinant = {0};
    wg_affine_determinant(&determinant, &joint->frame);
    if (wg_vector_is_zero(&joint->direction) || !wg_number_sign(determinant))
        return wg_fail(job, "an axis needs a direction other than (0, 0, 0)");
    if (joint->limited && wg_number_compare(joint->lo, joint->hi) > 0)
        return wg_fail(job, "the lower limit is above the upper one");
    *result = new_axis(joint);
    return true;
}

const wg_joint *wg_axis_joint(wg_value axis) {
    return &state_of(axis_of(axis))->joint;
}

const char *wg_axis_name(wg_value axis) {
    return axis_of(axis)->name;
}

wg_value wg_axis_group(wg_value axis) {
    wg_object *group = axis_of(axis)->group;
    return group ? (wg_value){.kind = WG_VALUE_OBJECT, .object = group} : (wg_value){0};
}

void wg_axis_mount(wg_value axis, wg_object *group) {
    axis_of(axis)->group = group;
    if (!group)
        axis_of(axis)->target[0] = '\0';
}

void wg_axis_rename(wg_value axis, const char *name) {
    free(axis_of(axis)->name);
    axis_of(axis)->name = name ? wg_copy_text(name) : NULL;
}

void wg_axis_made_now(const wg_model *model, wg_value axis) {
    wg_model_new_cell(model, &axis_of(axis)->state);
}

static void line_of(const wg_joint *joint, wg_vector *point, wg_vector *direction) {
    WG_VECTOR mapped = {0};
    for (int k = 0; k < 3; k++)
        wg_vector_dot(&mapped.at[k], &joint->frame.row[k], &joint->direction);
    wg_affine_apply(point, &joint->frame, &joint->point);
    wg_vector_set(direction, &mapped);
}

void wg_axis_line(wg_value axis, wg_vector *point, wg_vector *direction) {
    line_of(wg_axis_joint(axis), point, direction);
}

static bool keeps_angles(const wg_affine *map) {
    WG_NUMBER square = {0};
    WG_NUMBER product = {0};
    wg_vector_dot(&square, &map->row[0], &map->row[0]);
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j <= i; j++) {
            wg_vector_dot(&product, &map->row[i], &map->row[j]);
            if (wg_number_compare(product, i == j ? square : wg_integer(0)))
                return false;
        }
    }
    return true;
}

/*
 * The joint keeps its first line and gathers the maps in its frame. Its turns are then the same exact
 * matrices in whatever order the joints are posed. A frame that shears would make them shear too, so there
 * the line itself is moved.
 */
static void move_joint(wg_joint *joint, const wg_affine *map) {
    wg_affine_compose(&joint->frame, map, &joint->frame);
    if (joint->slides || keeps_angles(&joint->frame))
        return;
    WG_NUMBER handedness = {0};
    wg_affine_determinant(&handedness, &joint->frame);
    line_of(joint, &joint->point, &joint->direction);
    wg_vector_scale(&joint->direction, &joint->direction, wg_integer(wg_number_sign(handedness)));
    wg_affine_identity(&joint->frame);
}

wg_value wg_axis_moved(wg_value axis, const wg_affine *map) {
    wg_value copy = new_axis(wg_axis_joint(axis));
    if (map)
        move_joint(&state_of(axis_of(copy))->joint, map);
    return copy;
}

static void replace_state(wg_model *model, wg_value axis, const wg_joint *joint) {
    wg_model_set_within(model, axis.object, &axis_of(axis)->state, new_state(joint, axis_of(axis)->target));
}

void wg_axis_move(wg_model *model, wg_value axis, const wg_affine *map) {
    WG_VALUE moved = wg_axis_moved(axis, map);
    replace_state(model, axis, wg_axis_joint(moved));
}

/* The map from value 0 to this value, or back, before the frame. */
static void map_at(wg_affine *map, const wg_joint *joint, wg_number value, int way) {
    WG_NUMBER amount = {0};
    wg_number_multiply(&amount, value, wg_integer(way));
    if (!joint->slides) {
        wg_affine_rotation(map, &joint->direction, amount);
        wg_affine_pin(map, &joint->point, &joint->point);
        return;
    }
    WG_NUMBER length = {0};
    WG_VECTOR shift = {0};
    wg_vector_dot(&length, &joint->direction, &joint->direction);
    wg_number_sqrt(&length, length);
    wg_number_divide(&amount, amount, length);
    wg_vector_scale(&shift, &joint->direction, amount);
    wg_affine_translation(map, &shift);
}

void wg_axis_set(wg_model *model, wg_value axis, wg_number value, wg_affine *motion) {
    wg_joint joint = *wg_axis_joint(axis);
    if (joint.limited && wg_number_compare(value, joint.lo) < 0)
        value = joint.lo;
    if (joint.limited && wg_number_compare(value, joint.hi) > 0)
        value = joint.hi;
    WG_AFFINE step = {0};
    wg_affine_invert(motion, &joint.frame);
    map_at(&step, &joint, joint.value, -1);
    wg_affine_compose(motion, &step, motion);
    map_at(&step, &joint, value, 1);
    wg_affine_compose(motion, &step, motion);
    wg_affine_compose(motion, &joint.frame, motion);
    joint.value = value;
    replace_state(model, axis, &joint);
}

static void free_axis(wg_object *object) {
    axis_object *axis = (axis_object *)object;
    wg_value_release(axis->state.value);
    free(axis->name);
    free(axis->target);
    free(axis);
}

static char *axis_text(const wg_object *object) {
    const axis_object *axis = (const axis_object *)object;
    const wg_joint *joint = &state_of(axis)->joint;
    WG_FREED char *value = wg_number_text(joint->value);
    char *text;
    if (asprintf(&text, "an axis that %s %s, at %s", joint->slides ? "slides" : "turns",
                 *axis->target ? axis->target : "nothing", value) < 0)
        wg_out_of_memory(strlen(axis->target));
    return text;
}

static const wg_value *axis_member(const wg_object *object, const char *name) {
    return strcasecmp(name, "value") == 0 ? &state_of((const axis_object *)object)->value : NULL;
}

/* It keeps the first name that it is given. */
static wg_value bind_axis(wg_object *object, wg_model *model, const char *name) {
    (void)model;
    wg_value axis = {.kind = WG_VALUE_OBJECT, .object = object};
    if (!axis_of(axis)->name)
        wg_axis_rename(axis, name);
    return wg_value_retain(axis);
}

const wg_object_type wg_axis_type = {
    .name = "an axis", .free = free_axis, .text = axis_text, .member = axis_member, .bind = bind_axis};
