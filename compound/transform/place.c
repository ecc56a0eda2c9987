#include "compound/transform/place.h"

#include "euler/measure/measure.h"

wg_body *wg_body_placed(wg_job *job, wg_body *body, const wg_vector *at, bool centre) {
    if (!body || (!centre && wg_vector_is_zero(at)))
        return body;
    WG_BODY *unplaced = body;
    WG_VECTOR lo = {0};
    WG_VECTOR shift = {0};
    if (centre && !wg_body_bounds(job, unplaced, &lo, &shift))
        return NULL;
    wg_vector_add(&shift, &shift, &lo);
    for (int k = 0; k < 3; k++)
        wg_number_divide(&shift.at[k], shift.at[k], wg_integer(2));
    wg_vector_subtract(&shift, at, &shift);
    WG_AFFINE map = {0};
    wg_affine_translation(&map, &shift);
    return wg_body_transform(job, unplaced, &map);
}
