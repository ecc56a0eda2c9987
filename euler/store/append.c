#include "euler/store/append.h"

#include "euler/store/edit.h"

enum { PARALLEL_SLOTS = 1 << 15 };

/* Each thread of a team copies its share of every array. */
static void copy_records(wg_store *host, const wg_store *other, const wg_store_state *base) {
    wg_id halves = 2 * base->edge_slots, loops = base->loop_slots;
#pragma omp for nowait
    for (wg_id v = 0; v < other->state.vertex_slots; v++) {
        wg_vertex *made = &host->vertices[base->vertex_slots + v];
        *made = other->vertices[v];
        made->half += halves;
    }
#pragma omp for nowait
    for (wg_id h = 0; h < 2 * other->state.edge_slots; h++) {
        wg_half half = other->halves[h];
        host->halves[halves + h] = (wg_half){half.next + halves, half.prev + halves,
                                             half.origin + base->vertex_slots, half.loop + loops};
    }
#pragma omp for nowait
    for (wg_id l = 0; l < other->state.loop_slots; l++) {
        wg_loop loop = other->loops[l];
        host->loops[loops + l] = (wg_loop){.half = loop.half + halves,
                                           .lone_vertex = WG_NONE,
                                           .face = loop.face + base->face_slots,
                                           .next = loop.next + loops,
                                           .prev = loop.prev + loops};
    }
#pragma omp for nowait
    for (wg_id f = 0; f < other->state.face_slots; f++) {
        wg_face *made = &host->faces[base->face_slots + f];
        *made = other->faces[f];
        made->outer += loops;
    }
}

/* Dropping them again puts them on the host's free lists. */
static void drop_dead_slots(wg_store *host, const wg_store *other, const wg_store_state *base) {
    const wg_store_state *own = &other->state;
    for (wg_id v = 0; own->vertex_count < own->vertex_slots && v < own->vertex_slots; v++)
        if (!wg_vertex_lives(other, v))
            wg_drop_vertex(host, base->vertex_slots + v);
    for (wg_id e = 0; own->edge_count < own->edge_slots && e < own->edge_slots; e++)
        if (!wg_edge_lives(other, e))
            wg_drop_edge(host, base->edge_slots + e);
    for (wg_id l = 0; own->loop_count < own->loop_slots && l < own->loop_slots; l++)
        if (!wg_loop_lives(other, l))
            wg_drop_loop(host, base->loop_slots + l);
    for (wg_id f = 0; own->face_count < own->face_slots && f < own->face_slots; f++)
        if (!wg_face_lives(other, f))
            wg_drop_face(host, base->face_slots + f);
}

void wg_store_append(wg_store *host, const wg_store *other) {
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
    if (more->last_group > state->last_group)
        state->last_group = more->last_group;
    wg_store_tell_appended(host, other, &base);
#pragma omp parallel if (more->face_slots > PARALLEL_SLOTS)
    copy_records(host, other, &base);
    drop_dead_slots(host, other, &base);
}
