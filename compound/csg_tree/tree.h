/*
 * A deferred expression, laid out as a CSG tree whose nodes threads can share.
 *
 *     plate - h1 - h2 - h3                   COMBINE -
 *                                           /         \
 *     where h1 overlaps h2,              plate       GATHER
 *     and h3 is apart from both                     /      \
 *                                              COMBINE +    h3
 *                                               /    \
 *                                             h1      h2
 *
 *     layout    flattens nested plans into lists of operands, and pushes transforms down to the leaves
 *     recentre  brings operands that are tiny or remote to where floats can tell them apart
 *     grouping  builds a tree over each list, by the operands' boxes
 *     slabs     first cuts up a simple body that has many tools
 *     run       evaluates the tree, with one call of the engine for each COMBINE
 *
 * The tree depends on the operands alone, never on the number of threads, and so does the result.
 */
#ifndef WG_CSG_TREE_TREE_H
#define WG_CSG_TREE_TREE_H

#include "compound/boolean/rules.h"
#include "euler/base/xyz.h"
#include "euler/spatial/bvh.h"
#include "euler/store/paint.h"
#include "euler/store/version.h"

#include <stdatomic.h>

typedef enum {
    WG_SET_LEAF,    /* a body that is there already */
    WG_SET_MOVE,    /* of its one child */
    WG_SET_GATHER,  /* the union of children that do not meet; there may be none */
    WG_SET_COMBINE, /* of two children */
} wg_set_node_kind;

typedef struct wg_set_node {
    wg_set_node_kind kind;
    wg_set_operator op;
    wg_version *version;          /* a leaf's, borrowed */
    const wg_affine *map;         /* a move's; a leaf may have one too */
    struct wg_set_node *original; /* the leaf that this one repeats, in another slab */
    uint32_t group_offset;        /* keeps a leaf's face groups apart from those of the others */
    bool packs_groups;            /* their numbers are closed up before that is added */
    bool is_slab;                 /* the leaf is a block of the planner's own, from the tree's one cube */
    bool is_seam;   /* the node unites two slabs, which meet exactly unless something has moved */
    bool has_moved; /* something in its value has, to become flush */
    bool unshared;  /* nothing but this plan refers to the leaf's version */
    struct wg_set_node *parent, *first_child, *next_sibling;
    wg_box box;          /* holds its material */
    double faces;        /* about how many it has */
    double remoteness;   /* of a move that undoes a recentring: how far that brought the operands */
    double effort;       /* about how many faces its nodes handle */
    uint32_t colour;     /* of every face, or WG_MIXED_COLOURS */
    bool in_tail;        /* it runs after the shared part, with every thread to itself */
    atomic_uint waiting; /* for this many children */

    const wg_store *store; /* its value */
    wg_store *owned;       /* the same, if it may be edited */
} wg_set_node;

typedef WG_ARRAY(wg_set_node *) wg_set_nodes;

/* Nodes, and all that they refer to, last as long as their pool. */
wg_set_node *wg_set_node_new(wg_pool *pool, wg_set_node_kind kind, wg_set_node *const *children,
                             size_t count);
wg_affine *wg_new_map(wg_pool *pool);                            /* zeroed */
wg_version *wg_keep_version(wg_pool *pool, wg_version *version); /* takes over the reference */

/* Holds the image of all that `box` holds. A NULL map is the identity. */
wg_box wg_moved_box(const wg_box *box, const wg_affine *map);
wg_extent wg_moved_extent(const wg_extent *box, const wg_affine *map); /* neither is empty or NULL */
wg_extent wg_extent_of_box(const wg_box *box);

/* By the centres of their boxes. */
int wg_set_tree_widest_axis(wg_set_node *const *nodes, size_t count);
void wg_set_tree_sort(wg_set_node **nodes, size_t count, int axis);

#endif
