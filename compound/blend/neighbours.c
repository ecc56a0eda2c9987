/* A cutter that reaches beyond its own faces may bite a part that merely lies near. Such a bite is given
 * back. */
#include "compound/blend/plan.h"
#include "compound/blend/slivers.h"
#include "compound/csg_tree/sets.h"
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
    return strays ? wg_without_shells(plan->job, bites, shell_of, own) : wg_body_empty();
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
