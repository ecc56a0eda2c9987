/* Whether a face of a solid can be pulled out or pushed in without meeting anything. */
#ifndef WG_OPERATIONS_CLEARANCE_H
#define WG_OPERATIONS_CLEARANCE_H

#include "euler/store/store.h"

/*
 * True only if the store is known to be a bounded solid, and no other face has any area in common with the
 * prism that this one sweeps out. It looks only at what is near, and is false if that is too much.
 */
bool wg_pull_is_clear(const wg_store *store, wg_id face, const wg_vector *vector);

#endif
