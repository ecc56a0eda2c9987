#include "compound/mesh/round/round.h"

#include "compound/mesh/repair/clearance.h"
#include "compound/mesh/repair/manifold.h"
#include "compound/mesh/repair/solid.h"
#include "compound/mesh/round/converge.h"
#include "compound/mesh/round/touch_up.h"
#include "compound/mesh/round/triangles.h"
#include "compound/operations/parts.h"
#include "euler/store/attribute.h"
#include "euler/store/elements.h"
#include "euler/verify/verify.h"

/* Moves each vertex to the grid. If given, `pinched` tells whether the body touches itself along an edge. */
static bool move_vertices(wg_job *job, wg_body *body, wg_grid_kind kind, wg_grid *grid, wg_snapped *moved,
                          bool *pinched) {
    WG_SOUP *exact = wg_soup_of_body(job, body);
    if (!exact)
        return false;
    wg_extent extent = wg_soup_extent(exact);
    if (!wg_grid_over(job, kind, &extent, grid))
        return false;
    *moved = wg_snap(grid, exact, NULL, 0);
    if (pinched)
        *pinched = moved->moved > 0 && wg_soup_is_nonmanifold(exact);
    return true;
}

static bool loosen_crowded(wg_job *job, const wg_grid *grid, wg_snapped *moved, bool *any) {
    memset(moved->loose, false, moved->soup->points.count);
    return wg_find_crowded(job, moved->soup, grid->margin, moved->loose, any);
}

bool wg_round_lamina(wg_job *job, wg_body *lamina, wg_grid_kind grid, wg_rounded *result) {
    WG_SNAPPED moved = {0};
    *result = (wg_rounded){.clear = true};
    if (!move_vertices(job, lamina, grid, &result->grid, &moved, NULL))
        return false;
    result->soup = wg_snapped_take(&moved);
    return true;
}

/* result->soup stays NULL if that is not enough. */
static bool round_locally(wg_job *job, wg_body *solid, wg_grid_kind grid, wg_rounded *result) {
    const wg_store *store = wg_body_store(job, solid);
    WG_GRID_VERTICES vertices = {0};
    WG_RISK risk = {0};
    if (!store || !wg_round_vertices(job, store, grid, &vertices))
        return false;
    bool reshaped = vertices.merged;
    if (!wg_round_faces(job, store, &vertices) ||
        (vertices.moved && !wg_find_risk(job, vertices.soup, vertices.grid.margin, &risk)) ||
        (risk.facets.count > 0 && !wg_touch_up(job, vertices.soup, &vertices.grid, &risk, &reshaped)))
        return wg_proceed(job, NULL, 0);
    *result = (wg_rounded){vertices.soup,
                           vertices.grid,
                           .clear = vertices.moved && risk.facets.count == 0,
                           .reshaped = reshaped,
                           .no_contacts = store->state.facts & WG_NO_CONTACTS,
                           .locally = true};
    vertices.soup = NULL;
    return true;
}

static bool round_as_a_whole(wg_job *job, wg_body *solid, wg_grid_kind grid, wg_rounded *result) {
    WG_SNAPPED moved = {0};
    bool pinched = false, crowded = false;
    if (!move_vertices(job, solid, grid, &result->grid, &moved, &pinched) ||
        (moved.moved > 0 && !loosen_crowded(job, &result->grid, &moved, &crowded)))
        return false;
    if (!crowded && !moved.merged) {
        result->clear = moved.moved > 0;
        result->soup = wg_snapped_take(&moved);
        return true;
    }
    wg_convergence how = {.unpinch = !pinched, .reshaped = moved.merged};
    result->soup = wg_converge(job, &result->grid, &moved, &how);
    /* Near zero, floats can hold a foil that is far thinner than their precision along it. */
    if (result->soup && result->soup->facets.count == 0) {
        wg_soup_free(result->soup);
        how.gently = true;
        result->soup = wg_converge(job, &result->grid, &moved, &how);
    }
    result->reshaped = how.reshaped;
    return result->soup;
}

bool wg_round_to_triangles(wg_job *job, wg_body *solid, wg_grid_kind grid, wg_rounded *result) {
    *result = (wg_rounded){0};
    return wg_require_solid(job, solid) && round_locally(job, solid, grid, result) &&
           (result->soup || round_as_a_whole(job, solid, grid, result));
}

static wg_body *scaled(wg_job *job, wg_body *body, wg_number factor) {
    WG_AFFINE map = {0};
    wg_affine_scaling(&map, &(wg_vector){.at = {factor, factor, factor}});
    return wg_body_transform(job, body, &map);
}

/* The result is exact, even if nothing had to move. */
static wg_body *round_to_integers(wg_job *job, wg_body *solid, const void *unused) {
    (void)unused;
    WG_SNAPPED moved = {0};
    wg_grid grid;
    if (!move_vertices(job, solid, WG_GRID_INTEGERS, &grid, &moved, NULL))
        return NULL;
    if (moved.moved == 0 &&
        (job->rules != WG_RULES_CURRENT || wg_vertex_uncertainty(wg_body_store(job, solid)) == 0))
        return wg_minimal(job, solid);
    if (!loosen_crowded(job, &grid, &moved, &(bool){false}))
        return NULL;
    WG_SOUP *rounded = wg_converge(job, &grid, &moved, &(wg_convergence){.gently = true});
    return rounded ? wg_body_retain(rounded->source) : NULL;
}

wg_body *wg_round(wg_job *job, wg_body *solid, wg_number step) {
    if (wg_number_sign(step) <= 0) {
        wg_fail(job, "the step must be greater than zero");
        return NULL;
    }
    WG_NUMBER inverse = {0};
    wg_number_divide(&inverse, wg_integer(1), step);
    WG_BODY *in_steps = scaled(job, solid, inverse);
    WG_BODY *rounded = in_steps ? wg_change_parts(job, in_steps, round_to_integers, NULL) : NULL;
    WG_BODY *result = rounded ? scaled(job, rounded, step) : NULL;
    return result ? wg_body_dressed_as(result, solid, false) : NULL;
}
