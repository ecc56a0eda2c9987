#include "compound/shapes/stack.h"

#include "compound/csg_tree/sets.h"
#include "euler/exact/predicates.h"
#include "euler/exact/transformer.h"
#include "euler/store/eop_p.h"
#include "euler/store/version.h"

enum { SHARE_EDGES = 1 << 14 };

void wg_stack_layer(wg_pool *pool, const wg_point *profile, size_t count, const wg_affine *map,
                    wg_point *layer) {
    WG_EXACT *exact = wg_exact_new();
    wg_transformer *transformer = wg_transformer_new(exact, pool, map, 0);
    for (size_t i = 0; i < count; i++) {
        layer[i] = profile[i];
        wg_transform_point(transformer, &layer[i]);
    }
    wg_transformer_free(transformer);
}

/* Whether the far corner of the triangle beyond an edge lies in the plane of the one before it. */
static bool is_flat(wg_exact *exact, const wg_store *store, wg_id half) {
    return !wg_orient3d(exact, wg_half_start(store, half), wg_half_end(store, half),
                        wg_half_end(store, wg_next(store, half)),
                        wg_half_end(store, wg_next(store, wg_twin(half))));
}

static bool is_triangle(const wg_store *store, wg_id half) {
    return wg_next(store, wg_next(store, half)) == wg_prev(store, half);
}

/* A cap is level, and no wall is, so only triangles can be. */
static wg_ids flat_edges(const wg_store *store) {
    size_t edges = store->state.edge_count, shares = edges / SHARE_EDGES + 1;
    WG_FREED wg_ids *found = WG_NEW_ZEROED(wg_ids, shares);
#pragma omp parallel for if (shares > 1)
    for (size_t share = 0; share < shares; share++) {
        WG_EXACT *exact = wg_exact_new();
        for (size_t e = edges * share / shares, end = edges * (share + 1) / shares; e < end; e++) {
            wg_id f = wg_face_of(store, (wg_id)(2 * e)), g = wg_face_of(store, (wg_id)(2 * e + 1));
            const wg_plane *a = store->faces[f].plane, *b = store->faces[g].plane;
            if (wg_sign_of_estimate(wg_cross_estimate(a, b, (a->axis + 1) % 3)) == WG_UNSURE &&
                is_triangle(store, (wg_id)(2 * e)) && is_triangle(store, (wg_id)(2 * e + 1)) &&
                is_flat(exact, store, (wg_id)(2 * e)))
                WG_PUSH(found[share], (wg_id)e);
        }
    }
    for (size_t share = 1; share < shares; share++) {
        WG_APPEND(found[0], found[share].at, found[share].count);
        free(found[share].at);
    }
    return found[0];
}

static bool has_four_edges(const wg_store *store, wg_id vertex) {
    int count = 0;
    WG_EACH_HALF_AT (h, store, vertex)
        count++;
    return count >= 4;
}

/* Makes a quadrilateral of each pair. False if more is needed: a larger face, or a vertex that has to go. */
static bool merge_pairs(wg_job *job, wg_body **surface, const wg_ids *edges) {
    for (size_t i = 0; i < edges->count; i++) {
        const wg_store *store = wg_body_store(job, *surface);
        wg_id half = 2 * edges->at[i], f = wg_face_of(store, half), g = wg_face_of(store, half + 1);
        if (!is_triangle(store, half) || !is_triangle(store, half + 1) ||
            !has_four_edges(store, wg_origin(store, half)) ||
            !has_four_edges(store, wg_target(store, half)) ||
            !wg_p_kef(job, surface, edges->at[i], f > g ? f : g, NULL))
            return false;
    }
    return true;
}

static wg_face_pairs pairs_along(const wg_store *store, const wg_ids *edges) {
    wg_face_pairs pairs = {0};
    for (size_t i = 0; i < edges->count; i++)
        WG_PUSH(pairs, (wg_face_pair){
                           {wg_face_of(store, 2 * edges->at[i]), wg_face_of(store, 2 * edges->at[i] + 1)}});
    return pairs;
}

wg_body *wg_stack_solid(wg_job *job, wg_builder *builder, const wg_stack *stack) {
    WG_BODY *surface = wg_assemble(job, builder, 0);
    if (!surface)
        return NULL;
    const wg_store *store = wg_body_store(job, surface);
    /* Release 1's logs get the slots that its self-union gave. */
    if (job->rules == WG_RULES_RELEASE_1 || !wg_stack_is_embedded(store, stack))
        return wg_self_union(job, surface, WG_FILL_POSITIVE, NULL);
    wg_ids flat = flat_edges(store);
    wg_face_pairs pairs = pairs_along(store, &flat);
    wg_body *solid = wg_body_retain(surface);
    if (merge_pairs(job, &solid, &flat)) {
        wg_body_release(surface);
        surface = NULL;
        /* Like any self-union, it is numbered by its geometry. */
        wg_body_edit(job, &solid)->state.facts = WG_HAS_PLANES | WG_SOUND;
    } else {
        wg_body_release(solid);
        wg_body_revive(surface);
        solid = wg_self_union_among(job, surface, &pairs, NULL);
    }
    WG_FREE_EACH(flat.at, pairs.at);
    return solid;
}
