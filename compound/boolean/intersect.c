/*
 * The segments in which two facets intersect. Each is cut by the other's plane, which gives intervals on the
 * planes' common line, and the segments are where both have one. This is the interval method of Moller,
 * "A fast triangle-triangle intersection test" (1997), for polygons with holes.
 *
 * Corners and edges that lie in the other's plane get no cases of their own. The facet is cut twice instead,
 * by that plane moved infinitely little up and down: a symbolic perturbation, taken both ways. A corner in
 * the plane is below the one and above the other. Each crossing of an edge is an event that changes the count
 * of that cut, which is 1 inside the facet and 0 outside.
 *
 *              +-----------------------+
 *              |                       |          The facet F, seen square on.
 *        - - - | - - - - - - - - - - - | - - -    above
 *      --------a-----------b===========c--------  the plane of G
 *        - - - | - - - - - | - - - - - - - - -    below
 *              +-----------+
 *     above  0       1           1        0       F passes through G from a to b,
 *     below  0       1           0        0       and stands on it from b to c.
 *
 * So a segment carries, for G, the jump in the winding of F's solid across it, just above G and just below.
 * That is all that classification needs, however degenerate the contact. A touch at one point has no length,
 * and gives nothing. Coplanar facets are only linked here; arrange.c overlays them.
 *
 * Invariants: a segment has two different ends, and lies in both facets. An end is a vertex of an operand
 * wherever one is there. Events are sorted by estimates (filters.h), and a point is constructed only if two
 * estimates overlap or it ends a segment.
 */
#include "compound/boolean/overlay.h"
#include "euler/base/map.h"
#include "euler/base/sort.h"

typedef struct {
    double position, error; /* along the chosen axis */
    wg_id corner;           /* the vertex, or the start of the edge */
    wg_id point;            /* among the intersection's, once made */
    uint8_t which;
    bool at_vertex;
    int8_t above, below; /* the changes in the facet's counts */
    int8_t rise;         /* the side of the other's plane on which its edge ends */
} event;

typedef struct {
    int above[2], below[2];
} counts;

/* A sign that took long integers. Each face at a vertex asks for it again. */
typedef struct {
    const wg_point *point;
    const wg_plane *plane;
    uint32_t generation; /* of the working space, which changes with each operation */
    int side;
} known_side;
enum { KNOWN_SIDES = 1 << 10 };

typedef struct wg_pair_intersection {
    wg_overlay *overlay;
    wg_exact *exact;
    const wg_overlay_facet *facets[2];
    const wg_overlay_corner *corners[2];
    double height_error[2]; /* of a facet's corners over the other's plane */
    int axis, heading;      /* the sign of the common line along the axis */
    double lo, hi;          /* outside these the facets cannot meet */
    counts start;
    double slack[2]; /* how far a facet's corners may be from the other's plane and be meant to lie in it */
    enum { APART, TOUCHING, MISSING } closeness;
    WG_ARRAY(event) events;
    WG_ARRAY(wg_point) points;
    known_side known[KNOWN_SIDES];
} intersection;

void wg_pair_intersection_free(intersection *x) {
    if (!x)
        return;
    WG_FREE_EACH(x->events.at, x->points.at, x);
}

/* The quick rejection: every corner is surely on one side of the plane. */
static inline bool stays_clear(wg_exact *exact, const wg_overlay_facet *facet,
                               const wg_overlay_corner *corners, const wg_plane *plane, double slack) {
    if (facet->first_box != WG_NONE)
        return false;
    double height_error = wg_height_error(plane, facet->bounds) + slack,
           first = wg_height_over(plane, corners[0].point), way = first > 0 ? 1 : -1;
    if (!(way * first > height_error))
        return false;
    for (wg_id c = 1; c < facet->corner_count; c++)
        if (!(way * wg_height_over(plane, corners[c].point) > height_error))
            return false;
    exact->decided[WG_BY_FILTER] += facet->corner_count;
    return true;
}

