/* Numbers against GMP, MPFR and the C library, on seeded random operands. */
#include "euler/base/alloc.h"
#include "euler/exact/affine.h"
#include "euler/exact/number_big.h"

#include <math.h>
#include <mpfr.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

/* Long runs of equal bits, and sizes on both sides of the inline limit. */
static void random_number(gmp_randstate_t random, wg_number *result) {
    mpz_t above, below;
    mpz_inits(above, below, NULL);
    mpz_rrandomb(above, random, gmp_urandomm_ui(random, 72));
    mpz_rrandomb(below, random, 1 + gmp_urandomm_ui(random, gmp_urandomb_ui(random, 1) ? 70 : 4));
    if (gmp_urandomb_ui(random, 1))
        mpz_neg(above, above);
    wg_number_set_quotient(result, above, below);
    mpz_clears(above, below, NULL);
}

static void assert_canonical_value(wg_number a, mpq_srcptr expected) {
    wg_number_view room;
    assert_true(mpq_equal(wg_number_as_mpq(a, &room), expected));
    assert_int_equal(wg_number_is_big(a), wg_number_bits(a) > 63);
}

static void arithmetic_agrees_with_gmp(void **state) {
    (void)state;
    void (*ours[])(wg_number *, wg_number, wg_number) = {wg_number_add, wg_number_subtract,
                                                         wg_number_multiply, wg_number_divide};
    void (*theirs[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {mpq_add, mpq_sub, mpq_mul, mpq_div};
    gmp_randstate_t random;
    gmp_randinit_default(random);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (int i = 0; i < 100000; i++) {
        WG_NUMBER a = {0};
        WG_NUMBER b = {0};
        random_number(random, &a);
        random_number(random, &b);
        wg_number_get_mpq(x, a);
        wg_number_get_mpq(y, b);
        assert_int_equal(wg_number_compare(a, b), (mpq_cmp(x, y) > 0) - (mpq_cmp(x, y) < 0));
        if (wg_number_sign(b) == 0 && i % 4 == 3)
            continue;
        ours[i % 4](&a, a, b);
        theirs[i % 4](x, x, y);
        assert_canonical_value(a, x);
    }
    mpq_clears(x, y, NULL);
    gmp_randclear(random);
}

static void doubles_are_correctly_rounded(void **state) {
    (void)state;
    gmp_randstate_t random;
    gmp_randinit_default(random);
    MPFR_DECL_INIT(expected, 53);
    for (int i = 0; i < 50000; i++) {
        WG_NUMBER a = {0};
        WG_NUMBER back = {0};
        wg_number_view room;
        random_number(random, &a);
        mpfr_set_q(expected, wg_number_as_mpq(a, &room), MPFR_RNDN);
        assert_true(wg_number_to_double(a) == mpfr_get_d(expected, MPFR_RNDN));
        wg_number_set_double(&back, wg_number_to_double(a));
        wg_number_round_to_bits(&a, a, 53);
        assert_canonical_value(back, wg_number_as_mpq(a, &room));
    }
    gmp_randclear(random);
}

static void sines_are_correctly_rounded(void **state) {
    (void)state;
    gmp_randstate_t random;
    gmp_randinit_default(random);
    MPFR_DECL_INIT(angle, 400);
    MPFR_DECL_INIT(expected, 53);
    for (int i = 0; i < 20000; i++) {
        WG_NUMBER a = {0};
        wg_number_view room;
        if (i % 4 < 2)
            random_number(random, &a);
        else
            wg_number_set_fraction(&a, 360L * (i / 4 - 2500), 1 + (long)gmp_urandomm_ui(random, 200));
        mpfr_set_q(angle, wg_number_as_mpq(a, &room), MPFR_RNDN);
        (i % 2 ? mpfr_sinu : mpfr_cosu)(expected, angle, 360, MPFR_RNDN);
        (i % 2 ? wg_number_sin : wg_number_cos)(&a, a);
        assert_int_equal(mpfr_cmp_q(expected, wg_number_as_mpq(a, &room)), 0);
    }
    gmp_randclear(random);
}

static wg_number parsed(const char *text) {
    wg_job job = {0};
    wg_number a = {0};
    assert_true(wg_number_parse(&job, &a, text, strlen(text)));
    return a;
}

static void roots_are_rational_where_they_can_be(void **state) {
    (void)state;
    WG_NUMBER a = parsed("0.09");
    wg_number_sqrt(&a, a);
    assert_int_equal(wg_number_compare(a, parsed("0.3")), 0);
    wg_number_sqrt(&a, parsed("0.2"));
    assert_true(wg_number_to_double(a) == 0.44721359549995793928);
}

static void decimals_are_read_exactly(void **state) {
    (void)state;
    const char *cases[][2] = {{"0.1", "1/10"},
                              {"-.50", "-1/2"},
                              {"1.5e3", "1500"},
                              {"0.000", "0"},
                              {"+12.", "12"},
                              {"125E-20", "1/800000000000000000"},
                              {"1e19", "10000000000000000000"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        WG_NUMBER a = parsed(cases[i][0]);
        WG_FREED char *text = wg_number_exact_text(a);
        assert_string_equal(text, cases[i][1]);
    }
    const char *bad[] = {"", ".", "-", "1e", "1.2.3", "1,5", "nan", "1e99999999999999999999999"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        wg_job job = {0};
        wg_number a = {0};
        assert_false(wg_number_parse(&job, &a, bad[i], strlen(bad[i])));
    }
    WG_NUMBER subnormal = parsed("1.23456789e-320");
    WG_NUMBER huge = parsed("1e309");
    assert_true(wg_number_to_double(subnormal) == 1.23456789e-320);
    assert_true(isinf(wg_number_to_double(huge)));
}

static void fractions_print_as_printf_does(void **state) {
    (void)state;
    gmp_randstate_t random;
    gmp_randinit_default(random);
    for (int i = 0; i < 10000; i++) {
        WG_NUMBER a = {0};
        random_number(random, &a);
        wg_number_round_to_bits(&a, a, 53);
        char expected[64];
        snprintf(expected, sizeof expected, wg_number_is_whole(a) ? "%.0f" : "%.15g", wg_number_to_double(a));
        WG_FREED char *text = wg_number_text(a);
        assert_string_equal(text, expected);
    }
    gmp_randclear(random);
}

static void a_map_and_its_inverse_cancel(void **state) {
    (void)state;
    gmp_randstate_t random;
    gmp_randinit_default(random);
    WG_AFFINE map = {0};
    WG_AFFINE inverse = {0};
    assert_false(wg_affine_invert(&inverse, &map));
    for (int i = 0; i < 12; i++)
        random_number(random, i < 9 ? &map.row[i / 3].at[i % 3] : &map.shift.at[i % 3]);
    assert_true(wg_affine_invert(&inverse, &map));
    assert_false(wg_affine_is_identity(&map));
    wg_affine_compose(&map, &inverse, &map);
    assert_true(wg_affine_is_identity(&map));
    gmp_randclear(random);
}

static void long_maps_compose_as_they_apply(void **state) {
    (void)state;
    gmp_randstate_t random;
    gmp_randinit_default(random);
    WG_AFFINE all = {0};
    WG_AFFINE step = {0};
    WG_VECTOR image = {.at = {wg_integer(1), wg_integer(2), wg_integer(3)}};
    wg_affine_identity(&all);
    for (int round = 0; round < 30; round++) {
        WG_VECTOR direct = {.at = {wg_integer(1), wg_integer(2), wg_integer(3)}};
        for (int i = 0; i < 12; i++)
            random_number(random, i < 9 ? &step.row[i / 3].at[i % 3] : &step.shift.at[i % 3]);
        wg_affine_compose(&all, &step, &all);
        wg_affine_apply(&image, &step, &image);
        wg_affine_apply(&direct, &all, &direct);
        assert_int_equal(wg_vector_compare(&image, &direct), 0);
    }
    assert_true(wg_number_bits(all.row[0].x) > 1000 && wg_affine_invert(&step, &all));
    wg_affine_compose(&all, &step, &all);
    assert_true(wg_affine_is_identity(&all));
    assert_false(wg_number_is_big(all.row[0].x));
    gmp_randclear(random);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_agrees_with_gmp),
        cmocka_unit_test(doubles_are_correctly_rounded),
        cmocka_unit_test(sines_are_correctly_rounded),
        cmocka_unit_test(roots_are_rational_where_they_can_be),
        cmocka_unit_test(decimals_are_read_exactly),
        cmocka_unit_test(fractions_print_as_printf_does),
        cmocka_unit_test(a_map_and_its_inverse_cancel),
        cmocka_unit_test(long_maps_compose_as_they_apply),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
