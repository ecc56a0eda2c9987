/* The second broad phase, for faces whose boxes all overlap: long slanting ones, and rings inside each other.
 */
#ifndef WG_BOOLEAN_TIGHT_PAIRS_H
#define WG_BOOLEAN_TIGHT_PAIRS_H

#include "compound/boolean/overlay.h"
#include "euler/spatial/bvh.h"

/* Visits, once, each pair of these outer loops whose faces may meet. False if the visitor ended it. */
bool wg_overlay_pair_tightly(wg_overlay *o, const wg_ids *const loops[2], wg_pair_visitor *visit,
                             void *context);

#endif
