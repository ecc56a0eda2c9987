/* Mending a rounded solid only round the facets that are at risk, at a cost that goes with their number. */
#ifndef WG_TOUCH_UP_H
#define WG_TOUCH_UP_H

#include "compound/mesh/round/grid.h"
#include "compound/mesh/round/risk.h"

/*
 * Points that have one position become one, and slivers go. If it returns true the soup is a solid, exactly,
 * with no new contact along an edge. Otherwise the soup is spoilt, and the body needs converge.h. `reshaped`
 * is set if facets crossed or cancelled.
 */
bool wg_touch_up(wg_job *job, wg_soup *soup, const wg_grid *grid, const wg_risk *risk, bool *reshaped);

#endif
