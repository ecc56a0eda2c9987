/* FUNCTION and DEFINE. */
#ifndef WG_LANGUAGE_DEFINITIONS_H
#define WG_LANGUAGE_DEFINITIONS_H

#include "shell/language/interpreter.h"

bool wg_define(wg_language *language, const wg_node *definition);

#endif
