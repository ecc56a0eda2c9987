/* Which writes to the store are heard of, and the telling of them to its watchers. */
#include "euler/store/internal.h"

static void review_observers(struct wg_store_internal *internal) {
    internal->observed_kinds = internal->journal ? ~0u : 0;
    for (wg_watch_place place = 0; place < WG_WATCH_PLACES; place++)
        if (internal->watchers[place])
            internal->observed_kinds |= ~internal->watchers[place]->ignored_kinds;
}

wg_watcher *wg_store_watcher(const wg_store *store, wg_watch_place place) {
    return store->internal->watchers[place];
}

void wg_store_watch(const wg_store *store, wg_watch_place place, wg_watcher *watcher) {
    wg_watcher *old = store->internal->watchers[place];
    if (old) {
        for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
            free(old->written[kind].at);
        old->free(old);
    }
    store->internal->watchers[place] = watcher;
    review_observers(store->internal);
}

void wg_watcher_caught_up(wg_watcher *watcher) {
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
        watcher->written[kind].count = 0;
}

static void tell(wg_store *store, wg_watch_place place, wg_record_kind kind, wg_id first, wg_id end) {
    wg_watcher *watcher = store->internal->watchers[place];
    if (!watcher || (watcher->ignored_kinds >> kind & 1))
        return;
    wg_ids *written = &watcher->written[kind];
    if (written->count > 4 * (size_t)store->internal->capacity[kind] + 1024) {
        wg_store_watch(store, place, NULL);
        return;
    }
    bool just_told = written->count && written->at[written->count - 1] == first;
    for (wg_id slot = first + just_told; slot < end; slot++)
        WG_PUSH(*written, slot);
}

void wg_store_tell_watchers(wg_store *store, wg_record_kind kind, wg_id first, wg_id end) {
    for (wg_watch_place place = 0; place < WG_WATCH_PLACES; place++)
        if (store->internal->watchers[place])
            tell(store, place, kind, first, end);
}

void wg_store_tell_appended(wg_store *store, const wg_store *other, const wg_store_state *before) {
    for (wg_watch_place place = 0; place < WG_WATCH_PLACES; place++) {
        wg_watcher *watcher = store->internal->watchers[place];
        if (!watcher || (watcher->take_over && watcher->take_over(watcher, other, before)))
            continue;
        for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
            tell(store, place, kind, wg_record_slots(before, kind), wg_record_slots(&store->state, kind));
    }
}

void wg_store_record_into(wg_store *store, wg_store_journal *journal) {
    store->internal->journal = journal;
    review_observers(store->internal);
}
