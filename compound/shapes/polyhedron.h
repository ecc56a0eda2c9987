/* Bodies from cycles of point indices, as people write them. */
#ifndef WG_POLYHEDRON_H
#define WG_POLYHEDRON_H

#include "euler/base/array.h"
#include "euler/store/body.h"

typedef struct {
    size_t first, end; /* in `indices` */
    bool ring;         /* of the last face before it */
} wg_cycle_span;

/* `{0}` has none. */
typedef struct {
    wg_ids indices;
    WG_ARRAY(wg_cycle_span) cycles;
} wg_cycles;

void wg_cycles_clear(wg_cycles *cycles);
#define WG_CYCLES __attribute__((cleanup(wg_cycles_clear))) wg_cycles

/* Makes a cycle of the indices pushed since the last. */
void wg_cycles_close(wg_cycles *cycles, bool ring);

/*
 * A closed surface with planar faces, which may still pass through itself. Every index is below
 * `point_count`. It puts the cycles in order: it turns those that run the wrong way, and joins equal points
 * if the surface is open without that. Fails, naming an edge, if it is open even so.
 */
wg_body *wg_closed_surface(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *cycles);

/* The same as a solid. Its vertices are numbered as the points are, unless it had to be resolved. */
wg_body *wg_polyhedron(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *cycles);

/* For each point, the index of the first that equals it. The caller frees it. */
wg_id *wg_first_equal_points(const wg_vector *points, size_t count);

#endif
