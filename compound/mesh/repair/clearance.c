#include "compound/mesh/repair/clearance.h"

#include "compound/mesh/repair/bundles.h"
#include "compound/mesh/repair/charts.h"
#include "compound/mesh/repair/stars.h"

#include <float.h>
#include <stdatomic.h>

enum { BATCH = 1 << 16, ENOUGH_FOR_THREADS = 1 << 13, SAMPLES = 64 };
/* The box of a facet in a fine mesh overlaps about fourteen others. Far more are a sign of long slivers. */
enum { MOST_PAIRS_PER_FACET = 24 };

typedef struct {
    wg_job *job;
    const wg_soup *soup;
    wg_margin margin;
    const wg_id *charts;
    const bool *embedded; /* by point: see wg_find_embedded_stars. Only with no charts */
    wg_id_pairs batch;
    wg_pair_visitor *visit;
    void *context;
} survey;

wg_margin wg_soup_error(const wg_soup *soup) {
    double error = 0;
    for (size_t i = 0; i < soup->points.count; i++)
        error = wg_most(error, wg_point_error(&soup->points.at[i]));
    return (wg_margin){.absolute = wg_xyz_of(error, error, error)};
}

/* Lists as boxes the corners that are not among the others, and returns how many. A single one is listed
 * twice. */
static int own_corners(const wg_soup *soup, const wg_id corners[3], const wg_id others[3], wg_extent own[3]) {
    int count = 0;
    for (int i = 0; i < 3; i++)
        if (!wg_has_corner(others, corners[i]))
            own[count++] = (wg_extent){wg_soup_approx(soup, corners[i]), wg_soup_approx(soup, corners[i])};
    if (count == 1)
        own[1] = own[0];
    return count;
}

bool wg_corners_keep_clear(const wg_soup *soup, const wg_id a[3], const wg_id b[3], wg_margin margin) {
    wg_extent both = WG_NO_EXTENT, own_a[3], own_b[3];
    wg_xyz shared[3];
    for (int i = 0, count = 0; i < 3; i++) {
        wg_extent_include(&both, wg_soup_approx(soup, a[i]));
        wg_extent_include(&both, wg_soup_approx(soup, b[i]));
        if (wg_has_corner(b, a[i]))
            shared[count++] = wg_soup_approx(soup, a[i]);
    }
    wg_xyz slack = wg_margin_slack(margin, &both);
    if (own_corners(soup, b, a, own_b) == 0)
        return b[1] == b[2];
    switch (own_corners(soup, a, b, own_a)) {
    case 3:
        return wg_hulls_stay_apart(own_a, own_b, slack);
    case 2:
        return wg_hulls_stay_apart_at(shared[0], own_a, own_b, slack);
    default:
        return wg_wings_stay_apart(
            wg_xyz_minus(shared[1], shared[0]),
            (wg_xyz[]){wg_xyz_minus(own_a[0].lo, shared[0]), wg_xyz_minus(own_b[0].lo, shared[0])}, slack);
    }
}

static bool keep_clear(const survey *s, wg_id_pair pair) {
    return wg_corners_keep_clear(s->soup, s->soup->facets.at[pair.a].corner,
                                 s->soup->facets.at[pair.b].corner, s->margin);
}

static bool check_batch(survey *s) {
    bool going = true;
    for (size_t first = 0; going && first < s->batch.count; first += BATCH) {
        wg_id_pair *pairs = s->batch.at + first;
        size_t count = s->batch.count - first < BATCH ? s->batch.count - first : BATCH;
#pragma omp parallel for schedule(dynamic, 1024) if (count > ENOUGH_FOR_THREADS)
        for (size_t i = 0; i < count; i++)
            if (keep_clear(s, pairs[i]))
                pairs[i].a = WG_NONE;
        for (size_t i = 0; going && i < count; i++)
            going = pairs[i].a == WG_NONE || s->visit(s->context, pairs[i].a, pairs[i].b);
        going = going && wg_proceed(s->job, "checking the mesh", (double)first / (double)s->batch.count);
    }
    s->batch.count = 0;
    return going;
}

static inline bool lie_in_one_star(const survey *s, wg_id a, wg_id b) {
    const wg_id *of_a = s->soup->facets.at[a].corner, *of_b = s->soup->facets.at[b].corner;
    bool found = false;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        found |= wg_has_corner(of_b, of_a[k]) & s->embedded[of_a[k]];
    return found;
}

static void queue_pairs(const survey *s, const wg_id_pair *pairs, size_t count, wg_id_pairs *queue) {
    WG_RESERVE(*queue, queue->count + count);
    size_t end = queue->count;
    for (size_t i = 0; i < count; i++) {
        wg_id a = pairs[i].a < pairs[i].b ? pairs[i].a : pairs[i].b, b = pairs[i].a ^ pairs[i].b ^ a;
        queue->at[end] = (wg_id_pair){a, b};
        end +=
            s->charts ? s->charts[a] != s->charts[b] || s->charts[a] == WG_NONE : !lie_in_one_star(s, a, b);
    }
    queue->count = end;
}

static bool queue_and_check(void *context, wg_id a, wg_id b) {
    survey *s = context;
    queue_pairs(s, &(wg_id_pair){a, b}, 1, &s->batch);
    return s->batch.count < BATCH || check_batch(s);
}

typedef struct {
    const survey *survey;
    atomic_size_t *pairs_seen;
    wg_id_pairs queue;
} share;

