/* Which rings go with the new face when MEF splits a loop. Private to EOP/P. */
#ifndef WG_RING_SORTING_H
#define WG_RING_SORTING_H

#include "euler/store/store.h"

/* Appends the rings of old_loop's face that lie inside new_loop; none unless both faces lie in one plane. */
void wg_rings_inside(const wg_store *store, wg_id old_loop, wg_id new_loop, wg_ids *rings);

#endif
