/* Where the ball rests, and the sections that it gives. */
#include "compound/blend/plan.h"

enum { MOST_ROUNDS = 40 };
/* A ball that stays further than this share of its radius from touching has found no place. */
static const double WORST_MISS = 0.25;

bool wg_meet_planes(const wg_xyz points[3], const wg_xyz normals[3], wg_xyz *result) {
    double volume = wg_xyz_dot(normals[0], wg_xyz_cross(normals[1], normals[2]));
    if (fabs(volume) < 1e-7)
        return false;
    wg_xyz offset = {0};
    for (int k = 1; k < 3; k++)
        offset = wg_xyz_step(offset, wg_xyz_cross(normals[(k + 1) % 3], normals[(k + 2) % 3]),
                             wg_xyz_ahead(points[0], points[k], normals[k]) / volume);
    *result = wg_xyz_plus(points[0], offset);
    return true;
}

/* Where an edge fades, its two sides are one sheet. A foot that would step onto the other's stays in its
 * plane. */
static wg_footing step_foot(const wg_ground *g, const wg_footing *foot, wg_xyz point,
                            const wg_footing *other) {
    wg_footing moved = wg_find_footing(g, foot, point);
    uint32_t name = wg_surface_name(g, moved.face);
    if (name != wg_surface_name(g, other->face) || name == wg_surface_name(g, foot->face))
        return moved;
    wg_xyz normal = g->normals[foot->face];
    return (wg_footing){wg_xyz_step(point, normal, wg_xyz_ahead(point, foot->at, normal)),
                        normal,
                        foot->face,
                        WG_NONE,
                        WG_NONE,
                        true};
}

/*
 * A fixed-point iteration: put the ball against the planes of the feet's facets, and move each foot to where
 * it touches. Outside a curve that is tighter than the ball this overshoots, so a foot that turns back takes
 * shorter steps.
 */
bool wg_roll(const wg_blend_plan *plan, int convexity, wg_footing *feet, int count, wg_xyz point,
             wg_xyz normal, wg_xyz *centre) {
    double depth = convexity * plan->size, least = INFINITY, strides[3] = {1, 1, 1};
    wg_footing now[3];
    wg_xyz last[3] = {0}, points[3] = {point, point, point}, normals[3] = {normal, normal, normal}, at;
    memcpy(now, feet, (size_t)count * sizeof *feet);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        for (int k = 0; k < count; k++) {
            points[k] = wg_xyz_step(now[k].at, now[k].normal, -depth);
            normals[k] = plan->ground->normals[now[k].face];
        }
        if (!wg_meet_planes(points, normals, &at)) {
            for (int k = 0; k < count; k++)
                normals[k] = now[k].normal;
            if (!wg_meet_planes(points, normals, &at))
                break;
        }
        double miss = 0;
        for (int k = 0; k < count; k++)
            miss = wg_most(miss, wg_xyz_apart(at, points[k]));
        if (round && miss < least) {
            least = miss;
            *centre = at;
            memcpy(feet, now, (size_t)count * sizeof *feet);
            if (miss < plan->tolerance)
                break;
        }
        for (int k = 0; k < count; k++) {
            wg_xyz move = wg_xyz_minus(at, points[k]);
            if (wg_xyz_dot(move, last[k]) < -0.5 * wg_xyz_dot(last[k], last[k]))
                strides[k] /= 2;
            last[k] = move;
            now[k] = step_foot(plan->ground, &now[k], wg_xyz_step(now[k].at, move, strides[k]),
                               &now[(k + 1) % count]);
        }
    }
    return least < WORST_MISS * plan->size;
}

static wg_footing chamfer_foot(const wg_blend_plan *plan, wg_footing foot, wg_xyz edge, wg_xyz along,
                               wg_xyz inward) {
    for (int round = 0; round < 8; round++) {
        wg_xyz wanted = wg_xyz_step(edge, inward, plan->size);
        foot = wg_find_footing(plan->ground, &foot, wanted);
        if (wg_xyz_apart(foot.at, wanted) < plan->tolerance)
            break;
        inward = wg_xyz_unit(wg_xyz_square_to(wg_xyz_minus(foot.at, edge), along));
    }
    return foot;
}

/* In a wall that is too thin for it, the ball slides far off, to wherever it can rest. */
static bool has_strayed(const wg_blend_plan *plan, wg_id half, const wg_rest *rest) {
    const wg_ground *g = plan->ground;
    wg_xyz sum =
        wg_xyz_plus(g->normals[wg_face_of(g->store, half)], g->normals[wg_face_of(g->store, wg_twin(half))]);
    wg_xyz way = wg_xyz_minus(wg_half_origin(g, half), rest->centre);
    wg_xyz now = wg_xyz_plus(rest->feet[0].normal, rest->feet[1].normal);
    bool off = rest->feet[0].off || rest->feet[1].off;
    /* This is 1 between two planes. */
    double depth = wg_xyz_length(way) * wg_xyz_length(sum) / (2 * plan->size);
    return depth > 4 || (off && g->convexity[wg_edge_of(half)] * wg_xyz_dot(way, now) < 0);
}