/* In a self-union, neighbours meet at their common vertices, which the filter could never decide. */
static bool shares_vertex(const intersection *x, int which, const wg_overlay_corner *corner) {
    const wg_overlay_facet *other = x->facets[!which];
    if (other->first_box == WG_NONE) {
        for (wg_id c = 0; c < other->corner_count; c++)
            if (x->corners[!which][c].point == corner->point)
                return true;
        return false;
    }
    const wg_store *s = x->overlay->operands[0].store;
    return wg_face_of(s, wg_twin(corner->half)) == other->face ||
           wg_face_of(s, wg_twin(wg_prev(s, corner->half))) == other->face;
}

static bool is_near_plane(const wg_plane *plane, const wg_point *p) {
    wg_estimate height = wg_side_estimate(plane, p);
    return fabs(height.value) <= height.error + wg_plane_uncertainty(plane) +
                                     wg_uncertainty_along(plane->approx, wg_point_uncertainty(p));
}

/* A corner misses the other facet only if it is in its box, or has an edge that runs near its plane. */
static void note_corner(intersection *x, int which, const wg_overlay_corner *corner, int side) {
    const wg_overlay_facet *other = x->facets[!which];
    x->closeness += x->closeness == APART;
    if (!side || x->closeness == MISSING || !is_near_plane(other->plane, corner->point))
        return;
    const wg_store *s = x->overlay->operands[x->facets[which]->operand].store;
    wg_box own = wg_box_around(corner->point->approx, corner->point->approx,
                               wg_point_error(corner->point) + wg_point_radius(corner->point));
    if (wg_boxes_overlap(&own, &other->box) || is_near_plane(other->plane, wg_half_end(s, corner->half)) ||
        is_near_plane(other->plane, wg_half_start(s, wg_prev(s, corner->half))))
        x->closeness = MISSING;
}

static int side_closely(intersection *x, const wg_plane *plane, const wg_point *p) {
    known_side *known = &x->known[wg_mix((uintptr_t)p * 31 + (uintptr_t)plane) % KNOWN_SIDES];
    uint64_t *long_ones = &x->exact->decided[WG_BY_GMP], before = *long_ones;
    if (known->point == p && known->plane == plane && known->generation == x->exact->generation) {
        ++*long_ones;
        return known->side;
    }
    int side = wg_side(x->exact, plane, p);
    if (*long_ones != before)
        *known = (known_side){p, plane, x->exact->generation, side};
    return side;
}

static inline int side_of(intersection *x, int which, const wg_overlay_corner *corner, double *height) {
    const wg_plane *plane = x->facets[!which]->plane;
    *height = wg_height_over(plane, corner->point);
    if (fabs(*height) > x->height_error[which] + x->slack[which]) {
        x->exact->decided[WG_BY_FILTER]++;
        return *height > 0 ? 1 : -1;
    }
    if (x->overlay->self_union && shares_vertex(x, which, corner)) {
        x->exact->decided[WG_BY_IDENTITY]++;
        return 0;
    }
    int side = side_closely(x, plane, corner->point);
    if (x->slack[which] > 0)
        note_corner(x, which, corner, side);
    return side;
}

/* The edge from a corner changes sides. `way` makes the count rise where the line enters the facet. */
static void add_event(intersection *x, int which, wg_id from, const int sides[2], const double heights[2]) {
    const wg_overlay_corner *corners = x->corners[which];
    int way = x->facets[which]->outward * (which ? -x->heading : x->heading);
    event e = {.corner = sides[1] ? from : corners[from].next,
               .point = WG_NONE,
               .which = (uint8_t)which,
               .at_vertex = !sides[0] || !sides[1],
               .rise = (int8_t)sides[1],
               .above = (int8_t)(way * ((sides[1] > 0) - (sides[0] > 0))),
               .below = (int8_t)(way * ((sides[1] >= 0) - (sides[0] >= 0)))};
    wg_estimate along = {corners[e.corner].point->approx[x->axis], x->facets[which]->bounds.error};
    if (!e.at_vertex)
        along =
            wg_crossing_estimate((double[]){along.value, corners[corners[from].next].point->approx[x->axis]},
                                 heights, x->height_error[which], x->facets[which]->bounds);
    e.position = along.value;
    e.error = along.error;
    /* Before the window only the sum of the changes matters, and after it nothing does. */
    if (e.position + e.error < x->lo) {
        x->start.above[which] += e.above;
        x->start.below[which] += e.below;
    } else if (!(e.position - e.error > x->hi)) {
        WG_PUSH(x->events, e);
    }
}

