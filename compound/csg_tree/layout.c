/*
 * Flattens a deferred expression: (a + b) + c becomes one union, and (a - b) - (c + d) one subtraction with
 * three tools. Transforms pass down to the leaves. The plans form a DAG, and one that is wanted twice is
 * carried out by itself and becomes a leaf, so that no work is repeated.
 */
#include "compound/boolean/loop_index.h"
#include "compound/csg_tree/grouping.h"
#include "compound/csg_tree/later.h"
#include "compound/csg_tree/plan.h"
#include "compound/csg_tree/recentre.h"
#include "euler/base/map.h"

typedef struct {
    wg_job *job;
    wg_pool *pool;
    wg_absorbed *absorbed;
    wg_map uses;           /* of each deferred version */
    wg_map own_references; /* to each version, from plans that die with this one */
    wg_map kept;           /* for each leaf's version, one of the two below */
    wg_version *cube;      /* that slabs are made from */
    wg_versions waiting;   /* whose plans have makers */
    bool failed;
} layout;

enum { SHARED = 1, UNSHARED };

static void count_uses(layout *l, const wg_plan *plan) {
    for (size_t i = 0; i < plan->count; i++) {
        wg_version *operand = plan->operands[i];
        if (wg_plan_is_move(wg_version_plan(operand)))
            operand = wg_version_plan(operand)->operands[0];
        const wg_plan *inner = wg_version_plan(operand);
        if (!inner || wg_map_enter(&l->uses, (uintptr_t)operand)->number++)
            continue;
        if (inner->make)
            WG_PUSH(l->waiting, operand);
        else
            count_uses(l, inner);
    }
}

/* A large shape that a model uses once would otherwise be kept beside its moved copy, to the end. */
static void move_lone_leaves(const wg_plan *plan) {
    enum { WORTH_MOVING_IN_PLACE = 1 << 12 };
    for (size_t i = 0; i < plan->count; i++) {
        const wg_plan *inner = wg_version_plan(plan->operands[i]);
        if (!inner || wg_version_references(plan->operands[i]) > 1)
            continue;
        const wg_store *store = wg_plan_is_move(inner) ? wg_version_live_store(inner->operands[0]) : NULL;
        if (store && store->state.face_count >= WORTH_MOVING_IN_PLACE)
            wg_version_move_in_place(plan->operands[i]);
        else if (inner->of_one_model)
            move_lone_leaves(inner);
    }
}

/* A plan that is carried out apart lets go of its operands during the layout, so it does not count. */
static void count_own_references(layout *l, const wg_plan *plan) {
    for (size_t i = 0; i < plan->count; i++) {
        const wg_plan *inner = wg_version_plan(plan->operands[i]);
        if (!inner)
            wg_map_enter(&l->own_references, (uintptr_t)plan->operands[i])->number++;
        else if (wg_version_references(plan->operands[i]) == 1 && !inner->absorbed)
            count_own_references(l, inner);
    }
}

/* A copy, since the plan that holds `first` may be carried out and freed before the nodes are run. */
static const wg_affine *composed(layout *l, const wg_affine *second, const wg_affine *first) {
    wg_affine *both = wg_new_map(l->pool);
    if (second)
        wg_affine_compose(both, second, first);
    else
        wg_affine_set(both, first);
    return both;
}

/*
 * A map that turns the axes would loosen every box beneath it, so it is applied to the result instead. So is
 * a rounded one, whose uncertainty the operands share: it must not close a gap between them.
 */
static bool passes_down(const wg_affine *map) {
    int entries = 0;
    for (int i = 0; map && i < 9; i++)
        entries += wg_number_sign(map->row[i / 3].at[i % 3]) != 0;
    return entries <= 3 && !(map && wg_affine_is_rounded(map));
}

/* Release 1 did not look at a large operand. Its logs get its order of operations, and so its slots. */
static uint32_t colour_of(const layout *l, const wg_store *store) {
    enum { LARGE_IN_RELEASE_1 = 4096 };
    return l->job->rules == WG_RULES_RELEASE_1 && store->state.face_slots > LARGE_IN_RELEASE_1
               ? WG_MIXED_COLOURS
               : wg_store_colour(store);
}

