/* The operators, on values. Failures are left in the session's job, with no place. */
#ifndef WG_ARITHMETIC_H
#define WG_ARITHMETIC_H

#include "shell/session/session.h"

/* `mark` is one of + - * / % ^. */
bool wg_apply_binary(wg_session *session, char mark, wg_value left, wg_value right, wg_value *result);
/* One of - + ! ~. */
bool wg_apply_unary(wg_session *session, char mark, wg_value operand, wg_value *result);
/* `token` is that of < > <= >= == or !=. */
bool wg_apply_comparison(wg_session *session, int token, wg_value left, wg_value right, bool *result);

/* Rounds a number that has outgrown a script's, and fails if it is past the limit on digits. */
bool wg_fit_number(wg_session *session, wg_number *number);
bool wg_fit_point(wg_session *session, wg_vector *point, wg_value *result);

/* Copies a list that others hold too, with room for more items. */
void wg_list_unshare(wg_value *list, size_t more);
/* These change a list in place unless it is shared, and hold it to the limits. The first takes over `item`.
 */
bool wg_list_add(wg_session *session, wg_value *list, wg_value item);
bool wg_list_add_all(wg_session *session, wg_value *list, const wg_list *items);
/* Likewise for a text. */
bool wg_text_add(wg_session *session, wg_value *text, const struct wg_shared_text *more);

#endif
