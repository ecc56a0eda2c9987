/*
 * A tree of oriented bounding boxes (Gottschalk, Lin and Manocha, 1996) over polygons, to find those that
 * meet another tree's. Nodes are divided only when a search needs that.
 *
 * It is slower than bvh.h, except where faces are long and slanting, so that their upright boxes all overlap.
 * With bvh.h in this tree's place, drawing two crossing cylinders of 5,000 sides takes 18 times as long. A
 * sliver tree cannot serve, since it belongs to one view.
 */
#ifndef WG_ORIENTED_TREE_H
#define WG_ORIENTED_TREE_H

#include "euler/base/xyz.h"
#include "euler/spatial/bvh.h"

/* Each stands for the hull of its corners. Start with `{0}`. */
typedef struct {
    WG_ARRAY(wg_xyz) corners;
    wg_ids ends;          /* of each polygon's corners */
    double touch;         /* what a corner stands for is within this of it */
    bool pass_over_level; /* polygons that lie in one plane need not be paired */
} wg_polygons;

typedef struct wg_oriented_tree wg_oriented_tree;

/* It takes over the polygons' memory. */
wg_oriented_tree *wg_oriented_tree_new(const wg_polygons *polygons);
void wg_oriented_tree_free(wg_oriented_tree *tree); /* NULL is allowed */

/* Visits each pair of polygons that may meet, and some more. False if it was ended. */
bool wg_oriented_tree_pairs(wg_oriented_tree *a, wg_oriented_tree *b, wg_pair_visitor *visit, void *context);

#endif
