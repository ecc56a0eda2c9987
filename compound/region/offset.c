/*
 * Each edge moves along its normal, and so sweeps a rectangle. Where a corner opens, a join fills the wedge
 * between two of them. Where it closes, the trace goes back through the corner itself:
 *
 *        opens                 closes             The trace is then, as a chain, the region's boundary plus
 *     ----<----.             |   ^                that of every rectangle and wedge (or minus, for a negative
 *     ---<---+  \            v   |                distance). So its winding number is positive just on their
 *            |  |            +->-|--+-->--        union (or on what they leave), however they overlap.
 *            ^  ^             \__|  |
 *
 * The detour encloses a kite. If that lies within both rectangles, it can be cut off: a point in k such kites
 * is in k + 1 rectangles. That fails only if the kites go all round a loop, so each loop keeps one detour.
 *
 * Whole detours cross each other n squared times where a curve is tighter than the distance. So in a long
 * loop they turn back early, along a chord of a circle round the corner that lies within every join. That
 * takes one off the winding number for each saddle of the distance from a point that is within this circle.
 * It stays positive, since the saddles join nearer minima into a forest, unless the whole loop is that near.
 */
#include "compound/region/offset.h"

#include "compound/region/arcs.h"
#include "compound/region/combine.h"
#include "compound/region/creases.h"
#include "euler/base/xy.h"
#include "euler/exact/predicates.h"
#include "euler/exact/uncertainty.h"

/* A corner that turns by less gets one point. It is off the true arc by under 2^-42 of the distance. */
#define SLIGHT_TURN 0x1p-20
/* A mitre is cut off if it would be a million times as long as the distance. */
#define LEAST_MITRE 2e-12

/* An edge, and the corner that it leaves. */
typedef struct {
    wg_xy from, heading;
    double length;
    bool rational; /* so is its unit heading, which is then `exact` */
    wg_vector exact;
} edge;

typedef struct {
    wg_job *job;
    const wg_offset *how;
    wg_exact *exact;
    wg_region *trace;
    wg_surface_keeper arcs;
    double distance, step_cosine;
    int way;                         /* the sign of the distance */
    const wg_region_corner *corners; /* of the loop in hand */
    WG_ARRAY(edge) edges;
    double core;  /* the radius of that circle, in distances; 0 if there is none */
    bool is_long; /* the loop in hand */
    double size;  /* of that loop's coordinates, and the distance */
} tracer;

/* These two use only what IEEE 754 rounds correctly, unlike libm, so every machine gets the same bits. */
static wg_xy heading_at(double radians) {
    double x = radians / 4, cosine = 1, sine = 1;
    for (int k = 18; k > 0; k -= 2) {
        cosine = 1 - cosine * x * x / (k * (k - 1));
        sine = 1 - sine * x * x / (k * (k + 1));
    }
    wg_xy quarter = {cosine, sine * x}, half = wg_xy_turned(quarter, quarter);
    return wg_xy_unit(wg_xy_turned(half, half));
}

/* Of a unit vector with y >= 0. */
static double angle_of(wg_xy unit) {
    for (int halvings = 0; halvings < 4; halvings++)
        unit = wg_xy_unit(unit.x < 0 ? (wg_xy){unit.y, 1 - unit.x} : (wg_xy){1 + unit.x, unit.y});
    double tangent = unit.y / unit.x, sum = 0;
    for (int k = 23; k > 0; k -= 2)
        sum = 1.0 / k - sum * tangent * tangent;
    return 16 * tangent * sum;
}

/* A unit vector is rational if the tangent of its half angle is. This finds short continued fractions. */
static bool seems_rational(wg_xy unit) {
    double rest = fabs(unit.y) / (1 + fabs(unit.x));
    for (double denominator = 1, before = 0; denominator < 1000;) {
        if (rest < 1e-7 || rest > 1 - 1e-7)
            return true;
        double whole = floor(1 / rest), next = whole * denominator + before;
        rest = 1 / rest - whole;
        before = denominator;
        denominator = next;
    }
    return false;
}

static void find_exact_heading(tracer *t, edge *e, wg_id from, wg_id to) {
    WG_VECTOR start = {0};
    WG_NUMBER length = {0};
    wg_point_literal(t->exact, &t->corners[from].point, &start);
    wg_point_literal(t->exact, &t->corners[to].point, &e->exact);
    wg_vector_subtract(&e->exact, &e->exact, &start);
    if (wg_number_sign(e->exact.x) && wg_number_sign(e->exact.y)) {
        wg_vector_dot(&length, &e->exact, &e->exact);
        wg_number_sqrt(&length, length);
    } else {
        wg_number_add(&length, e->exact.x, e->exact.y);
        wg_number_multiply(&length, length, wg_integer(wg_number_sign(length)));
    }
    e->rational = !wg_number_is_rounded(length);
    for (int k = 0; k < 2; k++)
        wg_number_divide(&e->exact.at[k], e->exact.at[k], length);
    e->heading = (wg_xy){wg_number_to_double(e->exact.x), wg_number_to_double(e->exact.y)};
}

