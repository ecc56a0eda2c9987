#include "compound/mesh/round/vertices.h"

#include "euler/base/single.h"
#include "euler/base/sort.h"
#include "euler/exact/point.h"
#include "euler/exact/predicates.h"
#include "euler/spatial/morton.h"

enum { ENOUGH_FOR_THREADS = 4000, SHARE = 1024, AHEAD = 16 };

typedef struct {
    const wg_job *job;
    const wg_store *store;
    wg_grid_kind kind;
    wg_exact *exact;   /* for the steps that have one thread */
    wg_xyz *positions; /* by vertex. A coordinate is NaN until it is known */
    wg_extent extent;  /* of those that are known */
    wg_ids unsure;     /* vertices that may have a NaN */
    bool moved;
} rounding;

void wg_grid_vertices_clear(wg_grid_vertices *vertices) {
    wg_soup_free(vertices->soup);
    free(vertices->point_of);
}

static double on_grid(const rounding *r, double x) {
    return r->kind == WG_GRID_FLOATS ? wg_to_single(x) : x;
}

/* No exact coordinate is further than this from x, even once the sum of the two has been rounded. */
static double doubt_of(const wg_point *p, int axis) {
    return p->exact_axes >> axis & 1 ? 0 : 2 * (wg_point_error(p) + DBL_EPSILON * fabs(p->approx[axis]));
}

/* Rounding keeps order, so if both ends of a coordinate's range go to one place, the coordinate does too. */
static void round_by_filter(rounding *r) {
#pragma omp parallel if (r->store->state.vertex_count > ENOUGH_FOR_THREADS)
    {
        rounding own = {.extent = WG_NO_EXTENT};
#pragma omp for nowait
        for (wg_id v = 0; v < r->store->state.vertex_slots; v++) {
            if (!wg_vertex_lives(r->store, v))
                continue;
            const wg_point *p = wg_point_of(r->store, v);
            bool sure = true;
#pragma GCC unroll 3
            for (int k = 0; k < 3; k++) {
                double x = p->approx[k], doubt = doubt_of(p, k), low = on_grid(r, x - doubt);
                if (low != on_grid(r, x + doubt)) {
                    sure = false;
                    low = NAN;
                }
                r->positions[v].at[k] = low;
                own.extent.lo.at[k] = wg_least(low, own.extent.lo.at[k]);
                own.extent.hi.at[k] = wg_most(low, own.extent.hi.at[k]);
                own.moved |= fabs(low - x) > doubt;
            }
            if (!sure)
                WG_PUSH(own.unsure, v);
        }
#pragma omp critical
        {
            for (int k = 0; k < 3; k++) {
                r->extent.lo.at[k] = wg_least(r->extent.lo.at[k], own.extent.lo.at[k]);
                r->extent.hi.at[k] = wg_most(r->extent.hi.at[k], own.extent.hi.at[k]);
            }
            WG_APPEND(r->unsure, own.unsure.at, own.unsure.count);
            r->moved |= own.moved;
        }
        free(own.unsure.at);
    }
}

/* A zero is never sure by its own digits, but is so if all its range lies below the grid's noise. */
static bool settle_zeros(const rounding *r, wg_id v, wg_xyz noise) {
    const wg_point *p = wg_point_of(r->store, v);
    bool sure = true;
    for (int k = 0; k < 3; k++) {
        double *x = &r->positions[v].at[k];
        if (isnan(*x) && on_grid(r, fabs(p->approx[k]) + doubt_of(p, k)) < noise.at[k])
            *x = 0;
        sure &= !isnan(*x);
    }
    return sure;
}

/* The noise of a part of the extent is no more than that of the whole. */
static void round_the_unsure(rounding *r) {
    wg_xyz noise = wg_grid_noise(r->kind, &r->extent);
#pragma omp parallel if (r->unsure.count > SHARE)
    {
        WG_EXACT *exact = wg_exact_new();
#pragma omp for schedule(dynamic, SHARE / 4)
        for (size_t i = 0; i < r->unsure.count; i++) {
            wg_id v = r->unsure.at[i];
            if (settle_zeros(r, v, noise) || wg_stop_wanted(r->job))
                continue;
            wg_point_round(exact, wg_point_of(r->store, v), r->positions[v].at);
            for (int k = 0; k < 3; k++)
                r->positions[v].at[k] = on_grid(r, r->positions[v].at[k]);
        }
    }
    for (size_t i = 0; i < r->unsure.count; i++)
        wg_extent_include(&r->extent, r->positions[r->unsure.at[i]]);
}

