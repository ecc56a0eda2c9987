#include "compound/unfold/mosaic.h"

#include "euler/base/xyz.h"

enum { SHORTEST_RUN = 32 };

void wg_mosaic_clear(wg_mosaic *mosaic) {
    for (size_t i = 0; i < mosaic->runs.count; i++)
        wg_boxtree_free(mosaic->runs.at[i].tree);
    free(mosaic->runs.at);
    free(mosaic->tiles.at);
    free(mosaic->found.at);
    *mosaic = (wg_mosaic){0};
}

/* Rounding keeps order, so boxes that overlap still do. */
static wg_box box_of(const wg_tile *tile) {
    const wg_xy *p = tile->at;
    return (wg_box){{(float)wg_least(p[0].x, wg_least(p[1].x, p[2].x)),
                     (float)wg_least(p[0].y, wg_least(p[1].y, p[2].y)), 0},
                    {(float)wg_most(p[0].x, wg_most(p[1].x, p[2].x)),
                     (float)wg_most(p[0].y, wg_most(p[1].y, p[2].y)), 0}};
}

static size_t indexed_count(const wg_mosaic *mosaic) {
    const wg_tile_run *last = mosaic->runs.count ? &mosaic->runs.at[mosaic->runs.count - 1] : NULL;
    return last ? last->first + last->count : 0;
}

void wg_mosaic_add(wg_mosaic *mosaic, wg_tile tile) {
    WG_PUSH(mosaic->tiles, tile);
}

/* Indexing waits for a query, so that a set which is never asked costs nothing. */
static void index_tiles(wg_mosaic *mosaic) {
    size_t count = mosaic->tiles.count - indexed_count(mosaic);
    if (count < SHORTEST_RUN)
        return;
    while (mosaic->runs.count && mosaic->runs.at[mosaic->runs.count - 1].count < 2 * count) {
        wg_tile_run *last = &mosaic->runs.at[--mosaic->runs.count];
        count += last->count;
        wg_boxtree_free(last->tree);
    }
    size_t first = mosaic->tiles.count - count;
    WG_FREED wg_box *boxes = WG_NEW(wg_box, count);
    for (size_t i = 0; i < count; i++)
        boxes[i] = box_of(&mosaic->tiles.at[first + i]);
    WG_PUSH(mosaic->runs, (wg_tile_run){first, count, wg_boxtree_new(boxes, count)});
}

/* Whether the shadows of the two, across one of a's sides, are apart. */
static bool side_parts(const wg_tile *a, const wg_tile *b, double slack) {
    for (int i = 0; i < 3; i++) {
        wg_xy side = wg_xy_minus(a->at[(i + 1) % 3], a->at[i]);
        double length = wg_xy_length(side), lo = INFINITY, hi = -INFINITY;
        double height = wg_xy_cross(side, wg_xy_minus(a->at[(i + 2) % 3], a->at[i]));
        for (int k = 0; k < 3; k++) {
            double depth = wg_xy_cross(side, wg_xy_minus(b->at[k], a->at[i]));
            lo = wg_least(lo, depth);
            hi = wg_most(hi, depth);
        }
        if (wg_least(hi, height) - wg_most(lo, 0) <= slack * length)
            return true;
    }
    return false;
}

static bool tiles_overlap(const wg_tile *a, const wg_tile *b, double slack) {
    return !side_parts(a, b, slack) && !side_parts(b, a, slack);
}

bool wg_mosaic_overlaps(wg_mosaic *mosaic, const wg_tile *tile, double slack) {
    index_tiles(mosaic);
    wg_box box = box_of(tile);
    for (size_t i = indexed_count(mosaic); i < mosaic->tiles.count; i++) {
        wg_box other = box_of(&mosaic->tiles.at[i]);
        if (wg_boxes_overlap(&box, &other) && tiles_overlap(tile, &mosaic->tiles.at[i], slack))
            return true;
    }
    for (size_t r = mosaic->runs.count; r-- > 0;) {
        mosaic->found.count = 0;
        wg_boxtree_find(mosaic->runs.at[r].tree, &box, &mosaic->found);
        for (size_t i = 0; i < mosaic->found.count; i++)
            if (tiles_overlap(tile, &mosaic->tiles.at[mosaic->runs.at[r].first + mosaic->found.at[i]], slack))
                return true;
    }
    return false;
}
