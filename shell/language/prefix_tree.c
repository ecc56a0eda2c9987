#include "shell/language/prefix_tree.h"

static wg_id child_with(const wg_prefix_tree *tree, wg_id parent, char letter) {
    wg_id child = tree->at[parent].child;
    while (child && tree->at[child].letter != letter)
        child = tree->at[child].sibling;
    return child;
}

void wg_prefix_tree_add(wg_prefix_tree *tree, const char *name, const void *value) {
    WG_EXTEND_ZEROED(*tree, 1);
    wg_id node = 0;
    for (; *name; name++) {
        wg_id child = child_with(tree, node, *name);
        if (!child) {
            WG_PUSH(*tree, (wg_prefix_node){.sibling = tree->at[node].child, .letter = *name});
            child = tree->at[node].child = (wg_id)(tree->count - 1);
        }
        node = child;
    }
    tree->at[node].value = value;
}

void wg_prefix_tree_visit(const wg_prefix_tree *tree, const char *prefix,
                          bool (*visit)(void *host, const void *value), void *host) {
    if (!tree->count)
        return;
    wg_id top = 0;
    for (; *prefix; prefix++)
        if (!(top = child_with(tree, top, *prefix)))
            return;
    wg_ids waiting = {0};
    WG_PUSH(waiting, top);
    while (waiting.count) {
        const wg_prefix_node *node = &tree->at[waiting.at[--waiting.count]];
        if (node->value && !visit(host, node->value))
            break;
        for (wg_id child = node->child; child; child = tree->at[child].sibling)
            WG_PUSH(waiting, child);
    }
    free(waiting.at);
}
