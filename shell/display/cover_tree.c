#include "shell/display/cover_tree.h"

#include "shell/display/halving.h"

enum { LEAF_SIZE = 4, SLIVER_ASPECT = 8 };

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

static wg_xyz longest_flat_side(const wg_patch *patch) {
    return wg_longer(flat_side(patch, 0), wg_longer(flat_side(patch, 1), flat_side(patch, 2)));
}

/* The long sides that turn furthest from `along`, to the right and to the left. A fan lies between them. */
static void find_outermost_sides(const wg_cover_tree *tree, const wg_tree_item *items, size_t count,
                                 wg_xyz along, wg_xyz outermost[2]) {
    double least = 0, most = 0, long_enough = wg_xyz_dot(along, along) / 16;
    outermost[0] = outermost[1] = along;
    for (size_t i = 0; i < count; i++) {
        for (int c = 0; c < 3; c++) {
            wg_xyz side = flat_side(&tree->patches[items[i].triangle], c);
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

static wg_id add_slabs(wg_cover_tree *tree, const wg_tree_item *items, size_t count, wg_xyz along) {
    wg_xyz sides[2];
    find_outermost_sides(tree, items, count, along, sides);
    for (int s = 0; s < 2; s++) {
        wg_xyz side = wg_xyz_unit(sides[s]);
        wg_slab slab = {-side.y, side.x, INFINITY, -INFINITY};
        for (size_t i = 0; i < count; i++) {
            for (int c = 0; c < 3; c++) {
                double across = wg_across(&slab, tree->patches[items[i].triangle].corner[c]);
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

static shape fill_leaf(wg_cover_tree *tree, wg_cover_node *leaf, const wg_tree_item *items) {
    shape all = {0};
    for (wg_id i = leaf->first; i < leaf->first + leaf->count; i++) {
        const wg_patch *patch = &tree->patches[items[i].triangle];
        tree->order[i] = items[i].triangle;
        for (int c = 0; c < 3; c++)
            wg_extent_include(&leaf->extent, patch->corner[c]);
        all.longest_side = wg_longer(all.longest_side, longest_flat_side(patch));
        all.area += wg_xyz_cross(flat_side(patch, 0), flat_side(patch, 1)).z / 2;
    }
    return all;
}

static shape build(wg_cover_tree *tree, wg_id index, wg_tree_item *items, wg_id first, wg_id count) {
    wg_cover_node node = {WG_NO_EXTENT, first, count, WG_NONE};
    shape all;
    if (count <= LEAF_SIZE) {
        all = fill_leaf(tree, &node, items);
    } else {
        wg_halve(items + first, count);
        node.first = tree->nodes.count;
        node.count = 0;
        WG_RESERVE(tree->nodes, tree->nodes.count + 2);
        tree->nodes.count += 2;
        shape a = build(tree, node.first, items, first, count / 2);
        shape b = build(tree, node.first + 1, items, first + count / 2, count - count / 2);
        all = (shape){wg_longer(a.longest_side, b.longest_side), a.area + b.area};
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
    WG_FREED wg_tree_item *items = WG_NEW(wg_tree_item, patches->count);
    for (wg_id i = 0; i < patches->count; i++) {
        items[i] = wg_tree_item_at(i, wg_triangle_centre(patches->at[i].corner), patches->at[0].corner[0],
                                   grain.size);
        /* Depth counts for less, since a search is narrow on the page and open towards the viewer. */
        items[i].centre[2] /= 2;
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
