/*
 * A convex blend and a concave one may want the same part of a face, as on a low step or a narrow ledge. Then
 * one of them waits, and its ball rolls on the other once that is made. The chains that it joins at its
 * corners wait with it, so that what is left for the second turn runs smoothly round the first's blends.
 */
#include "compound/blend/plan.h"
#include "euler/base/map.h"
#include "euler/store/edit.h"

enum { MOST_TURNS = 3 };
/* What it costs to put off one chain at a corner. An odd one would have to run out along a mitre. */
enum { AT_BALL = 1, AT_ODD = 100 };

typedef struct {
    wg_blend_plan *plan;
    bool *waits;   /* for each chain */
    bool *carries; /* a ball that waits will roll on its blend */
    wg_ids spokes;
} turns;

/* The arm that goes on from this one, which arrives with the sheet to be followed on `side`; or WG_NONE. */
static wg_id sequel_at(turns *t, wg_id arm, int *side, int *cost, wg_id *third) {
    const wg_blend_plan *plan = t->plan;
    const int *convexity = plan->ground->convexity;
    wg_find_spokes(plan->ground, wg_origin(plan->ground->store, arm), &t->spokes);
    size_t own = 0, count = t->spokes.count;
    while (t->spokes.at[own] != arm)
        own++;
    wg_id beside[2] = {t->spokes.at[(own + count - 1) % count], t->spokes.at[(own + 1) % count]};
    bool alike[2];
    for (int k = 0; k < 2; k++)
        alike[k] = count > 2 && plan->arms[beside[k]] != WG_NONE &&
                   convexity[wg_edge_of(beside[k])] == convexity[wg_edge_of(arm)];
    if (!alike[0] && !alike[1]) {
        *cost +=
            count > 2 && plan->arms[beside[0]] != WG_NONE && plan->arms[beside[1]] != WG_NONE ? AT_ODD : 0;
        return WG_NONE;
    }
    *cost += alike[0] && alike[1] ? AT_BALL : 0;
    *side = alike[*side] ? *side : !*side;
    *third = plan->arms[beside[!*side]];
    return beside[*side];
}

/* The chains that wait if this one does, and those that they pass. Returns the cost. */
static int find_company(turns *t, wg_id index, wg_id disputed_sheet, wg_ids *company, wg_ids *passed) {
    const wg_blend_plan *plan = t->plan;
    const wg_chain *first = &plan->chains.at[index];
    wg_id left = wg_face_of(plan->ground->store, wg_half_of_chain(plan, first, 0));
    int cost = 0;
    company->count = passed->count = 0;
    WG_PUSH(*company, index);
    for (wg_id way = 0; way < 2 && !first->closed; way++) {
        int side = (plan->ground->sheets[left] == disputed_sheet) != way;
        for (wg_id arm = 2 * index + way; company->count <= plan->chains.count;) {
            const wg_chain *chain = &plan->chains.at[arm / 2];
            wg_id far = arm % 2 ? wg_half_of_chain(plan, chain, 0)
                                : wg_twin(wg_half_of_chain(plan, chain, chain->count - 1));
            wg_id third = WG_NONE, next = sequel_at(t, far, &side, &cost, &third);
            if (third != WG_NONE)
                WG_PUSH(*passed, third / 2);
            if (next == WG_NONE)
                break;
            if ((arm = plan->arms[next]) / 2 == index)
                return cost;
            WG_PUSH(*company, arm / 2);
        }
    }
    return cost;
}

/* In each dispute the cheaper chain waits, or else the concave one; but the other if `contrary`. */
static void choose_waiting(turns *t, bool contrary) {
    wg_ids companies[2] = {0}, passed[2] = {0};
    memset(t->waits, 0, t->plan->chains.count);
    memset(t->carries, 0, t->plan->chains.count);
    for (const wg_dispute *d = t->plan->disputes.at; d < t->plan->disputes.at + t->plan->disputes.count;
         d++) {
        if (!t->waits[d->chains[0]] && !t->waits[d->chains[1]]) {
            int convex = find_company(t, d->chains[0], d->sheet, &companies[0], &passed[0]);
            int k =
                (find_company(t, d->chains[1], d->sheet, &companies[1], &passed[1]) <= convex) != contrary;
            for (size_t i = 0; i < companies[k].count; i++)
                t->waits[companies[k].at[i]] = true;
            for (size_t i = 0; i < passed[k].count; i++)
                t->carries[passed[k].at[i]] = true;
        }
        t->carries[d->chains[0]] = t->carries[d->chains[1]] = true;
    }
    WG_FREE_EACH(companies[0].at, companies[1].at, passed[0].at, passed[1].at);
}

/* At one go if it can be. A failure with no culprit is the job's. */
static wg_body *take_turn(const wg_blend_plan *whole, wg_ground *ground, bool *chosen, wg_body *body,
                          wg_number size, bool last, bool *refused) {
    WG_BLEND_PLAN plan;
    wg_body *result = NULL;
    if (wg_plan_begin(&plan, whole->job, ground, whole->blend, chosen)) {
        plan.turn = whole->turn + 1;
        plan.tentative = whole->tentative && last;
        if (!plan.chains.count)
            return wg_body_retain(body);
        if (wg_plan_joints(&plan, body, whole->size, "planning blends"))
            result = plan.tentative ? wg_body_retain(body) : wg_carry_out(&plan, body, size);
        else if (plan.disputes.count)
            result = wg_blend_in_turns(&plan, body, size);
    }
    *refused = !result && plan.culprit != WG_NONE;
    return result;
}

