/* Fills the hole at a corner with rings of triangles, which shrink towards its middle. */
#include "compound/blend/plan.h"
#include "euler/base/map.h"

typedef struct patch patch;
struct patch {
    wg_blend_plan *plan;
    const wg_ids *loop;
    wg_xyz middle, centroid;
    const wg_footings *feet;
    const wg_xyz *only_centre;
    int convexity;
    /* The point at this share of the way from a place on the loop to the middle. */
    wg_xyz (*inward)(const patch *p, wg_xyz from, wg_xyz normal, double share);
};

static const wg_footing *on_loop(const patch *p, size_t i) {
    return &p->plan->skin.points.at[p->loop->at[i % p->loop->count]].on;
}

static void fill(const patch *p, wg_skin_face model, wg_id vertex, size_t rings) {
    wg_skin *skin = &p->plan->skin;
    size_t count = p->loop->count;
    WG_FREED double *marks = WG_NEW_ZEROED(double, count + 1);
    for (size_t i = 0; i < count; i++)
        marks[i + 1] = marks[i] + wg_xyz_apart(on_loop(p, i)->at, on_loop(p, i + 1)->at);
    wg_ids rows[2] = {0};
    WG_APPEND(rows[0], p->loop->at, count);
    WG_PUSH(rows[0], p->loop->at[0]);
    for (size_t ring = 1; ring <= rings; ring++) {
        wg_ids *outer = &rows[(ring + 1) % 2], *inner = &rows[ring % 2];
        size_t points = ring == rings ? 0 : (count * (rings - ring) / rings + 2) / 3 * 3;
        inner->count = 0;
        for (size_t k = 0, i = 0; k < points; k++) {
            double mark = marks[count] * (double)k / (double)points;
            while (i + 1 < count && marks[i + 1] <= mark)
                i++;
            double share = marks[i + 1] > marks[i] ? (mark - marks[i]) / (marks[i + 1] - marks[i]) : 0;
            wg_xyz normal =
                wg_xyz_unit(wg_xyz_between(on_loop(p, i)->normal, on_loop(p, i + 1)->normal, share));
            wg_xyz at = p->inward(p, wg_xyz_between(on_loop(p, i)->at, on_loop(p, i + 1)->at, share), normal,
                                  (double)ring / (double)rings);
            WG_PUSH(*inner, wg_skin_add_free(skin, at, normal, vertex));
        }
        WG_PUSH(*inner,
                points ? inner->at[0] : wg_skin_add_free(skin, p->middle, on_loop(p, 0)->normal, vertex));
        wg_skin_zip(skin, &skin->fronts, model, inner, outer);
    }
    WG_FREE_EACH(rows[0].at, rows[1].at);
}

static uint64_t side_key(wg_id from, wg_id to) {
    return (uint64_t)from << 32 | to;
}

static wg_xyz normal_through(const wg_skin *skin, wg_id a, wg_id b, wg_id c) {
    return wg_xyz_normal(wg_skin_at(skin, a), wg_skin_at(skin, b), wg_skin_at(skin, c));
}

/* Turns the side from corner k of a triangle into the other diagonal, if it is a valley in the ball. */
static bool flip_side(const patch *p, wg_map *sides, size_t index, int k) {
    wg_skin *skin = &p->plan->skin;
    wg_id *own = skin->fronts.at[index].corners, a = own[k], b = own[(k + 1) % 3], c = own[(k + 2) % 3];
    const wg_map_entry *across = wg_map_find(sides, side_key(b, a));
    if (!across)
        return false;
    size_t beyond = across->number;
    wg_id *other = skin->fronts.at[beyond].corners, d = WG_NONE;
    for (int i = 0; i < 3; i++) /* the map is out of date where a side occurs twice */
        d = other[i] == b && other[(i + 1) % 3] == a ? other[(i + 2) % 3] : d;
    if (d == WG_NONE || d == c || beyond == index)
        return false;
    wg_xyz normal = wg_xyz_unit(normal_through(skin, a, b, c));
    wg_xyz both = wg_xyz_plus(normal_through(skin, a, b, c), normal_through(skin, b, a, d));
    if (p->convexity * wg_xyz_ahead(wg_skin_at(skin, a), wg_skin_at(skin, d), normal) <= p->plan->tolerance ||
        wg_xyz_dot(normal_through(skin, c, a, d), both) <= 0 ||
        wg_xyz_dot(normal_through(skin, d, b, c), both) <= 0)
        return false;
    memcpy(own, (wg_id[]){c, a, d}, 3 * sizeof(wg_id));
    memcpy(other, (wg_id[]){d, b, c}, 3 * sizeof(wg_id));
    for (int i = 0; i < 3; i++) {
        wg_map_enter(sides, side_key(own[i], own[(i + 1) % 3]))->number = index;
        wg_map_enter(sides, side_key(other[i], other[(i + 1) % 3]))->number = beyond;
    }
    return true;
}

