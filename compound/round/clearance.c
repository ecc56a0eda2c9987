/*
 * The proof for two facets is a direction along which one lies wholly beyond the other. Doubles search for
 * it and may miss it, but what they find is then checked with a bound on every error.
 */
#include "compound/round/clearance.h"

#include <float.h>

enum { SEARCH_STEPS = 12, BATCH = 1 << 16, ENOUGH_FOR_THREADS = 1 << 13 };

/* Differences between corners, and how far each coordinate of one may be from the truth. */
typedef struct {
    wg_xyz at[9];
    int count;
    wg_xyz slack;
} differences;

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

/* Whether some direction has all the differences ahead of it, by Gilbert, Johnson and Keerthi's walk. */
static bool lie_to_one_side(const differences *all) {
    simplex walk = {.distance = INFINITY};
    for (int i = 0; i < all->count; i++)
        walk.nearest = wg_xyz_plus(walk.nearest, all->at[i]);
    for (int step = 0; step < SEARCH_STEPS; step++) {
        int last = 0;
        double least = INFINITY, sum = 0;
        for (int i = 0; i < all->count; i++) {
            double ahead = wg_xyz_dot(walk.nearest, all->at[i]);
            last = ahead < least ? i : last;
            least = wg_least(ahead, least);
            sum += ahead;
        }
        if (least > slack_along(walk.nearest, all->slack))
            return isfinite(sum);
        simplex next = advance(&walk, all->at[last]);
        if (!(next.distance < walk.distance))
            return false;
        walk = next;
    }
    return false;
}

/*
 * Facets on one edge meet only if they fold flat. The direction is square to the edge as it lies now. When
 * the edge moves, it tilts by up to its slack over its length, which counts for more at a distant wing.
 */
