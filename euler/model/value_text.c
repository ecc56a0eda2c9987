/* Values in words. */
#include "euler/base/array.h"
#include "euler/base/map.h"
#include "euler/measure/measure.h"
#include "euler/model/value.h"

#include <inttypes.h>
#include <stdio.h>

const char *wg_value_description(wg_value value) {
    static const char *const descriptions[] = {
        [WG_VALUE_NOTHING] = "nothing", [WG_VALUE_TRUTH] = "a truth value", [WG_VALUE_NUMBER] = "a number",
        [WG_VALUE_POINT] = "a point",   [WG_VALUE_TEXT] = "text",           [WG_VALUE_LIST] = "a list",
        [WG_VALUE_BODY] = "a body",
    };
    static const char *const elements[] = {"a body", "a face", "a loop", "an edge", "a vertex", "a point"};
    if (value.kind == WG_VALUE_ELEMENT)
        return elements[value.element_kind];
    return value.kind == WG_VALUE_OBJECT ? value.object->type->name : descriptions[value.kind];
}

typedef WG_ARRAY(char) letters;

static void put(letters *out, const char *text) {
    size_t length = strlen(text);
    WG_RESERVE(*out, out->count + length + 1);
    memcpy(out->at + out->count, text, length + 1);
    out->count += length;
}

static void put_owned(letters *out, char *text) {
    put(out, text);
    free(text);
}

static void put_element(letters *out, wg_element_kind kind, uint32_t number) {
    char text[16];
    snprintf(text, sizeof text, "%c/%" PRIu32, wg_element_letter(kind), number);
    put(out, text);
}

static void put_point(letters *out, const wg_vector *point) {
    for (int k = 0; k < 3; k++) {
        put(out, k ? ", " : "(");
        put_owned(out, wg_number_text(point->at[k]));
    }
    put(out, ")");
}

static bool put_body(wg_job *job, letters *out, const wg_place *place) {
    wg_counts c;
    if (!wg_body_counts(job, place->body, &c))
        return false;
    if (!place->name && place->number)
        put_element(out, WG_OF_BODY, place->number);
    else
        put(out, place->name ? place->name : "body");
    char text[160];
    snprintf(text, sizeof text,
             " [%" PRId64 ", %" PRId64 ", %" PRId64 ", %" PRId64 ", %" PRId64 ", %" PRId64 "]", c.vertices,
             c.edges, c.faces, c.rings, c.shells, c.holes);
    put(out, text);
    return true;
}

/* Anything but a list. */
static bool put_single(wg_job *job, letters *out, wg_value value) {
    if (value.kind == WG_VALUE_BODY)
        return put_body(job, out, value.place);
    if (value.kind == WG_VALUE_TRUTH)
        put(out, value.truth ? "true" : "false");
    else if (value.kind == WG_VALUE_NUMBER)
        put_owned(out, wg_number_text(value.number));
    else if (value.kind == WG_VALUE_POINT)
        put_point(out, &value.point->at);
    else if (value.kind == WG_VALUE_TEXT)
        put(out, value.text->at);
    else if (value.kind == WG_VALUE_ELEMENT)
        put_element(out, value.element_kind, value.element);
    else if (value.kind == WG_VALUE_OBJECT && value.object->type->text)
        put_owned(out, value.object->type->text(value.object));
    else
        put(out, wg_value_description(value));
    return true;
}

/* Lists that share their items can spell out to far more than they hold. */
enum { LONGEST_TEXT = 1 << 27 };

/* `written` holds the start and the length of each shared list's text, in the halves of a number. */
static bool put_again(letters *out, const wg_map *written, const wg_list *list) {
    const wg_map_entry *earlier = wg_map_find(written, (uintptr_t)list);
    if (!earlier)
        return false;
    size_t start = earlier->number >> 32, length = (uint32_t)earlier->number;
    WG_RESERVE(*out, out->count + length + 1);
    memcpy(out->at + out->count, out->at + start, length);
    out->count += length;
    return true;
}

static bool put_list(wg_job *job, letters *out, const wg_list *outermost) {
    struct open_list {
        const wg_list *list;
        size_t start, next;
    };
    WG_FREED struct open_list *open = WG_NEW(struct open_list, outermost->depth);
    WG_MAP written = {0};
    size_t depth = 0;
    open[depth++] = (struct open_list){outermost, 0, 0};
    put(out, "[");
    while (depth) {
        struct open_list *top = &open[depth - 1];
        if (out->count > LONGEST_TEXT)
            return wg_fail(job, "the list is too long to write out: the limit is %d bytes", LONGEST_TEXT);
        if (top->next == top->list->count) {
            put(out, "]");
            if (--depth && top->list->references > 1)
                wg_map_enter(&written, (uintptr_t)top->list)->number =
                    (uint64_t)top->start << 32 | (out->count - top->start);
            continue;
        }
        if (top->next)
            put(out, ", ");
        wg_value item = top->list->at[top->next++];
        if (item.kind != WG_VALUE_LIST) {
            if (!put_single(job, out, item))
                return false;
        } else if (!put_again(out, &written, item.list)) {
            open[depth++] = (struct open_list){item.list, out->count, 0};
            put(out, "[");
        }
    }
    return true;
}

char *wg_value_text(wg_job *job, wg_value value) {
    letters out = {0};
    if (value.kind == WG_VALUE_LIST ? put_list(job, &out, value.list) : put_single(job, &out, value))
        return out.at;
    free(out.at);
    return NULL;
}
