/* Running a command spells it for the log. This does so for those of a statement that have not run. */
#ifndef WG_LANGUAGE_UNRUN_H
#define WG_LANGUAGE_UNRUN_H

#include "shell/language/state.h"

void wg_spell_unrun_commands(wg_language *language, const wg_unit *unit);

#endif
