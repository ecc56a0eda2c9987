/*
 * Stretches of a surface that cannot meet themselves, after Volino and Magnenat-Thalmann (1994). If facets
 * all face one way along an axis, each spot of their shadow is covered as often as their border winds round
 * it. So where the border winds at most once, no two overlap. In a fine mesh a few such charts hold nearly
 * all.
 */
#ifndef WG_CHARTS_H
#define WG_CHARTS_H

#include "compound/mesh/repair/soup.h"

/*
 * By facet: a chart, or WG_NONE. Two facets of one chart meet in no more than the corners that they share.
 * `mates` is the side across each side. The caller frees it; it is NULL if too few have a chart to be of use.
 */
wg_id *wg_find_charts(const wg_soup *soup, const wg_id *mates);

#endif
