/*
 * Where chains end. The spokes of a corner are its sharp edges, and its arms those of them that are blended.
 *
 *     arms                                          corner
 *     all the spokes, and alike; fillets            the ball settles into it
 *     all of three, and one is unlike; fillets      the ball rolls round the odd one's fillet
 *     any others that are unlike                    each stops short, and a patch joins them
 *     all of three, and alike; chamfers             their planes meet in a point
 *     two of three, and alike                       a mitre
 *     any others                                    each ends by itself, and they cut each other
 */
#include "compound/blend/corner.h"

static wg_id left_contact(const wg_blend_corner *c, size_t i) {
    return wg_spoke_section(c, i)->points.at[0];
}

static wg_id right_contact(const wg_blend_corner *c, size_t i) {
    return wg_spoke_section(c, i)->points.at[wg_spoke_section(c, i)->points.count - 1];
}

/* Of three arms, the one that is unlike the others; or 3. */
static size_t odd_one(const wg_blend_corner *c) {
    if (c->spokes->count != 3 || !wg_is_arm(c, 0) || !wg_is_arm(c, 1) || !wg_is_arm(c, 2))
        return 3;
    size_t i = 0;
    while (i < 3 && (wg_spoke_convexity(c, i) == wg_spoke_convexity(c, i + 1) ||
                     wg_spoke_convexity(c, i) == wg_spoke_convexity(c, i + 2)))
        i++;
    return i;
}

bool wg_match_steps(wg_blend_plan *plan, const wg_ids *spokes) {
    wg_blend_corner c = {plan, plan->ground, spokes, .vertex = wg_origin(plan->ground->store, spokes->at[0])};
    size_t odd = odd_one(&c);
    if (odd == 3)
        return false;
    wg_chain *a = wg_chain_of_arm(plan, wg_spoke(&c, odd + 1)),
             *b = wg_chain_of_arm(plan, wg_spoke(&c, odd + 2));
    wg_chain *own = wg_chain_of_arm(plan, wg_spoke(&c, odd));
    int fineness = wg_joint_of(&c) == WG_FINEST_ROLL                                    ? 6
                   : wg_joint_of(&c) == WG_FINE_ROLL || wg_joint_of(&c) == WG_FLAT_ROLL ? 3
                                                                                        : 1;
    bool refine = fineness > own->fineness;
    if (refine) {
        own->steps *= (size_t)(fineness / own->fineness);
        own->fineness = fineness;
    }
    bool differ = refine || a->steps != b->steps;
    a->steps = b->steps = a->steps > b->steps ? a->steps : b->steps;
    return differ;
}

static bool is_on_spoke(const wg_blend_corner *c, wg_id point, size_t i) {
    return c->plan->skin.points.at[point].on.edge == wg_edge_of(wg_spoke(c, i));
}

/* Goes on round the hole, over the face of a half that leaves the corner, to just before a point. */
static void cross_face(wg_blend_corner *c, wg_id half, wg_id from, wg_id to) {
    wg_skin *skin = &c->plan->skin;
    wg_skin_face back = c->model;
    wg_id root = wg_skin_add_vertex(skin, c->vertex);
    wg_ids row = {0};
    back.face = wg_face_of(c->ground->store, half);
    back.in_patch = true;
    wg_footing start = skin->points.at[from].on;
    wg_xyz end = wg_skin_at(skin, to);
    /* The way is divided, so that a patch can bend along it. */
    size_t pieces = c->plan->blend->round
                        ? (size_t)(wg_least(2.5, wg_xyz_apart(start.at, end) / c->plan->size) *
                                   (double)c->plan->blend->sides / 8)
                        : 0;
    bool on_sheet = start.vertex == WG_NONE && c->ground->sheets[start.face] == c->ground->sheets[back.face];
    wg_footing way = on_sheet ? start : wg_footing_at(c->ground, half);
    /* From an edge that stays sharp, it sets off along that edge. */
    bool from_edge = false;
    for (size_t i = 0; i < c->spokes->count; i++)
        from_edge |= !wg_is_arm(c, i) && (is_on_spoke(c, from, i) || is_on_spoke(c, to, i));
    wg_xyz handle = from_edge ? c->ground->positions[c->vertex] : wg_xyz_between(start.at, end, 0.5);
    for (size_t k = 1; k < pieces; k++) {
        double share = (double)k / (double)pieces;
        way = wg_footing_beside(c, half, &way,
                                wg_xyz_between(wg_xyz_between(start.at, handle, share),
                                               wg_xyz_between(handle, end, share), share));
        wg_id next = wg_add_point(c->plan, way, c->vertex);
        wg_skin_drape_in_corner(skin, from, next, back.face, &row);
        row.count--;
        from = next;
    }
    wg_skin_drape_in_corner(skin, from, to, back.face, &row);
    wg_skin_zip(skin, &skin->backs, back, &row, &(wg_ids){&root, 1, 1});
    WG_APPEND(c->loop, row.at, row.count - 1);
    free(row.at);
}

