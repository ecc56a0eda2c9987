/* From the parser's steps to the typed struct, and back from a field to its step. */
#include "shell/command/arguments.h"

#include "shell/language/commands.h"

#include <string.h>

static size_t size_of(wg_kind kind) {
    switch (kind) {
    case WG_KIND_WHOLE:
        return sizeof(int64_t);
    case WG_KIND_NUMBER:
        return sizeof(wg_number);
    case WG_KIND_TRUTH:
        return sizeof(bool);
    case WG_KIND_CHOICE:
        return sizeof(int);
    case WG_KIND_POINT:
        return sizeof(wg_vector);
    case WG_KIND_POINTS:
        return sizeof(wg_points);
    default:
        return kind >= WG_KIND_FACE && kind <= WG_KIND_VALUE ? sizeof(wg_value) : sizeof(void *);
    }
}

static void *new_array(wg_arguments *arguments, size_t count, size_t size) {
    size_t units = (count * size + sizeof(max_align_t)) / sizeof(max_align_t);
    if (arguments->room_used + units <= WG_COUNT_OF(arguments->room)) {
        arguments->room_used += units;
        return &arguments->room[arguments->room_used - units];
    }
    void *array = wg_alloc(count, size);
    WG_PUSH(arguments->arrays, array);
    return array;
}

static wg_points points_of(wg_arguments *arguments, const wg_list *list) {
    wg_vector *points = new_array(arguments, list->count, sizeof(wg_vector));
    for (size_t i = 0; i < list->count; i++)
        points[i] = list->at[i].point->at;
    return (wg_points){points, list->count};
}

static inline __attribute__((always_inline)) void store(wg_arguments *arguments, void *to, wg_kind kind,
                                                        wg_value value, const wg_item *item) {
    switch (kind) {
    case WG_KIND_WHOLE:
        wg_number_to_integer(value.number, to);
        break;
    case WG_KIND_NUMBER:
        *(wg_number *)to = value.number;
        break;
    case WG_KIND_TRUTH:
        *(bool *)to = value.truth;
        break;
    case WG_KIND_CHOICE:
        *(int *)to = (int)value.number.numerator;
        break;
    case WG_KIND_POINT:
        *(wg_vector *)to = value.point->at;
        break;
    case WG_KIND_POINTS:
        *(wg_points *)to = points_of(arguments, value.list);
        break;
    case WG_KIND_LIST:
        *(const wg_list **)to = value.list;
        break;
    case WG_KIND_BODY:
    case WG_KIND_BODIES:
        *(wg_body **)to = value.place->body;
        break;
    case WG_KIND_BLOCK:
        *(const wg_item **)to = item;
        break;
    case WG_KIND_TEXT:
    case WG_KIND_INPUT:
    case WG_KIND_OUTPUT:
    case WG_KIND_NAME:
    case WG_KIND_RESULT:
        *(const char **)to = value.text->at;
        break;
    default:
        *(wg_value *)to = value;
    }
}

static bool is_array(const wg_field *field) {
    return field->repeated || field->kind == WG_KIND_BODIES;
}

/* A list of bodies is spread over its array. */
static bool is_spread(const wg_match_step *step) {
    return step->slot->field->kind == WG_KIND_BODIES && step->value.kind == WG_VALUE_LIST;
}

static size_t share_of(const wg_match_step *step, const wg_field *field) {
    if (!step->slot || step->slot->field != field)
        return 0;
    return is_spread(step) ? step->value.list->count : 1;
}

static void fill_array(wg_arguments *arguments, const wg_field *field) {
    wg_parser *parser = &arguments->parser;
    size_t size = size_of(field->kind);
    struct {
        char *at;
        size_t count;
    } array = {0};
    for (size_t i = 0; i < parser->at.steps; i++)
        array.count += share_of(&parser->steps[i], field);
    char *to = array.at = new_array(arguments, array.count, size);
    memcpy(arguments->args + field->offset, &array, sizeof array);
    for (wg_match_step *step = parser->steps, *end = step + parser->at.steps; step < end; step++) {
        if (!step->slot || step->slot->field != field)
            continue;
        bool spread = is_spread(step);
        const wg_value *value = spread ? step->value.list->at : &step->value;
        step->address = to;
        for (size_t left = spread ? step->value.list->count : 1; left; left--, to += size)
            store(arguments, to, field->kind, *value++, step->item);
    }
}

