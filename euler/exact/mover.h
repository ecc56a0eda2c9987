/* Carries points and planes through an affine map, keeping them as recipes. */
#ifndef WG_MOVER_H
#define WG_MOVER_H

#include "euler/exact/affine.h"
#include "euler/exact/plane.h"

typedef struct wg_mover wg_mover;

/* The map must not be singular. What is moved depends on `pool` alone. `planes` is about how many will come.
 */
wg_mover *wg_mover_new(wg_exact *exact, wg_pool *pool, const wg_affine *map, size_t planes);
/* Another like one that has moved nothing yet, for another thread. */
wg_mover *wg_mover_fork(const wg_mover *mover, wg_exact *exact);
void wg_mover_free(wg_mover *mover);
bool wg_mover_reflects(const wg_mover *mover);

void wg_move_point(wg_mover *mover, wg_point *p);
/*
 * Three points that ran counter-clockwise about the normal still do. Once a meet of planes has been
 * moved, equal planes give equal results, so move the points first.
 */
const wg_plane *wg_move_plane(wg_mover *mover, const wg_plane *plane);

#endif
