/*
 * Writing a store. Only files in this folder include this: the Euler operators, assembly and grafting.
 * Every write goes through one of these functions, so that older versions of the body can be had back.
 */
#ifndef WG_EDIT_H
#define WG_EDIT_H

#include "euler/store/store.h"

/* Empty, with these facts. */
wg_store *wg_store_new(uint32_t facts);
wg_store *wg_store_copy(const wg_store *store);
void wg_store_free(wg_store *store);

/* Call one before each change to a record. The pointer lasts until the next wg_add_ of that kind. */
wg_vertex *wg_write_vertex(wg_store *store, wg_id vertex);
wg_half *wg_write_half(wg_store *store, wg_id half);
wg_loop *wg_write_loop(wg_store *store, wg_id loop);
wg_face *wg_write_face(wg_store *store, wg_id face);

/* A new live record with every link WG_NONE. They keep the counts in `state`, except shell_count. */
wg_id wg_add_vertex(wg_store *store, const wg_point *point);
wg_id wg_add_edge(wg_store *store);
wg_id wg_add_loop(wg_store *store);
wg_id wg_add_face(wg_store *store, wg_paint paint);

/* Marks the slot dead. The caller has mended the links that led to it. */
void wg_drop_vertex(wg_store *store, wg_id vertex);
void wg_drop_edge(wg_store *store, wg_id edge);
void wg_drop_loop(wg_store *store, wg_id loop);
void wg_drop_face(wg_store *store, wg_id face);

/* Puts a loop into a face's circle: as the outer loop if the face has none, else as the last ring. */
void wg_attach_loop(wg_store *store, wg_id loop, wg_id face);
/* Takes it out. If it was the outer loop, the next one, if any, becomes so. */
void wg_detach_loop(wg_store *store, wg_id loop);

/* A point that lives as long as the store. */
wg_point wg_store_point(wg_store *store, const wg_vector *position);

/* The pool that the store may add to. */
wg_pool *wg_store_pool(wg_store *store);
/* Keeps a pool, or all those of another store, alive as long as this one. */
void wg_store_hold(wg_store *store, wg_pool *pool);
void wg_store_hold_pools_of(wg_store *store, const wg_store *other);

/* Makes room for this many more of each. */
void wg_store_reserve(wg_store *store, size_t vertices, size_t edges, size_t loops, size_t faces);
size_t wg_store_bytes(const wg_store *store);

#endif
