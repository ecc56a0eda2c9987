/* A proof that facets keep clear of each other, however their corners move within a margin. */
#ifndef WG_CLEARANCE_H
#define WG_CLEARANCE_H

#include "compound/round/grid.h"

/*
 * Marks in `crowded`, which is by point, the corners of every pair of facets for which there is no proof, and
 * tells whether there was any. With none, if the soup is a solid after one such movement, it is so after all.
 * It fails only if it is interrupted.
 */
bool wg_find_crowded(wg_job *job, const wg_soup *soup, wg_margin margin, bool *crowded, bool *any);

#endif
