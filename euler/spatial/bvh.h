/*
 * The bounding-volume hierarchy, of axis-aligned boxes. It is a linear BVH (Lauterbach and others, 2009):
 * items are sorted along a Morton curve, and each node is split where the highest bit of their keys changes.
 * For boxes that change, see box_index.h. Long slanting triangles defeat it: see sliver_tree.h.
 */
#ifndef WG_BVH_H
#define WG_BVH_H

#include "euler/spatial/box.h"

typedef struct wg_bvh wg_bvh;

/* Item i is boxes[i]; the tree keeps its own copy, and leaves out empty boxes. Queries are thread-safe. */
wg_bvh *wg_bvh_new(const wg_box *boxes, size_t count);
/* The same, of only these items. */
wg_bvh *wg_bvh_of_some(const wg_box *boxes, const wg_id *items, size_t count);
void wg_bvh_free(wg_bvh *tree); /* NULL is allowed */

/* Appends the items whose boxes overlap `box`. */
void wg_bvh_find(const wg_bvh *tree, const wg_box *box, wg_ids *found);

/* A search for what is nearest. It is the first member of the caller's struct. */
typedef struct wg_approach {
    wg_box from;
    double reach; /* squared; the visitor shortens it */
    void (*visit)(struct wg_approach *approach, wg_id item);
} wg_approach;

/* Visits each item that is within reach and has this tag, if there are tags; on the whole, nearer first. */
void wg_bvh_approach(const wg_bvh *tree, const wg_id *tags, wg_id tag, wg_approach *approach);

/* Returns false to end the search. */
typedef bool wg_pair_visitor(void *context, wg_id a, wg_id b);

/* Visits each overlapping pair once. With a == b, each pair of different items. False if it was ended. */
bool wg_bvh_pairs(const wg_bvh *a, const wg_bvh *b, wg_pair_visitor *visit, void *context);

typedef struct {
    wg_id a, b;
} wg_id_pair;
typedef WG_ARRAY(wg_id_pair) wg_id_pairs;

/* Gives each item a label, or WG_NONE. The search below may then pass over pairs that have the same. */
void wg_bvh_label(wg_bvh *tree, const wg_id *labels);
/* The search for a tree's own pairs, in shares for threads. Each is two nodes. The caller frees the list. */
wg_id_pairs wg_bvh_shares(const wg_bvh *tree);
/* Returns false to end the search. */
typedef bool wg_batch_visitor(void *context, const wg_id_pair *pairs, size_t count);
/* In a fine mesh most boxes that are tried overlap by chance, so this branches on few. False if it was ended.
 */
bool wg_bvh_pairs_in_share(const wg_bvh *tree, wg_id_pair share, wg_batch_visitor *visit, void *context);

#endif
