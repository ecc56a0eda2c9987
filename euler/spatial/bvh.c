#include "euler/spatial/bvh.h"

#include "euler/spatial/morton.h"

enum { LEAF_ITEMS = 4, DEEPEST = 3 * WG_MORTON_BITS + 34 };

typedef struct {
    wg_box box;
    uint32_t first; /* a leaf's first item; otherwise the second child, the first being the next node */
    uint32_t count; /* of a leaf's items, else 0 */
} node;

typedef struct {
    wg_box box;
    wg_id id;
} item;

struct wg_bvh {
    node *nodes;
    item *items;
    uint32_t node_count;
    wg_id *labels; /* by node: what all its items have, or WG_NONE. NULL if they have none */
};

static void grow(wg_bvh *tree, const wg_box *boxes, uint64_t *entries, uint32_t first, uint32_t count,
                 int depth) {
    uint32_t at = tree->node_count++;
    wg_box box = wg_box_empty();
    if (count <= LEAF_ITEMS) {
        for (uint32_t i = first; i < first + count; i++) {
            tree->items[i] = (item){boxes[(uint32_t)entries[i]], (uint32_t)entries[i]};
            wg_box_include(&box, &tree->items[i].box);
        }
        tree->nodes[at] = (node){box, first, count};
        return;
    }
    /* Items that crowd into one cell of the curve get a finer curve of their own. */
    if (entries[first] >> 32 == entries[first + count - 1] >> 32 &&
        (depth == 0 || (count > 4 * LEAF_ITEMS && depth < DEEPEST)))
        if (!wg_morton_order(entries + first, count, boxes))
            depth = DEEPEST;
    uint32_t left = (uint32_t)wg_morton_split(entries + first, count);
    grow(tree, boxes, entries, first, left, depth + 1);
    uint32_t second = tree->node_count;
    grow(tree, boxes, entries, first + left, count - left, depth + 1);
    box = tree->nodes[at + 1].box;
    wg_box_include(&box, &tree->nodes[second].box);
    tree->nodes[at] = (node){box, second, 0};
}

wg_bvh *wg_bvh_of_some(const wg_box *boxes, const wg_id *items, size_t count) {
    WG_FREED uint64_t *entries = WG_NEW(uint64_t, count);
    uint32_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        entries[kept] = items ? items[i] : i;
        kept += boxes[entries[kept]].lo[0] <= boxes[entries[kept]].hi[0];
    }
    wg_bvh *tree = WG_NEW(wg_bvh, 1);
    *tree = (wg_bvh){WG_NEW(node, 2 * (size_t)kept), WG_NEW(item, kept), 0, NULL};
    if (kept)
        grow(tree, boxes, entries, 0, kept, 0);
    return tree;
}

wg_bvh *wg_bvh_new(const wg_box *boxes, size_t count) {
    return wg_bvh_of_some(boxes, NULL, count);
}

void wg_bvh_free(wg_bvh *tree) {
    if (!tree)
        return;
    free(tree->nodes);
    free(tree->items);
    free(tree->labels);
    free(tree);
}

static void find_under(const wg_bvh *tree, const node *n, const wg_box *box, wg_ids *found) {
    for (; wg_boxes_overlap(&n->box, box); n = &tree->nodes[n->first]) {
        if (n->count) {
            for (const item *i = &tree->items[n->first], *end = i + n->count; i < end; i++)
                if (wg_boxes_overlap(&i->box, box))
                    WG_PUSH(*found, i->id);
            return;
        }
        find_under(tree, n + 1, box, found);
    }
}

void wg_bvh_find(const wg_bvh *tree, const wg_box *box, wg_ids *found) {
    if (tree->node_count)
        find_under(tree, tree->nodes, box, found);
}

static void approach_under(const wg_bvh *tree, const node *n, const wg_id *tags, wg_id tag,
                           wg_approach *approach) {
    if (n->count) {
        for (const item *i = &tree->items[n->first], *end = i + n->count; i < end; i++)
            if ((!tags || tags[i->id] == tag) && wg_box_gap(&approach->from, &i->box) <= approach->reach)
                approach->visit(approach, i->id);
        return;
    }
    const node *children[2] = {n + 1, &tree->nodes[n->first]};
    double gaps[2] = {wg_box_gap(&approach->from, &children[0]->box),
                      wg_box_gap(&approach->from, &children[1]->box)};
    int nearer = gaps[1] < gaps[0];
    for (int i = 0; i < 2; i++)
        if (gaps[nearer ^ i] <= approach->reach)
            approach_under(tree, children[nearer ^ i], tags, tag, approach);
}

void wg_bvh_approach(const wg_bvh *tree, const wg_id *tags, wg_id tag, wg_approach *approach) {
    if (tree->node_count)
        approach_under(tree, tree->nodes, tags, tag, approach);
}

typedef struct {
    const wg_bvh *a, *b;
    wg_pair_visitor *visit;
    void *context;
} pairing;

static bool pair_leaves(const pairing *p, const node *a, const node *b) {
    for (uint32_t i = 0; i < a->count; i++)
        for (uint32_t j = a == b ? i + 1 : 0; j < b->count; j++) {
            const item *first = &p->a->items[a->first + i], *second = &p->b->items[b->first + j];
            if (wg_boxes_overlap(&first->box, &second->box) && !p->visit(p->context, first->id, second->id))
                return false;
        }
    return true;
}

