/*
 * To the language a command is a word and a list of items. The command's generated parser gives the items
 * their meaning through this header. An item is evaluated only when asked, and at most once.
 */
#ifndef WG_ITEM_H
#define WG_ITEM_H

#include "shell/session/diagnostic.h"

typedef struct wg_node wg_block; /* `{ statements }`; see block.h */

typedef struct wg_item {
    wg_span span;
    const char *word;      /* as typed, for `WORD` and `WORD(items)`; otherwise NULL */
    bool has_items;        /* it is `WORD(items)` */
    const wg_block *block; /* a block, which only the last item of a statement can be */

    /* Private. */
    const struct wg_node *node;
    wg_value value;
    wg_failure *failure;
    struct wg_item_parts *parts;
} wg_item;

typedef struct {
    wg_item *at;
    size_t count;
} wg_items;

typedef struct wg_call {
    wg_session *session;
    const struct wg_command_entry *command;
    wg_span span;      /* of the whole command */
    wg_span word_span; /* of its word */
    wg_items items;
    bool as_value; /* it must change nothing, and set `result` */
    bool unlogged; /* set by a command that a log must not hold */
    /*
     * What the command yields. In a statement, a body in a fresh place stays as B/n and is answered as made,
     * a list of such bodies likewise, and anything else is dropped.
     */
    wg_value result;
    void *arguments; /* for the command's own use */
} wg_call;

typedef enum {
    WG_WANT_VALUE, /* anything */
    WG_WANT_TRUTH,
    WG_WANT_NUMBER,
    WG_WANT_TEXT,
    WG_WANT_POINT,  /* also M(n) */
    WG_WANT_POINTS, /* a list of points, perhaps empty; also M(a..b) */
    WG_WANT_LIST,
    WG_WANT_BODY, /* also B/n and M(n). The value is a WG_VALUE_BODY whose place is the variable's own */
    WG_WANT_FACE, /* these four also take F/n and M(n). Whether the element exists is not checked */
    WG_WANT_LOOP,
    WG_WANT_EDGE,
    WG_WANT_VERTEX,
} wg_want;

typedef enum {
    WG_FITS,
    WG_MISFIT, /* it is something else. No error is set */
    WG_FAILED, /* it has no value: an unset name, 1/0, an empty address. Asking again sets the error again */
} wg_fit;

/* On WG_FITS *value is borrowed, until the call ends. On WG_MISFIT it is what the item is instead, or
 * nothing. */
wg_fit wg_item_as(wg_call *call, wg_item *item, wg_want want, wg_value *value);
/* "a point", for messages. */
const char *wg_want_description(wg_want want);

/* A bare word that names a variable which is set. */
bool wg_item_is_variable(const wg_call *call, const wg_item *item);
/* `WORD(items)` where the word is a function. */
bool wg_item_is_function_call(const wg_call *call, const wg_item *item);
/* `M(n)` or `M(a..b)`. */
bool wg_item_is_address(const wg_call *call, const wg_item *item);
/* `(items)`, whose items wg_item_inside gives. */
bool wg_item_is_bracketed(const wg_item *item);
/* The text of a bare word or a dotted name such as `plane.spin`, until the call ends; otherwise NULL. */
const char *wg_item_name(wg_item *item);

/* The items inside `WORD(items)`. In `HOLE(CIRCLE 4 1)` there is one, a command. */
wg_items wg_item_inside(wg_call *call, wg_item *item);

/*
 * Splits anything that ends in `(items)`, such as `E/3(CW)`, `E/i(CCW)`, `M(4)(CW)` or `e(CW)`, into what
 * comes before and the items inside. NULL if it has no such end.
 */
wg_item *wg_item_before_suffix(wg_call *call, wg_item *item, wg_items *inside);

/* Once a form has matched, tell the log each keyword's full spelling. */
void wg_item_spell(wg_call *call, const wg_item *item, const char *keyword);

/* Adds the mend to a failed match if its cause may be a decimal comma, or a space before `(` or `-`. */
void wg_call_explain_mismatch(wg_call *call);

#endif
