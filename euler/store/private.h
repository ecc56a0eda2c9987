/* The parts of a store that only this folder sees. */
#ifndef WG_STORE_PRIVATE_H
#define WG_STORE_PRIVATE_H

#include "euler/store/watch.h"

/* What turns a store into another version: that version's state, and the records in which it differs. */
typedef struct {
    wg_store_state state;
    WG_ARRAY(char) entries; /* each is a record and then its label; the last is applied first */
} wg_store_journal;

struct wg_store_private {
    wg_id capacity[WG_RECORD_KINDS];
    unsigned observed_kinds; /* bit k: the journal or a watcher hears of kind k */
    wg_store_journal *journal;
    size_t journaled_bytes; /* since it was made or copied */
    wg_watcher *watchers[WG_WATCH_PLACES];
    WG_ARRAY(wg_pool *) pools; /* all that its points and planes refer to, in any version */
    size_t distinct_pools;
    wg_pool *own_pool;
};

/* A table from one store's slots to another's, all WG_NONE. The caller frees it. */
static inline wg_id *wg_unassigned_ids(size_t count) {
    return memset(WG_NEW(wg_id, count), 0xff, count * sizeof(wg_id));
}

size_t wg_record_size(wg_record_kind kind);
void *wg_record_at(const wg_store *store, wg_record_kind kind, wg_id slot);
wg_id wg_record_slots(const wg_store_state *state, wg_record_kind kind);
void wg_store_copy_array(wg_store *empty, const wg_store *store, wg_record_kind kind);
/* A copy that holds none of the pools. */
wg_store *wg_store_copy_records(const wg_store *store);
void wg_store_make_room(wg_store *store, wg_record_kind kind, size_t slots);

/* Tells the journal and the watchers that a record is about to change. */
void wg_store_note(wg_store *store, wg_record_kind kind, wg_id slot);
void wg_store_tell_appended(wg_store *store, const wg_store *other, const wg_store_state *before);
void wg_store_record_into(wg_store *store, wg_store_journal *journal); /* NULL stops it */

wg_store_journal *wg_store_journal_new(const wg_store_state *state);
void wg_store_journal_free(wg_store_journal *journal);
/* Turns the store into the journal's version. If `inverse` is given, it gets the journal that leads back. */
void wg_store_journal_apply(const wg_store_journal *journal, wg_store *store, wg_store_journal **inverse);

#endif
