/*
 * What a command's action may use, built in or not. docs/extending.md shows how a declaration in a grammar
 * file becomes the action's arguments:
 *
 *     bool washer_action(wg_call *call, const washer_args *args);
 *
 * Arguments are borrowed, and last until the action yields or returns. An action that fails returns false
 * with the cause in its job, and the shell puts the model back as it was.
 */
#ifndef WG_WEDGE_H
#define WG_WEDGE_H

#include "euler/model/model.h"

/* Goes up when a compiled command would no longer work. The shell loads only commands of its own number. */
#define WG_INTERFACE_VERSION 1

typedef struct wg_call wg_call;
typedef struct wg_session wg_session;
typedef struct wg_item wg_item;

/* A repeated item. */
#define WG_MANY(type)                                                                                        \
    struct {                                                                                                 \
        type const *at;                                                                                      \
        size_t count;                                                                                        \
    }

typedef WG_MANY(wg_vector) wg_points;
typedef WG_MANY(wg_body *) wg_bodies;

wg_job *wg_job_of(wg_call *call);
wg_model *wg_model_of(wg_call *call);
wg_session *wg_session_of(wg_call *call);

/* The n of the $LEVELn that matched. */
int wg_level(const wg_call *call);
/* False where the command is a value, and so must change nothing. */
bool wg_is_statement(const wg_call *call);

/* `field` is the address of an argument: `&args->radius`, or `&args->holes.at[2]`. */

/* Whether the user wrote it. What is left out holds its default, or else zero. */
bool wg_given(const wg_call *call, const void *field);
/* The argument as a borrowed value of the language. That of a body has the body's place in the model. */
wg_value wg_argument(const wg_call *call, const void *field);
/* Where it was written, or NULL. */
const wg_item *wg_argument_item(const wg_call *call, const void *field);
/* Points the job's present failure at the argument, and returns false. */
bool wg_blame(wg_call *call, const void *field);
/* wg_fail, then wg_blame. wg_hint may follow. */
bool wg_fail_at(wg_call *call, const void *field, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/*
 * Results. Each of these takes over what it is given. A NULL body gives false, so that an action can end
 * with `return wg_yield_body(call, make_it(job, ...))`.
 */

/* A new body. As a statement it stays as B/n and becomes the current body. */
bool wg_yield_body(wg_call *call, wg_body *body);
/* As a statement, replaces the first body argument (or else the current body). As a value, is a new body. */
bool wg_yield_changed(wg_call *call, wg_body *body, wg_renumbering numbers);
/* Any value. A body value is treated as by wg_yield_body. */
bool wg_yield(wg_call *call, wg_value value);
/* What was yielded, borrowed. After a statement, a body value refers to its place in the model. */
wg_value wg_yielded(const wg_call *call);

/* Writes to standard output, with no line end added. Fails if the output does. */
bool wg_output(wg_call *call, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* The console's answer, such as "made V/2 E/1", in place of the usual one. Scripts do not show it. */
void wg_reply(wg_call *call, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
