/* Equality of values. Lists may nest deeper than the C stack reaches, so inner ones wait on our own. */
#include "euler/base/array.h"
#include "euler/base/map.h"
#include "euler/model/value.h"

typedef WG_ARRAY(const wg_list *) list_stack;

static bool elements_equal(wg_value a, wg_value b) {
    if (a.element_kind != b.element_kind || a.element != b.element)
        return false;
    return !a.place || !b.place || (a.place == b.place && a.numbering == b.numbering) ||
           a.place->body == b.place->body;
}

/* Of lists, it compares only the lengths. */
static bool equal_on_top(wg_value a, wg_value b) {
    if (a.kind != b.kind)
        return false;
    switch (a.kind) {
    case WG_VALUE_TRUTH:
        return a.truth == b.truth;
    case WG_VALUE_NUMBER:
        return wg_number_compare(a.number, b.number) == 0;
    case WG_VALUE_POINT:
        return wg_vector_compare(&a.point->at, &b.point->at) == 0;
    case WG_VALUE_TEXT:
        return a.text->length == b.text->length && memcmp(a.text->at, b.text->at, a.text->length) == 0;
    case WG_VALUE_LIST:
        return a.list->count == b.list->count;
    case WG_VALUE_ELEMENT:
        return elements_equal(a, b);
    case WG_VALUE_BODY:
        return a.place->body == b.place->body;
    case WG_VALUE_OBJECT:
        return a.object == b.object;
    default:
        return true;
    }
}

/* Compares the items of two lists of one length, and stacks the pairs of inner lists. */
static bool items_equal(const wg_list *a, const wg_list *b, list_stack *waiting) {
    for (size_t i = 0; a != b && i < a->count; i++) {
        if (!equal_on_top(a->at[i], b->at[i]))
            return false;
        if (a->at[i].kind == WG_VALUE_LIST) {
            WG_PUSH(*waiting, a->at[i].list);
            WG_PUSH(*waiting, b->at[i].list);
        }
    }
    return true;
}

/* Lists that share their items can spell out to far more than they hold, so no pair is compared twice. */
static bool is_new_pair(wg_map *seen, const wg_list *a, const wg_list *b) {
    if (a->references == 1 && b->references == 1)
        return true;
    /* Together with a, the key determines b. */
    wg_map_entry *entry = wg_map_enter(seen, (wg_mix((uintptr_t)a) << 1) + (uintptr_t)b);
    bool is_new = entry->pointer != a;
    entry->pointer = a;
    return is_new;
}

bool wg_value_equal(wg_value a, wg_value b) {
    bool equal = equal_on_top(a, b);
    if (!equal || a.kind != WG_VALUE_LIST)
        return equal;
    list_stack waiting = {0};
    WG_MAP seen = {0};
    equal = items_equal(a.list, b.list, &waiting);
    while (equal && waiting.count) {
        waiting.count -= 2;
        const wg_list *left = waiting.at[waiting.count], *right = waiting.at[waiting.count + 1];
        equal = !is_new_pair(&seen, left, right) || items_equal(left, right, &waiting);
    }
    free(waiting.at);
    return equal;
}
