/*
 * Each round copies out the facets near those that are suspect, changes that patch, and puts it back. Then
 * the facets that are new or suspect are held exactly against all others, and any that collide are the
 * suspects of the next round. Only that check is trusted, and not the changes.
 *
 * A surface that is free of collisions can still be wrong, if a shell has turned inside out or has been
 * passed over. But winding numbers are the same all over one side of a shell, so a witness on each is enough:
 * a facet that was never at risk, and starts outside the box of every change. If a shell has none, rays tell.
 */
#include "compound/mesh/round/touch_up.h"

#include "compound/mesh/repair/clearance.h"
#include "compound/mesh/repair/collision.h"
#include "compound/mesh/repair/manifold.h"
#include "compound/mesh/repair/nesting.h"
#include "compound/mesh/round/nudge.h"
#include "compound/mesh/round/simplify.h"
#include "compound/mesh/round/slivers.h"
#include "euler/base/sort.h"
#include "euler/base/union_find.h"

#include <stdatomic.h>

/* What each round does: pushes facets apart, or else smooths away what is thinner than so many cells. */
enum { NUDGE };
static const int ROUNDS[] = {2, NUDGE, NUDGE, 2, NUDGE, 4, NUDGE, 8};
enum { MOST_PAIRS_PER_FACET = 100, FEW_PAIRS = 1 << 20, SHARE = 32 };

/* Each is two facets, the lower in the upper half; or a flat one twice. */
typedef WG_ARRAY(uint64_t) collisions;

typedef struct {
    wg_job *job;
    wg_soup *soup; /* a facet that has gone is blank, and new ones come last */
    const wg_grid *grid;
    const wg_cone_tree *tree;
    size_t given; /* facets, which are those in the tree */
    double cell, play;
    wg_ids suspects;       /* facets that may collide */
    collisions collisions; /* that the last check found */
    WG_ARRAY(wg_box) changes;
    bool fussy;       /* in this round, to come close counts as a collision */
    bool unwitnessed; /* some shell is */
    bool *reshaped;
} mender;

/* A copy of some facets. Each one's `face` is its index in the whole. */
typedef struct {
    wg_soup *soup;
    wg_ids points, facets; /* of the whole */
} patch;

static void patch_clear(patch *it) {
    wg_soup_free(it->soup);
    WG_FREE_EACH(it->points.at, it->facets.at);
}
#define PATCH __attribute__((cleanup(patch_clear))) patch

static bool lives(const mender *m, wg_id facet) {
    return wg_facet_has_three_corners(&m->soup->facets.at[facet]);
}

/* The points that rounding merged lie in a row, and the first stands for all. */
static wg_id first_alike(const wg_soup *soup, wg_id point) {
    while (point > 0 && wg_same_construction(&soup->points.at[point - 1], &soup->points.at[point]))
        point--;
    return point;
}

static wg_id copy_point(const mender *m, patch *it, wg_id point) {
    wg_id copy = wg_soup_point(it->soup, &m->soup->points.at[point]);
    if (copy == it->points.count)
        WG_PUSH(it->points, first_alike(m->soup, point));
    return copy;
}

static void copy_facet(const mender *m, patch *it, wg_id f) {
    wg_facet facet = m->soup->facets.at[f];
    for (int k = 0; k < 3; k++)
        facet.corner[k] = copy_point(m, it, facet.corner[k]);
    facet.face = f;
    WG_PUSH(it->soup->facets, facet);
    WG_PUSH(it->facets, f);
}

static bool touches(const wg_facet *facet, const bool *marked) {
    return (marked[facet->corner[0]] | marked[facet->corner[1]] | marked[facet->corner[2]]) &&
           wg_facet_has_three_corners(facet);
}

/* The marked points and their neighbours. The caller frees it. */
static bool *widened(const wg_soup *soup, const bool *marked) {
    bool *wide = WG_NEW_ZEROED(bool, soup->points.count);
    for (const wg_facet *f = soup->facets.at; f < soup->facets.at + soup->facets.count; f++)
        if (touches(f, marked))
            wide[f->corner[0]] = wide[f->corner[1]] = wide[f->corner[2]] = true;
    return wide;
}

