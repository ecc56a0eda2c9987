/* Set operations trust the facts that shapes vouch for, so each is held to the verifier and the engine. */
#include "compound/shapes/shapes.h"
#include "compound/csg_tree/sets.h"
#include "compound/region/outline.h"
#include "compound/shapes/extrude.h"
#include "compound/shapes/hull.h"
#include "compound/shapes/rebuild.h"
#include "compound/transform/rotation.h"
#include "euler/exact/number_big.h"
#include "euler/exact/predicates.h"
#include "euler/measure/measure.h"
#include "euler/verify/verify.h"
#include "tests/oracles/trial.h"

#include <mpfr.h>

static wg_number tenths(trial *t, int lo, int hi) {
    wg_number a = {0};
    wg_number_set_fraction(&a, pick(t, lo, hi), 10);
    return a;
}

static wg_vector on_grid(trial *t, int lo, int hi, bool level) {
    wg_vector point = {0};
    for (int k = 0; k < 3 - level; k++)
        point.at[k] = wg_integer(pick(t, lo, hi));
    return point;
}

static wg_body *without_facts(trial *t, const wg_store *store) {
    wg_builder *builder = wg_builder_new();
    WG_FREED wg_id *vertices = WG_NEW(wg_id, store->state.vertex_slots);
    WG_EACH_VERTEX (v, store)
        vertices[v] = wg_builder_vertex(builder, store, v);
    wg_ids cycle = {0};
    WG_EACH_FACE (face, store)
        wg_rebuild_face(builder, store, face, vertices, &cycle);
    free(cycle.at);
    return wg_assemble(&t->job, builder, 0);
}

static bool is_behind_every_face(const wg_store *store, wg_exact *exact, const wg_point *p) {
    WG_EACH_FACE (f, store)
        if (wg_side(exact, store->faces[f].plane, p) == (store->faces[f].flipped ? -1 : 1))
            return false;
    return true;
}

/* Takes over the body. */
static bool facts_hold(trial *t, const char *name, wg_body *made) {
    WG_BODY *body = made;
    tell(t, "%s\n", name);
    if (!require(t, body && wg_verify(&t->job, body)))
        return false;
    const wg_store *store = wg_body_planar(&t->job, body);
    WG_EXACT *exact = wg_exact_new();
    WG_EACH_VERTEX (v, store)
        if ((store->state.facts & WG_CONVEX) && !is_behind_every_face(store, exact, wg_point_of(store, v)))
            return refute(t, "it is not convex");
    if (!(store->state.facts & WG_MINIMAL))
        return true;
    WG_BODY *bare = without_facts(t, store);
    WG_BODY *resolved = wg_self_union(&t->job, bare, WG_FILL_POSITIVE, NULL);
    wg_counts before, after;
    return require(t, resolved && wg_body_counts(&t->job, body, &before) &&
                          wg_body_counts(&t->job, resolved, &after)) &&
           (memcmp(&before, &after, sizeof before) == 0 || refute(t, "it is not minimal"));
}

PROPERTY(regular_shapes_are_what_they_claim, 30) {
    wg_job *job = &t->job;
    int sides = pick(t, 3, 14), faces = (int[]){4, 6, 8, 12, 20, 32, 80}[pick(t, 0, 6)];
    wg_number size = tenths(t, 1, 30), more = tenths(t, 31, 99);
    wg_vector lo = on_grid(t, -5, 0, false), hi = on_grid(t, 1, 5, false);
    tell(t, "%d sides, %d faces\n", sides, faces);
    return facts_hold(t, "BOX", wg_box_between(job, &lo, &hi)) &&
           facts_hold(t, "CYLINDER", wg_cylinder(job, sides, size, more)) &&
           facts_hold(t, "PYRAMID", wg_regular_pyramid(job, sides, size, more)) &&
           facts_hold(t, "SPHERE", wg_sphere(job, sides, size)) &&
           facts_hold(t, "TORUS", wg_torus(job, sides, one_in(t, 3) ? size : more, size)) &&
           facts_hold(t, "HEDRON", wg_hedron(job, faces, size));
}

static void tell_points(trial *t, const wg_vector *points, size_t count) {
    for (const wg_vector *p = points; p < points + count; p++)
        tell(t, "(%d,%d,%d),", (int)p->x.numerator, (int)p->y.numerator, (int)p->z.numerator);
    tell(t, "\n");
}

