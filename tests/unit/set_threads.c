/*
 * Work that threads share, judged by geometry. `make races` runs it under ThreadSanitizer, and the sanitizer
 * build asserts that nothing writes a store while it is shared.
 */
#include "compound/loft/loft.h"
#include "compound/mesh/round/round.h"
#include "compound/region/combine.h"
#include "compound/region/lazy.h"
#include "compound/shapes/hull.h"
#include "compound/shapes/profile.h"
#include "euler/measure/measure.h"
#include "euler/verify/verify.h"
#include "tests/oracles/specimen.h"

#include <math.h>
#include <omp.h>

enum { THREADS = 4, REACH = 400, TOOLS = 8 };

static wg_body *box(trial *t, int x0, int y0, int z0, int x1, int y1, int z1) {
    return wg_box_between(&t->job, &(wg_vector){{wg_integer(x0), wg_integer(y0), wg_integer(z0)}},
                          &(wg_vector){{wg_integer(x1), wg_integer(y1), wg_integer(z1)}});
}

/* A prism of height 2 on the points (k, k^2). It has no face groups, so the planner does not copy it. */
static wg_body *trough(trial *t) {
    enum { SIDES = 2 * REACH + 1 };
    wg_builder *builder = wg_builder_new();
    wg_id top[SIDES], bottom[SIDES];
    for (wg_id i = 0; i < SIDES; i++) {
        double x = (double)i - REACH;
        bottom[SIDES - 1 - i] = wg_builder_doubles(builder, (double[]){x, x * x, 0});
        top[i] = wg_builder_doubles(builder, (double[]){x, x * x, 2});
    }
    for (wg_id i = 0, j = SIDES - 1; i < SIDES; j = i++)
        wg_builder_face(builder, (wg_id[]){2 * j, 2 * i, 2 * i + 1, 2 * j + 1}, 4, (wg_paint){0});
    wg_builder_face(builder, top, SIDES, (wg_paint){0});
    wg_builder_face(builder, bottom, SIDES, (wg_paint){0});
    return wg_assemble(&t->job, builder, WG_SOUND | WG_CONVEX);
}

/* The same solid, or its complement, in each state in which an operand can reach the planner. */
static wg_body *disguised(trial *t, wg_body *body) {
    int state = pick(t, 0, 4);
    tell(t, "# an operand in state %d\n", state);
    if (state == 0)
        return wg_body_retain(body);
    if (state == 1)
        return wg_complement(&t->job, body);
    /* The notch is far from every tool. */
    WG_BODY *notch = box(t, -9, 0, 1, -5, 90, 3);
    WG_BODY *notched = wg_combine_two(&t->job, WG_SUBTRACT, body, notch);
    if (state == 2) /* it waits; once it is wanted twice, it takes the store of `body` during the layout */
        return wg_body_retain(notched);
    wg_body_store(&t->job, notched);
    return state == 3 ? wg_body_retain(body) /* now a past version */ : wg_complement(&t->job, notched);
}

/* The trough's wall runs along the diagonal of each tool, so half of the tool lies on either side. */
PROPERTY(threads_share_operands, 40) {
    WG_BODY *original = trough(t);
    WG_BODY *first = disguised(t, original);
    WG_BODY *second = disguised(t, original);
    WG_BODY_LIST halves = {0};
    int64_t doubled_volume = 0;
    for (int i = 0; i < TOOLS; i++) {
        int k = 40 * i + pick(t, 1, 30);
        WG_BODY *tool = box(t, k, k * k, 0, k + 1, (k + 1) * (k + 1), 1);
        wg_body_list_add(&halves, wg_combine_two(&t->job, one_in(t, 2) ? WG_INTERSECT : WG_SUBTRACT, tool,
                                                 one_in(t, 2) ? first : second));
        doubled_volume += 2 * k + 1;
    }
    WG_BODY *all = wg_combine(&t->job, WG_UNION, halves.at, halves.count);
    POSE pose = upright_pose();
    WG_NUMBER volume = {0};
    wg_number_set_fraction(&volume, doubled_volume, 2);
    return check_volume(t, all, &pose, volume) && require(t, wg_verify(&t->job, all));
}

static wg_body *placed(trial *t, wg_body *body, int degrees, int x, int y) {
    WG_AFFINE map = {0};
    wg_affine_rotation(&map, &(wg_vector){{wg_integer(1), wg_integer(2), wg_integer(3)}},
                       wg_integer(degrees));
    map.shift.at[0] = wg_integer(x);
    map.shift.at[1] = wg_integer(y);
    return wg_body_transform(&t->job, body, &map);
}

static wg_summary summary_of(trial *t, wg_body *body) {
    wg_summary summary = {0};
    assert_true(body && wg_body_summary(&t->job, body, &summary));
    return summary;
}

/* Copies of one body share its planes, whose integers are worked out by whichever thread first needs them. */
PROPERTY(threads_share_planes, 3) {
    WG_BODY *plain = trough(t);
    WG_BODY *turned = placed(t, plain, pick(t, 1, 89), 0, 0);
    WG_BODY *outside = wg_complement(&t->job, turned);
    WG_BODY_LIST nothings = {0};
    for (int i = 0; i < TOOLS; i++)
        wg_body_list_add(&nothings, wg_combine_two(&t->job, i % 2 ? WG_INTERSECT : WG_SUBTRACT, turned,
                                                   i % 2 ? outside : turned));
    WG_BODY *all = wg_combine(&t->job, WG_UNION, nothings.at, nothings.count);
    return summary_of(t, all).counts.faces == 0 || refute(t, "a body less itself is not empty");
}

