#include "euler/store/elements.h"

char wg_element_letter(wg_element_kind kind) {
    return "BFLEVP"[kind];
}

const char *wg_element_noun(wg_element_kind kind) {
    static const char *const nouns[] = {"body", "face", "loop", "edge", "vertex", "point"};
    return nouns[kind];
}

wg_id wg_element_slots(const wg_store *store, wg_element_kind kind) {
    const wg_store_state *state = &store->state;
    return kind == WG_OF_FACE   ? state->face_slots
           : kind == WG_OF_LOOP ? state->loop_slots
           : kind == WG_OF_EDGE ? state->edge_slots
                                : state->vertex_slots;
}

bool wg_element_lives(const wg_store *store, wg_element_kind kind, wg_id index) {
    return kind == WG_OF_FACE   ? wg_face_lives(store, index)
           : kind == WG_OF_LOOP ? wg_loop_lives(store, wg_loop_slot(store, index + 1))
           : kind == WG_OF_EDGE ? wg_edge_lives(store, index)
                                : wg_vertex_lives(store, index);
}

bool wg_require_element(wg_job *job, const wg_store *store, wg_element_kind kind, wg_id index) {
    if (wg_element_lives(store, kind, index))
        return true;
    char letter = wg_element_letter(kind);
    wg_id slots = wg_element_slots(store, kind);
    if (index < slots) {
        wg_fail(job, "%c/%u was killed", letter, index + 1);
        return wg_hint(job, "a number is not given out again; LIST shows the elements that are left");
    }
    wg_fail(job, "there is no %c/%u in this body", letter, index + 1);
    if (!slots)
        return wg_hint(job, "it has no %s", wg_element_noun(kind));
    return wg_hint(job, "its numbers run from %c/1 to %c/%u; LIST shows them", letter, letter, slots);
}

double wg_vertex_uncertainty(const wg_store *store) {
    double most = 0;
    WG_EACH_VERTEX (v, store)
        most = wg_most(most, wg_point_radius(wg_point_of(store, v)));
    return most;
}
