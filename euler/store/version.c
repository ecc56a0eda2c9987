#include "euler/store/version.h"

#include "euler/store/delta.h"
#include "euler/store/derive.h"
#include "euler/store/edit.h"

struct wg_version {
    uint32_t references; /* those of its dependants among them */
    uint32_t dependants; /* past versions whose journals start from this one */
    wg_store *store;
    wg_store_journal *journal;
    wg_version *neighbour;
    wg_version *recording; /* the dependant whose journal the store is still adding to */
    wg_plan *plan; /* a move of an unnumbered store keeps it when done, to take its numbers from there */
    wg_version *numbered, *planar;
    wg_version *next_to_free;
};

/* Journals may come to this many times their store before a copy is the smaller thing to keep. */
enum { JOURNAL_RATIO = 4, JOURNAL_ALLOWANCE = 1 << 16 };
/* About what a past version takes, with its body and the least of journals. */
enum { LINK_BYTES = 384 };

static wg_version *new_version(wg_store *store, wg_plan *plan) {
    wg_version *version = WG_NEW(wg_version, 1);
    *version = (wg_version){.references = 1, .store = store, .plan = plan};
    return version;
}

wg_version *wg_version_of(wg_store *store) {
    return new_version(store, NULL);
}

wg_version *wg_version_deferred(wg_plan *plan) {
    return new_version(NULL, plan);
}

wg_plan *wg_plan_new(wg_version *const *operands, size_t count) {
    wg_plan *plan = wg_alloc_zeroed(1, sizeof(wg_plan) + count * sizeof(wg_version *));
    plan->count = count;
    for (size_t i = 0; i < count; i++)
        plan->operands[i] = wg_version_retain(operands[i]);
    return plan;
}

wg_version *wg_version_retain(wg_version *version) {
    version->references++;
    return version;
}

uint32_t wg_version_references(const wg_version *version) {
    return version->references;
}

wg_store *wg_version_give_up(wg_version *version) {
    WG_ASSERT(version->store && !version->dependants);
    wg_store *store = version->store;
    version->store = NULL;
    return store;
}

static void stop_recording(wg_version *version) {
    version->recording = NULL;
    if (version->store)
        wg_store_record_into(version->store, NULL);
}

/* Returns the neighbour, whose reference passes to the caller. */
static wg_version *leave_neighbour(wg_version *version) {
    wg_version *neighbour = version->neighbour;
    if (neighbour) {
        if (neighbour->recording == version)
            stop_recording(neighbour);
        neighbour->dependants--;
    }
    wg_store_journal_free(version->journal);
    version->journal = NULL;
    version->neighbour = NULL;
    return neighbour;
}

static void let_go_of_other_forms(wg_version *version, wg_version **doomed);

/* Chains of versions grow as long as a script runs, so they are freed from a list and not by recursion. */
static void let_go(wg_version *version, wg_version **doomed) {
    if (!version)
        return;
    WG_ASSERT(version->references > 0);
    if (--version->references == 0) {
        version->next_to_free = *doomed;
        *doomed = version;
    } else if (version->references == version->dependants) {
        let_go_of_other_forms(version,
                              doomed); /* it is only a link now, and each of those is a whole store */
    }
}

static void let_go_of_other_forms(wg_version *version, wg_version **doomed) {
    let_go(version->numbered, doomed);
    let_go(version->planar, doomed);
    version->numbered = version->planar = NULL;
}

static void let_go_of_plan(wg_version *version, wg_version **doomed) {
    wg_plan *plan = version->plan;
    if (!plan)
        return;
    for (size_t i = 0; i < plan->count; i++)
        let_go(plan->operands[i], doomed);
    if (plan->map)
        wg_affine_clear(plan->map);
    free(plan->map);
    free(plan);
    version->plan = NULL;
}

static void let_go_of_derived(wg_version *version, wg_version **doomed) {
    let_go_of_plan(version, doomed);
    let_go_of_other_forms(version, doomed);
}

static void free_doomed(wg_version *doomed) {
    while (doomed) {
        wg_version *version = doomed;
        doomed = version->next_to_free;
        WG_ASSERT(!version->dependants);
        let_go(leave_neighbour(version), &doomed);
        let_go_of_derived(version, &doomed);
        wg_store_free(version->store);
        free(version);
    }
}

void wg_version_release(wg_version *version) {
    wg_version *doomed = NULL;
    let_go(version, &doomed);
    free_doomed(doomed);
}

static void forget_plan(wg_version *version) {
    wg_version *doomed = NULL;
    let_go_of_plan(version, &doomed);
    free_doomed(doomed);
}

