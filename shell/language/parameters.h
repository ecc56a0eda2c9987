/* PARAM. */
#ifndef WG_LANGUAGE_PARAMETERS_H
#define WG_LANGUAGE_PARAMETERS_H

#include "shell/language/interpreter.h"

bool wg_declare_parameter(wg_language *language, const wg_node *declaration);

#endif