/* Gives the narrower side of the loop's box. */
static double read_corners(tracer *t, wg_id count) {
    wg_xy lo = {INFINITY, INFINITY}, hi = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < t->edges.count; i++)
        wg_vector_clear(&t->edges.at[i].exact);
    t->edges.count = 0;
    for (wg_id i = 0; i < count; i++) {
        double at[3];
        wg_point_round(t->exact, &t->corners[i].point, at);
        WG_PUSH(t->edges, (edge){.from = {at[0], at[1]}});
        lo = (wg_xy){wg_least(lo.x, at[0]), wg_least(lo.y, at[1])};
        hi = (wg_xy){wg_most(hi.x, at[0]), wg_most(hi.y, at[1])};
    }
    t->size = wg_most(wg_most(-lo.x, hi.x), wg_most(-lo.y, hi.y)) + fabs(t->distance);
    t->is_long = wg_most(hi.x - lo.x, hi.y - lo.y) > 3 * fabs(t->distance);
    return wg_least(hi.x - lo.x, hi.y - lo.y);
}

/* The doubles of a very short edge's ends do not tell its heading. */
static void read_edges(tracer *t) {
    for (wg_id i = 0; i < t->edges.count; i++) {
        wg_id next = i + 1 == t->edges.count ? 0 : i + 1;
        edge *e = &t->edges.at[i];
        wg_xy span = wg_xy_minus(t->edges.at[next].from, e->from);
        e->length = wg_xy_length(span);
        e->heading = wg_xy_unit(span);
        if (e->length < 0x1p-20 * t->size || seems_rational(e->heading))
            find_exact_heading(t, e, i, next);
    }
}

/*
 * The point at `reach` distances from the corner. It goes further by more than it is rounded, so that a part
 * exactly twice the distance wide vanishes, and a gap that wide closes.
 */
static void add_rounded(tracer *t, wg_id corner, wg_xy reach) {
    double distance = t->distance + t->way * 3 * WG_DOUBLE_UNCERTAINTY * t->size;
    double stretch = wg_most(1, wg_most(fabs(reach.x), fabs(reach.y)));
    wg_xy at = wg_xy_plus(t->edges.at[corner].from, wg_xy_times(reach, distance));
    wg_point point = wg_point_from_doubles((double[]){at.x, at.y, 0});
    wg_xyz inherited = wg_point_uncertainty(&t->corners[corner].point);
    double own = stretch * (8 * WG_DOUBLE_UNCERTAINTY * t->size + wg_number_uncertainty(t->how->distance));
    wg_point_set_uncertainty(&point, wg_xyz_of(inherited.x + own, inherited.y + own, 0));
    wg_region_add_point(t->trace, &point, 0);
}

static wg_xy normal_of(const edge *e) {
    return (wg_xy){e->heading.y, -e->heading.x};
}

static void add_exact(tracer *t, wg_id corner, const edge *e, wg_number along) {
    WG_VECTOR position = {0};
    WG_VECTOR reach = {0};
    wg_vector_scale(&reach, &e->exact, along);
    wg_number_add(&reach.x, reach.x, e->exact.y);
    wg_number_subtract(&reach.y, reach.y, e->exact.x);
    wg_vector_scale(&reach, &reach, t->how->distance);
    wg_point_value(t->exact, &t->corners[corner].point, &position);
    wg_vector_add(&position, &position, &reach);
    wg_region_add(t->trace, &position);
}

/* The point of the moved edge that is `along` distances past its corner. */
static void add_on_edge(tracer *t, wg_id corner, const edge *e, double along) {
    if (!e->rational) {
        add_rounded(t, corner, wg_xy_plus(normal_of(e), wg_xy_times(e->heading, along)));
        return;
    }
    WG_NUMBER rounded = {0};
    wg_number_set_double(&rounded, along);
    wg_number_set_uncertainty(&rounded, 8 * WG_DOUBLE_UNCERTAINTY * fabs(along));
    add_exact(t, corner, e, rounded);
}

