/* Makes a plan. */
#include "compound/blend/plan.h"

#include "euler/base/union_find.h"

static bool is_corner(const wg_blend_plan *plan, wg_id vertex) {
    WG_EACH_HALF_AT (h, plan->ground->store, vertex)
        if (plan->arms[h] != WG_NONE)
            return true;
    return false;
}

void wg_prepare_chains(wg_blend_plan *plan) {
    WG_FREED wg_id *networks = wg_union_find_new(plan->chains.count);
    wg_ids spokes = {0};
    for (wg_chain *chain = plan->chains.at; chain < plan->chains.at + plan->chains.count; chain++) {
        wg_id half = plan->halves.at[chain->first];
        chain->straight = chain->count == 1 && plan->ground->alone[wg_face_of(plan->ground->store, half)] &&
                          plan->ground->alone[wg_face_of(plan->ground->store, wg_twin(half))];
        chain->fineness = 1;
        wg_count_steps(plan, chain);
    }
    for (bool changed = true; changed;) {
        changed = false;
        WG_EACH_VERTEX (v, plan->ground->store) {
            if (!is_corner(plan, v))
                continue;
            wg_find_spokes(plan->ground, v, &spokes);
            changed |= wg_match_steps(plan, &spokes);
            wg_id last = WG_NONE;
            for (size_t i = 0; i < spokes.count; i++) {
                wg_id arm = plan->arms[spokes.at[i]];
                if (arm != WG_NONE && last != WG_NONE)
                    wg_union_find_join(networks, arm / 2, last / 2);
                last = arm == WG_NONE ? last : arm;
            }
        }
    }
    for (wg_id i = 0; i < plan->chains.count; i++)
        plan->chains.at[i].network = wg_union_find_find(networks, i);
    free(spokes.at);
}

static bool is_within_limits(const wg_blend_plan *plan) {
    double elements = 0;
    for (size_t i = 0; i < plan->chains.count; i++) {
        const wg_chain *chain = &plan->chains.at[i];
        elements +=
            4.0 * (double)chain->steps * (chain->count + (chain->closed ? 0 : (double)chain->steps / 2));
    }
    return wg_allow_elements(plan->job, elements);
}

bool wg_plan_at(wg_blend_plan *plan, wg_body *body, double size, const char *activity) {
    wg_skin_clear(&plan->skin);
    plan->skin.size = plan->size = size;
    plan->skin.rolled = wg_rolled_surface(plan->blend->round ? size : 0, plan->blend->sides);
    plan->ground->band = 2 * size;
    plan->tolerance = wg_ground_tolerance(plan->ground, size);
    uint32_t taken = plan->ground->store->state.last_group;
    plan->first_group = taken < UINT32_MAX / 2 ? taken + 1 : UINT32_MAX / 4;
    plan->last_group = plan->first_group + (uint32_t)plan->chains.count;
    plan->culprit = WG_NONE;
    plan->patches.count = plan->disputes.count = 0;
    bool good = true;
    for (size_t i = 0; good && i < plan->chains.count; i++) {
        plan->chains.at[i].ends[0].points.count = plan->chains.at[i].ends[1].points.count = 0;
        good = wg_proceed(plan->job, activity, 0.5 * (double)i / (double)plan->chains.count) &&
               wg_lay_track(plan, &plan->chains.at[i]);
    }
    wg_ids spokes = {0};
    WG_EACH_VERTEX (v, plan->ground->store)
        if (good && is_corner(plan, v)) {
            wg_find_spokes(plan->ground, v, &spokes);
            wg_add_corner(plan, &spokes);
            good = !wg_stop_wanted(plan->job) || wg_interrupt(plan->job);
        }
    free(spokes.at);
    /* A blend that its own faces cannot bear may yet roll on another, so the disputes are wanted anyway. */
    bool borne = true;
    for (wg_id i = 0; good && i < plan->chains.count; i++) {
        good = wg_proceed(plan->job, activity, 0.5 + 0.5 * i / (double)plan->chains.count);
        borne &= good && wg_add_spans(plan, body, i);
    }
    plan->culprit = wg_stop_wanted(plan->job) ? WG_NONE : plan->culprit;
    return good && wg_check_overlaps(plan) && borne;
}

bool wg_plan_begin(wg_blend_plan *plan, wg_job *job, wg_ground *ground, const wg_blend *blend, bool *chosen) {
    *plan = (wg_blend_plan){job,
                            ground,
                            blend,
                            chosen,
                            .junctions = WG_NEW_ZEROED(wg_junction, ground->store->state.vertex_slots),
                            .skin = {.ground = ground},
                            .culprit = WG_NONE};
    wg_find_chains(plan, chosen);
    if (!ground->sheets)
        wg_ground_survey(ground, chosen);
    wg_prepare_chains(plan);
    return is_within_limits(plan);
}

void wg_plan_clear(wg_blend_plan *plan) {
    for (wg_chain *chain = plan->chains.at; chain < plan->chains.at + plan->chains.count; chain++)
        WG_FREE_EACH(chain->ends[0].points.at, chain->ends[1].points.at, chain->track.at);
    WG_FREE_EACH(plan->chains.at, plan->halves.at, plan->arms, plan->junctions, plan->patches.at,
                 plan->disputes.at);
    wg_skin_clear(&plan->skin);
}
