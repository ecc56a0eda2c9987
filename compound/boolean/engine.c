#include "compound/boolean/engine.h"

#include "compound/boolean/cover.h"
#include "compound/boolean/overlay.h"
#include "euler/store/derive.h"
#include "euler/store/edit.h"

enum { PARALLEL_LOOPS = 1 << 13 };

static void take_operand(wg_set_operand *operand, const wg_store *store, bool hosts) {
    operand->store = store;
    operand->hosts = hosts;
    operand->stays = hosts;
    operand->loops_tried = operand->rays = 0;
    operand->near_loops.count = operand->active_loops.count = 0;
    operand->far_winding = store && wg_far_winding(store);
    if (!store)
        return;
    operand->index = wg_loop_index_of(store);
    /* A large host that is cut again and again keeps its marks, so that no engine has to zero its own. */
    operand->marks = hosts && operand->own_marks.loops.count < store->state.loop_slots / 2 &&
                             operand->index->narrow_searches
                         ? &operand->index->marks
                         : &operand->own_marks;
}

static void wipe_marks(wg_set_operand *operand) {
    const wg_store *store = operand->store;
    wg_marks *marks = operand->marks;
    const wg_ids *lists[] = {&operand->near_loops, &operand->active_loops};
    for (size_t list = 0; list < WG_COUNT_OF(lists); list++)
        for (size_t i = 0; i < lists[list]->count; i++) {
            marks->loops.at[lists[list]->at[i]] = (wg_loop_mark){0};
            marks->faces.at[store->loops[lists[list]->at[i]].face] = (wg_face_mark){0};
        }
    for (size_t i = 0; i < operand->active_loops.count; i++)
        WG_EACH_HALF_OF (h, store, operand->active_loops.at[i]) {
            marks->edge_curves.at[wg_edge_of(h)] = marks->vertex_nodes.at[wg_origin(store, h)] = 0;
        }
    wg_bvh_free(operand->ray_tree);
    wg_face_cover_free(operand->ray_cover);
    operand->ray_tree = NULL;
    operand->ray_cover = NULL;
}

static void start(wg_overlay *o) {
    o->pairs.count = o->facets.count = o->corners.count = o->run_boxes.count = o->facet_parents.count = 0;
    o->segments.count = o->segment_points.count = o->nodes.count = o->clusters.count = o->curves.count = 0;
    o->uses.count = o->isolated.count = o->splits.count = o->queue.count = o->cells.count = o->darts.count =
        0;
    o->piece_on_segment.count = o->pairs_done = 0;
    o->tangled = false;
    wg_graft_reset(&o->graft);
    wg_overlay_fresh_exact(o);
}

void wg_overlay_release_operands(wg_overlay *o) {
#pragma omp parallel for if (o->operands[1].near_loops.count > PARALLEL_LOOPS)
    for (int which = 0; which < 2; which++)
        wipe_marks(&o->operands[which]);
}

static bool begin(wg_overlay *o) {
    start(o);
    if (wg_overlay_intersect_all(o))
        return true;
    wg_overlay_release_operands(o);
    return false;
}

bool wg_overlay_complete(wg_overlay *o) {
    wg_overlay_form_clusters(o);
    bool done = wg_overlay_cross_all(o) && wg_overlay_split_all(o) && wg_overlay_arrange_all(o) &&
                wg_overlay_wind_all(o);
    if (done) {
        wg_overlay_classify_all(o);
        wg_overlay_stitch(o);
    }
    wg_overlay_release_operands(o);
    return done;
}

bool wg_overlay_begin(wg_overlay *o, wg_set_operator op, const wg_store *a, const wg_store *b, int host,
                      wg_close_faces *close) {
    WG_ASSERT(a->state.facts & b->state.facts & WG_MINIMAL);
    WG_ASSERT(op != WG_SUBTRACT || (b->state.facts & WG_NO_CONTACTS));
    WG_ASSERT(host < 0 || wg_may_host(op, a, b, host));
    o->self_union = false;
    o->op = op;
    o->contacts = !(a->state.facts & b->state.facts & WG_NO_CONTACTS);
    take_operand(&o->operands[0], a, host == 0);
    take_operand(&o->operands[1], b, host == 1);
    o->close = o->operands[0].index->uncertainty > 0 || o->operands[1].index->uncertainty > 0 ? close : NULL;
    return begin(o);
}

bool wg_overlay_self_union(wg_overlay *o, const wg_store *store, wg_fill_rule rule, const wg_face_pairs *only,
                           bool hosts, bool *tangled) {
    o->self_union = true;
    o->close = NULL;
    o->rule = rule;
    o->only_pairs = only;
    o->contacts = false;
    take_operand(&o->operands[0], store, hosts);
    take_operand(&o->operands[1], NULL, false);
    bool done = begin(o) && wg_overlay_complete(o);
    if (tangled)
        *tangled = o->tangled;
    return done;
}

wg_store *wg_overlay_finish(wg_overlay *o, wg_store *host) {
    host = host ? host : wg_store_new(0);
    o->graft.points = o->nodes.at;
    wg_graft_apply(wg_overlay_exact(o), host, &o->graft);
    if (o->pool)
        wg_store_hold(host, o->pool);
    wg_pool_release(o->pool);
    o->pool = NULL;
    bool unbounded = wg_overlay_is_material(o, o->operands[0].far_winding, o->operands[1].far_winding);
    host->state.facts = WG_HAS_PLANES | WG_SOLID | WG_MINIMAL | (o->contacts ? 0 : WG_NO_CONTACTS) |
                        (unbounded ? WG_UNBOUNDED : 0);
    /* Euler's formula: V - E + F - R is even, and there are F + R loops. */
    WG_ASSERT((host->state.vertex_count + host->state.edge_count + host->state.loop_count) % 2 == 0);
    return host;
}

wg_store *wg_overlay_complement(wg_overlay *o, const wg_store *minimal) {
    wg_store *reversed = wg_store_copy(minimal);
    wg_store_reverse(reversed);
    reversed->state.facts = (reversed->state.facts & ~(uint32_t)(WG_NUMBERED | WG_CONVEX)) ^ WG_UNBOUNDED;
    if (reversed->state.facts & WG_NO_CONTACTS)
        return reversed;
    wg_store *result = wg_overlay_self_union(o, reversed, WG_FILL_POSITIVE, NULL, false, NULL)
                           ? wg_overlay_finish(o, NULL)
                           : NULL;
    wg_store_free(reversed);
    return result;
}
