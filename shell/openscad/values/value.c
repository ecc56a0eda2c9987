#include "shell/base/text.h"
#include "shell/openscad/run/run.h"
#include "shell/openscad/values/operators.h"

#include <math.h>

/* Room for vectors that grow at an end. It owns items first .. end - 1; each vector sees a stretch of them.
 */
typedef struct {
    size_t references, capacity, first, end;
    wg_scad_value items[];
} store;

enum { SHORTEST_IN_STORE = 24, DEEPEST_FREED = 1000 };

static store *store_of(const wg_scad_vector *vector) {
    return vector->at == vector->own ? NULL : wg_scad_block_of(vector->own[0]);
}

static void destroy(wg_scad_heap *heap, wg_scad_value v, int depth);

/* What lies very deep is left to go with the heap, so that the stack is safe. */
static inline void release_all(wg_scad_heap *heap, const wg_scad_value *items, size_t count, int depth) {
    for (size_t i = 0; i < count; i++)
        if (items[i] >= WG_SCAD_TAG(WG_SCAD_OBJECT) && --*(uint32_t *)wg_scad_block_of(items[i]) == 0 &&
            depth < DEEPEST_FREED)
            destroy(heap, items[i], depth + 1);
}

static void destroy(wg_scad_heap *heap, wg_scad_value v, int depth) {
    size_t bytes = sizeof(wg_scad_range);
    if (wg_scad_is(v, WG_SCAD_VECTOR) || wg_scad_is(v, WG_SCAD_OBJECT)) {
        wg_scad_vector *vector = wg_scad_vector_of(v);
        store *shared = store_of(vector);
        bytes = sizeof *vector + (shared ? 1 : vector->count) * sizeof v;
        if (!shared) {
            release_all(heap, vector->own, vector->count, depth);
        } else if (--shared->references == 0) {
            release_all(heap, shared->items + shared->first, shared->end - shared->first, depth);
            wg_scad_free(heap, shared, sizeof *shared + shared->capacity * sizeof v);
        }
    } else if (wg_scad_is(v, WG_SCAD_STRING)) {
        bytes = sizeof(wg_scad_string) + wg_scad_string_of(v)->length + 1;
    } else if (wg_scad_is(v, WG_SCAD_FUNCTION)) {
        wg_scad_closure *closure = wg_scad_closure_of(v);
        release_all(heap, closure->captured, closure->count, depth);
        bytes = sizeof *closure + closure->count * sizeof v;
    }
    wg_scad_free(heap, wg_scad_block_of(v), bytes);
}

void wg_scad_destroy(wg_scad_run *run, wg_scad_value v) {
    destroy(&run->heap, v, 0);
}

wg_scad_value wg_scad_new_string(wg_scad_run *run, const char *text, size_t length) {
    wg_scad_allow_items(run, length, "the string");
    wg_scad_string *string = wg_scad_allocate(&run->heap, sizeof *string + length + 1);
    uint32_t characters = 0;
    for (size_t i = 0; i < length; i++)
        characters += !wg_continues_character(text[i]);
    string->references = 1;
    string->length = (uint32_t)length;
    string->characters = characters;
    memcpy(string->text, text, length);
    string->text[length] = '\0';
    return wg_scad_tagged(WG_SCAD_STRING, string);
}

wg_scad_value wg_scad_new_text(wg_scad_run *run, const char *text) {
    return wg_scad_new_string(run, text, strlen(text));
}

wg_scad_value wg_scad_new_range(wg_scad_run *run, double begin, double step, double end) {
    wg_scad_range *range = wg_scad_allocate(&run->heap, sizeof *range);
    *range = (wg_scad_range){1, begin, step, end};
    return wg_scad_tagged(WG_SCAD_RANGE, range);
}

wg_scad_value wg_scad_new_numbers(wg_scad_run *run, const double *numbers, size_t count) {
    wg_scad_vector *vector = wg_scad_new_vector(run, count);
    memcpy(vector->own, numbers, count * sizeof *numbers);
    return wg_scad_tagged(WG_SCAD_VECTOR, vector);
}

static size_t items_in(wg_scad_value part) {
    return wg_scad_is(part, WG_SCAD_VECTOR) ? wg_scad_vector_of(part)->count : 1;
}

