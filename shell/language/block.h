/* For commands that take a block, such as GROUP and ANIMATE. */
#ifndef WG_BLOCK_H
#define WG_BLOCK_H

#include "shell/language/item.h"
#include "shell/language/variables.h"

/* Runs it as part of the running statement. BREAK, CONTINUE and RETURN may not leave it. */
bool wg_block_run(wg_session *session, const wg_block *block);

/* Names that are assigned in a scope are its own, and last until it is closed. Outer names can be read. */
void wg_scope_open(wg_session *session);
/* Each name of the innermost scope that is set, in order of first assignment. Start from `size_t cursor = 0`.
 */
bool wg_scope_next(wg_session *session, size_t *cursor, wg_named_value *local);
/* Lets go of its bodies, so hold first those that are to stay. */
void wg_scope_close(wg_session *session);

#endif
