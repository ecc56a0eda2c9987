/* Removing the facets that are too thin for a grid. A closed soup stays closed, and gets no new point. */
#ifndef WG_SLIVERS_H
#define WG_SLIVERS_H

#include "compound/soup/soup.h"

/* `loose` is by point. Merges each loose point into a neighbour that is within `width`. */
void wg_collapse_short_edges(wg_soup *soup, const bool *loose, double width);

/* Where a facet has a loose corner and is thinner than `width`, bends its long edge through its apex. */
void wg_flatten_slivers(wg_soup *soup, const bool *loose, double width);

#endif
