/* For the actions of commands that have no value. */
#ifndef WG_ACTIONS_STATEMENT_H
#define WG_ACTIONS_STATEMENT_H

#include "shell/command/wedge.h"
#include "shell/language/commands.h"
#include "shell/language/item.h"

static inline bool wg_require_statement(wg_call *call) {
    return wg_is_statement(call) ||
           wg_fail(wg_job_of(call), "%s is a statement, and has no value", call->command->name);
}

#endif
