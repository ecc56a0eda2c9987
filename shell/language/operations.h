/* The binary operators of an expression. */
#ifndef WG_LANGUAGE_OPERATIONS_H
#define WG_LANGUAGE_OPERATIONS_H

#include "shell/language/interpreter.h"

bool wg_evaluate_arithmetic(wg_language *language, const wg_node *node, wg_value *result);
bool wg_evaluate_comparison(wg_language *language, const wg_node *node, bool *result);

#endif
