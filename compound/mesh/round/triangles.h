/* The second step of rounding for a file: the faces become facets between the rounded points. */
#ifndef WG_ROUND_TRIANGLES_H
#define WG_ROUND_TRIANGLES_H

#include "compound/mesh/round/vertices.h"

/*
 * The facets are a triangulation of the exact faces, whatever rounding does to them. They are sorted by their
 * corners, so they too depend on the geometry alone. Each one's `face` is a slot of the store. False if it
 * was interrupted, or if some face touches itself inside an edge, which needs wg_soup_of_body.
 */
bool wg_round_faces(wg_job *job, const wg_store *store, wg_grid_vertices *vertices);

#endif
