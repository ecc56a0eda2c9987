/* How an arm ends where no patch is needed: against a face, out in the air, in a mitre, or by fading away. */
#include "compound/blend/plan.h"

/* A face whose normal has a smaller cosine with the edge is too nearly along it to end the blend. */
static const double GRAZING = 0.03;

double wg_setback(const wg_rest *rest, int side, wg_xyz vertex) {
    return wg_xyz_length(wg_xyz_square_to(wg_xyz_minus(rest->feet[side].at, vertex), rest->along));
}

bool wg_contacts_meet(wg_xyz normal, const wg_xyz directions[2], const double setbacks[2],
                      double distances[2]) {
    double sine = wg_xyz_dot(normal, wg_xyz_cross(directions[0], directions[1]));
    double cosine = wg_xyz_dot(directions[0], directions[1]);
    if (fabs(sine) < (cosine > 0 ? 1e-3 : 0.15))
        return false;
    for (int k = 0; k < 2; k++)
        distances[k] = (setbacks[!k] + setbacks[k] * cosine) / sine;
    return true;
}

static wg_footing slid(const wg_blend_plan *plan, wg_footing point, wg_xyz along, double distance) {
    wg_xyz at = wg_xyz_step(point.at, along, distance);
    if (point.face != WG_NONE)
        return wg_find_footing(plan->ground, &point, at);
    point.at = at;
    return point;
}

/* Along the edge to a plane. A contact follows its sheet. */
static wg_footing slid_to(const wg_blend_plan *plan, wg_footing point, wg_xyz along, wg_xyz on,
                          wg_xyz normal) {
    for (int round = 0; round < 6; round++) {
        double height = wg_xyz_ahead(point.at, on, normal);
        wg_xyz way =
            point.face == WG_NONE ? along : wg_xyz_square_to(along, plan->ground->normals[point.face]);
        if (round && fabs(height) < plan->tolerance)
            break;
        if (fabs(wg_xyz_dot(way, normal)) < GRAZING / 2)
            way = along;
        point = slid(plan, point, way, height / wg_xyz_dot(way, normal));
    }
    return point;
}

static wg_skin_face model_of(const wg_blend_plan *plan, wg_id half) {
    return (wg_skin_face){
        .chain = plan->arms[half] / 2, .face = wg_face_of(plan->ground->store, half), .surface = WG_NONE};
}

/* How far back the section must go to be wholly beyond a curved sheet. */
static double way_through(const wg_blend_plan *plan, wg_id half, const wg_rest *rest, wg_id beyond) {
    const wg_ground *g = plan->ground;
    size_t steps = wg_chain_of_arm(plan, half)->steps;
    double furthest = 0;
    for (size_t j = 0; j <= steps; j++) {
        wg_footing foot = wg_footing_at(g, beyond);
        wg_xyz start = wg_arc_point(rest, j, steps).at;
        for (int round = 0; round < 4; round++) {
            double rate = wg_xyz_dot(rest->along, g->normals[foot.face]);
            if (fabs(rate) < 0.1)
                break;
            double distance = wg_xyz_ahead(start, foot.at, g->normals[foot.face]) / rate;
            furthest = wg_least(furthest, distance);
            foot = wg_find_footing(g, &foot, wg_xyz_step(start, rest->along, distance));
        }
    }
    wg_xyz vertex = wg_half_origin(g, half);
    return wg_most(furthest, -4 * wg_most(wg_setback(rest, 0, vertex), wg_setback(rest, 1, vertex))) -
           0.125 * plan->size;
}

static void end_beyond(wg_blend_plan *plan, wg_id half, const wg_rest *rest, double distance) {
    const wg_ground *g = plan->ground;
    size_t steps = wg_chain_of_arm(plan, half)->steps;
    wg_id vertex = wg_origin(g->store, half);
    wg_section *section = wg_section_of_arm(plan, half);
    section->root = wg_skin_add_vertex(&plan->skin, vertex);
    for (size_t j = 0; j <= steps; j++)
        WG_PUSH(section->points,
                wg_add_point(plan, slid(plan, wg_arc_point(rest, j, steps), rest->along, distance), vertex));
    if (distance == 0)
        return;
    wg_footing root = wg_footing_at(g, half);
    root.at = wg_xyz_step(root.at, wg_half_direction(g, half), distance);
    root.edge = wg_edge_of(half);
    root.off = true;
    section->root = wg_skin_add(&plan->skin, root, vertex);
}

static void end_on_plane(wg_blend_plan *plan, wg_id half, const wg_rest *rest, wg_id face) {
    const wg_ground *g = plan->ground;
    size_t steps = wg_chain_of_arm(plan, half)->steps;
    wg_id vertex = wg_origin(g->store, half);
    wg_section *section = wg_section_of_arm(plan, half);
    section->root = wg_skin_add_vertex(&plan->skin, vertex);
    plan->skin.points.at[section->root].cap = face;
    for (size_t j = 0; j <= steps; j++) {
        wg_footing point =
            slid_to(plan, wg_arc_point(rest, j, steps), rest->along, g->positions[vertex], g->normals[face]);
        WG_PUSH(section->points, wg_add_point(plan, point, vertex));
        plan->skin.points.at[section->points.at[j]].cap = face;
    }
}

