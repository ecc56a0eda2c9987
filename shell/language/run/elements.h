/* V/n and M(n), whose meaning depends on what is wanted, and the test of a value against a want. */
#ifndef WG_LANGUAGE_ELEMENTS_H
#define WG_LANGUAGE_ELEMENTS_H

#include "shell/language/run/interpreter.h"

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

/* "a point", for messages. */
const char *wg_want_description(wg_want want);

#endif
