#include "compound/sets/overlay.h"
#include "euler/base/partition.h"

enum { PAIRS_AT_ONCE = 1 << 18, LONG_FACET = 4 * WG_RUN_CORNERS, FEW_FACES = 12, FEW_TESTS = 4096 };

/* True if the loop surely does: its box may overstate it by some spacings of a float. */
static bool reaches_beyond(const wg_box *loop, const wg_box *bounds) {
    double size = 0, excess = 0;
    for (int k = 0; k < 3; k++) {
        size = wg_larger(size, wg_larger(-loop->lo[k], loop->hi[k]));
        excess = wg_larger(
            wg_larger((double)bounds->lo[k] - loop->lo[k], (double)loop->hi[k] - bounds->hi[k]), excess);
    }
    return excess > size * 0x1p-20 + 0x1p-118;
}

static void mark_near_loops(wg_overlay *o, int which) {
    wg_operand *own = &o->operands[which];
    const wg_box *bounds = &o->operands[wg_other_operand(o, which)].index->bounds;
    wg_index_find(own->index, bounds, &own->near_loops);
    if (own->hosts)
        wg_index_learn(own->index, own->near_loops.count);
    for (size_t i = 0; i < own->near_loops.count; i++) {
        wg_id loop = own->near_loops.at[i];
        wg_face_mark *face = &own->marks->faces.at[own->store->loops[loop].face];
        own->marks->loops.at[loop].near = true;
        if (wg_is_ring(own->store, loop)) {
            own->marks->loops.at[loop].next_near_ring = face->near_ring;
            face->near_ring = loop + 1;
        } else if (!reaches_beyond(&own->index->boxes.at[loop], bounds)) {
            face->state = WG_FACE_UNKNOWN;
        }
    }
}

static void add_corners(wg_overlay *o, wg_facet *facet, const wg_store *store, wg_id loop) {
    wg_id first = facet->corner_count;
    wg_box_include(&facet->box, &o->operands[facet->operand].index->boxes.at[loop]);
    WG_EACH_HALF_OF (h, store, loop) {
        const wg_point *p = wg_point_of(store, wg_origin(store, h));
        facet->reach = wg_larger(facet->reach, wg_sum_of_sizes(p->near));
        facet->error = wg_larger(facet->error, wg_point_error(p));
        WG_PUSH(o->corners, (wg_corner_at){p, h, ++facet->corner_count});
    }
    o->corners.at[o->corners.count - 1].next = first;
}

/* Box 1 is the root, box n has 2n and 2n + 1 under it, and the last half of them are runs of edges. */
static void add_run_boxes(wg_overlay *o, wg_facet *facet) {
    size_t leaves = wg_facet_runs(facet);
    facet->first_box = (wg_id)o->run_boxes.count;
    WG_RESERVE(o->run_boxes, o->run_boxes.count + 2 * leaves);
    o->run_boxes.count += 2 * leaves;
    wg_box *boxes = o->run_boxes.at + facet->first_box;
    const wg_corner_at *corners = o->corners.at + facet->first_corner;
    for (size_t leaf = 0; leaf < leaves; leaf++) {
        double lo[3] = {INFINITY, INFINITY, INFINITY}, hi[3] = {-INFINITY, -INFINITY, -INFINITY};
        size_t first = leaf * WG_RUN_CORNERS;
        for (size_t c = first; c < first + WG_RUN_CORNERS && c < facet->corner_count; c++)
            for (int k = 0; k < 3; k++) {
                double from = corners[c].point->near[k], to = corners[corners[c].next].point->near[k];
                lo[k] = -wg_larger(-lo[k], wg_larger(-from, -to));
                hi[k] = wg_larger(hi[k], wg_larger(from, to));
            }
        boxes[leaves + leaf] =
            first < facet->corner_count ? wg_box_around(lo, hi, facet->error) : wg_box_empty();
    }
    for (size_t node = leaves; node-- > 1;) {
        boxes[node] = boxes[2 * node];
        wg_box_include(&boxes[node], &boxes[2 * node + 1]);
    }
}