/* The spoke on whose left lies the face that stands most squarely across the arm. A wall goes first. */
static wg_id face_across(const wg_ground *g, const wg_ids *spokes, size_t i, wg_xyz along) {
    size_t count = spokes->count;
    int convexity = g->convexity[wg_edge_of(spokes->at[i])];
    wg_id best = WG_NONE;
    double most = -1;
    for (size_t k = 1; k + 1 < count; k++) {
        wg_id h = spokes->at[(i + k) % count], next = spokes->at[(i + k + 1) % count];
        bool wall = (k == 1 && g->convexity[wg_edge_of(h)] != convexity) ||
                    (k + 2 == count && g->convexity[wg_edge_of(next)] != convexity);
        double merit = fabs(wg_xyz_dot(g->normals[wg_face_of(g->store, h)], along)) * (wall ? 2 : 1);
        if (merit > most) {
            most = merit;
            best = h;
        }
    }
    return best;
}

void wg_add_end(wg_blend_plan *plan, const wg_ids *spokes, size_t i, const wg_rest *rest) {
    const wg_ground *g = plan->ground;
    wg_id half = spokes->at[i];
    wg_section *section = wg_section_of_arm(plan, half);
    if (spokes->count < 3) {
        section->root = wg_skin_add_vertex(&plan->skin, wg_origin(g->store, half));
        for (size_t j = 0; j <= wg_chain_of_arm(plan, half)->steps; j++)
            WG_PUSH(section->points, section->root);
        return;
    }
    int convexity = g->convexity[wg_edge_of(half)];
    bool open = true, notched = true; /* nothing lies beyond; what does can be kept by a notch */
    for (size_t k = 0; k < spokes->count; k++)
        open &= g->convexity[wg_edge_of(spokes->at[k])] == convexity;
    for (wg_id side = 0; side < 2; side++)
        notched &= g->alone[wg_face_of(g->store, half ^ side)];
    wg_id across = face_across(g, spokes, i, rest->along), face = wg_face_of(g->store, across);
    bool grazing = fabs(wg_xyz_dot(g->normals[face], rest->along)) < GRAZING;
    if (!grazing && (g->alone[face] || (!open && (g->flat[face] || !notched))))
        end_on_plane(plan, half, rest, face);
    else
        end_beyond(plan, half, rest, open || !grazing ? way_through(plan, half, rest, across) : 0);
    wg_skin_zip(&plan->skin, &plan->skin.fronts, model_of(plan, half), &section->points,
                &(wg_ids){&section->root, 1, 1});
}

bool wg_add_mitre(wg_blend_plan *plan, const wg_ids *spokes, size_t i, const wg_rest *all) {
    const wg_ground *g = plan->ground;
    wg_id halves[2] = {spokes->at[i], spokes->at[(i + 1) % 3]}, third = spokes->at[(i + 2) % 3];
    const wg_rest *rests[2] = {&all[i], &all[(i + 1) % 3]};
    wg_id vertex = wg_origin(g->store, third);
    wg_xyz at = g->positions[vertex];
    double distances[2];
    if (!wg_contacts_meet(g->leanings[halves[0]], (wg_xyz[]){rests[0]->along, rests[1]->along},
                          (double[]){wg_setback(rests[0], 0, at), wg_setback(rests[1], 1, at)}, distances)) {
        distances[0] = 0; /* the edges are nearly in line */
    }
    wg_footing corner = slid(plan, rests[0]->feet[0], rests[0]->along, distances[0]);
    wg_xyz normal = wg_xyz_unit(wg_xyz_cross(wg_xyz_minus(corner.at, at), wg_half_direction(g, third)));
    size_t steps[2] = {wg_chain_of_arm(plan, halves[0])->steps, wg_chain_of_arm(plan, halves[1])->steps};
    WG_FREED wg_footing *points = WG_NEW(wg_footing, steps[0] + steps[1] + 2);
    wg_footing *rows[2] = {points, points + steps[0] + 1}; /* each from the face that they share */
    bool alike = steps[0] == steps[1];
    for (int k = 0; k < 2; k++) {
        if (fabs(wg_xyz_dot(normal, rests[k]->along)) < GRAZING)
            return false;
        for (size_t j = 0; j <= steps[k]; j++) {
            rows[k][j] = slid_to(plan, wg_arc_point(rests[k], k ? steps[k] - j : j, steps[k]),
                                 rests[k]->along, at, normal);
            alike = alike && wg_xyz_apart(rows[k][j].at, rows[0][j].at) < 16 * plan->tolerance;
        }
    }
    if (!alike && g->convexity[wg_edge_of(third)] == g->convexity[wg_edge_of(halves[0])])
        return false;
    wg_section *first = wg_section_of_arm(plan, halves[0]), *second = wg_section_of_arm(plan, halves[1]);
    wg_ids other = {0};
    first->root = second->root = wg_skin_add_vertex(&plan->skin, vertex);
    for (size_t j = 0; j <= steps[0]; j++)
        WG_PUSH(first->points, wg_add_point(plan, j ? rows[0][j] : corner, vertex));
    for (size_t j = 0; j <= steps[1]; j++)
        WG_PUSH(other, j == 0 || (alike && j < steps[1]) ? first->points.at[j]
                                                         : wg_add_point(plan, rows[1][j], vertex));
    for (size_t j = 0; j <= steps[1]; j++)
        WG_PUSH(second->points, other.at[steps[1] - j]);
    /* Unlike sections leave a ledge in the mitre's plane. */
    size_t from = alike ? steps[0] - 1 : 0;
    wg_skin_face model = model_of(plan, halves[0]);
    model.group = ++plan->last_group;
    wg_skin_zip(&plan->skin, &plan->skin.fronts, model,
                &(wg_ids){first->points.at + from, steps[0] + 1 - from, 0},
                &(wg_ids){other.at + from, steps[1] + 1 - from, 0});
    WG_PUSH(plan->skin.backs,
            (wg_skin_face){{first->points.at[steps[0]], other.at[steps[1]], first->root, WG_NONE},
                           model.chain,
                           wg_face_of(g->store, third),
                           .in_patch = true});
    free(other.at);
    return true;
}
