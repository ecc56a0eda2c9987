#include "compound/mesh/round/risk.h"

#include "compound/mesh/repair/clearance.h"
#include "compound/mesh/repair/collision.h"
#include "compound/mesh/repair/manifold.h"

#include <stdatomic.h>

/* More pairs than this are a sign of long slivers, for which clearance.h has a better hierarchy. */
enum { MOST_PAIRS_PER_FACET = 100, PAIRS_PER_REPORT = 1 << 12 };
enum { ENOUGH_FOR_THREADS = 3000, PROBES_PER_SHARE = 32 };

enum { PROBED = 1, AT_RISK = 2 };

/* A facet, an edge or a point that is held against every facet. The last corner is repeated to make three. */
typedef struct {
    wg_id corner[3];
    wg_id facet; /* or WG_NONE */
} probe;

typedef WG_ARRAY(probe) probes;

typedef struct {
    const wg_job *job;
    const wg_soup *soup;
    wg_margin margin;
    double play; /* no difference of two points is off by more */
    const wg_cone_tree *tree;
    uint8_t *states; /* by facet */
    atomic_size_t pairs;

    /* What the threads have found. */
    probes waiting;
    wg_ids hubs, failed;
} survey;

typedef struct {
    survey *all;
    size_t pairs;
    probes edges;
    wg_ids hubs, failed, near;
} surveyor;

void wg_risk_clear(wg_risk *risk) {
    wg_cone_tree_free(risk->tree);
    free(risk->facets.at);
}

/* The sum does not depend on the order, so neither does whether the survey is given up. */
static bool may_go_on(const survey *all) {
    return all->pairs <= MOST_PAIRS_PER_FACET * all->soup->facets.count && !wg_stop_wanted(all->job);
}

static bool count_pairs(surveyor *s, size_t count) {
    s->pairs += count;
    if (s->pairs < PAIRS_PER_REPORT)
        return true;
    s->all->pairs += s->pairs;
    s->pairs = 0;
    return may_go_on(s->all);
}

static void hand_in(surveyor *s) {
    s->all->pairs += s->pairs;
#pragma omp critical
    {
        WG_APPEND(s->all->waiting, s->edges.at, s->edges.count);
        WG_APPEND(s->all->hubs, s->hubs.at, s->hubs.count);
        WG_APPEND(s->all->failed, s->failed.at, s->failed.count);
    }
    WG_FREE_EACH(s->edges.at, s->hubs.at, s->failed.at, s->near.at);
}

static bool keep_clear(const survey *all, const wg_id a[3], const wg_id b[3]) {
    return wg_stays_off_plane(all->soup, a, b, all->play) ||
           (b[1] != b[2] && wg_stays_off_plane(all->soup, b, a, all->play)) ||
           wg_corners_keep_clear(all->soup, a, b, all->margin);
}

static bool try_opposed(void *context, wg_id first, wg_id second) {
    surveyor *s = context;
    const wg_id *a = s->all->soup->facets.at[first].corner, *b = s->all->soup->facets.at[second].corner;
    if (!keep_clear(s->all, a, b)) {
        WG_PUSH(s->failed, first);
        WG_PUSH(s->failed, second);
        return count_pairs(s, 1);
    }
    wg_id shared[3];
    int count = 0;
    for (int k = 0; k < 3; k++) {
        shared[count] = a[k];
        count += wg_has_corner(b, a[k]);
    }
    if (count == 2)
        WG_PUSH(s->edges, (probe){{shared[0], shared[1], shared[1]}, WG_NONE});
    else if (count == 1 && (s->hubs.count == 0 || s->hubs.at[s->hubs.count - 1] != shared[0]))
        WG_PUSH(s->hubs, shared[0]);
    return count_pairs(s, 1);
}

static void try_opposed_pairs(survey *all) {
#pragma omp parallel if (all->soup->facets.count > ENOUGH_FOR_THREADS)
    {
        surveyor s = {.all = all};
#pragma omp for schedule(dynamic) nowait
        for (size_t share = 0; share < wg_cone_tree_shares(all->tree); share++)
            if (may_go_on(all))
                wg_cone_tree_opposed(all->tree, share, try_opposed, &s);
        hand_in(&s);
    }
}

/* The probe of an edge serves for its ends. */
static void queue_hubs(survey *all) {
    WG_FREED bool *served = WG_NEW_ZEROED(bool, all->soup->points.count);
    for (size_t i = 0; i < all->waiting.count; i++)
        served[all->waiting.at[i].corner[0]] = served[all->waiting.at[i].corner[1]] = true;
    for (size_t i = 0; i < all->hubs.count; i++) {
        wg_id hub = all->hubs.at[i];
        if (!served[hub])
            WG_PUSH(all->waiting, (probe){{hub, hub, hub}, WG_NONE});
        served[hub] = true;
    }
}

