#include "euler/exact/sum.h"
#include "euler/measure/measure.h"
#include "euler/measure/moments.h"

bool wg_body_area(wg_job *job, wg_body *body, wg_number *result) {
    const wg_store *store = wg_body_store(job, body);
    if (!store)
        return false;
    WG_SAMPLER sampler;
    wg_sampler_init(&sampler);
    wg_sampler_read(&sampler, store, WG_AREA_BITS);
    bool rational = !sampler.fraction_bits, going = true;
    wg_sum sum = {0};
    WG_VECTOR doubled = {0};
    WG_NUMBER length = {0};
    for (wg_id f = 0; going && f < store->state.face_slots; f++) {
        if (wg_face_lives(store, f)) {
            wg_face_area(&sampler, store, f, &doubled);
            rational &= wg_fine_length(&length, &doubled);
            wg_sum_add(&sum, length);
        }
        going = f % 4096 != 4095 || wg_proceed(job, "measuring", (double)f / store->state.face_slots);
    }
    wg_sum_take(&sum, &length);
    if (!going)
        return false;
    wg_number_divide(result, length, wg_integer(2));
    if (!rational)
        wg_number_round_to_bits(result, *result, 53);
    wg_number_fit_script(result);
    return true;
}
