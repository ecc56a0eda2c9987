/*
 * Evaluates the tree. Whichever thread finishes a node's last child goes on with the node itself, so none
 * waits for another. The nodes near the root that have most of the work beneath them are the tail: they
 * run afterwards, one by one, and the engine shares each among the threads.
 *
 * A node's value belongs to the thread that runs its parent. Only a leaf's store can be seen by two threads,
 * and share_leaves makes it read-only. The exception is `in_place`, which no other leaf is reading by then.
 */
#include "compound/boolean/engine.h"
#include "compound/boolean/loop_index.h"
#include "compound/csg_tree/plan.h"
#include "compound/flush/flush.h"
#include "euler/store/append.h"
#include "euler/store/derive.h"
#include "euler/store/edit.h"

#include <omp.h>

enum { WORTH_EDITING_IN_PLACE = 256, WORTH_THREADS = 1500 };

typedef struct {
    wg_job *job;
    wg_set_node *root;
    wg_set_nodes nodes;    /* children first, without the leaves */
    wg_set_node *in_place; /* the one leaf whose version may give its store to the result */
    wg_version *edited;    /* its successor, once it has */
    wg_store *edited_store;
    const wg_point_source *slab_source; /* of the walls of every slab, if there are any */
    bool literal;                       /* nothing is made flush */
    bool reorders;                      /* the tree has merged plans whose results a user could have read */
    atomic_bool stopped, gave_up, left_apart;
    atomic_size_t faces_done;
} run;

static void drop_value(run *r, wg_set_node *node) {
    if (node->owned != r->edited_store)
        wg_store_free(node->owned);
    node->store = node->owned = NULL;
}

static void own(wg_set_node *node, wg_store *store) {
    node->store = node->owned = store;
}

static void move_into(wg_set_node *node, const wg_store *store, wg_overlay *overlay) {
    own(node, wg_store_moved(wg_overlay_fresh_exact(overlay), store, node->map));
}

static bool is_copied(const wg_set_node *leaf) {
    return leaf->map || leaf->group_offset || leaf->packs_groups;
}

/* Leaves are moved only now, so that few of their copies exist at once. */
static const wg_store *value_of(wg_set_node *node, wg_overlay *overlay) {
    if (node->kind != WG_SET_LEAF || node->owned)
        return node->store;
    if (node->map)
        move_into(node, node->store, overlay);
    else if (is_copied(node))
        own(node, wg_store_copy(node->store));
    if (node->packs_groups)
        wg_store_pack_groups(node->owned);
    if (node->group_offset)
        wg_store_shift_groups(node->owned, node->group_offset);
    return node->store;
}

static bool edits_in_place(const run *r, const wg_set_node *node) {
    return node->owned || node == r->in_place;
}

/* Takes the node's value away from it, as a store that may be edited. */
static wg_store *take_value(run *r, wg_set_node *node) {
    wg_store *store = node->owned;
    if (!store && node == r->in_place && node->unshared && node->parent == r->root &&
        r->root->kind == WG_SET_COMBINE) {
        store = wg_version_give_up(node->version); /* nothing can fail any more */
    } else if (!store && node == r->in_place) {
        r->edited = wg_version_retain(node->version);
        store = r->edited_store = wg_version_edit(&r->edited);
    }
    store = store ? store : wg_store_copy(node->store);
    node->store = node->owned = NULL;
    return store;
}

static void gather(run *r, wg_set_node *node, wg_overlay *overlay) {
    wg_set_node *largest = node->first_child;
    for (wg_set_node *child = largest; child; child = child->next_sibling)
        largest = child->faces > largest->faces ? child : largest;
    if (largest)
        value_of(largest, overlay);
    own(node, largest ? take_value(r, largest) : wg_store_new(WG_HAS_PLANES | WG_SOUND));
    size_t others = largest ? (size_t)(node->faces - largest->faces) : 0;
    wg_store_reserve(node->owned, 2 * others, 3 * others, others, others);
    for (wg_set_node *child = node->first_child; child && !wg_stop_wanted(r->job);
         child = child->next_sibling) {
        if (child == largest)
            continue;
        const wg_store *part = value_of(child, overlay);
        wg_store_append(node->owned, part);
        node->owned->state.facts &= part->state.facts & (WG_HAS_PLANES | WG_SOUND);
        drop_value(r, child);
    }
    if (wg_stop_wanted(r->job))
        drop_value(r, node);
}