/* The loop round the hole between the arms' sections, and the backs under it. */
static void trace_hole(wg_blend_corner *c) {
    for (size_t i = 0; i < c->spokes->count; i++) {
        if (!wg_is_arm(c, i))
            continue;
        const wg_ids *points = &wg_spoke_section(c, i)->points;
        for (size_t j = points->count - 1; j > 0; j--)
            WG_PUSH(c->loop, points->at[j]);
        size_t next = i + 1;
        while (!wg_is_arm(c, next))
            next++;
        wg_id from = left_contact(c, i), to = right_contact(c, next);
        bool round_tip = c->spokes->count == 2 && !wg_is_narrow(c, i);
        if ((next == i + 1 && !round_tip) || (next == i + 2 && is_on_spoke(c, to, i + 1))) {
            cross_face(c, wg_spoke(c, i), from, to);
        } else if (next == i + 2 && is_on_spoke(c, from, i + 1)) {
            cross_face(c, wg_spoke(c, i + 1), from, to);
        } else {
            wg_id root = wg_skin_add_vertex(&c->plan->skin, c->vertex);
            cross_face(c, wg_spoke(c, i), from, root);
            cross_face(c, wg_next(c->ground->store, wg_twin(wg_spoke(c, next))), root, to);
        }
    }
}

/* Rolls the ball along an arm towards the corner, until it touches a third sheet. */
static bool settle(const wg_blend_corner *c, size_t i, wg_rest *rest, wg_footing feet[3]) {
    size_t count = c->spokes->count;
    double furthest = -INFINITY;
    for (size_t k = 1; k + 1 < count; k++) {
        wg_footing tried[3] = {wg_footing_at(c->ground, wg_spoke(c, i)),
                               wg_footing_at(c->ground, wg_spoke(c, i + k)),
                               wg_footing_at(c->ground, wg_spoke(c, i + count - 1))};
        wg_xyz centre = {0};
        if (!wg_roll(c->plan, wg_spoke_convexity(c, i), tried, 3, centre, centre, &centre))
            continue;
        double ahead = wg_xyz_ahead(c->ground->positions[c->vertex], centre, c->rests[i].along);
        if (ahead > furthest) {
            furthest = ahead;
            *rest = (wg_rest){{tried[0], tried[2]}, centre, .along = c->rests[i].along};
            memcpy(feet, tried, sizeof tried);
        }
    }
    return furthest > -INFINITY;
}

/* With more than three faces the ball may have several places. It then rolls between them. */
static bool add_ball(wg_blend_corner *c) {
    wg_blend_plan *plan = c->plan;
    size_t count = c->spokes->count;
    WG_FREED wg_rest *rests = WG_NEW(wg_rest, count);
    wg_footing three[3];
    for (size_t i = 0; i < count; i++)
        if (count == 3 && i > 0)
            rests[i] = (wg_rest){{three[i], three[i - 1]}, rests[0].centre, .along = c->rests[i].along};
        else if (!settle(c, i, &rests[i], three))
            return false;
    WG_FREED wg_id *shared = WG_NEW(wg_id, count);
    wg_footings feet = {0};
    bool one_place = true;
    for (size_t i = 0; i < count; i++) {
        bool same = wg_xyz_apart(rests[i].centre, rests[(i + 1) % count].centre) < 1e-4 * plan->size;
        shared[i] = same ? wg_add_point(plan, rests[i].feet[0], c->vertex) : WG_NONE;
        one_place &= same;
        WG_PUSH(feet, rests[i].feet[0]);
    }
    for (size_t i = 0; i < count; i++)
        wg_add_section(plan, &rests[i], wg_chain_of_arm(plan, wg_spoke(c, i))->steps, c->vertex, shared[i],
                       shared[(i + count - 1) % count], wg_spoke_section(c, i));
    trace_hole(c);
    if (one_place)
        c->model.surface = wg_surface_of_ball(plan, wg_spoke_convexity(c, 0), three, rests[0].centre);
    for (size_t i = 0; i < count; i++)
        c->model.crooked |= !wg_chain_of_arm(plan, wg_spoke(c, i))->straight;
    wg_fill_with_ball(plan, c->model, &c->loop, &feet, one_place ? &rests[0].centre : NULL, c->vertex);
    free(feet.at);
    return true;
}

/*
 * The contacts on the face left of spoke i stop where they meet each other or a sharp edge, or else as far
 * along as they are set back. Returns the point that they share, or WG_NONE.
 */
