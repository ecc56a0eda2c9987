/*
 * Rounding for a file, on bodies whose features are about as fine as the grid. The judge is the set engine,
 * which shares none of the proofs: it must find that each facet parts winding 1 from winding 0.
 */
#include "compound/mesh/repair/clearance.h"
#include "compound/mesh/repair/collision.h"
#include "compound/mesh/repair/manifold.h"
#include "compound/mesh/round/risk.h"
#include "compound/mesh/round/round.h"
#include "compound/mesh/round/triangles.h"
#include "compound/shapes/shapes.h"
#include "euler/exact/point.h"
#include "euler/measure/measure.h"
#include "tests/oracles/specimen.h"

static wg_vector whole(int x, int y, int z) {
    return (wg_vector){{wg_integer(x), wg_integer(y), wg_integer(z)}};
}

/* Turned by degrees over `parts`, and moved by the shift over `parts`. */
static wg_body *moved(trial *t, wg_body *body, int degrees, const int shift[3], int parts) {
    int x = pick(t, -2, 2), y = pick(t, -2, 2), z = pick(t, 1, 2);
    tell(t, " turned about (%d,%d,%d) by %d and moved by (%d,%d,%d), over %d;", x, y, z, degrees, shift[0],
         shift[1], shift[2], parts);
    WG_AFFINE map = {0};
    WG_NUMBER angle = {0};
    wg_vector axis = whole(x, y, z);
    wg_number_set_fraction(&angle, degrees, parts);
    wg_affine_rotation(&map, &axis, angle);
    for (int k = 0; k < 3; k++)
        wg_number_set_fraction(&map.shift.at[k], shift[k], parts);
    return wg_body_transform(&t->job, body, &map);
}

/* Their sizes and places are whole numbers, so many touch or are flush, but for a hair. */
static wg_body *primitive(trial *t, int hair) {
    int kind = pick(t, 0, 4), sides = 4 * pick(t, 1, 4), size = pick(t, 1, 2);
    tell(t, "\n# kind %d, %d sides, size %d:", kind, sides, size);
    wg_vector lo = whole(-size, -1, -1), hi = whole(1, size, 1);
    WG_BODY *shape = kind == 0   ? wg_cylinder(&t->job, sides, wg_integer(size), wg_integer(2))
                     : kind == 1 ? wg_sphere(&t->job, sides, wg_integer(size))
                     : kind == 2 ? wg_regular_pyramid(&t->job, sides, wg_integer(size), wg_integer(3))
                                 : wg_box_between(&t->job, &lo, &hi);
    WG_BODY *placed = moved(t, shape, 0, (int[]){pick(t, -2, 2), pick(t, -1, 1), pick(t, -1, 1)}, 1);
    if (one_in(t, 3))
        return wg_body_retain(placed);
    return moved(t, placed, one_in(t, 2) ? pick(t, -90, 90) : 0,
                 (int[]){pick(t, -3, 3), pick(t, -3, 3), pick(t, -3, 3)}, hair);
}

/* Far from the origin, where a cell of floats is about a hair. NULL if it is empty. */
static wg_body *delicate_body(trial *t) {
    t->job.rules = WG_RULES_LITERAL;
    int power = pick(t, 2, 16), hair = 3 << (pick(t, 19, 24) - power);
    wg_body *body = primitive(t, hair);
    for (int count = pick(t, 1, 4); count > 0; count--) {
        WG_BODY *old = body, *other = primitive(t, hair);
        wg_set_operator op = one_in(t, 2) ? WG_UNION : WG_SUBTRACT;
        tell(t, " by %c", operator_symbol(op));
        body = wg_combine_two(&t->job, op, old, other);
    }
    WG_BODY *near = body;
    if (wg_body_store(&t->job, near)->state.face_count == 0)
        return NULL;
    tell(t, "\n# all");
    return moved(t, near, one_in(t, 3) ? 0 : pick(t, 1, 89),
                 (int[]){3 << power, -(2 << power), pick(t, 0, 1) << power}, 1);
}