/* Drops each two facets that are one triangle from either side. */
static bool cancel_opposites(wg_soup *soup) {
    WG_FREED wg_id *circles = wg_soup_edge_circles(soup);
    size_t count = soup->facets.count;
    for (wg_id side = 0; side < wg_side_count(soup); side += 3) {
        WG_EACH_SIDE_ON (other, circles, side) {
            if (wg_side_from(soup, other) != wg_side_from(soup, side) &&
                wg_side_apex(soup, other) == wg_side_apex(soup, side) &&
                wg_facet_has_three_corners(&soup->facets.at[side / 3]) &&
                wg_facet_has_three_corners(&soup->facets.at[other / 3]))
                soup->facets.at[side / 3] = soup->facets.at[other / 3] = (wg_facet){0};
        }
    }
    wg_soup_sweep(soup);
    return soup->facets.count < count;
}

static void simplify(mender *m, const patch *it, const bool *loose, double width) {
    WG_FREED bool *loose_here = WG_NEW(bool, it->points.count);
    for (size_t p = 0; p < it->points.count; p++)
        loose_here[p] = loose[it->points.at[p]];
    wg_soup_sweep(it->soup);
    for (int pass = 0; pass < 2; pass++) {
        wg_simplify(it->soup, loose_here, width);
        wg_flatten_slivers(it->soup, loose_here, width);
        *m->reshaped |= cancel_opposites(it->soup);
    }
}

static void join_corners(wg_id *clusters, bool *changed, const wg_id corners[3]) {
    for (int k = 0; k < 3; k++) {
        wg_union_find_join(clusters, corners[0], corners[k]);
        changed[corners[k]] = true;
    }
}

/* The old and the new facets of a cluster make a closed surface, so no winding number changes outside it. */
static void note_changes(mender *m, const patch *it, wg_id *clusters, const bool *changed) {
    WG_FREED wg_id *change_of = WG_NEW(wg_id, it->points.count);
    for (wg_id p = 0; p < it->points.count; p++) {
        if (!changed[p])
            continue;
        wg_box box = wg_cone_tree_box(m->tree, it->soup, (wg_id[3]){p, p, p});
        wg_id first = wg_union_find_find(clusters, p);
        if (first == p) {
            change_of[p] = m->changes.count;
            WG_PUSH(m->changes, box);
        }
        wg_box_include(&m->changes.at[change_of[first]], &box);
    }
}

/* `before` is the patch's facets as they were copied. */
static void put_back(mender *m, const patch *it, const wg_facet *before) {
    WG_FREED bool *kept = WG_NEW_ZEROED(bool, m->soup->facets.count);
    WG_FREED bool *changed = WG_NEW_ZEROED(bool, it->points.count);
    WG_FREED wg_id *clusters = wg_union_find_new(it->points.count);
    for (size_t f = 0; f < it->soup->facets.count; f++) {
        const wg_id *c = it->soup->facets.at[f].corner;
        wg_id old = it->soup->facets.at[f].face;
        wg_facet facet = m->soup->facets.at[old];
        const wg_id corners[3] = {it->points.at[c[0]], it->points.at[c[1]], it->points.at[c[2]]};
        if (!kept[old] && memcmp(corners, facet.corner, sizeof corners) == 0) {
            kept[old] = true;
            continue;
        }
        join_corners(clusters, changed, c);
        WG_PUSH(m->suspects, m->soup->facets.count);
        wg_soup_add(m->soup, corners[0], corners[1], corners[2], facet);
    }
    for (size_t f = 0; f < it->facets.count; f++) {
        if (!kept[it->facets.at[f]]) {
            join_corners(clusters, changed, before[f].corner);
            m->soup->facets.at[it->facets.at[f]] = (wg_facet){0};
        }
    }
    note_changes(m, it, clusters, changed);
}

static patch patch_round(const mender *m, const bool *marked) {
    patch it = {.soup = wg_soup_new()};
    for (wg_id f = 0; f < m->soup->facets.count; f++)
        if (touches(&m->soup->facets.at[f], marked))
            copy_facet(m, &it, f);
    return it;
}

