/* Every edge of random models is blended, at sizes up to half the smallest feature, against a rolling ball.
 */
#include "compound/blend/blend.h"
#include "compound/operations/compare.h"
#include "euler/spatial/locate.h"
#include "tests/oracles/rolling_ball.h"

enum { SIDE = 4 }; /* cells along each axis of a box model */

static wg_vector whole_vector(const int at[3]) {
    return (wg_vector){{wg_integer(at[0]), wg_integer(at[1]), wg_integer(at[2])}};
}

/* Takes over the piece. */
static bool add_piece(trial *t, wg_body **model, wg_body *piece, bool cut) {
    WG_BODY *before = *model;
    *model = !piece || !before ? wg_body_retain(piece)
                               : wg_combine_two(&t->job, cut ? WG_SUBTRACT : WG_UNION, before, piece);
    wg_body_release(piece);
    return require(t, *model);
}

static const char *opening(bool first, bool cut) {
    return first ? "a =" : cut ? "a = a -" : "a = a +";
}

static wg_body *told_box(trial *t, const int lo[3], const int hi[3]) {
    wg_vector from = whole_vector(lo), to = whole_vector(hi);
    tell(t, " (BOX %d %d %d AT(%d,%d,%d))\n", hi[0] - lo[0], hi[1] - lo[1], hi[2] - lo[2], lo[0], lo[1],
         lo[2]);
    return wg_box_between(&t->job, &from, &to);
}

typedef bool cells[SIDE][SIDE][SIDE];

static wg_body *box_model(trial *t, cells full) {
    wg_body *model = NULL;
    for (int count = pick(t, 2, 4); count > 0; count--) {
        int lo[3], hi[3];
        bool cut = model && one_in(t, 3);
        for (int k = 0; k < 3; k++) {
            lo[k] = pick(t, 0, SIDE - 1);
            hi[k] = pick(t, lo[k] + 1, SIDE);
        }
        for (int x = lo[0]; x < hi[0]; x++)
            for (int y = lo[1]; y < hi[1]; y++)
                for (int z = lo[2]; z < hi[2]; z++)
                    full[x][y][z] = !cut;
        tell(t, "%s", opening(!model, cut));
        if (!add_piece(t, &model, told_box(t, lo, hi), cut))
            return NULL;
    }
    return model;
}

static bool is_full(cells full, int x, int y, int z) {
    return x >= 0 && x < SIDE && y >= 0 && y < SIDE && z >= 0 && z < SIDE && full[x][y][z];
}

/* Whether two cells meet along an edge or at a corner alone, be they full or empty. */
static bool is_pinched(cells full) {
    for (int i = 0; i < (SIDE + 1) * (SIDE + 1) * (SIDE + 1); i++) {
        int x = i % (SIDE + 1), y = i / (SIDE + 1) % (SIDE + 1), z = i / (SIDE + 1) / (SIDE + 1), round = 0;
        for (int k = 0; k < 8; k++)
            round |= is_full(full, x - (k & 1), y - (k >> 1 & 1), z - (k >> 2)) << k;
        for (int side = 0; side < 2; side++, round ^= 255) {
            int reached = round & -round;
            for (int k = 0; k < 8 * 3 * 4; k++)
                reached |= reached >> (k % 8) & 1 ? round & 1 << (k % 8 ^ 1 << (k / 8 % 3)) : 0;
            if (reached != round)
                return true;
        }
    }
    return false;
}

/* How far the point is outside every ball that fits among the cells of its own kind; negative if one holds
 * it. */
static double beyond_balls(cells full, wg_xyz p, double radius) {
    int cell[3] = {(int)floor(p.x), (int)floor(p.y), (int)floor(p.z)};
    bool own = is_full(full, cell[0], cell[1], cell[2]);
    double least = INFINITY;
    for (int choice = 0; choice < 8; choice++) {
        wg_xyz centre = p;
        for (int k = 0; k < 3; k++)
            if (choice >> k & 1)
                centre.at[k] = fmax(cell[k] + radius, fmin(cell[k] + 1 - radius, p.at[k]));
        bool fits = true;
        for (int i = 0; i < 27; i++) {
            int other[3] = {cell[0] + i % 3 - 1, cell[1] + i / 3 % 3 - 1, cell[2] + i / 9 - 1};
            wg_xyz gap;
            for (int k = 0; k < 3; k++)
                gap.at[k] = fmax(0, fmax(other[k] - centre.at[k], centre.at[k] - other[k] - 1));
            fits &= is_full(full, other[0], other[1], other[2]) == own || wg_xyz_length(gap) > radius - 1e-9;
        }
        least = fits ? fmin(least, wg_xyz_length(wg_xyz_minus(p, centre)) - radius) : least;
    }
    return least;
}

