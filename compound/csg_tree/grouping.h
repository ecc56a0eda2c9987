/*
 * The order in which operands are combined. A union is parted into the connected components of the graph of
 * overlapping boxes, and those are only gathered. A component is halved along its widest axis, again and
 * again, so that neighbours are united first, and what they bury is dropped before it meets anything else.
 * That is why the engine takes two operands and not all at once: n operands that all cross have n^3 cells,
 * nearly all buried.
 *
 * Each of these may reorder its list.
 */
#ifndef WG_CSG_TREE_GROUPING_H
#define WG_CSG_TREE_GROUPING_H

#include "compound/csg_tree/tree.h"

wg_set_node *wg_set_tree_unite(wg_pool *pool, wg_set_node **operands, size_t count);
wg_set_node *wg_set_tree_intersect(wg_pool *pool, wg_set_node **operands, size_t count);
wg_set_node *wg_set_tree_subtract(wg_pool *pool, wg_set_node *body, wg_set_node **tools, size_t count);
/* The same, but shared out among slabs where that pays. They are images of *cube, which is made if NULL. */
wg_set_node *wg_set_tree_subtract_by_slabs(wg_pool *pool, wg_set_node *body, wg_set_node **tools,
                                           size_t count, wg_version **cube);

#endif