static void cut_edges(intersection *x, int which, wg_id first, wg_id end) {
    const wg_overlay_corner *corners = x->corners[which];
    int sides[2] = {0, 0}, first_side = 0;
    double heights[2] = {0, 0}, first_height = 0;
    for (wg_id c = first; c < end; c++) {
        bool follows = c > first && corners[c - 1].next == c;
        heights[0] = heights[1];
        sides[0] = follows ? sides[1] : side_of(x, which, &corners[c], &heights[0]);
        if (c == first) {
            first_side = sides[0];
            first_height = heights[0];
        }
        heights[1] = first_height;
        sides[1] =
            corners[c].next == first ? first_side : side_of(x, which, &corners[corners[c].next], &heights[1]);
        if (sides[0] != sides[1])
            add_event(x, which, c, sides, heights);
    }
}

static void cut_runs(intersection *x, int which, size_t node, size_t runs) {
    const wg_overlay_facet *facet = x->facets[which];
    const wg_box *box = &x->overlay->run_boxes.at[facet->first_box + node];
    if (wg_box_is_empty(box) || box->lo[x->axis] > x->hi ||
        wg_box_clears_plane(box, x->facets[!which]->plane, x->height_error[which] + x->slack[which]))
        return;
    if (node < runs) {
        cut_runs(x, which, 2 * node, runs);
        cut_runs(x, which, 2 * node + 1, runs);
        return;
    }
    wg_id first = (wg_id)(node - runs) * WG_RUN_CORNERS, end = first + WG_RUN_CORNERS;
    cut_edges(x, which, first, end < facet->corner_count ? end : facet->corner_count);
}

/* False if the facet does not reach the other's plane along any length. */
static bool cut_facet(intersection *x, int which) {
    const wg_overlay_facet *facet = x->facets[which];
    size_t first = x->events.count;
    x->height_error[which] = wg_height_error(x->facets[!which]->plane, facet->bounds);
    if (facet->first_box == WG_NONE)
        cut_edges(x, which, 0, facet->corner_count);
    else
        cut_runs(x, which, 1, wg_run_count(facet));
    if (x->start.above[which] || x->start.below[which])
        return true;
    if (x->events.count != first + 2)
        return x->events.count > first;
    const event *a = &x->events.at[first], *b = a + 1;
    return !a->at_vertex || !b->at_vertex || a->corner != b->corner || a->above + b->above ||
           a->below + b->below;
}

/* A crossing is the intersection of three planes, unless its edge parts two faces of one plane. */
static const wg_point *point_of(intersection *x, event *e) {
    const wg_overlay_corner *corner = &x->corners[e->which][e->corner];
    if (e->at_vertex)
        return corner->point;
    if (e->point == WG_NONE) {
        const wg_overlay_facet *own = x->facets[e->which];
        const wg_plane *across = wg_plane_across(x->overlay, x->exact, own, corner->half),
                       *other = x->facets[!e->which]->plane;
        e->point = (wg_id)x->points.count++;
        x->points.at[e->point] = across
                                     ? wg_point_of_planes(x->exact, own->plane, across, other)
                                     : wg_point_on_line(x->exact, wg_overlay_pool(x->overlay), corner->point,
                                                        x->corners[e->which][corner->next].point, other);
    }
    return &x->points.at[e->point];
}

