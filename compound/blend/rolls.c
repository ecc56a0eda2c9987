/* The ball rolls from one arm to the next over the floor between them, and round the fillet of the third. */
#include "compound/blend/corner.h"

/* The ball against point j of the odd fillet, this far along that; and how far it is off the floor. */
static double height_at(const wg_blend_corner *c, size_t odd, size_t j, double distance, wg_rest *rest) {
    double depth = wg_spoke_convexity(c, odd + 1) * c->plan->size;
    wg_footing *floor = &rest->feet[0], *wall = &rest->feet[1];
    *wall = wg_point_along(c->plan, wg_spoke(c, odd), j, distance);
    rest->centre = wg_xyz_step(wall->at, wall->normal, -depth);
    for (int i = 0; i < (c->ground->alone[floor->face] ? 1 : 4); i++) {
        wg_xyz touch = wg_xyz_step(rest->centre, floor->normal, depth);
        *floor = wg_footing_beside(c, wg_spoke(c, odd + 1), floor,
                                   i == 1 ? wg_xyz_between(floor->at, touch, 0.5) : touch);
    }
    return wg_xyz_ahead(rest->centre, floor->at, floor->normal) - depth;
}

/* The secant method, with bisection once the place is bracketed. It starts from what it is given. */
static bool rest_against(const wg_blend_corner *c, size_t odd, size_t j, double *distance, wg_rest *rest) {
    const wg_blend_plan *plan = c->plan;
    double size = plan->size, height = height_at(c, odd, j, *distance, rest), bounds[2] = {NAN, NAN};
    double rate = wg_xyz_dot(wg_half_direction(c->ground, wg_spoke(c, odd)),
                             c->ground->normals[wg_face_of(c->ground->store, wg_spoke(c, odd + 1))]);
    bool plain = wg_chain_of_arm(plan, wg_spoke(c, odd))->straight && c->ground->alone[rest->feet[0].face];
    double sense = copysign(1, rate);
    if (fabs(rate) < 0.001)
        return false;
    for (int round = 0; round < 48 && fabs(height) > (plain ? plan->tolerance : 1e-6 * size); round++) {
        double stride = plain ? INFINITY : size * (1 + round);
        double next = *distance + wg_most(-stride, wg_least(stride, height / rate)), before = height;
        bounds[height > 0] = *distance;
        if ((next - bounds[0]) * (next - bounds[1]) >= 0)
            next = (bounds[0] + bounds[1]) / 2;
        if (next == *distance)
            break;
        height = height_at(c, odd, j, next, rest);
        rate = sense * wg_most(0.002, sense * (before - height) / (next - *distance));
        *distance = next;
    }
    return fabs(height) < 0.05 * size &&
           (plain || fabs(*distance) < wg_chain_of_arm(plan, wg_spoke(c, odd))->length + size);
}

/*
 * In a narrow notch the ball turns so tightly that the middle of its arc would run backwards. So the arcs are
 * pressed towards their chords, and most where the ball turns.
 */
static void flatten(const wg_blend_corner *c, const wg_rest *rests, size_t count, size_t j,
                    const wg_section *section) {
    bool wide = wg_xyz_dot(rests[count / 2].feet[0].normal, rests[count / 2].feet[1].normal) < 0.3;
    if (wg_joint_of(c) == WG_PLAIN_JOINT || j == 0 || j + 1 == count || !wide)
        return;
    wg_xyz ways[3] = {wg_xyz_minus(rests[1].centre, rests[0].centre),
                      wg_xyz_minus(rests[j + 1].centre, rests[j - 1].centre),
                      wg_xyz_minus(rests[count - 1].centre, rests[count - 2].centre)};
    double before = wg_angle_between(ways[0], ways[1]), after = wg_angle_between(ways[1], ways[2]);
    double share = (wg_joint_of(c) == WG_FINE_ROLL   ? 0.45
                    : wg_joint_of(c) == WG_FLAT_ROLL ? 0.75
                                                     : 0.85) *
                   wg_series_sine(M_PI * before / (before + after + 1e-9));
    wg_xyz start = rests[j].feet[0].at, chord = wg_xyz_unit(wg_xyz_minus(rests[j].feet[1].at, start));
    for (size_t i = 1; i + 1 < section->points.count; i++) {
        wg_xyz *at = &c->plan->skin.points.at[section->points.at[i]].on.at;
        *at = wg_xyz_step(*at, wg_xyz_square_to(wg_xyz_minus(*at, start), chord), -share);
    }
}

