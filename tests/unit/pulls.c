/* The local test of a pull is held to the self-union of the whole result. */
#include "compound/operations/clearance.h"
#include "compound/shapes/hull.h"
#include "compound/shapes/shapes.h"
#include "compound/sweeps/pull.h"
#include "tests/oracles/trial.h"

static wg_vector on_grid(trial *t, int lo, int hi) {
    return (wg_vector){
        .at = {wg_integer(pick(t, lo, hi)), wg_integer(pick(t, lo, hi)), wg_integer(pick(t, lo, hi))}};
}

static wg_body *pick_block(trial *t) {
    wg_vector points[5];
    for (int i = 0; i < 5; i++)
        points[i] = on_grid(t, 0, 4);
    if (one_in(t, 4))
        return wg_hull(&t->job, NULL, 0, points, 5);
    wg_vector size = on_grid(t, 1, 4);
    wg_vector_add(&size, &size, &points[0]);
    return wg_box_between(&t->job, &points[0], &size);
}

static wg_body *pick_solid(trial *t) {
    wg_body *solid = pick_block(t);
    for (int more = pick(t, 0, 3); more--;) {
        WG_BODY *so_far = solid;
        WG_BODY *block = pick_block(t);
        solid = wg_combine_two(&t->job, one_in(t, 3) ? WG_SUBTRACT : WG_UNION, so_far, block);
    }
    return solid;
}

/* A small grid gives walls that touch faces, lie in their planes, and end on them. */
PROPERTY(a_pull_is_clear_when_its_walls_meet_nothing, 400) {
    WG_BODY *solid = pick_solid(t);
    for (int pulls = 0; pulls < 4; pulls++) {
        const wg_store *store = wg_body_numbered(&t->job, solid);
        if (!store->state.face_count)
            return true;
        wg_id face = (wg_id)pick(t, 0, (int)store->state.face_slots - 1);
        wg_vector vector = on_grid(t, -2, 2);
        for (int k = 0; k < 3; k++)
            vector.at[k] = one_in(t, 2) ? wg_integer(0) : vector.at[k];
        bool clear = wg_pull_is_clear(store, face, &vector), plain = store->state.facts & WG_NO_CONTACTS;
        wg_work *w = wg_work_begin(&t->job, NULL, 0);
        wg_work_on(w, solid);
        WG_PULLED pulled = {0};
        bool swept = wg_sweep_face(w, (wg_element_id){WG_OF_FACE, face + 1}, &vector, &pulled);
        bool untangled = swept && pulled.numbers == WG_SAME_NUMBERS;
        if (clear && swept && !untangled)
            return refute(t, "pull %d meets something", pulls);
        if (plain && untangled && !clear)
            return refute(t, "pull %d meets nothing, and was not seen to", pulls);
        if (swept) {
            wg_body_learn(pulled.body, WG_SOLID);
            wg_body_release(solid);
            solid = wg_body_retain(pulled.body);
        }
    }
    return true;
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_pull_is_clear_when_its_walls_meet_nothing)};
    return RUN_TESTS(argc, argv, tests);
}