/* Where the two moved edges meet. `along` is the tangent of half the turn. */
static void add_mitre(tracer *t, wg_id corner, const edge *in, const edge *out, double along) {
    if (!in->rational || !out->rational) {
        add_on_edge(t, corner, out->rational ? out : in, out->rational ? -along : along);
        return;
    }
    WG_VECTOR sine = {0};
    WG_NUMBER tangent = {0};
    wg_vector_cross(&sine, &in->exact, &out->exact);
    wg_vector_dot(&tangent, &in->exact, &out->exact);
    wg_number_add(&tangent, tangent, wg_integer(1));
    wg_number_divide(&tangent, sine.z, tangent);
    add_exact(t, corner, in, tangent);
}

/* Tags the edge that leaves the latest point. */
static void tag(tracer *t, uint32_t curve, const wg_surface *arc) {
    t->trace->corners.at[t->trace->corners.count - 1].arc = arc;
    t->trace->corners.at[t->trace->corners.count - 1].curve = curve;
    t->trace->last_curve = curve > t->trace->last_curve ? curve : t->trace->last_curve;
}

/* The moved arc of the edge that leaves the corner, or NULL. */
static const wg_surface *moved_arc(tracer *t, wg_id corner) {
    const wg_surface *arc = t->corners[corner].arc;
    if (!arc)
        return NULL;
    const edge *e = &t->edges.at[corner];
    wg_xy outward = wg_xy_minus(e->from, (wg_xy){arc->origin.x, arc->origin.y});
    wg_surface moved;
    return wg_surface_offset(arc, wg_xy_dot(outward, normal_of(e)) > 0 ? t->distance : -t->distance, &moved)
               ? wg_keep_surface(&t->arcs, &moved)
               : NULL;
}

/* Of a join between two chords of one arc, or NULL. */
static const wg_surface *arc_through(tracer *t, wg_id corner) {
    const wg_surface *before = t->corners[corner ? corner - 1 : t->edges.count - 1].arc;
    return before && wg_same_surface(before, t->corners[corner].arc) ? moved_arc(t, corner) : NULL;
}

static const wg_surface *arc_round(tracer *t, wg_id corner) {
    const wg_surface *arc = arc_through(t, corner);
    wg_xy centre = t->edges.at[corner].from;
    /* The last step of a stride may be half as long again. */
    size_t sides = t->how->stride ? (size_t)(2 * M_PI / t->how->stride / 1.5) + 1 : t->how->sides;
    wg_surface own = wg_cylinder_surface(wg_xyz_of(centre.x, centre.y, 0), wg_xyz_of(0, 0, 1),
                                         fabs(t->distance), sides < 3 ? 3 : sides);
    return arc ? arc : wg_keep_surface(&t->arcs, &own);
}

/* `turn` is (cos, sin) of the angle that opens. A single step at a corner of its own is too little of an arc.
 */
static bool add_arc(tracer *t, wg_id corner, const edge *in, wg_xy turn) {
    const wg_surface *arc = turn.x >= t->step_cosine ? arc_through(t, corner) : arc_round(t, corner);
    add_on_edge(t, corner, in, 0);
    tag(t, 1, arc);
    if (turn.x >= t->step_cosine)
        return true;
    double angle = angle_of(turn), stride = t->how->stride;
    double steps = stride ? round(angle / stride + (t->how->ties_down ? -1e-9 : 1e-9))
                          : ceil(angle / (2 * M_PI) * (double)t->how->sides - 1e-9);
    if (!wg_allow_elements(t->job, 2 * (steps + (double)t->trace->corners.count)))
        return false;
    for (int64_t k = 1; k < (int64_t)steps; k++) {
        wg_xy heading = heading_at(t->way * (double)k * (stride ? stride : angle / steps));
        add_rounded(t, corner, wg_xy_turned(normal_of(in), heading));
        tag(t, 1, arc);
    }
    return true;
}

static double half_tangent(wg_xy turn) {
    return turn.x < 0 ? (1 - turn.x) / turn.y : turn.y / (1 + turn.x);
}

static bool add_opening(tracer *t, wg_id corner, const edge *in, const edge *out, wg_xy turn,
                        uint32_t curve) {
    wg_offset_join join = t->how->join;
    if ((turn.x > 0 && turn.y < SLIGHT_TURN) || (join == WG_JOIN_SHARP && 1 + turn.x >= LEAST_MITRE)) {
        add_mitre(t, corner, in, out, t->way * half_tangent(turn));
        return true;
    }
    double along = 0;
    if (join == WG_JOIN_ROUND) {
        if (!add_arc(t, corner, in, turn))
            return false;
    } else {
        if (join == WG_JOIN_SHARP || t->how->tangent)
            along = t->way * half_tangent(heading_at(angle_of(turn) / 2));
        add_on_edge(t, corner, in, along);
        tag(t, curve, arc_through(t, corner));
    }
    add_on_edge(t, corner, out, -along);
    return true;
}

