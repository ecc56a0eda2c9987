#include "shell/openscad/tree.h"

static bool same_text(wg_csg_span a, wg_csg_span b) {
    return a.length == b.length && memcmp(a.at, b.at, a.length) == 0;
}

static bool is_same(const wg_csg_tree *tree, const wg_csg_node *a, const wg_csg_node *b) {
    return a->child_count == b->child_count && a->description == b->description &&
           same_text(a->name, b->name) && same_text(a->arguments, b->arguments) &&
           memcmp(&tree->children.at[a->first_child], &tree->children.at[b->first_child],
                  a->child_count * sizeof(wg_id)) == 0;
}

wg_id wg_csg_add_node(wg_csg_growth *growth, wg_csg_node node, size_t first_open) {
    wg_csg_tree *tree = growth->tree;
    node.first_child = tree->children.count;
    node.child_count = growth->open.count - first_open;
    WG_RESERVE(tree->children, tree->children.count + node.child_count + 1);
    wg_id *children = &tree->children.at[node.first_child];
    for (wg_id i = 0; i < node.child_count; i++)
        children[i] = growth->open.at[first_open + i];
    growth->open.count = first_open;
    uint64_t of_text = wg_hash_bytes(wg_hash_bytes(node.description, node.name.at, node.name.length),
                                     node.arguments.at, node.arguments.length);
    uint32_t hash = (uint32_t)wg_hash_bytes(of_text, children, node.child_count * sizeof *children);
    WG_EACH_MATCH (id, &growth->nodes, hash)
        if (is_same(tree, &tree->nodes.at[id], &node))
            return id;
    wg_table_add(&growth->nodes, hash, tree->nodes.count);
    WG_PUSH(tree->nodes, node);
    tree->children.count += node.child_count;
    for (wg_id i = 0; i < node.child_count; i++)
        tree->nodes.at[children[i]].uses++;
    return (wg_id)tree->nodes.count - 1;
}

void wg_csg_growth_clear(wg_csg_growth *growth) {
    WG_FREE_EACH(growth->open.at, growth->nodes.slots);
    *growth = (wg_csg_growth){0};
}

void wg_csg_tree_clear(wg_csg_tree *tree) {
    free(tree->nodes.at);
    free(tree->children.at);
    *tree = (wg_csg_tree){0};
}
