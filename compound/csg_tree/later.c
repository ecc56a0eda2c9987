#include "compound/csg_tree/later.h"

#include "euler/base/side_job.h"
#include "euler/store/derive.h"
#include "euler/store/edit.h"

const wg_store *wg_unmoved_store(wg_job *job, wg_version *version) {
    const wg_plan *plan = wg_version_plan(version);
    return wg_version_store(job, wg_plan_is_move(plan) ? plan->operands[0] : version);
}

/* An operand that has been edited since then comes back as a copy, which disturbs no other. */
static void make_operands_live(wg_job *job, const wg_plan *plan) {
    for (size_t i = 0; i < plan->count; i++)
        wg_unmoved_store(job, plan->operands[i]);
}

/* It only reads the versions. Moved operands last no longer than the work on them. */
static wg_store *make(wg_job *job, const wg_plan *plan) {
    WG_FREED const wg_store **stores = WG_NEW(const wg_store *, plan->count);
    WG_FREED wg_store **moved = WG_NEW_ZEROED(wg_store *, plan->count);
    WG_EXACT *exact = wg_exact_new();
    for (size_t i = 0; i < plan->count; i++) {
        const wg_plan *move = wg_version_plan(plan->operands[i]);
        stores[i] = wg_version_live_store(move ? move->operands[0] : plan->operands[i]);
        if (move)
            stores[i] = moved[i] = wg_store_moved(exact, stores[i], move->map);
    }
    wg_job own = wg_side_job(job);
    own.rules = plan->literal ? WG_RULES_LITERAL : WG_RULES_CURRENT;
    wg_store *made = plan->make(&own, stores, plan->count);
    for (size_t i = 0; i < plan->count; i++)
        wg_store_free(moved[i]);
    for (wg_id f = 0; made && plan->colour && f < made->state.face_slots; f++)
        made->faces[f].paint.colour = plan->colour;
    if (!made && !omp_in_parallel())
        wg_fail_as(job, &own);
    return made;
}

static wg_version *make_alone(wg_job *job, const wg_plan *plan) {
    make_operands_live(job, plan);
    wg_store *made = make(job, plan);
    return made ? wg_version_of(made) : NULL;
}

wg_body *wg_make_later(wg_job *job, wg_maker *maker, uint32_t facts, wg_body *const *operands, size_t count) {
    WG_FREED wg_version **versions = WG_NEW(wg_version *, count);
    for (size_t i = 0; i < count; i++)
        if (!wg_unmoved_store(job, versions[i] = wg_body_version(operands[i])))
            return NULL;
    wg_plan *plan = wg_plan_new(versions, count);
    plan->carry_out = make_alone;
    plan->make = maker;
    plan->facts = facts;
    plan->weight = count;
    plan->literal = job->rules != WG_RULES_CURRENT;
    plan->absorbed = true; /* so that the planner takes it as a leaf */
    return wg_body_of(wg_version_deferred(plan));
}

void wg_make_together(wg_job *job, const wg_versions *waiting) {
    if (waiting->count < 2)
        return;
    for (size_t i = 0; i < waiting->count; i++)
        make_operands_live(job, wg_version_plan(waiting->at[i]));
    WG_FREED wg_store **made = WG_NEW_ZEROED(wg_store *, waiting->count);
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < waiting->count; i++)
        if (!wg_stop_wanted(job))
            made[i] = make(job, wg_version_plan(waiting->at[i]));
    for (size_t i = 0; i < waiting->count; i++)
        if (made[i])
            wg_version_fulfil(waiting->at[i], made[i]);
}
