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
#include "compound/blend/plan.h"

typedef struct {
    wg_blend_plan *plan;
    const wg_ground *ground;
    const wg_ids *spokes;
    wg_id vertex;
    wg_rest *rests; /* across each arm, at the vertex */
    wg_skin_face model;
    wg_ids loop;
} corner;

static wg_id spoke(const corner *c, size_t i) {
    return c->spokes->at[i % c->spokes->count];
}

static bool is_arm(const corner *c, size_t i) {
    return c->plan->arms[spoke(c, i)] != WG_NONE;
}

static int convexity_of(const corner *c, size_t i) {
    return c->ground->convexity[wg_edge_of(spoke(c, i))];
}

static wg_section *section_of(const corner *c, size_t i) {
    return wg_section_of_arm(c->plan, spoke(c, i));
}

static wg_id left_contact(const corner *c, size_t i) {
    return section_of(c, i)->points.at[0];
}

static wg_id right_contact(const corner *c, size_t i) {
    return section_of(c, i)->points.at[section_of(c, i)->points.count - 1];
}

static wg_joint joint_of(const corner *c) {
    return c->plan->junctions[c->vertex].joint;
}

/* Of three arms, the one that is unlike the others; or 3. */
static size_t odd_one(const corner *c) {
    if (c->spokes->count != 3 || !is_arm(c, 0) || !is_arm(c, 1) || !is_arm(c, 2))
        return 3;
    size_t i = 0;
    while (i < 3 &&
           (convexity_of(c, i) == convexity_of(c, i + 1) || convexity_of(c, i) == convexity_of(c, i + 2)))
        i++;
    return i;
}

