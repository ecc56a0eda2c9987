#include "euler/triangulate/triangulation.h"

/* Points on one circle tie. Without a margin, rounding would flip their diagonals to and fro. */
static const double FLIP_MARGIN = 1e-9;
enum { FLIPS_PER_SIDE_AND_LEVEL = 2 };

int wg_triangulation_compare(const wg_triangulation *triangulation, wg_id a, wg_id b) {
    const wg_point *p = triangulation->corners.at[a].point, *q = triangulation->corners.at[b].point;
    int across = wg_compare_axis(triangulation->exact, p, q, (triangulation->axis + 1) % 3);
    return across ? across : wg_compare_axis(triangulation->exact, p, q, (triangulation->axis + 2) % 3);
}

void wg_triangulation_restart(wg_triangulation *triangulation) {
    triangulation->sides.count = 0;
    triangulation->diagonals.count = 0;
}

void wg_triangulation_clear(wg_triangulation *triangulation) {
    free(triangulation->corners.at);
    free(triangulation->sides.at);
    free(triangulation->diagonals.at);
    free(triangulation->suspects.at);
}

wg_id wg_triangulation_new_diagonal(wg_triangulation *triangulation) {
    WG_PUSH(triangulation->diagonals, WG_NONE);
    return triangulation->diagonals.count - 1;
}

static void set_side(wg_triangulation *triangulation, wg_id side, wg_triangulation_side value) {
    triangulation->sides.at[side] = value;
    if (value.mate != WG_NONE)
        triangulation->sides.at[value.mate].mate = side;
}

void wg_triangulation_add(wg_triangulation *triangulation, const wg_id corners[3], const wg_id diagonals[3]) {
    WG_RESERVE(triangulation->sides, triangulation->sides.count + 3);
    for (int k = 0; k < 3; k++) {
        wg_id side = triangulation->sides.count++, mate = WG_NONE;
        if (diagonals[k] != WG_NONE) {
            mate = triangulation->diagonals.at[diagonals[k]];
            triangulation->diagonals.at[diagonals[k]] = side;
        }
        set_side(triangulation, side, (wg_triangulation_side){corners[k], mate});
    }
}

static wg_id side_after(wg_id side) {
    return side % 3 == 2 ? side - 2 : side + 1;
}

/*
 * Whether the angles at c and d, which face the diagonal from a to b, sum to more than a half turn. Each sine
 * and cosine is times the lengths of the angle's arms.
 */
static inline bool is_too_long(const wg_triangulation *triangulation, wg_id a, wg_id b, wg_id c, wg_id d) {
    const wg_triangulation_corner *at = triangulation->corners.at;
    wg_xyz ca = wg_xyz_minus(at[a].position, at[c].position),
           cb = wg_xyz_minus(at[b].position, at[c].position),
           da = wg_xyz_minus(at[a].position, at[d].position),
           db = wg_xyz_minus(at[b].position, at[d].position);
    double cosine_c = wg_xyz_dot(ca, cb), cosine_d = wg_xyz_dot(da, db);
    if ((cosine_c >= 0) & (cosine_d >= 0))
        return false;
    double sine_c = wg_xyz_length(wg_xyz_cross(ca, cb)), sine_d = wg_xyz_length(wg_xyz_cross(da, db));
    double first = sine_c * cosine_d, second = cosine_c * sine_d;
    return first + second < -FLIP_MARGIN * (fabs(first) + fabs(second) + sine_c * sine_d);
}

/* Turns the triangles a b c and b a d into d c a and c d b, if those are valid and better. */
static bool flip(wg_triangulation *triangulation, wg_id ab) {
    const wg_triangulation_side *sides = triangulation->sides.at;
    wg_id ba = sides[ab].mate;
    if (ba == WG_NONE)
        return false;
    wg_id bc = side_after(ab), ca = side_after(bc), ad = side_after(ba), db = side_after(ad);
    wg_id a = sides[ab].from, b = sides[ba].from, c = sides[ca].from, d = sides[db].from;
    if (!is_too_long(triangulation, a, b, c, d) || wg_triangulation_turn(triangulation, d, c, a) <= 0 ||
        wg_triangulation_turn(triangulation, c, d, b) <= 0)
        return false;

    const wg_id places[4] = {bc, ca, ad, db};
    const wg_triangulation_side moved[4] = {sides[ca], sides[ad], sides[db], sides[bc]};
    triangulation->sides.at[ab].from = d;
    triangulation->sides.at[ba].from = c;
    for (int k = 0; k < 4; k++) {
        set_side(triangulation, places[k], moved[k]);
        if (moved[k].mate != WG_NONE)
            WG_PUSH(triangulation->suspects, places[k]);
    }
    return true;
}

void wg_triangulation_improve(wg_triangulation *triangulation) {
    size_t count = triangulation->sides.count;
    size_t budget = FLIPS_PER_SIDE_AND_LEVEL * count * (size_t)(64 - __builtin_clzll(count | 1));
    triangulation->suspects.count = 0;
    for (wg_id side = 0; side < count && budget > 0; side++) {
        if (triangulation->sides.at[side].mate > side)
            continue;
        WG_PUSH(triangulation->suspects, side);
        while (triangulation->suspects.count > 0 && budget > 0)
            budget -= flip(triangulation, triangulation->suspects.at[--triangulation->suspects.count]);
    }
}
