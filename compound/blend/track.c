/*
 * The track of a chain: the stations at which the ball is noted as it rolls along. It is first set down
 * across each vertex. But its way bends where a foot steps from one facet to the next, and in an acute wedge
 * that is far from any vertex. So it is stopped at those steps too, and stations that add nothing are
 * dropped.
 */
#include "compound/blend/plan.h"

/* A foot that steps over a smaller bend, as a distance between normals, hardly turns the ball. */
static const double LEAST_STEP = 0.02;

typedef WG_ARRAY(wg_station) stations;

typedef struct {
    const wg_blend_plan *plan;
    const wg_chain *chain;
    double *places; /* of each vertex */
    double spacing; /* that the stations of a crooked chain should keep */
    stations all;
    wg_footings crossings;
} tracker;

/* As on a rim, where each foot stands on the line between the two facets that meet at the vertex. */
static bool is_regular(const tracker *t, const wg_rest *rest, size_t i) {
    const wg_ground *g = t->plan->ground;
    for (wg_id side = 0; side < 2; side++)
        for (size_t k = 0; k < 2; k++) {
            wg_id half = wg_half_of_chain(t->plan, t->chain, i + t->chain->count - k);
            if (!wg_footing_is_on(g, &rest->feet[side], wg_face_of(g->store, half ^ side)))
                return false;
        }
    return true;
}

static wg_rest reversed(wg_rest rest) {
    return (wg_rest){{rest.feet[1], rest.feet[0]},
                     rest.centre,
                     wg_xyz_times(rest.along, -1),
                     {rest.axes[0], rest.axes[1]}};
}

static bool station_at(const tracker *t, size_t i, wg_station *made) {
    bool last = i == t->chain->count && !t->chain->closed;
    wg_id half = wg_half_of_chain(t->plan, t->chain, i - last);
    *made = (wg_station){.place = t->places[i], .vertex = (wg_id)i};
    if (!wg_rest_across(t->plan, last ? wg_twin(half) : half, &made->rest))
        return false;
    made->rest = last ? reversed(made->rest) : made->rest;
    for (int side = 0; side < 2; side++)
        wg_snap_footing(t->plan->ground, &made->rest.feet[side], t->plan->size);
    made->kind = is_regular(t, &made->rest, i) ? WG_REGULAR : WG_AT_VERTEX;
    return true;
}

/* How far the foot that gains most does so. */
static double progress(const wg_rest *from, const wg_rest *to) {
    wg_xyz along = wg_xyz_unit(wg_xyz_plus(from->along, to->along));
    return wg_most(wg_xyz_ahead(from->feet[0].at, to->feet[0].at, along),
                   wg_xyz_ahead(from->feet[1].at, to->feet[1].at, along));
}

static double share_between(wg_xyz from, wg_xyz to, wg_xyz point) {
    wg_xyz run = wg_xyz_minus(to, from);
    return wg_xyz_dot(run, run) > 0 ? wg_xyz_ahead(from, point, run) / wg_xyz_dot(run, run) : 0;
}

/* The ball with one foot on an edge of its sheet, between two stations. */
static bool stop_on_edge(const tracker *t, const wg_station ends[2], int side, wg_footing crossing,
                         wg_station *made) {
    const wg_ground *g = t->plan->ground;
    const wg_rest *a = &ends[0].rest, *b = &ends[1].rest;
    double share = share_between(a->feet[side].at, b->feet[side].at, crossing.at);
    wg_xyz direction = wg_half_direction(g, 2 * crossing.edge);
    wg_rest rest = {.along = wg_xyz_unit(wg_xyz_between(a->along, b->along, share))};
    rest.feet[side] = wg_find_footing(g, &crossing, crossing.at);
    rest.feet[!side] = wg_find_footing(g, &(share < 0.5 ? a : b)->feet[!side],
                                       wg_xyz_between(a->feet[!side].at, b->feet[!side].at, share));
    wg_footing *foot = &rest.feet[side];
    wg_xyz across = wg_xyz_unit(wg_xyz_cross(direction, foot->normal));
    if (!wg_roll(t->plan, t->chain->convexity, rest.feet, 2, crossing.at, across, &rest.centre))
        return false;
    wg_xyz on_edge = wg_xyz_step(crossing.at, direction, wg_xyz_ahead(crossing.at, foot->at, direction));
    if (!foot->off && wg_xyz_apart(on_edge, foot->at) < 0.05 * t->plan->size)
        *foot = wg_find_footing(g, foot, on_edge);
    share = share_between(a->feet[side].at, b->feet[side].at, foot->at);
    *made = (wg_station){rest, ends[0].place + share * (ends[1].place - ends[0].place), ends[0].vertex,
                         WG_AT_STEP, .missed = 0};
    while (made->vertex < ends[1].vertex &&
           2 * made->place > t->places[made->vertex] + t->places[made->vertex + 1])
        made->vertex++;
    return share > 0 && share < 1;
}