/* A small grid gives many level stretches, straight corners, and contacts with the axis and with itself. */
PROPERTY(shapes_on_any_outline_are_what_they_claim, 300) {
    wg_job *job = &t->job;
    wg_vector points[7];
    wg_points outline = {points, (size_t)pick(t, 3, 7)};
    WG_REGION checked = {0};
    for (bool valid = false; !valid;) {
        for (size_t i = 0; i < outline.count; i++)
            points[i] = on_grid(t, 0, 3, true);
        wg_region_clear(&checked);
        valid = wg_outline_make(job, &outline, 1, &checked, NULL);
    }
    int sides = pick(t, 3, 8), angle = (int[]){360, 360, 360, 180, 90, 100, -45, -270, 359}[pick(t, 0, 8)];
    int pitch = pick(t, 1, 4);
    wg_number turns = tenths(t, 3, 22);
    tell(t, "%d sides, angle %d, pitch %d, turns %g\n", sides, angle, pitch, wg_number_to_double(turns));
    tell_points(t, points, outline.count);
    return facts_hold(t, "REVOLVE", wg_revolve(job, sides, &checked, wg_integer(angle))) &&
           facts_hold(t, "PYRAMID", wg_pyramid(job, &checked, wg_integer(2))) &&
           (!one_in(t, 10) ||
            facts_hold(t, "HELIX", wg_helix(job, sides, &checked, wg_integer(pitch), turns)));
}

/* A convex solid on some of the points that holds all of them is their hull. */
PROPERTY(hulls_of_crowded_points_are_exact, 300) {
    wg_vector points[60];
    int count = pick(t, 4, 60), extent = pick(t, 1, 4);
    for (int i = 0; i < count; i++)
        points[i] = on_grid(t, 0, extent, false);
    tell_points(t, points, count);
    WG_BODY *hull = wg_hull(&t->job, NULL, 0, points, count);
    const wg_store *store = wg_body_planar(&t->job, hull);
    if (count >= 30 && store->state.vertex_count == 0)
        return refute(t, "it is empty");
    WG_EXACT *exact = wg_exact_new();
    for (int i = 0; i < count; i++) {
        double at[3];
        wg_vector_to_doubles(&points[i], at);
        wg_point p = wg_point_from_doubles(at);
        if (!is_behind_every_face(store, exact, &p))
            return refute(t, "point %d is outside", i);
    }
    return facts_hold(t, "HULL", wg_body_retain(hull));
}

static wg_body *moved_copy(trial *t, wg_body *body) {
    WG_AFFINE map = {0};
    wg_vector axis = on_grid(t, 0, 1, false);
    wg_affine_rotation(&map, &axis, wg_integer(one_in(t, 3) ? 15 * pick(t, 0, 6) : 0));
    for (int k = 0; k < 3; k++)
        map.shift.at[k] = one_in(t, 3) ? wg_integer(0) : tenths(t, -30, 30);
    return wg_body_transform(&t->job, body, &map);
}

/* Bodies lend a hull their points, their planes and what they know to be coplanar. Bare points lend none. */
PROPERTY(hulls_of_bodies_are_those_of_their_vertices, 80) {
    wg_job *job = &t->job;
    wg_take_literally(job);
    WG_BODY *ball = wg_sphere(job, pick(t, 4, 10), wg_integer(2));
    WG_BODY *rod = wg_cylinder(job, pick(t, 3, 9), wg_integer(1), wg_integer(3));
    WG_BODY *cut = wg_combine_two(job, WG_SUBTRACT, ball, rod);
    wg_body *shapes[] = {ball, ball, rod, cut}, *shape = shapes[pick(t, 0, 3)], *parts[3];
    WG_EXACT *exact = wg_exact_new();
    WG_ARRAY(wg_vector) points = {0};
    size_t count = (size_t)pick(t, 1, 3);
    for (size_t i = 0; i < count; i++)
        parts[i] = moved_copy(t, one_in(t, 4) ? shapes[pick(t, 0, 3)] : shape);
    WG_BODY *one = wg_hull_in_model(job, parts, count, NULL, 0);
    WG_BODY *other = wg_hull_in_model(job, parts, count, NULL, 0);
    WG_BODY *together = wg_combine_two(job, WG_UNION, one, other);
    bool made = wg_body_store(job, together);
    WG_BODY *numbered = wg_hull(job, parts, count, NULL, 0);
    for (size_t i = 0; i < count; i++) {
        const wg_store *store = wg_body_store(job, parts[i]);
        WG_EACH_VERTEX (v, store) {
            WG_PUSH(points, (wg_vector){0});
            wg_point_literal(exact, wg_point_of(store, v), &points.at[points.count - 1]);
        }
        wg_exact_forget(exact);
        wg_body_release(parts[i]);
    }
    WG_BODY *bare = wg_hull(job, NULL, 0, points.at, points.count);
    wg_vectors_free(points.at, points.count);
    WG_NUMBER expected = {0};
    WG_NUMBER found = {0};
    uint64_t prints[2];
    return require(t, made && wg_body_volume(job, bare, &expected) && wg_body_volume(job, one, &found) &&
                          wg_body_fingerprint(job, numbered, prints) &&
                          wg_body_fingerprint(job, bare, prints + 1)) &&
           (!wg_number_compare(expected, found) || refute(t, "the volumes differ")) &&
           (prints[0] == prints[1] || refute(t, "the numbers differ")) &&
           facts_hold(t, "in a model", wg_body_retain(other)) &&
           facts_hold(t, "HULL", wg_body_retain(numbered));
}

