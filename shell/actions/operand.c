#include "shell/actions/operand.h"

#include "euler/model/memory.h"

wg_value wg_body_to_change(wg_call *call, wg_place *place) {
    return wg_is_statement(call) && place->state == WG_PLACE_LIVE ? wg_place_value(place)
                                                                  : wg_body_value(place->body);
}

bool wg_yield_change(wg_call *call, wg_value body) {
    if (body.place->state != WG_PLACE_LIVE)
        return wg_yield(call, wg_value_retain(body));
    wg_model_use(wg_model_of(call), body.place);
    return true;
}

bool wg_keep_yielded(wg_call *call, int64_t address) {
    wg_value yielded = wg_yielded(call);
    if (yielded.kind == WG_VALUE_BODY)
        wg_memory_write(wg_model_of(call), (wg_address)address, yielded);
    return true;
}
