#include "compound/mesh/repair/charts.h"

#include "euler/base/union_find.h"
#include "euler/exact/predicates.h"

/* A corner of a border costs about as much as this many facets save. */
enum { FACETS_PER_BORDER_SIDE = 6, FEWEST_FACETS = 2000, EDGE_ON = 6 };

typedef struct {
    wg_id first;  /* facet */
    size_t count; /* of facets */
    wg_ids border;
    bool proved;
} chart;

typedef struct {
    const wg_soup *soup;
    const wg_id *mates;
    uint8_t *ways; /* by facet: twice the axis that it faces most, and one more for the negative end */
    bool *traced;  /* by side */
    WG_ARRAY(chart) charts;
} atlas;

static void find_ways(const atlas *a) {
    const wg_point *points = a->soup->points.at;
    for (size_t f = 0; f < a->soup->facets.count; f++) {
        const wg_id *c = a->soup->facets.at[f].corner;
        int axis = wg_largest_axis(wg_facet_normal(a->soup, &a->soup->facets.at[f]).at);
        int turn = wg_orient2d_filtered(&points[c[0]], &points[c[1]], &points[c[2]], axis);
        a->ways[f] = (uint8_t)(abs(turn) == 1 ? 2 * axis + (turn < 0) : EDGE_ON);
    }
}

static bool is_border(const atlas *a, wg_id side) {
    return a->ways[side / 3] != a->ways[a->mates[side] / 3];
}

/* Numbers the sets of facets that face one way and hang together. */
static wg_id *gather_charts(atlas *a) {
    wg_id *chart_of = wg_union_find_new(a->soup->facets.count);
    wg_ids borders = {0};
    for (wg_id side = 0; side < wg_side_count(a->soup); side++) {
        if (is_border(a, side))
            WG_PUSH(borders, side);
        else if (a->mates[side] < side)
            wg_union_find_join(chart_of, side / 3, a->mates[side] / 3);
    }
    /* A facet's parent comes before it, and so has its number by then. */
    for (wg_id f = 0; f < a->soup->facets.count; f++) {
        bool is_first = chart_of[f] == f;
        chart_of[f] = is_first ? (wg_id)a->charts.count : chart_of[chart_of[f]];
        if (is_first)
            WG_PUSH(a->charts, (chart){.first = f});
        a->charts.at[chart_of[f]].count++;
    }
    for (size_t i = 0; i < borders.count; i++) {
        chart *it = &a->charts.at[chart_of[borders.at[i] / 3]];
        if (it->count > 4 * FACETS_PER_BORDER_SIDE)
            WG_PUSH(it->border, borders.at[i]);
    }
    free(borders.at);
    return chart_of;
}

static bool is_worth_proving(const atlas *a, const chart *it) {
    return a->ways[it->first] != EDGE_ON && it->border.count > 0 &&
           it->count > FACETS_PER_BORDER_SIDE * it->border.count;
}

static wg_id next_on_border(const atlas *a, wg_id side) {
    wg_id next = wg_side_next(side);
    while (!is_border(a, next))
        next = wg_side_next(a->mates[next]);
    return next;
}

/* The triangulator refuses loops that cross, or that wind twice round anything. */
static bool winds_at_most_once(const atlas *a, const chart *it) {
    WG_FREED wg_point *points = WG_NEW(wg_point, it->border.count);
    wg_ids ends = {0};
    for (size_t i = 0, count = 0; i < it->border.count; i++) {
        if (a->traced[it->border.at[i]])
            continue;
        WG_EACH_IN_CIRCLE(side, it->border.at[i], next_on_border(a, side)) {
            a->traced[side] = true;
            points[count++] = a->soup->points.at[wg_side_from(a->soup, side)];
        }
        WG_PUSH(ends, count);
    }
    WG_EXACT *exact = wg_exact_new();
    WG_TRIANGULATOR *triangulator = wg_triangulator_new(exact);
    bool once = wg_loops_bound_a_face(triangulator, points, ends.at, ends.count, a->ways[it->first] / 2,
                                      a->ways[it->first] % 2 ? -1 : 1);
    free(ends.at);
    return once;
}

/* Shadows may still touch on a border, so the facets that reach one are left out. Returns how many stay. */
static size_t keep_proved(const atlas *a, wg_id *chart_of) {
    WG_FREED bool *on_border = WG_NEW_ZEROED(bool, a->soup->points.count);
    for (size_t i = 0; i < a->charts.count; i++)
        for (size_t k = 0; k < a->charts.at[i].border.count; k++)
            on_border[wg_side_from(a->soup, a->charts.at[i].border.at[k])] = true;
    size_t kept = 0;
    for (size_t f = 0; f < a->soup->facets.count; f++) {
        const wg_id *c = a->soup->facets.at[f].corner;
        if (!a->charts.at[chart_of[f]].proved || (on_border[c[0]] | on_border[c[1]] | on_border[c[2]]))
            chart_of[f] = WG_NONE;
        kept += chart_of[f] != WG_NONE;
    }
    return kept;
}

wg_id *wg_find_charts(const wg_soup *soup, const wg_id *mates) {
    if (soup->facets.count < FEWEST_FACETS)
        return NULL;
    WG_FREED uint8_t *ways = WG_NEW(uint8_t, soup->facets.count);
    WG_FREED bool *traced = WG_NEW_ZEROED(bool, wg_side_count(soup));
    atlas a = {soup, mates, ways, traced, .charts = {0}};
    find_ways(&a);
    wg_id *chart_of = gather_charts(&a);
    for (size_t i = 0; i < a.charts.count; i++)
        a.charts.at[i].proved =
            is_worth_proving(&a, &a.charts.at[i]) && winds_at_most_once(&a, &a.charts.at[i]);
    size_t kept = keep_proved(&a, chart_of);
    for (size_t i = 0; i < a.charts.count; i++)
        free(a.charts.at[i].border.at);
    free(a.charts.at);
    if (4 * kept >= 3 * soup->facets.count)
        return chart_of;
    free(chart_of);
    return NULL;
}
