/* Names, found by their beginning at a cost that does not depend on how many there are. `{0}` is empty. */
#ifndef WG_LANGUAGE_PREFIX_TREE_H
#define WG_LANGUAGE_PREFIX_TREE_H

#include "euler/base/array.h"

#include <stdbool.h>

typedef struct {
    const void *value;    /* of the name that ends here, or NULL */
    wg_id child, sibling; /* 0, the root, stands for none */
    char letter;
} wg_prefix_node;

typedef WG_ARRAY(wg_prefix_node) wg_prefix_tree;

void wg_prefix_tree_add(wg_prefix_tree *tree, const char *name, const void *value);
/* Visits the value of each name that has the prefix, until `visit` returns false. */
void wg_prefix_tree_visit(const wg_prefix_tree *tree, const char *prefix,
                          bool (*visit)(void *host, const void *value), void *host);

#endif
