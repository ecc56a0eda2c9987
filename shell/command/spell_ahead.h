/* Spelling the keywords of a command that has not run. Private to shell/command. */
#ifndef WG_SPELL_AHEAD_H
#define WG_SPELL_AHEAD_H

#include "shell/language/call.h"

/* A word that may yet turn out to be a value stays as typed, since a log must replay what the session does.
 */
void wg_spell_ahead(wg_call *call, bool in_definition);

#endif
