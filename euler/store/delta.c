/*
 * First the state, then each record in order of key, after the gap from the key before. For each, a mask says
 * which words differ, and those follow, XORed with the store's. A slot that the store lacks counts as zeros.
 */
#include "euler/store/delta.h"

#include "euler/base/sort.h"
#include "euler/store/edit.h"

enum { MOST_EDGES_REGAINED = 1024, MOST_WORDS = sizeof(wg_vertex) / sizeof(uint32_t) };
_Static_assert(sizeof(wg_store_state) <= sizeof(wg_vertex), "a vertex is the longest thing that is packed");

static uint32_t word_at(const void *words, size_t index) {
    uint32_t word;
    memcpy(&word, (const char *)words + index * sizeof word, sizeof word);
    return word;
}

/* `present` may be NULL. */
static void put_difference(wg_bytes *delta, const void *wanted, const void *present, size_t size) {
    uint32_t differences[MOST_WORDS], mask = 0;
    size_t count = 0;
    for (size_t i = 0; i < size / sizeof(uint32_t); i++) {
        differences[count] = word_at(wanted, i) ^ (present ? word_at(present, i) : 0);
        if (differences[count]) {
            mask |= 1u << i;
            count++;
        }
    }
    wg_bytes_put(delta, mask);
    for (size_t i = 0; i < count; i++)
        wg_bytes_put(delta, differences[i]);
}

static void apply_difference(wg_byte_run *delta, void *words) {
    for (uint64_t mask = wg_bytes_get(delta); mask; mask &= mask - 1) {
        size_t index = (size_t)__builtin_ctzll(mask);
        uint32_t word = word_at(words, index) ^ (uint32_t)wg_bytes_get(delta);
        memcpy((char *)words + index * sizeof word, &word, sizeof word);
    }
}

/* A store learns its facts and its shells without an edit, so those are set against fixed values. */
static wg_store_state reference_state(const wg_store *store) {
    wg_store_state state = store->state;
    state.facts = WG_NUMBERED;
    state.shell_count = 1;
    return state;
}

static uint64_t key_of(const wg_journal_entry *entry) {
    return (uint64_t)entry->slot * WG_RECORD_KINDS + entry->kind;
}

#define KEY_IS_LESS(context, a, b) ((void)(context), key_of(a) < key_of(b))
WG_DEFINE_SORT(sort_entries, wg_journal_entry, int, KEY_IS_LESS)

bool wg_delta_pack(const wg_store_journal *journal, const wg_store *store, wg_bytes *delta) {
    if (journal->state.edge_slots > store->state.edge_slots + MOST_EDGES_REGAINED)
        return false;
    WG_FREED wg_journal_entry *entries = WG_NEW(wg_journal_entry, journal->entries.count / sizeof(wg_half));
    size_t count = 0;
    for (size_t end = journal->entries.count; end > 0;)
        entries[count++] = wg_store_journal_before(journal, &end);
    sort_entries(entries, count, 0);
    wg_store_state reference = reference_state(store);
    put_difference(delta, &journal->state, &reference, sizeof reference);
    uint64_t last_key = 0;
    for (const wg_journal_entry *entry = entries; entry < entries + count; entry++) {
        /* Of several entries for one record, the one that is applied last counts. */
        if (entry + 1 < entries + count && key_of(entry + 1) == key_of(entry))
            continue;
        bool present = entry->slot < wg_record_slots(&store->state, entry->kind);
        wg_bytes_put(delta, key_of(entry) - last_key);
        put_difference(delta, entry->record, present ? wg_record_at(store, entry->kind, entry->slot) : NULL,
                       wg_record_size(entry->kind));
        last_key = key_of(entry);
    }
    return true;
}

/* Each slot that goes or comes is left as zeros. */
static void resize(wg_store *store, wg_record_kind kind, wg_id wanted) {
    wg_id present = wg_record_slots(&store->state, kind);
    wg_store_make_room(store, kind, wanted);
    for (wg_id slot = present < wanted ? present : wanted; slot < present || slot < wanted; slot++) {
        wg_before_write(store, kind, slot);
        memset(wg_record_at(store, kind, slot), 0, wg_record_size(kind));
    }
}

void wg_delta_apply(wg_store *store, wg_byte_run delta) {
    wg_store_state wanted = reference_state(store);
    apply_difference(&delta, &wanted);
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
        resize(store, kind, wg_record_slots(&wanted, kind));
    store->state = wanted;
    for (uint64_t key = 0; delta.at < delta.end;) {
        key += wg_bytes_get(&delta);
        wg_record_kind kind = key % WG_RECORD_KINDS;
        wg_id slot = (wg_id)(key / WG_RECORD_KINDS);
        wg_before_write(store, kind, slot);
        apply_difference(&delta, wg_record_at(store, kind, slot));
    }
}
