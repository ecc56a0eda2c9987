/* Who hears of a write to the store: the journal of the version before, and the watchers. */
#include "euler/store/edit.h"

typedef struct {
    wg_id slot;
    uint32_t kind;
} label;

static void review_observers(struct wg_store_private *private) {
    private->observed_kinds = private->journal ? ~0u : 0;
    for (wg_watch_place place = 0; place < WG_WATCH_PLACES; place++)
        if (private->watchers[place])
    private->observed_kinds |= ~private->watchers[place]->ignored_kinds;
}

wg_watcher *wg_store_watcher(const wg_store *store, wg_watch_place place) {
    return store->private->watchers[place];
}

void wg_store_watch(const wg_store *store, wg_watch_place place, wg_watcher *watcher) {
    wg_watcher *old = store->private->watchers[place];
    if (old) {
        for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
            free(old->written[kind].at);
        old->free(old);
    }
    store->private->watchers[place] = watcher;
    review_observers(store->private);
}

void wg_watcher_caught_up(wg_watcher *watcher) {
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
        watcher->written[kind].count = 0;
}

static void tell(wg_store *store, wg_watch_place place, wg_record_kind kind, wg_id first, wg_id end) {
    wg_watcher *watcher = store->private->watchers[place];
    if (!watcher || (watcher->ignored_kinds >> kind & 1))
        return;
    wg_ids *written = &watcher->written[kind];
    if (written->count > 4 * (size_t)store->private->capacity[kind] + 1024) {
        wg_store_watch(store, place, NULL);
        return;
    }
    for (wg_id slot = first + (written->count && written->at[written->count - 1] == first); slot < end;
         slot++)
        WG_PUSH(*written, slot);
}

static void tell_watchers(wg_store *store, wg_record_kind kind, wg_id first, wg_id end) {
    for (wg_watch_place place = 0; place < WG_WATCH_PLACES; place++)
        if (store->private->watchers[place])
            tell(store, place, kind, first, end);
}

void wg_store_tell_appended(wg_store *store, const wg_store *other, const wg_store_state *before) {
    for (wg_watch_place place = 0; place < WG_WATCH_PLACES; place++) {
        wg_watcher *watcher = store->private->watchers[place];
        if (!watcher || (watcher->take_over && watcher->take_over(watcher, other, before)))
            continue;
        for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
            tell(store, place, kind, wg_record_slots(before, kind), wg_record_slots(&store->state, kind));
    }
}

static void enter(wg_store_journal *journal, const wg_store *store, wg_record_kind kind, wg_id slot) {
    size_t size = wg_record_size(kind), end = journal->entries.count;
    WG_RESERVE(journal->entries, end + size + sizeof(label));
    memcpy(journal->entries.at + end, wg_record_at(store, kind, slot), size);
    memcpy(journal->entries.at + end + size, &(label){slot, kind}, sizeof(label));
    journal->entries.count += size + sizeof(label);
}

static label label_before(const wg_store_journal *journal, size_t end) {
    label found;
    memcpy(&found, journal->entries.at + end - sizeof(label), sizeof(label));
    return found;
}

void wg_store_note(wg_store *store, wg_record_kind kind, wg_id slot) {
    wg_store_journal *journal = store->private->journal;
    if (journal && slot < wg_record_slots(&journal->state, kind)) {
        label last =
            journal->entries.count ? label_before(journal, journal->entries.count) : (label){WG_NONE, 0};
        if (last.slot != slot || last.kind != kind) {
            enter(journal, store, kind, slot);
            store->private->journaled_bytes += wg_record_size(kind) + sizeof(label);
        }
    }
    tell_watchers(store, kind, slot, slot + 1);
}

void wg_store_record_into(wg_store *store, wg_store_journal *journal) {
    store->private->journal = journal;
    review_observers(store->private);
}

wg_store_journal *wg_store_journal_new(const wg_store_state *state) {
    wg_store_journal *journal = WG_NEW(wg_store_journal, 1);
    *journal = (wg_store_journal){.state = *state};
    return journal;
}

void wg_store_journal_free(wg_store_journal *journal) {
    if (journal)
        free(journal->entries.at);
    free(journal);
}

void wg_store_journal_apply(const wg_store_journal *journal, wg_store *store, wg_store_journal **inverse) {
    wg_store_journal *back = inverse ? *inverse = wg_store_journal_new(&store->state) : NULL;
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++) {
        wg_id kept = wg_record_slots(&journal->state, kind);
        wg_store_make_room(store, kind, kept);
        for (wg_id slot = kept; back && slot < wg_record_slots(&store->state, kind); slot++)
            enter(back, store, kind, slot);
        tell_watchers(store, kind, kept, wg_record_slots(&store->state, kind));
    }
    for (size_t end = journal->entries.count; end > 0;) {
        label entry = label_before(journal, end);
        end -= sizeof(label) + wg_record_size(entry.kind);
        if (back && entry.slot < wg_record_slots(&store->state, entry.kind))
            enter(back, store, entry.kind, entry.slot);
        tell_watchers(store, entry.kind, entry.slot, entry.slot + 1);
        memcpy(wg_record_at(store, entry.kind, entry.slot), journal->entries.at + end,
               wg_record_size(entry.kind));
    }
    store->state = journal->state;
}
