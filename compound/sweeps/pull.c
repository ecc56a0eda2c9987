#include "compound/sweeps/pull.h"

#include "compound/sweeps/sweeps.h"

/* Takes over the body, which a set operation made. */
static bool replace(wg_pulled *result, wg_body *body) {
    wg_body_release(result->body);
    result->body = body;
    result->numbers = WG_NEW_NUMBERS;
    return body != NULL;
}

bool wg_sweep_lamina(wg_work *w, const wg_vector *vector, wg_pulled *result) {
    wg_job *job = wg_work_job(w);
    bool empty = false, tangled = false; /* an empty section sweeps to an empty solid */
    if (wg_work_require(w, wg_work_ok(w) && wg_body_is_empty(job, wg_work_body(w), &empty)) && !empty)
        result->is_prism = wg_compose_lamina_sweep(w, vector, &result->outline);
    result->body = wg_work_result(w);
    if (!result->body || empty || result->is_prism)
        return result->body != NULL;
    WG_BODY *merged = wg_untangle(job, result->body, &tangled);
    return merged && (!tangled || replace(result, wg_body_retain(merged)));
}

/* The solid with the swept outline of its face added to it, or taken from it. */
static wg_body *combine_with_sweep(wg_job *job, wg_body *solid, uint32_t colour, const wg_outline *outline,
                                   const wg_vector *vector) {
    wg_work *w = wg_work_begin(job, NULL, 0);
    wg_compose_sweep(w, outline, vector);
    WG_BODY *prism = wg_work_result(w);
    WG_BODY *tool = prism ? wg_body_coloured(job, prism, colour) : NULL;
    wg_set_operator op = wg_outline_facing(outline, vector) > 0 ? WG_UNION : WG_SUBTRACT;
    return tool ? wg_operate(job, op, (wg_body *[]){solid, tool}, 2, NULL) : NULL;
}

/* Whether the walls that the operators made run into nothing. */
static bool stands_clear(wg_job *job, wg_body *body, bool *clear) {
    bool bounded = false, tangled = true;
    if (!wg_body_is_bounded(job, body, &bounded))
        return false;
    WG_BODY *resolved = bounded ? wg_untangle(job, body, &tangled) : NULL;
    *clear = !tangled;
    return resolved || !bounded;
}

bool wg_sweep_face(wg_work *w, wg_element_id face, const wg_vector *vector, wg_pulled *result) {
    wg_job *job = wg_work_job(w);
    WG_BODY *before = wg_body_retain(wg_work_body(w));
    uint32_t colour = 0, group = 0;
    wg_work_require(w, before && wg_element_paint(job, before, face, &colour, &group));
    if (wg_m_adjacent(w, WG_WHOLE_BODY, WG_OF_FACE, 0) == 2)
        return wg_sweep_lamina(w, vector, result);
    bool solid = false, clear = true;
    wg_work_require(w, wg_work_ok(w) && wg_body_is_solid(job, before, &solid));
    wg_compose_face_sweep(w, face, vector, &result->outline);
    result->body = wg_work_result(w);
    if (!result->body || (solid && !stands_clear(job, result->body, &clear)))
        return false;
    result->is_solid = solid;
    return clear || replace(result, combine_with_sweep(job, before, colour, &result->outline, vector));
}

bool wg_sweep_clear_face(wg_work *w, wg_element_id face, const wg_vector *vector, wg_pulled *result) {
    wg_compose_face_sweep(w, face, vector, &result->outline);
    result->is_solid = true;
    return (result->body = wg_work_result(w));
}
