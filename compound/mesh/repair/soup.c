#include "compound/mesh/repair/soup.h"

#include "euler/exact/predicates.h"

#include <float.h>

enum { RECENT_SLOTS = 2048 };

wg_soup *wg_soup_new(void) {
    wg_soup *soup = WG_NEW_ZEROED(wg_soup, 1);
    soup->exact = wg_exact_new();
    soup->pool = wg_pool_new();
    soup->triangulator = wg_triangulator_new(soup->exact);
    return soup;
}

wg_soup *wg_soup_new_beside(const wg_soup *other) {
    wg_soup *soup = wg_soup_new();
    wg_pool_release(soup->pool);
    soup->pool = wg_pool_retain(other->pool);
    soup->source = other->source ? wg_body_retain(other->source) : NULL;
    return soup;
}

void wg_soup_free(wg_soup *soup) {
    if (!soup)
        return;
    wg_triangulator_free(soup->triangulator);
    wg_exact_free(soup->exact);
    wg_pool_release(soup->pool);
    wg_body_release(soup->source);
    WG_FREE_EACH(soup->points.at, soup->facets.at, soup->table.slots, soup->recent, soup);
}

static uint32_t hash_of(const wg_point *point) {
    uint64_t hash = 0;
    for (int k = 0; k < 3; k++) {
        double unsigned_zero = point->approx[k] + 0.0;
        uint64_t bits;
        memcpy(&bits, &unsigned_zero, sizeof bits);
        hash = wg_mix(hash ^ bits);
    }
    return (uint32_t)hash;
}

void wg_soup_reserve(wg_soup *soup, size_t points) {
    WG_RESERVE(soup->points, points);
    wg_table_reserve(&soup->table, points);
}

void wg_soup_forget_positions(wg_soup *soup) {
    WG_FREE_EACH(soup->table.slots, soup->recent);
    soup->table = (wg_table){0};
    soup->recent = NULL;
}

static bool is_same(const wg_soup *soup, const wg_point *a, const wg_point *b) {
    if (a->approx[0] != b->approx[0] || a->approx[1] != b->approx[1] || a->approx[2] != b->approx[2])
        return false;
    return (a->error_bits == 0 && b->error_bits == 0) || wg_same_point(soup->exact, a, b);
}

static wg_id find_or_add(wg_soup *soup, uint32_t hash, const wg_point *point) {
    while (soup->table.count < soup->points.count)
        wg_table_add(&soup->table, hash_of(&soup->points.at[soup->table.count]), soup->table.count);
    WG_EACH_MATCH (id, &soup->table, hash)
        if (is_same(soup, &soup->points.at[id], point))
            return id;
    wg_table_add(&soup->table, hash, soup->points.count);
    WG_PUSH(soup->points, *point);
    if (soup->points.count == RECENT_SLOTS && !soup->recent)
        soup->recent = WG_NEW_ZEROED(wg_table_slot, RECENT_SLOTS);
    return (wg_id)soup->points.count - 1;
}

wg_id wg_soup_point(wg_soup *soup, const wg_point *point) {
    uint32_t hash = hash_of(point);
    wg_table_slot unused = {0}, *recent = soup->recent ? &soup->recent[hash % RECENT_SLOTS] : &unused;
    if (recent->hash != hash || !recent->number ||
        !is_same(soup, &soup->points.at[recent->number - 1], point))
        *recent = (wg_table_slot){hash, find_or_add(soup, hash, point) + 1};
    return recent->number - 1;
}

wg_id wg_soup_doubles(wg_soup *soup, const double finite[3]) {
    wg_point point = wg_point_from_doubles(finite);
    return wg_soup_point(soup, &point);
}

wg_id wg_soup_vector(wg_soup *soup, const wg_vector *position) {
    wg_point point = wg_point_from_vector(soup->pool, position);
    return wg_soup_point(soup, &point);
}

