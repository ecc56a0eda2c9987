/* Places on the ground, and the ways between them. */
#include "compound/blend/ground.h"
#include "euler/base/sort.h"

/* A facet is passed over if its normal has a smaller cosine with the expected one. */
static const double SAME_WAY = 0.2;
/* Within this share of the blend's size, a place moves to a smooth edge, which spares the result tiny edges.
 */
static const double SMOOTH_SNAP = 1e-3;

void wg_edges_near(const wg_ground *g, const wg_xyz *points, size_t count, double margin, wg_ids *edges) {
    wg_box box = wg_box_of_xyz(points, count, margin);
    wg_bvh_find(g->edge_tree, &box, edges);
}

wg_footing wg_footing_at(const wg_ground *g, wg_id half) {
    return (wg_footing){
        wg_half_origin(g, half), g->leanings[half], wg_face_of(g->store, half), WG_NONE, WG_NONE, false};
}

static double share_along(wg_xyz a, wg_xyz b, wg_xyz point) {
    wg_xyz run = wg_xyz_minus(b, a);
    double square = wg_xyz_dot(run, run);
    return square > 0 ? wg_most(0, wg_least(1, wg_xyz_ahead(a, point, run) / square)) : 0;
}

wg_xyz wg_nearest_on_segment(wg_xyz a, wg_xyz b, wg_xyz point) {
    return wg_xyz_between(a, b, share_along(a, b, point));
}

wg_xyz wg_nearest_in_triangle(const wg_xyz corners[3], wg_xyz normal, wg_xyz point, double weights[3]) {
    double sum = 0, least = INFINITY;
    for (int k = 0; k < 3; k++)
        sum += weights[k] =
            wg_xyz_dot(normal, wg_xyz_normal(point, corners[(k + 1) % 3], corners[(k + 2) % 3]));
    if (sum > 0 && weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0) {
        for (int k = 0; k < 3; k++)
            weights[k] /= sum;
        return wg_xyz_step(point, normal, wg_xyz_ahead(point, corners[0], normal));
    }
    wg_xyz nearest = corners[0];
    for (int k = 0; k < 3; k++) {
        double share = share_along(corners[k], corners[(k + 1) % 3], point);
        wg_xyz at = wg_xyz_between(corners[k], corners[(k + 1) % 3], share);
        if (wg_xyz_apart(at, point) < least) {
            least = wg_xyz_apart(at, point);
            nearest = at;
            weights[k] = 1 - share;
            weights[(k + 1) % 3] = share;
            weights[(k + 2) % 3] = 0;
        }
    }
    return nearest;
}

/*
 * Where a sharp edge fades away its two sides are one sheet, but a foot must not slip across it. This is
 * whether the face's nearest edge with the surface that the foot comes from is sharp.
 */
static bool is_over_crease(const wg_ground *g, wg_id face, uint32_t surface, wg_xyz point) {
    double least = INFINITY;
    bool sharp = false;
    if (!g->creased[face] || wg_surface_name(g, face) == surface)
        return false;
    WG_EACH_LOOP_OF (loop, g->store, face)
        WG_EACH_HALF_OF (h, g->store, loop) {
            wg_xyz nearest =
                wg_nearest_on_segment(wg_half_origin(g, h), wg_half_origin(g, wg_twin(h)), point);
            if (wg_surface_name(g, wg_face_of(g->store, wg_twin(h))) == surface &&
                wg_xyz_apart(nearest, point) < least) {
                least = wg_xyz_apart(nearest, point);
                sharp = g->convexity[wg_edge_of(h)];
            }
        }
    return sharp;
}

typedef struct {
    wg_approach approach;
    const wg_ground *ground;
    wg_xyz point, expected;
    uint32_t surface;        /* that it comes from */
    const uint32_t *avoided; /* two others */
    double distance;
    wg_id facet;
    wg_footing found;
} search;