/* True if the event's edge, or its vertex, is known without intersecting planes, and so in short integers. */
static bool is_plain(const intersection *x, const event *e) {
    const wg_overlay_corner *corners = x->corners[e->which], *own = &corners[e->corner];
    return own->point->kind != WG_POINT_OF_PLANES &&
           (e->at_vertex || corners[own->next].point->kind != WG_POINT_OF_PLANES);
}

/*
 * The order of an event on the edge rs from its corners alone, as in Guigue and Devillers, "Fast and robust
 * triangle-triangle overlap test using orientation predicates" (2003). Let m be the normal of rs's facet, and
 * n the other. The common line runs along m x n, and rs rises through the other plane, or else signs turn.
 * A vertex on the line is then further along it if it lies to the left of rs, seen from m. An edge pq of the
 * other facet, which rises through rs's plane, is further if s is above p, q and r.
 */
static int compare_by_corners(const intersection *x, const event *a, const event *edge) {
    const wg_overlay_corner *own = x->corners[a->which], *other = x->corners[edge->which];
    const wg_point *p = own[a->corner].point, *r = other[edge->corner].point,
                   *s = other[other[edge->corner].next].point;
    int way = (edge->which ? -x->heading : x->heading) * edge->rise;
    if (!a->at_vertex)
        return way * a->rise * wg_orient3d(x->exact, p, own[own[a->corner].next].point, r, s);
    const wg_plane *plane = x->facets[edge->which]->plane;
    return way * wg_sign_of(plane->approx[plane->axis]) * wg_orient2d(x->exact, r, s, p, plane->axis);
}

static int compare_closely(intersection *x, event *a, event *b) {
    if (is_plain(x, a) && is_plain(x, b) &&
        (a->at_vertex != b->at_vertex || (!a->at_vertex && a->which != b->which)))
        return b->at_vertex ? -compare_by_corners(x, b, a) : compare_by_corners(x, a, b);
    const wg_point *p = point_of(x, a), *q = point_of(x, b);
    return p == q ? 0 : wg_compare_axis(x->exact, p, q, x->axis);
}

static inline int compare_events(intersection *x, event *a, event *b) {
    int order = wg_sign_beyond(a->position - b->position, (a->error + b->error) * WG_MARGIN);
    if (order == WG_UNSURE)
        return compare_closely(x, a, b);
    x->exact->decided[WG_BY_FILTER]++;
    return order;
}

static inline bool event_before(intersection *x, event *a, event *b) {
    return compare_events(x, a, b) < 0;
}

WG_DEFINE_SORT(sort_events, event, intersection *, event_before)

static wg_segment_end end_at(intersection *x, wg_batch *batch, event *e) {
    const wg_overlay_facet *facet = x->facets[e->which];
    if (e->at_vertex)
        return (wg_segment_end){
            wg_origin(x->overlay->operands[facet->operand].store, x->corners[e->which][e->corner].half),
            facet->operand};
    WG_PUSH(batch->points, *point_of(x, e));
    return (wg_segment_end){(wg_id)batch->points.count - 1, WG_NEW_POINT};
}

/* True if the stretch is just an edge that the two faces share. */
static bool is_common_edge(const intersection *x, const event *from, const event *to, const counts *c) {
    if (!from->at_vertex || !to->at_vertex || abs(c->above[0]) + abs(c->below[0]) != 1 ||
        abs(c->above[1]) + abs(c->below[1]) != 1)
        return false;
    const wg_store *s = x->overlay->operands[0].store;
    wg_id half = x->corners[from->which][from->corner].half,
          end = wg_origin(s, x->corners[to->which][to->corner].half);
    wg_id face = x->facets[!from->which]->face, back = wg_twin(wg_prev(s, half));
    return (wg_target(s, half) == end && wg_face_of(s, wg_twin(half)) == face) ||
           (wg_target(s, back) == end && wg_face_of(s, back) == face);
}

