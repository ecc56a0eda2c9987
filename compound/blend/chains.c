#include "compound/blend/plan.h"

#include "compound/shapes/direction.h"

/* A chain that turns more sharply than this cosine ends, though no other sharp edge is there. An
 * acute wedge turns so at the slightest bend of a side, and goes on. */
static const double SHARPEST_TURN = 0.2;

void wg_find_spokes(const wg_ground *g, wg_id vertex, wg_ids *spokes) {
    spokes->count = 0;
    WG_EACH_HALF_AT (h, g->store, vertex)
        if (g->convexity[wg_edge_of(h)])
            WG_PUSH(*spokes, h);
    /* The lowest goes first, so that nothing depends on which half the vertex happens to name. */
    size_t lowest = 0;
    for (size_t i = 1; i < spokes->count; i++)
        lowest = spokes->at[i] < spokes->at[lowest] ? i : lowest;
    for (size_t i = 0; i < lowest; i++)
        WG_PUSH(*spokes, spokes->at[i]);
    if (lowest)
        memmove(spokes->at, spokes->at + lowest, (spokes->count -= lowest) * sizeof(wg_id));
}

static wg_id sequel_of(const wg_ground *g, wg_id half) {
    wg_id sequel = WG_NONE;
    WG_EACH_HALF_AT (h, g->store, wg_target(g->store, half)) {
        if (h == wg_twin(half) || !g->convexity[wg_edge_of(h)])
            continue;
        if (sequel != WG_NONE)
            return WG_NONE;
        sequel = h;
    }
    if (sequel == WG_NONE || g->convexity[wg_edge_of(sequel)] != g->convexity[wg_edge_of(half)])
        return WG_NONE;
    bool acute = wg_xyz_dot(g->normals[wg_face_of(g->store, half)],
                            g->normals[wg_face_of(g->store, wg_twin(half))]) < -0.5;
    return acute || wg_xyz_dot(wg_half_direction(g, half), wg_half_direction(g, sequel)) > SHARPEST_TURN
               ? sequel
               : WG_NONE;
}

/* Whether the chain that the half begins fades there, is gentle, and is shorter than this. */
static bool is_stub(const wg_ground *g, wg_id half, double length, wg_ids *run) {
    run->count = 0;
    WG_EACH_HALF_AT (h, g->store, wg_origin(g->store, half))
        if (h != half && g->convexity[wg_edge_of(h)])
            return false;
    for (wg_id h = half; h != WG_NONE; h = sequel_of(g, h)) {
        length -= wg_xyz_apart(wg_half_origin(g, h), wg_half_origin(g, wg_twin(h)));
        if (length < 0 || wg_xyz_dot(g->normals[wg_face_of(g->store, h)],
                                     g->normals[wg_face_of(g->store, wg_twin(h))]) < WG_GENTLE_COSINE)
            return false;
        WG_PUSH(*run, wg_edge_of(h));
    }
    return true;
}

void wg_smooth_stubs(wg_ground *g, double size) {
    wg_ids run = {0};
    for (wg_id h = 0; h < 2 * g->store->state.edge_slots; h++)
        if (g->convexity[wg_edge_of(h)] && is_stub(g, h, 2 * size, &run))
            for (size_t i = 0; i < run.count; i++)
                g->convexity[run.at[i]] = 0;
    free(run.at);
}

void wg_find_chains(wg_blend_plan *plan, bool *chosen) {
    const wg_ground *g = plan->ground;
    WG_FREED bool *taken = WG_NEW_ZEROED(bool, g->store->state.edge_slots);
    plan->arms = wg_no_ids(2 * (size_t)g->store->state.edge_slots);
    WG_EACH_EDGE (e, g->store) {
        if (!chosen[e] || taken[e])
            continue;
        wg_id last = 2 * e + 1, next;
        while ((next = sequel_of(g, last)) != WG_NONE && next != 2 * e + 1)
            last = next;
        wg_chain chain = {.first = (wg_id)plan->halves.count,
                          .closed = next != WG_NONE,
                          .convexity = g->convexity[e],
                          .network = (wg_id)plan->chains.count};
        for (wg_id h = wg_twin(last); h != WG_NONE && !taken[wg_edge_of(h)]; h = sequel_of(g, h)) {
            chosen[wg_edge_of(h)] = taken[wg_edge_of(h)] = true;
            WG_PUSH(plan->halves, h);
            chain.count++;
        }
        if (!chain.closed) {
            plan->arms[plan->halves.at[chain.first]] = 2 * chain.network;
            plan->arms[wg_twin(plan->halves.at[plan->halves.count - 1])] = 2 * chain.network + 1;
        }
        WG_PUSH(plan->chains, chain);
    }
}