/* Whether a face of the first turn's result is what is left of one of the body's, or of its surface. */
static bool continues(const wg_ground *before, wg_id old, const wg_ground *after, wg_id half, double slack) {
    wg_id face = wg_face_of(after->store, half), source = wg_face_of(before->store, old);
    uint32_t group = before->store->faces[source].paint.group;
    if (group)
        return after->store->faces[face].paint.group == group;
    return wg_xyz_dot(before->normals[source], after->normals[face]) > 0.97 &&
           fabs(wg_xyz_ahead(wg_half_origin(before, old), wg_half_origin(after, half),
                             before->normals[source])) < slack;
}

/* It is a part of an edge that waits, or it is where a blend of the first turn took that edge's place. */
static bool is_heir(const turns *t, const bool *waiting, const wg_ids *earlier, const wg_ground *after,
                    wg_id edge, wg_ids *near) {
    const wg_blend_plan *plan = t->plan;
    const wg_ground *before = plan->ground;
    wg_xyz middle = wg_xyz_between(wg_half_origin(after, 2 * edge), wg_half_origin(after, 2 * edge + 1), 0.5);
    near->count = 0;
    wg_edges_near(before, &middle, 1, 2 * plan->size, near);
    for (size_t i = 0; i < 2 * near->count; i++) {
        wg_id old = 2 * near->at[i / 2] + (wg_id)(i % 2);
        if (!waiting[wg_edge_of(old)] || before->convexity[wg_edge_of(old)] != after->convexity[edge])
            continue;
        wg_xyz start = wg_half_origin(before, old), end = wg_half_origin(before, wg_twin(old));
        if (wg_xyz_apart(middle, wg_nearest_on_segment(start, end, middle)) <= 4 * plan->tolerance)
            return true;
        for (wg_id h = 2 * edge; h < 2 * edge + 2; h++) {
            /* The groups of the first turn's chains come in order, and then those of its corners. */
            uint32_t group = after->store->faces[wg_face_of(after->store, h)].paint.group;
            if (group >= plan->first_group &&
                (group - plan->first_group >= earlier->count ||
                 t->carries[earlier->at[group - plan->first_group]]) &&
                continues(before, old, after, wg_twin(h), 0.05 * plan->size))
                return true;
        }
    }
    return false;
}

static uint64_t key_of_edge(const wg_ground *g, wg_id edge) {
    return wg_hash_bytes(0, &g->positions[wg_origin(g->store, 2 * edge)], sizeof(wg_xyz)) +
           wg_hash_bytes(0, &g->positions[wg_target(g->store, 2 * edge)], sizeof(wg_xyz));
}

/* By their places, since groups keep their numbers only until the body's elements get theirs. */
static void find_heirs(const turns *t, const bool *waiting, const wg_store *store, wg_map *heirs) {
    wg_ids near = {0}, earlier = {0};
    for (wg_id i = 0; i < t->plan->chains.count; i++)
        if (!t->waits[i])
            WG_PUSH(earlier, i);
    wg_ground ground;
    wg_ground_begin(&ground, store);
    WG_EACH_EDGE (e, store)
        if (ground.convexity[e] && is_heir(t, waiting, &earlier, &ground, e, &near))
            wg_map_enter(heirs, key_of_edge(&ground, e));
    wg_ground_clear(&ground);
    WG_FREE_EACH(near.at, earlier.at);
}

static wg_body *take_second_turn(const turns *t, const bool *waiting, wg_body *blended, wg_number size,
                                 bool *refused) {
    WG_MAP heirs = {0};
    const wg_store *given = wg_body_store(t->plan->job, blended);
    if (given)
        find_heirs(t, waiting, given, &heirs);
    if (!given || !(given = wg_body_planar(t->plan->job, blended)))
        return NULL;
    wg_store *store = wg_store_copy(given);
    WG_FREED bool *chosen = WG_NEW_ZEROED(bool, store->state.edge_slots);
    wg_ground ground;
    wg_ground_begin(&ground, store);
    wg_smooth_stubs(&ground, t->plan->size);
    WG_EACH_EDGE (e, store)
        chosen[e] = ground.convexity[e] && wg_map_find(&heirs, key_of_edge(&ground, e));
    wg_body *result = take_turn(t->plan, &ground, chosen, blended, size, true, refused);
    wg_ground_clear(&ground);
    wg_store_free(store);
    return result;
}

static wg_body *take_turns(turns *t, wg_body *body, wg_number size, bool *refused) {
    wg_blend_plan *plan = t->plan;
    size_t edges = plan->ground->store->state.edge_slots;
    WG_FREED bool *first = WG_NEW_ZEROED(bool, 2 * edges);
    for (size_t i = 0; i < plan->chains.count; i++)
        for (size_t k = 0; k < plan->chains.at[i].count; k++)
            first[t->waits[i] * edges + wg_edge_of(wg_half_of_chain(plan, &plan->chains.at[i], k))] = true;
    WG_BODY *blended = take_turn(plan, plan->ground, first, body, size, false, refused);
    return blended ? take_second_turn(t, first + edges, blended, size, refused) : NULL;
}

wg_body *wg_blend_in_turns(wg_blend_plan *plan, wg_body *body, wg_number size) {
    WG_FREED bool *marks = WG_NEW(bool, 2 * plan->chains.count);
    turns t = {plan, marks, marks + plan->chains.count, .spokes = {0}};
    wg_body *result = NULL;
    bool refused = true;
    for (int contrary = 0; refused && contrary < 2 && plan->turn + 1 < MOST_TURNS; contrary++) {
        choose_waiting(&t, contrary);
        result = take_turns(&t, body, size, &refused);
    }
    plan->culprit = refused ? plan->culprit : WG_NONE;
    free(t.spokes.at);
    return result;
}
