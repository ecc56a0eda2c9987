/* `name = value` and `list[i] = value`. */
#ifndef WG_LANGUAGE_ASSIGNMENT_H
#define WG_LANGUAGE_ASSIGNMENT_H

#include "shell/language/interpreter.h"

bool wg_assign(wg_language *language, const wg_node *assignment);

#endif