/* The patch has a second ring, since a sliver is flattened into the facet across from its loose corner. */
static void smooth(mender *m, double width, bool widely) {
    WG_FREED bool *loose = WG_NEW_ZEROED(bool, m->soup->points.count);
    for (size_t i = 0; i < m->suspects.count; i++)
        for (int k = 0; k < 3; k++)
            loose[m->soup->facets.at[m->suspects.at[i]].corner[k]] = true;
    WG_FREED bool *near = widened(m->soup, loose);
    WG_FREED bool *further = widely ? widened(m->soup, near) : NULL;
    PATCH it = patch_round(m, widely ? further : near);
    WG_FREED wg_facet *before = wg_alloc_copy(it.soup->facets.at, it.facets.count, sizeof *before);
    simplify(m, &it, widely ? near : loose, width);
    put_back(m, &it, before);
}

static void nudge(mender *m) {
    WG_FREED wg_xyz *pushes = WG_NEW_ZEROED(wg_xyz, m->soup->points.count);
    const wg_facet *facets = m->soup->facets.at;
    for (size_t i = 0; i < m->collisions.count; i++)
        wg_push_apart(m->soup, facets[m->collisions.at[i] >> 32].corner,
                      facets[(wg_id)m->collisions.at[i]].corner, m->cell, pushes);
    WG_FREED bool *pushed = WG_NEW(bool, m->soup->points.count);
    for (size_t p = 0; p < m->soup->points.count; p++)
        pushed[p] = !wg_xyz_equal(pushes[p], (wg_xyz){0});
    PATCH it = patch_round(m, pushed);
    WG_FREED wg_facet *before = wg_alloc_copy(it.soup->facets.at, it.facets.count, sizeof *before);
    WG_FREED wg_id *target = WG_NEW(wg_id, it.points.count);
    for (size_t p = 0, count = it.points.count; p < count; p++) {
        wg_point point =
            wg_grid_point_near(m->grid, wg_xyz_plus(wg_soup_approx(it.soup, p), pushes[it.points.at[p]]));
        target[p] = copy_point(m, &it, wg_soup_point(m->soup, &point));
    }
    wg_soup_merge(it.soup, target);
    put_back(m, &it, before);
}

/* The caller frees it. Item i is the facet that is so many past those given. */
static wg_bvh *tree_of_new_facets(const mender *m) {
    size_t count = m->soup->facets.count - m->given;
    WG_FREED wg_box *boxes = WG_NEW(wg_box, count);
    for (wg_id i = 0; i < count; i++)
        boxes[i] = lives(m, m->given + i)
                       ? wg_cone_tree_box(m->tree, m->soup, m->soup->facets.at[m->given + i].corner)
                       : wg_box_empty();
    return wg_bvh_new(boxes, count);
}

static bool collide(const mender *m, wg_exact *exact, const wg_id a[3], const wg_id b[3],
                    const wg_ids *near) {
    bool on_one_edge = wg_shared_corners(a, b) == 2;
    if (!on_one_edge &&
        (wg_stays_off_plane(m->soup, a, b, m->play) || wg_stays_off_plane(m->soup, b, a, m->play) ||
         wg_corners_keep_clear(m->soup, a, b, (wg_margin){0})))
        return false;
    return !wg_corners_are_collinear(m->soup, exact, b) && wg_facets_collide(m->soup, exact, a, b) &&
           !wg_facets_only_touch(m->soup, exact, a, b, near);
}

/*
 * Some readers take a float for its shortest decimal, which is a little off it, but keeps its order along
 * each axis. So it is worth pushing apart those that nearly meet at a slant, too.
 */
static bool nearly_collide(const mender *m, wg_id first, wg_id second) {
    const wg_facet *a = &m->soup->facets.at[first], *b = &m->soup->facets.at[second];
    wg_extent of_a = wg_facet_extent(m->soup, a), of_b = wg_facet_extent(m->soup, b);
    for (int k = 0; k < 3; k++)
        if (of_a.hi.at[k] <= of_b.lo.at[k] || of_b.hi.at[k] <= of_a.lo.at[k])
            return false;
    return wg_shared_corners(a->corner, b->corner) == 0 &&
           !wg_corners_keep_clear(m->soup, a->corner, b->corner,
                                  (wg_margin){m->grid->margin.relative / 2, {{0}}});
}

