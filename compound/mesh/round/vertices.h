/* The first step of rounding for a file: a store's vertices become the points of a soup, on the grid. */
#ifndef WG_ROUND_VERTICES_H
#define WG_ROUND_VERTICES_H

#include "compound/mesh/round/grid.h"

/*
 * Equal vertices are one point. Unequal ones stay apart for now, even if they come to one position. The
 * points lie along a Morton curve, in an order that depends on the geometry alone.
 */
typedef struct {
    wg_soup *soup; /* with no facets yet */
    wg_grid grid;
    wg_extent extent;
    wg_id *point_of; /* by vertex */
    bool moved;      /* some vertex did */
    bool merged;     /* some points have one position */
} wg_grid_vertices;

void wg_grid_vertices_clear(wg_grid_vertices *vertices);
#define WG_GRID_VERTICES __attribute__((cleanup(wg_grid_vertices_clear))) wg_grid_vertices

/* The grid is one of floats or of doubles. Fails if the body is beyond its range. */
bool wg_round_vertices(wg_job *job, const wg_store *store, wg_grid_kind kind, wg_grid_vertices *result);

#endif
