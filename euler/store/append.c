#include "euler/store/append.h"

#include "euler/store/edit.h"

/* Dead slots are dropped again in the host, which puts them on its free lists. */
static void append_vertices(wg_store *host, const wg_store *other, const wg_store_state *base) {
    for (wg_id v = 0; v < other->state.vertex_slots; v++) {
        wg_vertex *made = &host->vertices[base->vertex_slots + v];
        *made = other->vertices[v];
        if (made->half == WG_DEAD)
            wg_drop_vertex(host, base->vertex_slots + v);
        else
            made->half += 2 * base->edge_slots;
    }
}

static void append_edges(wg_store *host, const wg_store *other, const wg_store_state *base) {
    wg_id shift = 2 * base->edge_slots;
    for (wg_id h = 0; h < 2 * other->state.edge_slots; h++) {
        wg_half half = other->halves[h];
        host->halves[shift + h] = (wg_half){half.next + shift, half.prev + shift,
                                            half.origin + base->vertex_slots, half.loop + base->loop_slots};
        if (half.loop == WG_DEAD && (h & 1))
            wg_drop_edge(host, wg_edge_of(shift + h));
    }
}

static void append_loops(wg_store *host, const wg_store *other, const wg_store_state *base) {
    wg_id shift = base->loop_slots;
    for (wg_id l = 0; l < other->state.loop_slots; l++) {
        wg_loop loop = other->loops[l];
        host->loops[shift + l] = (wg_loop){.half = loop.half + 2 * base->edge_slots,
                                           .lone_vertex = WG_NONE,
                                           .face = loop.face + base->face_slots,
                                           .next = loop.next + shift,
                                           .prev = loop.prev + shift};
        if (loop.face == WG_DEAD)
            wg_drop_loop(host, shift + l);
    }
}

static void append_faces(wg_store *host, const wg_store *other, const wg_store_state *base,
                         uint32_t group_offset) {
    for (wg_id f = 0; f < other->state.face_slots; f++) {
        wg_face *made = &host->faces[base->face_slots + f];
        *made = other->faces[f];
        made->paint.group += made->paint.group ? group_offset : 0;
        if (made->outer == WG_DEAD)
            wg_drop_face(host, base->face_slots + f);
        else
            made->outer += base->loop_slots;
    }
}

void wg_store_append(wg_store *host, const wg_store *other, uint32_t group_offset) {
    wg_store_state base = host->state, *state = &host->state;
    const wg_store_state *more = &other->state;
    wg_store_reserve(host, more->vertex_slots, more->edge_slots, more->loop_slots, more->face_slots);
    wg_store_hold_pools_of(host, other);
    state->vertex_slots += more->vertex_slots;
    state->vertex_count += more->vertex_slots;
    state->edge_slots += more->edge_slots;
    state->edge_count += more->edge_slots;
    state->loop_slots += more->loop_slots;
    state->loop_count += more->loop_slots;
    state->face_slots += more->face_slots;
    state->face_count += more->face_slots;
    state->facts &= ~(uint32_t)WG_NUMBERED;
    state->shell_count = WG_NONE;
    if (more->last_group + group_offset > state->last_group)
        state->last_group = more->last_group + group_offset;
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
        wg_store_tell_watchers(host, kind, wg_record_slots(&base, kind), wg_record_slots(state, kind));
    append_vertices(host, other, &base);
    append_edges(host, other, &base);
    append_loops(host, other, &base);
    append_faces(host, other, &base, group_offset);
}
