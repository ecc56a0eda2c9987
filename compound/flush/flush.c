#include "compound/flush/flush.h"

#include "compound/boolean/loop_index.h"
#include "compound/flush/incidences.h"
#include "euler/store/edit.h"

/* Each round can only draw in faces that touch those of the round before. */
enum { MOST_ROUNDS = 6 };
/* A self-union looks only near the new faces if they are fewer than one in so many. */
enum { FEW_AMONG = 8 };
/* Where nearly all of so many faces change, the whole operand is searched, which meets each pair only once.
 */
enum { MANY_FACES = 1000 };

static void search_between(wg_incidences *c, const wg_face_pairs *const *lists, size_t count) {
    WG_MAP seen = {0};
    for (size_t list = 0; list < count; list++)
        for (size_t i = 0; i < 2 * lists[list]->count; i++) {
            wg_element_of face = wg_element(lists[list]->at[i / 2].faces[i % 2], (int)(i % 2));
            if (!wg_map_enter(&seen, face)->number++)
                WG_PUSH(c->searched[i % 2], face);
        }
    wg_search_incidences(c, c->searched, false);
}

/*
 * Most of what the engine suspects is no contact at all, and that shows from the few faces that missed. Small
 * ones are searched pair by pair, since long thin faces that are listed together meet by their boxes.
 */
static bool any_misses(const wg_store *const operands[2], const wg_face_pairs *pairs, double remoteness) {
    wg_incidences *c = wg_incidences_new(operands, remoteness);
    wg_face_pairs large = {0};
    for (size_t i = 0; i < pairs->count && !c->misses; i++) {
        const wg_id *faces = pairs->at[i].faces;
        if (!wg_search_small_faces(c, (wg_element_of[]){wg_element(faces[0], 0), wg_element(faces[1], 1)}))
            WG_PUSH(large, pairs->at[i]);
    }
    if (large.count && !c->misses)
        search_between(c, (const wg_face_pairs *[]){&large}, 1);
    bool any = c->misses > 0;
    free(large.at);
    wg_incidences_free(c);
    return any;
}

wg_incidences *wg_find_incidences(const wg_store *const operands[2], const wg_close_faces *close,
                                  double remoteness) {
    if (!any_misses(operands, &close->missing, remoteness))
        return NULL;
    wg_incidences *c = wg_incidences_new(operands, remoteness);
    search_between(c, (const wg_face_pairs *[]){&close->missing, &close->touching}, 2);
    if (c->misses)
        return c;
    wg_incidences_free(c);
    return NULL;
}

typedef struct {
    const wg_ids *faces, *loops;
    const wg_store *store;
    wg_face_pairs *pairs;
} pairing;

static bool note_pair(void *context, wg_id face, wg_id loop) {
    pairing *p = context;
    WG_PUSH(*p->pairs, (wg_face_pair){{p->faces->at[face], p->store->loops[p->loops->at[loop]].face}});
    return true;
}

/* Each of these faces, with each face of the store whose box overlaps its own, itself included. */
static wg_face_pairs pairs_round(const wg_store *store, const wg_ids *faces) {
    const wg_loop_index *index = wg_loop_index_of(store);
    WG_FREED wg_box *own = WG_NEW(wg_box, faces->count);
    wg_box all = wg_box_empty();
    for (size_t i = 0; i < faces->count; i++) {
        own[i] = index->loops.boxes.at[store->faces[faces->at[i]].outer];
        wg_box_include(&all, &own[i]);
    }
    wg_ids loops = {0};
    wg_box_index_find(&index->loops, &all, &loops);
    WG_FREED wg_box *near = WG_NEW(wg_box, loops.count);
    for (size_t i = 0; i < loops.count; i++)
        near[i] = wg_is_ring(store, loops.at[i]) ? wg_box_empty() : index->loops.boxes.at[loops.at[i]];
    wg_face_pairs pairs = {0};
    wg_bvh *trees[2] = {wg_bvh_new(own, faces->count), wg_bvh_new(near, loops.count)};
    wg_bvh_pairs(trees[0], trees[1], note_pair, &(pairing){faces, &loops, store, &pairs});
    wg_bvh_free(trees[0]);
    wg_bvh_free(trees[1]);
    free(loops.at);
    return pairs;
}

