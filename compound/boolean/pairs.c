/*
 * The broad phase: the pairs of faces whose boxes overlap. Only loops near the other operand's bounds are
 * looked at, so a small tool costs little in a large body, and a face with thousands of holes brings just the
 * near ones. If there are many pairs for each face, the search starts again with cover.h.
 */
#include "compound/boolean/cover.h"
#include "compound/boolean/overlay.h"
#include "euler/base/union_find.h"

#include <omp.h>

enum { PAIRS_AT_ONCE = 1 << 16, BUNCH_FACES = 8, FEW_BUNCHES = 6, FEW_TESTS = 1024, MANY_LOOPS = 1 << 14 };
enum { MUCH_LARGER = 6 };
/* Oriented boxes cost about as much as testing so many corners against planes: for each face, and to begin.
 */
enum { WORK_A_FACE = 384, WORK_TO_BEGIN = 1 << 13, MOST_WORK_A_FACET = 32 };

/*
 * A face starts as far: it has the other operand's winding at infinity. That is right unless it is touched,
 * or may lie wholly within the other's bounds, since the winding is constant over a face that nothing
 * touches.
 */
static void mark_near_loops(wg_overlay *o, wg_worker *worker, wg_batch *batch, size_t item) {
    (void)worker;
    (void)batch;
    int which = (int)item;
    wg_set_operand *own = &o->operands[which];
    const wg_box *bounds = &o->operands[wg_other_operand(o, which)].index->bounds;
    wg_marks_cover(own->marks, own->store);
    wg_box_index_find(&own->index->loops, bounds, &own->near_loops);
    if (own->hosts)
        wg_loop_index_learn(own->index, own->near_loops.count);
    for (size_t i = 0; i < own->near_loops.count; i++) {
        wg_id loop = own->near_loops.at[i];
        wg_face_mark *face = &own->marks->faces.at[own->store->loops[loop].face];
        own->marks->loops.at[loop].near = true;
        if (wg_is_ring(own->store, loop)) {
            own->marks->loops.at[loop].next_near_ring = face->near_ring;
            face->near_ring = loop + 1;
        } else if (!wg_reaches_beyond(&own->index->loops.boxes.at[loop], own->index->uncertainty, bounds)) {
            face->state = WG_FACE_UNKNOWN;
        }
    }
}

static void take_batch(wg_overlay *o, const wg_batch *batch) {
    wg_id offset = (wg_id)o->segment_points.count;
    WG_APPEND(o->segment_points, batch->points.at, batch->points.count);
    for (size_t i = 0; i < batch->segments.count; i++) {
        wg_overlay_segment segment = batch->segments.at[i];
        for (int k = 0; k < 2; k++) {
            segment.ends[k].index += segment.ends[k].operand == WG_NEW_POINT ? offset : 0;
            o->facets.at[segment.facets[k]].touched = true;
        }
        WG_PUSH(o->segments, segment);
    }
    if (o->close) {
        WG_APPEND(o->close->missing, batch->close.missing.at, batch->close.missing.count);
        WG_APPEND(o->close->touching, batch->close.touching.at, batch->close.touching.count);
    }
    for (size_t i = 0; i < batch->links.count; i++) {
        const wg_id *facets = batch->links.at[i].of;
        o->facets.at[facets[0]].touched = o->facets.at[facets[1]].touched = true;
        wg_union_find_join(o->facet_parents.at, facets[0], facets[1]);
    }
}

static bool intersect_waiting_pairs(wg_overlay *o) {
    for (o->first_pair = 0; o->first_pair < o->pairs.count; o->first_pair += PAIRS_AT_ONCE) {
        size_t left = o->pairs.count - o->first_pair, lot = left < PAIRS_AT_ONCE ? left : PAIRS_AT_ONCE;
        if (!wg_overlay_share(o, wg_overlay_intersect, lot, lot / 4))
            return false;
        for (size_t i = 0; i < o->batch_count; i++)
            take_batch(o, &o->batches.at[i]);
    }
    o->pairs_done += o->pairs.count;
    o->pairs.count = 0;
    /* A face of a mesh has about seven pairs to itself. Combining reports its progress step by step. */
    double expected = 8.0 * (double)o->facets.count + 1, done = (double)o->pairs_done;
    return !o->self_union || omp_in_parallel() ||
           wg_proceed(o->job, "resolving", 0.8 * done / wg_most(done, expected));
}

