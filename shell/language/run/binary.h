/* The binary operators of an expression. */
#ifndef WG_LANGUAGE_BINARY_H
#define WG_LANGUAGE_BINARY_H

#include "shell/language/run/interpreter.h"

bool wg_evaluate_arithmetic(wg_language *language, const wg_node *node, wg_value *result);
/* `name = a + b` and the like, with no answer. */
bool wg_assign_arithmetic(wg_language *language, wg_symbol *symbol, const wg_node *node);
bool wg_evaluate_comparison(wg_language *language, const wg_node *node, bool *result);

#endif