static wg_id stop_contacts(const wg_blend_corner *c, size_t i, double *own, double *next) {
    wg_blend_plan *plan = c->plan;
    wg_xyz directions[2];
    double setbacks[2], distances[2];
    for (size_t k = 0; k < 2; k++) {
        const wg_rest *rest = &c->rests[(i + k) % c->spokes->count];
        directions[k] = wg_half_direction(c->ground, wg_spoke(c, i + k));
        setbacks[k] = wg_is_arm(c, i + k) ? wg_setback(rest, (int)k, c->ground->positions[c->vertex]) : 0;
    }
    bool both = wg_is_arm(c, i) && wg_is_arm(c, i + 1);
    bool meet = (c->spokes->count > 2 || wg_is_narrow(c, i)) &&
                wg_contacts_meet(c->ground->leanings[wg_spoke(c, i)], directions, setbacks, distances) &&
                (!both || wg_meet_contacts(c, i, distances));
    if (meet && (plan->blend->round || !both) && wg_least(distances[0], distances[1]) <= -plan->tolerance) {
        /* Behind one's corner, but the other still has to get clear of it. */
        for (int k = 0; k < 2 && both; k++)
            setbacks[k] = wg_most(setbacks[k], distances[k] + setbacks[!k]);
        meet = false;
    }
    *own = meet ? distances[0] : setbacks[0];
    *next = meet ? distances[1] : setbacks[1];
    return meet && both ? wg_add_point(plan, wg_point_along(plan, wg_spoke(c, i), 0, *own), c->vertex)
                        : WG_NONE;
}

static void add_patch(wg_blend_corner *c) {
    wg_blend_plan *plan = c->plan;
    size_t count = c->spokes->count;
    WG_FREED double(*stops)[2] = wg_alloc(count, sizeof *stops);
    WG_FREED wg_id *shared = WG_NEW(wg_id, count);
    for (size_t i = 0; i < count; i++)
        shared[i] = stop_contacts(c, i, &stops[i][0], &stops[(i + 1) % count][1]);
    for (size_t i = 0; i < count && (wg_joint_of(c) >= WG_SQUARE_PATCH || count == 2); i++) {
        double further = wg_joint_of(c) <= WG_SQUARE_PATCH ? 0.2 : wg_joint_of(c) == WG_WIDE_PATCH ? 0.8 : 2;
        stops[i][0] = stops[i][1] = wg_most(stops[i][0], stops[i][1]) + further * plan->size;
        shared[i] = WG_NONE;
    }
    for (size_t i = 0; i < count; i++) {
        if (!wg_is_arm(c, i))
            continue;
        size_t steps = wg_chain_of_arm(plan, wg_spoke(c, i))->steps;
        wg_spoke_section(c, i)->root = wg_skin_add_vertex(&plan->skin, c->vertex);
        for (size_t j = 0; j <= steps; j++) {
            wg_id point = j == 0 ? shared[i] : j == steps ? shared[(i + count - 1) % count] : WG_NONE;
            double stop = stops[i][0] + (stops[i][1] - stops[i][0]) * (double)j / (double)steps;
            if (point == WG_NONE)
                point = wg_add_point(plan, wg_point_along(plan, wg_spoke(c, i), j, stop), c->vertex);
            WG_PUSH(wg_spoke_section(c, i)->points, point);
        }
    }
    trace_hole(c);
    c->model.crooked = c->model.in_patch = true;
    wg_fill_smoothly(plan, c->model, &c->loop, c->vertex);
}

/* Where three chamfers meet beside a curved face, their mitres are drawn to the point that their planes
 * share. */
static bool add_point_of_chamfers(wg_blend_corner *c) {
    wg_blend_plan *plan = c->plan;
    wg_footing contacts[3];
    wg_xyz points[3], normals[3], apex, vertex = c->ground->positions[c->vertex];
    double stops[3][2], reach = 0;
    bool straight = true;
    for (size_t i = 0; i < 3; i++) {
        straight &= wg_chain_of_arm(plan, wg_spoke(c, i))->straight;
        double distances[2] = {plan->size, plan->size};
        if (!wg_cross_contacts(c, i, distances))
            return false;
        stops[i][0] = distances[0];
        stops[(i + 1) % 3][1] = distances[1];
        contacts[i] = wg_point_along(plan, wg_spoke(c, i), 0, distances[0]);
        reach = wg_most(reach, wg_xyz_apart(vertex, points[i] = contacts[i].at));
    }
    for (size_t i = 0; i < 3; i++) {
        double further = wg_most(stops[i][0], stops[i][1]) + 0.01 * plan->size;
        wg_xyz ahead = wg_point_along(plan, wg_spoke(c, i), stops[i][1] < stops[i][0], further).at;
        if (fabs(stops[i][0] - stops[i][1]) < plan->size)
            ahead = wg_point_along(plan, wg_spoke(c, i), 0, further + 0.5 * plan->size).at;
        normals[i] = wg_xyz_unit(wg_xyz_normal(points[i], points[(i + 2) % 3], ahead));
        if (wg_most(stops[i][0], stops[i][1]) > 0.5 * wg_chain_of_arm(plan, wg_spoke(c, i))->length)
            return false;
    }
    if (straight || !wg_meet_planes(points, normals, &apex) || wg_xyz_apart(apex, vertex) > reach)
        return false;
    wg_id ids[3], middle = wg_skin_add_free(&plan->skin, apex, normals[0], c->vertex);
    for (size_t i = 0; i < 3; i++)
        ids[i] = wg_add_point(plan, contacts[i], c->vertex);
    for (size_t i = 0; i < 3; i++) {
        wg_id chain = plan->arms[wg_spoke(c, i)] / 2, left = ids[i], right = ids[(i + 2) % 3];
        wg_spoke_section(c, i)->root = wg_skin_add_vertex(&plan->skin, c->vertex);
        WG_APPEND(wg_spoke_section(c, i)->points, ((wg_id[]){left, right}), 2);
        WG_PUSH(plan->skin.fronts, (wg_skin_face){{right, left, middle, WG_NONE},
                                                  chain,
                                                  c->model.face,
                                                  plan->first_group + chain,
                                                  .surface = wg_surface_of_span(plan, wg_spoke(c, i))});
    }
    return true;
}