/*
 * Faces that were made one after another mostly lie together. The hierarchy is built over bunches of them,
 * which makes it several times smaller.
 */
typedef struct {
    const wg_set_operand *own;
    wg_ids loops;  /* outer ones */
    wg_ids starts; /* of each bunch among them, and of the end */
    WG_ARRAY(wg_box) bunches;
    wg_box bounds;
    wg_bvh *tree;
} candidates;

typedef struct {
    wg_overlay *overlay;
    candidates of[2];
    bool is_choosy; /* not a self-union; and not for a log of release 1, which gets its order of pairs */
    size_t work, work_allowed; /* of intersecting the pairs so far */
} search;

/* In a self-union, a face's rings may stray outside its outer loop. */
static inline const wg_box *box_of(const wg_overlay *o, const wg_set_operand *own, wg_id loop) {
    return o->self_union ? &o->facets.at[own->marks->faces.at[own->store->loops[loop].face].facet - 1].box
                         : &own->index->loops.boxes.at[loop];
}

static void list_candidates(wg_overlay *o, candidates *c, const wg_box *within) {
    const wg_set_operand *own = c->own;
    c->bounds = wg_box_empty();
    WG_RESERVE(c->loops, own->near_loops.count);
    for (size_t i = 0; i < own->near_loops.count; i++) {
        wg_id loop = own->near_loops.at[i];
        const wg_face *face = &own->store->faces[own->store->loops[loop].face];
        if (face->outer != loop || !face->plane || !wg_boxes_overlap(box_of(o, own, loop), within))
            continue;
        const wg_box *box = box_of(o, own, loop);
        size_t last = c->bunches.count - 1;
        if (c->bunches.count && c->loops.count - c->starts.at[last] < BUNCH_FACES &&
            wg_boxes_overlap(&c->bunches.at[last], box)) {
            wg_box_include(&c->bunches.at[last], box);
        } else {
            WG_PUSH(c->starts, (wg_id)c->loops.count);
            WG_PUSH(c->bunches, *box);
        }
        c->loops.at[c->loops.count++] = loop;
        wg_box_include(&c->bounds, box);
    }
    WG_PUSH(c->starts, (wg_id)c->loops.count);
}

static inline wg_id facet_for(wg_overlay *o, int operand, wg_id loop) {
    const wg_set_operand *own = &o->operands[operand];
    wg_id face = own->store->loops[loop].face, known = own->marks->faces.at[face].facet;
    return known ? known - 1 : wg_overlay_facet_of(o, operand, face);
}

static inline size_t work_of(const wg_overlay *o, wg_id facet) {
    wg_id corners = o->facets.at[facet].corner_count;
    return corners < MOST_WORK_A_FACET ? corners : MOST_WORK_A_FACET;
}

/* A large slanting face has many small ones in its box. Those that keep clear of its plane need no facet. */
static bool passes_clear(const wg_set_operand *own, wg_id loop, const wg_box *bunch) {
    const wg_plane *plane = own->store->faces[own->store->loops[loop].face].plane;
    double reach = 0;
    for (int k = 0; k < 3; k++)
        reach += wg_most(-bunch->lo[k], bunch->hi[k]);
    return wg_box_clears_plane(bunch, plane, wg_side_error(plane, reach, 0) + wg_plane_uncertainty(plane));
}

/* A bit for each face of the bunch that cannot meet what is in the box. */
static unsigned faces_clear_of(const candidates *c, wg_id bunch, const wg_box *box) {
    unsigned clear = 0;
    for (wg_id i = c->starts.at[bunch]; i < c->starts.at[bunch + 1]; i++)
        clear |= (unsigned)passes_clear(c->own, c->loops.at[i], box) << (i - c->starts.at[bunch]);
    return clear;
}