static int compare_positions(const rounding *r, wg_id a, wg_id b) {
    for (int k = 0; k < 3; k++)
        if (r->positions[a].at[k] != r->positions[b].at[k])
            return r->positions[a].at[k] < r->positions[b].at[k] ? -1 : 1;
    return 0;
}

static bool lies_before(const rounding *r, const uint64_t *first, const uint64_t *second) {
    wg_id a = (wg_id)*first, b = (wg_id)*second;
    int order = compare_positions(r, a, b);
    return (order ? order : wg_compare_points(r->exact, wg_point_of(r->store, a), wg_point_of(r->store, b))) <
           0;
}

WG_DEFINE_SORT(sort_in_cell, uint64_t, const rounding *, lies_before)

/* Also clears the noise, from the extent too, since how much of it was seen depends on the constructions. */
static uint64_t *order_vertices(rounding *r, wg_xyz noise) {
    uint64_t *entries = WG_NEW(uint64_t, r->store->state.vertex_count);
    double span = DBL_MIN * (1 << WG_MORTON_BITS);
    for (int k = 0; k < 3; k++) {
        double *lo = &r->extent.lo.at[k], *hi = &r->extent.hi.at[k];
        *lo = fabs(*lo) < noise.at[k] ? 0 : *lo;
        *hi = fabs(*hi) < noise.at[k] ? 0 : *hi;
        span = wg_most(span, *hi - *lo);
    }
    double scale = ((1 << WG_MORTON_BITS) - 1) / span;
    size_t count = 0;
    WG_EACH_VERTEX (v, r->store) {
        uint32_t cell[3];
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            double *x = &r->positions[v].at[k];
            *x = fabs(*x) < noise.at[k] ? 0 : *x;
            cell[k] = (uint32_t)((*x - r->extent.lo.at[k]) * scale);
        }
        entries[count++] = wg_morton_entry(cell, v);
    }
    wg_morton_sort(entries, count);
    return entries;
}

/* Leaves one entry for each point. */
static size_t number_points(const rounding *r, uint64_t *entries, wg_grid_vertices *result) {
    size_t count = r->store->state.vertex_count, points = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && entries[end] >> 32 == entries[first] >> 32)
            end++;
        sort_in_cell(entries + first, end - first, r);
        for (size_t i = first; i < end; i++) {
            wg_id v = (wg_id)entries[i], last = i > first ? (wg_id)entries[points - 1] : WG_NONE;
            bool meets = i > first && compare_positions(r, last, v) == 0;
            if (!meets || !wg_same_point(r->exact, wg_point_of(r->store, last), wg_point_of(r->store, v))) {
                entries[points++] = entries[i];
                result->merged |= meets;
            }
            result->point_of[v] = (wg_id)points - 1;
        }
    }
    return points;
}

static bool any_has_moved(const rounding *r, const wg_grid_vertices *result) {
    WG_EACH_VERTEX (v, r->store) {
        if (!wg_same_point(r->exact, wg_point_of(r->store, v), &result->soup->points.at[result->point_of[v]]))
            return true;
    }
    return false;
}

bool wg_round_vertices(wg_job *job, const wg_store *store, wg_grid_kind kind, wg_grid_vertices *result) {
    WG_EXACT *exact = wg_exact_new();
    WG_FREED wg_xyz *positions = WG_NEW(wg_xyz, store->state.vertex_slots);
    rounding r = {job, store, kind, exact, positions, .extent = WG_NO_EXTENT};
    round_by_filter(&r);
    round_the_unsure(&r);
    free(r.unsure.at);
    if (!wg_proceed(job, NULL, 0) || !wg_grid_over(job, kind, &r.extent, &result->grid))
        return false;
    WG_FREED uint64_t *entries = order_vertices(&r, result->grid.margin.absolute);
    result->extent = r.extent;
    result->point_of = WG_NEW(wg_id, store->state.vertex_slots);
    size_t count = number_points(&r, entries, result);
    wg_soup *soup = result->soup = wg_soup_new();
    WG_RESERVE(soup->points, count);
    soup->points.count = count;
#pragma omp parallel for if (count > ENOUGH_FOR_THREADS)
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&positions[(wg_id)entries[i + AHEAD < count ? i + AHEAD : i]]);
        soup->points.at[i] = wg_point_from_doubles(positions[(wg_id)entries[i]].at);
    }
    result->moved = r.moved || any_has_moved(&r, result);
    return true;
}
