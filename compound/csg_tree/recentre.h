/*
 * Boxes are floats, so those of features that are tiny, or tiny beside their distance from the origin, all
 * overlap. Such operands are brought to the origin and to an ordinary size, exactly, and the result is put
 * back.
 */
#ifndef WG_CSG_TREE_RECENTRE_H
#define WG_CSG_TREE_RECENTRE_H

#include "compound/csg_tree/tree.h"

/* Replaces the operands by their images, and gives the map back; or does nothing, and gives NULL. */
const wg_affine *wg_recentre(wg_job *job, wg_pool *pool, wg_set_node **operands, size_t count);

#endif
