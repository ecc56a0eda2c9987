#include "compound/mesh/repair/manifold.h"

#include "euler/base/union_find.h"
#include "euler/exact/predicates.h"

/* The facets round one edge, which is the first side's. */
typedef struct {
    const wg_soup *soup;
    const wg_point *from, *to, *first_apex;
} axle;

static const wg_point *apex_of(const wg_soup *soup, wg_id side) {
    return &soup->points.at[wg_side_apex(soup, side)];
}

/* 0 for the first side's own half plane and the half turn after it, 1 for the rest. */
static int half_turn_of(const axle *edge, const wg_point *apex) {
    wg_exact *exact = edge->soup->exact;
    int side = wg_orient3d(exact, edge->from, edge->to, edge->first_apex, apex);
    for (int k = 0; k < 3 && side == 0; k++)
        side = wg_orient2d(exact, edge->from, edge->to, edge->first_apex, k) *
               wg_orient2d(exact, edge->from, edge->to, apex, k);
    return side < 0;
}

static int compare_round(const void *first, const void *second, void *context) {
    const axle *edge = context;
    wg_id a = *(const wg_id *)first, b = *(const wg_id *)second;
    const wg_point *p = apex_of(edge->soup, a), *q = apex_of(edge->soup, b);
    int order = half_turn_of(edge, p) - half_turn_of(edge, q);
    if (order == 0)
        order = -wg_orient3d(edge->soup->exact, edge->from, edge->to, p, q);
    return order ? order : (a > b) - (a < b);
}

/*
 * Pairs the two sides of each wedge of material, by a radial sort and then as brackets are matched: going
 * round the edge, one that runs backwards opens a wedge. Seen along the edge, a pairs with b, and c with d:
 *
 *          a
 *          |###
 *     d ---+--- b
 *       ###|
 *          c
 */
static void pair_round_edge(const wg_soup *soup, wg_ids *sides, wg_id *mates) {
    wg_id from = wg_side_from(soup, sides->at[0]);
    axle edge = {soup, &soup->points.at[from], &soup->points.at[wg_side_to(soup, sides->at[0])],
                 apex_of(soup, sides->at[0])};
    qsort_r(sides->at, sides->count, sizeof(wg_id), compare_round, &edge);
    wg_ids opened = {0};
    for (size_t i = 0; i < 2 * sides->count; i++) {
        wg_id side = sides->at[i % sides->count];
        if (wg_side_from(soup, side) != from) {
            if (i < sides->count)
                WG_PUSH(opened, side);
        } else if (mates[side] == WG_NONE && opened.count > 0) {
            mates[side] = opened.at[--opened.count];
            mates[mates[side]] = side;
        }
    }
    free(opened.at);
}

static void pair_sides(const wg_soup *soup, wg_manifold *manifold) {
    WG_FREED wg_id *circles = wg_soup_edge_circles(soup);
    wg_ids sides = {0};
    for (wg_id side = 0; side < wg_side_count(soup); side++) {
        manifold->mates[side] = wg_side_has_one_mate(circles, side) ? circles[side] : WG_NONE;
        if (manifold->mates[side] != WG_NONE || !wg_side_is_last(circles, side))
            continue;
        sides.count = 0;
        WG_EACH_SIDE_ON (other, circles, side) {
            WG_PUSH(sides, other);
        }
        pair_round_edge(soup, &sides, manifold->mates);
        if (manifold->contact == WG_NONE)
            manifold->contact = side;
    }
    free(sides.at);
}

static wg_id next_in_fan(const wg_manifold *manifold, wg_id side) {
    return manifold->mates[wg_side_next(wg_side_next(side))];
}

/*
 * A fan that passes the same edge twice is pinched. Exchanging the mates on that edge parts the fan in two,
 * and does the same at the far end, so the two edges no longer join the same vertices.
 */
static bool part_pinched_fan(const wg_soup *soup, wg_manifold *manifold, wg_id first, wg_id *side_to) {
    wg_id pinch = WG_NONE, other = WG_NONE;
    WG_EACH_IN_CIRCLE(side, first, next_in_fan(manifold, side)) {
        wg_id *earlier = &side_to[manifold->vertices[manifold->mates[side]]];
        if (*earlier != WG_NONE) {
            pinch = side;
            other = *earlier;
        }
        *earlier = side;
    }
    WG_EACH_IN_CIRCLE(side, first, next_in_fan(manifold, side)) {
        side_to[manifold->vertices[manifold->mates[side]]] = WG_NONE;
    }
    if (pinch == WG_NONE)
        return false;
    wg_id *mates = manifold->mates, across = mates[pinch];
    mates[mates[pinch] = mates[other]] = pinch;
    mates[mates[other] = across] = other;
    for (int end = 0; end < 2; end++) {
        WG_EACH_IN_CIRCLE(side, end ? across : pinch, next_in_fan(manifold, side)) {
            manifold->vertices[side] = manifold->points.count;
        }
        WG_PUSH(manifold->points, wg_side_from(soup, end ? across : pinch));
    }
    return true;
}

static void part_pinched_fans(const wg_soup *soup, wg_manifold *manifold) {
    size_t count = wg_side_count(soup);
    WG_FREED wg_id *side_to = wg_no_ids(count);
    WG_FREED bool *sound = WG_NEW_ZEROED(bool, count);
    for (wg_id side = 0; side < count; side++) {
        while (!sound[manifold->vertices[side]] && part_pinched_fan(soup, manifold, side, side_to)) {
        }
        sound[manifold->vertices[side]] = true;
    }
}

bool wg_soup_is_nonmanifold(const wg_soup *soup) {
    WG_FREED wg_id *circles = wg_soup_edge_circles(soup);
    for (wg_id side = 0; side < wg_side_count(soup); side++)
        if (!wg_side_has_one_mate(circles, side))
            return true;
    return false;
}

wg_id *wg_soup_closed_shells(const wg_soup *soup) {
    WG_FREED wg_id *circles = wg_soup_edge_circles(soup);
    wg_id *first_of = wg_union_find_new(soup->facets.count);
    for (wg_id side = 0; side < wg_side_count(soup); side++)
        wg_union_find_join(first_of, side / 3, circles[side] / 3);
    WG_FREED bool *open = WG_NEW_ZEROED(bool, soup->facets.count);
    for (wg_id side = 0; side < wg_side_count(soup); side++)
        open[first_of[side / 3] = first_of[first_of[side / 3]]] |= circles[side] == side;
    for (wg_id f = 0; f < soup->facets.count; f++)
        first_of[f] = open[first_of[f]] ? WG_NONE : first_of[f];
    return first_of;
}

wg_manifold wg_soup_manifold(const wg_soup *soup) {
    size_t count = wg_side_count(soup);
    wg_manifold manifold = {.vertices = wg_no_ids(count), .mates = WG_NEW(wg_id, count), .contact = WG_NONE};
    pair_sides(soup, &manifold);
    for (wg_id first = 0; first < count; first++) {
        if (manifold.vertices[first] != WG_NONE)
            continue;
        WG_EACH_IN_CIRCLE(side, first, next_in_fan(&manifold, side)) {
            manifold.vertices[side] = manifold.points.count;
        }
        WG_PUSH(manifold.points, wg_side_from(soup, first));
    }
    if (manifold.contact != WG_NONE)
        part_pinched_fans(soup, &manifold);
    return manifold;
}

void wg_manifold_clear(wg_manifold *manifold) {
    WG_FREE_EACH(manifold->points.at, manifold->vertices, manifold->mates);
}