/* The host is edited into the result, at the cost of the cut. So the larger is better, if it need not be
 * copied. */
static int choose_host(const run *r, wg_set_operator op, wg_set_node *const children[2]) {
    double worth[2];
    for (int k = 0; k < 2; k++)
        worth[k] =
            !wg_may_host(op, children[0]->store, children[1]->store, k)
                ? -1
                : (double)children[k]->store->state.face_count * (edits_in_place(r, children[k]) ? 1.5 : 1);
    return worth[0] < 0 && worth[1] < 0 ? -1 : worth[1] > worth[0];
}

/* Begins the operation, and gives the host. False if the user asked to stop. */
static bool begin(run *r, wg_set_operator *op, wg_set_node *const children[2], wg_overlay *overlay,
                  wg_close_faces *close, int *host) {
    /* Turned inside out, a contact joins other faces than before. */
    if (!(children[1]->store->state.facts & WG_NO_CONTACTS) && *op == WG_SUBTRACT) {
        wg_store *complement = wg_overlay_complement(overlay, children[1]->store);
        if (!complement)
            return false;
        drop_value(r, children[1]);
        own(children[1], complement);
        *op = WG_INTERSECT;
    }
    *host = choose_host(r, *op, children);
    if (*host >= 0 && !edits_in_place(r, children[*host]))
        own(children[*host], wg_store_copy(children[*host]->store));
    return wg_overlay_begin(overlay, *op, children[0]->store, children[1]->store, *host, close);
}

static bool make_flush(run *r, wg_set_node *const children[2], wg_overlay *overlay, wg_incidences *misses) {
    wg_store *made[2];
    wg_overlay_release_operands(overlay);
    if (r->reorders) {
        wg_incidences_free(misses);
        r->gave_up = true;
        return false;
    }
    wg_flush_outcome outcome = wg_make_flush(overlay, misses, made);
    if (outcome == WG_FLUSH_LEFT_APART)
        r->left_apart = true;
    for (int k = 0; k < 2; k++)
        if (made[k]) {
            drop_value(r, children[k]);
            own(children[k], made[k]);
        }
    return outcome != WG_FLUSH_STOPPED;
}

static double remoteness_of(const wg_set_node *node) {
    while (node && node->kind != WG_SET_MOVE)
        node = node->parent;
    return node ? node->remoteness : 0;
}

static bool is_slab_wall(const run *r, const wg_store *store, wg_id face) {
    const wg_basis *basis = store->faces[face].plane->basis;
    return basis && basis->source == r->slab_source;
}

/* Nothing was meant to meet the wall of a slab, except the wall of the next. */
static void pass_over_slab_walls(const run *r, wg_set_node *const children[2], wg_face_pairs *pairs) {
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++)
        if (is_slab_wall(r, children[0]->store, pairs->at[i].faces[0]) ==
            is_slab_wall(r, children[1]->store, pairs->at[i].faces[1]))
            pairs->at[kept++] = pairs->at[i];
    pairs->count = kept;
}

/* Operands are nearly always flush, so the engine starts on them, and starts again if they are not. */
static bool combine(run *r, wg_set_node *node, wg_overlay *overlay) {
    wg_set_node *children[2] = {node->first_child, node->first_child->next_sibling};
    wg_set_operator op = node->op;
    value_of(children[0], overlay);
    value_of(children[1], overlay);
    wg_close_faces close = {0};
    int host;
    bool literal = r->literal || (node->is_seam && !node->has_moved);
    bool begun = begin(r, &op, children, overlay, literal ? NULL : &close, &host);
    if (r->slab_source) {
        pass_over_slab_walls(r, children, &close.missing);
        pass_over_slab_walls(r, children, &close.touching);
    }
    wg_incidences *misses =
        begun && close.missing.count
            ? wg_find_incidences((const wg_store *[]){children[0]->store, children[1]->store}, &close,
                                 remoteness_of(node))
            : NULL;
    WG_FREE_EACH(close.missing.at, close.touching.at);
    node->has_moved |= misses != NULL;
    if (misses)
        begun = make_flush(r, children, overlay, misses) && begin(r, &op, children, overlay, NULL, &host);
    if (!begun || !wg_overlay_complete(overlay))
        return false;
    own(node, wg_overlay_finish(overlay, host < 0 ? NULL : take_value(r, children[host])));
    return true;
}

