/* Points, planes and predicates, against plain rational arithmetic. Small grids make ties the usual case. */
#include "euler/exact/predicates.h"
#include "euler/exact/transformer.h"
#include "euler/store/assemble.h"
#include "euler/store/derive.h"
#include "euler/store/edit.h"
#include "tests/oracles/trial.h"

#include <math.h>

enum { POINTS = 12, PLANES = 8 };

/* Each point and plane, beside its value as worked out here. */
typedef struct {
    wg_exact *exact;
    wg_store *store;
    wg_point points[POINTS];
    wg_vector positions[POINTS];
    const wg_plane *planes[PLANES];
    wg_vector normals[PLANES], anchors[PLANES];
} scene;

static void clear_scene(scene *s) {
    for (int i = 0; i < POINTS; i++)
        wg_vector_clear(&s->positions[i]);
    for (int i = 0; i < PLANES; i++) {
        wg_vector_clear(&s->normals[i]);
        wg_vector_clear(&s->anchors[i]);
    }
    wg_exact_free(s->exact);
    wg_store_free(s->store);
}

static void power_of_ten(wg_number *result, int exponent) {
    wg_number_set(result, wg_integer(1));
    for (int i = 0; i < abs(exponent); i++)
        (exponent > 0 ? wg_number_multiply : wg_number_divide)(result, *result, wg_integer(10));
}

/* From plain shifts to maps that are all but singular, and to sizes that no double holds. */
static void random_map(trial *t, wg_affine *map) {
    static const int sizes[] = {0, 0, 0, 0, -40, 15, -200, 400}, offsets[] = {0, 0, 0, 6, 17, -30};
    WG_NUMBER size = {0}, offset = {0}, determinant = {0};
    bool plain = one_in(t, 3);
    power_of_ten(&size, sizes[pick(t, 0, WG_COUNT_OF(sizes) - 1)]);
    power_of_ten(&offset, offsets[pick(t, 0, WG_COUNT_OF(offsets) - 1)]);
    int spread = one_in(t, 4) ? 1 : 1000000007, base = spread == 1 ? 1000000007 : 0;
    do {
        for (int k = 0; k < 3; k++) {
            for (int j = 0; j < 3; j++)
                wg_number_set_fraction(&map->row[k].at[j], plain ? j == k : base + pick(t, -spread, spread),
                                       plain ? 1 : 999999937);
            wg_vector_scale(&map->row[k], &map->row[k], size);
            wg_number_set_fraction(&map->shift.at[k], pick(t, -9, 9), pick(t, 1, 4));
        }
        wg_affine_determinant(&determinant, map);
    } while (!wg_number_sign(determinant));
    wg_vector_scale(&map->shift, &map->shift, offset);
}

static void normal_of(wg_vector *normal, const wg_vector *a, const wg_vector *b, const wg_vector *c) {
    WG_VECTOR u = {0}, v = {0};
    wg_vector_subtract(&u, b, a);
    wg_vector_subtract(&v, c, a);
    wg_vector_cross(normal, &u, &v);
}

static int height_sign(const wg_vector *normal, const wg_vector *anchor, const wg_vector *p) {
    WG_VECTOR arm = {0};
    WG_NUMBER height = {0};
    wg_vector_subtract(&arm, p, anchor);
    wg_vector_dot(&height, normal, &arm);
    return wg_number_sign(height);
}

