/*
 * What covers what, on the page. A patch covers the points that are strictly behind it, those behind its
 * border too. An anti-volume is like glass: it covers only other anti-volumes. All of this is thread-safe.
 */
#ifndef WG_COVER_H
#define WG_COVER_H

#include "shell/display/cover_tree.h"

/* A part of a line, which runs from 0 to 1. */
typedef struct {
    double lo, hi;
} wg_interval;

typedef WG_ARRAY(wg_interval) wg_intervals;

/* Sets `covered` to the line's covered parts, in order. Neither they nor the gaps are mere specks. */
void wg_find_covered_parts(const wg_cover_tree *tree, const wg_xyz line[2], bool anti, wg_intervals *covered);

bool wg_is_covered(const wg_cover_tree *tree, wg_xyz point);

/* Sets `found` to the patches that may cover some of this one's area. */
void wg_find_covering_patches(const wg_cover_tree *tree, const wg_patch *patch, wg_ids *found);

#endif
