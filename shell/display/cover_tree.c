#include "shell/display/cover_tree.h"

#include "shell/display/halving.h"

enum { LEAF_SIZE = 6, SLIVER_ASPECT = 8, PATCHES_TO_A_TASK = 8192 };

/* What a node's fence is chosen by. */
typedef struct {
    wg_xy longest, outermost[2]; /* sides of its patches; a fan lies between the last two */
    wg_xyz normal;               /* their sum, each as long as twice its area */
} shape;

static double square_of(wg_xy side) {
    return wg_xy_dot(side, side);
}

static shape shape_of_sides(const wg_xy *sides, size_t count, wg_xyz normal) {
    wg_xy along = sides[0];
    for (size_t i = 1; i < count; i++)
        along = square_of(sides[i]) > square_of(along) ? sides[i] : along;
    shape result = {along, {along, along}, normal};
    double least = 0, most = 0;
    for (size_t i = 0; i < count; i++) {
        if (16 * square_of(sides[i]) <= square_of(along))
            continue;
        double turn = wg_xy_cross(along, sides[i]) / wg_xy_dot(along, sides[i]);
        if (turn < least) {
            least = turn;
            result.outermost[0] = sides[i];
        } else if (turn > most) {
            most = turn;
            result.outermost[1] = sides[i];
        }
    }
    return result;
}

static shape fill_leaf(const wg_cover_tree *tree, wg_cover_node *leaf, const wg_tree_item *items) {
    wg_xy sides[3 * LEAF_SIZE] = {{0}};
    wg_xyz normal = {{0}};
    for (wg_id i = 0; i < leaf->count; i++) {
        tree->order[leaf->first + i] = items[i].triangle;
        const wg_xyz *corner = tree->patches[items[i].triangle].corner;
        for (int c = 0; c < 3; c++) {
            wg_extent_include(&leaf->extent, corner[c]);
            sides[3 * i + c] = wg_on_page(wg_side_from(corner, c));
        }
        normal = wg_xyz_plus(normal, wg_xyz_normal(corner[0], corner[1], corner[2]));
    }
    return shape_of_sides(sides, 3 * (size_t)leaf->count, normal);
}

static shape joined(const shape *a, const shape *b) {
    const wg_xy sides[] = {a->longest, a->outermost[0], a->outermost[1],
                           b->longest, b->outermost[0], b->outermost[1]};
    return shape_of_sides(sides, WG_COUNT_OF(sides), wg_xyz_plus(a->normal, b->normal));
}

static bool holds_long_slivers(const wg_cover_node *node, const shape *patches) {
    double longest = square_of(patches->longest);
    return SLIVER_ASPECT * patches->normal.z < node->count * longest &&
           16 * longest > square_of(wg_on_page(wg_xyz_minus(node->extent.hi, node->extent.lo)));
}

static wg_slab empty_slab(wg_xyz across) {
    return (wg_slab){wg_xyz_unit(across), INFINITY, -INFINITY};
}

static inline void widen_slab(wg_slab *slab, wg_xyz point) {
    double measure = wg_xyz_dot(slab->across, point);
    slab->lo = wg_least(slab->lo, measure);
    slab->hi = wg_most(slab->hi, measure);
}

static wg_fence fence_round(const wg_cover_tree *tree, const wg_cover_node *node, const shape *patches) {
    wg_fence fence = {.depth = empty_slab(patches->normal.z > 0 ? patches->normal : wg_xyz_of(0, 0, 1))};
    for (int s = 0; s < 2; s++)
        fence.sides[s] = empty_slab(wg_xyz_of(-patches->outermost[s].y, patches->outermost[s].x, 0));
    for (wg_id i = node->first; i < node->first + node->count; i++) {
        for (int c = 0; c < 3; c++) {
            wg_xyz corner = tree->patches[tree->order[i]].corner[c];
            widen_slab(&fence.sides[0], corner);
            widen_slab(&fence.sides[1], corner);
            widen_slab(&fence.depth, corner);
        }
    }
    return fence;
}

static shape build(const wg_cover_tree *tree, wg_id index, wg_tree_item *items, wg_id first, wg_id count);

static shape divide(const wg_cover_tree *tree, wg_id index, wg_tree_item *items) {
    wg_cover_node *node = &tree->nodes[index];
    wg_id half = node->count / 2;
    shape lower, upper;
    wg_halve(items, node->count);
    if (half < PATCHES_TO_A_TASK) {
        lower = build(tree, 2 * index, items, node->first, half);
    } else {
#pragma omp task shared(lower)
        lower = build(tree, 2 * index, items, node->first, half);
    }
    upper = build(tree, 2 * index + 1, items + half, node->first + half, node->count - half);
#pragma omp taskwait
    for (wg_id child = 2 * index; child < 2 * index + 2; child++)
        wg_extent_join(&node->extent, &tree->nodes[child].extent);
    return joined(&lower, &upper);
}

static shape build(const wg_cover_tree *tree, wg_id index, wg_tree_item *items, wg_id first, wg_id count) {
    wg_cover_node *node = &tree->nodes[index];
    *node = (wg_cover_node){.extent = WG_NO_EXTENT, .first = first, .count = count};
    shape patches = index >= tree->first_leaf ? fill_leaf(tree, node, items) : divide(tree, index, items);
    node->fenced = holds_long_slivers(node, &patches);
    if (node->fenced)
        tree->fences[index] = fence_round(tree, node, &patches);
    return patches;
}

wg_cover_tree wg_cover_tree_of(const wg_patches *patches, wg_grain grain) {
    size_t leaves = 1;
    while (leaves * LEAF_SIZE < patches->count)
        leaves *= 2;
    wg_cover_tree tree = {.patches = patches->at,
                          .order = WG_NEW(wg_id, patches->count),
                          .nodes = WG_NEW(wg_cover_node, 2 * leaves),
                          .fences = WG_NEW(wg_fence, 2 * leaves),
                          .first_leaf = leaves,
                          .grain = grain};
    WG_FREED wg_tree_item *items = WG_NEW(wg_tree_item, patches->count);
    /* Depth counts for less, since a search is narrow on the page and open towards the viewer. */
    wg_xyz scale = wg_xyz_times(wg_xyz_of(1, 1, 0.5), 1 / grain.size);
    for (wg_id i = 0; i < patches->count; i++)
        items[i] = wg_tree_item_of(i, patches->at[i].corner, patches->at[0].corner[0], scale);
#pragma omp parallel if (patches->count / 2 >= PATCHES_TO_A_TASK)
#pragma omp single
    build(&tree, 1, items, 0, patches->count);
    return tree;
}

void wg_cover_tree_clear(wg_cover_tree *tree) {
    free(tree->order);
    free(tree->nodes);
    free(tree->fences);
    *tree = (wg_cover_tree){0};
}