bool wg_rest_across(const wg_blend_plan *plan, wg_id half, wg_rest *rest) {
    const wg_ground *g = plan->ground;
    int convexity = g->convexity[wg_edge_of(half)];
    wg_footing *feet = rest->feet;
    rest->axes[0] = rest->axes[1] = (wg_xyz){0};
    feet[0] = wg_footing_at(g, half);
    feet[1] = wg_footing_at(g, wg_next(g->store, wg_twin(half)));
    wg_xyz direction = wg_half_direction(g, half);
    rest->along = wg_xyz_times(wg_xyz_unit(wg_xyz_cross(feet[0].normal, feet[1].normal)), convexity);
    if (wg_xyz_dot(rest->along, direction) < 0.7) { /* the sheets are nearly tangent: trust the facets */
        rest->along = direction;
        for (int k = 0; k < 2; k++)
            feet[k].normal = g->normals[feet[k].face];
    }
    wg_xyz edge = rest->centre = feet[0].at;
    if (plan->blend->round)
        return wg_roll(plan, convexity, feet, 2, edge, rest->along, &rest->centre) &&
               !has_strayed(plan, half, rest);
    feet[0] = chamfer_foot(plan, feet[0], edge, rest->along, wg_xyz_cross(feet[0].normal, rest->along));
    feet[1] = chamfer_foot(plan, feet[1], edge, rest->along, wg_xyz_cross(rest->along, feet[1].normal));
    return true;
}

wg_footing wg_arc_point(const wg_rest *rest, size_t i, size_t steps) {
    if (i == 0 || i == steps)
        return rest->feet[i != 0];
    double share = (double)i / (double)steps;
    wg_xyz from = wg_xyz_minus(rest->feet[0].at, rest->centre),
           to = wg_xyz_minus(rest->feet[1].at, rest->centre);
    bool outward = wg_xyz_dot(from, rest->feet[0].normal) > 0;
    if (wg_xyz_dot(from, to) <
        -0.97 * wg_xyz_dot(from, from)) { /* the feet do not tell which way round it goes */
        wg_xyz crest = wg_xyz_times(wg_xyz_unit(wg_xyz_cross(wg_xyz_minus(to, from), rest->along)),
                                    outward ? wg_xyz_length(from) : -wg_xyz_length(from));
        if (wg_xyz_dot(wg_xyz_unit(wg_xyz_plus(from, to)), wg_xyz_unit(crest)) < 0.9) {
            *(share < 0.5 ? &to : &from) = crest;
            share = share < 0.5 ? 2 * share : 2 * share - 1;
        }
    }
    wg_xyz spoke = wg_turn_between(from, to, share);
    /* Between two cylinders the section is their mitre, which is an ellipse. */
    double sine = 0, axes = 0;
    for (int k = 0; k < 2; k++) {
        axes += wg_xyz_length(rest->axes[k]);
        sine += wg_xyz_length(wg_xyz_cross(wg_xyz_unit(spoke), rest->axes[k]));
    }
    if (sine < 0.99 * axes)
        spoke = wg_xyz_times(spoke, wg_least(1.3, 0.99 * axes / sine));
    return (wg_footing){wg_xyz_plus(rest->centre, spoke),
                        wg_xyz_times(wg_xyz_unit(spoke), outward ? 1 : -1),
                        WG_NONE,
                        WG_NONE,
                        WG_NONE,
                        false};
}

wg_id wg_add_point(wg_blend_plan *plan, wg_footing foot, wg_id anchor) {
    if (foot.face != WG_NONE)
        wg_snap_footing(plan->ground, &foot, plan->size);
    return wg_skin_add(&plan->skin, foot, anchor);
}

void wg_add_section(wg_blend_plan *plan, const wg_rest *rest, size_t steps, wg_id anchor, wg_id left,
                    wg_id right, wg_section *section) {
    section->points.count = 0;
    section->root = wg_skin_add_vertex(&plan->skin, anchor);
    WG_PUSH(section->points, left == WG_NONE ? wg_add_point(plan, rest->feet[0], anchor) : left);
    for (size_t i = 1; i < steps; i++)
        WG_PUSH(section->points, wg_skin_add(&plan->skin, wg_arc_point(rest, i, steps), anchor));
    WG_PUSH(section->points, right == WG_NONE ? wg_add_point(plan, rest->feet[1], anchor) : right);
}
