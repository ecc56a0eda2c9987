/* A statement changes its first body in place also where that is a list's item, as in `MOVE l[0] (1,0,0)`. */
#ifndef WG_LANGUAGE_LISTED_BODY_H
#define WG_LANGUAGE_LISTED_BODY_H

#include "shell/language/call.h"

/* In a statement, the item `l[i]` that gave the first body, if that is `place`; otherwise NULL. */
const wg_item *wg_listed_body(const wg_call *call, const wg_place *place);
/* Puts the body, which is borrowed, into that list, and answers. */
bool wg_change_listed_body(wg_call *call, const wg_item *item, wg_body *body);

#endif
