/* Chooses the edges of a solid and blends them, or finds the largest size that works. */
#include "compound/blend/limit.h"
#include "compound/blend/plan.h"
#include "compound/csg_tree/sets.h"
#include "euler/store/edit.h"
#include "euler/verify/verify.h"

static bool in_one_group(const wg_store *store, wg_id edge) {
    uint32_t group = store->faces[wg_face_of(store, 2 * edge)].paint.group;
    return group && group == store->faces[wg_face_of(store, 2 * edge + 1)].paint.group;
}

/* A facet stands for its whole surface. */
static bool choose_round_faces(const wg_ground *g, const wg_ids *faces, bool *chosen) {
    WG_FREED wg_id *surfaces = wg_find_surfaces(g);
    WG_FREED bool *named = WG_NEW_ZEROED(bool, g->store->state.face_slots);
    bool any = false;
    for (size_t i = 0; i < faces->count; i++)
        named[surfaces[faces->at[i]]] = true;
    WG_EACH_EDGE (e, g->store)
        any |= chosen[e] = g->convexity[e] && (named[surfaces[wg_face_of(g->store, 2 * e)]] ||
                                               named[surfaces[wg_face_of(g->store, 2 * e + 1)]]);
    return any;
}

/* If the user names only edges that were guessed to be smooth, the guess was wrong. */
static bool choose_edges(wg_ground *g, const wg_blend *blend, bool insist, bool *chosen) {
    const wg_ids *named = blend->edges;
    bool any = blend->faces && blend->faces->count && choose_round_faces(g, blend->faces, chosen);
    WG_EACH_EDGE (e, g->store)
        any |= chosen[e] |= !named && g->convexity[e] && !in_one_group(g->store, e);
    for (size_t i = 0; named && i < named->count; i++)
        any |= chosen[named->at[i]] = g->convexity[named->at[i]];
    if (any || !insist)
        return any;
    for (size_t i = 0; named && i < named->count; i++) {
        wg_id e = named->at[i];
        if (!in_one_group(g->store, e))
            any |= chosen[e] = (g->convexity[e] = wg_ground_fold(g, e));
    }
    return any;
}

typedef struct {
    wg_blend_plan *plan;
    wg_body *body;
    bool wholly;   /* a plan that is sound is not enough, since it may leave nothing of the body */
    wg_id culprit; /* at the last size that was refused */
} sizing;

static wg_verdict try_size(void *context, double size) {
    sizing *s = context;
    bool planned = wg_plan_joints(s->plan, s->body, size, "finding the largest size");
    WG_NUMBER exact = {0};
    wg_number_set_double(&exact, size);
    WG_BODY *result = planned && s->wholly      ? wg_carry_out(s->plan, s->body, exact)
                      : s->plan->disputes.count ? wg_blend_in_turns(s->plan, s->body, exact)
                                                : NULL;
    if (result || (planned && !s->wholly))
        return WG_TAKES_SIZE;
    s->culprit = s->plan->culprit;
    return s->culprit == WG_NONE ? WG_TRIAL_FAILED : WG_REFUSES_SIZE;
}

static wg_body *blend_chosen(wg_blend_plan *plan, wg_body *solid, wg_blend_limit *limit) {
    double size = wg_number_to_double(plan->blend->size);
    wg_extent extent = WG_NO_EXTENT;
    WG_EACH_VERTEX (v, plan->ground->store)
        wg_extent_include(&extent, plan->ground->positions[v]);
    double span = wg_xyz_apart(extent.lo, extent.hi);
    if (!(span < 1e30 && span > 1e-30) || size < 64 * plan->ground->noise) {
        wg_fail(plan->job, "the size is too small to place on this body, or the body's own size is extreme");
        wg_hint(plan->job, "it takes sizes from %.2g", 70 * plan->ground->noise);
        return NULL;
    }
    bool planned = wg_plan_joints(plan, solid, wg_least(size, 1e7 * span), "planning blends");
    wg_body *result = planned                ? wg_carry_out(plan, solid, plan->blend->size)
                      : plan->disputes.count ? wg_blend_in_turns(plan, solid, plan->blend->size)
                                             : NULL;
    if (result || plan->culprit == WG_NONE)
        return result;
    plan->tentative = !planned;
    sizing search = {plan, solid, planned, plan->culprit};
    limit->largest = wg_find_largest(plan->size, 64 * plan->ground->noise, try_size, &search);
    limit->element = search.culprit;
    return NULL;
}

wg_body *wg_blend_solid(wg_job *job, wg_body *solid, const wg_blend *blend, bool named,
                        wg_blend_limit *limit) {
    const wg_store *given = wg_require_solid(job, solid) ? wg_body_planar(job, solid) : NULL;
    if (!given)
        return NULL;
    /* A set operation on the solid may take its store over. */
    wg_store *store = wg_store_copy(given);
    WG_FREED bool *chosen = WG_NEW_ZEROED(bool, store->state.edge_slots);
    wg_ground ground;
    wg_ground_begin(&ground, store);
    wg_smooth_stubs(&ground, wg_number_to_double(blend->size));
    wg_body *result = NULL;
    if (choose_edges(&ground, blend, named, chosen)) {
        WG_BLEND_PLAN plan;
        wg_rules rules = wg_take_literally(job);
        result = wg_plan_begin(&plan, job, &ground, blend, chosen) ? blend_chosen(&plan, solid, limit) : NULL;
        job->rules = rules;
    } else if (named && (blend->edges->count || (blend->faces && blend->faces->count))) {
        wg_fail(job, "there is nothing sharp there to blend");
    } else {
        result = wg_body_retain(solid);
    }
    wg_ground_clear(&ground);
    wg_store_free(store);
    return result;
}
