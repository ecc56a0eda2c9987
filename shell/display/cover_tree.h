/*
 * A hierarchy over patches, to find those that may cover something.
 *
 * The boxes of long, slanting slivers, such as the facets of a tilted cylinder, all overlap, which would make
 * searches quadratic. A node that holds such slivers is also fenced in by two slabs that run along them.
 */
#ifndef WG_COVER_TREE_H
#define WG_COVER_TREE_H

#include "shell/display/patches.h"

/* The points of the page with lo <= x * across_x + y * across_y <= hi. */
typedef struct {
    double across_x, across_y, lo, hi;
} wg_slab;

typedef struct {
    wg_extent extent;
    wg_id first, count; /* a leaf's patches in `order`; with a count of 0, its two children */
    wg_id slabs;        /* the first of two, or WG_NONE */
} wg_cover_node;

typedef struct {
    const wg_patch *patches;
    wg_id *order;
    WG_ARRAY(wg_cover_node) nodes; /* the root comes first, if there are any patches */
    WG_ARRAY(wg_slab) slabs;
    wg_grain grain;
} wg_cover_tree;

/* Every split halves the patches, so no search holds more nodes than this. */
enum { WG_COVER_TREE_DEPTH = 40 };

/* It borrows the patches. */
wg_cover_tree wg_cover_tree_of(const wg_patches *patches, wg_grain grain);
void wg_cover_tree_clear(wg_cover_tree *tree);

static inline double wg_across(const wg_slab *slab, wg_xyz p) {
    return p.x * slab->across_x + p.y * slab->across_y;
}

#endif
