/* The marks that a grammar file's $IGNORE turns into spaces. */
#ifndef WG_LANGUAGE_SEPARATORS_H
#define WG_LANGUAGE_SEPARATORS_H

#include "shell/language/parse/lexemes.h"

void wg_ignore_separators(wg_parsing *parser, size_t from, size_t to, const char *separators);

#endif