static bool is_step(const wg_ground *g, wg_id edge) {
    return !g->convexity[edge] && wg_xyz_apart(g->normals[wg_face_of(g->store, 2 * edge)],
                                               g->normals[wg_face_of(g->store, 2 * edge + 1)]) > LEAST_STEP;
}

static void add_steps(tracker *t, const wg_station ends[2]) {
    const wg_ground *g = t->plan->ground;
    size_t first = t->all.count;
    for (int side = 0; side < 2; side++) {
        wg_xyz last = {{INFINITY, INFINITY, INFINITY}};
        t->crossings.count = 0;
        if (!g->alone[ends[0].rest.feet[side].face])
            wg_drape(g, &ends[0].rest.feet[side], &ends[1].rest.feet[side], t->plan->size, &t->crossings);
        for (size_t i = 0; i < t->crossings.count; i++) {
            const wg_footing *crossing = &t->crossings.at[i];
            wg_station made;
            if (!is_step(g, crossing->edge) || wg_xyz_apart(last, crossing->at) < t->spacing / 2 ||
                !stop_on_edge(t, ends, side, *crossing, &made))
                continue;
            last = crossing->at;
            size_t k = t->all.count;
            WG_PUSH(t->all, made);
            for (; k > first && progress(&made.rest, &t->all.at[k - 1].rest) >
                                    progress(&t->all.at[k - 1].rest, &made.rest);
                 k--)
                t->all.at[k].rest = t->all.at[k - 1].rest;
            t->all.at[k].rest = made.rest;
            for (k = t->all.count - 1; k > first && t->all.at[k - 1].place > made.place; k--) {
                t->all.at[k].place = t->all.at[k - 1].place;
                t->all.at[k].vertex = t->all.at[k - 1].vertex;
            }
            t->all.at[k].place = made.place;
            t->all.at[k].vertex = made.vertex;
        }
    }
}

static void find_stations(tracker *t) {
    const wg_chain *chain = t->chain;
    wg_id missed = 0;
    for (size_t i = 0; i <= chain->count; i++) {
        wg_station ends[2];
        if (!station_at(t, i, &ends[1])) {
            missed++;
            continue;
        }
        ends[1].missed = missed;
        if (t->all.count) {
            ends[0] = t->all.at[t->all.count - 1];
            if (i < chain->count && progress(&ends[0].rest, &ends[1].rest) < 1e-3 * t->spacing)
                continue;
            if (t->plan->blend->round && !(ends[0].kind == WG_REGULAR && ends[1].kind == WG_REGULAR))
                add_steps(t, ends);
        }
        WG_PUSH(t->all, ends[1]);
        missed = 0;
    }
    if (missed && t->all.count)
        t->all.at[t->all.count - 1].missed += missed;
}

/* How far the ball and its feet would be from here, if they went straight from one neighbour to the other. */
static double detour(const wg_rest *before, const wg_rest *rest, const wg_rest *after) {
    double most = 0;
    for (int k = 0; k < 3; k++) {
        wg_xyz from = k < 2 ? before->feet[k].at : before->centre,
               at = k < 2 ? rest->feet[k].at : rest->centre;
        wg_xyz to = k < 2 ? after->feet[k].at : after->centre;
        double share = wg_most(0, wg_least(1, share_between(from, to, at)));
        /* A foot also wanders as its normal leans, which leaves the blend where it is. */
        most = wg_most(most, (k < 2 ? 0.3 : 1) * wg_xyz_apart(at, wg_xyz_between(from, to, share)));
    }
    return most;
}

static bool is_needed(const tracker *t, const wg_station *before, const wg_station *own,
                      const wg_station *after, wg_station_kind weakest) {
    double gap = wg_least(progress(&before->rest, &own->rest), progress(&own->rest, &after->rest));
    if (own->missed || own->kind > weakest)
        return true;
    if (gap < t->spacing / 10)
        return false;
    if (own->kind == WG_REGULAR)
        return true;
    bool spare = gap < t->spacing ||
                 (own->kind == WG_AT_VERTEX && (before->kind == WG_AT_STEP || after->kind == WG_AT_STEP));
    return !spare || detour(&before->rest, &own->rest, &after->rest) > 0.03 * t->plan->size;
}

