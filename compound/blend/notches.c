/*
 * A cut that runs under a step would leave a crack, and a fill that runs over a hole a lid. So the tool is
 * notched: the step's walls go on down to the blend, and the hole's go on up through it. In a plane, set
 * operations find the outline of what is in the way. For other sheets, see walls.c.
 */
#include "compound/blend/plan.h"
#include "compound/blend/prisms.h"
#include "compound/csg_tree/sets.h"
#include "compound/operations/lamina.h"
#include "euler/base/map.h"

static bool can_be_notched(const wg_blend_plan *plan, const wg_skin_face *back, int convexity) {
    return plan->chains.at[back->chain].convexity == convexity && !back->in_patch &&
           plan->ground->planar[back->face] && wg_back_is_exact(&plan->skin, back) &&
           wg_back_has_area(&plan->skin, back);
}

/* What stands on the backs that lie on one face, as a prism down through the cutter; or the like for a
 * filler. */
typedef struct {
    wg_body *layer; /* thin, on the side of the face that is away from the tool */
    wg_equation plane;
    wg_vector depth;
} notch;

static bool plan_notch(const wg_blend_plan *plan, const wg_skin_values *values, const wg_ids *backs,
                       int convexity, notch *made) {
    const wg_ground *g = plan->ground;
    wg_id face = plan->skin.laid.at[backs->at[0]].face;
    WG_EXACT *exact = wg_exact_new();
    WG_VECTOR rise = {0};
    WG_FREED wg_point *corners = WG_NEW(wg_point, 3 * backs->count);
    WG_FREED bool *chains = WG_NEW_ZEROED(bool, plan->chains.count);
    wg_xyz away = wg_xyz_times(g->normals[face], convexity);
    wg_xyz on = wg_skin_at(&plan->skin, plan->skin.laid.at[backs->at[0]].corners[0]);
    for (size_t i = 0; i < backs->count; i++) {
        const wg_skin_face *back = &plan->skin.laid.at[backs->at[i]];
        wg_xyz c[3];
        wg_corners_of_back(&plan->skin, back, c);
        bool turned = wg_xyz_dot(wg_xyz_normal(c[0], c[1], c[2]), away) < 0;
        for (size_t k = 0; k < 3; k++)
            corners[3 * i + k] = values->points.at[values->of[back->corners[turned ? 2 - k : k]]];
        chains[back->chain] = true;
    }
    double depth = 0;
    for (size_t i = 0; i < plan->skin.fronts.count; i++)
        for (int k = 0; k < 3 && chains[plan->skin.fronts.at[i].chain]; k++)
            depth = wg_most(
                depth, wg_xyz_ahead(wg_skin_at(&plan->skin, plan->skin.fronts.at[i].corners[k]), on, away));
    wg_equation_of_face(&made->plane, exact, g->store, face);
    wg_vector_along_normal(&rise, &made->plane.normal, convexity * plan->size / 64);
    wg_vector_along_normal(&made->depth, &made->plane.normal, -convexity * 1.0625 * depth);
    made->layer = wg_prisms_on_triangles(plan->job, corners, backs->count, &rise);
    return made->layer;
}

static wg_body *cut_notch(wg_job *job, wg_body *body, const notch *n, int convexity) {
    WG_BODY *beyond = wg_combine_pieces(job, convexity > 0 ? WG_INTERSECT : WG_SUBTRACT, n->layer, body);
    const wg_store *store = beyond ? wg_body_planar(job, beyond) : NULL;
    if (!store)
        return NULL;
    wg_ids faces = {0};
    wg_find_faces_in(job, store, &n->plane, -convexity, &faces);
    WG_FREED wg_paint *walls = WG_NEW_ZEROED(wg_paint, store->state.edge_slots);
    for (size_t i = 0; i < faces.count; i++)
        WG_EACH_LOOP_OF (loop, store, faces.at[i])
            WG_EACH_HALF_OF (h, store, loop)
                walls[wg_edge_of(h)] = store->faces[wg_face_of(store, wg_twin(h))].paint;
    wg_body *prisms = wg_prisms_on_faces(job, store, &faces, &n->depth, walls);
    free(faces.at);
    return prisms;
}

bool wg_find_notches(const wg_blend_plan *plan, const wg_skin_values *values, wg_body *body, int convexity,
                     wg_body_list *notches) {
    const wg_skin_faces *backs = &plan->skin.laid;
    const wg_ground *g = plan->ground;
    WG_MAP obstructed = {0}; /* by face and chain */
    wg_ids found = {0};
    for (size_t i = 0; i < plan->skin.backs.count; i++) {
        const wg_skin_face *back = &plan->skin.backs.at[i];
        found.count = 0;
        if (plan->chains.at[back->chain].convexity == convexity && !back->in_patch)
            wg_find_covered(plan, back, &found);
        for (size_t k = 0; k < found.count; k++)
            if (g->convexity[wg_edge_of(found.at[k])] == -convexity)
                wg_map_enter(&obstructed, (uint64_t)wg_face_of(g->store, found.at[k]) << 32 | back->chain);
    }
    bool good = true;
    for (size_t k = 0; good && k < obstructed.entries.count; k++) {
        found.count = 0;
        for (wg_id i = 0; i < backs->count; i++)
            if (((uint64_t)backs->at[i].face << 32 | backs->at[i].chain) == obstructed.entries.at[k].key &&
                can_be_notched(plan, &backs->at[i], convexity))
                WG_PUSH(found, i);
        notch n = {0};
        good = !found.count || (plan_notch(plan, values, &found, convexity, &n) &&
                                wg_body_list_add(notches, cut_notch(plan->job, body, &n, convexity)));
        wg_body_release(n.layer);
        wg_equation_clear(&n.plane);
        wg_vector_clear(&n.depth);
    }
    free(found.at);
    return good && wg_extend_walls(plan, convexity, notches);
}