/* True if every corner turns the face's way, and the loop goes round once. */
static bool is_convex(const wg_overlay *o, const wg_facet *facet) {
    const wg_corner_at *corners = o->corners.at + facet->first_corner;
    wg_exact *exact = wg_overlay_exact(o);
    int axis = facet->plane->axis, way = facet->outward * wg_sign_of(facet->plane->near[axis]), reversals = 0,
        heading = 0;
    for (wg_id c = 0; facet->corner_count > 3 && c < facet->corner_count; c++) {
        const wg_corner_at *next = &corners[corners[c].next];
        int now = wg_compare_inline(exact, next->point, corners[c].point, (axis + 1) % 3);
        reversals += now * heading < 0;
        heading = now ? now : heading;
        if (reversals > 2 ||
            wg_orient2d(exact, corners[c].point, next->point, corners[next->next].point, axis) != way)
            return false;
    }
    return true;
}

wg_id wg_overlay_facet(wg_overlay *o, int operand, wg_id face) {
    const wg_operand *own = &o->operands[operand];
    wg_face_mark *mark = &own->marks->faces.at[face];
    if (mark->facet)
        return mark->facet - 1;
    const wg_face *record = &own->store->faces[face];
    wg_facet facet = {.plane = record->plane,
                      .box = wg_box_empty(),
                      .face = face,
                      .first_corner = (wg_id)o->corners.count,
                      .first_box = WG_NONE,
                      .sheet = WG_NONE,
                      .operand = (uint8_t)operand,
                      .outward = record->flipped ? -1 : 1};
    add_corners(o, &facet, own->store, record->outer);
    for (wg_id ring = mark->near_ring; ring; ring = own->marks->loops.at[ring - 1].next_near_ring)
        add_corners(o, &facet, own->store, ring - 1);
    if (facet.corner_count > LONG_FACET)
        add_run_boxes(o, &facet);
    facet.convex = o->resolving && !mark->near_ring && is_convex(o, &facet);
    /* A face that is not plainly simple may cross itself, so it is arranged whatever it meets. */
    facet.touched = o->resolving && !facet.convex;
    WG_PUSH(o->facet_parents, (wg_id)o->facets.count);
    WG_PUSH(o->facets, facet);
    mark->facet = (wg_id)o->facets.count;
    return mark->facet - 1;
}

static void take_batch(wg_overlay *o, const wg_batch *batch) {
    wg_id offset = (wg_id)o->segment_points.count;
    WG_APPEND(o->segment_points, batch->points.at, batch->points.count);
    for (size_t i = 0; i < batch->segments.count; i++) {
        wg_segment segment = batch->segments.at[i];
        for (int k = 0; k < 2; k++) {
            segment.ends[k].index += segment.ends[k].operand == WG_NEW_POINT ? offset : 0;
            o->facets.at[segment.facets[k]].touched = true;
        }
        WG_PUSH(o->segments, segment);
    }
    for (size_t i = 0; i < batch->links.count; i++) {
        const wg_id *facets = batch->links.at[i].facets;
        o->facets.at[facets[0]].touched = o->facets.at[facets[1]].touched = true;
        wg_partition_join(o->facet_parents.at, facets[0], facets[1]);
    }
}

static bool meet_waiting_pairs(wg_overlay *o) {
    if (!wg_overlay_share(o, wg_overlay_meet, o->pairs.count, o->pairs.count / 4))
        return false;
    for (size_t i = 0; i < o->batch_count; i++)
        take_batch(o, &o->batches.at[i]);
    o->pairs.count = 0;
    return true;
}

typedef struct {
    wg_ids faces;
    WG_ARRAY(wg_box) boxes;
    wg_box bounds;
    wg_boxtree *tree;
} candidates;

typedef struct {
    wg_overlay *overlay;
    candidates of[2];
} search;

static void list_candidates(candidates *c, const wg_operand *own, const wg_box *within) {
    c->bounds = wg_box_empty();
    WG_RESERVE(c->faces, own->near_loops.count);
    WG_RESERVE(c->boxes, own->near_loops.count);
    for (size_t i = 0; i < own->near_loops.count; i++) {
        wg_id loop = own->near_loops.at[i], face = own->store->loops[loop].face;
        const wg_box *box = &own->index->boxes.at[loop];
        if (own->store->faces[face].outer != loop || !own->store->faces[face].plane ||
            !wg_boxes_overlap(box, within))
            continue;
        c->faces.at[c->faces.count++] = face;
        c->boxes.at[c->boxes.count++] = *box;
        wg_box_include(&c->bounds, box);
    }
}