static void run_node(run *r, wg_set_node *node, wg_overlay *overlay) {
    if (r->stopped)
        return;
    for (wg_set_node *child = node->first_child; child; child = child->next_sibling)
        node->has_moved |= child->has_moved;
    if (node->kind == WG_SET_MOVE)
        move_into(node, value_of(node->first_child, overlay), overlay);
    else if (node->kind == WG_SET_GATHER)
        gather(r, node, overlay);
    else if (!combine(r, node, overlay))
        r->stopped = true;
    for (wg_set_node *child = node->first_child; child; child = child->next_sibling)
        drop_value(r, child);
    double done = (double)atomic_fetch_add(&r->faces_done, (size_t)node->faces) + node->faces;
    if (node == r->root)
        return;
    if (!node->store || wg_stop_wanted(r->job) ||
        (omp_get_thread_num() == 0 && !wg_proceed(r->job, "combining", done / (r->root->effort + 1))))
        r->stopped = true;
}

static void list_nodes(run *r, wg_set_node *node, wg_set_nodes *leaves) {
    if (node->kind == WG_SET_LEAF) {
        node->store = wg_version_store(r->job, node->version);
        if (node->is_slab)
            r->slab_source = node->store->faces[0].plane->basis->source;
        WG_PUSH(*leaves, node);
        return;
    }
    double shared = 0;
    for (wg_set_node *child = node->first_child; child; child = child->next_sibling)
        shared += child->effort;
    for (wg_set_node *child = node->first_child; child; child = child->next_sibling) {
        child->in_tail = node->in_tail && child->effort > 0.8 * shared;
        node->waiting += child->kind != WG_SET_LEAF;
        list_nodes(r, child, leaves);
    }
    WG_PUSH(r->nodes, node);
}

/* A leaf that another node still has to read cannot be edited. */
static void choose_in_place(run *r, const wg_set_nodes *leaves) {
    wg_set_node *largest = NULL;
    for (size_t i = 0; i < leaves->count; i++)
        if (!leaves->at[i]->map && !leaves->at[i]->original &&
            leaves->at[i]->faces >= (largest ? largest->faces + 1 : WORTH_EDITING_IN_PLACE))
            largest = leaves->at[i];
    bool last = largest && largest->parent == r->root && r->root->kind == WG_SET_COMBINE;
    for (size_t i = 0; largest && i < leaves->count; i++)
        if (leaves->at[i] != largest && leaves->at[i]->version == largest->version &&
            !(last && leaves->at[i]->map))
            return;
    r->in_place = largest;
}

static uint64_t groups_of(const wg_set_node *leaf) {
    const wg_store_state *state = &leaf->store->state;
    return leaf->packs_groups && state->face_count < state->last_group ? state->face_count
                                                                       : state->last_group;
}

/* Gives each leaf a range of group numbers of its own. False if they pass 32 bits. */
static bool part_groups(run *r, const wg_set_nodes *leaves, bool packed) {
    for (size_t i = 0; i < leaves->count; i++) {
        wg_set_node *leaf = leaves->at[i];
        leaf->packs_groups = packed && leaf->store->state.last_group;
        (leaf->original ? leaf->original : leaf)->group_offset = 0;
    }
    uint64_t last = r->in_place ? groups_of(r->in_place) : 0;
    for (size_t i = 0; i < leaves->count; i++) {
        wg_set_node *leaf = leaves->at[i], *original = leaf->original ? leaf->original : leaf;
        if (leaf == r->in_place || !leaf->store->state.last_group)
            continue;
        if (!original->group_offset) {
            original->group_offset = (uint32_t)last + 1;
            last += groups_of(leaf) + 1;
        }
        leaf->group_offset = original->group_offset;
    }
    return last <= UINT32_MAX;
}

/*
 * The engine asks each operand for its loop index, which is built on demand. So that is done here for every
 * store that it will be given uncopied. The layout is too early: carrying out a later leaf may edit an
 * earlier one in place, and that then comes back as a fresh copy.
 */
static void share_leaves(const run *r, const wg_set_nodes *leaves, bool shared) {
    for (size_t i = 0; i < leaves->count; i++) {
        const wg_set_node *leaf = leaves->at[i];
        if (r->in_place && leaf->version == r->in_place->version)
            continue;
        const wg_store *store = wg_version_live_store(leaf->version);
        wg_store_set_shared(store, false);
        if (shared && !is_copied(leaf))
            wg_loop_index_of(store);
        wg_store_set_shared(store, shared);
    }
}

