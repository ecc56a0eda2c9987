/*
 * Let z be the largest coordinate in size. A box's axes are orthonormal to 2^-42, since `across` crosses no
 * nearly parallel vectors, so a corner is rebuilt from its measures to within 2^-38 z. The dot products lose
 * far less. So 2^-36 z is added to `touch`. Where that is infinite, or a test meets a NaN, nothing is parted.
 */
#include "euler/spatial/oriented_tree.h"

#include "euler/spatial/median_split.h"

enum { LEAF_SIZE = 2, LENGTH = 0, WIDTH = 1, THICKNESS = 2 };

typedef struct node {
    wg_xyz centre, axes[3];
    double half[3];
    wg_id first, count;    /* its items */
    struct node *children; /* two, or none while it is whole */
} node;

struct wg_oriented_tree {
    wg_polygons polygons;
    wg_tree_item *items;
    node root;
};

static wg_xyz across(wg_xyz unit, wg_xyz wanted) {
    wanted = wg_xyz_times(wanted, 1 / (wg_largest_of(wanted.at) + 0x1p-1000));
    wg_xyz side = wg_xyz_cross(wanted, unit);
    if (wg_xyz_length(side) <= 1e-3 * wg_xyz_length(wanted))
        side = wg_xyz_cross(fabs(unit.x) < 0.5 ? wg_xyz_of(1, 0, 0) : wg_xyz_of(0, 1, 0), unit);
    return wg_xyz_unit(side);
}

typedef struct {
    const wg_xyz *at;
    wg_id count;
} polygon;

static polygon polygon_at(const wg_polygons *all, wg_id index) {
    wg_id start = index ? all->ends.at[index - 1] : 0;
    return (polygon){all->corners.at + start, all->ends.at[index] - start};
}

static wg_xyz side_of(polygon p, wg_id start) {
    return wg_xyz_minus(p.at[start + 1 < p.count ? start + 1 : 0], p.at[start]);
}

static wg_id start_of_longest_side(polygon p) {
    wg_id best = 0;
    for (wg_id i = 1; i < p.count; i++)
        if (wg_xyz_dot(side_of(p, i), side_of(p, i)) > wg_xyz_dot(side_of(p, best), side_of(p, best)))
            best = i;
    return best;
}

/* The box lies along the longest side, and flat against the mean normal. */
static void choose_axes(const wg_oriented_tree *tree, node *n) {
    wg_xyz longest = {{0}}, normal = {{0}};
    for (size_t i = n->first; i < n->first + n->count; i += wg_sampling_step(n->count)) {
        polygon p = polygon_at(&tree->polygons, tree->items[i].triangle);
        wg_xyz own = wg_xyz_normal(p.at[0], p.at[p.count / 3], p.at[2 * p.count / 3]),
               side = side_of(p, start_of_longest_side(p));
        /* The two sides of a thin wall would cancel. */
        normal = wg_xyz_dot(normal, own) < 0 ? wg_xyz_minus(normal, own) : wg_xyz_plus(normal, own);
        longest = wg_xyz_dot(side, side) > wg_xyz_dot(longest, longest) ? side : longest;
    }
    n->axes[LENGTH] = wg_xyz_length(longest) > 0x1p-400 ? wg_xyz_unit(longest) : wg_xyz_of(1, 0, 0);
    n->axes[WIDTH] = across(n->axes[LENGTH], normal);
    n->axes[THICKNESS] = wg_xyz_cross(n->axes[LENGTH], n->axes[WIDTH]);
}

static wg_xyz along_axes(const node *n, wg_xyz v) {
    return wg_xyz_of(wg_xyz_dot(v, n->axes[0]), wg_xyz_dot(v, n->axes[1]), wg_xyz_dot(v, n->axes[2]));
}

static node node_of(const wg_oriented_tree *tree, wg_id first, wg_id count) {
    node n = {.first = first, .count = count};
    choose_axes(tree, &n);
    n.centre = polygon_at(&tree->polygons, tree->items[first].triangle).at[0];
    wg_extent extent = WG_NO_EXTENT;
    for (wg_id i = first; i < first + count; i++) {
        polygon p = polygon_at(&tree->polygons, tree->items[i].triangle);
        for (wg_id c = 0; c < p.count; c++)
            wg_extent_include(&extent, along_axes(&n, wg_xyz_minus(p.at[c], n.centre)));
    }
    for (int k = 0; k < 3; k++) {
        n.half[k] = (extent.hi.at[k] - extent.lo.at[k]) / 2;
        n.centre = wg_xyz_plus(n.centre, wg_xyz_times(n.axes[k], extent.lo.at[k] + n.half[k]));
    }
    return n;
}