static wg_set_node *leaf(layout *l, wg_version *version, const wg_affine *map) {
    const wg_store *store = l->failed ? NULL : wg_version_store(l->job, version);
    l->failed = !store;
    wg_set_node *node = wg_set_node_new(l->pool, store ? WG_SET_LEAF : WG_SET_GATHER, NULL, 0);
    if (!store)
        return node;
    wg_map_entry *kept = wg_map_enter(&l->kept, (uintptr_t)version);
    if (!kept->number) {
        const wg_map_entry *own = wg_map_find(&l->own_references, (uintptr_t)version);
        kept->number = own && own->number == wg_version_references(version) ? UNSHARED : SHARED;
        wg_keep_version(l->pool, wg_version_retain(version));
    }
    node->version = version;
    node->unshared = kept->number == UNSHARED;
    node->map = map;
    node->box = store->state.facts & WG_UNBOUNDED ? wg_box_of_space()
                                                  : wg_moved_box(&wg_loop_index_of(store)->bounds, map);
    node->faces = store->state.face_count;
    node->colour = colour_of(l, store);
    return node;
}

/* Looks through a move. Gives the plan beneath if that is to be laid out here; one needed twice is done
 * apart. */
static wg_plan *open_up(layout *l, const wg_plan *outer, wg_version **version, const wg_affine **map) {
    wg_plan *plan = wg_version_plan(*version);
    if (wg_plan_is_move(plan)) {
        *map = composed(l, *map, plan->map);
        *version = plan->operands[0];
        plan = wg_version_plan(*version);
    }
    const wg_map_entry *uses = plan ? wg_map_find(&l->uses, (uintptr_t)*version) : NULL;
    if (!uses || uses->number > 1 || plan->absorbed || plan->literal != outer->literal)
        return NULL;
    plan->absorbed = true;
    /* A plan that only wraps another leaves its tree as it would be alone. */
    if ((outer->of_one_model && plan->of_one_model) || (outer->count == 1 && outer->operands[0] == *version))
        WG_PUSH(l->absorbed->of_model, plan);
    else
        l->absorbed->observable = true;
    return plan;
}

static wg_set_node *lay_out(layout *l, const wg_plan *plan, const wg_affine *map);

static wg_set_node *moved(layout *l, wg_set_node *unmoved, const wg_affine *map) {
    wg_set_node *node = wg_set_node_new(l->pool, WG_SET_MOVE, &unmoved, 1);
    node->map = map;
    node->box = wg_moved_box(&unmoved->box, map);
    return node;
}

static wg_set_node *node_for(layout *l, wg_version *version, const wg_plan *plan, const wg_affine *map) {
    if (!plan)
        return leaf(l, version, map);
    if (passes_down(map))
        return lay_out(l, plan, map);
    return moved(l, lay_out(l, plan, NULL), map);
}

/* The operands of a subtraction are its body and then its tools, which count as a union. */
static void list_operands(layout *l, const wg_plan *plan, const wg_affine *outer, wg_set_nodes *list) {
    for (size_t i = 0; i < plan->count; i++) {
        wg_version *version = plan->operands[i];
        const wg_affine *map = outer;
        const wg_plan *inner = open_up(l, plan, &version, &map);
        int merges = plan->operation == WG_SUBTRACT && i > 0 ? WG_UNION : plan->operation;
        if (inner && inner->operation == merges && passes_down(map)) {
            list_operands(l, inner, map, list);
        } else {
            wg_set_node *node = node_for(l, version, inner, map);
            WG_PUSH(*list, node);
        }
    }
}

static wg_set_node *lay_out(layout *l, const wg_plan *plan, const wg_affine *map) {
    wg_set_nodes list = {0};
    list_operands(l, plan, map, &list);
    const wg_affine *back = l->failed ? NULL : wg_recentre(l->job, l->pool, list.at, list.count);
    wg_set_node *node =
        plan->operation == WG_UNION ? wg_set_tree_unite(l->pool, list.at, list.count)
        : plan->operation == WG_INTERSECT
            ? wg_set_tree_intersect(l->pool, list.at, list.count)
            : wg_set_tree_subtract_by_slabs(l->pool, list.at[0], list.at + 1, list.count - 1, &l->cube);
    free(list.at);
    if (!back)
        return node;
    node = moved(l, node, back);
    for (int k = 0; k < 3; k++)
        node->remoteness +=
            fabs(wg_number_to_double(back->shift.at[k]) / wg_number_to_double(back->row[k].at[k]));
    return node;
}

wg_set_node *wg_lay_out_plan(wg_job *job, wg_pool *pool, const wg_plan *plan, wg_absorbed *absorbed) {
    layout l = {.job = job, .pool = pool, .absorbed = absorbed};
    count_uses(&l, plan);
    wg_make_together(job, &l.waiting);
    free(l.waiting.at);
    if (!plan->literal && (plan->of_one_model || plan->count == 1))
        move_lone_leaves(plan);
    count_own_references(&l, plan);
    wg_set_node *root = lay_out(&l, plan, NULL);
    wg_map_clear(&l.uses);
    wg_map_clear(&l.own_references);
    wg_map_clear(&l.kept);
    return l.failed ? NULL : root;
}