/* Away from mixed corners, just what a ball cannot reach changes sides. */
static bool check_points(trial *t, cells full, const plain_solid *before, wg_body *after, double radius) {
    bool pinched = is_pinched(full);
    for (int i = 0; i < 300; i++) {
        const crease *c = &before->creases.at[pick(t, 0, (int)before->creases.count - 1)];
        wg_xyz p = wg_xyz_between(c->ends[0], c->ends[1], pick(t, 0, 64) / 64.0);
        for (int k = 0; k < 3; k++)
            p.at[k] += radius * (pick(t, -500, 499) + 0.5) / 800;
        double beyond = beyond_balls(full, p, radius);
        bool material = is_full(full, (int)floor(p.x), (int)floor(p.y), (int)floor(p.z));
        /* Cells that meet along an edge have two convex edges there, and no concave one. */
        if ((pinched && !material) || distance_to_mixed_corner(before, p) < 2.5 * radius ||
            fabs(beyond) < 0.02 * radius)
            continue;
        WG_VECTOR position = {0};
        int sign = 0;
        wg_vector_set_doubles(&position, p.at);
        if (!require(t, wg_body_sign(&t->job, after, &position, &sign)))
            return false;
        if ((sign > 0) != (material == (beyond < 0)))
            return refute(t, "the sign at (%g, %g, %g) is %d", p.x, p.y, p.z, sign);
    }
    return true;
}

static wg_body *blended(trial *t, wg_body *model, bool round, wg_number size) {
    tell(t, "b = %s a %.17g\n", round ? "FILLET" : "CHAMFER", wg_number_to_double(size));
    WG_BODY *result = wg_blend_body(&t->job, model, &(wg_blend){.round = round, .size = size, .sides = 32});
    return require(t, result && wg_verify(&t->job, result)) ? wg_body_retain(result) : NULL;
}

/* A crack, a skin or a ledge has a steep edge, and a loose sliver or a pinhole shows in the counts. */
static bool check_whole(trial *t, wg_body *model, wg_body *result, const plain_solid *after,
                        double steepest) {
    wg_counts was, now;
    if (!require(t, wg_body_counts(&t->job, model, &was) && wg_body_counts(&t->job, result, &now)))
        return false;
    if (after->steepest * 180 / M_PI >= steepest)
        return refute(t, "an edge at (%g, %g, %g) bends by %g degrees", after->steepest_at.x,
                      after->steepest_at.y, after->steepest_at.z, after->steepest * 180 / M_PI);
    return (was.shells == now.shells && was.holes == now.holes) ||
           refute(t, "%d shells and %d holes became %d and %d", (int)was.shells, (int)was.holes,
                  (int)now.shells, (int)now.holes);
}

static wg_body *turned(trial *t, wg_body *body) {
    int axis[3] = {pick(t, -3, 3), pick(t, -3, 3), pick(t, 1, 3)}, degrees = pick(t, 1, 89);
    wg_vector about = whole_vector(axis);
    WG_AFFINE map = {0};
    tell(t, "ROTATE a (%d,%d,%d) %d\n", axis[0], axis[1], axis[2], degrees);
    wg_affine_rotation(&map, &about, wg_integer(degrees));
    WG_BODY *old = body;
    return wg_body_transform(&t->job, old, &map);
}

PROPERTY(box_models, 24) {
    cells full = {0};
    WG_BODY *model = box_model(t, full);
    bool round = !one_in(t, 4), askew = one_in(t, 8), pinched = is_pinched(full);
    if (model && askew)
        model = turned(t, model);
    PLAIN_SOLID before = {0}, after = {0};
    WG_NUMBER size = {0};
    wg_number_set_fraction(&size, one_in(t, 3) ? 50 : pick(t, 1, 50), 100);
    double radius = wg_number_to_double(size);
    WG_BODY *result = model ? blended(t, model, round, size) : NULL;
    if (!result || !read_plain_solid(t, model, &before) || !read_plain_solid(t, result, &after))
        return false;
    if (!before.creases.count)
        return !after.triangles.count || refute(t, "something came of nothing");
    /* Where one chamfer of three is unlike, their borders meet in a triangle whose normal is like (1, 1, 3).
     * Two of those, across a face that is used up, bend by acos(-7/11), which is 129.5 degrees. */
    return (pinched || check_whole(t, model, result, &after, round ? 50 : 130)) &&
           (!round || (check_rolled(t, &before, &after, radius, 60) &&
                       (askew || check_points(t, full, &before, result, radius))));
}