bool wg_add_roll(wg_blend_corner *c, size_t odd) {
    wg_blend_plan *plan = c->plan;
    wg_skin *skin = &plan->skin;
    size_t count = wg_chain_of_arm(plan, wg_spoke(c, odd))->steps + 1;
    size_t steps = wg_chain_of_arm(plan, wg_spoke(c, odd + 1))->steps;
    WG_FREED wg_rest *rests = WG_NEW(wg_rest, count);
    wg_rest rest = {{wg_footing_at(c->ground, wg_spoke(c, odd + 1))}, .along = c->rests[odd].along};
    /* Along a slender ledge there may be several places. It starts from the furthest, on the ledge's side. */
    double distances[2] = {0};
    bool backwards = wg_is_slender(c, odd + 2);
    if ((backwards || wg_is_slender(c, odd)) && !wg_part_contacts(c, backwards ? odd + 2 : odd, distances))
        distances[0] = distances[1] = 0;
    for (size_t k = 0; k < count; k++) {
        size_t j = backwards ? count - 1 - k : k;
        if (!rest_against(c, odd, j, &distances[backwards], &rest))
            return false;
        rest.along = wg_xyz_times(wg_xyz_unit(wg_xyz_cross(rest.feet[0].normal, rest.feet[1].normal)),
                                  wg_spoke_convexity(c, odd + 1));
        rests[j] = rest;
    }
    wg_section *across = wg_spoke_section(c, odd), *before = wg_spoke_section(c, odd + 2), made[2] = {0};
    wg_skin_face model = c->model;
    wg_ids row = {0};
    model.chain = plan->arms[wg_spoke(c, odd + 1)] / 2;
    model.face = wg_face_of(c->ground->store, wg_spoke(c, odd + 1));
    model.surface = wg_surface_round_blend(plan, &c->rests[odd], &rests[0].feet[0], rests[0].centre);
    model.surface = wg_joint_of(c) == WG_PLAIN_JOINT ? model.surface : WG_NONE;
    model.crooked = model.surface == WG_NONE;
    across->root = before->root = wg_skin_add_vertex(skin, c->vertex);
    for (size_t j = 0; j < count; j++) {
        wg_section *now = &made[j % 2], *last = &made[(j + 1) % 2];
        wg_footing wall = rests[j].feet[1];
        WG_PUSH(across->points, wg_add_point(plan, wall, c->vertex));
        wg_add_section(plan, &rests[j], steps, c->vertex, WG_NONE, across->points.at[j], now);
        flatten(c, rests, count, j, now);
        if (j == 0) {
            wg_spoke_section(c, odd + 1)->root = now->root;
            WG_APPEND(wg_spoke_section(c, odd + 1)->points, now->points.at, steps + 1);
            continue;
        }
        row.count = 0;
        wg_skin_drape_in_corner(skin, now->points.at[0], last->points.at[0], model.face, &row);
        wg_skin_zip(skin, &skin->backs, model, &(wg_ids){&now->root, 1, 1}, &row);
        wg_skin_face front = model;
        front.in_patch = true;
        wg_add_strip(plan, front, now, last, &row,
                     &(wg_ids){(wg_id[]){now->points.at[steps], last->points.at[steps]}, 2, 2});
    }
    for (size_t j = 0; j <= steps; j++)
        WG_PUSH(before->points, made[(count - 1) % 2].points.at[steps - j]);
    WG_FREE_EACH(made[0].points.at, made[1].points.at, row.at);
    return true;
}