static uint64_t collision_of(wg_id a, wg_id b) {
    return a < b ? (uint64_t)a << 32 | b : (uint64_t)b << 32 | a;
}

#define IS_LESS(unused, a, b) ((void)(unused), *(a) < *(b))
WG_DEFINE_SORT(sort_collisions, uint64_t, int, IS_LESS)

/* Returns how many pairs were tried. */
static size_t check_facet(const mender *m, const wg_bvh *new_facets, wg_exact *exact, wg_id f, wg_ids *near,
                          collisions *found) {
    const wg_id *corners = m->soup->facets.at[f].corner;
    if (wg_corners_are_collinear(m->soup, exact, corners)) {
        WG_PUSH(*found, collision_of(f, f));
        return 0;
    }
    wg_box box = wg_cone_tree_box(m->tree, m->soup, corners);
    near->count = 0;
    wg_bvh_find(new_facets, &box, near);
    for (size_t i = 0; i < near->count; i++)
        near->at[i] += m->given;
    wg_cone_tree_find(m->tree, &box, near);
    for (size_t i = 0; i < near->count; i++) {
        wg_id other = near->at[i];
        if (other != f && lives(m, other) &&
            (collide(m, exact, corners, m->soup->facets.at[other].corner, near) ||
             (m->fussy && nearly_collide(m, f, other))))
            WG_PUSH(*found, collision_of(f, other));
    }
    return near->count;
}

/* Leaves as suspects those that collide. False if it was given up. */
static bool check_suspects(mender *m) {
    wg_bvh *new_facets = tree_of_new_facets(m);
    m->collisions.count = 0;
    size_t most = FEW_PAIRS + MOST_PAIRS_PER_FACET * m->given;
    atomic_size_t pairs = 0;
#pragma omp parallel if (m->suspects.count > 4 * SHARE)
    {
        WG_EXACT *exact = wg_exact_new();
        wg_ids near = {0};
        collisions found = {0};
#pragma omp for schedule(dynamic, SHARE) nowait
        for (size_t i = 0; i < m->suspects.count; i++)
            if (lives(m, m->suspects.at[i]) && pairs <= most && !wg_stop_wanted(m->job))
                pairs += check_facet(m, new_facets, exact, m->suspects.at[i], &near, &found);
#pragma omp critical
        WG_APPEND(m->collisions, found.at, found.count);
        WG_FREE_EACH(near.at, found.at);
    }
    wg_bvh_free(new_facets);
    sort_collisions(m->collisions.at, m->collisions.count, 0);
    WG_FREED bool *collides = WG_NEW_ZEROED(bool, m->soup->facets.count);
    for (size_t i = 0; i < m->collisions.count; i++)
        collides[m->collisions.at[i] >> 32] = collides[(wg_id)m->collisions.at[i]] = true;
    m->suspects.count = 0;
    for (wg_id f = 0; f < m->soup->facets.count; f++)
        if (collides[f])
            WG_PUSH(m->suspects, f);
    return wg_proceed(m->job, NULL, 0) && pairs <= most;
}

static patch all_but_witnesses(const mender *m, const wg_ids *at_risk) {
    WG_FREED bool *doubted = WG_NEW_ZEROED(bool, m->given);
    for (size_t i = 0; i < at_risk->count; i++)
        doubted[at_risk->at[i]] = true;
    wg_ids near = {0};
    for (const wg_box *change = m->changes.at; change && change < m->changes.at + m->changes.count;
         change++) {
        near.count = 0;
        wg_cone_tree_find(m->tree, change, &near);
        for (size_t i = 0; i < near.count; i++) {
            wg_id start = m->soup->facets.at[near.at[i]].corner[0];
            wg_box box = wg_cone_tree_box(m->tree, m->soup, (wg_id[3]){start, start, start});
            doubted[near.at[i]] |= wg_boxes_overlap(&box, change);
        }
    }
    free(near.at);
    patch it = {.soup = wg_soup_new()};
    for (wg_id f = 0; f < m->soup->facets.count; f++)
        if ((f >= m->given || doubted[f]) && lives(m, f))
            copy_facet(m, &it, f);
    return it;
}

