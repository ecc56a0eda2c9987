/* Going into a call, and coming out of a call or a block. */
#ifndef WG_LANGUAGE_FLOW_H
#define WG_LANGUAGE_FLOW_H

#include "shell/language/run/interpreter.h"

/* Opens the scope of a call, which hides the caller's. *outer is for wg_leave_call. */
bool wg_enter_call(wg_language *language, wg_span span, size_t *outer);
void wg_leave_call(wg_language *language, size_t outer);
/* A call that is a value changes nothing, so a statement in it works on its own copy of an outer body. */
void wg_shield_outer_body(wg_language *language, const wg_node *subject);

/* Fails if BREAK, CONTINUE or RETURN has come this far. */
bool wg_end_flow(wg_language *language, wg_flow flow);
/* Runs a command's block as part of the running statement. Those three may not leave it. */
bool wg_block_run(wg_session *session, const wg_block *block);

#endif