static void add_segment(intersection *x, wg_batch *batch, wg_pair pair, event *from, event *to,
                        const counts *c) {
    if (x->overlay->self_union && is_common_edge(x, from, to, c))
        return;
    wg_overlay_segment segment = {.facets = {pair.of[0], pair.of[1]}};
    segment.ends[0] = end_at(x, batch, from);
    segment.ends[1] = end_at(x, batch, to);
    for (int which = 0; which < 2; which++) {
        int way = x->facets[!which]->outward * (which ? -x->heading : x->heading);
        /* Only a face that crosses itself can count otherwise. */
        WG_ASSERT(x->overlay->self_union ||
                  ((unsigned)c->above[which] <= 1 && (unsigned)c->below[which] <= 1));
        segment.above[which] = (int16_t)(way * c->above[!which]);
        segment.below[which] = (int16_t)(way * c->below[!which]);
    }
    WG_PUSH(batch->segments, segment);
}

/*
 * Two edges nearly cross if their events are neighbours, and near. An event's error is what the error of the
 * heights does to it, so their uncertainty does that many times as much.
 */
static void note_crossings(intersection *x) {
    double slack = x->slack[0] + x->slack[1];
    for (event *a = x->events.at; a + 1 < x->events.at + x->events.count; a++) {
        event *b = a + 1;
        if (a->which == b->which || a->at_vertex || b->at_vertex)
            continue;
        double gap = fabs(a->position - b->position) - a->error - b->error, of_a = x->height_error[a->which],
               of_b = x->height_error[b->which];
        if (gap * of_a * of_b <= slack * (a->error * of_b + b->error * of_a) && x->closeness != MISSING)
            x->closeness = compare_events(x, a, b) ? MISSING : TOUCHING;
    }
}

/* Walks along the line. Events at one position act together. */
static void sweep(intersection *x, wg_batch *batch, wg_pair pair) {
    event *events = x->events.at, *before = NULL;
    size_t count = x->events.count;
    x->points.count = 0;
    WG_RESERVE(x->points, count);
    sort_events(events, count, x);
    if (x->overlay->close && x->slack[0] + x->slack[1] > 0)
        note_crossings(x);
    counts c = x->start;
    for (size_t first = 0, end; first < count; first = end) {
        event *here = &events[first];
        for (end = first + 1; end < count && !compare_events(x, &events[end - 1], &events[end]); end++)
            here = here->at_vertex ? here : &events[end];
        if (before && (c.above[0] || c.below[0]) && (c.above[1] || c.below[1]))
            add_segment(x, batch, pair, before, here, &c);
        for (size_t i = first; i < end; i++) {
            c.above[events[i].which] += events[i].above;
            c.below[events[i].which] += events[i].below;
        }
        before = here;
    }
}

/* Events are ordered along the axis in which the common line runs fastest. False if there is no such line. */
static bool choose_axis(intersection *x) {
    const wg_plane *a = x->facets[0]->plane, *b = x->facets[1]->plane;
    wg_estimate line[3] = {wg_cross_estimate(a, b, 0), wg_cross_estimate(a, b, 1),
                           wg_cross_estimate(a, b, 2)};
    double sizes[3] = {fabs(line[0].value), fabs(line[1].value), fabs(line[2].value)};
    x->axis = sizes[2] > wg_most(sizes[0], sizes[1]) ? 2 : sizes[1] > sizes[0];
    x->heading = wg_sign_of_estimate(line[x->axis]);
    if (x->heading != WG_UNSURE)
        return true;
    if (wg_planes_agree(x->exact, a, b))
        return false;
    for (int tries = 0; tries < 3; tries++, x->axis = (x->axis + 1) % 3)
        if ((x->heading = wg_cross_sign(x->exact, a, b, x->axis)))
            return true;
    return false;
}