static bool is_a_solid(trial *t, const wg_soup *soup, wg_summary *summary) {
    wg_builder *builder = wg_builder_new();
    for (size_t p = 0; p < soup->points.count; p++) {
        const double *x = soup->points.at[p].approx;
        wg_builder_doubles(builder, (double[]){(float)x[0], (float)x[1], (float)x[2]});
    }
    bool flat = false, tangled = false;
    for (size_t f = 0; f < soup->facets.count; f++) {
        wg_builder_face(builder, soup->facets.at[f].corner, 3, (wg_paint){0});
        flat |= wg_corners_are_collinear(soup, soup->exact, soup->facets.at[f].corner);
    }
    WG_BODY *surface = wg_assemble(&t->job, builder, 0);
    WG_BODY *solid = surface ? wg_self_union(&t->job, surface, WG_FILL_POSITIVE, &tangled) : NULL;
    return require(t, solid && wg_body_summary(&t->job, solid, summary)) &&
           (!flat || refute(t, "a facet is flat")) &&
           (!tangled || refute(t, "facets cross, or face the wrong way"));
}

PROPERTY(the_rounded_facets_are_a_solid, 400) {
    WG_BODY *body = delicate_body(t);
    wg_rounded rounded = {0};
    wg_summary before, after = {0};
    if (!body || !require(t, wg_round_to_triangles(&t->job, body, WG_GRID_FLOATS, &rounded) &&
                                 wg_body_summary(&t->job, body, &before)))
        return !body;
    WG_SOUP *soup = rounded.soup;
    if (soup->facets.count > 0 && !is_a_solid(t, soup, &after))
        return false;
    if (rounded.no_contacts && wg_soup_is_nonmanifold(soup))
        return refute(t, "an edge has more than two facets");
    return fabs(after.volume - before.volume) <= ldexp(4 * before.area, rounded.grid.coarsest) ||
           refute(t, "the volume went from %.9g to %.9g", before.volume, after.volume);
}

static bool are_alike(const wg_soup *a, const wg_soup *b) {
    bool alike = a->facets.count == b->facets.count;
    for (wg_id side = 0; alike && side < wg_side_count(a); side++)
        alike =
            wg_xyz_equal(wg_soup_approx(a, wg_side_from(a, side)), wg_soup_approx(b, wg_side_from(b, side)));
    return alike;
}

/* The twin has other slots, and its vertices are plain numbers where the body's are constructions. */
static wg_body *twin_of(trial *t, wg_body *body) {
    const wg_store *store = wg_body_store(&t->job, body);
    wg_builder *builder = wg_builder_new();
    WG_FREED wg_id *point_of = WG_NEW(wg_id, store->state.vertex_slots);
    WG_EACH_VERTEX (v, store)
        point_of[v] = wg_builder_vertex(builder, store, v);
    wg_ids cycle = {0};
    for (wg_id face = store->state.face_slots; face-- > 0;) {
        if (!wg_face_lives(store, face))
            continue;
        WG_EACH_IN_CIRCLE(loop, store->faces[face].outer, store->loops[loop].prev) {
            cycle.count = 0;
            WG_EACH_HALF_OF (half, store, loop)
                WG_PUSH(cycle, point_of[wg_target(store, half)]);
            if (wg_is_ring(store, loop))
                wg_builder_ring(builder, cycle.at, cycle.count);
            else
                wg_builder_face(builder, cycle.at, cycle.count, (wg_paint){0});
        }
    }
    free(cycle.at);
    WG_BODY *twin = wg_assemble(&t->job, builder, 0);
    return twin ? wg_self_union(&t->job, twin, WG_FILL_POSITIVE, NULL) : NULL;
}

PROPERTY(the_facets_depend_on_the_geometry_alone, 150) {
    WG_BODY *body = delicate_body(t);
    WG_BODY *twin = body ? twin_of(t, body) : NULL;
    wg_rounded first = {0}, second = {0};
    bool rounded = twin && wg_round_to_triangles(&t->job, body, WG_GRID_FLOATS, &first) &&
                   wg_round_to_triangles(&t->job, twin, WG_GRID_FLOATS, &second);
    WG_SOUP *a = first.soup, *b = second.soup;
    return !body || (require(t, rounded) &&
                     (!first.locally || are_alike(a, b) || refute(t, "the twin has other facets")));
}

