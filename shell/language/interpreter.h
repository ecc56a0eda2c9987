/*
 * The interpreter walks the tree. Each of these leaves a failure in the session, with its place. A `result`
 * holds nothing on entry, and is left so on failure.
 */
#ifndef WG_INTERPRETER_H
#define WG_INTERPRETER_H

#include "shell/language/words.h"

/* How a statement ended. */
typedef enum {
    WG_FLOW_FAILED,
    WG_FLOW_NEXT,
    WG_FLOW_BREAK,
    WG_FLOW_CONTINUE,
    WG_FLOW_RETURN,
    WG_FLOW_QUIT
} wg_flow;

/* evaluate.c */
bool wg_evaluate(wg_language *language, const wg_node *node, wg_value *result);
/* Where a command may stand, even one with no parameters. */
bool wg_evaluate_value(wg_language *language, const wg_node *node, wg_value *result);
/* `what` names it in the error: "the condition". */
bool wg_evaluate_kind(wg_language *language, const wg_node *node, wg_value_kind kind, const char *what,
                      wg_value *result);
bool wg_evaluate_condition(wg_language *language, const wg_node *node, bool *result);
/* Of two or three coordinates. */
bool wg_evaluate_point(wg_language *language, const wg_node *first, size_t count, wg_span span,
                       wg_value *result);
/* A position in a list of `count` items. */
bool wg_evaluate_index(wg_language *language, const wg_node *node, size_t count, size_t *result);
bool wg_fail_stack(wg_language *language, wg_span span);

static inline bool wg_stack_has_room(wg_language *language, const wg_node *node) {
    return (uintptr_t)__builtin_frame_address(0) > language->stack_floor ||
           wg_fail_stack(language, node->span);
}

/* Fails if the user has asked to stop. */
static inline bool wg_may_go_on(wg_language *language, const wg_node *node) {
    wg_session *session = language->session;
    return !session->stop || wg_proceed(&session->job, NULL, 0) || wg_blame_span(session, node->span);
}

/* The value of a constant or of a variable that is set, borrowed; otherwise NULL. */
static inline const wg_value *wg_known_value(const wg_language *language, const wg_node *node) {
    if (node->kind == WG_NODE_CONSTANT)
        return &node->constant;
    return node->kind == WG_NODE_NAME ? wg_symbol_value(language, node->symbol) : NULL;
}

/* operations.c */
bool wg_evaluate_arithmetic(wg_language *language, const wg_node *node, wg_value *result);
bool wg_evaluate_comparison(wg_language *language, const wg_node *node, bool *result);

/* names.c: a name that is no variable, and what is said of one that is nothing at all. */
bool wg_evaluate_unset(wg_language *language, const wg_node *name, bool may_be_command, wg_value *result);
bool wg_is_constant(const wg_symbol *symbol);

/* elements.c: V/n and M(n). */
bool wg_evaluate_element(wg_language *language, const wg_node *node, wg_value *result);
bool wg_is_address(const wg_node *node);
/* With WG_WANT_VALUE it reads whichever memory holds something. */
wg_fit wg_read_address(wg_language *language, const wg_node *node, wg_want want, wg_value *result);
/* Whether V/n or M(n) has a meaning of its own where this is wanted. */
bool wg_depends_on_want(const wg_node *node, wg_want want);
/* Evaluates it for that want. On WG_MISFIT the result is what it is instead. */
wg_fit wg_evaluate_as(wg_language *language, const wg_node *node, wg_want want, wg_value *result);
/* Checks a value, and turns B/n into its body. */
wg_fit wg_convert(wg_language *language, wg_span span, wg_want want, wg_value *value);

/* function_calls.c */
bool wg_call_function(wg_language *language, const wg_node *call, wg_value *result);

/* invoke.c. With no `result` it runs as a statement. */
bool wg_invoke(wg_language *language, const wg_node *command, wg_value *result);
/* The same text as an expression, if that is what it is just now; otherwise the command itself. NULL on
 * failure. */
const wg_node *wg_reading_of(wg_language *language, const wg_node *command);
/* What a statement does with a value that nothing takes. */
void wg_keep_result(wg_language *language, wg_value value);

/* item.c */
void wg_items_start(wg_item *items, const wg_node *first, size_t count);
void wg_items_finish(wg_items items);
/* The item, or the one inside a keyword, whose value is this text. */
const wg_item *wg_item_with_text(wg_items items, const char *text);

/* statements.c */
wg_flow wg_execute(wg_language *language, const wg_node *statement);
/* Fails if BREAK, CONTINUE or RETURN has come this far. */
bool wg_end_flow(wg_language *language, wg_flow flow);

/* assignment.c */
bool wg_assign(wg_language *language, const wg_node *assignment);

/* loops.c */
wg_flow wg_execute_loop(wg_language *language, const wg_node *loop);
bool wg_evaluate_list_for(wg_language *language, const wg_node *node, wg_value *result);

/* procedure.c */
bool wg_define(wg_language *language, const wg_node *definition);
/* Opens the scope of a call, which hides the caller's. *outer is for wg_leave_call. */
bool wg_enter_call(wg_language *language, wg_span span, size_t *outer);
void wg_leave_call(wg_language *language, size_t outer);

/* parameters.c */
bool wg_declare_parameter(wg_language *language, const wg_node *declaration);

#endif
