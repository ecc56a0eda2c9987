/* Whether an item is of a slot's kind, and in its range. */
#ifndef WG_FIT_H
#define WG_FIT_H

#include "shell/command/state.h"

wg_want wg_want_of(wg_kind kind);
/* As wg_item_as. A $NAME gives its word as text, and a $BLOCK nothing. */
wg_fit wg_fit_item(wg_parser *parser, wg_item *item, wg_kind kind, wg_value *value);
/* The same test for a value that no item gave. */
bool wg_value_has_kind(wg_value value, wg_kind kind);
bool wg_value_in_range(wg_value value, const wg_slot *slot);
/* Whether `M(n)` may stand for a parameter of this kind. */
bool wg_kind_is_in_memory(wg_kind kind);

/* A decimal or a fraction of a grammar file. */
bool wg_read_literal(wg_job *job, wg_number *result, const char *text);

#endif
