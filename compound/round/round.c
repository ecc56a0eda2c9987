/*
 * Usually the vertices can simply move, which wg_find_crowded proves. Otherwise the moved triangles are
 * resolved into a solid, exactly. Where they crossed, that solid has new vertices off the grid, so it is
 * rounded in its turn, more coarsely round those vertices each time. Valque and Lazard (2025) found that
 * such rounds soon end. Here they must: in the end the cells outgrow the body.
 */
#include "compound/round/round.h"

#include "compound/round/clearance.h"
#include "compound/round/slivers.h"
#include "compound/sets/sets.h"
#include "compound/soup/solid.h"
#include "euler/exact/predicates.h"
#include "euler/measure/verify.h"
#include "euler/store/attribute.h"

enum { ROUNDS_PER_DOUBLING = 3, LOCAL_ROUNDS = 30 };

/* In cells. Less than one, so that a step of one cell between two flat faces is never taken for a sliver. */
static const double SLIVER = 0.7;
/* In cells: a little more than the diagonal. */
static const double SHORT_EDGE = 1.75;

/* A soup on its way to the grid. */
typedef struct {
    wg_soup *soup;
    bool *loose; /* by point: it has moved, or is near trouble */
    bool moved, merged;
} snapped;

static void snapped_clear(snapped *it) {
    wg_soup_free(it->soup);
    free(it->loose);
}

#define SNAPPED __attribute__((cleanup(snapped_clear))) snapped

static int compare_points(const void *first, const void *second, void *context) {
    const wg_soup *soup = context;
    return wg_compare_points(soup->exact, &soup->points.at[*(const wg_id *)first],
                             &soup->points.at[*(const wg_id *)second]);
}

/* Slivers are removed one by one, so their order must not be that in which the body was made. */
static void sort_by_position(snapped *it) {
    const wg_soup *old = it->soup;
    size_t count = old->points.count;
    WG_FREED wg_id *order = WG_NEW(wg_id, count);
    WG_FREED wg_id *rank = WG_NEW(wg_id, count);
    for (wg_id i = 0; i < count; i++)
        order[i] = i;
    qsort_r(order, count, sizeof *order, compare_points, it->soup);
    snapped sorted = {wg_soup_new(), WG_NEW(bool, count), it->moved, it->merged};
    wg_pool_release(sorted.soup->pool);
    sorted.soup->pool = wg_pool_retain(old->pool);
    for (wg_id i = 0; i < count; i++) {
        rank[order[i]] = wg_soup_point(sorted.soup, &old->points.at[order[i]]);
        sorted.loose[i] = it->loose[order[i]];
    }
    for (size_t f = 0; f < old->facets.count; f++) {
        const wg_id *c = old->facets.at[f].corner;
        wg_soup_add(sorted.soup, rank[c[0]], rank[c[1]], rank[c[2]], old->facets.at[f]);
    }
    wg_soup_sort(sorted.soup);
    snapped_clear(it);
    *it = sorted;
}

/* Where the trouble is: the cells, 2 to this power wide, that hold a point off the grid. */
typedef struct {
    int power;
    wg_soup *centres;
    wg_id count; /* the first so many centres */
    bool everywhere;
} trouble;

static bool is_off_grid(const wg_grid *grid, const wg_soup *exact, wg_id point, wg_pool *pool) {
    wg_point nearest = wg_grid_nearest(grid, exact, point, pool);
    return !wg_same_point(exact->exact, &nearest, &exact->points.at[point]);
}

static trouble find_trouble(const wg_grid *grid, const wg_soup *exact, int round) {
    int doublings = round / ROUNDS_PER_DOUBLING;
    trouble it = {grid->coarsest + doublings, wg_soup_new(), 0, round >= LOCAL_ROUNDS};
    for (wg_id i = 0; i < exact->points.count; i++) {
        if (is_off_grid(grid, exact, i, it.centres->pool)) {
            wg_point centre = wg_nearest_multiple(it.power, exact, i, it.centres->pool);
            wg_soup_point(it.centres, &centre);
        }
    }
    wg_exact_forget(exact->exact);
    it.count = it.centres->points.count;
    return it;
}

/* Moves the points in troubled cells, if any, to their centres, and the others to the grid. It takes the
 * facets. */
static snapped snap(const wg_grid *grid, wg_soup *exact, const trouble *cells) {
    snapped result = {.soup = wg_soup_new(), .loose = WG_NEW_ZEROED(bool, exact->points.count)};
    WG_FREED wg_id *target = WG_NEW(wg_id, exact->points.count);
    wg_pool *pool = result.soup->pool;
    wg_soup_reserve(result.soup, exact->points.count);
    for (wg_id i = 0; i < exact->points.count; i++) {
        wg_point point = cells ? wg_nearest_multiple(cells->power, exact, i, pool) : (wg_point){0};
        bool loose = cells && (cells->everywhere || wg_soup_point(cells->centres, &point) < cells->count);
        if (!loose)
            point = wg_grid_nearest(grid, exact, i, pool);
        size_t before = result.soup->points.count;
        target[i] = wg_soup_point(result.soup, &point);
        result.merged |= target[i] < before;
        result.moved = result.moved || !wg_same_point(exact->exact, &point, &exact->points.at[i]);
        result.loose[target[i]] |= loose || target[i] < before;
    }
    wg_exact_forget(exact->exact);
    result.soup->facets = exact->facets;
    memset(&exact->facets, 0, sizeof exact->facets);
    wg_soup_merge(result.soup, target);
    return result;
}

