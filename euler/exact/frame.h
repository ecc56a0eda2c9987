/* Making frames: affine maps that are not singular, as coprime integers. See geometry.h. */
#ifndef WG_FRAME_H
#define WG_FRAME_H

#include "euler/exact/construction.h"

/* The shift is column 3. It is borrowed. */
static inline wg_number wg_literal_entry(const wg_affine *map, int row, int column) {
    return wg_number_literal(column < 3 ? map->row[row].at[column] : map->shift.at[row]);
}

const wg_frame *wg_frame_of_map(wg_exact *exact, wg_pool *pool, const wg_affine *map);
const wg_frame *wg_frame_compose(wg_exact *exact, wg_pool *pool, const wg_frame *second,
                                 const wg_frame *first);

#endif