/* Returns whether it took the detour. */
static bool add_closing(tracer *t, wg_id corner, const edge *in, const edge *out, wg_xy turn, bool must) {
    double kite = fabs(t->distance) * (turn.x < 0 ? half_tangent(turn) : turn.y);
    double shorter = wg_least(in->length, out->length);
    bool turns_early = t->is_long && t->core > 0; /* then no kite may reach half as far as the loop is long */
    if ((turn.x > 0 && kite < WG_DOUBLE_UNCERTAINTY * t->size) ||
        ((turns_early ? turn.x >= 0 : !must) && kite < 0.99 * shorter)) {
        add_mitre(t, corner, in, out, -t->way * half_tangent(turn));
        return false;
    }
    add_on_edge(t, corner, in, 0);
    if (turns_early && shorter > 0x1p-30 * t->size) {
        add_rounded(t, corner, wg_xy_times(normal_of(in), t->core));
        add_rounded(t, corner, wg_xy_times(normal_of(out), t->core));
    } else {
        wg_region_add_point(t->trace, &t->corners[corner].point, 0);
    }
    add_on_edge(t, corner, out, 0);
    return true;
}

static int side_of_turn(const tracer *t, wg_id before, wg_id corner) {
    wg_id after = corner + 1 == t->edges.count ? 0 : corner + 1;
    return wg_orient2d(t->exact, &t->corners[before].point, &t->corners[corner].point,
                       &t->corners[after].point, 2);
}

/* A round join is smooth with both of its edges. Until the result is parted, all such edges have the tag 1.
 */
static uint32_t curve_of(const tracer *t, wg_id corner, bool opens) {
    wg_id next = corner + 1 == t->edges.count ? 0 : corner + 1;
    uint32_t own = t->corners[corner].curve;
    return t->how->join == WG_JOIN_ROUND ? own || opens || side_of_turn(t, corner, next) == t->way : own;
}

static bool trace_loop(tracer *t, const wg_region *region, const wg_region_loop *loop) {
    wg_id count = loop->end - loop->first;
    t->corners = region->corners.at + loop->first;
    double width = read_corners(t, count);
    if (!(t->size < 1e140 && t->size > 1e-140))
        return wg_fail(t->job, "the shape or the distance is too %s to offset",
                       t->size < 1 ? "small" : "large");
    if (loop->hole == (t->way > 0) && width + 0x1p-48 * t->size < 2 * fabs(t->distance))
        return true; /* it vanishes */
    read_edges(t);
    bool all_cut_off = true;
    for (wg_id i = 0, before = count - 1; i < count; before = i++) {
        const edge *in = &t->edges.at[before], *out = &t->edges.at[i];
        wg_xy turn = {wg_xy_dot(in->heading, out->heading), fabs(wg_xy_cross(in->heading, out->heading))};
        uint32_t within = t->corners[i].curve == t->corners[before].curve ? t->corners[i].curve : 0;
        bool opens = side_of_turn(t, before, i) == t->way;
        if (opens && !add_opening(t, i, in, out, turn, within))
            return false;
        if (opens || add_closing(t, i, in, out, turn, all_cut_off && i + 1 == count))
            all_cut_off = false;
        tag(t, curve_of(t, i, opens), moved_arc(t, i));
    }
    if (wg_region_close(t->trace, false) >= 3)
        t->trace->loops.at[t->trace->loops.count - 1].colour = loop->colour;
    return !wg_stop_wanted(t->job) || wg_proceed(t->job, NULL, 0);
}

/*
 * A chord sags, so the end of a short edge's rectangle may stand out past it: a notch, with the only sharp
 * corner that opens. Returns the corner at the foot of the notch whose tip is `i`, or WG_NONE.
 */
static wg_id foot_of_notch(const tracer *t, const wg_region *region, const wg_region_loop *loop, wg_id i) {
    wg_id before = wg_region_previous(loop, i), after = wg_region_next(loop, i);
    wg_xy in = wg_region_span(region, loop, before), out = wg_region_span(region, loop, i);
    double lengths[] = {wg_xy_length(in), wg_xy_length(out)};
    if (t->way * wg_xy_cross(in, out) <= 0 || wg_xy_dot(in, out) > 0.5 * lengths[0] * lengths[1])
        return WG_NONE;
    bool behind = lengths[0] < lengths[1];
    double beyond =
        wg_xy_length(wg_region_span(region, loop, behind ? wg_region_previous(loop, before) : after));
    double step = 2 * M_PI / (double)t->how->sides, chord = fabs(t->distance) * step;
    return lengths[!behind] < chord * step / 4 && beyond < chord ? (behind ? before : after) : WG_NONE;
}