static bool queue_unless_too_many(void *context, const wg_id_pair *pairs, size_t count) {
    share *it = context;
    queue_pairs(it->survey, pairs, count, &it->queue);
    return atomic_fetch_add(it->pairs_seen, count) + count <=
           MOST_PAIRS_PER_FACET * it->survey->soup->facets.count;
}

/* False if there are too many. It frees the tree. */
static bool queue_by_boxes(survey *s, wg_bvh *tree) {
    wg_id_pairs shares = wg_bvh_shares(tree);
    atomic_size_t pairs_seen = 0;
    WG_FREED wg_id_pairs *queues = WG_NEW(wg_id_pairs, shares.count);
#pragma omp parallel for schedule(dynamic) if (s->soup->facets.count > ENOUGH_FOR_THREADS)
    for (size_t i = 0; i < shares.count; i++) {
        share it = {s, &pairs_seen, {0}};
        wg_bvh_pairs_in_share(tree, shares.at[i], queue_unless_too_many, &it);
        queues[i] = it.queue;
    }
    wg_bvh_free(tree);
    bool few = pairs_seen <= MOST_PAIRS_PER_FACET * s->soup->facets.count;
    for (size_t i = 0; i < shares.count; i++) {
        WG_APPEND(s->batch, queues[i].at, few ? queues[i].count : 0);
        free(queues[i].at);
    }
    free(shares.at);
    return few;
}

wg_box wg_facet_box(const wg_soup *soup, const wg_facet *facet, wg_margin margin) {
    wg_extent extent = wg_facet_extent(soup, facet);
    wg_xyz reach = wg_xyz_times(wg_margin_slack(margin, &extent), 0.5);
    return wg_box_around(wg_xyz_minus(extent.lo, reach).at, wg_xyz_plus(extent.hi, reach).at, 0);
}

bool wg_visit_crowded_pairs(wg_job *job, const wg_soup *soup, wg_margin margin, const wg_id *mates,
                            wg_pair_visitor *visit, void *context) {
    if (!wg_proceed(job, NULL, 0))
        return false;
    WG_FREED bool *embedded = NULL;
    WG_FREED wg_id *charts = NULL;
    wg_box *boxes = WG_NEW(wg_box, soup->facets.count);
#pragma omp parallel for if (soup->facets.count > ENOUGH_FOR_THREADS)
    for (size_t f = 0; f < soup->facets.count; f++)
        boxes[f] = wg_facet_box(soup, &soup->facets.at[f], margin);
    wg_bvh *tree = NULL;
#pragma omp parallel sections if (soup->facets.count > ENOUGH_FOR_THREADS)
    {
        tree = wg_bvh_new(boxes, soup->facets.count);
#pragma omp section
        {
            charts = mates ? wg_find_charts(soup, mates) : NULL;
            embedded = charts ? NULL : wg_find_embedded_stars(soup, margin);
        }
    }
    free(boxes);
    if (charts)
        wg_bvh_label(tree, charts);
    survey s = {job, soup, margin, charts, embedded, .visit = visit, .context = context};
    bool going = queue_by_boxes(&s, tree) || wg_pair_by_bundles(job, soup, margin, queue_and_check, &s);
    going = going && check_batch(&s);
    free(s.batch.at);
    return going;
}

static bool faces_away(const wg_soup *soup, size_t f, wg_xyz centre, double play) {
    wg_xyz arms[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        arms[k] = wg_xyz_minus(wg_soup_approx(soup, soup->facets.at[f].corner[k]), centre);
    /* A determinant is linear in each arm, so these are its terms with one, two and three arms' errors. */
    double doubt = play * play * play + DBL_MIN;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        doubt += play * (wg_sum_of_sizes(wg_xyz_cross(arms[k], arms[(k + 1) % 3]).at) +
                         play * wg_sum_of_sizes(arms[k].at));
    return wg_xyz_dot(arms[0], wg_facet_normal(soup, &soup->facets.at[f])) > doubt;
}

bool wg_stays_star_shaped(const wg_soup *soup, wg_margin margin, const wg_extent *extent) {
    wg_xyz centre = {0};
    for (wg_id i = 0; i < soup->points.count; i++)
        centre = wg_xyz_plus(centre, wg_xyz_times(wg_soup_approx(soup, i), 1 / (double)soup->points.count));
    double play =
        2 * (margin.relative + 16 * DBL_EPSILON) * wg_extent_reach(extent) + wg_xyz_length(margin.absolute);
    /* Most bodies fail at once, which a sample shows without waking threads. */
    for (size_t f = 0; f < soup->facets.count; f += soup->facets.count / SAMPLES + 1)
        if (!faces_away(soup, f, centre, play))
            return false;
    atomic_bool away = true;
#pragma omp parallel for if (soup->facets.count > ENOUGH_FOR_THREADS)
    for (size_t f = 0; f < soup->facets.count; f++)
        if (away && !faces_away(soup, f, centre, play))
            away = false;
    return away;
}

typedef struct {
    const wg_soup *soup;
    bool *crowded, *any;
} marking;

static bool mark_corners(void *context, wg_id a, wg_id b) {
    const marking *m = context;
    for (int k = 0; k < 3; k++)
        m->crowded[m->soup->facets.at[a].corner[k]] = m->crowded[m->soup->facets.at[b].corner[k]] = true;
    return *m->any = true;
}

bool wg_find_crowded(wg_job *job, const wg_soup *soup, wg_margin margin, bool *crowded, bool *any) {
    *any = false;
    wg_extent extent = wg_soup_extent(soup);
    return wg_stays_star_shaped(soup, margin, &extent) ||
           wg_visit_crowded_pairs(job, soup, margin, NULL, mark_corners, &(marking){soup, crowded, any});
}