static void try_facet(wg_approach *approach, wg_id item) {
    search *s = (search *)approach;
    const wg_ground *g = s->ground;
    const struct wg_ground_facet *facet = &g->facets.at[item];
    if (wg_xyz_dot(g->normals[facet->face], s->expected) < SAME_WAY ||
        is_over_crease(g, facet->face, s->surface, s->point))
        return;
    uint32_t name = s->avoided ? wg_surface_name(g, facet->face) : s->surface;
    if (name != s->surface && (name == s->avoided[0] || name == s->avoided[1]))
        return;
    wg_xyz corners[3], normal = {0};
    double weights[3];
    for (int k = 0; k < 3; k++)
        corners[k] = wg_half_origin(g, facet->halves[k]);
    wg_xyz at = wg_nearest_in_triangle(corners, g->normals[facet->face], s->point, weights);
    double distance = wg_xyz_apart(at, s->point);
    if (!(distance < s->distance || (distance == s->distance && item < s->facet)))
        return;
    for (int k = 0; k < 3; k++)
        normal = wg_xyz_step(normal, g->leanings[facet->halves[k]], weights[k]);
    s->distance = distance;
    s->facet = item;
    s->found.at = at;
    s->found.face = facet->face;
    s->found.normal = g->flat[facet->face] ? g->normals[facet->face] : wg_xyz_unit(normal);
    approach->reach = (distance + g->noise) * (distance + g->noise);
}

static wg_xyz eased_normal(const wg_ground *g, const wg_footing *footing) {
    double least = g->band;
    if (g->flat[footing->face])
        return footing->normal;
    WG_EACH_HALF_OF (h, g->store, g->store->faces[footing->face].outer) {
        wg_xyz a = wg_half_origin(g, h), b = wg_half_origin(g, wg_twin(h));
        if (!g->convexity[wg_edge_of(h)])
            least = wg_least(least, wg_xyz_apart(footing->at, wg_nearest_on_segment(a, b, footing->at)));
    }
    double share = 2 * least / g->band - 1;
    return share > 0 ? wg_xyz_unit(wg_xyz_between(footing->normal, g->normals[footing->face], share))
                     : footing->normal;
}

wg_footing wg_find_footing(const wg_ground *g, const wg_footing *near, wg_xyz point) {
    return wg_find_footing_avoiding(g, near, point, NULL);
}

wg_footing wg_find_footing_avoiding(const wg_ground *g, const wg_footing *near, wg_xyz point,
                                    const uint32_t *avoided) {
    search s = {.approach = {wg_box_of_xyz(&point, 1, 0), INFINITY, try_facet},
                .ground = g,
                .point = point,
                .expected = near->normal,
                .surface = wg_surface_name(g, near->face),
                .avoided = avoided,
                .distance = INFINITY,
                .found = {near->at, near->normal, near->face, WG_NONE, WG_NONE, false}};
    wg_bvh_approach(g->facet_tree, g->facet_sheets.at, g->sheets[near->face], &s.approach);
    s.found.normal = eased_normal(g, &s.found);
    wg_xyz normal = g->normals[s.found.face], miss = wg_xyz_minus(point, s.found.at);
    double height = wg_xyz_dot(miss, normal), aside = wg_xyz_length(wg_xyz_square_to(miss, normal));
    /* Above a smooth edge the point also lies aside of both facets, but by less than its height. */
    s.found.off = aside > g->noise + (g->alone[s.found.face] ? 0 : fabs(height) / 2);
    if (s.found.off)
        s.found.at = wg_xyz_step(point, normal, -height);
    return s.found;
}

/* The half of the edge whose face is on the footing's sheet and looks its way, or WG_NONE. */
static wg_id half_on_sheet(const wg_ground *g, wg_id edge, const wg_footing *near, wg_xyz normal) {
    wg_id face = near->face;
    for (wg_id h = 2 * edge; h < 2 * edge + 2; h++)
        if (wg_face_of(g->store, h) == face)
            return h;
    wg_id best = WG_NONE;
    double most = SAME_WAY;
    for (wg_id h = 2 * edge; h < 2 * edge + 2; h++) {
        wg_id own = wg_face_of(g->store, h);
        if (g->sheets[own] == g->sheets[face] &&
            !is_over_crease(g, own, wg_surface_name(g, face), near->at) &&
            wg_xyz_dot(g->normals[own], normal) > most) {
            most = wg_xyz_dot(g->normals[own], normal);
            best = h;
        }
    }
    return best;
}

