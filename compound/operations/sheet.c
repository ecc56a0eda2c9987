#include "compound/operations/sheet.h"

#include "euler/exact/predicates.h"
#include "euler/store/attribute.h"

static wg_id first_face_with_area(const wg_store *s) {
    WG_EACH_FACE (f, s)
        if (s->faces[f].plane)
            return f;
    return WG_NONE;
}

bool wg_sheet_plane(wg_job *job, wg_body *body, wg_flat *flat) {
    wg_flat_clear(flat);
    if (wg_body_facts(body) & WG_SOLID)
        return true;
    const wg_store *s = wg_body_planar(job, body);
    if (!s)
        return false;
    wg_id face = first_face_with_area(s);
    if (face == WG_NONE || s->state.face_count < 2)
        return true;
    WG_EXACT *exact = wg_exact_new();
    WG_EACH_VERTEX (v, s)
        if (wg_side(exact, s->faces[face].plane, wg_point_of(s, v)))
            return true;
    wg_flat_of_face(flat, exact, s, face);
    return true;
}

wg_body *wg_sheet_thicken(wg_job *job, wg_body *sheet, const wg_flat *flat) {
    wg_vector lift = wg_flat_lift(flat);
    return wg_slab_of_faces(job, &(wg_sweeping){.flat = flat, .lift = &lift}, sheet);
}

wg_body *wg_sheet_thin(wg_job *job, wg_body *slab, const wg_flat *flat, const wg_body *model) {
    WG_BODY *sheet = slab ? wg_slab_footprint(job, slab, flat) : NULL;
    return sheet ? wg_body_dressed_as(sheet, model, false) : NULL;
}
