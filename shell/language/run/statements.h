/* Statements. Other files reach this through wg_execute. */
#ifndef WG_LANGUAGE_STATEMENTS_H
#define WG_LANGUAGE_STATEMENTS_H

#include "shell/language/run/interpreter.h"

wg_flow wg_execute_node(wg_language *language, const wg_node *statement);

#endif