PROPERTY(only_facets_at_risk_ever_collide, 200) {
    WG_BODY *body = delicate_body(t);
    WG_GRID_VERTICES vertices = {0};
    WG_RISK risk = {0};
    const wg_store *store = body ? wg_body_store(&t->job, body) : NULL;
    if (!store || !wg_round_vertices(&t->job, store, WG_GRID_FLOATS, &vertices) ||
        !wg_round_faces(&t->job, store, &vertices))
        return true;
    wg_soup *soup = vertices.soup;
    if (wg_soup_is_nonmanifold(soup)) /* which counts as a collision */
        return true;
    if (!require(t, wg_find_risk(&t->job, soup, vertices.grid.margin, &risk)))
        return false;
    WG_FREED bool *at_risk = WG_NEW_ZEROED(bool, soup->facets.count);
    for (size_t i = 0; i < risk.facets.count; i++)
        at_risk[risk.facets.at[i]] = true;
    /* The worst movements go to corners of the margin. */
    for (size_t p = 0; p < soup->points.count; p++) {
        wg_xyz x = wg_soup_approx(soup, p);
        for (int k = 0; k < 3; k++)
            x.at[k] *= 1 + vertices.grid.margin.relative * (one_in(t, 2) ? 0.999 : -0.999);
        soup->points.at[p] = wg_point_from_doubles(x.at);
    }
    WG_FREED wg_box *boxes = WG_NEW(wg_box, soup->facets.count);
    for (size_t f = 0; f < soup->facets.count; f++)
        boxes[f] = wg_facet_box(soup, &soup->facets.at[f], (wg_margin){0});
    for (size_t f = 0; f < soup->facets.count; f++)
        for (size_t g = 0; g < soup->facets.count && !at_risk[f]; g++)
            if (g != f && wg_boxes_overlap(&boxes[f], &boxes[g]) &&
                !wg_corners_are_collinear(soup, soup->exact, soup->facets.at[g].corner) &&
                wg_facets_collide(soup, soup->exact, soup->facets.at[f].corner, soup->facets.at[g].corner))
                return refute(t, "facet %zu was not at risk, and collides with %zu", f, g);
    return true;
}

/* A prism lies on a plate along an edge. Upright, rounding keeps the contact; at a slant it cannot. */
static void a_contact_is_settled_locally(void **state) {
    (void)state;
    static trial t;
    wg_vector lo = whole(1, -5, -1), hi = whole(3, 5, 4);
    WG_BODY *plate = wg_box_between(&t.job, &lo, &hi),
            *prism = wg_cylinder(&t.job, 16, wg_integer(1), wg_integer(3));
    WG_BODY *both = wg_combine_two(&t.job, WG_UNION, plate, prism);
    for (int degrees = 0; degrees < 90; degrees += 7) {
        WG_BODY *turned = moved(&t, both, degrees, (int[]){0, 0, 0}, 1);
        wg_rounded rounded = {0};
        wg_summary summary = {0};
        assert_true(wg_round_to_triangles(&t.job, turned, WG_GRID_FLOATS, &rounded));
        WG_SOUP *soup = rounded.soup;
        assert_true(rounded.locally && is_a_solid(&t, soup, &summary));
        assert_int_equal(soup->facets.count, 12 + 60);
        assert_true(fabs(summary.volume - (100 + 24 * sin(M_PI / 8))) < 1e-4);
    }
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rounded_facets_are_a_solid),
        cmocka_unit_test(the_facets_depend_on_the_geometry_alone),
        cmocka_unit_test(only_facets_at_risk_ever_collide),
        cmocka_unit_test(a_contact_is_settled_locally),
    };
    return RUN_TESTS(argc, argv, tests);
}
