/*
 * A hierarchy over patches, to find those that may cover something.
 *
 * The boxes of long, slanting slivers, such as the facets of a tilted cylinder, all overlap, which would make
 * searches quadratic. A node that holds such slivers also has a fence that fits them.
 */
#ifndef WG_COVER_TREE_H
#define WG_COVER_TREE_H

#include "shell/display/patches.h"

/* The points whose measure along a unit vector lies from lo to hi. */
typedef struct {
    wg_xyz across;
    double lo, hi;
} wg_slab;

typedef struct {
    wg_slab sides[2]; /* they stand upright on the page, along the slivers that turn furthest each way */
    wg_slab depth;    /* it lies flat against them, and is measured towards the viewer */
} wg_fence;

typedef struct {
    wg_extent extent;
    wg_id first, count; /* its patches, in `order` */
    bool fenced;
} wg_cover_node;

/* Node 1 is the root, and node n has the children 2n and 2n + 1, unless it is a leaf. */
typedef struct {
    const wg_patch *patches;
    wg_id *order;
    wg_cover_node *nodes;
    wg_fence *fences; /* each at the index of its node */
    wg_id first_leaf;
    wg_grain grain;
} wg_cover_tree;

/* It borrows the patches. */
wg_cover_tree wg_cover_tree_of(const wg_patches *patches, wg_grain grain);
void wg_cover_tree_clear(wg_cover_tree *tree);

#endif
