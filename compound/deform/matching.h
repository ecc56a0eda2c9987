/* Pairing the vertices of two solids of one topology. */
#ifndef WG_MATCHING_H
#define WG_MATCHING_H

#include "euler/store/store.h"

/*
 * Gives each vertex of `a` its partner in `b`. Vertices pair off in order of number if that takes faces to
 * faces; otherwise the pairing is, of those that do, one that moves them least. Fails if there is none.
 */
bool wg_match_vertices(wg_job *job, const wg_store *a, const wg_store *b, wg_id *partner);

/* Pairs them in order of number, and tells whether every edge of `a` then is an edge of `b`. */
bool wg_edges_are_among(const wg_store *a, const wg_store *b, wg_id *partner);

#endif