static void fill_struct(wg_arguments *arguments) {
    for (size_t i = 0; i < arguments->parser.at.steps; i++) {
        wg_match_step *step = &arguments->parser.steps[i];
        const wg_field *field = step->slot ? step->slot->field : NULL;
        if (!field || step->address)
            continue;
        if (is_array(field)) {
            fill_array(arguments, field);
        } else {
            step->address = arguments->args + field->offset;
            store(arguments, arguments->args + field->offset, field->kind, step->value, step->item);
        }
    }
}

/* The bodies of a list never change, and the list lasts. */
void wg_hold_bodies(wg_arguments *arguments) {
    if (!arguments->args || arguments->held.count)
        return;
    for (size_t i = 0; i < arguments->parser.at.steps; i++) {
        const wg_match_step *step = &arguments->parser.steps[i];
        if (step->slot && step->value.kind == WG_VALUE_BODY)
            WG_PUSH(arguments->held, wg_body_retain(step->value.place->body));
    }
}

static void release_struct(wg_arguments *arguments) {
    for (size_t i = 0; i < arguments->held.count; i++)
        wg_body_release(arguments->held.at[i]);
    free((void *)arguments->held.at);
    wg_free_each(arguments->arrays.at, arguments->arrays.count);
    free((void *)arguments->arrays.at);
}

bool wg_act(wg_call *call, void *args) {
    wg_arguments *arguments = call->arguments;
    const wg_command *command = arguments->parser.command;
    wg_session *session = call->session;
    size_t errors = session->errors;
    arguments->args = args;
    fill_struct(arguments);
    session->job.message[0] = '\0'; /* of a form that did not fit */
    bool done = command->act(call, args);
    if (arguments->held.at || arguments->arrays.at)
        release_struct(arguments);
    arguments->args = NULL;
    if (!done && !session->job.message[0] && session->errors == errors &&
        call->command->release == WG_USER_RELEASE) {
        wg_fail(&session->job, "%s failed, and its action gave no cause", command->name);
        wg_hint(&session->job, "fail with wg_fail or wg_fail_at");
    }
    return done;
}

static bool has_filled(const wg_match_step *step, const void *field, size_t *index) {
    const wg_field *own = step->slot->field;
    size_t size = size_of(own->kind), distance = (uintptr_t)field - (uintptr_t)step->address;
    if (distance >= share_of(step, own) * size)
        return false;
    if (is_spread(step))
        *index = distance / size;
    return true;
}

const wg_match_step *wg_step_at(const wg_arguments *arguments, const void *field, size_t *index) {
    enum { STEPS_AHEAD = 16 };
    const wg_match_step *steps = arguments->parser.steps;
    size_t count = arguments->parser.at.steps, last = arguments->last_found;
    *index = SIZE_MAX;
    /* An action goes through a repeated field in order, so its next item is just past the last. */
    for (size_t i = last; i < count && i < last + STEPS_AHEAD; i++)
        if (steps[i].slot &&
            (const void *)steps[i].address != arguments->args + steps[i].slot->field->offset &&
            has_filled(&steps[i], field, index))
            return &steps[((wg_arguments *)arguments)->last_found = i];
    for (size_t i = 0; i < count; i++)
        if (steps[i].slot &&
            (field == arguments->args + steps[i].slot->field->offset || has_filled(&steps[i], field, index)))
            return &steps[((wg_arguments *)arguments)->last_found = i];
    return NULL;
}

const char *wg_result_name(const wg_arguments *arguments) {
    for (size_t i = 0; i < arguments->parser.at.steps; i++) {
        const wg_match_step *step = &arguments->parser.steps[i];
        if (step->slot && step->slot->kind == WG_KIND_RESULT)
            return step->value.text->at;
    }
    return NULL;
}

wg_place *wg_first_body(const wg_arguments *arguments) {
    for (size_t i = 0; i < arguments->parser.at.steps; i++) {
        const wg_match_step *step = &arguments->parser.steps[i];
        if (!step->slot)
            continue;
        if (step->value.kind == WG_VALUE_BODY)
            return step->value.place;
        if (step->slot->kind == WG_KIND_BODIES && step->value.list->count)
            return step->value.list->at[0].place;
    }
    return NULL;
}