/* Two tetrahedra, moved twice, give eight points and eight planes that are constructions. */
static bool set_scene(trial *t, scene *s) {
    static const wg_id faces[4][3] = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};
    wg_builder *builder = wg_builder_new();
    int denominator = one_in(t, 2) ? 1 : 10;
    for (int i = 0; i < 8; i++) {
        for (int k = 0; k < 3; k++)
            wg_number_set_fraction(&s->positions[i].at[k], pick(t, -1, 1), denominator);
        wg_builder_point(builder, &s->positions[i]);
    }
    for (wg_id f = 0; f < PLANES; f++)
        wg_builder_face(
            builder,
            (wg_id[]){faces[f % 4][0] + f / 4 * 4, faces[f % 4][1] + f / 4 * 4, faces[f % 4][2] + f / 4 * 4},
            3, (wg_paint){0});
    WG_BODY *body = wg_assemble(&t->job, builder, 0);
    s->store = wg_store_copy(wg_body_store(&t->job, body));
    for (int moves = pick(t, 0, 2); moves > 0; moves--) {
        WG_AFFINE map = {0};
        random_map(t, &map);
        wg_store *moved = wg_store_moved(s->exact, s->store, &map);
        wg_store_free(s->store);
        wg_exact_forget(s->exact);
        s->store = moved;
        for (int i = 0; i < 8; i++)
            wg_affine_apply(&s->positions[i], &map, &s->positions[i]);
    }
    for (int i = 0; i < 8; i++) {
        const wg_vector *p = s->positions + (size_t)i / 4 * 4;
        s->points[i] = *wg_point_of(s->store, (wg_id)i);
        s->planes[i] = s->store->faces[i].plane;
        wg_vector_set(&s->anchors[i], &p[faces[i % 4][0]]);
        normal_of(&s->normals[i], &p[faces[i % 4][0]], &p[faces[i % 4][1]], &p[faces[i % 4][2]]);
        if (!s->planes[i] != wg_vector_is_zero(&s->normals[i]))
            return refute(t, "face %d is wrongly given a plane, or none", i);
    }
    return true;
}

/* Makes the point the intersection of three planes if there is one, and else a copy of the first point. */
static void add_intersection(trial *t, scene *s, int i) {
    int p[3] = {pick(t, 0, 7), pick(t, 0, 7), pick(t, 0, 7)};
    WG_VECTOR column = {0}, sum = {0};
    WG_NUMBER offset = {0}, determinant = {0};
    for (int k = 0; k < 3; k++) {
        wg_vector_cross(&column, &s->normals[p[(k + 1) % 3]], &s->normals[p[(k + 2) % 3]]);
        wg_vector_dot(&determinant, &column, &s->normals[p[k]]);
        wg_vector_dot(&offset, &s->normals[p[k]], &s->anchors[p[k]]);
        wg_vector_scale(&column, &column, offset);
        wg_vector_add(&sum, &sum, &column);
    }
    s->points[i] = s->points[0];
    wg_vector_set(&s->positions[i], &s->positions[0]);
    if (wg_number_sign(determinant)) {
        wg_number_divide(&determinant, wg_integer(1), determinant);
        wg_vector_scale(&s->positions[i], &sum, determinant);
        s->points[i] = wg_point_of_planes(s->exact, s->planes[p[0]], s->planes[p[1]], s->planes[p[2]]);
    }
}

static bool is_within_its_error(trial *t, scene *s, int i) {
    const wg_point *p = &s->points[i];
    WG_VECTOR value = {0};
    WG_NUMBER miss = {0}, bound = {0};
    wg_point_value(s->exact, p, &value);
    if (wg_vector_compare(&value, &s->positions[i]))
        return refute(t, "point %d has the wrong value", i);
    for (int k = 0; k < 3 && isfinite(wg_point_error(p)); k++) {
        wg_number_set_double(&miss, p->approx[k]);
        wg_number_subtract(&miss, miss, value.at[k]);
        wg_number_multiply(&miss, miss, wg_integer(wg_number_sign(miss)));
        wg_number_set_double(&bound, p->exact_axes >> k & 1 ? 0 : wg_point_error(p));
        if (wg_number_compare(miss, bound) > 0)
            return refute(t, "point %d is further from its doubles than it says", i);
    }
    return true;
}

