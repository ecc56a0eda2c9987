/* WHILE, REPEAT and FOR, and the lists that FOR builds. */
#ifndef WG_LANGUAGE_LOOPS_H
#define WG_LANGUAGE_LOOPS_H

#include "shell/language/run/interpreter.h"

wg_flow wg_execute_loop(wg_language *language, const wg_node *loop);
bool wg_evaluate_list_for(wg_language *language, const wg_node *node, wg_value *result);

#endif