static bool pair_bunches(void *context, wg_id first, wg_id second) {
    search *s = context;
    wg_overlay *o = s->overlay;
    int other = wg_other_operand(o, 0);
    const candidates *a = &s->of[0], *b = &s->of[other];
    float girths[2] = {wg_box_girth(&a->bunches.at[first]), wg_box_girth(&b->bunches.at[second])};
    unsigned clear_of_b = girths[0] > MUCH_LARGER * girths[1] && s->is_choosy
                              ? faces_clear_of(a, first, &b->bunches.at[second])
                              : 0,
             clear_of_a = girths[1] > MUCH_LARGER * girths[0] && s->is_choosy
                              ? faces_clear_of(b, second, &a->bunches.at[first])
                              : 0;
    for (wg_id i = a->starts.at[first]; i < a->starts.at[first + 1]; i++) {
        wg_box box = *box_of(o, a->own, a->loops.at[i]);
        if (!wg_boxes_overlap(&box, &b->bunches.at[second]) || clear_of_b >> (i - a->starts.at[first]) & 1)
            continue;
        for (wg_id j = a == b && first == second ? i + 1 : b->starts.at[second]; j < b->starts.at[second + 1];
             j++) {
            if (!wg_boxes_overlap(&box, box_of(o, b->own, b->loops.at[j])) ||
                clear_of_a >> (j - b->starts.at[second]) & 1)
                continue;
            wg_id own = facet_for(o, 0, a->loops.at[i]), met = facet_for(o, other, b->loops.at[j]);
            WG_PUSH(o->pairs, (wg_pair){{own, met}});
            s->work += work_of(o, own) + work_of(o, met);
        }
    }
    return s->is_choosy ? s->work <= s->work_allowed
                        : o->pairs.count < PAIRS_AT_ONCE || intersect_waiting_pairs(o);
}

static bool pair_loops(void *context, wg_id first, wg_id second) {
    wg_overlay *o = context;
    if (wg_boxes_overlap(box_of(o, &o->operands[0], first), box_of(o, &o->operands[1], second))) {
        wg_id own = facet_for(o, 0, first);
        WG_PUSH(o->pairs, (wg_pair){{own, facet_for(o, 1, second)}});
    }
    return o->pairs.count < PAIRS_AT_ONCE || intersect_waiting_pairs(o);
}

static bool pair_by_covers(search *s) {
    wg_face_cover *covers[2];
#pragma omp parallel for if (s->of[0].loops.count + s->of[1].loops.count > 2 * (size_t)FEW_TESTS)
    for (int which = 0; which < 2; which++)
        covers[which] = wg_face_cover_new(s->of[which].own->store, &s->of[which].loops);
    s->overlay->pairs.count = 0;
    bool done = wg_face_cover_pairs(covers[0], covers[1], pair_loops, s->overlay);
    wg_face_cover_free(covers[0]);
    wg_face_cover_free(covers[1]);
    return done;
}

static bool pair_plainly(search *s) {
    for (wg_id i = 0; i < s->of[0].bunches.count; i++)
        for (wg_id j = 0; j < s->of[1].bunches.count; j++)
            if (wg_boxes_overlap(&s->of[0].bunches.at[i], &s->of[1].bunches.at[j]) && !pair_bunches(s, i, j))
                return false;
    return true;
}

/* False if there are too many. */
static bool pair_operands(search *s) {
    if (s->of[0].own->near_loops.count > MANY_LOOPS && s->of[1].own->near_loops.count > MANY_LOOPS) {
#pragma omp parallel for
        for (int which = 0; which < 2; which++)
            list_candidates(s->overlay, &s->of[which], &s->of[!which].own->index->bounds);
    } else {
        list_candidates(s->overlay, &s->of[0], &s->of[1].own->index->bounds);
        list_candidates(s->overlay, &s->of[1], &s->of[0].bounds);
    }
    s->work_allowed = WORK_TO_BEGIN + WORK_A_FACE * (s->of[0].loops.count + s->of[1].loops.count);
    size_t a = s->of[0].bunches.count, b = s->of[1].bunches.count;
    if (a <= FEW_BUNCHES || b <= FEW_BUNCHES || a * b <= FEW_TESTS)
        return pair_plainly(s);
#pragma omp parallel for if (a + b > 4 * (size_t)FEW_TESTS)
    for (int which = 0; which < 2; which++)
        s->of[which].tree = wg_bvh_new(s->of[which].bunches.at, s->of[which].bunches.count);
    return wg_bvh_pairs(s->of[0].tree, s->of[1].tree, pair_bunches, s);
}