static bool signs_are_right(trial *t, scene *s) {
    int a = pick(t, 0, POINTS - 1), b = pick(t, 0, POINTS - 1), c = pick(t, 0, POINTS - 1),
        d = pick(t, 0, POINTS - 1);
    int axis = pick(t, 0, 2), f = pick(t, 0, PLANES - 1), g = pick(t, 0, PLANES - 1);
    const wg_point *p = s->points;
    const wg_vector *at = s->positions;
    WG_VECTOR normal = {0}, line = {0};
    normal_of(&normal, &at[a], &at[b], &at[c]);
    int order = wg_number_compare(at[a].at[axis], at[b].at[axis]);
    if (wg_compare_axis(s->exact, &p[a], &p[b], axis) != (order > 0) - (order < 0) ||
        wg_same_point(s->exact, &p[a], &p[b]) != !wg_vector_compare(&at[a], &at[b]) ||
        wg_orient2d(s->exact, &p[a], &p[b], &p[c], axis) != wg_number_sign(normal.at[axis]) ||
        wg_orient3d(s->exact, &p[a], &p[b], &p[c], &p[d]) != height_sign(&normal, &at[a], &at[d]))
        return refute(t, "a sign of points %d %d %d %d is wrong", a, b, c, d);
    if (!s->planes[f] || !s->planes[g])
        return true;
    wg_vector_cross(&line, &s->normals[f], &s->normals[g]);
    bool coplanar = wg_vector_is_zero(&line) && !height_sign(&s->normals[f], &s->anchors[f], &s->anchors[g]);
    int facing = height_sign(&s->normals[f], &(wg_vector){0}, &s->normals[g]);
    return (wg_side(s->exact, s->planes[f], &p[a]) == height_sign(&s->normals[f], &s->anchors[f], &at[a]) &&
            wg_normal_sign(s->exact, s->planes[f], axis) == wg_number_sign(s->normals[f].at[axis]) &&
            wg_cross_sign(s->exact, s->planes[f], s->planes[g], axis) == wg_number_sign(line.at[axis]) &&
            wg_planes_agree(s->exact, s->planes[f], s->planes[g]) == (coplanar ? facing : 0)) ||
           refute(t, "a sign of planes %d %d and point %d is wrong", f, g, a);
}

PROPERTY(every_sign_is_that_of_rational_arithmetic, 600) {
    __attribute__((cleanup(clear_scene))) scene s = {.exact = wg_exact_new()};
    bool right = set_scene(t, &s);
    for (int i = 8; right && i < POINTS; i++)
        add_intersection(t, &s, i);
    for (int i = 0; right && i < POINTS; i++)
        right = is_within_its_error(t, &s, i);
    for (int i = 0; right && i < 30; i++)
        right = signs_are_right(t, &s);
    return right;
}

/* Doubles of like size are judged in machine words. Here the fourth is in the plane, or a rounding off it. */
PROPERTY(nearly_coplanar_doubles_get_their_exact_side, 3000) {
    WG_EXACT *exact = wg_exact_new();
    double at[4][3];
    for (int k = 0; k < 3; k++) {
        int scale = pick(t, -200, 200);
        for (int i = 0; i < 3; i++)
            at[i][k] = ldexp(pick(t, -999, 999) / (one_in(t, 2) ? 7.0 : 1), scale + pick(t, 0, 3));
        at[3][k] = at[1][k] + at[2][k] - at[0][k];
    }
    wg_point p[4];
    for (int i = 0; i < 4; i++)
        p[i] = wg_point_from_doubles(at[i]);
    wg_pool *pool = wg_pool_new();
    const wg_plane *plane = wg_plane_through(exact, pool, &p[0], &p[1], &p[2]);
    int expected = plane ? wg_side(exact, plane, &p[3]) : 0;
    wg_pool_release(pool);
    return wg_orient3d(exact, &p[0], &p[1], &p[2], &p[3]) == expected || refute(t, "the side is wrong");
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(nearly_coplanar_doubles_get_their_exact_side),
                                       cmocka_unit_test(every_sign_is_that_of_rational_arithmetic)};
    return RUN_TESTS(argc, argv, tests);
}