static wg_body *told_cylinder(trial *t, int radius) {
    static const int axes[4][3] = {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}};
    int kind = pick(t, 0, 3), height = pick(t, 20, 80), degrees = kind == 3 ? pick(t, 10, 40) : kind ? 90 : 0;
    int at[3] = {pick(t, -20, 20), pick(t, -20, 20), pick(t, -20, 20)};
    tell(t, " (MOVE (ROTATE (CYLINDER %d %d AT(0,0,%d)) (%d,%d,%d) %d) (%d,%d,%d))\n", radius, height,
         -height / 2, axes[kind][0], axes[kind][1], axes[kind][2], degrees, at[0], at[1], at[2]);
    WG_BODY *upright = wg_cylinder(&t->job, 32, wg_integer(radius), wg_integer(height));
    WG_AFFINE map = {0};
    wg_vector axis = whole_vector(axes[kind]), middle = {.z = wg_integer(height / 2)},
              place = whole_vector(at);
    wg_affine_rotation(&map, &axis, wg_integer(degrees));
    wg_affine_pin(&map, &middle, &place);
    return wg_body_transform(&t->job, upright, &map);
}

static wg_body *round_model(trial *t, int *tightest) {
    wg_body *model = NULL;
    for (int count = pick(t, 2, 3); count > 0; count--) {
        bool cut = model && one_in(t, 2), box = count > 1 && one_in(t, 2);
        int lo[3], hi[3], radius = pick(t, 6, 24);
        for (int k = 0; k < 3; k++) {
            lo[k] = pick(t, -30, 0);
            hi[k] = lo[k] + pick(t, 15, 50);
        }
        *tightest = box || *tightest < radius ? *tightest : radius;
        tell(t, "%s", opening(!model, cut));
        if (!add_piece(t, &model, box ? told_box(t, lo, hi) : told_cylinder(t, radius), cut))
            return NULL;
    }
    return model;
}

/* Models are drawn until one has a feature of a fair size: faces that graze each other have none. */
PROPERTY(boxes_and_cylinders, 16) {
    for (size_t heading = t->length;;) {
        int tightest = 100;
        t->length = heading;
        WG_BODY *model = round_model(t, &tightest);
        PLAIN_SOLID before = {0}, after = {0};
        if (!model || !read_plain_solid(t, model, &before))
            return false;
        double feature = fmin(smallest_feature(&before), tightest);
        if (feature < 0.2 || !before.creases.count)
            continue;
        tell(t, "# feature %g, bluntness %g\n", feature, before.bluntness);
        WG_NUMBER size = {0};
        wg_number_set_fraction(&size, (int64_t)(feature * (one_in(t, 3) ? 500 : pick(t, 50, 500))), 1000);
        bool round = !one_in(t, 4);
        WG_BODY *result = blended(t, model, round, size);
        return result && read_plain_solid(t, result, &after) &&
               check_whole(t, model, result, &after, round ? 60 : 150) &&
               (!round || check_rolled(t, &before, &after, wg_number_to_double(size), 60));
    }
}

/* Asks to stop at one report of progress. */
typedef struct {
    volatile sig_atomic_t stop;
    int reports, last;
    bool in_range;
} watcher;

static void watch(void *host, const char *activity, double fraction) {
    watcher *w = host;
    w->in_range &= *activity && fraction >= 0 && fraction <= 1;
    w->stop = w->stop || ++w->reports >= w->last;
}

static wg_body *long_work(wg_job *job, wg_body *model, int kind) {
    wg_blend how = {.round = true, .size = wg_integer(kind == 1 ? 40 : 2), .sides = 12};
    return kind == 2 ? wg_shell(job, model, wg_integer(30), NULL) : wg_blend_body(job, model, &how);
}

/* A low boss, whose fillets take turns; the search for the largest radius; and that for the thickest wall. */
static void long_work_reports_and_stops(void **state) {
    (void)state;
    wg_job plain = {0};
    wg_vector from = whole_vector((int[]){-12, -12, -6}), to = whole_vector((int[]){12, 12, 0});
    WG_BODY *plate = wg_box_between(&plain, &from, &to);
    WG_BODY *boss = wg_cylinder(&plain, 12, wg_integer(6), wg_integer(3));
    WG_BODY *model = wg_combine_two(&plain, WG_UNION, plate, boss);
    WG_BODY *same = wg_combine_two(&plain, WG_UNION, plate, boss);
    for (int kind = 0; kind < 3; kind++) {
        int stops = 0;
        for (int last = 1; last < 150; last += 1 + last / 3) {
            watcher w = {.last = last, .in_range = true};
            wg_job job = {.stop = &w.stop, .progress = watch, .host = &w};
            WG_BODY *result = long_work(&job, model, kind);
            assert_true(w.in_range);
            assert_int_equal(job.interrupted, !result && w.stop);
            assert_true(w.stop || (result != NULL) == (kind == 0));
            stops += job.interrupted;
        }
        assert_true(stops >= 5);
    }
    bool equal = false;
    assert_true(wg_verify(&plain, model) && wg_bodies_same(&plain, model, same, &equal) && equal);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(box_models), cmocka_unit_test(boxes_and_cylinders),
                                       cmocka_unit_test(long_work_reports_and_stops)};
    return RUN_TESTS(argc, argv, tests);
}
