/*
 * Round a bend that is tighter than the blend, a line of its points runs backwards and ties a loop, as any
 * offset curve does. The loop is drawn together at the place where the line crosses itself, which leaves a
 * mitre.
 */
#include "compound/blend/plan.h"

typedef struct {
    wg_blend_plan *plan;
    const wg_section *sections;
    size_t count, j;
} row;

static wg_id id_of(const row *r, size_t i) {
    return wg_skin_survivor(&r->plan->skin, r->sections[i % r->count].points.at[r->j]);
}

static wg_skin_point *point_of(const row *r, size_t i) {
    return &r->plan->skin.points.at[id_of(r, i)];
}

static wg_xyz step_of(const row *r, size_t i) {
    return wg_xyz_minus(point_of(r, i + 1)->on.at, point_of(r, i)->on.at);
}

static bool runs_back(const row *r, size_t i) {
    wg_xyz along = wg_xyz_plus(r->sections[i % r->count].along, r->sections[(i + 1) % r->count].along);
    return wg_xyz_dot(step_of(r, i), wg_xyz_unit(along)) < -r->plan->tolerance;
}

/* Where the lines of two steps come nearest, as a share of each. */
static bool cross_steps(const row *r, size_t before, size_t after, double shares[2]) {
    wg_xyz in = step_of(r, before), out = step_of(r, after), normal = wg_xyz_cross(in, out);
    wg_xyz gap = wg_xyz_minus(point_of(r, after)->on.at, point_of(r, before)->on.at);
    double square = wg_xyz_dot(normal, normal);
    if (square <= 1e-4 * wg_xyz_dot(in, in) * wg_xyz_dot(out, out))
        return false;
    shares[0] = wg_xyz_dot(wg_xyz_cross(gap, out), normal) / square;
    shares[1] = wg_xyz_dot(wg_xyz_cross(gap, in), normal) / square;
    return true;
}

/* The steps between these two run backwards. Neither may pass its limit. Returns the step that leaves the
 * loop. */
static size_t untie(const row *r, size_t before, size_t after, size_t lowest, size_t highest) {
    double shares[2];
    for (;;) {
        if (!cross_steps(r, before, after, shares) || (shares[0] < 0 && before == lowest) ||
            (shares[1] > 1 && after == highest) || after - before >= r->count)
            return after;
        if (shares[0] >= 0 && shares[1] <= 1)
            break;
        before -= shares[0] < 0;
        after += shares[1] > 1;
    }
    wg_xyz first = wg_xyz_step(point_of(r, before)->on.at, step_of(r, before), shares[0]);
    wg_xyz second = wg_xyz_step(point_of(r, after)->on.at, step_of(r, after), shares[1]);
    wg_footing knot = point_of(r, before + 1)->on;
    if (shares[0] > 1 || shares[1] < 0 || wg_xyz_apart(first, second) > 0.25 * r->plan->size)
        return after;
    knot.at = wg_xyz_between(first, second, 0.5);
    if (knot.face != WG_NONE) {
        knot = wg_find_footing(r->plan->ground, &knot, knot.at);
        wg_snap_footing(r->plan->ground, &knot, r->plan->size);
    }
    wg_id survivor = id_of(r, before + 1);
    for (size_t i = before + 1; i <= after; i++) {
        point_of(r, i)->on = knot;
        if (id_of(r, i) != survivor)
            point_of(r, i)->same_as = survivor;
    }
    /* The slight loops that facets cause are ironed out. */
    r->plan->skin.points.at[survivor].creased = after - before > 3 && knot.face == WG_NONE;
    return after;
}

void wg_untie_loops(wg_blend_plan *plan, const wg_section *sections, size_t count, bool closed) {
    for (size_t j = 0; j < sections[0].points.count; j++) {
        row r = {plan, sections, closed ? count - 1 : count, j};
        size_t lowest = 0, highest = count - 2;
        if (closed) { /* from a step that runs forwards, and round to it again */
            while (lowest < r.count && runs_back(&r, lowest))
                lowest++;
            highest = lowest + r.count;
        }
        for (size_t i = lowest + 1; i < highest; i++) {
            if (!runs_back(&r, i) || runs_back(&r, i - 1))
                continue;
            size_t after = i;
            while (after < highest && runs_back(&r, after))
                after++;
            if (closed)
                i = untie(&r, i - 1 + r.count, after + r.count, 0, SIZE_MAX) - r.count;
            else if (!runs_back(&r, after))
                i = untie(&r, i - 1, after, 0, highest);
        }
    }
}
