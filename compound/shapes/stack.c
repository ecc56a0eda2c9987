#include "compound/shapes/stack.h"

#include "compound/csg_tree/sets.h"
#include "euler/exact/predicates.h"
#include "euler/exact/transformer.h"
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
static wg_face_pairs coplanar_neighbours(const wg_store *store) {
    size_t edges = store->state.edge_count, shares = edges / SHARE_EDGES + 1;
    WG_FREED wg_face_pairs *found = WG_NEW_ZEROED(wg_face_pairs, shares);
#pragma omp parallel for if (shares > 1)
    for (size_t share = 0; share < shares; share++) {
        WG_EXACT *exact = wg_exact_new();
        for (size_t e = edges * share / shares, end = edges * (share + 1) / shares; e < end; e++) {
            wg_id f = wg_face_of(store, (wg_id)(2 * e)), g = wg_face_of(store, (wg_id)(2 * e + 1));
            const wg_plane *a = store->faces[f].plane, *b = store->faces[g].plane;
            if (wg_sign_of_estimate(wg_cross_estimate(a, b, (a->axis + 1) % 3)) == WG_UNSURE &&
                is_triangle(store, (wg_id)(2 * e)) && is_triangle(store, (wg_id)(2 * e + 1)) &&
                is_flat(exact, store, (wg_id)(2 * e)))
                WG_PUSH(found[share], (wg_face_pair){{f, g}});
        }
    }
    for (size_t share = 1; share < shares; share++) {
        WG_APPEND(found[0], found[share].at, found[share].count);
        free(found[share].at);
    }
    return found[0];
}

wg_body *wg_stack_solid(wg_job *job, wg_builder *builder, const wg_stack *stack) {
    WG_BODY *surface = wg_assemble(job, builder, 0);
    if (!surface)
        return NULL;
    const wg_store *store = wg_body_store(job, surface);
    /* Release 1's logs get the slots that its self-union gave. */
    if (job->rules == WG_RULES_RELEASE_1 || !wg_stack_is_embedded(store, stack))
        return wg_self_union(job, surface, WG_FILL_POSITIVE, NULL);
    wg_face_pairs flat = coplanar_neighbours(store);
    if (flat.count) {
        wg_body *merged = wg_self_union_among(job, surface, &flat, NULL);
        free(flat.at);
        return merged;
    }
    /* Like any self-union, it is numbered by its geometry. */
    wg_body_edit(job, &surface)->state.facts = WG_HAS_PLANES | WG_SOUND;
    return wg_body_retain(surface);
}
