#include "compound/csg_tree/tree.h"

#include "euler/base/sort.h"
#include "euler/exact/roundoff.h"

#include <math.h>

wg_set_node *wg_set_node_new(wg_pool *pool, wg_set_node_kind kind, wg_set_node *const *children,
                             size_t count) {
    wg_set_node *node = memset(wg_pool_alloc(pool, sizeof(wg_set_node)), 0, sizeof(wg_set_node));
    node->kind = kind;
    node->box = wg_box_empty();
    for (size_t i = count; i-- > 0;) {
        wg_set_node *child = children[i];
        child->parent = node;
        child->next_sibling = node->first_child;
        node->colour = !node->first_child || node->colour == child->colour ? child->colour : WG_MIXED_COLOURS;
        node->first_child = child;
        node->faces += child->faces;
        node->effort += child->effort + child->faces;
        wg_box_include(&node->box, &child->box);
    }
    return node;
}

static void clear_map(void *map) {
    wg_affine_clear(map);
}

wg_affine *wg_new_map(wg_pool *pool) {
    wg_affine *map = memset(wg_pool_alloc(pool, sizeof(wg_affine)), 0, sizeof(wg_affine));
    wg_pool_adopt(pool, map, clear_map);
    return map;
}

static void release_version(void *version) {
    wg_version_release(version);
}

wg_version *wg_keep_version(wg_pool *pool, wg_version *version) {
    wg_pool_adopt(pool, version, release_version);
    return version;
}

/*
 * A coordinate of the image is extreme where each of its terms is. In the terms of roundoff.h, a term passes
 * through the rounding of the map's entry, a product and three sums, so it is off by 5u of the terms' sizes,
 * and 8u covers that. An entry that underflows loses less than 2^-500, as no box is larger than 2^300.
 * The extent also holds what the map was meant to give.
 */
wg_extent wg_moved_extent(const wg_extent *box, const wg_affine *map) {
    double lo[3], hi[3], size = 0, uncertainty = 0;
    for (int k = 0; k < 3; k++) {
        lo[k] = hi[k] = wg_number_to_double(map->shift.at[k]);
        size += fabs(lo[k]);
        double own = wg_number_uncertainty(map->shift.at[k]);
        for (int j = 0; j < 3; j++) {
            double factor = wg_number_to_double(map->row[k].at[j]), a = factor * box->lo.at[j],
                   b = factor * box->hi.at[j];
            lo[k] += wg_least(a, b);
            hi[k] += wg_most(a, b);
            size += fabs(a) + fabs(b);
            own += wg_number_uncertainty(map->row[k].at[j]) * wg_most(-box->lo.at[j], box->hi.at[j]);
        }
        uncertainty = wg_most(uncertainty, own);
    }
    double slack = 8 * WG_ROUNDOFF * size + 2 * uncertainty + 0x1p-500;
    wg_extent image;
    for (int k = 0; k < 3; k++) {
        image.lo.at[k] = isfinite(size) ? lo[k] - slack : -INFINITY;
        image.hi.at[k] = isfinite(size) ? hi[k] + slack : INFINITY;
    }
    return image;
}

wg_extent wg_extent_of_box(const wg_box *box) {
    return (wg_extent){wg_xyz_of(box->lo[0], box->lo[1], box->lo[2]),
                       wg_xyz_of(box->hi[0], box->hi[1], box->hi[2])};
}

wg_box wg_moved_box(const wg_box *box, const wg_affine *map) {
    if (!map || wg_box_is_empty(box))
        return *box;
    wg_extent own = wg_extent_of_box(box), image = wg_moved_extent(&own, map);
    return wg_box_around(image.lo.at, image.hi.at, 0);
}

typedef wg_set_node *node_reference;
#define LIES_BEFORE(axis, a, b) (wg_box_centre(&(*(a))->box, axis) < wg_box_centre(&(*(b))->box, axis))
WG_DEFINE_SORT(sort_along, node_reference, int, LIES_BEFORE)

void wg_set_tree_sort(wg_set_node **nodes, size_t count, int axis) {
    sort_along(nodes, count, axis);
}

int wg_set_tree_widest_axis(wg_set_node *const *nodes, size_t count) {
    float spread[3];
    for (int k = 0; k < 3; k++) {
        float lo = INFINITY, hi = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            float centre = wg_box_centre(&nodes[i]->box, k);
            lo = centre < lo ? centre : lo;
            hi = centre > hi ? centre : hi;
        }
        spread[k] = hi - lo;
    }
    return spread[2] > fmaxf(spread[0], spread[1]) ? 2 : spread[1] > spread[0];
}
