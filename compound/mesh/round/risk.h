/*
 * Which facets of a solid may come to harm when its points move within a margin. It looks only where facets
 * face opposite ways, so a smooth surface or a right angle costs nothing.
 *
 * Let the points move in straight lines, and take the first moment at which two places of the surface meet.
 * If all the facets there faced one direction, a line in that direction would, just before, have left the
 * material twice without entering it. So their normals lie in no open half-space, and then some two of them
 * are at least 109.47 degrees apart, as in a regular tetrahedron. Those two are opposed, or one is unsteady
 * (cone_tree.h). So it is enough to prove that these keep clear:
 *
 *   - each opposed pair, but for the corner or edge that it shares;
 *   - each such corner or edge, and each unsteady facet, from every other facet.
 *
 * Where a proof fails, both facets are *at risk*, and are held against every other facet in their turn. So
 * one that is at risk can only ever meet others that are. The rest keep the material behind them and none in
 * front, which is all that the argument needs.
 */
#ifndef WG_RISK_H
#define WG_RISK_H

#include "compound/mesh/round/cone_tree.h"

typedef struct {
    wg_ids facets;      /* in rising order */
    wg_cone_tree *tree; /* of all the facets, if any is at risk */
} wg_risk;

void wg_risk_clear(wg_risk *risk);
#define WG_RISK __attribute__((cleanup(wg_risk_clear))) wg_risk

/* The soup must be a solid after some such movement. It fails only if it is interrupted. */
bool wg_find_risk(wg_job *job, const wg_soup *soup, wg_margin margin, wg_risk *risk);

/*
 * Given just the facets that were at risk, after one such movement: true if the whole is then still a solid.
 * That is so if none is flat, no two collide, and they include no whole shell. False proves nothing.
 */
bool wg_risk_came_to_nothing(const wg_soup *at_risk);

#endif