/* Drops the shells with no witness that are flakes, and tells whether there were any. */
static bool drop_doubtful_flakes(mender *m, const wg_ids *at_risk) {
    PATCH it = all_but_witnesses(m, at_risk);
    const wg_soup *soup = it.soup;
    WG_FREED wg_id *shell_of = wg_soup_closed_shells(soup);
    WG_FREED double *areas = WG_NEW_ZEROED(double, soup->facets.count);
    WG_FREED double *volumes = WG_NEW_ZEROED(double, soup->facets.count);
    for (wg_id f = 0; f < soup->facets.count; f++) {
        if (shell_of[f] == WG_NONE)
            continue;
        wg_xyz normal = wg_facet_normal(soup, &soup->facets.at[f]),
               arm = wg_xyz_minus(wg_soup_approx(soup, wg_side_from(soup, 3 * f)),
                                  wg_soup_approx(soup, wg_side_from(soup, 3 * shell_of[f])));
        areas[shell_of[f]] += wg_xyz_length(normal) / 2;
        volumes[shell_of[f]] += wg_xyz_dot(normal, arm) / 6;
    }
    WG_FREED wg_facet *before = wg_alloc_copy(soup->facets.at, soup->facets.count, sizeof *before);
    for (wg_id f = 0; f < soup->facets.count; f++) {
        if (shell_of[f] == WG_NONE)
            continue;
        if (2 * fabs(volumes[shell_of[f]]) < m->cell * areas[shell_of[f]])
            soup->facets.at[f] = (wg_facet){0};
        else
            m->unwitnessed = true;
    }
    wg_soup_sweep(it.soup);
    bool any = soup->facets.count < it.facets.count;
    if (any)
        put_back(m, &it, before);
    return any;
}

static bool nests_properly(const wg_soup *soup) {
    WG_FREED wg_id *shell_of = wg_soup_closed_shells(soup);
    size_t count = 0;
    for (wg_id f = 0; f < soup->facets.count; f++) {
        if (shell_of[f] == WG_NONE)
            return false;
        shell_of[f] = shell_of[f] == f ? count++ : shell_of[shell_of[f]];
    }
    wg_nesting *nesting = wg_nesting_new(soup, shell_of, count);
    bool proper = wg_nesting_is_proper(nesting);
    wg_nesting_free(nesting);
    return proper;
}

static bool mend(mender *m, const wg_ids *at_risk) {
    WG_APPEND(m->suspects, at_risk->at, at_risk->count);
    for (size_t round = 0; m->suspects.count > 0; round++) {
        if (round == WG_COUNT_OF(ROUNDS))
            return false;
        *m->reshaped |= round > 0;
        if (ROUNDS[round] == NUDGE)
            nudge(m);
        else
            smooth(m, ROUNDS[round] * m->cell, round > 0);
        m->fussy = round == 0 && m->grid->kind == WG_GRID_FLOATS;
        if (!check_suspects(m))
            return false;
    }
    while (drop_doubtful_flakes(m, at_risk))
        *m->reshaped = true;
    return true;
}

bool wg_touch_up(wg_job *job, wg_soup *soup, const wg_grid *grid, const wg_risk *risk, bool *reshaped) {
    mender m = {
        job, soup, grid, risk->tree, soup->facets.count, ldexp(1, grid->coarsest), .reshaped = reshaped};
    double reach = m.cell / grid->margin.relative;
    m.play =
        wg_xyz_length(wg_margin_slack((wg_margin){0}, &(wg_extent){.hi = wg_xyz_of(reach, reach, reach)}));
    bool mended = mend(&m, &risk->facets);
    WG_FREE_EACH(m.suspects.at, m.collisions.at, m.changes.at);
    if (mended)
        wg_soup_compact(soup);
    return mended && soup->facets.count > 0 && (!m.unwitnessed || nests_properly(soup));
}
