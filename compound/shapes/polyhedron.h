/* Bodies from cycles of point indices, as people write them. */
#ifndef WG_POLYHEDRON_H
#define WG_POLYHEDRON_H

#include "compound/shapes/cycles.h"
#include "euler/store/body.h"

/*
 * A closed surface with planar faces, which may still pass through itself. Every index is below
 * `point_count`. It puts the cycles in order: it turns those that run the wrong way, and joins equal points
 * if the surface is open without that. Fails, naming an edge, if it is open even so.
 */
wg_body *wg_closed_surface(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *cycles);

/* The same as a solid. Its vertices are numbered as the points are, unless it had to be resolved. */
wg_body *wg_polyhedron(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *cycles);

#endif
