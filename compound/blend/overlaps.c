/* What else lies where a blend does: another of the opposite kind, or an edge that is to stay. */
#include "compound/blend/plan.h"
#include "euler/base/map.h"

/* Whether two triangles, seen along a normal, reach further than this into each other. One may be a line. */
static bool overlap_by(const wg_xyz a[3], const wg_xyz b[3], wg_xyz normal, double depth) {
    for (int i = 0; i < 6; i++) {
        const wg_xyz *own = i < 3 ? a : b;
        wg_xyz axis = wg_xyz_unit(wg_xyz_cross(normal, wg_xyz_minus(own[(i + 1) % 3], own[i % 3])));
        double ahead = -INFINITY, behind = -INFINITY;
        for (int k = 0; k < 9; k++) {
            ahead = wg_most(ahead, wg_xyz_ahead(a[k / 3], b[k % 3], axis));
            behind = wg_most(behind, -wg_xyz_ahead(a[k / 3], b[k % 3], axis));
        }
        if (wg_xyz_length(axis) > 0 && wg_least(ahead, behind) <= depth)
            return false;
    }
    return true;
}

/* The middle of what two triangles have in common, by Sutherland and Hodgman's clipping. */
static wg_xyz middle_of_both(const wg_xyz a[3], const wg_xyz b[3]) {
    wg_xyz rows[2][24] = {{a[0], a[1], a[2]}}, normal = wg_xyz_normal(b[0], b[1], b[2]), sum = {0};
    int count = 3;
    for (int side = 0; side < 3; side++) {
        wg_xyz inward = wg_xyz_cross(normal, wg_xyz_minus(b[(side + 1) % 3], b[side]));
        const wg_xyz *from = rows[side % 2];
        int kept = 0;
        for (int i = 0; i < count; i++) {
            wg_xyz next = from[(i + 1) % count];
            double here = wg_xyz_ahead(b[side], from[i], inward), there = wg_xyz_ahead(b[side], next, inward);
            if (here >= 0)
                rows[!(side % 2)][kept++] = from[i];
            if ((here >= 0) != (there >= 0))
                rows[!(side % 2)][kept++] = wg_xyz_between(from[i], next, here / (here - there));
        }
        count = kept;
    }
    for (int i = 0; i < count; i++)
        sum = wg_xyz_step(sum, rows[1][i], 1.0 / count);
    return sum;
}

enum { CUT, FILL, PATCH, KINDS };

typedef struct {
    wg_blend_plan *plan;
    wg_bvh *trees[KINDS]; /* of the backs */
    wg_ids found;
    wg_map disputed; /* pairs of chains */
} claims;

static bool are_on_one_side(const wg_ground *g, wg_id a, wg_id b) {
    return g->sheets[a] == g->sheets[b] && wg_xyz_dot(g->normals[a], g->normals[b]) > 0.5;
}

/* Whether a cut and a fill both cover the point. Backs that fan out from a corner may fold, so they count
 * with their signs, and so do those of the corner itself. */
static bool is_disputed(claims *c, wg_id face, wg_xyz point) {
    const wg_ground *g = c->plan->ground;
    wg_box box = wg_box_of_xyz(&point, 1, g->flat[face] ? c->plan->tolerance : 0.25 * c->plan->size);
    int covers[KINDS] = {0};
    for (int kind = 0; kind < KINDS; kind++) {
        c->found.count = 0;
        wg_bvh_find(c->trees[kind], &box, &c->found);
        for (size_t i = 0; i < c->found.count; i++) {
            const wg_skin_face *back = &c->plan->skin.backs.at[c->found.at[i]];
            wg_xyz at[3];
            int turns = 0;
            wg_corners_of_back(&c->plan->skin, back, at);
            for (int k = 0; k < 3 && are_on_one_side(g, face, back->face); k++)
                turns +=
                    wg_xyz_dot(wg_xyz_normal(point, at[k], at[(k + 1) % 3]), g->normals[face]) < 0 ? 1 : -1;
            covers[kind] += turns / 3;
        }
    }
    return covers[CUT] > 0 && covers[FILL] > 0 && covers[CUT] + covers[FILL] + covers[PATCH] > 1;
}

