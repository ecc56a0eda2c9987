#include "compound/shapes/quickhull.h"

#include "euler/base/xyz.h"

/* Up to here, room for every point to be a corner costs less than growing does. */
enum { FEW_POINTS = 1 << 12 };

typedef struct {
    wg_xyz normal, corner;
    double error; /* of any point's height */
    double greatest_height;
    wg_id outside; /* the list of the points that it has claimed, the highest first */
    wg_id judged;  /* the last apex that was tested against it */
    bool visible;  /* from that apex */
} facet_state;

typedef struct {
    wg_id from, to, beyond;
} horizon_side;

typedef struct {
    wg_hull_points *set;
    wg_exact *exact;
    double point_error, extent; /* the most that any point has; and along any axis */
    const wg_point *points;
    wg_id count;
    wg_hull_facets facets;
    WG_ARRAY(facet_state) states;
    wg_id *next_outside; /* for each point */
    wg_id *cone_facet;   /* for each point of the horizon, the new facet that starts there */
    wg_ids dead, waiting, visible, cone, orphans;
    WG_ARRAY(horizon_side) horizon;
} hull;

static wg_xyz offset(const hull *h, wg_id from, wg_id to) {
    return wg_xyz_minus(wg_xyz_from(h->points[to].approx), wg_xyz_from(h->points[from].approx));
}

static inline double height_over(const hull *h, const facet_state *state, wg_id point) {
    return wg_xyz_dot(state->normal, wg_xyz_minus(wg_xyz_from(h->points[point].approx), state->corner));
}

static inline int side_of(const hull *h, wg_id point, wg_id facet) {
    int side = wg_sign_beyond(height_over(h, &h->states.at[facet], point), h->states.at[facet].error);
    return side != WG_UNSURE ? side : wg_hull_orient(h->set, h->facets.at[facet].corner, point);
}

static inline bool sees(const hull *h, wg_id point, wg_id facet) {
    return side_of(h, point, facet) > 0;
}

/*
 * This is wg_orient3d_estimate, for every point at once: the third arm is no longer than the extent, and each
 * arm is off by no more than twice the greatest error of a point, and its rounding.
 */
static double height_error(const hull *h, wg_xyz s, wg_xyz t) {
    double size[3] = {wg_largest_of(s.at), wg_largest_of(t.at), h->extent}, error[3];
    for (int i = 0; i < 3; i++) {
        error[i] = 2 * h->point_error + 4 * WG_ROUNDOFF * size[i];
        size[i] += error[i];
    }
    return 6 * (error[0] * size[1] * size[2] + size[0] * error[1] * size[2] + size[0] * size[1] * error[2]) *
               WG_MARGIN +
           WG_UNDERFLOW;
}

static wg_id add_facet(hull *h, wg_hull_facet facet) {
    if (h->dead.count == 0) {
        WG_PUSH(h->dead, (wg_id)h->facets.count);
        WG_PUSH(h->facets, facet);
        WG_PUSH(h->states, (facet_state){0});
    }
    wg_id id = h->dead.at[--h->dead.count];
    const wg_id *c = facet.corner;
    h->facets.at[id] = facet;
    wg_xyz s = offset(h, c[0], c[1]), t = offset(h, c[0], c[2]);
    h->states.at[id] = (facet_state){.normal = wg_xyz_cross(s, t),
                                     .corner = wg_xyz_from(h->points[c[0]].approx),
                                     .error = height_error(h, s, t),
                                     .outside = WG_NONE,
                                     .judged = WG_NONE};
    WG_PUSH(h->cone, id);
    return id;
}

static void claim(hull *h, wg_id facet, wg_id point) {
    facet_state *state = &h->states.at[facet];
    double height = height_over(h, state, point);
    if (state->outside == WG_NONE)
        WG_PUSH(h->waiting, facet);
    wg_id *link = &state->outside;
    if (state->outside == WG_NONE || height > state->greatest_height)
        state->greatest_height = height;
    else
        link = &h->next_outside[state->outside];
    h->next_outside[point] = *link;
    *link = point;
}

