/* Expressions. Other files reach this through wg_evaluate. */
#ifndef WG_LANGUAGE_EVALUATE_H
#define WG_LANGUAGE_EVALUATE_H

#include "shell/language/run/interpreter.h"

/* Of a node that has no wg_known_value. */
bool wg_evaluate_node(wg_language *language, const wg_node *node, wg_value *result);

#endif
