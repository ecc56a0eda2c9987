/* Whether two facets of a soup run into each other, exactly. */
#ifndef WG_COLLISION_H
#define WG_COLLISION_H

#include "compound/mesh/repair/soup.h"

bool wg_corners_are_collinear(const wg_soup *soup, wg_exact *exact, const wg_id corners[3]);

/*
 * Whether two facets that have area meet in more than the corner or the edge that they share. Running the
 * same way along an edge counts too, since there are then more than two on it.
 */
bool wg_facets_collide(const wg_soup *soup, wg_exact *exact, const wg_id a[3], const wg_id b[3]);

/*
 * Whether two that collide only touch, as a solid may: at a point, or along an edge of one whose two facets
 * are not parted by the other's plane, or side by side in one plane. If all pairs pass, no winding number
 * changes along the surface. `near` lists at least the facets that come to the same place.
 * Some such contacts are not recognised.
 */
bool wg_facets_only_touch(const wg_soup *soup, wg_exact *exact, const wg_id a[3], const wg_id b[3],
                          const wg_ids *near);

#endif