/* Empties the list. */
static void queue_facets(survey *all, wg_ids *facets, uint8_t state) {
    for (size_t i = 0; i < facets->count; i++) {
        wg_id f = facets->at[i];
        const wg_id *c = all->soup->facets.at[f].corner;
        if (!(all->states[f] & PROBED))
            WG_PUSH(all->waiting, (probe){{c[0], c[1], c[2]}, f});
        all->states[f] |= PROBED | state;
    }
    facets->count = 0;
}

static void try_probe(surveyor *s, const probe *it) {
    const survey *all = s->all;
    wg_box box = wg_cone_tree_box(all->tree, all->soup, it->corner);
    s->near.count = 0;
    wg_cone_tree_find(all->tree, &box, &s->near);
    size_t before = s->failed.count;
    for (size_t i = 0; i < s->near.count; i++)
        if (s->near.at[i] != it->facet &&
            !keep_clear(all, all->soup->facets.at[s->near.at[i]].corner, it->corner))
            WG_PUSH(s->failed, s->near.at[i]);
    if (s->failed.count > before && it->facet != WG_NONE)
        WG_PUSH(s->failed, it->facet);
    count_pairs(s, s->near.count);
}

static void try_waiting(survey *all) {
    size_t count = all->waiting.count;
    WG_FREED probe *wave = all->waiting.at;
    all->waiting = (probes){0};
#pragma omp parallel if (count > 4 * PROBES_PER_SHARE)
    {
        surveyor s = {.all = all};
#pragma omp for schedule(dynamic, PROBES_PER_SHARE) nowait
        for (size_t i = 0; i < count; i++)
            if (may_go_on(all))
                try_probe(&s, &wave[i]);
        hand_in(&s);
    }
}

/* False if it was given up. */
static bool survey_by_normals(survey *all) {
    try_opposed_pairs(all);
    queue_hubs(all);
    wg_ids unsteady = {0};
    wg_cone_tree_unsteady(all->tree, &unsteady);
    queue_facets(all, &unsteady, 0);
    for (queue_facets(all, &all->failed, AT_RISK); all->waiting.count > 0;
         queue_facets(all, &all->failed, AT_RISK))
        try_waiting(all);
    WG_FREE_EACH(unsteady.at, all->waiting.at, all->hubs.at, all->failed.at);
    return may_go_on(all);
}

static bool put_at_risk(void *context, wg_id a, wg_id b) {
    uint8_t *states = context;
    states[a] = states[b] = AT_RISK;
    return true;
}

bool wg_find_risk(wg_job *job, const wg_soup *soup, wg_margin margin, wg_risk *risk) {
    wg_extent extent = WG_NO_EXTENT;
    for (wg_id p = 0; p < soup->points.count; p++)
        wg_extent_include(&extent, wg_soup_approx(soup, p));
    if (wg_stays_star_shaped(soup, margin, &extent))
        return true;
    if (!wg_proceed(job, "checking the mesh", 0))
        return false;
    risk->tree = wg_cone_tree_new(soup, margin);
    WG_FREED uint8_t *states = WG_NEW_ZEROED(uint8_t, soup->facets.count);
    survey all = {job,        soup,   margin,    wg_xyz_length(wg_margin_slack(margin, &extent)),
                  risk->tree, states, .pairs = 0};
    if (!survey_by_normals(&all)) {
        memset(states, 0, soup->facets.count);
        if (!wg_visit_crowded_pairs(job, soup, margin, NULL, put_at_risk, states))
            return false;
    }
    for (wg_id f = 0; f < soup->facets.count; f++)
        if (states[f] & AT_RISK)
            WG_PUSH(risk->facets, f);
    return true;
}

typedef struct {
    const wg_soup *soup;
    double play;
    size_t pairs_left;
} trial;

static bool are_in_order(void *context, wg_id first, wg_id second) {
    trial *t = context;
    const wg_id *a = t->soup->facets.at[first].corner, *b = t->soup->facets.at[second].corner;
    return --t->pairs_left > 0 &&
           ((wg_shared_corners(a, b) < 2 && wg_stays_off_plane(t->soup, a, b, t->play)) ||
            !wg_facets_collide(t->soup, t->soup->exact, a, b));
}

bool wg_risk_came_to_nothing(const wg_soup *at_risk) {
    size_t count = at_risk->facets.count;
    WG_FREED wg_id *closed = wg_soup_closed_shells(at_risk);
    WG_FREED wg_box *boxes = WG_NEW(wg_box, count);
    wg_margin margin = wg_soup_error(at_risk);
    for (size_t f = 0; f < count; f++) {
        if (closed[f] != WG_NONE ||
            wg_corners_are_collinear(at_risk, at_risk->exact, at_risk->facets.at[f].corner))
            return false;
        boxes[f] = wg_facet_box(at_risk, &at_risk->facets.at[f], margin);
    }
    wg_extent extent = wg_soup_extent(at_risk);
    trial t = {at_risk, wg_xyz_length(wg_margin_slack(margin, &extent)), MOST_PAIRS_PER_FACET * count};
    wg_bvh *tree = wg_bvh_new(boxes, count);
    bool in_order = wg_bvh_pairs(tree, tree, are_in_order, &t);
    wg_bvh_free(tree);
    return in_order;
}
