/* The pools that a store keeps alive. */
#include "euler/base/sort.h"
#include "euler/store/edit.h"

typedef wg_pool *pool_reference;
#define BY_ADDRESS(context, a, b) ((void)(context), (uintptr_t) * (a) < (uintptr_t) * (b))
WG_DEFINE_SORT(sort_pools, pool_reference, int, BY_ADDRESS)

static void drop_repeated_pools(struct wg_store_internal *internal) {
    wg_pool **pools = internal->pools.at;
    sort_pools(pools, internal->pools.count, 0);
    size_t kept = 0;
    for (size_t i = 0; i < internal->pools.count; i++) {
        if (kept && pools[kept - 1] == pools[i])
            wg_pool_release(pools[i]);
        else
            pools[kept++] = pools[i];
    }
    internal->pools.count = internal->distinct_pools = kept;
}

void wg_store_hold(wg_store *store, wg_pool *pool) {
    struct wg_store_internal *internal = store->internal;
    if (internal->pools.count > 4 * internal->distinct_pools + 256)
        drop_repeated_pools(internal);
    WG_PUSH(internal->pools, wg_pool_retain(pool));
}

void wg_store_hold_pools_of(wg_store *store, const wg_store *other) {
    for (size_t i = 0; store != other && i < other->internal->pools.count; i++)
        wg_store_hold(store, other->internal->pools.at[i]);
}

wg_pool *wg_store_pool(wg_store *store) {
    if (!store->internal->own_pool) {
        store->internal->own_pool = wg_pool_new();
        WG_PUSH(store->internal->pools, store->internal->own_pool);
    }
    return store->internal->own_pool;
}

wg_point wg_store_point(wg_store *store, const wg_vector *position) {
    return wg_point_from_vector(wg_store_pool(store), position);
}