static bool note_dispute(void *context, wg_id cut, wg_id fill) {
    claims *c = context;
    wg_blend_plan *plan = c->plan;
    const wg_ground *g = plan->ground;
    const wg_skin_face *a = &plan->skin.backs.at[cut], *b = &plan->skin.backs.at[fill];
    uint64_t pair = (uint64_t)a->chain << 32 | b->chain;
    if (!are_on_one_side(g, a->face, b->face) || wg_map_find(&c->disputed, pair))
        return true;
    wg_xyz first[3], second[3];
    wg_corners_of_back(&plan->skin, a, first);
    wg_corners_of_back(&plan->skin, b, second);
    if (!overlap_by(first, second, g->normals[a->face],
                    g->flat[a->face] && g->flat[b->face] ? 8 * plan->tolerance : 0.1 * plan->size))
        return true;
    wg_xyz point = middle_of_both(first, second);
    if (!is_disputed(c, a->face, point))
        return true;
    plan->culprit = wg_edge_of(plan->halves.at[plan->chains.at[a->chain].first]);
    wg_map_enter(&c->disputed, pair);
    WG_PUSH(plan->disputes, (wg_dispute){{a->chain, b->chain}, g->sheets[a->face], point});
    return true;
}

bool wg_check_overlaps(wg_blend_plan *plan) {
    const wg_skin_faces *backs = &plan->skin.backs;
    size_t convex = 0;
    for (size_t i = 0; i < plan->chains.count; i++)
        convex += plan->chains.at[i].convexity > 0;
    if (convex == 0 || convex == plan->chains.count)
        return true;
    WG_FREED wg_box *boxes = WG_NEW(wg_box, backs->count);
    wg_ids kinds[KINDS] = {0};
    for (wg_id i = 0; i < backs->count; i++) {
        const wg_skin_face *back = &backs->at[i];
        wg_xyz corners[3];
        wg_corners_of_back(&plan->skin, back, corners);
        boxes[i] = wg_box_of_xyz(corners, 3, plan->tolerance);
        if (wg_back_has_area(&plan->skin, back))
            WG_PUSH(kinds[back->in_patch                               ? PATCH
                          : plan->chains.at[back->chain].convexity > 0 ? CUT
                                                                       : FILL],
                    i);
    }
    claims c = {plan, .found = {0}};
    for (int k = 0; k < KINDS; k++)
        c.trees[k] = wg_bvh_of_some(boxes, kinds[k].at, kinds[k].count);
    wg_bvh_pairs(c.trees[CUT], c.trees[FILL], note_dispute, &c);
    for (int k = 0; k < KINDS; k++) {
        wg_bvh_free(c.trees[k]);
        free(kinds[k].at);
    }
    wg_map_clear(&c.disputed);
    free(c.found.at);
    return !plan->disputes.count;
}

void wg_find_covered(const wg_blend_plan *plan, const wg_skin_face *back, wg_ids *halves) {
    const wg_ground *g = plan->ground;
    wg_xyz corners[3];
    wg_corners_of_back(&plan->skin, back, corners);
    double depth = g->flat[back->face] ? 8 * plan->tolerance : 0.005 * plan->size;
    wg_ids edges = {0};
    wg_edges_near(g, corners, 3, g->flat[back->face] ? plan->tolerance : 0.1 * plan->size, &edges);
    for (size_t i = 0; i < 2 * edges.count; i++) {
        wg_id half = 2 * edges.at[i / 2] + (wg_id)(i % 2), face = wg_face_of(g->store, half);
        wg_xyz start = wg_half_origin(g, half), end = wg_half_origin(g, wg_twin(half));
        if (g->convexity[wg_edge_of(half)] && !plan->chosen[wg_edge_of(half)] &&
            are_on_one_side(g, face, back->face) && wg_back_has_area(&plan->skin, back) &&
            overlap_by(corners, (wg_xyz[]){start, end, end}, g->normals[face], depth))
            WG_PUSH(*halves, half);
    }
    free(edges.at);
}

bool wg_skin_is_obstructed(const wg_blend_plan *plan) {
    const wg_skin *skin = &plan->skin;
    bool found = false, any_stays = false;
    WG_EACH_EDGE (e, plan->ground->store)
        any_stays |= plan->ground->convexity[e] && !plan->chosen[e];
    wg_ids covered = {0};
    for (size_t i = 0; !found && i < skin->backs.count; i++) {
        for (int k = 0; k < 3; k++) {
            const wg_skin_point *p = &skin->points.at[wg_skin_survivor(skin, skin->backs.at[i].corners[k])];
            found |= p->on.off && !p->in_corner;
        }
        if (any_stays)
            wg_find_covered(plan, &skin->backs.at[i], &covered);
        found |= covered.count > 0;
    }
    free(covered.at);
    return found;
}