static bool stay_unfolded(wg_xyz edge, const wg_xyz wings[2], wg_xyz slack) {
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

typedef struct {
    wg_id a, b;
} facet_pair;

typedef struct {
    wg_job *job;
    const wg_soup *soup;
    wg_margin margin;
    wg_xyz *reach; /* by facet: how far a corner may move */
    WG_ARRAY(facet_pair) batch;
    size_t pairs_done;
    bool *crowded, *any;
} survey;

static bool keep_clear(const survey *s, facet_pair pair) {
    const wg_id *a = s->soup->facets.at[pair.a].corner, *b = s->soup->facets.at[pair.b].corner;
    wg_xyz shared[3], own_a[3], own_b[3];
    int shared_count = 0, own = 0;
    for (int i = 0, own_in_b = 0; i < 3; i++) {
        if (a[i] == b[0] || a[i] == b[1] || a[i] == b[2])
            shared[shared_count++] = wg_soup_near(s->soup, a[i]);
        else
            own_a[own++] = wg_soup_near(s->soup, a[i]);
        if (b[i] != a[0] && b[i] != a[1] && b[i] != a[2])
            own_b[own_in_b++] = wg_soup_near(s->soup, b[i]);
    }
    differences all;
    all.count = 0;
    for (int k = 0; k < 3; k++)
        all.slack.at[k] = 2 * wg_most(s->reach[pair.a].at[k], s->reach[pair.b].at[k]);
    if (shared_count == 3)
        return false;
    if (shared_count == 2) {
        const wg_xyz wings[2] = {wg_xyz_minus(own_a[0], shared[0]), wg_xyz_minus(own_b[0], shared[0])};
        return stay_unfolded(wg_xyz_minus(shared[1], shared[0]), wings, all.slack);
    }
    for (int i = 0; i < own; i++) {
        if (shared_count == 1) {
            all.at[all.count++] = wg_xyz_minus(own_a[i], shared[0]);
            all.at[all.count++] = wg_xyz_minus(shared[0], own_b[i]);
        }
        for (int j = 0; shared_count == 0 && j < own; j++)
            all.at[all.count++] = wg_xyz_minus(own_a[i], own_b[j]);
    }
    return lie_to_one_side(&all);
}

static bool check_batch(survey *s) {
    facet_pair *pairs = s->batch.at;
#pragma omp parallel for schedule(dynamic, 1024) if (s->batch.count > ENOUGH_FOR_THREADS)
    for (size_t i = 0; i < s->batch.count; i++)
        if (keep_clear(s, pairs[i]))
            pairs[i].a = WG_NONE;
    for (size_t i = 0; i < s->batch.count; i++) {
        for (int k = 0; pairs[i].a != WG_NONE && k < 3; k++) {
            s->crowded[s->soup->facets.at[pairs[i].a].corner[k]] = true;
            s->crowded[s->soup->facets.at[pairs[i].b].corner[k]] = true;
            *s->any = true;
        }
    }
    s->pairs_done += s->batch.count;
    s->batch.count = 0;
    /* The number of pairs is not known ahead; a fine mesh has about seven for each facet. */
    double expected = 7 * (double)s->soup->facets.count;
    return wg_proceed(s->job, "rounding", 1 - expected / (expected + 2 * (double)s->pairs_done + 1));
}

static bool queue_pair(void *context, wg_id a, wg_id b) {
    survey *s = context;
    WG_PUSH(s->batch, a < b ? (facet_pair){a, b} : (facet_pair){b, a});
    return s->batch.count < BATCH || check_batch(s);
}

static wg_boxtree *tree_with_margins(survey *s) {
    /* The second term covers the rounding of a difference and of a dot product. */
    double relative = s->margin.relative + 4 * DBL_EPSILON;
    WG_FREED wg_box *boxes = WG_NEW(wg_box, s->soup->facets.count);
    for (size_t f = 0; f < s->soup->facets.count; f++) {
        wg_extent extent = wg_facet_extent(s->soup, &s->soup->facets.at[f]);
        for (int k = 0; k < 3; k++)
            s->reach[f].at[k] =
                relative * wg_most(-extent.lo.at[k], extent.hi.at[k]) + s->margin.absolute.at[k];
        boxes[f] = wg_box_of_extent(extent, s->reach[f]);
    }
    return wg_boxtree_new(boxes, s->soup->facets.count);
}

/*
 * A solid whose facets all face away from one point, however they move, stays a solid. That is quick to see,
 * and spares cones and cylinders the many pairs that their long facets make.
 */
static bool stays_star_shaped(const wg_soup *soup, wg_margin margin) {
    wg_xyz centre = {0};
    for (wg_id i = 0; i < soup->points.count; i++)
        centre = wg_xyz_plus(centre, wg_xyz_times(wg_soup_near(soup, i), 1 / (double)soup->points.count));
    wg_extent extent = wg_soup_extent(soup);
    double play =
        2 * (margin.relative + 16 * DBL_EPSILON) * wg_extent_reach(&extent) + wg_xyz_length(margin.absolute);
    for (size_t f = 0; f < soup->facets.count; f++) {
        wg_xyz arms[3];
        for (int k = 0; k < 3; k++)
            arms[k] = wg_xyz_minus(wg_soup_near(soup, soup->facets.at[f].corner[k]), centre);
        double doubt = play * play * play + DBL_MIN;
        for (int k = 0; k < 3; k++)
            doubt += play * (wg_xyz_length(wg_xyz_cross(arms[k], arms[(k + 1) % 3])) +
                             play * wg_xyz_length(arms[k]));
        if (!(wg_xyz_dot(arms[0], wg_facet_normal(soup, &soup->facets.at[f])) > doubt))
            return false;
    }
    return true;
}

bool wg_find_crowded(wg_job *job, const wg_soup *soup, wg_margin margin, bool *crowded, bool *any) {
    *any = false;
    if (stays_star_shaped(soup, margin))
        return true;
    WG_FREED wg_xyz *reach = WG_NEW(wg_xyz, soup->facets.count);
    survey s = {.job = job, .soup = soup, .margin = margin, .reach = reach, .crowded = crowded, .any = any};
    wg_boxtree *tree = tree_with_margins(&s);
    bool finished = wg_boxtree_pairs(tree, tree, queue_pair, &s) && check_batch(&s);
    wg_boxtree_free(tree);
    free(s.batch.at);
    return finished;
}
