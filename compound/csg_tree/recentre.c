#include "compound/csg_tree/recentre.h"

#include "euler/exact/uncertainty.h"

enum { WORTH_MOVING = 200 };
/* Operands are remote if they span less than the first share of their distance, and each face the second. */
static const double REMOTE = 0x1p-8, CROWDED = 0x1p-26, TINY = 0x1p-90;

/* Holds the node's value before its map, if it is a leaf, more tightly than floats could. */
static wg_extent extent_of(wg_job *job, const wg_set_node *node) {
    if (node->kind != WG_SET_LEAF)
        return wg_extent_of_box(&node->box);
    wg_extent extent = WG_NO_EXTENT;
    const wg_store *store = wg_version_store(job, node->version);
    WG_EACH_VERTEX (v, store) {
        const wg_point *p = wg_point_of(store, v);
        double slack = wg_point_error(p) + wg_point_radius(p) + 0x1p-51 * wg_largest_of(p->approx);
        wg_extent_include(&extent, wg_xyz_minus(wg_xyz_from(p->approx), wg_xyz_of(slack, slack, slack)));
        wg_extent_include(&extent, wg_xyz_plus(wg_xyz_from(p->approx), wg_xyz_of(slack, slack, slack)));
    }
    return extent;
}

static const wg_affine *own_map(const wg_set_node *node) {
    return node->kind == WG_SET_LEAF ? node->map : NULL;
}

static bool defeats_floats(wg_set_node *const *operands, size_t count) {
    wg_box all = wg_box_empty();
    double faces = 0, span = 0, distance = 0;
    for (size_t i = 0; i < count; i++) {
        wg_box_include(&all, &operands[i]->box);
        faces += operands[i]->faces;
    }
    for (int k = 0; k < 3; k++) {
        span = wg_most(span, (double)all.hi[k] - all.lo[k]);
        distance = wg_most(distance, wg_most(all.hi[k], -all.lo[k]));
    }
    return count > 1 && faces > WORTH_MOVING && !wg_box_is_empty(&all) && isfinite(span) &&
           (distance < TINY || (span < REMOTE * distance && span < CROWDED * faces * distance));
}

/* Takes the middle of the extent to the origin, and its size to about 1 if it is tiny. */
static void find_map(const wg_extent *all, wg_affine *map) {
    double span = wg_largest_of(wg_xyz_minus(all->hi, all->lo).at),
           scale = span < 0x1p-20 ? ldexp(1, -ilogb(span)) : 1;
    for (int k = 0; k < 3; k++) {
        wg_number_set_double(&map->row[k].at[k], scale);
        wg_number_set_double(&map->shift.at[k], -(all->lo.at[k] + all->hi.at[k]) / 2 * scale);
    }
}

static wg_set_node *image_of(wg_pool *pool, wg_set_node *node, const wg_extent *extent,
                             const wg_affine *map) {
    if (own_map(node)) {
        wg_affine *both = wg_new_map(pool);
        wg_affine_compose(both, map, node->map);
        map = both;
    } else if (node->kind != WG_SET_LEAF) {
        node = wg_set_node_new(pool, WG_SET_MOVE, &node, 1);
    }
    node->map = map;
    wg_extent image = wg_moved_extent(extent, map);
    node->box = wg_box_around(image.lo.at, image.hi.at, 0);
    return node;
}

const wg_affine *wg_recentre(wg_job *job, wg_pool *pool, wg_set_node **operands, size_t count) {
    if (job->rules == WG_RULES_RELEASE_1 || !defeats_floats(operands, count))
        return NULL;
    WG_FREED wg_extent *extents = WG_NEW(wg_extent, count);
    wg_extent all = WG_NO_EXTENT;
    for (size_t i = 0; i < count; i++) {
        extents[i] = extent_of(job, operands[i]);
        if (wg_extent_is_empty(&extents[i]))
            continue;
        wg_extent placed = own_map(operands[i]) ? wg_moved_extent(&extents[i], operands[i]->map) : extents[i];
        wg_extent_join(&all, &placed);
    }
    if (!isnormal(wg_largest_of(wg_xyz_minus(all.hi, all.lo).at)))
        return NULL;
    wg_affine *there = wg_new_map(pool), *back = wg_new_map(pool);
    find_map(&all, there);
    for (size_t i = 0; i < count; i++)
        if (!wg_extent_is_empty(&extents[i]))
            operands[i] = image_of(pool, operands[i], &extents[i], there);
    wg_affine_invert(back, there);
    return back;
}
