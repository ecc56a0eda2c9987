#include "compound/operations/cut.h"

#include "compound/operations/operations.h"
#include "compound/operations/sheet.h"
#include "euler/measure/measure.h"
#include "euler/measure/verify.h"

/* A cut shows the body's colour if it has just one. */
static wg_paint paint_of_cut(const wg_store *s) {
    wg_paint paint = {0};
    bool first = true;
    WG_EACH_FACE (f, s) {
        if (!first && s->faces[f].paint.colour != paint.colour)
            return (wg_paint){0};
        paint.colour = s->faces[f].paint.colour;
        first = false;
    }
    return paint;
}

/* Whole numbers keep the arithmetic short. */
static void widen(wg_vector *lo, wg_vector *hi) {
    for (int k = 0; k < 3; k++) {
        wg_number_floor(&lo->at[k], lo->at[k]);
        wg_number_floor(&hi->at[k], hi->at[k]);
        wg_number_subtract(&lo->at[k], lo->at[k], wg_integer(1));
        wg_number_add(&hi->at[k], hi->at[k], wg_integer(2));
    }
}

/* A convex block with one face in the plane, which holds all of the box that is behind the plane. */
static wg_body *block_behind(wg_job *job, const wg_flat *flat, wg_vector *lo, wg_vector *hi, wg_paint paint) {
    static const wg_id faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                      {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}};
    int axis = wg_flat_axis(flat), u = (axis + 1) % 3, v = (axis + 2) % 3;
    bool upward = wg_number_sign(flat->normal.at[axis]) > 0;
    wg_vector *corners = WG_NEW_ZEROED(wg_vector, 4);
    widen(lo, hi);
    for (int i = 0; i < 4; i++) {
        wg_number_set(&corners[i].at[u], (i & 1 ? hi : lo)->at[u]);
        wg_number_set(&corners[i].at[v], (i & 2 ? hi : lo)->at[v]);
        wg_flat_project(flat, &corners[i]);
        if (wg_number_compare(corners[i].at[axis], lo->at[axis]) < 0)
            wg_number_set(&lo->at[axis], corners[i].at[axis]);
        if (wg_number_compare(corners[i].at[axis], hi->at[axis]) > 0)
            wg_number_set(&hi->at[axis], corners[i].at[axis]);
    }
    widen(lo, hi);
    wg_builder *builder = wg_builder_new();
    WG_VECTOR corner = {0};
    for (int i = 0; i < 8; i++) {
        wg_vector_set(&corner, &corners[i % 4]);
        if ((i < 4) == upward)
            wg_number_set(&corner.at[axis], (upward ? lo : hi)->at[axis]);
        wg_builder_point(builder, &corner);
    }
    wg_vectors_free(corners, 4);
    for (size_t i = 0; i < WG_COUNT_OF(faces); i++)
        wg_builder_face(builder, faces[i], 4, paint);
    return wg_assemble(job, builder, WG_SOUND | WG_CONVEX);
}

static wg_body *half_space_for(wg_job *job, wg_body *material, const wg_flat *flat) {
    const wg_store *store = wg_body_store(job, material);
    if (!store)
        return NULL;
    if (store->state.facts & WG_UNBOUNDED) {
        wg_fail(job, "the body is unbounded, so the cut would be a face without end");
        wg_hint(job, "INTERSECT it with a box first");
        return NULL;
    }
    if (!store->state.face_count)
        return wg_body_empty();
    wg_paint paint = paint_of_cut(store);
    WG_VECTOR lo = {0};
    WG_VECTOR hi = {0};
    return wg_body_bounds(job, material, &lo, &hi) ? block_behind(job, flat, &lo, &hi, paint) : NULL;
}

bool wg_split(wg_job *job, wg_body *solid, const wg_flat *flat, wg_body **behind, wg_body **front) {
    WG_BODY *material = wg_body_material(solid);
    WG_BODY *block = half_space_for(job, material, flat);
    *behind = block ? wg_combine_two(job, WG_INTERSECT, material, block) : NULL;
    if (front)
        *front = *behind ? wg_combine_two(job, WG_SUBTRACT, material, block) : NULL;
    return *behind && (!front || *front);
}

typedef wg_body *part_operation(wg_job *job, wg_body *part, const wg_flat *flat);

static wg_body *on_both_parts(wg_job *job, wg_body *solid, const wg_flat *flat, part_operation *operation) {
    if (!wg_require_solid(job, solid))
        return NULL;
    WG_BODY *material = wg_body_material(solid);
    WG_BODY *new_material = operation(job, material, flat);
    if (!new_material || !wg_body_has_anti(solid))
        return new_material ? wg_body_retain(new_material) : NULL;
    WG_BODY *anti = wg_body_anti(solid);
    WG_BODY *new_anti = operation(job, anti, flat);
    return wg_join_parts(job, new_material, new_anti);
}

