/*
 * Carries out a plan, and looks at the result. In a very narrow corner a joint may have folded, or run into
 * itself. That corner then gets its next kind of joint, and all is done again. One that is flawed with every
 * kind keeps the best.
 */
#include "compound/blend/plan.h"
#include "compound/blend/slivers.h"
#include "euler/base/map.h"
#include "euler/store/structure.h"

static wg_xyz normal_beside(const wg_store *store, wg_id half) {
    wg_id face = wg_face_of(store, half);
    return wg_xyz_times(wg_xyz_unit(wg_xyz_from(store->faces[face].plane->approx)), wg_outward(store, face));
}

/* That at an end of the chain, if the place is within its reach and this much more; or NULL. */
static wg_junction *junction_of_chain(const wg_blend_plan *plan, wg_id index, wg_xyz at, double margin) {
    const wg_chain *chain = &plan->chains.at[index];
    const wg_ground *g = plan->ground;
    wg_id ends[2] = {wg_origin(g->store, wg_half_of_chain(plan, chain, 0)),
                     wg_target(g->store, wg_half_of_chain(plan, chain, chain->count - 1))};
    wg_id nearer = ends[wg_xyz_apart(at, g->positions[ends[1]]) < wg_xyz_apart(at, g->positions[ends[0]])];
    wg_junction *own = &plan->junctions[nearer];
    return own->group && wg_xyz_apart(at, g->positions[nearer]) < own->reach + margin ? own : NULL;
}

/* The junction that a face of this group has to answer for at this place, or NULL. */
static wg_junction *junction_at(const wg_blend_plan *plan, const wg_map *vertices, uint32_t group,
                                wg_xyz at) {
    const wg_map_entry *own = wg_map_find(vertices, group);
    if (own || group < plan->first_group || group - plan->first_group >= plan->chains.count)
        return own ? &plan->junctions[own->number] : NULL;
    return junction_of_chain(plan, group - plan->first_group, at, plan->size);
}

/* Returns the cost of all steep edges, whoever is to blame. */
static double charge_flaws(const wg_blend_plan *plan, const wg_store *result) {
    double cosine = wg_cosine_of_degrees(wg_bearable_bend(plan) + 16);
    double total = 0;
    WG_MAP vertices = {0}; /* by group */
    WG_EACH_VERTEX (v, plan->ground->store)
        if (plan->junctions[v].group)
            wg_map_enter(&vertices, plan->junctions[v].group)->number = v;
    for (wg_id h = 0; vertices.entries.count && h < 2 * result->state.edge_slots; h++) {
        if (!wg_edge_lives(result, wg_edge_of(h)))
            continue;
        double lack = cosine - wg_xyz_dot(normal_beside(result, h), normal_beside(result, wg_twin(h)));
        uint32_t group = result->faces[wg_face_of(result, h)].paint.group;
        wg_junction *own = NULL;
        for (wg_id end = 0; end < 2 && lack > 0 && !own; end++)
            own = junction_at(plan, &vertices, group, wg_xyz_from(wg_half_start(result, h ^ end)->approx));
        /* In whole steps, so that the order of the edges does not matter. */
        double cost = lack > 0 ? ceil(1000 * lack * lack) : 0;
        total += cost;
        if (own)
            own->flaws += cost;
    }
    return total;
}

/* Moves each flawed junction on to its next joint, and at last back to its best. False if none moved. */
static bool change_joints(const wg_blend_plan *plan) {
    bool changed = false;
    WG_EACH_VERTEX (v, plan->ground->store) {
        wg_junction *own = &plan->junctions[v];
        if (!own->settled && (own->joint == WG_PLAIN_JOINT || own->flaws < own->least)) {
            own->best = own->joint;
            own->least = own->flaws;
        }
        if (!own->settled && own->flaws > 0) {
            own->next = own->next > own->joint ? own->next : own->joint + 1;
            own->settled = own->next == WG_JOINT_COUNT;
            own->joint = own->settled ? own->best : own->next;
            changed = true;
        }
        own->flaws = 0;
    }
    return changed;
}

/* That at which both chains end, if the dispute is near it and it has another joint to try; or NULL. */
static wg_junction *junction_in_dispute(const wg_blend_plan *plan, const wg_dispute *d) {
    wg_junction *own[2];
    for (int k = 0; k < 2; k++)
        own[k] = junction_of_chain(plan, d->chains[k], d->at, 3 * plan->size);
    return own[0] && own[0] == own[1] && own[0]->next < WG_JOINT_COUNT ? own[0] : NULL;
}

bool wg_plan_joints(wg_blend_plan *plan, wg_body *body, double size, const char *activity) {
    size_t bytes = plan->ground->store->state.vertex_slots * sizeof(wg_junction);
    memset(plan->junctions, 0, bytes);
    wg_prepare_chains(plan);
    for (int round = 0; !wg_plan_at(plan, body, size, activity); round++) {
        bool local = plan->disputes.count > 0;
        for (size_t i = 0; i < plan->disputes.count; i++) {
            wg_junction *own = junction_in_dispute(plan, &plan->disputes.at[i]);
            local &= own != NULL;
            if (own) {
                own->joint = own->best = own->next;
                own->least = INFINITY;
            }
        }
        if (!local)
            memset(plan->junctions, 0, bytes);
        wg_prepare_chains(plan);
        if (!local)
            return round && plan->culprit != WG_NONE && wg_plan_at(plan, body, size, activity);
    }
    return true;
}

/* A joint that does not fit counts as flawed beyond measure. */
static bool plan_again(wg_blend_plan *plan, wg_body *body) {
    for (;;) {
        wg_prepare_chains(plan);
        if (wg_plan_at(plan, body, plan->size, "mending corners"))
            return true;
        WG_EACH_VERTEX (v, plan->ground->store)
            if (plan->junctions[v].joint != plan->junctions[v].best)
                plan->junctions[v].flaws = INFINITY;
        if (plan->culprit == WG_NONE || !change_joints(plan))
            return false;
    }
}

static wg_body *attempt(wg_blend_plan *plan, wg_body *body, wg_number size) {
    wg_body *result = wg_iron_fronts(plan) ? wg_apply_skin(plan, body, size) : NULL;
    const wg_store *store = result ? wg_body_store(plan->job, result) : NULL;
    bool has_more = store && wg_count_shells(store) > wg_count_shells(plan->ground->store);
    return has_more ? wg_without_slivers(plan->job, result, plan->size, plan->first_group) : result;
}

wg_body *wg_carry_out(wg_blend_plan *plan, wg_body *body, wg_number size) {
    WG_BODY *best = NULL;
    for (double least = INFINITY;;) {
        WG_BODY *result = attempt(plan, body, size);
        const wg_store *store = result ? wg_body_store(plan->job, result) : NULL;
        if (store && !store->state.face_count)
            plan->culprit = wg_edge_of(plan->halves.at[0]);
        if (!store || !store->state.face_count)
            return NULL;
        double cost = charge_flaws(plan, store);
        if (cost < least) {
            least = cost;
            wg_body_release(best);
            best = wg_body_retain(result);
        }
        if (!change_joints(plan))
            return wg_body_retain(best);
        if (!plan_again(plan, body))
            return plan->culprit == WG_NONE ? NULL : wg_body_retain(best);
    }
}