wg_version *wg_version_moved(wg_version *version, const wg_affine *map) {
    const wg_plan *earlier = wg_plan_is_move(version->plan) ? version->plan : NULL;
    wg_version *base = earlier ? earlier->operands[0] : version;
    wg_plan *plan = wg_plan_new(&base, 1);
    const wg_plan *inner = wg_version_plan(base);
    plan->map = WG_NEW_ZEROED(wg_affine, 1);
    if (earlier)
        wg_affine_compose(plan->map, map, earlier->map);
    else
        wg_affine_set(plan->map, map);
    plan->facts = wg_version_facts(version);
    plan->depth = inner ? inner->depth + 1 : 0;
    plan->weight = inner ? inner->weight : 1;
    return wg_version_deferred(plan);
}

void wg_version_fulfil(wg_version *version, wg_store *store) {
    store->state.facts |= version->plan->facts & ~(uint32_t)(WG_NUMBERED | WG_HAS_PLANES);
    version->store = store;
    forget_plan(version);
}

void wg_version_move_in_place(wg_version *move) {
    wg_version *base = move->plan->operands[0];
    if (!base->store || base->references > 1)
        return;
    wg_store *store = wg_version_give_up(base);
    wg_version_fulfil(move, wg_store_moved_away(store, move->plan->map));
}

const wg_store *wg_version_live_store(const wg_version *version) {
    return version->store;
}

wg_plan *wg_version_plan(const wg_version *version) {
    return version->store || version->journal ? NULL : version->plan;
}

bool wg_version_numbers_by_move(const wg_version *version) {
    return wg_plan_is_move(version->plan) && !(wg_version_facts(version) & WG_NUMBERED);
}

static uint32_t *facts_of(const wg_version *version) {
    return version->store     ? &version->store->state.facts
           : version->journal ? &version->journal->state.facts
                              : &version->plan->facts;
}

uint32_t wg_version_facts(const wg_version *version) {
    return *facts_of(version);
}

void wg_version_learn(wg_version *version, uint32_t facts) {
    *facts_of(version) |= facts;
    if (version->numbered)
        wg_version_learn(version->numbered, facts);
    if (version->planar)
        wg_version_learn(version->planar, facts);
}

bool wg_version_add_elements(wg_job *job, wg_version *version, double *sum) {
    const wg_plan *plan = wg_version_plan(version);
    if (wg_plan_is_move(plan))
        return wg_version_add_elements(job, plan->operands[0], sum);
    if (plan && !wg_version_store(job, version))
        return false;
    const wg_store_state *state = version->store ? &version->store->state : &version->journal->state;
    *sum += (double)state->vertex_count + state->edge_count + state->face_count;
    return true;
}

size_t wg_version_bytes(const wg_version *version) {
    size_t bytes = sizeof(wg_version);
    if (version->store)
        bytes += wg_store_bytes(version->store);
    if (version->journal)
        bytes += sizeof(wg_store_journal) + version->journal->entries.capacity;
    if (version->plan)
        bytes += sizeof(wg_plan) + version->plan->count * sizeof(wg_version) +
                 (version->plan->map ? sizeof(wg_affine) : 0);
    return bytes + (version->numbered ? wg_version_bytes(version->numbered) : 0) +
           (version->planar ? wg_version_bytes(version->planar) : 0);
}

typedef WG_ARRAY(wg_version *) version_path;

/* From the version to the live one that it depends on, both included. */
static version_path path_to_live(wg_version *version) {
    version_path path = {0};
    WG_PUSH(path, version);
    for (; !version->store; version = version->neighbour)
        WG_PUSH(path, version->neighbour);
    return path;
}

static void copy_out(wg_version *version) {
    version_path path = path_to_live(version);
    wg_store *store = wg_store_copy(path.at[path.count - 1]->store);
    for (size_t i = path.count - 1; i-- > 0;)
        wg_store_journal_apply(path.at[i]->journal, store, NULL);
    free(path.at);
    wg_version_release(leave_neighbour(version));
    version->store = store;
}

/* `from` becomes past, with this journal, and `to` live. */
static void hand_over(wg_version *from, wg_version *to, wg_store_journal *journal) {
    WG_ASSERT(from->store && !from->journal && !to->store && !to->journal);
    stop_recording(from);
    to->store = from->store;
    from->store = NULL;
    from->journal = journal;
    from->neighbour = wg_version_retain(to);
    to->dependants++;
}

