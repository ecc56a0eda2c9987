/*
 * Changing a variable's list or text in place. For a global, UNDO keeps only the difference, so that
 * thousands of such statements take linear time. The variable must be set in the innermost scope.
 */
#ifndef WG_LANGUAGE_IN_PLACE_H
#define WG_LANGUAGE_IN_PLACE_H

#include "shell/language/state.h"

/* `name = name + more`. */
void wg_symbol_append(wg_language *language, wg_symbol *symbol, wg_value more);
/* `name[i][j]... = item`. */
void wg_symbol_store(wg_language *language, wg_symbol *symbol, const size_t *indices, size_t count,
                     wg_value item);

#endif