bool wg_match_steps(wg_blend_plan *plan, const wg_ids *spokes) {
    corner c = {plan, plan->ground, spokes, .vertex = wg_origin(plan->ground->store, spokes->at[0])};
    size_t odd = odd_one(&c);
    if (odd == 3)
        return false;
    wg_chain *a = wg_chain_of_arm(plan, spoke(&c, odd + 1)), *b = wg_chain_of_arm(plan, spoke(&c, odd + 2));
    wg_chain *own = wg_chain_of_arm(plan, spoke(&c, odd));
    int fineness = joint_of(&c) == WG_FINEST_ROLL                                 ? 6
                   : joint_of(&c) == WG_FINE_ROLL || joint_of(&c) == WG_FLAT_ROLL ? 3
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

static bool is_on_spoke(const corner *c, wg_id point, size_t i) {
    return c->plan->skin.points.at[point].on.edge == wg_edge_of(spoke(c, i));
}

/* Goes on round the hole, over the face of a half that leaves the corner, to just before a point. */
static void cross_face(corner *c, wg_id half, wg_id from, wg_id to) {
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
        from_edge |= !is_arm(c, i) && (is_on_spoke(c, from, i) || is_on_spoke(c, to, i));
    wg_xyz handle = from_edge ? c->ground->positions[c->vertex] : wg_xyz_between(start.at, end, 0.5);
    for (size_t k = 1; k < pieces; k++) {
        double share = (double)k / (double)pieces;
        way = wg_find_footing(c->ground, &way,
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

/* Whether the sheet left of spoke i ends in an acute angle. */
static bool is_narrow(const corner *c, size_t i) {
    wg_xyz own = wg_half_direction(c->ground, spoke(c, i)),
           next = wg_half_direction(c->ground, spoke(c, i + 1));
    wg_xyz normal = c->ground->normals[wg_face_of(c->ground->store, spoke(c, i))];
    wg_xyz beyond = c->ground->normals[wg_face_of(c->ground->store, wg_twin(spoke(c, i + 1)))];
    return wg_xyz_dot(own, next) > 0 && wg_xyz_dot(wg_xyz_cross(own, next), normal) > 0 &&
           wg_xyz_dot(wg_xyz_cross(own, next), beyond) > 0.7 * wg_xyz_length(wg_xyz_cross(own, next));
}

/* The loop round the hole between the arms' sections, and the backs under it. */
static void trace_hole(corner *c) {
    for (size_t i = 0; i < c->spokes->count; i++) {
        if (!is_arm(c, i))
            continue;
        const wg_ids *points = &section_of(c, i)->points;
        for (size_t j = points->count - 1; j > 0; j--)
            WG_PUSH(c->loop, points->at[j]);
        size_t next = i + 1;
        while (!is_arm(c, next))
            next++;
        wg_id from = left_contact(c, i), to = right_contact(c, next);
        bool round_tip = c->spokes->count == 2 && !is_narrow(c, i);
        if ((next == i + 1 && !round_tip) || (next == i + 2 && is_on_spoke(c, to, i + 1))) {
            cross_face(c, spoke(c, i), from, to);
        } else if (next == i + 2 && is_on_spoke(c, from, i + 1)) {
            cross_face(c, spoke(c, i + 1), from, to);
        } else {
            wg_id root = wg_skin_add_vertex(&c->plan->skin, c->vertex);
            cross_face(c, spoke(c, i), from, root);
            cross_face(c, wg_next(c->ground->store, wg_twin(spoke(c, next))), root, to);
        }
    }
}

/* Rolls the ball along an arm towards the corner, until it touches a third sheet. */
static bool settle(const corner *c, size_t i, wg_rest *rest, wg_footing feet[3]) {
    size_t count = c->spokes->count;
    double furthest = -INFINITY;
    for (size_t k = 1; k + 1 < count; k++) {
        wg_footing tried[3] = {wg_footing_at(c->ground, spoke(c, i)),
                               wg_footing_at(c->ground, spoke(c, i + k)),
                               wg_footing_at(c->ground, spoke(c, i + count - 1))};
        wg_xyz centre = {0};
        if (!wg_roll(c->plan, convexity_of(c, i), tried, 3, centre, centre, &centre))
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
static bool add_ball(corner *c) {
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
        wg_add_section(plan, &rests[i], wg_chain_of_arm(plan, spoke(c, i))->steps, c->vertex, shared[i],
                       shared[(i + count - 1) % count], section_of(c, i));
    trace_hole(c);
    if (one_place)
        c->model.surface = wg_surface_of_ball(plan, convexity_of(c, 0), three, rests[0].centre);
    for (size_t i = 0; i < count; i++)
        c->model.crooked |= !wg_chain_of_arm(plan, spoke(c, i))->straight;
    wg_fill_with_ball(plan, c->model, &c->loop, &feet, one_place ? &rests[0].centre : NULL, c->vertex);
    free(feet.at);
    return true;
}

/* The ball against point j of the odd fillet, this far along that; and how far it is from lying on the floor.
 */
static double height_at(const corner *c, size_t odd, size_t j, double distance, wg_rest *rest) {
    double depth = convexity_of(c, odd + 1) * c->plan->size;
    wg_footing *floor = &rest->feet[0], *wall = &rest->feet[1];
    *wall = wg_point_along(c->plan, spoke(c, odd), j, distance);
    rest->centre = wg_xyz_step(wall->at, wall->normal, -depth);
    for (int i = 0; i < (c->ground->alone[floor->face] ? 1 : 4); i++) {
        wg_xyz touch = wg_xyz_step(rest->centre, floor->normal, depth);
        *floor = wg_find_footing(c->ground, floor, i == 1 ? wg_xyz_between(floor->at, touch, 0.5) : touch);
    }
    return wg_xyz_ahead(rest->centre, floor->at, floor->normal) - depth;
}

/* The secant method, with bisection once the place is bracketed. It starts from what it is given. */
static bool rest_against(const corner *c, size_t odd, size_t j, double *distance, wg_rest *rest) {
    const wg_blend_plan *plan = c->plan;
    double size = plan->size, height = height_at(c, odd, j, *distance, rest), bounds[2] = {NAN, NAN};
    double rate = wg_xyz_dot(wg_half_direction(c->ground, spoke(c, odd)),
                             c->ground->normals[wg_face_of(c->ground->store, spoke(c, odd + 1))]);
    bool plain = wg_chain_of_arm(plan, spoke(c, odd))->straight && c->ground->alone[rest->feet[0].face];
    double sense = copysign(1, rate);
    if (fabs(rate) < 0.01)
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
        rate = sense * wg_most(0.01, sense * (before - height) / (next - *distance));
        *distance = next;
    }
    return fabs(height) < 0.05 * size &&
           (plain || fabs(*distance) < wg_chain_of_arm(plan, spoke(c, odd))->length + size);
}

/*
 * In a narrow notch the ball turns so tightly that the middle of its arc would run backwards. So the arcs are
 * pressed towards their chords, and most where the ball turns.
 */
static void flatten(const corner *c, const wg_rest *rests, size_t count, size_t j,
                    const wg_section *section) {
    if (joint_of(c) == WG_PLAIN_JOINT || j == 0 || j + 1 == count)
        return;
    wg_xyz ways[3] = {wg_xyz_minus(rests[1].centre, rests[0].centre),
                      wg_xyz_minus(rests[j + 1].centre, rests[j - 1].centre),
                      wg_xyz_minus(rests[count - 1].centre, rests[count - 2].centre)};
    double before = wg_angle_between(ways[0], ways[1]), after = wg_angle_between(ways[1], ways[2]);
    double share = (joint_of(c) == WG_FINE_ROLL   ? 0.45
                    : joint_of(c) == WG_FLAT_ROLL ? 0.75
                                                  : 0.85) *
                   wg_series_sine(M_PI * before / (before + after + 1e-9));
    wg_xyz start = rests[j].feet[0].at, chord = wg_xyz_unit(wg_xyz_minus(rests[j].feet[1].at, start));
    for (size_t i = 1; i + 1 < section->points.count; i++) {
        wg_xyz *at = &c->plan->skin.points.at[section->points.at[i]].on.at;
        *at = wg_xyz_step(*at, wg_xyz_square_to(wg_xyz_minus(*at, start), chord), -share);
    }
}

static bool add_roll(corner *c, size_t odd) {
    wg_blend_plan *plan = c->plan;
    wg_skin *skin = &plan->skin;
    size_t count = wg_chain_of_arm(plan, spoke(c, odd))->steps + 1;
    size_t steps = wg_chain_of_arm(plan, spoke(c, odd + 1))->steps;
    WG_FREED wg_rest *rests = WG_NEW(wg_rest, count);
    wg_rest rest = {{wg_footing_at(c->ground, spoke(c, odd + 1))}, .along = c->rests[odd].along};
    double distance = 0;
    for (size_t j = 0; j < count; j++) {
        if (!rest_against(c, odd, j, &distance, &rest))
            return false;
        rests[j] = rest;
    }
    wg_section *across = section_of(c, odd), *before = section_of(c, odd + 2), made[2] = {0};
    wg_skin_face model = c->model;
    wg_ids row = {0};
    model.chain = plan->arms[spoke(c, odd + 1)] / 2;
    model.face = wg_face_of(c->ground->store, spoke(c, odd + 1));
    model.surface = wg_surface_round_blend(plan, &c->rests[odd], &rests[0].feet[0], rests[0].centre);
    model.surface = joint_of(c) == WG_PLAIN_JOINT ? model.surface : WG_NONE;
    model.crooked = model.surface == WG_NONE;
    across->root = before->root = wg_skin_add_vertex(skin, c->vertex);
    for (size_t j = 0; j < count; j++) {
        wg_section *now = &made[j % 2], *last = &made[(j + 1) % 2];
        wg_footing wall = rests[j].feet[1];
        WG_PUSH(across->points, wg_add_point(plan, wall, c->vertex));
        wg_add_section(plan, &rests[j], steps, c->vertex, WG_NONE, across->points.at[j], now);
        flatten(c, rests, count, j, now);
        if (j == 0) {
            section_of(c, odd + 1)->root = now->root;
            WG_APPEND(section_of(c, odd + 1)->points, now->points.at, steps + 1);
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

/* From a guess, follows the tracks of arms i and i + 1 to where their contacts cross, by Newton's method. */
static bool cross_contacts(const corner *c, size_t i, double distances[2]) {
    const wg_blend_plan *plan = c->plan;
    const wg_chain *chains[2] = {wg_chain_of_arm(plan, spoke(c, i)), wg_chain_of_arm(plan, spoke(c, i + 1))};
    double reach = 0.01 * plan->size, stride = plan->size;
    for (int k = 0; k < 2 && !(chains[0]->straight && chains[1]->straight); k++)
        distances[k] = wg_most(-3 * plan->size, wg_least(3 * plan->size, distances[k]));
    for (int round = 0; round < 40; round++, stride *= round < 12 ? 1.4 : 0.7) {
        wg_xyz at[2], rates[2];
        for (size_t k = 0; k < 2; k++) {
            at[k] = wg_point_along(plan, spoke(c, i + k), k * chains[k]->steps, distances[k]).at;
            rates[k] = wg_xyz_minus(
                wg_point_along(plan, spoke(c, i + k), k * chains[k]->steps, distances[k] + reach).at, at[k]);
        }
        wg_xyz gap = wg_xyz_minus(at[1], at[0]), normal = wg_xyz_cross(rates[0], rates[1]);
        if (wg_xyz_length(gap) < (round < 24 ? 1e-4 : 0.05) * plan->size)
            return true;
        double moves[2], square = wg_xyz_dot(normal, normal);
        if (square == 0)
            return false;
        for (int k = 0; k < 2; k++)
            moves[k] = reach * wg_xyz_dot(wg_xyz_cross(gap, rates[!k]), normal) / square;
        for (int k = 0; k < 2; k++)
            distances[k] += moves[k] * wg_least(1, stride / wg_most(fabs(moves[0]), fabs(moves[1])));
    }
    return false;
}

/* How far the contact of arm i + 1 lies clear of that of arm i, this far along i. It is found from a guess.
 */
static double clearance_at(const corner *c, size_t i, double distance, double *beside) {
    const wg_blend_plan *plan = c->plan;
    size_t steps = wg_chain_of_arm(plan, spoke(c, i + 1))->steps;
    wg_footing own = wg_point_along(plan, spoke(c, i), 0, distance);
    wg_xyz along = wg_xyz_unit(
        wg_xyz_minus(wg_point_along(plan, spoke(c, i), 0, distance + 0.1 * plan->size).at, own.at));
    wg_xyz other = own.at;
    for (int round = 0; round < 4; round++) {
        *beside += wg_xyz_ahead(other, own.at, along);
        other = wg_point_along(plan, spoke(c, i + 1), steps, *beside).at;
    }
    return wg_xyz_ahead(own.at, other, wg_xyz_cross(own.normal, along));
}

/* Contacts that run nearly together may cross more than once. This goes out until they are well apart. */
static bool part_contacts(const corner *c, size_t i, double distances[2]) {
    double size = c->plan->size, low = 0, high = 0.5 * size, beside = high, length = INFINITY, clearance = 0;
    for (size_t k = 0; k < 2; k++)
        length = wg_least(length, wg_chain_of_arm(c->plan, spoke(c, i + k))->length);
    for (double distance = high; clearance < 0.5 * size && distance < 0.6 * length;
         distance += 0.5 * size + 0.1 * distance) {
        clearance = clearance_at(c, i, distance, &beside);
        low = clearance < 0 ? distance : low;
        high = high <= low ? distance : high;
    }
    beside = high;
    for (int round = 0; round < 16 && high > low; round++)
        *(clearance_at(c, i, (low + high) / 2, &beside) < 0 ? &low : &high) = (low + high) / 2;
    distances[0] = high;
    distances[1] = beside;
    return clearance > 0;
}

static bool meet_contacts(const corner *c, size_t i, double distances[2]) {
    bool straight = wg_chain_of_arm(c->plan, spoke(c, i))->straight &&
                    wg_chain_of_arm(c->plan, spoke(c, i + 1))->straight;
    bool slender = wg_xyz_dot(wg_half_direction(c->ground, spoke(c, i)),
                              wg_half_direction(c->ground, spoke(c, i + 1))) > 0.8;
    return (!straight && slender && is_narrow(c, i) && part_contacts(c, i, distances)) ||
           cross_contacts(c, i, distances);
}

/*
 * The contacts on the face left of spoke i stop where they meet each other or a sharp edge, or else as far
 * along as they are set back. Returns the point that they share, or WG_NONE.
 */
static wg_id stop_contacts(const corner *c, size_t i, double *own, double *next) {
    wg_blend_plan *plan = c->plan;
    wg_xyz directions[2];
    double setbacks[2], distances[2];
    for (size_t k = 0; k < 2; k++) {
        const wg_rest *rest = &c->rests[(i + k) % c->spokes->count];
        directions[k] = wg_half_direction(c->ground, spoke(c, i + k));
        setbacks[k] = is_arm(c, i + k) ? wg_setback(rest, (int)k, c->ground->positions[c->vertex]) : 0;
    }
    bool both = is_arm(c, i) && is_arm(c, i + 1);
    bool meet = (c->spokes->count > 2 || is_narrow(c, i)) &&
                wg_contacts_meet(c->ground->leanings[spoke(c, i)], directions, setbacks, distances) &&
                (!both || meet_contacts(c, i, distances));
    if (meet && (plan->blend->round || !both) && wg_least(distances[0], distances[1]) <= -plan->tolerance) {
        /* Behind one's corner, but the other still has to get clear of it. */
        for (int k = 0; k < 2 && both; k++)
            setbacks[k] = wg_most(setbacks[k], distances[k] + setbacks[!k]);
        meet = false;
    }
    *own = meet ? distances[0] : setbacks[0];
    *next = meet ? distances[1] : setbacks[1];
    return meet && both ? wg_add_point(plan, wg_point_along(plan, spoke(c, i), 0, *own), c->vertex) : WG_NONE;
}

static void add_patch(corner *c) {
    wg_blend_plan *plan = c->plan;
    size_t count = c->spokes->count;
    WG_FREED double(*stops)[2] = wg_alloc(count, sizeof *stops);
    WG_FREED wg_id *shared = WG_NEW(wg_id, count);
    for (size_t i = 0; i < count; i++)
        shared[i] = stop_contacts(c, i, &stops[i][0], &stops[(i + 1) % count][1]);
    for (size_t i = 0; i < count && (joint_of(c) >= WG_SQUARE_PATCH || count == 2); i++) {
        double further = joint_of(c) <= WG_SQUARE_PATCH ? 0.2 : joint_of(c) == WG_WIDE_PATCH ? 0.8 : 2;
        stops[i][0] = stops[i][1] = wg_most(stops[i][0], stops[i][1]) + further * plan->size;
        shared[i] = WG_NONE;
    }
    for (size_t i = 0; i < count; i++) {
        if (!is_arm(c, i))
            continue;
        size_t steps = wg_chain_of_arm(plan, spoke(c, i))->steps;
        section_of(c, i)->root = wg_skin_add_vertex(&plan->skin, c->vertex);
        for (size_t j = 0; j <= steps; j++) {
            wg_id point = j == 0 ? shared[i] : j == steps ? shared[(i + count - 1) % count] : WG_NONE;
            double stop = stops[i][0] + (stops[i][1] - stops[i][0]) * (double)j / (double)steps;
            if (point == WG_NONE)
                point = wg_add_point(plan, wg_point_along(plan, spoke(c, i), j, stop), c->vertex);
            WG_PUSH(section_of(c, i)->points, point);
        }
    }
    trace_hole(c);
    c->model.crooked = c->model.in_patch = true;
    wg_fill_smoothly(plan, c->model, &c->loop, c->vertex);
}

/* Where three chamfers meet beside a curved face, their mitres are drawn to the point that their planes
 * share. */
static bool add_point_of_chamfers(corner *c) {
    wg_blend_plan *plan = c->plan;
    wg_footing contacts[3];
    wg_xyz points[3], normals[3], apex, vertex = c->ground->positions[c->vertex];
    double stops[3][2], reach = 0;
    bool straight = true;
    for (size_t i = 0; i < 3; i++) {
        straight &= wg_chain_of_arm(plan, spoke(c, i))->straight;
        double distances[2] = {plan->size, plan->size};
        if (!cross_contacts(c, i, distances))
            return false;
        stops[i][0] = distances[0];
        stops[(i + 1) % 3][1] = distances[1];
        contacts[i] = wg_point_along(plan, spoke(c, i), 0, distances[0]);
        reach = wg_most(reach, wg_xyz_apart(vertex, points[i] = contacts[i].at));
    }
    for (size_t i = 0; i < 3; i++) {
        double further = wg_most(stops[i][0], stops[i][1]) + 0.01 * plan->size;
        wg_xyz ahead = wg_point_along(plan, spoke(c, i), stops[i][1] < stops[i][0], further).at;
        if (fabs(stops[i][0] - stops[i][1]) < plan->size)
            ahead = wg_point_along(plan, spoke(c, i), 0, further + 0.5 * plan->size).at;
        normals[i] = wg_xyz_unit(wg_xyz_normal(points[i], points[(i + 2) % 3], ahead));
        if (wg_most(stops[i][0], stops[i][1]) > 0.5 * wg_chain_of_arm(plan, spoke(c, i))->length)
            return false;
    }
    if (straight || !wg_meet_planes(points, normals, &apex) || wg_xyz_apart(apex, vertex) > reach)
        return false;
    wg_id ids[3], middle = wg_skin_add_free(&plan->skin, apex, normals[0], c->vertex);
    for (size_t i = 0; i < 3; i++)
        ids[i] = wg_add_point(plan, contacts[i], c->vertex);
    for (size_t i = 0; i < 3; i++) {
        wg_id chain = plan->arms[spoke(c, i)] / 2, left = ids[i], right = ids[(i + 2) % 3];
        section_of(c, i)->root = wg_skin_add_vertex(&plan->skin, c->vertex);
        WG_APPEND(section_of(c, i)->points, ((wg_id[]){left, right}), 2);
        WG_PUSH(plan->skin.fronts, (wg_skin_face){{right, left, middle, WG_NONE},
                                                  chain,
                                                  c->model.face,
                                                  plan->first_group + chain,
                                                  .surface = wg_surface_of_span(plan, spoke(c, i))});
    }
    return true;
}

static void add_ends(const corner *c, size_t arms) {
    wg_skin *skin = &c->plan->skin;
    size_t first = skin->points.count;
    bool mitred = false;
    for (size_t i = 0; i < 3 && arms == 2 && c->spokes->count == 3; i++)
        mitred |= !is_arm(c, i + 2) && wg_add_mitre(c->plan, c->spokes, i, c->rests);
    for (size_t i = 0; i < c->spokes->count && !mitred; i++)
        if (is_arm(c, i))
            wg_add_end(c->plan, c->spokes, i, &c->rests[i]);
    for (size_t i = first; i < skin->points.count; i++)
        skin->points.at[i].creased = true;
}

static void note_junction(const corner *c, bool rolls) {
    wg_junction *own = &c->plan->junctions[c->vertex];
    own->group = c->model.group;
    own->reach = 0;
    own->next = !rolls && own->joint < WG_SQUARE_PATCH ? WG_SQUARE_PATCH : own->joint + 1;
    for (size_t i = 0; i < c->spokes->count; i++)
        for (size_t j = 0; j < section_of(c, i)->points.count; j++)
            own->reach =
                wg_most(own->reach, wg_xyz_apart(c->ground->positions[c->vertex],
                                                 wg_skin_at(&c->plan->skin, section_of(c, i)->points.at[j])));
    /* Joints that reach each other cut each other, whatever their kind. */
    for (size_t i = 0; i < c->spokes->count && own->joint == WG_PLAIN_JOINT; i++)
        own->settled |= wg_chain_of_arm(c->plan, spoke(c, i))->length < 1.5 * c->plan->size;
}

void wg_add_corner(wg_blend_plan *plan, const wg_ids *spokes) {
    WG_FREED wg_rest *rests = WG_NEW_ZEROED(wg_rest, spokes->count);
    corner c = {plan, plan->ground, spokes, wg_origin(plan->ground->store, spokes->at[0]), .rests = rests};
    size_t arms = 0, convex = 0;
    for (size_t i = 0; i < spokes->count; i++) {
        if (!is_arm(&c, i))
            continue;
        rests[i] = wg_rest_of_arm(plan, spokes->at[i]);
        arms++;
        convex += convexity_of(&c, i) > 0;
        c.model = (wg_skin_face){.chain = plan->arms[spokes->at[i]] / 2,
                                 .face = wg_face_of(plan->ground->store, spokes->at[i]),
                                 .surface = WG_NONE};
    }
    bool alike = convex == 0 || convex == arms, round = plan->blend->round;
    /* Of two spokes, each fades away unless they run together, as at the tip of a ledge. */
    bool mixed = !alike && (spokes->count > 2 || is_narrow(&c, 0) != is_narrow(&c, 1)),
         all = arms == spokes->count;
    c.model.group = ++plan->last_group;
    if (mixed) {
        bool rolls = round && joint_of(&c) < WG_CLOSE_PATCH && odd_one(&c) < 3 && add_roll(&c, odd_one(&c));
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
