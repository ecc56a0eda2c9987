/*
 * The interpreter walks the tree. Each of its functions leaves a failure in the session, with its place. A
 * `result` holds nothing on entry, and is left so on failure.
 */
#ifndef WG_INTERPRETER_H
#define WG_INTERPRETER_H

#include "shell/language/words.h"

static inline bool wg_stack_has_room(wg_language *language, const wg_node *node) {
    if (__builtin_expect((uintptr_t)__builtin_frame_address(0) > language->stack_floor, 1))
        return true;
    wg_fail_span(language->session, node->span, "this is nested too deeply for the machine's stack");
    return wg_hint(&language->session->job, "use a loop, or raise the stack's size with ulimit -s");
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

static inline bool wg_evaluate(wg_language *language, const wg_node *node, wg_value *result) {
    const wg_value *known = wg_known_value(language, node);
    if (!known)
        return language->evaluate(language, node, result);
    *result = wg_value_retain(*known);
    return true;
}

static inline wg_flow wg_execute(wg_language *language, const wg_node *statement) {
    return language->execute(language, statement);
}

#endif
