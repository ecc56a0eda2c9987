#include "compound/blend/plan.h"

/* A slight crease that turns more sharply than this cosine ends, though no other sharp edge is there. */
static const double SHARPEST_TURN = 0.2;
static const double SLIGHT_COSINE = 0.766; /* 40 degrees */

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

static bool is_slight(const wg_ground *g, wg_id half) {
    return wg_xyz_dot(g->normals[wg_face_of(g->store, half)],
                      g->normals[wg_face_of(g->store, wg_twin(half))]) > SLIGHT_COSINE;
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
    return wg_xyz_dot(wg_half_direction(g, half), wg_half_direction(g, sequel)) > SHARPEST_TURN ||
                   !(is_slight(g, half) || is_slight(g, sequel))
               ? sequel
               : WG_NONE;
}

static size_t spoke_count(const wg_ground *g, wg_id half) {
    size_t count = 0;
    WG_EACH_HALF_AT (h, g->store, wg_origin(g->store, half))
        count += g->convexity[wg_edge_of(h)] != 0;
    return count;
}

/* It would fade at both ends, and so never begin. */
static bool is_stranded(const wg_ground *g, wg_id half) {
    return is_slight(g, half) && spoke_count(g, half) < 3 && spoke_count(g, wg_twin(half)) < 3 &&
           sequel_of(g, half) == WG_NONE && sequel_of(g, wg_twin(half)) == WG_NONE;
}

/* Whether a steep edge passes this near to the half's start. */
static bool is_overshadowed(const wg_ground *g, const wg_bvh *steep, wg_id half, double reach, wg_ids *near) {
    wg_xyz tip = wg_half_origin(g, half);
    wg_box box = wg_box_of_xyz(&tip, 1, reach);
    near->count = 0;
    wg_bvh_find(steep, &box, near);
    for (size_t i = 0; i < near->count; i++) {
        wg_xyz nearest = wg_nearest_on_segment(wg_half_origin(g, 2 * near->at[i]),
                                               wg_half_origin(g, 2 * near->at[i] + 1), tip);
        if (wg_xyz_apart(nearest, tip) < reach)
            return true;
    }
    return false;
}

static wg_bvh *tree_of_steep_edges(const wg_ground *g) {
    WG_FREED wg_box *boxes = WG_NEW(wg_box, g->store->state.edge_slots);
    for (wg_id e = 0; e < g->store->state.edge_slots; e++)
        boxes[e] = g->convexity[e] && !is_slight(g, 2 * e) ? wg_box_of_edge(g->store, e) : wg_box_empty();
    return wg_bvh_new(boxes, g->store->state.edge_slots);
}

void wg_smooth_stubs(wg_ground *g, double size) {
    wg_bvh *steep = NULL;
    wg_ids near = {0};
    for (wg_id first = 0; first < 2 * g->store->state.edge_slots; first++)
        for (wg_id h = first;
             h != WG_NONE && g->convexity[wg_edge_of(h)] && is_slight(g, h) && spoke_count(g, h) == 1;) {
            steep = steep ? steep : tree_of_steep_edges(g);
            wg_id next = sequel_of(g, h);
            if ((next != WG_NONE && !is_slight(g, next)) || !is_overshadowed(g, steep, h, 2 * size, &near))
                break;
            g->convexity[wg_edge_of(h)] = 0;
            h = next;
        }
    WG_EACH_EDGE (e, g->store)
        if (g->convexity[e] && is_stranded(g, 2 * e))
            g->convexity[e] = 0;
    wg_bvh_free(steep);
    free(near.at);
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
