/* The shell's side of wedge.h. Private to shell/command. */
#ifndef WG_ACTION_H
#define WG_ACTION_H

#include "shell/command/wedge.h"

/* The console's usual answer, unless the action gave its own. */
void wg_give_usual_answer(wg_call *call);

#endif