static void copy_parts(wg_scad_value *to, const wg_scad_value *parts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const wg_scad_value *from =
            wg_scad_is(parts[i], WG_SCAD_VECTOR) ? wg_scad_vector_of(parts[i])->at : &parts[i];
        for (size_t k = 0, n = items_in(parts[i]); k < n; k++)
            *to++ = wg_scad_retain(from[k]);
    }
}

static wg_scad_value stretch_of(wg_scad_run *run, store *shared, size_t first, size_t count) {
    wg_scad_vector *vector = wg_scad_new_vector(run, 1);
    vector->count = (uint32_t)count;
    vector->at = shared->items + first;
    vector->own[0] = (uintptr_t)shared;
    shared->references++;
    return wg_scad_tagged(WG_SCAD_VECTOR, vector);
}

/*
 * Recursion builds a list by concat(list, [item]). The longer vector takes the free room beside the shorter
 * one, which never looks there, as a slice does in Go.
 */
static wg_scad_value grow(wg_scad_run *run, const wg_scad_value *parts, size_t count, size_t longest,
                          size_t total) {
    const wg_scad_vector *old = wg_scad_vector_of(parts[longest]);
    size_t before = 0;
    for (size_t i = 0; i < longest; i++)
        before += items_in(parts[i]);
    size_t after = total - before - old->count;
    store *shared = store_of(old);
    size_t first = shared ? (size_t)(old->at - shared->items) : 0, end = first + old->count;
    if (shared && (!before || (first == shared->first && before <= first)) &&
        (!after || (end == shared->end && after <= shared->capacity - end))) {
        copy_parts(shared->items + first - before, parts, longest);
        copy_parts(shared->items + end, parts + longest + 1, count - longest - 1);
        shared->first -= before;
        shared->end += after;
        return stretch_of(run, shared, first - before, total);
    }
    first = before ? total / 2 : 0;
    size_t capacity = first + total + (after ? total / 2 : 0);
    shared = wg_scad_allocate(&run->heap, sizeof *shared + capacity * sizeof *parts);
    *shared = (store){0, capacity, first, first + total};
    copy_parts(shared->items + first, parts, count);
    return stretch_of(run, shared, first, total);
}

wg_scad_value wg_scad_join(wg_scad_run *run, const wg_scad_value *parts, size_t count) {
    size_t total = 0, longest = 0, most = 0;
    for (size_t i = 0; i < count; i++) {
        total += items_in(parts[i]);
        if (wg_scad_count(parts[i]) > most)
            most = wg_scad_count(parts[longest = i]);
    }
    if (most > 0 && most == total)
        return wg_scad_retain(parts[longest]);
    wg_scad_allow_items(run, total, "the vector");
    if (most >= SHORTEST_IN_STORE && total - most <= most / 4)
        return grow(run, parts, count, longest, total);
    wg_scad_vector *vector = wg_scad_new_vector(run, total);
    copy_parts(vector->own, parts, count);
    return wg_scad_tagged(WG_SCAD_VECTOR, vector);
}

wg_scad_value wg_scad_next_character(wg_scad_run *run, const char **at) {
    const char *start = (*at)++;
    while (wg_continues_character(**at))
        ++*at;
    return wg_scad_new_string(run, start, (size_t)(*at - start));
}

uint32_t wg_scad_range_count(const wg_scad_range *r) {
    if (isnan(r->begin) || isnan(r->step) || isnan(r->end) ||
        (r->step < 0 ? r->begin < r->end : r->begin > r->end))
        return 0;
    if (r->begin == r->end || isinf(r->step))
        return 1;
    /* One unit in the last place more, so that [0 : 0.1 : 0.3] reaches its end. */
    double steps = fabs((r->end - r->begin) / r->step);
    return steps < UINT32_MAX - 1 ? (uint32_t)wg_scad_double(wg_scad_number(steps) + 1) + 1 : UINT32_MAX;
}