static void run_shared_part(run *r, wg_overlay *own_overlay) {
    wg_set_nodes ready = {0};
    double effort = 0;
    for (size_t i = 0; i < r->nodes.count; i++) {
        wg_set_node *node = r->nodes.at[i];
        effort += node->in_tail ? 0 : node->faces;
        if (!node->in_tail && !node->waiting)
            WG_PUSH(ready, node);
    }
#pragma omp parallel if (effort > WORTH_THREADS && ready.count > 1)
    {
        wg_overlay *overlay = omp_get_thread_num() ? wg_overlay_new(r->job) : own_overlay;
#pragma omp for schedule(dynamic) nowait
        for (size_t i = 0; i < ready.count; i++) {
            wg_set_node *node = ready.at[i];
            do
                run_node(r, node, overlay);
            while (!(node = node->parent)->in_tail && atomic_fetch_sub(&node->waiting, 1) == 1);
        }
        if (overlay != own_overlay)
            wg_overlay_free(overlay);
    }
    free(ready.at);
}

static wg_version *run_all(run *r) {
    wg_overlay *overlay = wg_overlay_new(r->job);
    run_shared_part(r, overlay);
    for (size_t i = 0; i < r->nodes.count; i++)
        if (r->nodes.at[i]->in_tail)
            run_node(r, r->nodes.at[i], overlay);
    wg_store *result = NULL;
    if (r->root->kind == WG_SET_LEAF || r->root->owned) {
        value_of(r->root, overlay);
        result = take_value(r, r->root);
        result->state.facts &= ~(uint32_t)WG_NUMBERED;
    }
    wg_overlay_free(overlay);
    for (size_t i = 0; i < r->nodes.count; i++)
        drop_value(r, r->nodes.at[i]);
    if (result && result == r->edited_store)
        return r->edited;
    wg_version_release(r->edited);
    if (!result && !r->gave_up)
        wg_interrupt(r->job);
    return result ? wg_version_of(result) : NULL;
}

static wg_version *run_tree(run *r, wg_set_nodes *leaves, bool shares_groups) {
    r->root->in_tail = true;
    list_nodes(r, r->root, leaves);
    choose_in_place(r, leaves);
    /* Packing costs a copy of each operand, so it waits until the numbers run out. */
    if (!shares_groups && !part_groups(r, leaves, false) && !part_groups(r, leaves, true)) {
        wg_fail(r->job, "the operands have more than %u face groups between them", UINT32_MAX);
        wg_hint(r->job, "combine fewer bodies at a time");
        return NULL;
    }
    share_leaves(r, leaves, true);
    wg_version *result = run_all(r);
    share_leaves(r, leaves, false);
    return result;
}

/*
 * What moves to become flush depends on what has been combined so far. So that a result does not depend on
 * whether anybody looked at the steps towards it, a tree that has merged such steps is abandoned as soon as
 * anything must move. They stay marked as `absorbed`, so the second tree carries each out alone, as written.
 */
wg_version *wg_run_plan(wg_job *job, const wg_plan *plan) {
    wg_pool *pool = wg_pool_new();
    wg_absorbed absorbed = {0};
    run r = {.job = job, .literal = plan->literal, .root = wg_lay_out_plan(job, pool, plan, &absorbed)};
    r.reorders = absorbed.observable;
    wg_set_nodes leaves = {0};
    /* A face has about one vertex and two edges to itself. */
    wg_version *result = r.root && wg_allow_elements(job, 4 * r.root->faces)
                             ? run_tree(&r, &leaves, plan->shares_groups)
                             : NULL;
    if (result && r.left_apart)
        wg_warn(job, "some faces agree within their uncertainty but were not joined, as the features beside "
                     "them are as small; a thin skin or crack may remain");
    for (size_t i = 0; r.gave_up && i < absorbed.of_model.count; i++)
        absorbed.of_model.at[i]->absorbed = false;
    WG_FREE_EACH(leaves.at, r.nodes.at, absorbed.of_model.at);
    wg_pool_release(pool);
    return r.gave_up ? wg_run_plan(job, plan) : result;
}
