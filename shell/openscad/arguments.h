/* The arguments of one node, as its builder takes them. */
#ifndef WG_OPENSCAD_ARGUMENTS_H
#define WG_OPENSCAD_ARGUMENTS_H

#include "euler/base/array.h"
#include "euler/exact/number.h"

#include <string.h>

typedef struct {
    const char *at;
    size_t length;
} wg_csg_span;

static inline bool wg_csg_span_is(wg_csg_span span, const char *word) {
    return span.length > 0 && span.at[0] == word[0] && strlen(word) == span.length &&
           memcmp(span.at, word, span.length) == 0;
}

typedef enum { WG_CSG_UNDEF, WG_CSG_NUMBER, WG_CSG_NOT_FINITE, WG_CSG_TEXT, WG_CSG_LIST } wg_csg_kind;

/* How a number was written. */
typedef struct {
    int digits; /* significant ones */
    int power;  /* of ten, of the first of them */
} wg_csg_numeral;

/* Values lie in one array, each list followed by its items. `true` and `false` are the numbers 1 and 0. */
typedef struct {
    wg_csg_kind kind;
    uint32_t size; /* how many values it takes up */
    wg_csg_numeral numeral;
    union {
        wg_number number;
        const char *text;
        size_t count; /* of a list's items */
    };
} wg_csg_value;

/* Declares `item`. It visits nothing if the value is no list. */
#define WG_CSG_EACH(item, list)                                                                              \
    for (const wg_csg_value *item = (list) + 1; item < (list) + (list)->size; item += item->size)

typedef struct {
    wg_csg_span name;
    size_t value;
} wg_csg_argument;

/* `{0}` is ready to be read into, again and again. */
typedef struct {
    WG_ARRAY(wg_csg_value) values;
    WG_ARRAY(wg_csg_argument) named;
    bool have_all_digits; /* they come from a program, and not from a .csg */
} wg_csg_arguments;

/* Empties it, and keeps its room. */
void wg_csg_arguments_reset(wg_csg_arguments *arguments);
void wg_csg_arguments_clear(wg_csg_arguments *arguments);

/* An argument that is absent is undef, as is an item past the end. What they give is borrowed. */
const wg_csg_value *wg_csg_get(const wg_csg_arguments *arguments, const char *name);
const wg_csg_value *wg_csg_item(const wg_csg_value *list, size_t index);
/* inf and nan count as 0, so that a shape of such a size is nothing, as in OpenSCAD. */
wg_number wg_csg_number_or(const wg_csg_value *value, wg_number otherwise);
wg_number wg_csg_number(const wg_csg_arguments *arguments, const char *name, wg_number otherwise);
bool wg_csg_flag(const wg_csg_arguments *arguments, const char *name);
/* From a list, or from one number that stands for all three. */
wg_vector wg_csg_vector(const wg_csg_arguments *arguments, const char *name, wg_number otherwise);

/* OpenSCAD's $fn, $fa and $fs. */
typedef struct {
    double count, angle, size;
} wg_csg_fineness;

wg_csg_fineness wg_csg_fineness_of(const wg_csg_arguments *arguments);
/* The sides of a whole circle; a whole number, but of any size. */
double wg_csg_sides(const wg_csg_arguments *arguments, wg_number radius);

#endif
