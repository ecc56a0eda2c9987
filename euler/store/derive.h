/* Stores made whole from other stores. */
#ifndef WG_DERIVE_H
#define WG_DERIVE_H

#include "euler/exact/affine.h"
#include "euler/store/store.h"

/* The same slots, moved by a map that is not singular. */
wg_store *wg_store_moved(wg_exact *exact, const wg_store *store, const wg_affine *map);
/* The same for a store that has no other version, which it frees. Its records are used again. */
wg_store *wg_store_moved_away(wg_store *store, const wg_affine *map);

/* Turns every face about, in a store that has no other version. */
void wg_store_reverse(wg_store *store);

/* In a store that has no other version. Each face slot's uncertainty is given, or else taken from its
 * corners. */
void wg_store_give_planes(wg_store *store, const double *uncertainties);
/* The same slots, with a plane for each face. */
wg_store *wg_store_with_planes(const wg_store *store);

/*
 * A solid in minimal form, numbered by its geometry alone. Logs depend on this order: sort the halves by
 * where they start (x, then y, then z), then by where they end, then by their face's outward normal in
 * coprime integers. Vertices, edges, loops, faces and groups are numbered as they first appear there.
 */
wg_store *wg_store_canonical(const wg_store *store);

#endif
