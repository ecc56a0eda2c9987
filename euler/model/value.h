/*
 * The values of the language. A wg_value is small and passed by value; `{0}` is "nothing". What it points
 * to is shared and counted, by one thread at a time. Parameters are borrowed and results are owned, except
 * where a function says that it takes a value over.
 *
 * Values never change, with one exception: a body value refers to a place, and the model (model.h) may put
 * another body into a place that it has numbered. wg_value_snapshot cuts that tie.
 */
#ifndef WG_VALUE_H
#define WG_VALUE_H

#include "euler/base/alloc.h"
#include "euler/store/body.h"
#include "euler/store/elements.h"

typedef enum {
    WG_VALUE_NOTHING,
    WG_VALUE_TRUTH,
    WG_VALUE_NUMBER,
    WG_VALUE_POINT,
    WG_VALUE_TEXT,
    WG_VALUE_LIST,
    WG_VALUE_ELEMENT,
    WG_VALUE_BODY,
    WG_VALUE_OBJECT,
} wg_value_kind;

typedef struct wg_model wg_model;

typedef enum {
    WG_PLACE_FRESH,  /* a command's result, which the model may still take as it is */
    WG_PLACE_FROZEN, /* a snapshot */
    WG_PLACE_LIVE,   /* B/n of the model */
    WG_PLACE_GONE,   /* was B/n */
} wg_place_state;

/* Holds a body. Anyone may read it; only the model writes it. */
typedef struct wg_place {
    size_t references;
    wg_body *body;
    char *name; /* of the variable that it was bound to, or NULL */
    wg_place_state state;
    uint32_t number;    /* the n of B/n, or 0 */
    uint32_t numbering; /* goes up each time that the body's elements are numbered afresh */
    uint32_t holders;   /* the variables and groups that name it */
    bool kept;          /* it stays even with no holder */
    uint32_t newborn;   /* its position, from 1, among the places that the open statement made */
    uint64_t recorded;  /* the statement that last put it in the journal */
} wg_place;

typedef struct wg_value {
    wg_value_kind kind;
    wg_element_kind element_kind; /* of an element */
    union {
        bool truth;
        wg_number number;
        struct wg_shared_point *point;
        struct wg_shared_text *text;
        struct wg_list *list;
        struct wg_object *object;
        struct {
            wg_place *place;    /* of a body or an element; NULL for an element that was typed */
            uint32_t element;   /* its number, from 1 */
            uint32_t numbering; /* the place's, when the element was taken */
        };
        size_t *references; /* every shared part begins with its count */
    };
} wg_value;

struct wg_shared_point {
    size_t references;
    wg_vector at;
};

struct wg_shared_text {
    size_t references, length;
    size_t characters; /* 0 until a host counts them */
    char at[];         /* UTF-8, with a final zero */
};

typedef struct wg_list {
    size_t references, count, capacity;
    size_t depth; /* 1 for a list that holds no list */
    size_t bulk;  /* the bytes of huge texts and numbers in it, where a host counts those against its limit */
    wg_value *at;
} wg_list;

/* Groups, axes, eyes and the like: a struct that begins with a wg_object. */
typedef struct wg_object {
    size_t references;
    const struct wg_object_type *type;
} wg_object;

typedef struct wg_object_type {
    const char *name; /* with its article: "an eye" */
    void (*free)(wg_object *object);
    /* The rest may be NULL. */
    char *(*text)(const wg_object *object);
    const wg_value *(*member)(const wg_object *object, const char *name); /* `object.name`, or NULL */
    /* For an object that the model changes in place: see wg_value_snapshot, wg_model_bind, wg_model_hold. */
    wg_value (*snapshot)(wg_object *object);
    wg_value (*bind)(wg_object *object, wg_model *model, const char *name);
    void (*hold)(wg_object *object, wg_model *model, bool hold);
    /* For one that moves with its group: a copy under the map. */
    bool (*moved)(wg_job *job, wg_object *object, const wg_affine *map, wg_value *result);
} wg_object_type;

static inline wg_value wg_value_retain(wg_value value) {
    if (value.kind == WG_VALUE_NUMBER)
        wg_number_retain(value.number);
    else if (value.kind > WG_VALUE_NUMBER && value.references)
        ++*value.references;
    return value;
}

void wg_value_destroy(wg_value value); /* only for wg_value_release */

static inline void wg_value_release(wg_value value) {
    if (value.kind == WG_VALUE_NUMBER)
        wg_number_clear(&value.number);
    else if (value.kind > WG_VALUE_NUMBER && value.references && --*value.references == 0)
        wg_value_destroy(value);
}

/* Releases *value and leaves nothing there. */
static inline void wg_value_clear(wg_value *value) {
    wg_value_release(*value);
    *value = (wg_value){0};
}

#define WG_VALUE __attribute__((cleanup(wg_value_clear))) wg_value

/* Moves a value out of a variable. */
static inline wg_value wg_value_take(wg_value *from) {
    wg_value value = *from;
    *from = (wg_value){0};
    return value;
}

static inline wg_value wg_truth_value(bool truth) {
    return (wg_value){.kind = WG_VALUE_TRUTH, .truth = truth};
}
static inline wg_value wg_integer_value(int64_t integer) {
    return (wg_value){.kind = WG_VALUE_NUMBER, .number = wg_integer(integer)};
}
static inline wg_value wg_number_value(wg_number number) {
    return (wg_value){.kind = WG_VALUE_NUMBER, .number = wg_number_retain(number)};
}
wg_value wg_point_value_of(const wg_vector *point);
wg_value wg_text_value(const char *text);
wg_value wg_text_value_of(const char *text, size_t length);
/* `place` may be NULL. */
wg_value wg_element_value(wg_element_kind kind, uint32_t number, wg_place *place);
/* The body, in a fresh place. */
wg_value wg_body_value(wg_body *body);
/* The place itself, as a body value. */
wg_value wg_place_value(wg_place *place);
/* Takes over a new object, and sets its count and type. */
wg_value wg_object_value(wg_object *object, const wg_object_type *type);

static inline bool wg_value_is(wg_value value, const wg_object_type *type) {
    return value.kind == WG_VALUE_OBJECT && value.object->type == type;
}

/* An empty list, with room for `capacity` items. */
wg_value wg_list_value(size_t capacity);
/* Takes over `item` and appends its snapshot. A list that is shared is copied first. */
void wg_list_append(wg_value *list, wg_value item);
wg_value wg_points_value(const wg_vector *points, size_t count);

/* The value as it is now, which no later statement changes. Elements keep following their body. */
wg_value wg_value_snapshot(wg_value value);

/* Bodies and objects are equal only if they are the very same. A typed element equals that of any body. */
bool wg_value_equal(wg_value a, wg_value b);

/* As PRINT shows it. The caller frees it. Counting a body's elements can fail, which gives NULL. */
char *wg_value_text(wg_job *job, wg_value value);
/* For messages: "a number", "an edge", "text". */
const char *wg_value_description(wg_value value);

/* A body's attributes hold values. Setting nothing removes the key. */
wg_body *wg_body_with_value(wg_body *body, const char *key, wg_value value, bool structural);
const wg_value *wg_body_value_of(const wg_body *body, const char *key); /* or NULL */

#endif
