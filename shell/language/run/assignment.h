/* `name = value` and `list[i] = value`. */
#ifndef WG_LANGUAGE_ASSIGNMENT_H
#define WG_LANGUAGE_ASSIGNMENT_H

#include "shell/language/run/interpreter.h"

bool wg_assign(wg_language *language, const wg_node *assignment);
/* `target` is `list[i]`. The item is borrowed. */
bool wg_assign_item(wg_language *language, const wg_node *target, wg_value item);

#endif
