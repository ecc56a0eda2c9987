/* Names that are not variables: constants, commands with no parameters, and mistakes. */
#ifndef WG_LANGUAGE_UNSET_NAMES_H
#define WG_LANGUAGE_UNSET_NAMES_H

#include "shell/language/run/interpreter.h"

bool wg_evaluate_unset(wg_language *language, const wg_node *name, bool may_be_command, wg_value *result);

/* Where a command may stand, even one with no parameters. */
bool wg_evaluate_value(wg_language *language, const wg_node *node, wg_value *result);

#endif
