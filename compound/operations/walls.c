#include "compound/operations/walls.h"

#include "compound/csg_tree/sets.h"
#include "compound/operations/curves.h"
#include "compound/operations/edge_arcs.h"
#include "compound/operations/flat.h"
#include "compound/shapes/extrude.h"
#include "euler/base/sort.h"
#include "euler/store/attribute.h"
#include "euler/store/eop_p.h"
#include "euler/store/paint.h"

/* The walls between colours lie back to back, until they are resolved. */
static wg_body *upright_prism(wg_job *job, const wg_region *base) {
    WG_BODY *prism = wg_prism_on(job, base);
    return prism && wg_region_has_several_colours(base) ? wg_self_union(job, prism, WG_FILL_POSITIVE, NULL)
                                                        : wg_body_retain(prism);
}

wg_body *wg_lamina_prism(wg_job *job, wg_body *lamina, const wg_vector *vector) {
    WG_AFFINE flatten = {0};
    WG_AFFINE map = {0};
    WG_REGION base = {0};
    WG_NUMBER determinant = {0};
    if (!wg_lay_lamina_flat(job, lamina, &flatten, &base))
        return NULL;
    wg_affine_invert(&map, &flatten);
    for (int k = 0; k < 3; k++)
        wg_number_set(&map.row[k].z, vector->at[k]);
    wg_affine_determinant(&determinant, &map);
    if (!wg_number_sign(determinant)) {
        wg_fail(job, "the lamina lies along the sweep, so the prism has no volume");
        wg_hint(job, "SWEEP takes any direction");
        return NULL;
    }
    WG_BODY *upright = upright_prism(job, &base);
    WG_BODY *prism = upright ? wg_body_transform(job, upright, &map) : NULL;
    WG_BODY *minimal = prism ? wg_combine(job, WG_UNION, &prism, 1) : NULL;
    return minimal ? wg_body_dressed_as(minimal, lamina, false) : NULL;
}

/* Whether the wall on this half rises along the arc's axis. */
static bool rises_along(const wg_store *s, wg_id half, const wg_surface *arc) {
    wg_xyz rise = wg_xyz_minus(wg_xyz_from(wg_half_end(s, wg_next(s, half))->approx),
                               wg_xyz_from(wg_half_end(s, half)->approx));
    return wg_xyz_length(wg_xyz_cross(arc->axis, rise)) <= 1e-9 * wg_xyz_length(rise);
}

static bool paint_walls(wg_job *job, wg_body **body, const wg_rims *rims, const wg_map *groups) {
    for (const wg_rim *rim = rims->list.at; rim && rim < rims->list.at + rims->list.count; rim++) {
        const wg_store *s = wg_body_numbered(job, *body);
        wg_id half = 2 * rim->edge + (wg_face_of(s, 2 * rim->edge) < rims->first_wall),
              wall = wg_face_of(s, half);
        wg_paint paint = s->faces[wall].paint;
        paint.group = (uint32_t)wg_map_find(groups, rim->tag)->number;
        paint.surface = rises_along(s, half, &rim->arc) ? &rim->arc : NULL;
        if (!wg_p_paint(job, body, wall, paint))
            return false;
    }
    return true;
}

wg_body *wg_smooth_rims(wg_job *job, wg_body *swept, const wg_rims *rims) {
    WG_BODY *body = wg_body_retain(swept);
    const wg_store *s = wg_body_numbered(job, body);
    if (!s)
        return NULL;
    uint32_t facts = wg_body_facts(body);
    wg_fresh_groups supply = wg_fresh_groups_of(s);
    WG_MAP groups = {0};
    for (size_t i = 0; i < rims->list.count; i++) {
        wg_map_entry *group = wg_map_enter(&groups, rims->list.at[i].tag);
        group->number = group->number ? group->number : wg_fresh_group(&supply);
    }
    wg_fresh_groups_clear(&supply);
    if (!paint_walls(job, &body, rims, &groups))
        return NULL;
    wg_body_learn(body, facts);
    return wg_body_retain(body);
}

static wg_rim rim_on(const wg_store *base, wg_id edge, uint32_t tag) {
    wg_rim rim = {.edge = edge, .tag = tag};
    return wg_edge_circle(base, edge, &rim.arc) ? rim : (wg_rim){.edge = edge, .tag = tag};
}

#define HAS_LOWER_EDGE(unused, a, b) ((void)(unused), (a)->edge < (b)->edge)
WG_DEFINE_SORT(sort_rims, wg_rim, int, HAS_LOWER_EDGE)

wg_rims wg_rims_of_face(const wg_store *numbered, wg_id face) {
    wg_rims rims = {.first_wall = numbered->state.face_slots};
    WG_EACH_LOOP_OF (l, numbered, face)
        WG_EACH_HALF_OF (h, numbered, l) {
            wg_id beside = wg_face_of(numbered, wg_twin(h));
            if (beside != face && numbered->faces[beside].paint.group)
                WG_PUSH(rims.list, rim_on(numbered, wg_edge_of(h), numbered->faces[beside].paint.group));
        }
    sort_rims(rims.list.at, rims.list.count, 0);
    return rims;
}

/* Without curves, an edge's tag is the group of the old face beside it. */
wg_body *wg_smooth_walls(wg_job *job, wg_body *swept, wg_body *base, uint32_t first_wall) {
    const wg_list *curves = wg_body_curves(base);
    const wg_store *base_store = wg_body_numbered(job, base),
                   *s = base_store ? wg_body_numbered(job, swept) : NULL;
    if (!s)
        return NULL;
    wg_pool *pool = wg_pool_new();
    WG_FREED const wg_surface **arcs = wg_body_arcs(base, base_store, pool);
    wg_rims rims = {.first_wall = first_wall};
    WG_EACH_EDGE (e, s) {
        wg_id left = wg_face_of(s, 2 * e), right = wg_face_of(s, 2 * e + 1);
        wg_id old = left < right ? left : right, wall = left ^ right ^ old;
        uint32_t tag = curves ? wg_curve_of_edge(curves, e) : s->faces[old].paint.group;
        if (!tag || e >= base_store->state.edge_slots || old >= first_wall || wall < first_wall)
            continue;
        wg_rim rim = arcs || curves ? (wg_rim){e, tag, arcs && arcs[e] ? *arcs[e] : (wg_surface){0}}
                                    : rim_on(base_store, e, tag);
        WG_PUSH(rims.list, rim);
    }
    wg_pool_release(pool);
    wg_body *smooth = wg_smooth_rims(job, swept, &rims);
    free(rims.list.at);
    return smooth;
}

wg_body *wg_smooth_pulled_walls(wg_job *job, wg_body *swept, wg_body *before) {
    const wg_store *s = wg_body_numbered(job, before);
    if (!s)
        return NULL;
    const wg_list *curves = wg_body_curves(before);
    return curves || s->state.last_group ? wg_smooth_walls(job, swept, before, s->state.face_slots)
                                         : wg_body_retain(swept);
}
