#include "grammar/deformations.cmd.h"

#include "compound/deform/deform.h"
#include "shell/actions/operand.h"

bool bend_action(wg_call *call, const bend_args *args) {
    wg_point_run nodes = {args->nodes.at, args->nodes.count};
    return wg_yield_changed(call, wg_bend(wg_job_of(call), args->body, nodes), WG_NEW_NUMBERS) &&
           wg_keep_yielded(call, args->keep);
}

bool morph_action(wg_call *call, const morph_args *args) {
    return wg_yield_changed(call, wg_morph(wg_job_of(call), args->start, args->end, args->t),
                            WG_NEW_NUMBERS) &&
           wg_keep_yielded(call, args->keep);
}

bool reshape_action(wg_call *call, const reshape_args *args) {
    wg_point_run positions = {args->positions.at, args->positions.count};
    return wg_yield_changed(call, wg_reshape(wg_job_of(call), args->body, positions), WG_NEW_NUMBERS) &&
           wg_keep_yielded(call, args->keep);
}
