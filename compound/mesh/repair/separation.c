#include "compound/mesh/repair/separation.h"

enum { SEARCH_STEPS = 12 };

static double slack_along(wg_xyz direction, wg_xyz slack) {
    return fabs(direction.x) * slack.x + fabs(direction.y) * slack.y + fabs(direction.z) * slack.z + DBL_MIN;
}

/* The part of a simplex that is nearest the origin. */
typedef struct {
    wg_xyz corner[3], nearest;
    int count;
    double distance; /* squared */
} simplex;

static void consider(simplex *best, simplex candidate) {
    candidate.distance = wg_xyz_dot(candidate.nearest, candidate.nearest);
    if (candidate.distance < best->distance)
        *best = candidate;
}

/* Cross products keep the direction square to a long edge that passes close to the origin. */
static void consider_edge(simplex *best, wg_xyz a, wg_xyz b) {
    wg_xyz edge = wg_xyz_minus(b, a);
    if (wg_xyz_dot(a, edge) >= 0 || wg_xyz_dot(b, edge) <= 0)
        return;
    wg_xyz nearest = wg_xyz_times(wg_xyz_cross(edge, wg_xyz_cross(a, edge)), 1 / wg_xyz_dot(edge, edge));
    consider(best, (simplex){.corner = {a, b}, .nearest = nearest, .count = 2});
}

static void consider_triangle(simplex *best, wg_xyz a, wg_xyz b, wg_xyz c) {
    wg_xyz normal = wg_xyz_normal(a, b, c);
    if (wg_xyz_dot(normal, wg_xyz_cross(a, b)) <= 0 || wg_xyz_dot(normal, wg_xyz_cross(b, c)) <= 0 ||
        wg_xyz_dot(normal, wg_xyz_cross(c, a)) <= 0)
        return;
    wg_xyz nearest = wg_xyz_times(normal, wg_xyz_dot(normal, a) / wg_xyz_dot(normal, normal));
    consider(best, (simplex){.corner = {a, b, c}, .nearest = nearest, .count = 3});
}

static simplex advance(const simplex *old, wg_xyz added) {
    simplex best = {.corner = {added}, .nearest = added, .count = 1, .distance = wg_xyz_dot(added, added)};
    for (int i = 0; i < old->count; i++) {
        consider_edge(&best, added, old->corner[i]);
        for (int j = 0; j < i; j++)
            consider_triangle(&best, added, old->corner[i], old->corner[j]);
    }
    return best;
}

/* The corner of the box that is least far along the direction. */
static wg_xyz rearmost(const wg_extent *box, wg_xyz direction) {
    return wg_xyz_of(direction.x > 0 ? box->lo.x : box->hi.x, direction.y > 0 ? box->lo.y : box->hi.y,
                     direction.z > 0 ? box->lo.z : box->hi.z);
}

/* Whether some direction has all the boxes ahead of it, by Gilbert, Johnson and Keerthi's walk. */
static bool lie_to_one_side(const wg_extent *boxes, int count, wg_xyz slack) {
    simplex walk = {.distance = INFINITY};
    for (int i = 0; i < count; i++)
        walk.nearest = wg_xyz_plus(walk.nearest, wg_xyz_plus(boxes[i].lo, boxes[i].hi));
    for (int step = 0; step < SEARCH_STEPS; step++) {
        int last = 0;
        double least = INFINITY, sum = 0;
        for (int i = 0; i < count; i++) {
            double ahead = wg_xyz_dot(walk.nearest, rearmost(&boxes[i], walk.nearest));
            last = ahead < least ? i : last;
            least = wg_least(ahead, least);
            sum += ahead;
        }
        if (least > slack_along(walk.nearest, slack))
            return isfinite(sum);
        simplex next = advance(&walk, rearmost(&boxes[last], walk.nearest));
        if (!(next.distance < walk.distance))
            return false;
        walk = next;
    }
    return false;
}

static wg_extent difference(const wg_extent *a, const wg_extent *b) {
    return (wg_extent){wg_xyz_minus(a->lo, b->hi), wg_xyz_minus(a->hi, b->lo)};
}

bool wg_hulls_stay_apart(const wg_extent a[3], const wg_extent b[3], wg_xyz slack) {
    wg_extent differences[9];
    for (int i = 0; i < 9; i++)
        differences[i] = difference(&a[i / 3], &b[i % 3]);
    return lie_to_one_side(differences, 9, slack);
}

bool wg_hulls_stay_apart_at(wg_xyz hub, const wg_extent a[2], const wg_extent b[2], wg_xyz slack) {
    const wg_extent at = {hub, hub};
    const wg_extent differences[4] = {difference(&a[0], &at), difference(&at, &b[0]), difference(&a[1], &at),
                                      difference(&at, &b[1])};
    return lie_to_one_side(differences, 4, slack);
}

/*
 * The direction is square to the edge as it lies now. When the edge moves, it tilts by up to its slack over
 * its length, which counts for more at a distant wing.
 */
bool wg_wings_stay_apart(wg_xyz edge, const wg_xyz wings[2], wg_xyz slack) {
    double length = wg_xyz_length(edge), play = wg_xyz_length(slack);
    wg_xyz across[2];
    for (int i = 0; i < 2; i++)
        across[i] = wg_xyz_unit(wg_xyz_cross(wings[i], edge));
    wg_xyz direction = wg_xyz_cross(edge, wg_xyz_minus(across[0], across[1]));
    double along = slack_along(direction, slack), tilt = along + fabs(wg_xyz_dot(direction, edge));
    for (int i = 0; i < 2; i++) {
        double lever = (wg_xyz_length(wings[i]) + play) / (length - play);
        if (!((i ? -1 : 1) * wg_xyz_dot(direction, wings[i]) > along + tilt * lever))
            return false;
    }
    return length > play;
}