static bool add_pair(void *context, wg_id first, wg_id second) {
    search *s = context;
    wg_overlay *o = s->overlay;
    int other = wg_other_operand(o, 0);
    wg_pair pair = {{wg_overlay_facet(o, 0, s->of[0].faces.at[first]), 0}};
    pair.facets[1] = wg_overlay_facet(o, other, s->of[other].faces.at[second]);
    WG_PUSH(o->pairs, pair);
    return o->pairs.count < PAIRS_AT_ONCE || meet_waiting_pairs(o);
}

static bool pair_plainly(search *s) {
    for (wg_id i = 0; i < s->of[0].boxes.count; i++)
        for (wg_id j = 0; j < s->of[1].boxes.count; j++)
            if (wg_boxes_overlap(&s->of[0].boxes.at[i], &s->of[1].boxes.at[j]) && !add_pair(s, i, j))
                return false;
    return true;
}

static bool pair_operands(search *s) {
    const wg_operand *operands = s->overlay->operands;
    list_candidates(&s->of[0], &operands[0], &operands[1].index->bounds);
    list_candidates(&s->of[1], &operands[1], &s->of[0].bounds);
    size_t a = s->of[0].boxes.count, b = s->of[1].boxes.count;
    if (a <= FEW_FACES || b <= FEW_FACES || a * b <= FEW_TESTS)
        return pair_plainly(s);
#pragma omp parallel for if (a + b > FEW_TESTS)
    for (int which = 0; which < 2; which++)
        s->of[which].tree = wg_boxtree_new(s->of[which].boxes.at, s->of[which].boxes.count);
    return wg_boxtree_pairs(s->of[0].tree, s->of[1].tree, add_pair, s);
}

/* Faces of no area are dropped, so their neighbours must find each other afresh. */
static void touch_around(wg_overlay *o, wg_id face) {
    const wg_store *store = o->operands[0].store;
    WG_EACH_LOOP_OF (l, store, face) {
        WG_EACH_HALF_OF (h, store, l) {
            wg_id across = wg_face_of(store, wg_twin(h));
            if (store->faces[across].plane) {
                wg_id facet = wg_overlay_facet(o, 0, across);
                o->facets.at[facet].touched = true;
            }
        }
    }
}

static bool pair_with_itself(search *s) {
    wg_overlay *o = s->overlay;
    const wg_operand *own = &o->operands[0];
    candidates *c = &s->of[0];
    list_candidates(c, own, &own->index->bounds);
    for (size_t i = 0; i < c->faces.count; i++) {
        wg_id facet = wg_overlay_facet(o, 0, c->faces.at[i]);
        c->boxes.at[i] = o->facets.at[facet].box; /* its rings may stray outside its outer loop */
    }
    WG_EACH_FACE (f, own->store) {
        if (!own->store->faces[f].plane)
            touch_around(o, f);
    }
    c->tree = wg_boxtree_new(c->boxes.at, c->boxes.count);
    return wg_boxtree_pairs(c->tree, c->tree, add_pair, s);
}

bool wg_overlay_meet_all(wg_overlay *o) {
    for (int which = 0; which < (o->resolving ? 1 : 2); which++)
        mark_near_loops(o, which);
    for (int which = 0; which < 2 && !o->resolving; which++) {
        wg_operand *own = &o->operands[which];
        own->stays |= 4 * own->near_loops.count < own->store->state.loop_count &&
                      wg_overlay_may_host(o->op, o->operands[0].store, o->operands[1].store, which);
    }
    search s = {.overlay = o};
    bool done = (o->resolving ? pair_with_itself(&s) : pair_operands(&s)) && meet_waiting_pairs(o);
    for (int which = 0; which < 2; which++) {
        free(s.of[which].faces.at);
        free(s.of[which].boxes.at);
        wg_boxtree_free(s.of[which].tree);
    }
    return done;
}