/* Neighbours tend to see the same facet, so the search starts at *at. One that is in doubt is asked last. */
static bool find_seen(const hull *h, wg_id point, size_t *at) {
    bool in_doubt = false;
    for (size_t tries = 0; tries < h->cone.count; tries++, *at = *at + 1 == h->cone.count ? 0 : *at + 1) {
        const facet_state *state = &h->states.at[h->cone.at[*at]];
        double height = height_over(h, state, point);
        if (height > state->error)
            return true;
        in_doubt |= !(height < -state->error);
    }
    for (size_t tries = 0; in_doubt && tries < h->cone.count;
         tries++, *at = *at + 1 == h->cone.count ? 0 : *at + 1)
        if (sees(h, point, h->cone.at[*at]))
            return true;
    return false;
}

/* A point that sees none of the newest facets is inside for good. */
static void offer_orphans(hull *h) {
    size_t at = 0;
    for (size_t i = 0; i < h->orphans.count; i++)
        if (find_seen(h, h->orphans.at[i], &at))
            claim(h, h->cone.at[at], h->orphans.at[i]);
    h->orphans.count = h->cone.count = 0;
}

static void find_horizon(hull *h, wg_id seen, wg_id apex) {
    h->visible.count = h->horizon.count = 0;
    WG_PUSH(h->visible, seen);
    h->states.at[seen].judged = apex;
    h->states.at[seen].visible = true;
    for (size_t i = 0; i < h->visible.count; i++) {
        const wg_hull_facet *facet = &h->facets.at[h->visible.at[i]];
        for (int k = 0; k < 3; k++) {
            wg_id other = facet->neighbour[k];
            facet_state *state = &h->states.at[other];
            if (state->judged != apex) {
                state->judged = apex;
                if ((state->visible = sees(h, apex, other)))
                    WG_PUSH(h->visible, other);
            }
            if (!state->visible)
                WG_PUSH(h->horizon, (horizon_side){facet->corner[k], facet->corner[(k + 1) % 3], other});
        }
    }
}

static void remove_visible(hull *h, wg_id apex) {
    for (size_t i = 0; i < h->visible.count; i++) {
        wg_id facet = h->visible.at[i];
        for (wg_id point = h->states.at[facet].outside; point != WG_NONE; point = h->next_outside[point])
            if (point != apex)
                WG_PUSH(h->orphans, point);
        h->states.at[facet].outside = h->facets.at[facet].corner[0] = WG_NONE;
        WG_PUSH(h->dead, facet);
    }
}

static void raise_cone(hull *h, wg_id apex) {
    for (size_t i = 0; i < h->horizon.count; i++) {
        horizon_side side = h->horizon.at[i];
        wg_id facet = add_facet(h, (wg_hull_facet){{side.from, side.to, apex}, {side.beyond}, 0});
        wg_hull_facet *beyond = &h->facets.at[side.beyond];
        beyond->neighbour[wg_hull_side_from(beyond, side.to)] = h->cone_facet[side.from] = facet;
    }
    for (size_t i = 0; i < h->horizon.count; i++) {
        wg_id facet = h->cone_facet[h->horizon.at[i].from], next = h->cone_facet[h->horizon.at[i].to];
        h->facets.at[facet].neighbour[1] = next;
        h->facets.at[next].neighbour[2] = facet;
    }
}

/* Whether the point lies off the point, line or plane of the first `known` corners. */
static bool is_independent(const hull *h, const wg_id *corners, int known, wg_id point) {
    const wg_point *p = h->points;
    if (known == 1)
        return !wg_same_point(h->exact, &p[corners[0]], &p[point]);
    if (known == 2)
        return !wg_collinear(h->exact, &p[corners[0]], &p[corners[1]], &p[point]);
    return wg_orient3d(h->exact, &p[corners[0]], &p[corners[1]], &p[corners[2]], &p[point]) != 0;
}

static double distance_from(const hull *h, const wg_id *corners, int known, wg_id point) {
    wg_xyz away = offset(h, corners[0], point);
    if (known >= 2)
        away = wg_xyz_cross(away, offset(h, corners[0], corners[1]));
    return known == 3 ? fabs(wg_xyz_dot(away, offset(h, corners[0], corners[2]))) : wg_xyz_dot(away, away);
}

static wg_id furthest(const hull *h, const wg_id *corners, int known) {
    wg_id best = 0;
    double greatest = 0;
    for (wg_id i = 0; i < h->count; i++) {
        double distance = distance_from(h, corners, known, i);
        if (distance > greatest) {
            greatest = distance;
            best = i;
        }
    }
    return best;
}

