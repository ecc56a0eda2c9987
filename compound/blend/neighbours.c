/* A cutter that reaches beyond its own faces may bite a part that merely lies near. Such a bite is given
 * back. */
#include "compound/blend/plan.h"
#include "compound/csg_tree/sets.h"
#include "compound/shapes/rebuild.h"
#include "euler/store/attribute.h"
#include "euler/store/structure.h"

static bool is_on_chosen_edge(const wg_blend_plan *plan, wg_xyz point, wg_ids *edges) {
    const wg_ground *g = plan->ground;
    edges->count = 0;
    wg_edges_near(g, &point, 1, plan->tolerance, edges);
    for (size_t i = 0; i < edges->count; i++) {
        wg_id half = 2 * edges->at[i];
        wg_xyz away =
            wg_xyz_square_to(wg_xyz_minus(point, wg_half_origin(g, half)), wg_half_direction(g, half));
        if (plan->chosen[edges->at[i]] && wg_xyz_length(away) <= plan->tolerance)
            return true;
    }
    return false;
}

static wg_body *without_shells(wg_job *job, const wg_store *store, const wg_id *shell_of,
                               const bool *dropped) {
    WG_FREED wg_id *vertices = WG_NEW(wg_id, store->state.vertex_slots);
    wg_builder *builder = wg_builder_new();
    wg_ids cycle = {0};
    WG_EACH_VERTEX (v, store)
        if (!dropped[shell_of[wg_face_of(store, store->vertices[v].half)]])
            vertices[v] = wg_builder_vertex(builder, store, v);
    WG_EACH_FACE (f, store)
        if (!dropped[shell_of[f]])
            wg_rebuild_face(builder, store, f, vertices, &cycle);
    free(cycle.at);
    WG_BODY *closed = wg_assemble(job, builder, 0);
    return closed ? wg_self_union(job, closed, WG_FILL_POSITIVE, NULL) : NULL;
}

/* The shells of what the cutter takes that touch no chosen edge. */
static wg_body *stray_bites(const wg_blend_plan *plan, const wg_store *bites) {
    WG_FREED wg_id *shell_of = WG_NEW(wg_id, bites->state.face_slots);

    WG_EXACT *exact = wg_exact_new();
    wg_ids shells = {0}, work = {0};
    wg_find_shells(bites, &shells, shell_of);
    WG_FREED bool *own = WG_NEW_ZEROED(bool, shells.count);
    size_t strays = shells.count;
    WG_EACH_VERTEX (v, bites) {
        wg_id shell = shell_of[wg_face_of(bites, bites->vertices[v].half)];
        wg_xyz at;
        if (own[shell])
            continue;
        wg_point_round(exact, wg_point_of(bites, v), at.at);
        strays -= own[shell] = is_on_chosen_edge(plan, at, &work);
    }
    WG_FREE_EACH(shells.at, work.at);
    return strays ? without_shells(plan->job, bites, shell_of, own) : wg_body_empty();
}

wg_body *wg_spare_neighbours(const wg_blend_plan *plan, wg_body *body, wg_body *cutter) {
    if (!cutter)
        return NULL;
    WG_BODY *whole = cutter;
    WG_BODY *bites = wg_combine_pieces(plan->job, WG_INTERSECT, whole, body);
    const wg_store *store = bites ? wg_body_store(plan->job, bites) : NULL;
    WG_BODY *strays = store ? stray_bites(plan, store) : NULL;
    return strays ? wg_combine_pieces(plan->job, WG_SUBTRACT, whole, strays) : NULL;
}

typedef struct {
    wg_xyz hub;
    double volume, area;
    bool blended;
} bulk;

wg_body *wg_sweep_up(const wg_blend_plan *plan, wg_body *blended) {
    WG_BODY *whole = blended;
    const wg_store *store = whole ? wg_body_store(plan->job, whole) : NULL;
    if (!store)
        return NULL;
    WG_FREED wg_id *shell_of = WG_NEW(wg_id, store->state.face_slots);
    wg_ids shells = {0};
    wg_find_shells(store, &shells, shell_of);
    WG_FREED wg_id *firsts = shells.at;
    if (shells.count <= wg_count_shells(plan->ground->store))
        return wg_body_retain(whole);
    WG_FREED bulk *bulks = WG_NEW_ZEROED(bulk, shells.count);
    WG_FREED bool *dropped = WG_NEW(bool, shells.count);
    WG_EACH_FACE (f, store) {
        bulk *b = &bulks[shell_of[f]];
        wg_xyz area = wg_face_area_vector(store, f);
        wg_xyz at = wg_xyz_from(wg_half_start(store, store->loops[store->faces[f].outer].half)->approx);
        b->hub = firsts[shell_of[f]] == f ? at : b->hub;
        b->volume += wg_xyz_ahead(b->hub, at, area) / 3;
        b->area += wg_xyz_length(area);
        b->blended |= store->faces[f].paint.group >= plan->first_group;
    }
    bool any = false;
    for (size_t i = 0; i < shells.count; i++)
        any |= dropped[i] = fabs(bulks[i].volume) < 0.02 * plan->size * bulks[i].area &&
                            (bulks[i].blended || bulks[i].area < 1e-2 * plan->size * plan->size);
    WG_BODY *rest = any ? without_shells(plan->job, store, shell_of, dropped) : wg_body_retain(whole);
    return rest ? wg_body_dressed_as(rest, whole, false) : NULL;
}
