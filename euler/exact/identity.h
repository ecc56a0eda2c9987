/* What constructions show, without arithmetic, beyond what their addresses do. False says nothing. */
#ifndef WG_IDENTITY_H
#define WG_IDENTITY_H

#include "euler/exact/construction.h"

/* Of a point of a source with WG_ON_CIRCLE. */
static inline uint32_t wg_circle_of(const wg_point_source *source, uint64_t index) {
    return ((uint32_t)index & ~WG_ON_CIRCLE) / source->direction_count;
}
static inline uint32_t wg_direction_index_of(const wg_point_source *source, uint64_t index) {
    return ((uint32_t)index & ~WG_ON_CIRCLE) % source->direction_count;
}

bool wg_rows_are_equal(const wg_row *a, const wg_row *b);

/*
 * As wg_known_on_plane, but the two may have been moved apart by equal maps. It also knows the fourth corner
 * of a facet of revolution, and the rest of a circle.
 */
bool wg_shown_on_plane(const wg_plane *plane, const wg_point *p);

#endif