static void threads_share_slabs(void **state) {
    (void)state;
    enum { ROW = 32 };
    static trial t;
    WG_BODY_LIST operands = {0};
    wg_body_list_add(&operands, box(&t, 0, 0, 0, 2 * ROW + 1, 2 * ROW + 1, 1));
    for (int i = 0; i < ROW * ROW; i++)
        wg_body_list_add(&operands,
                         box(&t, i / ROW * 2 + 1, i % ROW * 2 + 1, 0, i / ROW * 2 + 2, i % ROW * 2 + 2, 1));
    WG_BODY *sieve = wg_combine(&t.job, WG_SUBTRACT, operands.at, operands.count);
    wg_summary summary = summary_of(&t, sieve);
    assert_int_equal(summary.counts.holes, ROW * ROW);
    assert_int_equal(llround(summary.volume), (2 * ROW + 1) * (2 * ROW + 1) - ROW * ROW);
    assert_true(wg_verify(&t.job, sieve));
}

/* Large enough that assembly, transforms, the engine's stages, the verifier and rounding all use threads. */
static void threads_share_one_operation(void **state) {
    (void)state;
    static trial t;
    WG_BODY *ball = wg_sphere(&t.job, 270, wg_integer(100));
    WG_BODY *other = placed(&t, ball, 17, 1, 0);
    WG_BODY *lens = wg_combine_two(&t.job, WG_INTERSECT, ball, other);
    /* Spheres of radius r, d apart, share pi (4r + d) (2r - d)^2 / 12. The facets lose under a thousandth. */
    assert_true(fabs(summary_of(&t, lens).volume / (M_PI * 401 * 199 * 199 / 12) - 1) < 1e-3);
    assert_true(wg_verify(&t.job, lens));
    WG_BODY *again = wg_self_union(&t.job, lens, WG_FILL_POSITIVE, NULL);
    assert_true(check_identical(&t, lens, again, "the lens and its self-union"));
    wg_rounded rounded = {0};
    assert_true(wg_round_to_triangles(&t.job, lens, WG_GRID_FLOATS, &rounded));
    assert_int_equal(rounded.soup->facets.count, 2 * rounded.soup->points.count - 4); /* a sphere, by Euler */
    wg_soup_free(rounded.soup);
}

static wg_body *shifted(trial *t, wg_body *body, int x) {
    WG_AFFINE map = {0};
    wg_affine_translation(&map, &(wg_vector){.x = wg_integer(x)});
    return wg_body_transform(&t->job, body, &map);
}

/* All borrow from one cube, and together they are a bar. */
static void threads_share_hulls(void **state) {
    (void)state;
    static trial t;
    enum { LINKS = 40 };
    WG_BODY *cube = box(&t, 0, 0, 0, 1, 1, 1);
    wg_body *links[LINKS];
    for (int i = 0; i < LINKS; i++) {
        WG_BODY *next = shifted(&t, cube, i + 1);
        links[i] = wg_hull_in_model(&t.job, (wg_body *[]){cube, next}, 2, NULL, 0);
    }
    WG_BODY *bar = wg_combine_in_model(&t.job, WG_UNION, links, LINKS);
    for (int i = 0; i < LINKS; i++)
        wg_body_release(links[i]);
    assert_int_equal(llround(summary_of(&t, bar).volume), LINKS + 1);
}

/* Offsets of one shared disc lie in a heap, and their union is the largest. That is then twisted. */
static void threads_share_flat_shapes_and_layers(void **state) {
    (void)state;
    static trial t;
    enum { OFFSETS = 20, SIDES = 200 };
    WG_REGION circle = {0};
    WG_REGION filled = {0};
    wg_profile_circle(&circle, SIDES, wg_integer(100), wg_integer(0));
    assert_true(wg_region_fill(&t.job, &circle, &filled));
    wg_lazy_region *disc = wg_lazy_region_of(&filled), *offsets[OFFSETS];
    for (int i = 0; i < OFFSETS; i++)
        offsets[i] =
            wg_lazy_region_offset(disc, &(wg_offset){.distance = wg_integer(i + 1), .join = WG_JOIN_SHARP});
    wg_lazy_region *all = wg_lazy_region_combine(WG_UNION, offsets, OFFSETS);
    for (int i = 0; i < OFFSETS; i++)
        wg_lazy_region_release(offsets[i]);
    wg_lazy_region_release(disc);
    wg_twist how = {
        .vector.z = wg_integer(500), .degrees = wg_integer(90), .taper = wg_integer(1), .sides = 180};
    WG_BODY *column = wg_sweep_twisted(&t.job, wg_lazy_region_value(&t.job, all), &how);
    wg_lazy_region_release(all);
    double apothem = 100 * cos(M_PI / SIDES) + OFFSETS, area = SIDES * apothem * apothem * tan(M_PI / SIDES);
    assert_true(fabs(summary_of(&t, column).volume / (500 * area) - 1) < 1e-6);
}

int main(int argc, char **argv) {
    omp_set_num_threads(THREADS);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_share_operands), cmocka_unit_test(threads_share_planes),
        cmocka_unit_test(threads_share_slabs),    cmocka_unit_test(threads_share_one_operation),
        cmocka_unit_test(threads_share_hulls),    cmocka_unit_test(threads_share_flat_shapes_and_layers),
    };
    return RUN_TESTS(argc, argv, tests);
}
