/* The model's places, cells and journal, without the language. */
#include "euler/model/memory.h"
#include "tests/oracles/trial.h"

static int open_model(void **state) {
    *state = wg_model_new();
    return 0;
}

static int close_model(void **state) {
    wg_model_free(*state);
    return 0;
}

static wg_value new_body(void) {
    WG_BODY *body = wg_body_empty();
    return wg_body_value(body);
}

static void assign_body(wg_model *model, wg_cell *cell) {
    WG_VALUE body = new_body();
    wg_model_assign(model, cell, body, "a");
}

static void set_in_a_statement(wg_model *model, wg_cell *cell, int64_t number) {
    wg_model_begin(model);
    wg_model_set(model, cell, wg_integer_value(number));
    wg_model_commit(model);
}

static void a_loop_is_recorded_once(void **state) {
    wg_model *model = *state;
    wg_cell a = {0};
    wg_model_begin(model);
    for (int i = 0; i < 100000; i++)
        assign_body(model, &a);
    wg_model_commit(model);
    assert_in_range(wg_model_journal_state(model).bytes, 1, 1000);
    assert_int_equal(a.value.place->number, 1);
    assert_null(wg_model_place_at(model, 1));
    wg_value_clear(&a.value);
}

static void rollback_brings_back_bodies_numbers_and_memory(void **state) {
    wg_model *model = *state;
    wg_cell a = {0};
    wg_cell b = {0};
    assign_body(model, &a);
    wg_place *first = a.value.place;
    wg_memory_write(model, 7, a.value);
    wg_model_begin(model);
    assign_body(model, &a);
    assign_body(model, &b);
    assert_false(wg_memory_holds(model, WG_OF_BODY, 7));
    wg_model_clear(model);
    wg_model_rollback(model);
    assert_ptr_equal(a.value.place, first);
    assert_ptr_equal(wg_model_current(model), first);
    assert_ptr_equal(wg_model_find(model, 1), first);
    assert_int_equal(b.value.kind, WG_VALUE_NOTHING);
    assert_int_equal(wg_model_last_number(model), 1);
    assert_true(wg_memory_holds(model, WG_OF_BODY, 7));
    assert_int_equal(wg_model_journal_state(model).undo_steps, 0);
    wg_value_clear(&a.value);
}

static void a_body_goes_with_its_last_name_unless_it_is_kept(void **state) {
    wg_model *model = *state;
    wg_cell a = {0};
    WG_VALUE bare = new_body();
    wg_model_keep(model, bare);
    assign_body(model, &a);
    wg_model_set(model, &a, wg_integer_value(0));
    assert_non_null(wg_model_find(model, 1));
    assert_null(wg_model_find(model, 2));
    assert_null(wg_model_current(model));
}

static void a_body_that_holds_its_own_element_is_freed(void **state) {
    wg_model *model = *state;
    WG_VALUE bare = new_body();
    wg_place *place = wg_model_keep(model, bare);
    wg_value vertex = wg_element_value(WG_OF_VERTEX, 1, place);
    wg_body *holder = wg_body_with_value(place->body, "own", vertex, false);
    wg_model_put(model, place, holder, WG_SAME_NUMBERS);
    wg_body_release(holder);
    wg_value_release(vertex);
    wg_model_delete(model, place);
    assert_int_equal(place->references, 1);
}

static void the_journal_forgets_its_oldest_steps_at_the_cap(void **state) {
    wg_model *model = *state;
    wg_job job = {0};
    wg_cell x = {0};
    wg_model_set_journal_bytes(model, 4096);
    for (int i = 1; i <= 1000; i++)
        set_in_a_statement(model, &x, i);
    wg_journal_state journal = wg_model_journal_state(model);
    assert_in_range(journal.bytes, 2048, 4096);
    assert_false(wg_model_undo(&job, model, journal.undo_steps + 1));
    assert_true(wg_model_undo(&job, model, journal.undo_steps));
    assert_int_equal(x.value.number.numerator, 1000 - journal.undo_steps);
}

static void a_failed_statement_takes_back_its_undo_and_a_new_one_ends_redo(void **state) {
    wg_model *model = *state;
    wg_job job = {0};
    wg_cell x = {0};
    set_in_a_statement(model, &x, 1);
    set_in_a_statement(model, &x, 2);
    wg_model_begin(model);
    assert_true(wg_model_undo(&job, model, 1));
    wg_model_set(model, &x, wg_integer_value(9));
    assert_false(wg_model_undo(&job, model, 1));
    wg_model_rollback(model);
    assert_int_equal(x.value.number.numerator, 2);
    assert_true(wg_model_undo(&job, model, 1));
    set_in_a_statement(model, &x, 3);
    assert_false(wg_model_redo(&job, model, 1));
}

static wg_value nested(int depth) {
    wg_value list = wg_list_value(0);
    for (int i = 1; i < depth; i++) {
        wg_value outer = wg_list_value(1);
        wg_list_append(&outer, list);
        list = outer;
    }
    return list;
}

static void lists_may_nest_deeper_than_the_stack(void **state) {
    (void)state;
    enum { DEPTH = 300000 };
    wg_job job = {0};
    WG_VALUE a = nested(DEPTH);
    WG_VALUE b = nested(DEPTH);
    WG_FREED char *text = wg_value_text(&job, a);
    assert_int_equal(strlen(text), 2 * DEPTH);
    assert_true(wg_value_equal(a, b));
    assert_false(wg_value_equal(a, b.list->at[0]));
}

#define MODEL_TEST(name) cmocka_unit_test_setup_teardown(name, open_model, close_model)

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        MODEL_TEST(a_loop_is_recorded_once),
        MODEL_TEST(rollback_brings_back_bodies_numbers_and_memory),
        MODEL_TEST(a_body_goes_with_its_last_name_unless_it_is_kept),
        MODEL_TEST(a_body_that_holds_its_own_element_is_freed),
        MODEL_TEST(the_journal_forgets_its_oldest_steps_at_the_cap),
        MODEL_TEST(a_failed_statement_takes_back_its_undo_and_a_new_one_ends_redo),
        cmocka_unit_test(lists_may_nest_deeper_than_the_stack),
    };
    return RUN_TESTS(argc, argv, tests);
}
