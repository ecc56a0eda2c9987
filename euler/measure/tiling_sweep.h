/* Triangulation of any face by a plane sweep. Private to the triangulator. */
#ifndef WG_TILING_SWEEP_H
#define WG_TILING_SWEEP_H

#include "euler/measure/tiling.h"

typedef struct wg_tiling_sweep wg_tiling_sweep;

wg_tiling_sweep *wg_tiling_sweep_new(wg_tiling *tiling);
void wg_tiling_sweep_free(wg_tiling_sweep *sweep);

/*
 * Starts the tiling afresh and fills it. Fails if edges cross, or if the loops wind round some part of the
 * view other than once or not at all. `uneven` tells whether an edge was split or bounds no area.
 */
bool wg_tiling_sweep_run(wg_tiling_sweep *sweep, bool *uneven);

#endif