/* Where an operand touches itself, both sides must move together. `searched` marks finished faces. */
static void search_within(wg_incidences *c, int operand, wg_map *searched) {
    if (c->stores[operand]->state.facts & WG_CONVEX)
        return;
    wg_ids slots = {0}, faces[2] = {0};
    for (size_t i = 0; i < c->changed[operand].count; i++) {
        wg_element_of face = c->changed[operand].at[i];
        if (!wg_map_enter(searched, face)->number++) {
            WG_PUSH(faces[0], face);
            WG_PUSH(slots, face / 2);
        }
    }
    if (!slots.count)
        return;
    bool nearly_all =
        slots.count > MANY_FACES && 4 * slots.count > 3 * (size_t)c->stores[operand]->state.face_count;
    wg_face_pairs pairs = nearly_all ? (wg_face_pairs){0} : pairs_round(c->stores[operand], &slots);
    if (nearly_all) {
        WG_EACH_FACE (f, c->stores[operand]) {
            if (!wg_map_enter(searched, wg_element(f, operand))->number++)
                WG_PUSH(faces[0], wg_element(f, operand));
        }
    }
    WG_MAP seen = {0};
    for (size_t i = 0; i < pairs.count; i++)
        if (!wg_map_enter(&seen, pairs.at[i].faces[1])->number++)
            WG_PUSH(faces[1], wg_element(pairs.at[i].faces[1], operand));
    wg_search_incidences(c, faces, true);
    WG_FREE_EACH(slots.at, faces[0].at, faces[1].at, pairs.at);
}

static void realize_with_own_incidences(wg_incidences *c) {
    WG_MAP searched = {0};
    for (int round = 1;; round++) {
        wg_realize(c);
        wg_list_changes(c);
        size_t known = c->count;
        for (int k = 0; k < 2 && round < MOST_ROUNDS; k++)
            search_within(c, k, &searched);
        if (c->count == known)
            return;
    }
}

static bool restore_minimal_form(wg_overlay *overlay, wg_store *made, const wg_ids *new_faces,
                                 bool had_contacts) {
    bool local = !had_contacts && FEW_AMONG * new_faces->count < made->state.face_count;
    wg_face_pairs pairs = local ? pairs_round(made, new_faces) : (wg_face_pairs){0};
    WG_MAP is_new = {0};
    for (size_t i = 0; local && i < new_faces->count; i++)
        wg_map_enter(&is_new, new_faces->at[i]);
    size_t kept = 0;
    for (size_t i = 0; i < pairs.count; i++)
        if (pairs.at[i].faces[0] < pairs.at[i].faces[1] || !wg_map_find(&is_new, pairs.at[i].faces[1]))
            pairs.at[kept++] = pairs.at[i];
    pairs.count = kept;
    bool done = wg_overlay_self_union(overlay, made, WG_FILL_POSITIVE, local ? &pairs : NULL, true, NULL);
    if (done)
        wg_overlay_finish(overlay, made);
    free(pairs.at);
    return done;
}

static void drop_both(wg_store *made[2]) {
    for (int k = 0; k < 2; k++) {
        wg_store_free(made[k]);
        made[k] = NULL;
    }
}

/* False, with nothing made, if the incidences cannot be realized. */
static bool graft_both(wg_incidences *c, wg_store *made[2], wg_ids new_faces[2]) {
    realize_with_own_incidences(c);
    if (!wg_moves_are_small(c) || !wg_folds_are_sound(c))
        return false;
    wg_crease_all(c);
    bool closed = true;
    for (int k = 0; k < 2; k++) {
        new_faces[k].count = 0;
        made[k] = c->changed[k].count ? wg_graft_changes(c, k, &new_faces[k]) : NULL;
        closed &= made[k] || !c->changed[k].count;
    }
    if (!closed)
        drop_both(made);
    return closed;
}

static wg_incidences *search_warily(wg_incidences *bold) {
    wg_incidences *c = wg_incidences_new(bold->stores, bold->remoteness);
    c->wary = true;
    wg_search_incidences(c, bold->searched, false);
    wg_incidences_free(bold);
    return c;
}

wg_flush_outcome wg_make_flush(wg_overlay *overlay, wg_incidences *c, wg_store *made[2]) {
    wg_ids new_faces[2] = {0};
    made[0] = made[1] = NULL;
    bool joined = graft_both(c, made, new_faces), done = true;
    if (!joined) {
        c = search_warily(c);
        joined = !c->misses || graft_both(c, made, new_faces);
    }
    for (int k = 0; k < 2; k++)
        done = done && (!made[k] || restore_minimal_form(overlay, made[k], &new_faces[k],
                                                         !(c->stores[k]->state.facts & WG_NO_CONTACTS)));
    if (!done)
        drop_both(made);
    WG_FREE_EACH(new_faces[0].at, new_faces[1].at);
    wg_incidences_free(c);
    return !done ? WG_FLUSH_STOPPED : joined ? WG_FLUSH_JOINED : WG_FLUSH_LEFT_APART;
}
