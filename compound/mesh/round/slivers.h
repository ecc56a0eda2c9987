/* Removing the facets that are too thin for a grid. A closed soup stays closed, and gets no new point. */
#ifndef WG_SLIVERS_H
#define WG_SLIVERS_H

#include "compound/mesh/repair/soup.h"

/*
 * Where a facet has a loose corner and is thinner than `width`, bends its long edge through its apex. Between
 * two facets that is an edge flip. The border of an open soup stays as it is.
 *
 *       _.-m-._               _.-m-._
 *     a---------b    =>     a    |    b
 *        \   /                \  |  /
 *          d                     d
 */
void wg_flatten_slivers(wg_soup *soup, const bool *loose, double width);

/*
 * Drops the shells that are thinner than `width` on average, unless all are, and tells whether there were
 * any. The facets' faces are those of `store`.
 */
bool wg_drop_flakes(wg_soup *soup, const wg_store *store, double width);

#endif