void wg_soup_add(wg_soup *soup, wg_id a, wg_id b, wg_id c, wg_facet like) {
    wg_facet facet = {{a, b, c}, like.face, like.paint};
    if (wg_facet_has_three_corners(&facet))
        WG_PUSH(soup->facets, facet);
}

void wg_soup_copy_facet(wg_soup *soup, const wg_soup *from, wg_facet facet) {
    for (int k = 0; k < 3; k++)
        facet.corner[k] = wg_soup_point(soup, &from->points.at[facet.corner[k]]);
    WG_PUSH(soup->facets, facet);
}

uint64_t wg_boundary_hash(const wg_id *cycle, size_t count) {
    uint64_t hash = 0;
    for (size_t i = 0, before = count - 1; i < count; before = i++)
        hash += wg_edge_hash(cycle[before], cycle[i]) - wg_edge_hash(cycle[i], cycle[before]);
    return hash;
}

static bool fan_is_unfolded(const wg_soup *soup, const wg_id quad[4]) {
    wg_xyz a = wg_soup_approx(soup, quad[0]), c = wg_soup_approx(soup, quad[2]);
    return wg_xyz_dot(wg_xyz_normal(a, wg_soup_approx(soup, quad[1]), c),
                      wg_xyz_normal(a, c, wg_soup_approx(soup, quad[3]))) > 0;
}

/* It works on the shadow, and so may lose an edge where a warped cycle passes over itself. */
static bool add_triangulation(wg_soup *soup, const wg_id *cycle, wg_id count, wg_facet like) {
    WG_FREED wg_point *points = WG_NEW(wg_point, count);
    for (wg_id i = 0; i < count; i++)
        points[i] = soup->points.at[cycle[i]];
    wg_triangles triangles = {0};
    wg_triangulation_result result = wg_triangulate_loops(soup->triangulator, points, &count, 1, &triangles);
    bool keeps_edges = result == WG_TRIANGULATED || result == WG_NOT_TRIANGULATED;
    size_t before = soup->facets.count;
    for (size_t i = 0; keeps_edges && i < triangles.count; i++) {
        const wg_id *c = triangles.at[i].corner;
        wg_soup_add(soup, cycle[c[0]], cycle[c[1]], cycle[c[2]], like);
    }
    free(triangles.at);
    uint64_t missing = wg_boundary_hash(cycle, count);
    for (size_t f = before; f < soup->facets.count; f++)
        missing -= wg_boundary_hash(soup->facets.at[f].corner, 3);
    if (missing)
        soup->facets.count = before;
    return keeps_edges && !missing;
}

void wg_soup_add_polygon(wg_soup *soup, const wg_id *cycle, size_t count, wg_facet like) {
    bool fan = count <= 3 || (count == 4 && fan_is_unfolded(soup, cycle));
    if (fan || !add_triangulation(soup, cycle, count, like))
        for (size_t i = 2; i < count; i++)
            wg_soup_add(soup, cycle[0], cycle[i - 1], cycle[i], like);
}

void wg_soup_sweep(wg_soup *soup) {
    size_t kept = 0;
    for (size_t f = 0; f < soup->facets.count; f++)
        if (wg_facet_has_three_corners(&soup->facets.at[f]))
            soup->facets.at[kept++] = soup->facets.at[f];
    soup->facets.count = kept;
}

void wg_soup_compact(wg_soup *soup) {
    wg_soup_sweep(soup);
    WG_FREED wg_id *target = wg_no_ids(soup->points.count);
    for (const wg_facet *f = soup->facets.at; f && f < soup->facets.at + soup->facets.count; f++)
        target[f->corner[0]] = target[f->corner[1]] = target[f->corner[2]] = 0;
    size_t kept = 0;
    for (size_t p = 0; p < soup->points.count; p++)
        if (target[p] != WG_NONE)
            soup->points.at[target[p] = kept++] = soup->points.at[p];
    soup->points.count = kept;
    wg_soup_merge(soup, target);
    wg_soup_forget_positions(soup);
}