void wg_snap_footing(const wg_ground *g, wg_footing *footing, double size) {
    double tolerance = wg_ground_tolerance(g, size), least = INFINITY;
    double loose = g->alone[footing->face] ? tolerance : wg_most(tolerance, SMOOTH_SNAP * size);
    const wg_footing given = *footing;
    wg_ids edges = {0};
    wg_edges_near(g, &given.at, 1, loose, &edges);
    for (size_t i = 0; i < edges.count; i++) {
        wg_id edge = edges.at[i], half = half_on_sheet(g, edge, &given, given.normal);
        if (half == WG_NONE)
            continue;
        wg_xyz a = wg_half_origin(g, half), b = wg_half_origin(g, wg_twin(half));
        wg_xyz at = wg_nearest_on_segment(a, b, given.at);
        double distance = wg_xyz_apart(at, given.at), within = g->flat[given.face] ? tolerance : loose;
        /* A sharp edge goes before a smooth one, and a vertex before both. */
        double rank = distance + (g->convexity[edge] ? 0 : loose);
        wg_id end = wg_xyz_apart(at, a) < wg_xyz_apart(at, b) ? half : wg_twin(half);
        bool at_end = wg_xyz_apart(given.at, wg_half_origin(g, end)) <= within;
        rank -= at_end ? 3 * loose : 0;
        if (distance > within || rank >= least)
            continue;
        least = rank;
        *footing = (wg_footing){
            at_end ? wg_half_origin(g, end) : at,        given.normal, wg_face_of(g->store, half), edge,
            at_end ? wg_origin(g->store, end) : WG_NONE, false};
    }
    free(edges.at);
}

bool wg_footing_is_on(const wg_ground *g, const wg_footing *footing, wg_id face) {
    if (footing->face == face)
        return true;
    if (footing->vertex != WG_NONE) {
        WG_EACH_HALF_AT (h, g->store, footing->vertex)
            if (wg_face_of(g->store, h) == face)
                return true;
        return false;
    }
    return footing->edge != WG_NONE && (wg_face_of(g->store, 2 * footing->edge) == face ||
                                        wg_face_of(g->store, 2 * footing->edge + 1) == face);
}

static bool bears(const wg_ground *g, wg_id face, const wg_footing *footing, wg_id sheet) {
    return (sheet == WG_NONE || g->sheets[face] == sheet) && wg_footing_is_on(g, footing, face);
}

wg_id wg_common_face(const wg_ground *g, const wg_footing *a, const wg_footing *b, wg_id sheet) {
    if (a->face == WG_NONE || b->face == WG_NONE)
        return WG_NONE;
    if (a->vertex != WG_NONE && b->vertex == WG_NONE)
        return wg_common_face(g, b, a, sheet);
    if (bears(g, a->face, b, sheet))
        return a->face;
    if (a->vertex != WG_NONE) {
        WG_EACH_HALF_AT (h, g->store, a->vertex)
            if (bears(g, wg_face_of(g->store, h), b, sheet))
                return wg_face_of(g->store, h);
    }
    for (wg_id side = 0; side < 2 && a->edge != WG_NONE; side++)
        if (bears(g, wg_face_of(g->store, 2 * a->edge + side), b, sheet))
            return wg_face_of(g->store, 2 * a->edge + side);
    return WG_NONE;
}

static bool comes_before(const wg_xyz *along, const wg_footing *a, const wg_footing *b) {
    double ahead = wg_xyz_ahead(a->at, b->at, *along);
    return ahead > 0 || (ahead == 0 && a->edge < b->edge);
}

WG_DEFINE_SORT(sort_along, wg_footing, const wg_xyz *, comes_before)

static bool is_at(const wg_ground *g, const wg_footing *end, const wg_footing *crossing) {
    if (end->vertex == WG_NONE)
        return crossing->vertex == WG_NONE && end->edge == crossing->edge;
    if (crossing->vertex != WG_NONE)
        return crossing->vertex == end->vertex;
    return wg_origin(g->store, 2 * crossing->edge) == end->vertex ||
           wg_target(g->store, 2 * crossing->edge) == end->vertex;
}

/*
 * A curtain stands on the way, along the normal. Each vertex is before it, behind it or in it, so crossings
 * that follow each other share a facet, however nearly the way grazes a vertex.
 */