/* Doubles measure slivers, and cannot if the cell is finer than they are. */
static void remove_slivers(snapped *it, int power, bool collapse) {
    wg_extent extent = wg_soup_extent(it->soup);
    double cell = ldexp(1, power);
    if (cell < wg_extent_reach(&extent) * 0x1p-53)
        return;
    sort_by_position(it);
    if (collapse)
        wg_collapse_short_edges(it->soup, it->loose, SHORT_EDGE * cell);
    wg_flatten_slivers(it->soup, it->loose, SLIVER * cell);
}

/* Returns the exact soup of a solid that is on the grid. It uses up `moved`. */
static wg_soup *settle(wg_job *job, const wg_grid *grid, snapped *moved, bool *reshaped) {
    remove_slivers(moved, grid->coarsest, false);
    for (int round = 0;; round++) {
        bool tangled = false;
        WG_BODY *solid = wg_soup_resolve(job, moved->soup, &tangled);
        wg_soup *exact = solid ? wg_soup_of_body(job, solid) : NULL;
        if (!exact)
            return NULL;
        trouble cells = find_trouble(grid, exact, round);
        WG_SOUP *centres = cells.centres;
        *reshaped |= tangled || cells.count > 0;
        if (cells.count == 0)
            return exact;
        snapped_clear(moved);
        *moved = snap(grid, exact, &cells);
        wg_soup_free(exact);
        remove_slivers(moved, cells.power, true);
    }
}

static bool start(wg_job *job, wg_body *body, wg_grid_kind kind, wg_grid *grid, snapped *moved) {
    WG_SOUP *exact = wg_soup_of_body(job, body);
    if (!exact)
        return false;
    wg_extent extent = wg_soup_extent(exact);
    if (!wg_grid_over(job, kind, &extent, grid))
        return false;
    *moved = snap(grid, exact, NULL);
    return true;
}

static void hand_over(snapped *moved, wg_rounded *result) {
    result->soup = moved->soup;
    moved->soup = NULL;
}

bool wg_round_sheet(wg_job *job, wg_body *sheet, wg_grid_kind grid, wg_rounded *result) {
    SNAPPED moved = {0};
    *result = (wg_rounded){.clear = true};
    if (!start(job, sheet, grid, &result->grid, &moved))
        return false;
    hand_over(&moved, result);
    return true;
}

bool wg_round_to_triangles(wg_job *job, wg_body *solid, wg_grid_kind grid, wg_rounded *result) {
    SNAPPED moved = {0};
    *result = (wg_rounded){0};
    if (!wg_require_solid(job, solid) || !start(job, solid, grid, &result->grid, &moved))
        return false;
    bool crowded = false;
    if (moved.moved && !wg_find_crowded(job, moved.soup, result->grid.margin, moved.loose, &crowded))
        return false;
    if (!crowded && !moved.merged) {
        result->clear = moved.moved;
        hand_over(&moved, result);
        return true;
    }
    result->reshaped = moved.merged;
    result->soup = settle(job, &result->grid, &moved, &result->reshaped);
    return result->soup;
}

static wg_body *scaled(wg_job *job, wg_body *body, wg_number factor) {
    WG_AFFINE map = {0};
    wg_affine_scaling(&map, &(wg_vector){.at = {factor, factor, factor}});
    return wg_body_transform(job, body, &map);
}

static wg_body *round_bounded(wg_job *job, wg_body *solid) {
    SNAPPED moved = {0};
    wg_grid grid;
    if (!start(job, solid, WG_GRID_INTEGERS, &grid, &moved))
        return NULL;
    if (!moved.moved)
        return wg_resolve(job, solid, WG_FILL_POSITIVE, NULL);
    memset(moved.loose, true, moved.soup->points.count);
    WG_SOUP *settled = settle(job, &grid, &moved, &(bool){false});
    return settled ? wg_body_retain(settled->source) : NULL;
}

static wg_body *round_to_integers(wg_job *job, wg_body *solid) {
    const wg_store *store = wg_require_solid(job, solid) ? wg_body_store(job, solid) : NULL;
    if (!store)
        return NULL;
    if (!(store->state.facts & WG_UNBOUNDED))
        return round_bounded(job, solid);
    WG_BODY *hollow = wg_complement(job, solid);
    WG_BODY *rounded = hollow ? round_bounded(job, hollow) : NULL;
    return rounded ? wg_complement(job, rounded) : NULL;
}

/* Rounding may carry the material into the anti-volume. That then gives way, along the material's faces. */
static wg_body *round_anti_beside(wg_job *job, wg_body *anti, wg_body *material) {
    WG_BODY *rounded = round_to_integers(job, anti);
    return rounded ? wg_combine_two(job, WG_SUBTRACT, rounded, material) : NULL;
}

static wg_body *round_both(wg_job *job, wg_body *body) {
    WG_BODY *material = wg_body_material(body);
    WG_BODY *rounded = round_to_integers(job, material);
    if (!rounded || !wg_body_has_anti(body))
        return rounded ? wg_body_retain(rounded) : NULL;
    WG_BODY *anti = wg_body_anti(body);
    WG_BODY *rounded_anti = round_anti_beside(job, anti, rounded);
    return rounded_anti ? wg_body_with_anti(rounded, rounded_anti) : NULL;
}

wg_body *wg_round(wg_job *job, wg_body *solid, wg_number step) {
    if (wg_number_sign(step) <= 0) {
        wg_fail(job, "the step must be greater than zero");
        return NULL;
    }
    WG_NUMBER inverse = {0};
    wg_number_divide(&inverse, wg_integer(1), step);
    WG_BODY *in_steps = scaled(job, solid, inverse);
    WG_BODY *rounded = in_steps ? round_both(job, in_steps) : NULL;
    WG_BODY *result = rounded ? scaled(job, rounded, step) : NULL;
    return result ? wg_body_dressed_as(result, solid, false) : NULL;
}
