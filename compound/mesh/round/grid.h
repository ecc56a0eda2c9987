/* The positions that a rounded point may take. */
#ifndef WG_GRID_H
#define WG_GRID_H

#include "compound/mesh/repair/separation.h"
#include "compound/mesh/repair/soup.h"

typedef enum { WG_GRID_FLOATS, WG_GRID_DOUBLES, WG_GRID_INTEGERS } wg_grid_kind;

typedef struct {
    wg_grid_kind kind;
    int coarsest; /* the widest gap between positions in the body's extent is 2 to this power */
    wg_margin margin;
} wg_grid;

/* On a grid of floats or doubles, a coordinate that is smaller than this goes to zero. */
wg_xyz wg_grid_noise(wg_grid_kind kind, const wg_extent *extent);
/* Fails if the extent is beyond the grid's range. */
bool wg_grid_over(wg_job *job, wg_grid_kind kind, const wg_extent *extent, wg_grid *result);

/* On a grid of floats or doubles. */
wg_point wg_grid_point_near(const wg_grid *grid, wg_xyz position);
/* Both take a point of `from` whose `approx` is correctly rounded. What they make may live in `pool`. */
wg_point wg_grid_nearest(const wg_grid *grid, const wg_soup *from, wg_id point, wg_pool *pool);
/* The nearest point whose coordinates are multiples of 2 to this power. Halves go away from zero. */
wg_point wg_nearest_multiple(int power, const wg_soup *from, wg_id point, wg_pool *pool);

#endif
