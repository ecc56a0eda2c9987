/*
 * One state of a store, in one of three forms:
 *
 *     live      it has the store;
 *     past      it has a journal, which turns a neighbouring version into this one;
 *     deferred  it has a plan, and operands to carry it out on.
 *
 * Live and past versions make the store a persistent array, by Baker's method of rerooting ("Shallow binding
 * makes functional arrays fast", 1991; Conchon and Filliatre, "A persistent union-find data structure",
 * 2007). The versions of a store form a tree, whose root is live and whose other nodes point towards it:
 *
 *     edit v1, then v2      v1 --> v2 --> [v3]      [ ] has the store; each arrow is a journal
 *     revive v1            [v1] <-- v2 <-- v3       each journal is applied, and replaced by its inverse
 *     or else read v1      [v1]    v2 --> [v3]      the journals are applied to a copy
 *
 * So an edit, and its undoing, cost what was written. Unlike Baker's, a read does not reroot, since pointers
 * into the live store must stay good, and two versions that are read in turn would pass it back and forth.
 *
 * Invariants: a version's value never changes, only its form. A past version holds a reference to its
 * neighbour, so its path ends at a live one. A journal grows only while it leads straight from the live
 * store. An edit that would take a chain of journals past a few times the store's size makes a copy instead.
 *
 * Even a read may change a form, and references are not atomic. So versions belong to one thread at a time,
 * and threads are given stores.
 */
#ifndef WG_VERSION_H
#define WG_VERSION_H

#include "euler/store/body.h"
#include "euler/store/store.h"

typedef struct wg_version wg_version;

/* Makes a store from others, which it only reads. Several may run at once. */
typedef wg_store *wg_maker(wg_job *job, const wg_store *const *operands, size_t count);

typedef struct wg_plan {
    /* Gives the plan's value, or NULL. A plan without it moves its one operand by `map`. */
    wg_version *(*carry_out)(wg_job *job, const struct wg_plan *plan);
    wg_affine *map;
    wg_maker *make;  /* for a plan that is no set operation */
    uint32_t colour; /* that the faces of what it makes are to get */
    int operation;
    uint32_t facts;
    uint32_t depth;     /* of plans within plans, which bounds recursion */
    size_t weight;      /* about how many operands wait beneath it */
    bool absorbed;      /* it was once carried out as part of a larger plan, and its value not kept */
    bool shares_groups; /* its operands are pieces of one body, so a group number means the same in each */
    bool literal;       /* its operands are not made flush */
    bool of_one_model;  /* nobody could have looked at its value apart from that of a like plan above it */
    size_t count;
    wg_version *operands[];
} wg_plan;

static inline bool wg_plan_is_move(const wg_plan *plan) {
    return plan && !plan->carry_out;
}

/* These take over their argument. */
wg_version *wg_version_of(wg_store *store);
wg_version *wg_version_deferred(wg_plan *plan);
/* Zeroed but for the operands, which it retains. */
wg_plan *wg_plan_new(wg_version *const *operands, size_t count);

wg_version *wg_version_retain(wg_version *version);
void wg_version_release(wg_version *version); /* NULL is allowed */

uint32_t wg_version_references(const wg_version *version);
/* Takes the store of a live version that nobody will read again. */
wg_store *wg_version_give_up(wg_version *version);

wg_version *wg_version_moved(wg_version *version, const wg_affine *map);
/*
 * Carries out a move without a copy, if its operand is live and nothing else refers to that. Numbers that it
 * would have taken from the operand are lost.
 */
void wg_version_move_in_place(wg_version *move);
/* Gives a deferred version the store that its plan stands for. */
void wg_version_fulfil(wg_version *version, wg_store *store);

const wg_store *wg_version_live_store(const wg_version *version); /* NULL unless live */
wg_plan *wg_version_plan(const wg_version *version);              /* NULL unless deferred */
/* True if its numbers are yet to be taken from the body as it was before a move. */
bool wg_version_numbers_by_move(const wg_version *version);
uint32_t wg_version_facts(const wg_version *version);
void wg_version_learn(wg_version *version, uint32_t facts);
bool wg_version_add_elements(wg_job *job, wg_version *version, double *sum); /* as wg_add_elements */
size_t wg_version_bytes(const wg_version *version);

/* Makes the version live, by copying if it is past. */
const wg_store *wg_version_store(wg_job *job, wg_version *version);
/* Makes a past version live by taking the store back from its neighbours, at the cost of the journals. */
void wg_version_revive(wg_version *version);

/* The same body in a form that has these facts, which the version keeps. They are borrowed. */
wg_version *wg_version_numbered(wg_job *job, wg_version *version);
wg_version *wg_version_planar(wg_job *job, wg_version *version);

/* Replaces a live *version by its successor, whose store may be written until the next call on either. */
wg_store *wg_version_edit(wg_version **version);

/* As wg_body_to_delta. */
bool wg_version_to_delta(const wg_version *version, const wg_version *successor, wg_bytes *delta);

/* The version of a body's material, borrowed; and a plain body, which takes the version over. */
wg_version *wg_body_version(const wg_body *body);
wg_body *wg_body_of(wg_version *version);

#endif
