/* The arguments of a running command. Private to shell/command. */
#ifndef WG_ARGUMENTS_H
#define WG_ARGUMENTS_H

#include "shell/command/parser.h"

typedef struct {
    wg_parser parser;
    size_t given; /* the steps after these are defaults */
    char *args;   /* the command's struct */
    WG_ARRAY(void *) arrays;
    WG_ARRAY(wg_body *) held;
    const char *verb; /* of the usual answer: "made" or "changed"; NULL for none */
    bool replied;
    size_t room_used;
    max_align_t room[8]; /* for the first short arrays */
    size_t last_found;   /* by wg_step_at: only a hint */
} wg_arguments;

static inline void wg_arguments_start(wg_arguments *arguments, wg_call *call, const wg_command *command) {
    wg_parser_start(&arguments->parser, call, command, NULL);
    arguments->args = NULL;
    arguments->arrays = (__typeof__(arguments->arrays)){0};
    arguments->held = (__typeof__(arguments->held)){0};
    arguments->verb = NULL;
    arguments->replied = false;
    arguments->given = arguments->room_used = arguments->last_found = 0;
    call->arguments = arguments;
}

/* Fills the struct from the parser's steps, and runs the action. Whatever no step fills must be zeroed. */
bool wg_act(wg_call *call, void *args);
/*
 * Call this before the model may change: it keeps the struct's bodies alive until the action returns. Held
 * from the start, a body would be shared, and so could not be edited in place.
 */
void wg_hold_bodies(wg_arguments *arguments);
/* The step that filled this part of the struct, or NULL. *index is its place in that step's list, if any. */
const wg_match_step *wg_step_at(const wg_arguments *arguments, const void *field, size_t *index);

/* The name that $RESULT gave, or NULL. */
const char *wg_result_name(const wg_arguments *arguments);
/* The place of the first body among the arguments, or NULL. */
wg_place *wg_first_body(const wg_arguments *arguments);

#endif