/* Faces of no area are dropped, so their neighbours must find each other afresh. */
static void touch_around(wg_overlay *o, wg_id face) {
    const wg_store *store = o->operands[0].store;
    WG_EACH_LOOP_OF (l, store, face) {
        WG_EACH_HALF_OF (h, store, l) {
            wg_id across = wg_face_of(store, wg_twin(h));
            if (store->faces[across].plane) {
                wg_id facet = wg_overlay_facet_of(o, 0, across);
                o->facets.at[facet].touched = true;
            }
        }
    }
}

static bool pair_as_listed(wg_overlay *o) {
    const wg_store *store = o->operands[0].store;
    /* Facets are made in the order of their faces, since that decides whose paint stays. */
    WG_FREED bool *listed = WG_NEW_ZEROED(bool, store->state.face_slots);
    for (size_t i = 0; i < 2 * o->only_pairs->count; i++)
        listed[o->only_pairs->at[i / 2].faces[i % 2]] = true;
    WG_EACH_FACE (f, store) {
        if (!store->faces[f].plane)
            touch_around(o, f);
        else if (listed[f])
            wg_overlay_facet_of(o, 0, f);
    }
    for (size_t i = 0; i < o->only_pairs->count; i++) {
        const wg_id *faces = o->only_pairs->at[i].faces;
        if (!store->faces[faces[0]].plane || !store->faces[faces[1]].plane)
            continue;
        WG_PUSH(o->pairs,
                (wg_pair){{wg_overlay_facet_of(o, 0, faces[0]), wg_overlay_facet_of(o, 0, faces[1])}});
        if (o->pairs.count == PAIRS_AT_ONCE && !intersect_waiting_pairs(o))
            return false;
    }
    return true;
}

static bool pair_with_itself(search *s) {
    wg_overlay *o = s->overlay;
    if (o->only_pairs)
        return pair_as_listed(o);
    candidates *c = &s->of[0];
    const wg_store *store = c->own->store;
    WG_RESERVE(o->facets, store->state.face_count);
    WG_RESERVE(o->corners, 2 * (size_t)store->state.edge_count);
    WG_EACH_FACE (f, store) {
        if (store->faces[f].plane)
            wg_overlay_facet_of(o, 0, f);
        else
            touch_around(o, f);
    }
    list_candidates(o, c, &c->own->index->bounds);
    for (wg_id bunch = 0; bunch < c->bunches.count; bunch++)
        if (!pair_bunches(s, bunch, bunch))
            return false;
    c->tree = wg_bvh_new(c->bunches.at, c->bunches.count);
    return wg_bvh_pairs(c->tree, c->tree, pair_bunches, s);
}

bool wg_overlay_intersect_all(wg_overlay *o) {
    size_t loops =
        o->self_union ? 0 : o->operands[0].store->state.loop_count + o->operands[1].store->state.loop_count;
    if (!wg_overlay_share(o, mark_near_loops, o->self_union ? 1 : 2,
                          o->operands[0].index->loops.levels.count ? 0 : loops / 16))
        return false;
    for (int which = 0; which < 2 && !o->self_union; which++) {
        wg_set_operand *own = &o->operands[which];
        own->stays |= 4 * own->near_loops.count < own->store->state.loop_count &&
                      wg_may_host(o->op, o->operands[0].store, o->operands[1].store, which);
    }
    search s = {.overlay = o,
                .of = {{.own = &o->operands[0]}, {.own = &o->operands[1]}},
                .is_choosy = !o->self_union && o->job->rules != WG_RULES_RELEASE_1};
    bool done =
        o->self_union ? pair_with_itself(&s) : pair_operands(&s) || (s.is_choosy && pair_by_covers(&s));
    done = done && intersect_waiting_pairs(o);
    for (int which = 0; which < 2; which++) {
        free(s.of[which].loops.at);
        free(s.of[which].starts.at);
        free(s.of[which].bunches.at);
        wg_bvh_free(s.of[which].tree);
    }
    return done;
}
