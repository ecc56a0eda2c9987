#include "shell/display/cover_tree.h"

enum { LEAF_SIZE = 4, SLIVER_ASPECT = 8 };

typedef struct {
    float centre[3]; /* in sizes of the scene, from its first patch */
    wg_id patch;
} item;

/* What is known of a node's patches, on the page. */
typedef struct {
    wg_xyz longest_side;
    double area;
} shape;

static wg_xyz flat_side(const wg_patch *patch, int corner) {
    wg_xyz side = wg_xyz_minus(patch->corner[(corner + 1) % 3], patch->corner[corner]);
    side.z = 0;
    return side;
}

static wg_xyz longer(wg_xyz a, wg_xyz b) {
    return wg_xyz_dot(a, a) >= wg_xyz_dot(b, b) ? a : b;
}

static wg_xyz longest_flat_side(const wg_patch *patch) {
    return longer(flat_side(patch, 0), longer(flat_side(patch, 1), flat_side(patch, 2)));
}

/* Depth counts for less, since a search is narrow on the page and open towards the viewer. */
static int widest_axis(const item *items, size_t count) {
    wg_extent spread = WG_NO_EXTENT;
    for (size_t i = 0; i < count; i++)
        wg_extent_include(&spread, wg_xyz_of(items[i].centre[0], items[i].centre[1], items[i].centre[2] / 2));
    wg_xyz width = wg_xyz_minus(spread.hi, spread.lo);
    int axis = width.y > width.x;
    return width.z > width.at[axis] ? 2 : axis;
}

/* Puts the median in the middle, with no greater item before it and no lesser one after. */
static void split_at_median(item *items, size_t count, int axis) {
    ptrdiff_t lo = 0, hi = (ptrdiff_t)count - 1, middle = (ptrdiff_t)count / 2;
    for (uint64_t dice = count; lo < hi;) {
        dice = dice * 6364136223846793005u + 1442695040888963407u;
        float pivot = items[lo + (ptrdiff_t)((dice >> 32) * (uint64_t)(hi - lo + 1) >> 32)].centre[axis];
        ptrdiff_t i = lo, j = hi;
        while (i <= j) {
            while (items[i].centre[axis] < pivot)
                i++;
            while (items[j].centre[axis] > pivot)
                j--;
            if (i <= j) {
                item moved = items[i];
                items[i++] = items[j];
                items[j--] = moved;
            }
        }
        if (j < middle)
            lo = i;
        if (i > middle)
            hi = j;
    }
}

/* The long sides that turn furthest from `along`, to the right and to the left. A fan lies between them. */
static void find_outermost_sides(const wg_cover_tree *tree, const item *items, size_t count, wg_xyz along,
                                 wg_xyz outermost[2]) {
    double least = 0, most = 0, long_enough = wg_xyz_dot(along, along) / 16;
    outermost[0] = outermost[1] = along;
    for (size_t i = 0; i < count; i++) {
        for (int c = 0; c < 3; c++) {
            wg_xyz side = flat_side(&tree->patches[items[i].patch], c);
            if (wg_xyz_dot(side, side) < long_enough)
                continue;
            double turn = wg_xyz_cross(along, side).z / wg_xyz_dot(along, side);
            if (turn < least) {
                least = turn;
                outermost[0] = side;
            } else if (turn > most) {
                most = turn;
                outermost[1] = side;
            }
        }
    }
}

static wg_id add_slabs(wg_cover_tree *tree, const item *items, size_t count, wg_xyz along) {
    wg_xyz sides[2];
    find_outermost_sides(tree, items, count, along, sides);
    for (int s = 0; s < 2; s++) {
        wg_xyz side = wg_xyz_unit(sides[s]);
        wg_slab slab = {-side.y, side.x, INFINITY, -INFINITY};
        for (size_t i = 0; i < count; i++) {
            for (int c = 0; c < 3; c++) {
                double across = wg_across(&slab, tree->patches[items[i].patch].corner[c]);
                slab.lo = wg_least(slab.lo, across);
                slab.hi = wg_most(slab.hi, across);
            }
        }
        WG_PUSH(tree->slabs, slab);
    }
    return tree->slabs.count - 2;
}

static bool holds_long_slivers(const wg_cover_node *node, shape patches, size_t count) {
    double longest = wg_xyz_dot(patches.longest_side, patches.longest_side);
    double width = node->extent.hi.x - node->extent.lo.x, height = node->extent.hi.y - node->extent.lo.y;
    return 2 * SLIVER_ASPECT * patches.area < count * longest &&
           16 * longest > width * width + height * height;
}

static shape fill_leaf(wg_cover_tree *tree, wg_cover_node *leaf, const item *items) {
    shape all = {0};
    for (wg_id i = leaf->first; i < leaf->first + leaf->count; i++) {
        const wg_patch *patch = &tree->patches[items[i].patch];
        tree->order[i] = items[i].patch;
        for (int c = 0; c < 3; c++)
            wg_extent_include(&leaf->extent, patch->corner[c]);
        all.longest_side = longer(all.longest_side, longest_flat_side(patch));
        all.area += wg_xyz_cross(flat_side(patch, 0), flat_side(patch, 1)).z / 2;
    }
    return all;
}

static shape build(wg_cover_tree *tree, wg_id index, item *items, wg_id first, wg_id count) {
    wg_cover_node node = {WG_NO_EXTENT, first, count, WG_NONE};
    shape all;
    if (count <= LEAF_SIZE) {
        all = fill_leaf(tree, &node, items);
    } else {
        split_at_median(items + first, count, widest_axis(items + first, count));
        node.first = tree->nodes.count;
        node.count = 0;
        WG_RESERVE(tree->nodes, tree->nodes.count + 2);
        tree->nodes.count += 2;
        shape a = build(tree, node.first, items, first, count / 2);
        shape b = build(tree, node.first + 1, items, first + count / 2, count - count / 2);
        all = (shape){longer(a.longest_side, b.longest_side), a.area + b.area};
        node.extent = tree->nodes.at[node.first].extent;
        wg_extent_join(&node.extent, &tree->nodes.at[node.first + 1].extent);
    }
    if (holds_long_slivers(&node, all, count))
        node.slabs = add_slabs(tree, items + first, count, all.longest_side);
    tree->nodes.at[index] = node;
    return all;
}

wg_cover_tree wg_cover_tree_of(const wg_patches *patches, wg_grain grain) {
    wg_cover_tree tree = {.patches = patches->at, .order = WG_NEW(wg_id, patches->count), .grain = grain};
    if (patches->count == 0)
        return tree;
    WG_FREED item *items = WG_NEW(item, patches->count);
    for (wg_id i = 0; i < patches->count; i++) {
        const wg_xyz *c = patches->at[i].corner;
        wg_xyz centre = wg_xyz_between(wg_xyz_between(c[0], c[1], 0.5), c[2], 1.0 / 3);
        items[i].patch = i;
        for (int k = 0; k < 3; k++)
            items[i].centre[k] = (float)((centre.at[k] - patches->at[0].corner[0].at[k]) / grain.size);
    }
    WG_PUSH(tree.nodes, (wg_cover_node){0});
    build(&tree, 0, items, 0, patches->count);
    return tree;
}

void wg_cover_tree_clear(wg_cover_tree *tree) {
    free(tree->order);
    free(tree->nodes.at);
    free(tree->slabs.at);
    *tree = (wg_cover_tree){0};
}