static bool find_tetrahedron(const hull *h, wg_id corners[4]) {
    corners[0] = furthest(h, (wg_id[]){0}, 1);
    for (int known = 1; known < 4; known++) {
        corners[known] = furthest(h, corners, known);
        for (wg_id i = 0; !is_independent(h, corners, known, corners[known]); corners[known] = i++)
            if (i == h->count)
                return false;
    }
    return true;
}

static void start(hull *h, const wg_id corners[4]) {
    const wg_point *p = h->points;
    bool above = wg_orient3d(h->exact, &p[corners[0]], &p[corners[1]], &p[corners[2]], &p[corners[3]]) > 0;
    wg_hull_facet base = {.corner = {corners[0], corners[above ? 2 : 1], corners[above ? 1 : 2]}};
    wg_id id = add_facet(h, base);
    for (int k = 0; k < 3; k++)
        WG_PUSH(h->horizon, (horizon_side){base.corner[(k + 1) % 3], base.corner[k], id});
    raise_cone(h, corners[3]);
    for (wg_id i = 0; i < h->count; i++)
        if (i != corners[0] && i != corners[1] && i != corners[2] && i != corners[3])
            WG_PUSH(h->orphans, i);
    offer_orphans(h);
}

/* First come, first served: the hull then grows evenly, and the horizons stay short. */
static bool grow(wg_job *job, hull *h) {
    for (size_t i = 0; i < h->waiting.count; i++) {
        wg_id facet = h->waiting.at[i], apex = h->states.at[facet].outside;
        if (i % 256 == 0 && !wg_proceed(job, "finding the hull", (double)h->facets.count / (2.0 * h->count)))
            return false;
        if (apex == WG_NONE)
            continue;
        find_horizon(h, facet, apex);
        remove_visible(h, apex);
        raise_cone(h, apex);
        offer_orphans(h);
    }
    return true;
}

static void find_sharp_sides(hull *h) {
    wg_hull_facet *facets = h->facets.at;
    for (wg_id f = 0; f < h->facets.count; f++)
        for (int k = 0; k < 3 && facets[f].corner[0] != WG_NONE; k++) {
            if (facets[f].neighbour[k] < f)
                continue;
            wg_hull_facet *other = &facets[facets[f].neighbour[k]];
            int back = wg_hull_side_from(other, facets[f].corner[(k + 1) % 3]);
            if (side_of(h, other->corner[(back + 2) % 3], f)) {
                facets[f].sharp |= 1 << k;
                other->sharp |= 1 << back;
            }
        }
}

static void measure_points(hull *h) {
    wg_extent extent = WG_NO_EXTENT;
    for (wg_id i = 0; i < h->count; i++) {
        wg_extent_include(&extent, wg_xyz_from(h->points[i].approx));
        h->point_error = wg_most(h->point_error, wg_point_error(&h->points[i]));
    }
    h->extent = wg_largest_of(wg_xyz_minus(extent.hi, extent.lo).at);
}

bool wg_quickhull(wg_job *job, wg_hull_points *set, wg_hull_facets *facets) {
    wg_id count = (wg_id)set->points.count;
    hull h = {.set = set, .exact = set->exact, .points = set->points.at, .count = count};
    wg_id corners[4];
    if (count < 4 || !find_tetrahedron(&h, corners))
        return true;
    h.next_outside = WG_NEW(wg_id, count);
    h.cone_facet = WG_NEW(wg_id, count);
    WG_RESERVE(h.facets, count < FEW_POINTS ? 2 * count : 0);
    WG_RESERVE(h.states, h.facets.capacity);
    measure_points(&h);
    start(&h, corners);
    bool finished = grow(job, &h);
    if (finished)
        find_sharp_sides(&h);
    *facets = h.facets;
    void *scratch[] = {h.states.at,  h.next_outside, h.cone_facet, h.dead.at,   h.waiting.at,
                       h.visible.at, h.cone.at,      h.orphans.at, h.horizon.at};
    for (size_t i = 0; i < WG_COUNT_OF(scratch); i++)
        free(scratch[i]);
    return finished;
}
