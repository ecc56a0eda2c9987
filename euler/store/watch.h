/*
 * Things derived from a store that are kept up to date at the cost of each edit, not of the whole body.
 * A watcher stays with the store from version to version, and is told which records were written.
 */
#ifndef WG_WATCH_H
#define WG_WATCH_H

#include "euler/store/store.h"

typedef enum {
    WG_VERTEX_RECORD,
    WG_HALF_RECORD,
    WG_LOOP_RECORD,
    WG_FACE_RECORD,
    WG_RECORD_KINDS
} wg_record_kind;

/* A store has at most one watcher in each of these places. */
typedef enum {
    WG_WATCH_FINGERPRINT,
    WG_WATCH_VOLUME,
    WG_WATCH_BOXES,
    WG_WATCH_FINDER,
    WG_WATCH_PLACES
} wg_watch_place;

/* The first member of whatever is derived. */
typedef struct wg_watcher {
    wg_ids written[WG_RECORD_KINDS];          /* with repeats; slots past the store's last count as dead */
    void (*free)(struct wg_watcher *watcher); /* of the rest, and of the struct itself */
    unsigned ignored_kinds;                   /* bit k: it need not hear of kind k */
    /* Optional: all of another store was appended. True if it took that over, and need not be told of it. */
    bool (*take_over)(struct wg_watcher *watcher, const wg_store *other, const wg_store_state *before);
} wg_watcher;

/* NULL if there is none, or if it had fallen so far behind that starting afresh costs less. */
wg_watcher *wg_store_watcher(const wg_store *store, wg_watch_place place);
/* Replaces and frees the one that was there. */
void wg_store_watch(const wg_store *store, wg_watch_place place, wg_watcher *watcher);
void wg_watcher_caught_up(wg_watcher *watcher);

#endif
