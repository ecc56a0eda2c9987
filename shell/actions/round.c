#include "grammar/round.cmd.h"

#include "compound/round/round.h"
#include "shell/actions/operand.h"

bool round_action(wg_call *call, const round_args *args) {
    return wg_yield_changed(call, wg_round(wg_job_of(call), args->body, args->step), WG_NEW_NUMBERS)
               ? wg_keep_yielded(call, args->keep)
               : wg_blame(call, &args->body);
}