/* Lawson's flips. On a sphere the Delaunay triangulation is the convex one. */
static void make_convex(const patch *p, size_t first) {
    const wg_skin_faces *fronts = &p->plan->skin.fronts;
    WG_MAP sides = {0};
    for (size_t i = first; i < fronts->count; i++)
        for (int k = 0; k < 3; k++)
            wg_map_enter(&sides, side_key(fronts->at[i].corners[k], fronts->at[i].corners[(k + 1) % 3]))
                ->number = i;
    bool flipped = true;
    for (int round = 0; flipped && round < 64; round++) {
        flipped = false;
        for (size_t i = 3 * first; i < 3 * fronts->count; i++)
            flipped |= flip_side(p, &sides, i / 3, (int)(i % 3));
    }
}

/* The nearest place that the ball's centre can reach, by Dykstra's alternating projections. */
static wg_xyz nearest_centre(const patch *p, wg_xyz point) {
    if (p->only_centre)
        return *p->only_centre;
    WG_FREED double *pushes = WG_NEW_ZEROED(double, p->feet->count);
    for (int round = 0; round < 200; round++)
        for (size_t i = 0; i < p->feet->count; i++) {
            wg_xyz outward = wg_xyz_times(p->feet->at[i].normal, p->convexity);
            double push =
                wg_most(0, pushes[i] + wg_xyz_ahead(p->feet->at[i].at, point, outward) + p->plan->size);
            point = wg_xyz_step(point, outward, pushes[i] - push);
            pushes[i] = push;
        }
    return point;
}

static wg_xyz onto_ball(const patch *p, wg_xyz point) {
    wg_xyz centre = nearest_centre(p, point);
    return wg_xyz_step(centre, wg_xyz_unit(wg_xyz_minus(point, centre)), p->plan->size);
}

static wg_xyz over_ball(const patch *p, wg_xyz from, wg_xyz normal, double share) {
    (void)normal;
    wg_xyz centre = nearest_centre(p, from), middle = nearest_centre(p, p->middle);
    wg_xyz spoke = wg_turn_between(wg_xyz_minus(from, centre), wg_xyz_minus(p->middle, middle), share);
    return onto_ball(p, wg_xyz_plus(wg_xyz_between(centre, middle, share), spoke));
}

static wg_xyz centroid_of(const patch *p) {
    wg_xyz sum = {0};
    for (size_t i = 1; i < p->loop->count; i++)
        sum = wg_xyz_plus(sum, wg_xyz_minus(on_loop(p, i)->at, on_loop(p, 0)->at));
    return wg_xyz_step(on_loop(p, 0)->at, sum, 1.0 / (double)p->loop->count);
}

static void fill_flat(const patch *p, wg_skin_face model) {
    const wg_id *c = p->loop->at;
    memcpy(model.corners, (wg_id[]){c[0], c[1], c[2], p->loop->count == 4 ? c[3] : WG_NONE},
           sizeof model.corners);
    WG_PUSH(p->plan->skin.fronts, model);
}

void wg_fill_with_ball(wg_blend_plan *plan, wg_skin_face model, const wg_ids *loop, const wg_footings *feet,
                       const wg_xyz *only_centre, wg_id vertex) {
    patch p = {plan, loop, .feet = feet, .only_centre = only_centre, .inward = over_ball};
    p.convexity = plan->chains.at[model.chain].convexity;
    p.middle = onto_ball(&p, centroid_of(&p));
    double widest = 0;
    for (size_t i = 0; i < loop->count; i++)
        widest = wg_most(widest, wg_xyz_apart(on_loop(&p, i)->at, p.middle));
    size_t first = plan->skin.fronts.count;
    if (loop->count == 3)
        fill_flat(&p, model);
    else
        fill(&p, model, vertex,
             (size_t)wg_most(1, ceil(widest / plan->size * (double)plan->blend->sides / (2 * M_PI))));
    make_convex(&p, first);
}

static wg_xyz handle_of(const patch *p, wg_xyz from, wg_xyz normal) {
    return wg_xyz_step(from, wg_xyz_square_to(wg_xyz_minus(p->centroid, from), normal), 0.5);
}

/* A parabola that leaves the loop along its tangent plane. */
static wg_xyz along_parabola(const patch *p, wg_xyz from, wg_xyz normal, double share) {
    wg_xyz handle = handle_of(p, from, normal);
    return wg_xyz_between(wg_xyz_between(from, handle, share), wg_xyz_between(handle, p->middle, share),
                          share);
}

void wg_fill_smoothly(wg_blend_plan *plan, wg_skin_face model, const wg_ids *loop, wg_id vertex) {
    patch p = {plan, loop, .inward = along_parabola};
    p.middle = p.centroid = centroid_of(&p);
    if (loop->count == 3 || (loop->count == 4 && !plan->blend->round)) {
        fill_flat(&p, model);
        return;
    }
    for (size_t i = 0; plan->blend->round && i < loop->count; i++) {
        wg_xyz handle = handle_of(&p, on_loop(&p, i)->at, on_loop(&p, i)->normal);
        p.middle = wg_xyz_step(p.middle, wg_xyz_minus(handle, p.centroid), 1.0 / (double)loop->count);
    }
    wg_id first = (wg_id)plan->skin.points.count;
    fill(&p, model, vertex, plan->blend->round ? loop->count / 6 + 1 : 1);
    if (plan->blend->round)
        WG_APPEND(plan->patches, ((wg_id[]){first, (wg_id)plan->skin.points.count}), 2);
}