wg_scad_value wg_scad_index(wg_scad_run *run, wg_scad_value v, wg_scad_value index) {
    if (wg_scad_is(v, WG_SCAD_OBJECT) && wg_scad_is(index, WG_SCAD_STRING))
        return wg_scad_member(v, wg_scad_string_of(index)->text);
    double place = wg_scad_double(index);
    if (!(place > -1 && place < UINT32_MAX))
        return WG_SCAD_UNDEF;
    size_t i = (size_t)place;
    if (wg_scad_is(v, WG_SCAD_RANGE) && i < 3) {
        const wg_scad_range *range = wg_scad_range_of(v);
        return wg_scad_number(i == 0 ? range->begin : i == 1 ? range->step : range->end);
    }
    if (!wg_scad_is(v, WG_SCAD_STRING) || i >= wg_scad_string_of(v)->characters)
        return wg_scad_retain(wg_scad_item(v, i));
    const wg_scad_string *string = wg_scad_string_of(v);
    const char *at = string->text;
    if (string->characters == string->length)
        at += i;
    else
        while (i > 0)
            i -= !wg_continues_character(*++at);
    return wg_scad_next_character(run, &at);
}

wg_scad_value wg_scad_member(wg_scad_value v, const char *name) {
    if (wg_scad_is(v, WG_SCAD_VECTOR))
        return name[0] >= 'x' && !name[1] ? wg_scad_retain(wg_scad_item(v, (size_t)(name[0] - 'x')))
                                          : WG_SCAD_UNDEF;
    if (wg_scad_is(v, WG_SCAD_RANGE)) {
        const wg_scad_range *range = wg_scad_range_of(v);
        return strcmp(name, "begin") == 0  ? wg_scad_number(range->begin)
               : strcmp(name, "step") == 0 ? wg_scad_number(range->step)
               : strcmp(name, "end") == 0  ? wg_scad_number(range->end)
                                           : WG_SCAD_UNDEF;
    }
    for (size_t i = 0; wg_scad_is(v, WG_SCAD_OBJECT) && i < wg_scad_vector_of(v)->count; i += 2)
        if (strcmp(wg_scad_string_of(wg_scad_vector_of(v)->at[i])->text, name) == 0)
            return wg_scad_retain(wg_scad_vector_of(v)->at[i + 1]);
    return WG_SCAD_UNDEF;
}

const char *wg_scad_type_name(wg_scad_value v) {
    static const char *const names[] = {"number", "undefined", "bool",  "object",
                                        "string", "vector",    "range", "function"};
    return names[wg_scad_type_of(v)];
}

bool wg_scad_is_true(wg_scad_value v) {
    switch (wg_scad_type_of(v)) {
    case WG_SCAD_NUMBER:
        return wg_scad_double(v) != 0;
    case WG_SCAD_UNDEFINED:
    case WG_SCAD_BOOL:
        return v == WG_SCAD_TRUE;
    case WG_SCAD_STRING:
        return wg_scad_string_of(v)->length > 0;
    case WG_SCAD_VECTOR:
    case WG_SCAD_OBJECT:
        return wg_scad_vector_of(v)->count > 0;
    default:
        return true;
    }
}

bool wg_scad_equal(wg_scad_run *run, wg_scad_value a, wg_scad_value b) {
    if (wg_scad_is_number(a) || a >> 48 != b >> 48)
        return wg_scad_double(a) == wg_scad_double(b);
    if (wg_scad_is(a, WG_SCAD_STRING)) {
        const wg_scad_string *s = wg_scad_string_of(a), *t = wg_scad_string_of(b);
        return s->length == t->length && s->text[0] == t->text[0] && memcmp(s->text, t->text, s->length) == 0;
    }
    if (wg_scad_is(a, WG_SCAD_RANGE))
        return a == b || wg_scad_compare_ranges(wg_scad_range_of(a), wg_scad_range_of(b)) == 0;
    if (!wg_scad_is(a, WG_SCAD_VECTOR) && !wg_scad_is(a, WG_SCAD_OBJECT))
        return a == b;
    const wg_scad_vector *u = wg_scad_vector_of(a), *v = wg_scad_vector_of(b);
    if (u->count != v->count)
        return false;
    wg_scad_descend(run);
    for (size_t i = 0; i < u->count; i++)
        if (wg_scad_double(u->at[i]) != wg_scad_double(v->at[i]) &&
            (wg_scad_is_number(u->at[i]) || !wg_scad_equal(run, u->at[i], v->at[i])))
            return false;
    return true;
}