void wg_soup_merge(wg_soup *soup, const wg_id *target) {
    for (size_t f = 0; f < soup->facets.count; f++)
        for (int k = 0; k < 3; k++)
            soup->facets.at[f].corner[k] = target[soup->facets.at[f].corner[k]];
    wg_soup_sweep(soup);
}

static int compare_facets(const void *first, const void *second) {
    const wg_facet *a = first, *b = second;
    for (int k = 0; k < 3; k++)
        if (a->corner[k] != b->corner[k])
            return a->corner[k] < b->corner[k] ? -1 : 1;
    return (a->face > b->face) - (a->face < b->face);
}

void wg_soup_sort(wg_soup *soup) {
    for (size_t f = 0; f < soup->facets.count; f++) {
        wg_id *c = soup->facets.at[f].corner;
        int low = c[0] < c[1] && c[0] < c[2] ? 0 : c[1] < c[2] ? 1 : 2;
        memcpy(c, (wg_id[3]){c[low], c[(low + 1) % 3], c[(low + 2) % 3]}, 3 * sizeof *c);
    }
    if (soup->facets.count > 0)
        qsort(soup->facets.at, soup->facets.count, sizeof(wg_facet), compare_facets);
}

void wg_facet_turn(wg_facet *facet) {
    wg_id second = facet->corner[1];
    facet->corner[1] = facet->corner[2];
    facet->corner[2] = second;
}

wg_id *wg_soup_edge_circles(const wg_soup *soup) {
    /* First each side leads to the next one that has the same lower end. */
    wg_id *circles = WG_NEW(wg_id, wg_side_count(soup));
    WG_FREED wg_id *first = wg_no_ids(soup->points.count);
    WG_FREED wg_id *highs = WG_NEW(wg_id, wg_side_count(soup));
    for (wg_id f = soup->facets.count; f-- > 0;) {
        const wg_id *c = soup->facets.at[f].corner;
#pragma GCC unroll 3
        for (int k = 2; k >= 0; k--) {
            wg_id from = c[k], to = c[(k + 1) % 3], low = from < to ? from : to;
            highs[3 * f + k] = from ^ to ^ low;
            circles[3 * f + k] = first[low];
            first[low] = 3 * f + k;
        }
    }
    /* By higher end: the lower end and the side that last reached it. */
    WG_FREED wg_id *latest = wg_no_ids(2 * soup->points.count);
    for (wg_id low = 0; low < soup->points.count; low++) {
        for (wg_id side = first[low], next; side != WG_NONE; side = next) {
            next = circles[side];
            wg_id high = highs[side];
            wg_id before = latest[2 * high] == low ? latest[2 * high + 1] : side;
            circles[side] = circles[before];
            circles[before] = side;
            latest[2 * high] = low;
            latest[2 * high + 1] = side;
        }
    }
    return circles;
}

wg_extent wg_soup_extent(const wg_soup *soup) {
    WG_FREED bool *used = WG_NEW_ZEROED(bool, soup->points.count);
    for (size_t f = 0; f < soup->facets.count; f++) {
        const wg_id *c = soup->facets.at[f].corner;
        used[c[0]] = used[c[1]] = used[c[2]] = true;
    }
    wg_xyz lo = WG_NO_EXTENT.lo, hi = WG_NO_EXTENT.hi;
    for (wg_id p = 0; p < soup->points.count; p++) {
        if (used[p]) {
            lo = wg_xyz_least(lo, wg_soup_approx(soup, p));
            hi = wg_xyz_most(hi, wg_soup_approx(soup, p));
        }
    }
    return (wg_extent){lo, hi};
}

void wg_soup_split_side(wg_soup *soup, wg_id side, const wg_id *points, size_t count) {
    wg_id to = wg_side_to(soup, side), apex = wg_side_apex(soup, side);
    soup->facets.at[side / 3].corner[(side + 1) % 3] = points[0];
    for (size_t i = 0; i < count; i++)
        wg_soup_add(soup, points[i], i + 1 < count ? points[i + 1] : to, apex, soup->facets.at[side / 3]);
}
