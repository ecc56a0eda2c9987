#include "euler/triangulate/triangulate.h"

#include "euler/triangulate/sweep.h"

#include <math.h>

struct wg_triangulator {
    wg_triangulation triangulation;
    wg_triangulation_sweep *sweep;
    const double (*positions)[3];
};

wg_triangulator *wg_triangulator_new(wg_exact *exact) {
    wg_triangulator *triangulator = WG_NEW_ZEROED(wg_triangulator, 1);
    triangulator->triangulation.exact = exact;
    triangulator->sweep = wg_triangulation_sweep_new(&triangulator->triangulation);
    return triangulator;
}

void wg_triangulator_free(wg_triangulator *triangulator) {
    if (!triangulator)
        return;
    wg_triangulation_sweep_free(triangulator->sweep);
    wg_triangulation_clear(&triangulator->triangulation);
    free(triangulator);
}

void wg_triangulator_judge_by(wg_triangulator *triangulator, const double (*positions)[3]) {
    triangulator->positions = positions;
}

int wg_triangulator_axis(const wg_triangulator *triangulator) {
    return triangulator->triangulation.axis;
}

static void add_corner(wg_triangulator *triangulator, const wg_point *point, wg_id name) {
    const double *position = triangulator->positions ? triangulator->positions[name] : point->approx;
    wg_id index = triangulator->triangulation.corners.count;
    WG_PUSH(triangulator->triangulation.corners,
            (wg_triangulation_corner){point, wg_xyz_from(position), name, index + 1, index - 1});
}

static void close_loop(wg_triangulation *triangulation, wg_id first) {
    if (first == triangulation->corners.count)
        return;
    wg_id last = triangulation->corners.count - 1;
    triangulation->corners.at[first].prev = last;
    triangulation->corners.at[last].next = first;
}

/* Only a guess: doubles cannot tell which way a sliver faces. */
static void guess_view(wg_triangulation *triangulation) {
    const wg_triangulation_corner *corners = triangulation->corners.at;
    const double *origin = corners[0].position.at;
    double normal[3] = {0};
    for (size_t i = 0; i < triangulation->corners.count; i++) {
        const double *a = corners[i].position.at, *b = corners[corners[i].next].position.at;
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            int u = (k + 1) % 3, v = (k + 2) % 3;
            normal[k] += (a[u] - origin[u]) * (b[v] - origin[v]) - (a[v] - origin[v]) * (b[u] - origin[u]);
        }
    }
    triangulation->axis = 2;
    for (int k = 0; k < 2; k++)
        if (fabs(normal[k]) > fabs(normal[triangulation->axis]))
            triangulation->axis = k;
    triangulation->sign = normal[triangulation->axis] < 0 ? -1 : 1;
}

/* One loop that turns left at every corner, and goes round once. */
static bool is_convex(const wg_triangulation *triangulation) {
    const wg_triangulation_corner *corners = triangulation->corners.at;
    wg_id count = triangulation->corners.count;
    if (corners[0].prev != count - 1)
        return false;
    for (wg_id i = 0; i < (count == 3 ? 1 : count); i++)
        if (wg_triangulation_turn(triangulation, corners[i].prev, i, corners[i].next) <= 0)
            return false;
    if (count <= 4)
        return true;
    int reversals = 0, heading = wg_triangulation_compare(triangulation, count - 1, 0);
    for (wg_id i = 0; i < count; i++) {
        int next_heading = wg_triangulation_compare(triangulation, i, corners[i].next);
        reversals += next_heading != heading;
        heading = next_heading;
    }
    return reversals == 2;
}

/* Spans the corners from first to last by halving, which keeps most triangles small. Returns the chord. */
static wg_id span(wg_triangulation *triangulation, wg_id first, wg_id last) {
    if (last - first < 2)
        return WG_NONE;
    wg_id middle = first + (last - first + 1) / 2;
    wg_id before = span(triangulation, first, middle), after = span(triangulation, middle, last);
    wg_id chord = wg_triangulation_new_diagonal(triangulation);
    wg_triangulation_add(triangulation, (wg_id[3]){first, middle, last}, (wg_id[3]){before, after, chord});
    return chord;
}

static void span_loops(wg_triangulation *triangulation) {
    wg_triangulation_restart(triangulation);
    for (wg_id first = 0; first < triangulation->corners.count;
         first = triangulation->corners.at[first].prev + 1)
        span(triangulation, first, triangulation->corners.at[first].prev);
}

