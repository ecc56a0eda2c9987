/*
 * Supporting lines. Each point of the input lies in a source (geometry.h) just before its copy one unit
 * further along the region's axis, and a line is the plane through an edge's two ends and one such copy. Like
 * any other plane it is moved by its frame alone, and needs no integers until a filter is unsure. The same
 * planes and copies are the walls and the top of the region's prism.
 */
#ifndef WG_REGION_LINES_H
#define WG_REGION_LINES_H

#include "compound/region/region.h"

/* Gives every edge the line through its ends, and its loop's colour. */
void wg_region_add_lines(wg_region *region);

/* The plane z = 0 or z = 1, seen from above. */
const wg_plane *wg_level_plane(wg_exact *exact, wg_pool *pool, bool top);
/* The point of such a plane that lies over a corner of a region in normal form in z = 0. */
wg_point wg_corner_on_level(wg_exact *exact, const wg_region_corner *corner, const wg_plane *level);

/*
 * For the normal form of `lined`, which is `bare` with lines, in z = 0. If most of those are buried, as in
 * the trace of an offset, it gets copies of the rest, and lets go of them.
 */
void wg_region_shed_lines(wg_region *normal, const wg_region *lined, const wg_region *bare);

#endif
