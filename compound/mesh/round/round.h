/*
 * Safe rounding: every vertex goes to a grid, and the result is still a solid. What is finer than the grid
 * may merge or vanish. The outcome depends on the geometry alone.
 *
 * Moving the vertices is not enough, since one may pass through a facet that is less than a cell away:
 *
 *      \     /                \     /
 *       \   /          =>    --\---/--       v went down to its grid point, and the facet's corners
 *        \ /                    \ /          went up to theirs
 *         v                      v
 *    -----------
 *
 * For a file, the vertices are moved (vertices.h), the faces are triangulated (triangles.h), and a proof is
 * sought that no facet came near enough for that (risk.h). Most bodies end there, and most others are mended
 * just where it failed (touch_up.h). The rest start again as a whole, as ROUND always does, since it wants a
 * body: they are triangulated exactly, moved (snap.h), and go to converge.h.
 */
#ifndef WG_ROUND_H
#define WG_ROUND_H

#include "compound/mesh/round/grid.h"

/* The solid with each coordinate a multiple of `step`, in minimal form. An anti-volume is rounded too. */
wg_body *wg_round(wg_job *job, wg_body *solid, wg_number step);

typedef struct {
    wg_soup *soup; /* closed, and free of flat facets and crossings; it has none if nothing is left */
    wg_grid grid;
    bool clear;       /* it stays so if each point moves by the grid's margin */
    bool reshaped;    /* more was needed than to move the vertices */
    bool no_contacts; /* it is known that each edge has just two facets */
    bool locally;     /* no self-union was needed */
} wg_rounded;

/* Triangles for the material of a bounded solid. The caller frees result->soup. */
bool wg_round_to_triangles(wg_job *job, wg_body *solid, wg_grid_kind grid, wg_rounded *result);

/* The same for a lamina, which has no inside to keep safe: its vertices simply move. */
bool wg_round_lamina(wg_job *job, wg_body *lamina, wg_grid_kind grid, wg_rounded *result);

#endif
