/* A growing set of triangles in a plane, which can tell whether another would overlap any of them. */
#ifndef WG_MOSAIC_H
#define WG_MOSAIC_H

#include "euler/base/xy.h"
#include "euler/measure/sliver_tree.h"

/* Counter-clockwise. */
typedef struct {
    wg_xy at[3];
} wg_tile;

typedef struct {
    size_t first, count;
    wg_sliver_tree tree;
} wg_tile_run;

/* `{0}` is empty. Tiles are indexed in runs, which are merged as they gather. */
typedef struct {
    WG_ARRAY(wg_tile) tiles;
    WG_ARRAY(wg_tile_run) runs;
} wg_mosaic;

void wg_mosaic_clear(wg_mosaic *mosaic);
void wg_mosaic_add(wg_mosaic *mosaic, wg_tile tile);

/* Tiles that reach no further than `slack` into each other only touch: that much is rounding. */
bool wg_mosaic_overlaps(wg_mosaic *mosaic, const wg_tile *tile, double slack);

#endif