void wg_drape(const wg_ground *g, const wg_footing *from, const wg_footing *to, double size,
              wg_footings *crossings) {
    double length = wg_xyz_apart(from->at, to->at), tolerance = wg_ground_tolerance(g, size);
    if (length <= tolerance || (from->edge != WG_NONE && from->edge == to->edge))
        return;
    wg_xyz along = wg_xyz_unit(wg_xyz_minus(to->at, from->at));
    wg_xyz up = wg_xyz_unit(wg_xyz_square_to(wg_xyz_plus(from->normal, to->normal), along));
    wg_xyz aside = wg_xyz_cross(along, up);
    double rise = tolerance + (g->alone[from->face] ? 0 : 0.25 * length + SMOOTH_SNAP * size);
    size_t first = crossings->count, kept = first;
    wg_ids edges = {0};
    wg_edges_near(g, (wg_xyz[]){from->at, to->at}, 2, rise, &edges);
    for (size_t i = 0; i < edges.count; i++) {
        wg_id half = half_on_sheet(g, edges.at[i], from, up);
        if (half == WG_NONE)
            continue;
        wg_xyz a = wg_half_origin(g, half), b = wg_half_origin(g, wg_twin(half));
        double at_a = wg_xyz_ahead(from->at, a, aside), at_b = wg_xyz_ahead(from->at, b, aside);
        for (int end = 0; end < 2; end++) {
            wg_footing made = {end ? b : a, up, wg_face_of(g->store, half), edges.at[i], WG_NONE, false};
            if (fabs(end ? at_b : at_a) <= tolerance)
                made.vertex = wg_origin(g->store, half ^ (wg_id)end);
            else if (!end && fabs(at_b) > tolerance && (at_a < 0) != (at_b < 0))
                made.at = wg_xyz_between(a, b, at_a / (at_a - at_b));
            else
                continue;
            double ahead = wg_xyz_ahead(from->at, made.at, along);
            if (ahead > 0 && ahead < length && fabs(wg_xyz_ahead(from->at, made.at, up)) <= rise &&
                !is_at(g, from, &made) && !is_at(g, to, &made))
                WG_PUSH(*crossings, made);
        }
    }
    free(edges.at);
    if (crossings->count == first)
        return;
    sort_along(crossings->at + first, crossings->count - first, &along);
    for (size_t i = first; i < crossings->count; i++)
        if (kept == first || crossings->at[i].vertex == WG_NONE ||
            crossings->at[i].vertex != crossings->at[kept - 1].vertex)
            crossings->at[kept++] = crossings->at[i];
    crossings->count = kept;
}

/* The place on the line of an edge that is nearest to the way between two others. */
static wg_footing cross_line(const wg_ground *g, wg_id half, const wg_footing *from, const wg_footing *to) {
    wg_xyz start = wg_half_origin(g, half), direction = wg_half_direction(g, half);
    wg_xyz aside =
        wg_xyz_unit(wg_xyz_cross(direction, wg_xyz_plus(g->normals[wg_face_of(g->store, half)],
                                                        g->normals[wg_face_of(g->store, wg_twin(half))])));
    double before = wg_xyz_ahead(start, from->at, aside), after = wg_xyz_ahead(start, to->at, aside);
    double share = before == after ? 0.5 : wg_most(0, wg_least(1, before / (before - after)));
    double distance = wg_xyz_ahead(start, wg_xyz_between(from->at, to->at, share), direction);
    return (wg_footing){wg_xyz_step(start, direction, distance),
                        wg_xyz_unit(wg_xyz_between(from->normal, to->normal, share)),
                        wg_face_of(g->store, half),
                        wg_edge_of(half),
                        WG_NONE,
                        from->off || to->off};
}

/* A breadth-first search over smooth edges, which soon gives up. So it does if it finds only a way round a
 * hole. */
void wg_bridge(const wg_ground *g, const wg_footing *from, const wg_footing *to, double size,
               wg_footings *way) {
    enum { MOST_FACES = 48 };
    struct {
        wg_id face, half, before; /* the half by which it was left for this one */
    } steps[MOST_FACES] = {{to->face, WG_NONE, WG_NONE}};
    wg_id count = 1, at = 0;
    if (wg_common_face(g, from, to, g->sheets[to->face]) != WG_NONE)
        return;
    for (; at < count && !wg_footing_is_on(g, from, steps[at].face); at++)
        WG_EACH_HALF_OF (h, g->store, g->store->faces[steps[at].face].outer) {
            wg_id beyond = wg_face_of(g->store, wg_twin(h)), seen = 0;
            while (seen < count && steps[seen].face != beyond)
                seen++;
            if (!g->convexity[wg_edge_of(h)] && seen == count && count < MOST_FACES)
                steps[count++] = (__typeof__(steps[0])){beyond, h, at};
        }
    size_t first = way->count;
    bool near = true;
    for (; at < count && !wg_footing_is_on(g, to, steps[at].face); at = steps[at].before) {
        wg_footing made = cross_line(g, steps[at].half, from, to);
        near &= wg_xyz_apart(made.at, wg_nearest_on_segment(from->at, to->at, made.at)) <
                (g->flat[made.face] ? 1e-3 * size : 0.05 * size + 0.1 * wg_xyz_apart(from->at, to->at));
        WG_PUSH(*way, made);
    }
    way->count = near ? way->count : first;
}
