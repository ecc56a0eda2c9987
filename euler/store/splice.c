#include "euler/store/splice.h"

const wg_store *wg_store_with(wg_job *job, wg_body *body, wg_element_kind kind, wg_id index) {
    const wg_store *store = wg_body_numbered(job, body);
    return store && wg_require_element(job, store, kind, index) ? store : NULL;
}

const wg_store *wg_store_with_corner(wg_job *job, wg_body *body, wg_corner corner) {
    const wg_store *store = wg_store_with(job, body, WG_OF_VERTEX, corner.vertex);
    if (!store)
        return NULL;
    if (corner.half == WG_NONE
            ? store->vertices[corner.vertex].half == WG_NONE
            : wg_edge_lives(store, wg_edge_of(corner.half)) && wg_origin(store, corner.half) == corner.vertex)
        return store;
    wg_fail(job, "that is no corner of V/%u", corner.vertex + 1);
    return NULL;
}

wg_store *wg_begin_operator(wg_job *job, wg_body **body, int added) {
    const wg_store *before = wg_body_numbered(job, *body);
    if (!before)
        return NULL;
    /* Dead slots count too, since they take memory. */
    const wg_store_state *state = &before->state;
    if (added &&
        !wg_allow_elements(job, (double)state->vertex_slots + state->edge_slots + state->face_slots + added))
        return NULL;
    return wg_body_edit(job, body);
}

static void link_halves(wg_store *store, wg_id first, wg_id second) {
    wg_write_half(store, first)->next = second;
    wg_write_half(store, second)->prev = first;
}

void wg_splice_in(wg_store *store, wg_id half, wg_corner corner) {
    wg_write_half(store, half)->origin = corner.vertex;
    if (corner.half != WG_NONE) {
        link_halves(store, wg_prev(store, corner.half), half);
        link_halves(store, wg_twin(half), corner.half);
        return;
    }
    link_halves(store, wg_twin(half), half);
    wg_vertex *vertex = wg_write_vertex(store, corner.vertex);
    vertex->half = half;
    vertex->lone_loop = WG_NONE;
}

wg_corner wg_splice_out(wg_store *store, wg_id half) {
    wg_corner corner = {wg_origin(store, half), wg_next(store, wg_twin(half))};
    if (corner.half == half)
        corner.half = WG_NONE;
    else
        link_halves(store, wg_prev(store, half), corner.half);
    if (store->vertices[corner.vertex].half == half)
        wg_write_vertex(store, corner.vertex)->half = corner.half;
    return corner;
}

wg_id wg_splice_edge(wg_store *store, wg_corner a, wg_corner b, wg_id loop) {
    wg_id edge = wg_add_edge(store);
    wg_id half = 2 * edge;
    wg_write_half(store, half)->loop = loop;
    wg_write_half(store, wg_twin(half))->loop = loop;
    wg_splice_in(store, half, a);
    wg_splice_in(store, wg_twin(half), b);
    if (store->loops[loop].half == WG_NONE)
        wg_anchor_loop(store, loop, (wg_corner){a.vertex, half});
    return edge;
}

void wg_anchor_loop(wg_store *store, wg_id loop, wg_corner corner) {
    wg_loop *record = wg_write_loop(store, loop);
    record->half = corner.half;
    record->lone_vertex = corner.half == WG_NONE ? corner.vertex : WG_NONE;
    if (corner.half == WG_NONE)
        wg_write_vertex(store, corner.vertex)->lone_loop = loop;
}

void wg_anchor_loop_off(wg_store *store, wg_id loop, wg_id edge, wg_corner corner) {
    if (wg_edge_of(store->loops[loop].half) == edge || corner.half == WG_NONE)
        wg_anchor_loop(store, loop, corner);
}

static void claim_halves(wg_store *store, wg_id first, wg_id loop) {
    WG_EACH_IN_CIRCLE(half, first, wg_next(store, half)) {
        wg_write_half(store, half)->loop = loop;
    }
}

/* Of the cycles through two halves. WG_NONE is one of no length. */
static bool is_longer(const wg_store *store, wg_id first, wg_id second) {
    if (first == WG_NONE || second == WG_NONE)
        return first != WG_NONE;
    wg_id a = first;
    wg_id b = second;
    do {
        a = wg_next(store, a);
        b = wg_next(store, b);
    } while (a != first && b != second);
    return a != first;
}

static wg_id exchanged(wg_id loop, wg_loop_pair pair) {
    return loop == pair.kept ? pair.parted : loop == pair.parted ? pair.kept : loop;
}

/* Two loops change slots, with their numbers and their places in their faces. Their halves are not told. */
static wg_loop_pair exchange_slots(wg_store *store, wg_loop_pair pair) {
    const wg_id slots[2] = {pair.parted, pair.kept};
    const wg_loop records[2] = {store->loops[pair.kept], store->loops[pair.parted]};
    const wg_id indices[2] = {wg_loop_number(store, pair.kept) - 1, wg_loop_number(store, pair.parted) - 1};
    const wg_id outers[2] = {store->faces[records[0].face].outer, store->faces[records[1].face].outer};
    for (int i = 0; i < 2; i++) {
        wg_loop *loop = wg_write_loop(store, slots[i]);
        loop->half = records[i].half;
        loop->lone_vertex = records[i].lone_vertex;
        loop->face = records[i].face;
        loop->next = exchanged(records[i].next, pair);
        loop->prev = exchanged(records[i].prev, pair);
        loop->number_mask = slots[i] ^ indices[i];
        wg_write_loop(store, indices[i])->slot_mask = slots[i] ^ indices[i];
        wg_write_loop(store, loop->next)->prev = slots[i];
        wg_write_loop(store, loop->prev)->next = slots[i];
        wg_write_face(store, loop->face)->outer = exchanged(outers[i], pair);
    }
    return (wg_loop_pair){pair.parted, pair.kept};
}

wg_loop_pair wg_part_loop(wg_store *store, wg_id loop, wg_corner kept, wg_corner parted, wg_id face) {
    wg_loop_pair pair = {loop, wg_add_loop(store)};
    wg_attach_loop(store, pair.parted, face);
    if (is_longer(store, parted.half, kept.half)) {
        pair = exchange_slots(store, pair);
        claim_halves(store, kept.half, pair.kept);
    } else {
        claim_halves(store, parted.half, pair.parted);
    }
    wg_anchor_loop(store, pair.parted, parted);
    if (store->halves[store->loops[pair.kept].half].loop != pair.kept)
        wg_anchor_loop(store, pair.kept, kept);
    return pair;
}

wg_loop_pair wg_unite_loops(wg_store *store, wg_id kept, wg_id parted) {
    wg_loop_pair pair = {kept, parted};
    wg_id shorter = store->loops[parted].half;
    if (is_longer(store, shorter, store->loops[kept].half)) {
        shorter = store->loops[kept].half;
        pair = exchange_slots(store, pair);
    }
    claim_halves(store, shorter, pair.kept);
    return pair;
}

void wg_move_loop(wg_store *store, wg_id loop, wg_id face) {
    wg_detach_loop(store, loop);
    wg_attach_loop(store, loop, face);
}
