#include "compound/shapes/shapes.h"
#include "euler/store/eop_p.h"

wg_body *wg_line(wg_job *job, const wg_vector *start, const wg_vector *end) {
    WG_BODY *body = wg_p_mbflv(job, start);
    if (!body || !wg_p_mev(job, &body, (wg_corner){0, WG_NONE}, end, WG_OUTWARD, NULL))
        return NULL;
    return wg_body_retain(body);
}
