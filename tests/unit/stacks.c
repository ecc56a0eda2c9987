/* A stack that is proved sound skips the self-union, so the proof is held to the verifier. */
#include "compound/loft/loft.h"
#include "compound/region/combine.h"
#include "compound/shapes/profile.h"
#include "compound/shapes/stack.h"
#include "euler/exact/predicates.h"
#include "euler/verify/verify.h"
#include "tests/oracles/trial.h"

/* Loops on a grid, filled by the odd rule: there are holes, slits, spikes and contacts. */
static void pick_profile(trial *t, wg_region *profile) {
    while (!profile->loops.count) {
        WG_REGION loops = {.rule = WG_FILL_ODD};
        for (int loop = pick(t, 1, 2); loop--;) {
            int spread = loop ? 40 : pick(t, 4, 40), shift = pick(t, -10, 10), corners = pick(t, 3, 5);
            for (int i = 0; i < corners; i++) {
                double angle = 2 * M_PI * i / corners, radius = pick(t, spread / 4, spread);
                wg_profile_add(&loops, wg_integer(lround(radius * cos(angle)) + shift),
                               wg_integer(lround(radius * sin(angle))));
            }
            wg_region_close(&loops, false);
        }
        wg_region_clear(profile);
        wg_region_fill(&t->job, &loops, profile);
    }
}

static void add_cap(wg_builder *builder, const wg_region *profile, size_t layer, bool reversed) {
    WG_FREED wg_id *corners = WG_NEW(wg_id, profile->corners.count);
    for (size_t i = 0; i < profile->corners.count; i++)
        corners[i] = (wg_id)(layer * profile->corners.count + i);
    wg_profile_cap(&profile->loops, builder, corners, reversed);
}

/* Each layer is turned by `step`, and may be stretched, shifted and shaken. Diagonals go either way. */
static wg_builder *build_stack(trial *t, const wg_region *profile, size_t slabs, double step, bool wild) {
    wg_builder *builder = wg_builder_new();
    wg_id count = (wg_id)profile->corners.count;
    double shake = wild && one_in(t, 3) ? ldexp(1, pick(t, -14, -4)) : 0;
    for (size_t j = 0; j <= slabs; j++) {
        double c = cos(step * (double)j), s = sin(step * (double)j), shift = wild ? pick(t, -9, 9) : 0;
        double stretch = wild && one_in(t, 2) ? pick(t, 7, 14) / 10.0 : 1;
        for (size_t i = 0; i < count; i++) {
            const double *p = profile->corners.at[i].point.approx;
            wg_builder_doubles(builder, (double[]){stretch * (c * p[0] - s * p[1]) + shift,
                                                   s * p[0] + c * p[1] + (j ? shake * pick(t, -50, 50) : 0),
                                                   (double)j});
        }
    }
    add_cap(builder, profile, 0, true);
    for (wg_id below = 0; below < slabs * count; below += count)
        WG_EACH_REGION_LOOP (loop, profile->loops)
            WG_EACH_CORNER_OF (i, loop) {
                wg_id a = below + i, b = below + wg_region_next(loop, i), c = b + count, d = a + count;
                bool rising = one_in(t, 2);
                wg_builder_face(builder, (wg_id[]){a, b, rising ? c : d}, 3, (wg_paint){0});
                wg_builder_face(builder, (wg_id[]){rising ? a : b, c, d}, 3, (wg_paint){0});
            }
    add_cap(builder, profile, slabs, false);
    return builder;
}

static bool is_proved(trial *t, wg_body *surface, const wg_region *profile, size_t slabs) {
    return wg_stack_is_embedded(wg_body_store(&t->job, surface),
                                &(wg_stack){&profile->loops, slabs, 2, true, wg_xyz_of(0, 0, 1)});
}

PROPERTY(what_is_proved_is_a_solid, 1500) {
    WG_REGION profile = {0};
    pick_profile(t, &profile);
    size_t slabs = (size_t)pick(t, 1, 3);
    double step = pick(t, -20, 20) * (one_in(t, 2) ? 0.04 : 0.008);
    WG_BODY *surface = wg_assemble(&t->job, build_stack(t, &profile, slabs, step, true), 0);
    return !is_proved(t, surface, &profile, slabs) || require(t, wg_verify(&t->job, surface));
}

PROPERTY(gentle_twists_of_rings_are_proved, 20) {
    WG_REGIONS circles = {0};
    WG_REGION ring = {0};
    WG_EXTEND_ZEROED(circles, 2);
    wg_profile_circle(&circles.at[0], (size_t)pick(t, 8, 90), wg_integer(10), wg_integer(20));
    wg_profile_circle(&circles.at[1], (size_t)pick(t, 3, 90), wg_integer(5), wg_integer(21));
    wg_regions_combine(&t->job, WG_SUBTRACT, &circles, &ring);
    WG_BODY *surface = wg_assemble(&t->job, build_stack(t, &ring, 50, pick(t, -20, 20) * 0.01, false), 0);
    return is_proved(t, surface, &ring, 50) || refute(t, "it was left to the self-union");
}

static bool is_minimal(trial *t, const wg_store *store) {
    WG_EXACT *exact = wg_exact_new();
    WG_EACH_EDGE (e, store) {
        wg_id f = wg_face_of(store, 2 * e), g = wg_face_of(store, 2 * e + 1);
        if (wg_planes_agree(exact, store->faces[f].plane, store->faces[g].plane) ==
            wg_outward(store, f) * wg_outward(store, g))
            return refute(t, "an edge lies between coplanar faces");
    }
    return true;
}

/* With no turn, many walls are planar. */
PROPERTY(stacks_come_out_as_minimal_solids, 100) {
    WG_REGION profile = {0};
    pick_profile(t, &profile);
    double step = one_in(t, 2) ? 0 : pick(t, -20, 20) * 0.02;
    WG_BODY *solid = wg_stack_solid(&t->job, build_stack(t, &profile, 3, step, one_in(t, 2)),
                                    &(wg_stack){&profile.loops, 3, 2, true, wg_xyz_of(0, 0, 1)});
    return require(t, solid && wg_verify(&t->job, solid)) && is_minimal(t, wg_body_store(&t->job, solid));
}

PROPERTY(twisted_sweeps_are_minimal_solids, 25) {
    WG_REGION profile = {0};
    pick_profile(t, &profile);
    wg_twist how = {.vector = {.x = wg_integer(one_in(t, 4)), .z = wg_integer(one_in(t, 2) ? 90 : -90)},
                    .degrees = wg_integer(pick(t, -20, 20)),
                    .taper = wg_integer(pick(t, 0, 2)),
                    .sides = (size_t)pick(t, 12, 60)};
    WG_BODY *solid = wg_sweep_twisted(&t->job, &profile, &how);
    return require(t, solid && wg_verify(&t->job, solid)) && is_minimal(t, wg_body_store(&t->job, solid));
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_proved_is_a_solid),
        cmocka_unit_test(gentle_twists_of_rings_are_proved),
        cmocka_unit_test(stacks_come_out_as_minimal_solids),
        cmocka_unit_test(twisted_sweeps_are_minimal_solids),
    };
    return RUN_TESTS(argc, argv, tests);
}