/* The trace of a rotation is 1 + 2 cos, and its skew part is 2 sin times the unit axis. */
static double error_in_angle(const wg_affine *m, const wg_vector *axis, wg_number degrees) {
    WG_VECTOR skew = {0};
    WG_NUMBER cosine = wg_integer(-1);
    WG_NUMBER sine = {0};
    WG_NUMBER length = {0};
    for (int k = 0; k < 3; k++) {
        wg_number_add(&cosine, cosine, m->row[k].at[k]);
        wg_number_subtract(&skew.at[k], m->row[(k + 2) % 3].at[(k + 1) % 3],
                           m->row[(k + 1) % 3].at[(k + 2) % 3]);
    }
    wg_vector_dot(&sine, &skew, axis);
    wg_vector_dot(&length, axis, axis);
    MPFR_DECL_INIT(y, 200);
    MPFR_DECL_INIT(x, 200);
    wg_number_view room;
    mpfr_set_q(y, wg_number_as_mpq(length, &room), MPFR_RNDN);
    mpfr_rec_sqrt(y, y, MPFR_RNDN);
    mpfr_mul_q(y, y, wg_number_as_mpq(sine, &room), MPFR_RNDN);
    mpfr_set_q(x, wg_number_as_mpq(cosine, &room), MPFR_RNDN);
    mpfr_atan2u(x, y, x, 360, MPFR_RNDN);
    mpfr_sub_q(x, x, wg_number_as_mpq(degrees, &room), MPFR_RNDN);
    mpfr_sinu(y, x, 720, MPFR_RNDN);
    mpfr_abs(y, y, MPFR_RNDN);
    return 2 * mpfr_get_d(y, MPFR_RNDN);
}

PROPERTY(rotations_are_rigid_and_near, 1000) {
    wg_vector axis = on_grid(t, -9, 9, false);
    wg_number degrees = one_in(t, 4) ? wg_integer(30 * pick(t, -24, 24)) : tenths(t, -8000, 8000);
    if (wg_vector_is_zero(&axis))
        axis.z = wg_integer(1);
    tell(t, "%g degrees about ", wg_number_to_double(degrees));
    tell_points(t, &axis, 1);
    WG_AFFINE turn = {0};
    WG_AFFINE back = {0};
    WG_VECTOR image = {0};
    wg_affine_rotation(&turn, &axis, degrees);
    wg_affine_apply(&image, &turn, &axis);
    if (error_in_angle(&turn, &axis, degrees) > 0x1.0001p-50 || wg_vector_compare(&image, &axis) != 0)
        return refute(t, "it is another rotation");
    wg_number_negate(&degrees, degrees);
    wg_affine_rotation(&back, &axis, degrees);
    for (int i = 0; i < 9; i++)
        if (wg_number_compare(back.row[i / 3].at[i % 3], turn.row[i % 3].at[i / 3]) != 0)
            return refute(t, "the opposite angle does not give the transpose");
    wg_affine_compose(&turn, &back, &turn);
    return wg_affine_is_identity(&turn) || refute(t, "it is not orthogonal");
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rotations_are_rigid_and_near),
        cmocka_unit_test(regular_shapes_are_what_they_claim),
        cmocka_unit_test(shapes_on_any_outline_are_what_they_claim),
        cmocka_unit_test(hulls_of_crowded_points_are_exact),
        cmocka_unit_test(hulls_of_bodies_are_those_of_their_vertices),
    };
    return RUN_TESTS(argc, argv, tests);
}