static bool pair_under(const pairing *p, const node *a, const node *b) {
    if (!wg_boxes_overlap(&a->box, &b->box))
        return true;
    if (a->count && b->count)
        return pair_leaves(p, a, b);
    if (a == b) {
        const node *second = &p->a->nodes[a->first];
        return pair_under(p, a + 1, a + 1) && pair_under(p, a + 1, second) && pair_under(p, second, second);
    }
    if (b->count || (!a->count && wg_box_girth(&a->box) >= wg_box_girth(&b->box)))
        return pair_under(p, a + 1, b) && pair_under(p, &p->a->nodes[a->first], b);
    return pair_under(p, a, b + 1) && pair_under(p, a, &p->b->nodes[b->first]);
}

bool wg_bvh_pairs(const wg_bvh *a, const wg_bvh *b, wg_pair_visitor *visit, void *context) {
    return !a->node_count || !b->node_count ||
           pair_under(&(pairing){a, b, visit, context}, a->nodes, b->nodes);
}

void wg_bvh_label(wg_bvh *tree, const wg_id *labels) {
    tree->labels = WG_NEW(wg_id, tree->node_count);
    for (uint32_t at = tree->node_count; at-- > 0;) {
        const node *n = &tree->nodes[at];
        wg_id label = n->count ? labels[tree->items[n->first].id] : tree->labels[at + 1];
        bool alike = n->count || tree->labels[n->first] == label;
        for (uint32_t i = 1; i < n->count; i++)
            alike &= labels[tree->items[n->first + i].id] == label;
        tree->labels[at] = alike ? label : WG_NONE;
    }
}

/* Lists the pairs of nodes, one step down, that hold the pairs of items of these two. Returns how many. */
static inline int descend(const node *nodes, wg_id_pair pair, wg_id_pair below[3]) {
    const node *a = &nodes[pair.a], *b = &nodes[pair.b];
    if (a == b) {
        below[0] = (wg_id_pair){a->first, a->first};
        below[1] = (wg_id_pair){pair.a + 1, pair.a + 1};
        below[2] = (wg_id_pair){pair.a + 1, a->first};
        return 2 + wg_boxes_overlap(&a[1].box, &nodes[a->first].box);
    }
    bool parts_a = (b->count != 0) | ((a->count == 0) & (wg_box_girth(&a->box) >= wg_box_girth(&b->box)));
    wg_id parted = parts_a ? pair.a : pair.b, whole = parts_a ? pair.b : pair.a, second = nodes[parted].first;
    below[0] = (wg_id_pair){second, whole};
    int count = wg_boxes_overlap(&nodes[second].box, &nodes[whole].box);
    below[count] = (wg_id_pair){parted + 1, whole};
    return count + wg_boxes_overlap(&nodes[parted + 1].box, &nodes[whole].box);
}

wg_id_pairs wg_bvh_shares(const wg_bvh *tree) {
    enum { STEPS = 7 };
    wg_id_pairs shares = {0};
    if (tree->node_count)
        WG_PUSH(shares, (wg_id_pair){0, 0});
    for (int step = 0; step < STEPS; step++) {
        wg_id_pairs finer = {0};
        for (size_t i = 0; i < shares.count; i++) {
            wg_id_pair share = shares.at[i], below[3] = {share};
            int count = tree->nodes[share.a].count && tree->nodes[share.b].count
                            ? 1
                            : descend(tree->nodes, share, below);
            WG_APPEND(finer, below, count);
        }
        free(shares.at);
        shares = finer;
    }
    return shares;
}

bool wg_bvh_pairs_in_share(const wg_bvh *tree, wg_id_pair share, wg_batch_visitor *visit, void *context) {
    enum { BATCH = 512, MOST_WAITING = 4 * (DEEPEST + 3 * WG_MORTON_BITS + 32) + 3 };
    wg_id_pair waiting[MOST_WAITING] = {share}, found[BATCH + LEAF_ITEMS * LEAF_ITEMS];
    size_t count = 0;
    for (int top = 1; top > 0;) {
        wg_id_pair pair = waiting[--top];
        const node *a = &tree->nodes[pair.a], *b = &tree->nodes[pair.b];
        if (tree->labels && tree->labels[pair.a] == tree->labels[pair.b] && tree->labels[pair.a] != WG_NONE)
            continue;
        if (!a->count || !b->count) {
            top += descend(tree->nodes, pair, waiting + top);
            continue;
        }
        for (const item *i = &tree->items[a->first], *last = i + a->count; i < last; i++) {
            for (const item *j = a == b ? i + 1 : &tree->items[b->first];
                 j < &tree->items[b->first + b->count]; j++) {
                found[count] = (wg_id_pair){i->id, j->id};
                count += wg_boxes_overlap(&i->box, &j->box);
            }
        }
        if (count >= BATCH && !visit(context, found, count))
            return false;
        count = count >= BATCH ? 0 : count;
    }
    return visit(context, found, count);
}