/* Takes each chord straight to the tip, which lies on the true offset. False if there is no notch. */
static bool bridge_notches(const tracer *t, const wg_region *region, wg_region *bridged) {
    WG_FREED wg_id *tip_of = wg_no_ids(region->corners.count);
    bool found = false;
    WG_EACH_REGION_LOOP (loop, region->loops)
        WG_EACH_CORNER_OF (i, loop) {
            wg_id foot = foot_of_notch(t, region, loop, i);
            if (foot != WG_NONE)
                tip_of[foot] = i;
            found |= foot != WG_NONE;
        }
    if (!found)
        return false;
    wg_region_hold(bridged, region);
    bridged->last_curve = region->last_curve;
    WG_EACH_REGION_LOOP (loop, region->loops) {
        WG_EACH_CORNER_OF (i, loop) {
            wg_id next = wg_region_next(loop, i);
            wg_region_corner corner = region->corners.at[tip_of[next] == i ? next : i];
            corner.point = region->corners.at[i].point;
            if (tip_of[i] == WG_NONE)
                WG_PUSH(bridged->corners, corner);
        }
        if (wg_region_close(bridged, loop->hole) >= 3)
            bridged->loops.at[bridged->loops.count - 1].colour = loop->colour;
    }
    return true;
}

static bool offset_one_colour(wg_job *job, const wg_region *region, const wg_offset *how, wg_region *result) {
    WG_EXACT *exact = wg_exact_new();
    WG_REGION trace = {0};
    wg_region_hold(&trace, region);
    tracer t = {.job = job,
                .how = how,
                .exact = exact,
                .trace = &trace,
                .arcs.pool = wg_region_pool(&trace),
                .distance = wg_number_to_double(how->distance),
                .way = wg_number_sign(how->distance)};
    if (how->join == WG_JOIN_ROUND) {
        double step = how->stride ? how->stride : 2 * M_PI / (double)how->sides;
        t.step_cosine = heading_at(step).x;
        t.core = 0.98 * heading_at(0.75 * step).x;
    } else if (how->join == WG_JOIN_SHARP || how->tangent) {
        t.core = 0.98;
    }
    bool traced = true;
    WG_EACH_REGION_LOOP (loop, region->loops)
        traced = traced && trace_loop(&t, region, loop);
    read_corners(&t, 0);
    free(t.edges.at);
    wg_surface_keeper_clear(&t.arcs);
    if (!traced || !wg_region_fill(job, &trace, result))
        return false;
    WG_REGION bridged = {0};
    if (how->join == WG_JOIN_ROUND && !how->stride && how->sides >= 8 &&
        bridge_notches(&t, result, &bridged)) {
        wg_region_clear(result);
        if (!wg_region_fill(job, &bridged, result))
            return false;
    }
    wg_region_part_curves(result, t.way);
    return true;
}

bool wg_region_has_several_colours(const wg_region *region) {
    WG_EACH_REGION_LOOP (loop, region->loops)
        if (loop->colour != region->loops.at[0].colour)
            return true;
    return false;
}

bool wg_region_in_one_colour(wg_job *job, const wg_region *region, wg_region *result) {
    if (!wg_region_has_several_colours(region))
        return wg_region_fill(job, region, result);
    WG_REGION loops = {0};
    wg_region_append(&loops, region);
    for (size_t i = 0; i < loops.loops.count; i++)
        loops.loops.at[i].colour = region->loops.at[0].colour;
    return wg_region_fill(job, &loops, result);
}

/* What was there keeps its colours, and what is added takes the first. */
bool wg_region_offset(wg_job *job, const wg_region *region, const wg_offset *how, wg_region *result) {
    int way = wg_number_sign(how->distance);
    if (!way)
        return wg_region_fill(job, region, result);
    if (!wg_region_has_several_colours(region))
        return offset_one_colour(job, region, how, result);
    WG_REGION plain = {0};
    WG_REGION moved = {0};
    return wg_region_in_one_colour(job, region, &plain) && offset_one_colour(job, &plain, how, &moved) &&
           wg_region_combine(job, way > 0 ? WG_UNION : WG_INTERSECT, (const wg_region *[]){region, &moved}, 2,
                             result);
}
