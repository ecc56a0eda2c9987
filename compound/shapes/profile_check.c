/* Exact judgement of a profile's one loop, and the changes that put it in order. */
#include "compound/shapes/profile.h"
#include "euler/exact/predicates.h"
#include "euler/measure/boxtree.h"

typedef struct {
    wg_exact *exact;
    wg_pool *pool;
    wg_point *at;
    wg_id count;
} polygon;

static polygon polygon_of(const wg_profile *profile) {
    polygon p = {wg_exact_new(), wg_pool_new(), WG_NEW(wg_point, profile->points.count),
                 profile->points.count};
    for (wg_id i = 0; i < p.count; i++)
        p.at[i] = wg_point_from_vector(p.pool, &profile->points.at[i]);
    return p;
}

static void polygon_free(polygon *p) {
    wg_exact_free(p->exact);
    wg_pool_release(p->pool);
    free(p->at);
}

static wg_id after(const polygon *p, wg_id i) {
    return i + 1 == p->count ? 0 : i + 1;
}

static int turn(const polygon *p, wg_id a, wg_id b, wg_id c) {
    return wg_orient2d(p->exact, &p->at[a], &p->at[b], &p->at[c], 2);
}

static int order(const polygon *p, wg_id a, wg_id b) {
    return wg_compare_points(p->exact, &p->at[a], &p->at[b]);
}

/* No corner is straight, so neighbours meet only at their common point. */
static bool sides_are_apart(void *context, wg_id a, wg_id c) {
    const polygon *p = context;
    wg_id b = after(p, a), d = after(p, c);
    if (b == c || d == a)
        return true;
    int c_side = turn(p, a, b, c), d_side = turn(p, a, b, d);
    if (c_side == 0 && d_side == 0) {
        int way = order(p, a, c);
        return way != 0 && order(p, a, d) == way && order(p, b, c) == way && order(p, b, d) == way;
    }
    return c_side == d_side || turn(p, c, d, a) * turn(p, c, d, b) > 0;
}

static bool is_simple(polygon *p) {
    WG_FREED wg_box *boxes = WG_NEW(wg_box, p->count);
    for (wg_id i = 0; i < p->count; i++)
        boxes[i] = wg_box_of_point(&p->at[i]);
    wg_box first = boxes[0];
    for (wg_id i = 0; i < p->count; i++)
        wg_box_include(&boxes[i], i + 1 < p->count ? &boxes[i + 1] : &first);
    wg_boxtree *tree = wg_boxtree_new(boxes, p->count);
    bool simple = wg_boxtree_pairs(tree, tree, sides_are_apart, p);
    wg_boxtree_free(tree);
    return simple;
}

static int area_sign(const wg_profile *profile) {
    WG_NUMBER sum = {0};
    WG_VECTOR term = {0};
    for (size_t i = 0; i < profile->points.count; i++) {
        wg_vector_cross(&term, &profile->points.at[i], &profile->points.at[(i + 1) % profile->points.count]);
        wg_number_add(&sum, sum, term.z);
    }
    return wg_number_sign(sum);
}

static void reverse_loop(wg_profile *profile, const wg_profile_loop *loop) {
    for (wg_id i = loop->first + 1, j = loop->end - 1; i < j; i++, j--) {
        wg_vector held = profile->points.at[i];
        profile->points.at[i] = profile->points.at[j];
        profile->points.at[j] = held;
    }
}

void wg_profile_examine(wg_profile *profile) {
    polygon p = polygon_of(profile);
    wg_id turns[3] = {0}, valleys = 0, least = 0;
    int winding = 0, heading = order(&p, p.count - 1, 0);
    for (wg_id before = p.count - 1, i = 0; i < p.count; before = i++) {
        int side = turn(&p, before, i, after(&p, i)), next_heading = order(&p, i, after(&p, i));
        turns[side + 1]++;
        if (heading > 0 && next_heading < 0 && (valleys++ == 0 || order(&p, i, least) < 0)) {
            least = i;
            winding = side;
        }
        heading = next_heading;
    }
    profile->convex = valleys == 1 && (turns[0] == p.count || turns[2] == p.count);
    profile->plain = profile->convex || (turns[1] == 0 && is_simple(&p));
    polygon_free(&p);
    if ((profile->plain ? winding : area_sign(profile)) < 0)
        reverse_loop(profile, &profile->loops.at[0]);
}

void wg_profile_drop_straight(wg_profile *profile) {
    polygon p = polygon_of(profile);
    WG_FREED wg_id *kept = WG_NEW(wg_id, p.count);
    wg_id first = 0, end = 0;
    for (wg_id i = 0; i < p.count; i++) {
        while (end >= 2 && turn(&p, kept[end - 2], kept[end - 1], i) == 0)
            end--;
        kept[end++] = i;
    }
    while (end - first >= 3) {
        if (turn(&p, kept[end - 2], kept[end - 1], kept[first]) == 0)
            end--;
        else if (turn(&p, kept[end - 1], kept[first], kept[first + 1]) == 0)
            first++;
        else
            break;
    }
    if (end - first < p.count) {
        wg_profile shorter = {.smoothing = profile->smoothing};
        for (wg_id i = first; i < end; i++)
            wg_profile_add(&shorter, profile->points.at[kept[i]].x, profile->points.at[kept[i]].y);
        wg_profile_close(&shorter, false);
        wg_profile_clear(profile);
        *profile = shorter;
    }
    polygon_free(&p);
}

void wg_profile_mirror(wg_profile *profile) {
    for (size_t i = 0; i < profile->points.count; i++)
        wg_number_negate(&profile->points.at[i].x, profile->points.at[i].x);
    for (size_t l = 0; l < profile->loops.count; l++)
        reverse_loop(profile, &profile->loops.at[l]);
}
