/* Faces as cycles of point indices, and the mending of what people write. */
#ifndef WG_CYCLES_H
#define WG_CYCLES_H

#include "euler/base/array.h"
#include "euler/exact/vector.h"

typedef struct {
    size_t first, end; /* in `indices` */
    bool ring;         /* of the last face before it */
} wg_cycle_span;

/* `{0}` has none. */
typedef struct {
    wg_ids indices;
    WG_ARRAY(wg_cycle_span) spans;
} wg_cycles;

void wg_cycles_clear(wg_cycles *cycles);
#define WG_CYCLES __attribute__((cleanup(wg_cycles_clear))) wg_cycles

/* Makes a cycle of the indices pushed since the last. */
void wg_cycles_close(wg_cycles *cycles, bool ring);

/* Drops an index that repeats the one before, and empties a cycle that is left with under three. */
void wg_cycles_drop_repeats(wg_cycles *cycles);
/* Turns each ring that runs the same way as its face. */
void wg_cycles_wind_rings(const wg_vector *points, wg_cycles *cycles);
/* Only a guess, which saves resolving: a surface that is left inside out is no solid, and is resolved. */
void wg_cycles_wind_outwards(const wg_vector *points, wg_cycles *cycles);
/* Winds neighbours alike, and joins equal points if need be. Fails, naming an edge, if it is open even so. */
bool wg_cycles_make_closed(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *cycles);

/* For each point, the index of the first that equals it. The caller frees it. */
wg_id *wg_first_equal_points(const wg_vector *points, size_t count);

#endif