static wg_body *cut_part(wg_job *job, wg_body *part, const wg_flat *flat) {
    wg_body *behind = NULL;
    wg_split(job, part, flat, &behind, NULL);
    return behind;
}

/* The lamina's slab is cut by the plane that meets the lamina in the same line, but runs along the lift. */
static wg_body *cut_sheet(wg_job *job, wg_body *sheet, const wg_flat *own, const wg_flat *knife) {
    int axis = wg_flat_axis(own);
    WG_NUMBER tilt = {0};
    WG_FLAT upright = {0};
    wg_number_divide(&tilt, knife->normal.at[axis], own->normal.at[axis]);
    wg_vector_scale(&upright.normal, &own->normal, tilt);
    wg_vector_subtract(&upright.normal, &knife->normal, &upright.normal);
    wg_number_multiply(&upright.offset, own->offset, tilt);
    wg_number_subtract(&upright.offset, knife->offset, upright.offset);
    WG_BODY *slab = wg_sheet_thicken(job, sheet, own);
    WG_BODY *kept = NULL;
    if (slab && wg_flat_is_set(&upright))
        kept = cut_part(job, slab, &upright);
    else if (slab)
        kept = wg_number_sign(upright.offset) > 0 ? wg_body_empty() : wg_body_retain(slab);
    return wg_sheet_thin(job, kept, own, sheet);
}

wg_body *wg_cut(wg_job *job, wg_body *body, const wg_vector *point, const wg_vector *normal) {
    WG_FLAT knife = {0};
    WG_FLAT own = {0};
    wg_flat_through(&knife, point, normal);
    if (!wg_sheet_plane(job, body, &own))
        return NULL;
    return wg_flat_is_set(&own) ? cut_sheet(job, body, &own, &knife)
                                : on_both_parts(job, body, &knife, cut_part);
}

/* The section is the cut face of what lies behind, and the faces that the rest has in the plane anyway. */
static wg_body *sweep_section(wg_job *job, wg_slab *slab, wg_body *solid, wg_body *behind) {
    bool added =
        wg_slab_add(job, slab, behind, WG_FRONT_FACES) && wg_slab_add(job, slab, solid, WG_BACK_FACES);
    return added ? wg_slab_finish(job, slab) : NULL;
}

wg_body *wg_section(wg_job *job, wg_body *solid, const wg_vector *point, const wg_vector *normal) {
    WG_FLAT flat = {0};
    wg_flat_through(&flat, point, normal);
    wg_vector lift = wg_flat_lift(&flat);
    WG_BODY *behind = wg_require_solid(job, solid) ? cut_part(job, solid, &flat) : NULL;
    WG_BODY *slab =
        behind ? sweep_section(job, &(wg_slab){.flat = &flat, .lift = &lift}, solid, behind) : NULL;
    return wg_sheet_thin(job, slab, &flat, solid);
}

static wg_body *stretch_bounded(wg_job *job, wg_body *part, const wg_flat *flat) {
    WG_BODY *near = NULL;
    WG_BODY *far = NULL;
    if (!wg_split(job, part, flat, &near, &far))
        return NULL;
    WG_AFFINE shift = {0};
    wg_affine_translation(&shift, &flat->normal);
    wg_slab slab = {.flat = flat, .lift = &flat->normal, .borrows_paint = true};
    WG_BODY *filling = sweep_section(job, &slab, part, near);
    WG_BODY *moved = filling ? wg_body_transform(job, far, &shift) : NULL;
    return moved ? wg_combine(job, WG_UNION, (wg_body *[]){near, moved, filling}, 3) : NULL;
}

/* An unbounded solid is stretched by stretching its hollows. */
static wg_body *stretch_part(wg_job *job, wg_body *part, const wg_flat *flat) {
    bool bounded = false;
    if (!wg_body_is_bounded(job, part, &bounded))
        return NULL;
    if (bounded)
        return stretch_bounded(job, part, flat);
    WG_BODY *hollows = wg_complement(job, part);
    WG_BODY *stretched = hollows ? stretch_bounded(job, hollows, flat) : NULL;
    return stretched ? wg_complement(job, stretched) : NULL;
}

wg_body *wg_stretch(wg_job *job, wg_body *solid, const wg_vector *point, const wg_vector *vector) {
    WG_FLAT flat = {0};
    wg_flat_through(&flat, point, vector);
    WG_BODY *stretched = on_both_parts(job, solid, &flat, stretch_part);
    if (!stretched || !wg_body_has_anti(stretched))
        return stretched ? wg_body_retain(stretched) : NULL;
    /* Where the two parts met in the plane, both have filled the gap. A union leaves it to the material. */
    return wg_operate(job, WG_UNION, (wg_body *[]){stretched}, 1, NULL);
}
