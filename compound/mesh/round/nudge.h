/*
 * Pushing apart two facets that rounding has sunk into each other, as where a cylinder lay on a slanted face.
 * It is a guess, in doubles: the shortest way out, among the directions of the separating axis theorem.
 */
#ifndef WG_NUDGE_H
#define WG_NUDGE_H

#include "compound/mesh/repair/soup.h"

/*
 * `pushes` is by point, and each becomes the longer of what it was and what this pair needs in order to be a
 * cell apart. Nothing is done if they share a corner, or overlap by more than a few cells.
 */
void wg_push_apart(const wg_soup *soup, const wg_id a[3], const wg_id b[3], double cell, wg_xyz *pushes);

#endif
