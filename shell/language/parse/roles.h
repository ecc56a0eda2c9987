/*
 * Between the scanner and the grammar. No word is reserved and spaces matter among parameters, so each
 * token's role is settled here, from its surroundings; what is left is a plain LALR(1) language.
 */
#ifndef WG_ROLES_H
#define WG_ROLES_H

#include "shell/language/parse/lexemes.h"

void wg_assign_roles(wg_parsing *parser);

#endif
