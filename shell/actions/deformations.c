#include "grammar/deformations.cmd.h"

#include "compound/deform/deform.h"
#include "shell/actions/operand.h"

bool bend_action(wg_call *call, const bend_args *args) {
    return wg_yield_changed(call, wg_bend(wg_job_of(call), args->body, args->nodes), WG_NEW_NUMBERS) &&
           wg_keep_yielded(call, args->keep);
}

bool morph_action(wg_call *call, const morph_args *args) {
    return wg_yield_changed(call, wg_morph(wg_job_of(call), args->start, args->end, args->t),
                            WG_NEW_NUMBERS) &&
           wg_keep_yielded(call, args->keep);
}

bool reshape_action(wg_call *call, const reshape_args *args) {
    return wg_yield_changed(call, wg_reshape(wg_job_of(call), args->body, args->positions), WG_NEW_NUMBERS) &&
           wg_keep_yielded(call, args->keep);
}
