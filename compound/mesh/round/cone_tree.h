/*
 * A hierarchy over the facets of a soup that bounds their normals as well as their boxes, so that it can find
 * the few pairs that lie near each other and face opposite ways. Bounds on normals are Volino and
 * Magnenat-Thalmann's idea (1994). There is a linear BVH for each of the six ways that a facet can mostly
 * face, so each starts with narrow bounds.
 *
 * A facet is *steady* if no movement within the margin turns it by more than 3.6 degrees. Two steady facets
 * are *opposed* if their normals are about 101 degrees apart, or more. If they are not, they stay less than
 * 109.4 degrees apart however they move.
 */
#ifndef WG_CONE_TREE_H
#define WG_CONE_TREE_H

#include "compound/mesh/repair/separation.h"
#include "compound/mesh/repair/soup.h"

typedef struct wg_cone_tree wg_cone_tree;

/* Each box holds its facet wherever that moves. It keeps nothing of the soup. Queries are thread-safe. */
wg_cone_tree *wg_cone_tree_new(const wg_soup *soup, wg_margin margin);
void wg_cone_tree_free(wg_cone_tree *tree); /* NULL is allowed */

static inline void wg_cone_tree_free_at(wg_cone_tree **tree) {
    wg_cone_tree_free(*tree);
}
#define WG_CONE_TREE __attribute__((cleanup(wg_cone_tree_free_at))) wg_cone_tree

/* Such a box, for any three points. It lies along axes that the tree has chosen. */
wg_box wg_cone_tree_box(const wg_cone_tree *tree, const wg_soup *soup, const wg_id corners[3]);

/* Both append facets. */
void wg_cone_tree_find(const wg_cone_tree *tree, const wg_box *box, wg_ids *found);
void wg_cone_tree_unsteady(const wg_cone_tree *tree, wg_ids *found);

/* Each opposed pair whose boxes overlap is in one share of the search. False if the visitor ended it. */
size_t wg_cone_tree_shares(const wg_cone_tree *tree);
bool wg_cone_tree_opposed(const wg_cone_tree *tree, size_t share, wg_pair_visitor *visit, void *context);

#endif