static wg_triangulation_result sweep_any_view(wg_triangulator *triangulator) {
    wg_triangulation *triangulation = &triangulator->triangulation;
    for (int tries = 0; tries < 3; tries++, triangulation->axis = (triangulation->axis + 1) % 3) {
        bool uneven = false;
        if (!wg_triangulation_sweep_run(triangulator->sweep, &uneven)) {
            triangulation->sign = -triangulation->sign;
            if (!wg_triangulation_sweep_run(triangulator->sweep, &uneven))
                return WG_NOT_TRIANGULATED;
        }
        if (triangulation->sides.count > 0)
            return uneven ? WG_TRIANGULATED_UNEVENLY : WG_TRIANGULATED;
    }
    return WG_NO_AREA;
}

static wg_triangulation_result triangulate(wg_triangulator *triangulator, wg_triangles *result) {
    wg_triangulation *triangulation = &triangulator->triangulation;
    if (triangulation->corners.count < 3)
        return WG_NO_AREA;
    guess_view(triangulation);
    bool convex = is_convex(triangulation);
    wg_triangulation_result outcome = convex ? WG_TRIANGULATED : sweep_any_view(triangulator);
    if (convex || outcome == WG_NOT_TRIANGULATED)
        span_loops(triangulation);
    if (outcome != WG_NOT_TRIANGULATED && triangulation->sides.count > 3)
        wg_triangulation_improve(triangulation);

    WG_RESERVE(*result, result->count + triangulation->sides.count / 3);
    for (size_t side = 0; side < triangulation->sides.count; side += 3, result->count++)
        for (int k = 0; k < 3; k++)
            result->at[result->count].corner[k] =
                triangulation->corners.at[triangulation->sides.at[side + k].from].name;
    return outcome;
}

static bool comes_before(const double *a, const double *b) {
    return a[0] != b[0] ? a[0] < b[0] : a[1] != b[1] ? a[1] < b[1] : a[2] < b[2];
}

/* Where a loop starts decides between equally good diagonals, so with lent positions the geometry says. */
static wg_id first_half(const wg_triangulator *triangulator, const wg_store *store, wg_id loop) {
    const double(*positions)[3] = triangulator->positions;
    wg_id first = store->loops[loop].half;
    if (!positions)
        return first;
    WG_EACH_HALF_OF (half, store, loop) {
        if (comes_before(positions[wg_origin(store, half)], positions[wg_origin(store, first)]))
            first = half;
    }
    return first;
}

wg_triangulation_result wg_triangulate_face(wg_triangulator *triangulator, const wg_store *store, wg_id face,
                                            wg_triangles *result) {
    triangulator->triangulation.corners.count = 0;
    WG_EACH_LOOP_OF (loop, store, face) {
        wg_id first = triangulator->triangulation.corners.count, lone = store->loops[loop].lone_vertex;
        if (store->loops[loop].half == WG_NONE)
            add_corner(triangulator, wg_point_of(store, lone), lone);
        WG_EACH_IN_CIRCLE(half, first_half(triangulator, store, loop), wg_next(store, half)) {
            add_corner(triangulator, wg_half_start(store, half), wg_origin(store, half));
        }
        close_loop(&triangulator->triangulation, first);
    }
    return triangulate(triangulator, result);
}

static void add_loops(wg_triangulator *triangulator, const wg_point *points, const wg_id *loop_ends,
                      size_t loop_count) {
    triangulator->triangulation.corners.count = 0;
    WG_RESERVE(triangulator->triangulation.corners, loop_count ? loop_ends[loop_count - 1] : 0);
    for (size_t loop = 0; loop < loop_count; loop++) {
        wg_id first = triangulator->triangulation.corners.count;
        for (wg_id i = first; i < loop_ends[loop]; i++)
            add_corner(triangulator, &points[i], i);
        close_loop(&triangulator->triangulation, first);
    }
}

wg_triangulation_result wg_triangulate_loops(wg_triangulator *triangulator, const wg_point *points,
                                             const wg_id *loop_ends, size_t loop_count,
                                             wg_triangles *result) {
    add_loops(triangulator, points, loop_ends, loop_count);
    return triangulate(triangulator, result);
}

bool wg_loops_bound_a_face(wg_triangulator *triangulator, const wg_point *points, const wg_id *loop_ends,
                           size_t loop_count, int axis, int sign) {
    add_loops(triangulator, points, loop_ends, loop_count);
    triangulator->triangulation.axis = axis;
    triangulator->triangulation.sign = sign;
    return wg_triangulation_sweep_run(triangulator->sweep, &(bool){false});
}
