#include "compound/mesh/round/nudge.h"

static const double DEEPEST = 3; /* cells */

/* The first facet is to go this way. Heights are along it. */
typedef struct {
    wg_xyz direction;
    double heights[2][3];
    double floor, ceiling; /* the first's lowest, and the second's highest */
    double cost;
} way_out;

static void consider(way_out *best, const wg_xyz corners[6], wg_xyz axis, double handicap) {
    if (!(wg_xyz_length(axis) > 0))
        return;
    for (int sign = -1; sign <= 1; sign += 2) {
        way_out way = {wg_xyz_times(wg_xyz_unit(axis), sign), .floor = INFINITY, .ceiling = -INFINITY};
        for (int k = 0; k < 3; k++) {
            way.heights[0][k] = wg_xyz_dot(way.direction, corners[k]);
            way.heights[1][k] = wg_xyz_dot(way.direction, corners[3 + k]);
            way.floor = wg_least(way.floor, way.heights[0][k]);
            way.ceiling = wg_most(way.ceiling, way.heights[1][k]);
        }
        way.cost = way.ceiling - way.floor + handicap;
        if (way.cost < best->cost)
            *best = way;
    }
}

static way_out shortest_way_out(const wg_xyz corners[6], double cell) {
    way_out best = {.cost = INFINITY};
    const wg_xyz *a = corners, *b = corners + 3;
    consider(&best, corners, wg_xyz_normal(a[0], a[1], a[2]), 0);
    consider(&best, corners, wg_xyz_normal(b[0], b[1], b[2]), 0);
    /* To slip past an edge is seldom a way out of the face that it belongs to. */
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            consider(&best, corners,
                     wg_xyz_cross(wg_xyz_minus(a[(i + 1) % 3], a[i]), wg_xyz_minus(b[(j + 1) % 3], b[j])),
                     cell);
    return best;
}

void wg_push_apart(const wg_soup *soup, const wg_id a[3], const wg_id b[3], double cell, wg_xyz *pushes) {
    wg_xyz corners[6];
    for (int k = 0; k < 3; k++) {
        if (wg_has_corner(a, b[k]))
            return;
        corners[k] = wg_xyz_minus(wg_soup_approx(soup, a[k]), wg_soup_approx(soup, a[0]));
        corners[3 + k] = wg_xyz_minus(wg_soup_approx(soup, b[k]), wg_soup_approx(soup, a[0]));
    }
    way_out way = shortest_way_out(corners, cell);
    if (!(way.cost < DEEPEST * cell))
        return;
    /* The one that has fewer corners in the way gives way. */
    double needs[2][3];
    int more_of_first = 0;
    for (int k = 0; k < 3; k++) {
        needs[0][k] = wg_most(0, way.ceiling + cell - way.heights[0][k]);
        needs[1][k] = wg_least(0, way.floor - cell - way.heights[1][k]);
        more_of_first += (needs[0][k] != 0) - (needs[1][k] != 0);
    }
    int giving = more_of_first > 0;
    for (int k = 0; k < 3; k++) {
        wg_xyz *push = &pushes[(giving ? b : a)[k]];
        if (fabs(needs[giving][k]) > wg_xyz_length(*push))
            *push = wg_xyz_times(way.direction, needs[giving][k]);
    }
}
