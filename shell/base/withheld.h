/* Running a script for its model alone, as a slider does: the files that it would write are withheld. */
#ifndef WG_WITHHELD_H
#define WG_WITHHELD_H

#include "shell/base/session.h"

/* Starts or ends it, and forgets the names so far. */
void wg_set_withholding(wg_session *session, bool withholding);
/* Whether this file is to stay unwritten. If so, its name is noted. */
bool wg_withhold(wg_session *session, const char *given);
/* Warns that a file which is about to be read was withheld, and so is out of date. */
void wg_warn_if_withheld(wg_session *session, const char *given);
/* The names, each once, and then NULL. */
const char *wg_withheld_name(wg_session *session, size_t index);

#endif