void wg_version_revive(wg_version *version) {
    if (!version->journal)
        return;
    version_path path = path_to_live(version);
    for (size_t i = path.count - 1; i-- > 0;) {
        wg_version *past = path.at[i], *live = path.at[i + 1];
        wg_store_journal *inverse;
        wg_store_journal_apply(past->journal, live->store, &inverse);
        leave_neighbour(past);
        hand_over(live, past, inverse);
        wg_version_release(live);
    }
    free(path.at);
}

/* Makes a deferred version into `value`, of which the caller held the only reference but for dependants'. */
static void become(wg_version *version, wg_version *value) {
    if (value->references == 1) {
        version->store = value->store;
        value->store = NULL;
    } else if (value->references == 2 && value->recording) {
        wg_version *past = value->recording;
        past->neighbour = wg_version_retain(version);
        version->store = value->store;
        version->recording = past;
        version->dependants++;
        *value = (wg_version){.references = 1};
    } else {
        version->store = wg_store_copy(value->store);
    }
    wg_version_release(value);
}

static bool carry_out(wg_job *job, wg_version *version) {
    const wg_plan *plan = version->plan;
    uint32_t known = plan->facts & ~(uint32_t)(WG_NUMBERED | WG_HAS_PLANES);
    if (wg_plan_is_move(plan)) {
        const wg_store *base = wg_version_store(job, plan->operands[0]);
        if (!base)
            return false;
        WG_EXACT *exact = wg_exact_new();
        version->store = wg_store_moved(exact, base, plan->map);
    } else {
        wg_version *value = plan->carry_out(job, plan);
        if (!value)
            return false;
        become(version, value);
    }
    version->store->state.facts |= known;
    if (!wg_plan_is_move(plan) || (version->store->state.facts & WG_NUMBERED))
        forget_plan(version);
    return true;
}

const wg_store *wg_version_store(wg_job *job, wg_version *version) {
    if (version->journal)
        copy_out(version);
    return version->store || carry_out(job, version) ? version->store : NULL;
}

wg_version *wg_version_numbered(wg_job *job, wg_version *version) {
    if (wg_version_facts(version) & WG_NUMBERED)
        return version;
    if (version->numbered)
        return version->numbered;
    if (wg_version_numbers_by_move(version)) {
        wg_version *base = wg_version_numbered(job, version->plan->operands[0]);
        return version->numbered = base ? wg_version_moved(base, version->plan->map) : NULL;
    }
    const wg_store *store = wg_version_store(job, version);
    return version->numbered = store ? wg_version_of(wg_store_canonical(store)) : NULL;
}

wg_version *wg_version_planar(wg_job *job, wg_version *version) {
    if (wg_version_facts(version) & WG_HAS_PLANES)
        return version;
    const wg_plan *move = wg_version_plan(version); /* only a move can lack planes */
    wg_version *base = move && !version->planar ? wg_version_planar(job, move->operands[0]) : NULL;
    if (base)
        version->planar = wg_version_moved(base, move->map);
    const wg_store *store = version->planar ? NULL : wg_version_store(job, version);
    if (store)
        version->planar = wg_version_of(wg_store_with_planes(store));
    return version->planar;
}

static bool outgrows(size_t journal_bytes, const wg_store *store) {
    return journal_bytes > JOURNAL_ALLOWANCE && journal_bytes > JOURNAL_RATIO * wg_store_bytes(store);
}

wg_store *wg_version_edit(wg_version **version) {
    wg_version *old = *version;
    wg_store *store = old->store;
    if (old->recording && old->references == 2 && outgrows(old->recording->journal->entries.count, store))
        copy_out(old->recording);
    if (old->references == 1 + (old->recording != NULL)) {
        wg_version *doomed = NULL;
        let_go_of_derived(old, &doomed);
        free_doomed(doomed);
        return store;
    }
    if (!old->dependants)
        store->internal->chained_bytes = 0;
    if (outgrows(store->internal->chained_bytes, store)) {
        /* A copy ends the chain of journals, which an old version would otherwise keep without bound. */
        *version = wg_version_of(wg_store_copy(store));
    } else {
        *version = wg_version_of(NULL);
        hand_over(old, *version, wg_store_journal_new(&store->state));
        (*version)->recording = old;
        wg_store_record_into(store, old->journal);
        /* Weighted, so that a chain of short steps ends once it is as large as the store. */
        store->internal->chained_bytes += JOURNAL_RATIO * (size_t)LINK_BYTES;
    }
    wg_version_release(old);
    return (*version)->store;
}

bool wg_version_to_delta(const wg_version *version, const wg_version *successor, wg_bytes *delta) {
    return version->references == 1 && version->neighbour == successor && successor->store &&
           (wg_version_facts(version) & wg_version_facts(successor) & WG_NUMBERED) &&
           wg_delta_pack(version->journal, successor->store, delta);
}
