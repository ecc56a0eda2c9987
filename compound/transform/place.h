/* Putting a body where a command's AT and CENTER say. */
#ifndef WG_PLACE_H
#define WG_PLACE_H

#include "euler/store/body.h"

/* Centres the body's bounds on the origin if asked, then moves it by `at`. It takes over `body`, or NULL. */
wg_body *wg_body_placed(wg_job *job, wg_body *body, const wg_vector *at, bool centre);

#endif