wg_oriented_tree *wg_oriented_tree_new(const wg_polygons *polygons) {
    wg_id count = (wg_id)polygons->ends.count;
    wg_oriented_tree *tree = WG_NEW(wg_oriented_tree, 1);
    *tree = (wg_oriented_tree){.polygons = *polygons, .items = WG_NEW(wg_tree_item, count)};
    if (!count)
        return tree;
    wg_extent all = WG_NO_EXTENT;
    for (size_t i = 0; i < polygons->corners.count; i++)
        wg_extent_include(&all, polygons->corners.at[i]);
    tree->polygons.touch += 0x1p-36 * wg_most(wg_largest_of(all.lo.at), wg_largest_of(all.hi.at));
    double scale = 1 / (wg_largest_of(wg_xyz_minus(all.hi, all.lo).at) + 0x1p-500);
    for (wg_id i = 0; i < count; i++) {
        polygon p = polygon_at(polygons, i);
        wg_id start = start_of_longest_side(p);
        tree->items[i] = wg_tree_item_of(i, (wg_xyz[]){p.at[start], p.at[(start + 1) % p.count], p.at[start]},
                                         all.lo, wg_xyz_of(scale, scale, scale));
    }
    tree->root = node_of(tree, 0, count);
    return tree;
}

static void free_children(const node *parent) {
    for (int i = 0; parent->children && i < 2; i++)
        free_children(&parent->children[i]);
    free(parent->children);
}

void wg_oriented_tree_free(wg_oriented_tree *tree) {
    if (!tree)
        return;
    free_children(&tree->root);
    WG_FREE_EACH(tree->items, tree->polygons.corners.at, tree->polygons.ends.at, tree);
}

static node *children_of(const wg_oriented_tree *tree, node *parent) {
    if (!parent->children) {
        wg_id half = parent->count / 2;
        wg_split_at_median(tree->items + parent->first, parent->count);
        parent->children = WG_NEW(node, 2);
        parent->children[0] = node_of(tree, parent->first, half);
        parent->children[1] = node_of(tree, parent->first + half, parent->count - half);
    }
    return parent->children;
}

static inline double reach_along(const node *n, wg_xyz direction) {
    wg_xyz share = along_axes(n, direction);
    return n->half[0] * fabs(share.x) + n->half[1] * fabs(share.y) + n->half[2] * fabs(share.z);
}

/* `direction` is no longer than 1. */
static inline bool are_apart_along(const node *a, const node *b, wg_xyz direction, double touch) {
    double distance = fabs(wg_xyz_dot(wg_xyz_minus(a->centre, b->centre), direction));
    return distance > reach_along(a, direction) + reach_along(b, direction) + 2 * touch;
}

/* Of the fifteen directions that can part two boxes, these are the ones that matter for long or flat ones. */
static bool may_cross(const node *a, const node *b, double touch, bool pass_over_level) {
    for (int k = THICKNESS; k >= LENGTH; k--)
        if (are_apart_along(a, b, a->axes[k], touch) || are_apart_along(a, b, b->axes[k], touch))
            return false;
    if (are_apart_along(a, b, wg_xyz_cross(a->axes[LENGTH], b->axes[LENGTH]), touch))
        return false;
    bool in_one_plane = a->half[THICKNESS] + reach_along(b, a->axes[THICKNESS]) <= touch;
    return !(pass_over_level && in_one_plane);
}

static double bulk_of(const node *n) {
    return n->count <= LEAF_SIZE ? -1 : n->half[LENGTH] * (n->half[WIDTH] + n->half[THICKNESS]);
}

typedef struct {
    wg_oriented_tree *trees[2];
    wg_pair_visitor *visit;
    void *context;
} pair_search;

static bool visit_leaves(const pair_search *s, const node *a, const node *b) {
    for (wg_id i = a->first; i < a->first + a->count; i++)
        for (wg_id j = b->first; j < b->first + b->count; j++)
            if (!s->visit(s->context, s->trees[0]->items[i].triangle, s->trees[1]->items[j].triangle))
                return false;
    return true;
}

static bool search_pair(const pair_search *s, node *a, node *b) {
    const wg_polygons *first = &s->trees[0]->polygons;
    if (!may_cross(a, b, wg_most(first->touch, s->trees[1]->polygons.touch), first->pass_over_level))
        return true;
    if (a->count <= LEAF_SIZE && b->count <= LEAF_SIZE)
        return visit_leaves(s, a, b);
    if (bulk_of(a) >= bulk_of(b)) {
        node *child = children_of(s->trees[0], a);
        return search_pair(s, child, b) && search_pair(s, child + 1, b);
    }
    node *child = children_of(s->trees[1], b);
    return search_pair(s, a, child) && search_pair(s, a, child + 1);
}

bool wg_oriented_tree_pairs(wg_oriented_tree *a, wg_oriented_tree *b, wg_pair_visitor *visit, void *context) {
    return a->root.count == 0 || b->root.count == 0 ||
           search_pair(&(pair_search){{a, b}, visit, context}, &a->root, &b->root);
}
