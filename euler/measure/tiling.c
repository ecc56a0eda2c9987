#include "euler/measure/tiling.h"

#include "euler/base/xyz.h"

/* Points on one circle tie. Without a margin, rounding would flip their diagonals to and fro. */
static const double FLIP_MARGIN = 1e-9;
enum { FLIPS_PER_SIDE_AND_LEVEL = 2 };

int wg_tiling_compare(const wg_tiling *tiling, wg_id a, wg_id b) {
    const wg_point *p = tiling->corners.at[a].point, *q = tiling->corners.at[b].point;
    int across = wg_compare_axis(tiling->exact, p, q, (tiling->axis + 1) % 3);
    return across ? across : wg_compare_axis(tiling->exact, p, q, (tiling->axis + 2) % 3);
}

void wg_tiling_restart(wg_tiling *tiling) {
    tiling->sides.count = 0;
    tiling->diagonals.count = 0;
}

void wg_tiling_clear(wg_tiling *tiling) {
    free(tiling->corners.at);
    free(tiling->sides.at);
    free(tiling->diagonals.at);
    free(tiling->suspects.at);
}

wg_id wg_tiling_new_diagonal(wg_tiling *tiling) {
    WG_PUSH(tiling->diagonals, WG_NONE);
    return tiling->diagonals.count - 1;
}

static void set_side(wg_tiling *tiling, wg_id side, wg_tiling_side value) {
    tiling->sides.at[side] = value;
    if (value.mate != WG_NONE)
        tiling->sides.at[value.mate].mate = side;
}

void wg_tiling_add(wg_tiling *tiling, const wg_id corners[3], const wg_id diagonals[3]) {
    WG_RESERVE(tiling->sides, tiling->sides.count + 3);
    for (int k = 0; k < 3; k++) {
        wg_id side = tiling->sides.count++, mate = WG_NONE;
        if (diagonals[k] != WG_NONE) {
            mate = tiling->diagonals.at[diagonals[k]];
            tiling->diagonals.at[diagonals[k]] = side;
        }
        set_side(tiling, side, (wg_tiling_side){corners[k], mate});
    }
}

static wg_id side_after(wg_id side) {
    return side % 3 == 2 ? side - 2 : side + 1;
}

typedef struct {
    double cosine, sine; /* both times the lengths of the two arms */
} angle;

static angle angle_at(const double *apex, const double *a, const double *b) {
    wg_xyz u = wg_xyz_minus(wg_xyz_from(a), wg_xyz_from(apex)),
           v = wg_xyz_minus(wg_xyz_from(b), wg_xyz_from(apex));
    return (angle){wg_xyz_dot(u, v), wg_xyz_length(wg_xyz_cross(u, v))};
}

/* Whether the angles at c and d, which face the diagonal from a to b, sum to more than a half turn. */
static bool is_too_long(const wg_tiling *tiling, wg_id a, wg_id b, wg_id c, wg_id d) {
    const wg_tiling_corner *at = tiling->corners.at;
    angle left = angle_at(at[c].position, at[a].position, at[b].position);
    angle right = angle_at(at[d].position, at[a].position, at[b].position);
    double first = left.sine * right.cosine, second = left.cosine * right.sine;
    return first + second < -FLIP_MARGIN * (fabs(first) + fabs(second) + left.sine * right.sine);
}

/* Turns the triangles a b c and b a d into d c a and c d b, if those are valid and better. */
static bool flip(wg_tiling *tiling, wg_id ab) {
    const wg_tiling_side *sides = tiling->sides.at;
    wg_id ba = sides[ab].mate;
    if (ba == WG_NONE)
        return false;
    wg_id bc = side_after(ab), ca = side_after(bc), ad = side_after(ba), db = side_after(ad);
    wg_id a = sides[ab].from, b = sides[ba].from, c = sides[ca].from, d = sides[db].from;
    if (!is_too_long(tiling, a, b, c, d) || wg_tiling_turn(tiling, d, c, a) <= 0 ||
        wg_tiling_turn(tiling, c, d, b) <= 0)
        return false;

    const wg_id places[4] = {bc, ca, ad, db};
    const wg_tiling_side moved[4] = {sides[ca], sides[ad], sides[db], sides[bc]};
    tiling->sides.at[ab].from = d;
    tiling->sides.at[ba].from = c;
    for (int k = 0; k < 4; k++) {
        set_side(tiling, places[k], moved[k]);
        if (moved[k].mate != WG_NONE)
            WG_PUSH(tiling->suspects, places[k]);
    }
    return true;
}

void wg_tiling_improve(wg_tiling *tiling) {
    size_t count = tiling->sides.count;
    size_t budget = FLIPS_PER_SIDE_AND_LEVEL * count * (size_t)(64 - __builtin_clzll(count | 1));
    tiling->suspects.count = 0;
    for (wg_id side = 0; side < count && budget > 0; side++) {
        if (tiling->sides.at[side].mate > side)
            continue;
        WG_PUSH(tiling->suspects, side);
        while (tiling->suspects.count > 0 && budget > 0)
            budget -= flip(tiling, tiling->suspects.at[--tiling->suspects.count]);
    }
}
