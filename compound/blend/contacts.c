/* Where the contacts of two arms meet on the sheet between them. */
#include "compound/blend/corner.h"

wg_footing wg_footing_beside(const wg_blend_corner *c, wg_id half, const wg_footing *near, wg_xyz point) {
    const wg_store *store = c->ground->store;
    wg_id ends[2] = {half, half};
    while (!c->ground->convexity[wg_edge_of(ends[0])])
        ends[0] = wg_next(store, wg_twin(ends[0]));
    do
        ends[1] = wg_twin(wg_prev(store, ends[1]));
    while (!c->ground->convexity[wg_edge_of(ends[1])]);
    uint32_t avoided[2] = {wg_surface_name(c->ground, wg_face_of(store, wg_twin(ends[0]))),
                           wg_surface_name(c->ground, wg_face_of(store, ends[1]))};
    return wg_find_footing_avoiding(c->ground, near, point, avoided);
}

bool wg_is_narrow(const wg_blend_corner *c, size_t i) {
    wg_xyz own = wg_half_direction(c->ground, wg_spoke(c, i)),
           next = wg_half_direction(c->ground, wg_spoke(c, i + 1));
    wg_xyz normal = c->ground->normals[wg_face_of(c->ground->store, wg_spoke(c, i))];
    wg_xyz beyond = c->ground->normals[wg_face_of(c->ground->store, wg_twin(wg_spoke(c, i + 1)))];
    return wg_xyz_dot(own, next) > 0 && wg_xyz_dot(wg_xyz_cross(own, next), normal) > 0 &&
           wg_xyz_dot(wg_xyz_cross(own, next), beyond) > 0.7 * wg_xyz_length(wg_xyz_cross(own, next));
}

/* By Newton's method, along the tracks. */
bool wg_cross_contacts(const wg_blend_corner *c, size_t i, double distances[2]) {
    const wg_blend_plan *plan = c->plan;
    const wg_chain *chains[2] = {wg_chain_of_arm(plan, wg_spoke(c, i)),
                                 wg_chain_of_arm(plan, wg_spoke(c, i + 1))};
    double reach = 0.01 * plan->size, stride = plan->size;
    for (int k = 0; k < 2 && !(chains[0]->straight && chains[1]->straight); k++)
        distances[k] = wg_most(-3 * plan->size, wg_least(3 * plan->size, distances[k]));
    for (int round = 0; round < 40; round++, stride *= round < 12 ? 1.4 : 0.7) {
        wg_xyz at[2], rates[2];
        for (size_t k = 0; k < 2; k++) {
            at[k] = wg_point_along(plan, wg_spoke(c, i + k), k * chains[k]->steps, distances[k]).at;
            rates[k] = wg_xyz_minus(
                wg_point_along(plan, wg_spoke(c, i + k), k * chains[k]->steps, distances[k] + reach).at,
                at[k]);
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

/* How far the contact of arm i + 1 lies clear of that of arm i, this far along i. */
static double clearance_at(const wg_blend_corner *c, size_t i, double distance, double *beside) {
    const wg_blend_plan *plan = c->plan;
    size_t steps = wg_chain_of_arm(plan, wg_spoke(c, i + 1))->steps;
    wg_footing own = wg_point_along(plan, wg_spoke(c, i), 0, distance);
    wg_xyz along = wg_xyz_unit(
        wg_xyz_minus(wg_point_along(plan, wg_spoke(c, i), 0, distance + 0.1 * plan->size).at, own.at));
    wg_xyz other = own.at;
    for (int round = 0; round < 4; round++) {
        *beside += wg_xyz_ahead(other, own.at, along);
        other = wg_point_along(plan, wg_spoke(c, i + 1), steps, *beside).at;
    }
    return wg_xyz_ahead(own.at, other, wg_xyz_cross(own.normal, along));
}

bool wg_part_contacts(const wg_blend_corner *c, size_t i, double distances[2]) {
    double size = c->plan->size, low = 0, high = 0.5 * size, beside = high, length = INFINITY, clearance = 0;
    for (size_t k = 0; k < 2; k++)
        length = wg_least(length, wg_chain_of_arm(c->plan, wg_spoke(c, i + k))->length);
    for (double distance = high; clearance < 3 * size && distance < 0.5 * length;
         distance += 0.5 * size + 0.05 * distance) {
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

bool wg_is_slender(const wg_blend_corner *c, size_t i) {
    return !(wg_chain_of_arm(c->plan, wg_spoke(c, i))->straight &&
             wg_chain_of_arm(c->plan, wg_spoke(c, i + 1))->straight) &&
           wg_xyz_dot(wg_half_direction(c->ground, wg_spoke(c, i)),
                      wg_half_direction(c->ground, wg_spoke(c, i + 1))) > 0.8 &&
           wg_is_narrow(c, i);
}

bool wg_meet_contacts(const wg_blend_corner *c, size_t i, double distances[2]) {
    return (wg_is_slender(c, i) && wg_part_contacts(c, i, distances)) || wg_cross_contacts(c, i, distances);
}