static void add_ends(const wg_blend_corner *c, size_t arms) {
    wg_skin *skin = &c->plan->skin;
    size_t first = skin->points.count;
    bool mitred = false;
    for (size_t i = 0; i < 3 && arms == 2 && c->spokes->count == 3; i++)
        mitred |= !wg_is_arm(c, i + 2) && wg_add_mitre(c->plan, c->spokes, i, c->rests);
    for (size_t i = 0; i < c->spokes->count && !mitred; i++)
        if (wg_is_arm(c, i))
            wg_add_end(c->plan, c->spokes, i, &c->rests[i]);
    for (size_t i = first; i < skin->points.count; i++)
        skin->points.at[i].creased = true;
}

static void note_junction(const wg_blend_corner *c, bool rolls) {
    wg_junction *own = &c->plan->junctions[c->vertex];
    own->group = c->model.group;
    own->reach = 0;
    own->next = !rolls && own->joint < WG_SQUARE_PATCH ? WG_SQUARE_PATCH : own->joint + 1;
    for (size_t i = 0; i < c->spokes->count; i++)
        for (size_t j = 0; j < wg_spoke_section(c, i)->points.count; j++)
            own->reach = wg_most(
                own->reach, wg_xyz_apart(c->ground->positions[c->vertex],
                                         wg_skin_at(&c->plan->skin, wg_spoke_section(c, i)->points.at[j])));
    /* Joints that reach each other cut each other, whatever their kind. */
    for (size_t i = 0; i < c->spokes->count && own->joint == WG_PLAIN_JOINT; i++)
        own->settled |= wg_chain_of_arm(c->plan, wg_spoke(c, i))->length < 1.5 * c->plan->size;
}

void wg_add_corner(wg_blend_plan *plan, const wg_ids *spokes) {
    WG_FREED wg_rest *rests = WG_NEW_ZEROED(wg_rest, spokes->count);
    wg_blend_corner c = {plan, plan->ground, spokes, wg_origin(plan->ground->store, spokes->at[0]),
                         .rests = rests};
    size_t arms = 0, convex = 0;
    for (size_t i = 0; i < spokes->count; i++) {
        if (!wg_is_arm(&c, i))
            continue;
        rests[i] = wg_rest_of_arm(plan, spokes->at[i]);
        arms++;
        convex += wg_spoke_convexity(&c, i) > 0;
        c.model = (wg_skin_face){.chain = plan->arms[spokes->at[i]] / 2,
                                 .face = wg_face_of(plan->ground->store, spokes->at[i]),
                                 .surface = WG_NONE};
    }
    bool alike = convex == 0 || convex == arms, round = plan->blend->round;
    /* Of two spokes, each fades away unless they run together, as at the tip of a ledge. */
    bool mixed = !alike && (spokes->count > 2 || wg_is_narrow(&c, 0) != wg_is_narrow(&c, 1)),
         all = arms == spokes->count;
    c.model.group = ++plan->last_group;
    if (mixed) {
        bool rolls =
            round && wg_joint_of(&c) < WG_CLOSE_PATCH && odd_one(&c) < 3 && wg_add_roll(&c, odd_one(&c));
        if (!rolls)
            add_patch(&c);
        if (all)
            note_junction(&c, rolls);
    } else if (round && all && arms > 2) {
        if (!add_ball(&c))
            add_patch(&c);
    } else if (round || !all || arms != 3 || !add_point_of_chamfers(&c)) {
        add_ends(&c, arms);
    }
    free(c.loop.at);
}