/* Segments lie in both boxes. */
static void choose_window(intersection *x) {
    x->lo = -INFINITY;
    x->hi = INFINITY;
    for (int which = 0; which < 2; which++) {
        const wg_overlay_facet *facet = x->facets[which];
        x->lo = wg_most(x->lo, facet->box.lo[x->axis]);
        x->hi = wg_least(x->hi, facet->box.hi[x->axis]);
    }
}

/* A convex face that reaches the other's plane only at vertices of the other meets it in no more than their
 * edge. */
static bool only_adjoins(intersection *x, int which) {
    const wg_overlay_facet *facet = x->facets[which], *other = x->facets[!which];
    if (!facet->convex || !other->convex || facet->first_box != WG_NONE)
        return false;
    double height_error = wg_height_error(other->plane, facet->bounds);
    int sides = 0, shared = 0;
    bool on_edge = false;
    for (const wg_overlay_corner *corner = x->corners[which];
         corner < x->corners[which] + facet->corner_count; corner++) {
        double height = wg_height_over(other->plane, corner->point);
        if (fabs(height) > height_error) {
            sides |= height > 0 ? 1 : 2;
            continue;
        }
        if (!shares_vertex(x, which, corner))
            return false;
        shared++;
        on_edge |= wg_face_of(x->overlay->operands[0].store, wg_twin(corner->half)) == other->face;
    }
    return (sides == 1 || sides == 2) && (shared == 1 || (shared == 2 && on_edge));
}

static void intersect_planes(intersection *x, wg_batch *batch, wg_pair pair) {
    const wg_overlay_facet *f = x->facets[0], *g = x->facets[1];
    if (!choose_axis(x)) {
        bool agree = wg_planes_agree(x->exact, f->plane, g->plane);
        if (agree)
            WG_PUSH(batch->links, pair);
        if (x->slack[0] + x->slack[1] > 0)
            x->closeness = agree ? TOUCHING
                           : is_near_plane(g->plane, x->corners[0]->point) ||
                                   is_near_plane(f->plane, x->corners[1]->point)
                               ? MISSING
                               : APART;
        return;
    }
    choose_window(x);
    x->start = (counts){0};
    x->events.count = 0;
    int shorter = g->corner_count < f->corner_count;
    if (cut_facet(x, shorter) && cut_facet(x, !shorter))
        sweep(x, batch, pair);
}

void wg_overlay_intersect(wg_overlay *o, wg_worker *worker, wg_batch *batch, size_t item) {
    wg_pair pair = o->pairs.at[o->first_pair + item];
    const wg_overlay_facet *f = &o->facets.at[pair.of[0]], *g = &o->facets.at[pair.of[1]];
    const wg_overlay_corner *of_f = o->corners.at + f->first_corner, *of_g = o->corners.at + g->first_corner;
    double slack[2] = {o->close ? f->uncertainty + wg_plane_uncertainty(g->plane) : 0,
                       o->close ? g->uncertainty + wg_plane_uncertainty(f->plane) : 0};
    if (stays_clear(worker->exact, f, of_f, g->plane, slack[0]) ||
        stays_clear(worker->exact, g, of_g, f->plane, slack[1]))
        return;
    intersection *x = worker->intersection =
        worker->intersection ? worker->intersection : WG_NEW_ZEROED(intersection, 1);
    x->overlay = o;
    x->exact = worker->exact;
    x->facets[0] = f;
    x->facets[1] = g;
    x->corners[0] = of_f;
    x->corners[1] = of_g;
    if (o->self_union && (only_adjoins(x, 0) || only_adjoins(x, 1)))
        return;
    x->slack[0] = slack[0];
    x->slack[1] = slack[1];
    x->closeness = APART;
    intersect_planes(x, batch, pair);
    if (x->closeness != APART) {
        wg_face_pairs *list = x->closeness == MISSING ? &batch->close.missing : &batch->close.touching;
        WG_PUSH(*list, (wg_face_pair){{f->face, g->face}});
    }
}
