/* The nodes that a program comes to, or that a .csg holds. Equal subtrees are one node. */
#ifndef WG_OPENSCAD_TREE_H
#define WG_OPENSCAD_TREE_H

#include "euler/base/table.h"
#include "shell/openscad/arguments.h"

typedef struct {
    wg_csg_span name;
    wg_csg_span arguments;          /* of a node of a .csg, with their brackets */
    wg_id first_child, child_count; /* in the tree's `children`; those marked % or * are left out */
    wg_id uses;                     /* by other nodes */
    wg_id description;              /* of a program's node, in place of the arguments: see program.h */
} wg_csg_node;

typedef struct {
    WG_ARRAY(wg_csg_node) nodes;
    wg_ids children;
    wg_id root; /* the first node marked !, or else a group of all that the file holds */
} wg_csg_tree;

/* A tree that is being made, from its leaves up. */
typedef struct {
    wg_csg_tree *tree;
    wg_ids open; /* the children so far of the nodes that are not finished */
    wg_table nodes;
} wg_csg_growth;

/* Gives the node the open children from `first_open` on, and returns it or the earlier one that equals it. */
wg_id wg_csg_add_node(wg_csg_growth *growth, wg_csg_node node, size_t first_open);
void wg_csg_growth_clear(wg_csg_growth *growth);

void wg_csg_tree_clear(wg_csg_tree *tree);

#endif