static void thin_out(tracker *t, wg_station_kind weakest) {
    wg_station *all = t->all.at;
    size_t kept = 1;
    for (size_t i = 1; i < t->all.count; i++)
        if (i + 1 == t->all.count || is_needed(t, &all[kept - 1], &all[i], &all[i + 1], weakest))
            all[kept++] = all[i];
    t->all.count = kept;
}

static void give_axes(const tracker *t) {
    for (size_t i = 0; i + 1 < t->all.count; i++) {
        wg_rest *from = &t->all.at[i].rest, *to = &t->all.at[i + 1].rest;
        if (wg_xyz_apart(from->centre, to->centre) > 1.5 * t->plan->size)
            from->axes[1] = to->axes[0] = wg_xyz_unit(wg_xyz_minus(to->centre, from->centre));
    }
    for (size_t i = 0; i < t->all.count; i++)
        if (t->all.at[i].kind == WG_REGULAR)
            t->all.at[i].rest.axes[0] = t->all.at[i].rest.axes[1] = (wg_xyz){0};
}

bool wg_lay_track(wg_blend_plan *plan, wg_chain *chain) {
    const wg_ground *g = plan->ground;
    WG_FREED double *places = WG_NEW_ZEROED(double, chain->count + 1);
    for (size_t i = 0; i < chain->count; i++) {
        wg_id h = wg_half_of_chain(plan, chain, i);
        places[i + 1] = places[i] + wg_xyz_apart(wg_half_origin(g, h), wg_half_origin(g, wg_twin(h)));
    }
    chain->length = places[chain->count];
    tracker t = {plan, chain, places, wg_least(0.6 * chain->length / chain->count, 0.5 * plan->size),
                 .all = {chain->track.at, 0, chain->track.capacity}};
    find_stations(&t);
    for (wg_station_kind kind = WG_AT_VERTEX; t.all.count && kind <= WG_REGULAR; kind++)
        thin_out(&t, kind);
    give_axes(&t);
    free(t.crossings.at);
    memcpy(&chain->track, &t.all, sizeof t.all);
    plan->culprit = t.all.count ? plan->culprit : wg_edge_of(wg_half_of_chain(plan, chain, 0));
    return t.all.count;
}

wg_rest wg_rest_of_arm(const wg_blend_plan *plan, wg_id half) {
    const wg_chain *chain = wg_chain_of_arm(plan, half);
    bool far = plan->arms[half] % 2;
    wg_rest rest = chain->track.at[far ? chain->track.count - 1 : 0].rest;
    for (int side = 0; side < 2; side++)
        rest.feet[side].edge = rest.feet[side].vertex = WG_NONE;
    return far ? reversed(rest) : rest;
}

/* Beyond its last station the ball goes straight on, between the facets that it stands on. */
static wg_xyz way_on(const wg_blend_plan *plan, const wg_chain *chain, const wg_rest *rest) {
    const wg_xyz *normals = plan->ground->normals;
    wg_xyz way =
        wg_xyz_times(wg_xyz_unit(wg_xyz_cross(normals[rest->feet[0].face], normals[rest->feet[1].face])),
                     chain->convexity);
    return wg_xyz_dot(way, rest->along) > 0.5 ? way : rest->along;
}

wg_footing wg_point_along(const wg_blend_plan *plan, wg_id half, size_t j, double distance) {
    const wg_chain *chain = wg_chain_of_arm(plan, half);
    const wg_station *track = chain->track.at;
    bool far = plan->arms[half] % 2;
    double place = far ? chain->length - distance : distance;
    size_t own = far ? chain->steps - j : j, next = 0;
    while (next < chain->track.count && track[next].place < place)
        next++;
    wg_footing point;
    if (chain->straight) {
        wg_rest rest = wg_rest_of_arm(plan, half);
        point = wg_arc_point(&rest, j, chain->steps);
        point.at = wg_xyz_step(point.at, rest.along, distance);
    } else if (next == 0 || next == chain->track.count) {
        const wg_station *end = &track[next ? next - 1 : 0];
        point = wg_arc_point(&end->rest, own, chain->steps);
        point.at = wg_xyz_step(point.at, way_on(plan, chain, &end->rest), place - end->place);
    } else {
        double share = (place - track[next - 1].place) / (track[next].place - track[next - 1].place);
        wg_footing from = wg_arc_point(&track[next - 1].rest, own, chain->steps);
        wg_footing to = wg_arc_point(&track[next].rest, own, chain->steps);
        point = share < 0.5 ? from : to;
        point.at = wg_xyz_between(from.at, to.at, share);
        point.normal = wg_xyz_unit(wg_xyz_between(from.normal, to.normal, share));
    }
    return point.face == WG_NONE ? point : wg_find_footing(plan->ground, &point, point.at);
}
