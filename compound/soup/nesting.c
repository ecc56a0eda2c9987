#include "compound/soup/nesting.h"

#include "euler/measure/probe.h"
#include "euler/measure/structure.h"

typedef struct {
    double volume; /* times six */
    wg_xyz origin;
    wg_extent extent;
    wg_id extremes[6]; /* sides that leave the lowest and highest points on each axis */
    int winding;       /* of the ray that is being cast */
    bool holds;        /* the sample that is being tested */
} shell_facts;

struct wg_nesting {
    const wg_soup *soup;
    const wg_id *shell_of;
    shell_facts *shells;
    wg_boxtree *facets; /* made when first needed */
    wg_ids hits, holding, around;
};

wg_id *wg_shells_of_facets(const wg_soup *soup, const wg_store *store, size_t *shell_count) {
    WG_FREED wg_id *shell_of_face = WG_NEW(wg_id, store->state.face_slots);
    wg_ids first_faces = {0};
    wg_find_shells(store, &first_faces, shell_of_face);
    *shell_count = first_faces.count;
    free(first_faces.at);
    wg_id *shell_of = WG_NEW(wg_id, soup->facets.count);
    for (size_t f = 0; f < soup->facets.count; f++)
        shell_of[f] = shell_of_face[soup->facets.at[f].face];
    return shell_of;
}

static void include_facet(wg_nesting *nesting, wg_id facet) {
    shell_facts *shell = &nesting->shells[nesting->shell_of[facet]];
    wg_xyz arms[3];
    for (int i = 0; i < 3; i++) {
        wg_xyz p = wg_soup_near(nesting->soup, nesting->soup->facets.at[facet].corner[i]);
        if (wg_extent_is_empty(&shell->extent))
            shell->origin = p;
        for (int k = 0; k < 3; k++) {
            if (p.at[k] <= shell->extent.lo.at[k])
                shell->extremes[k] = 3 * facet + i;
            if (p.at[k] >= shell->extent.hi.at[k])
                shell->extremes[3 + k] = 3 * facet + i;
        }
        wg_extent_include(&shell->extent, p);
        arms[i] = wg_xyz_minus(p, shell->origin);
    }
    shell->volume += wg_xyz_dot(arms[0], wg_xyz_normal(arms[0], arms[1], arms[2]));
}

wg_nesting *wg_nesting_new(const wg_soup *soup, const wg_id *shell_of, size_t shell_count) {
    wg_nesting *nesting = WG_NEW(wg_nesting, 1);
    *nesting = (wg_nesting){.soup = soup, .shell_of = shell_of, .shells = WG_NEW(shell_facts, shell_count)};
    for (size_t i = 0; i < shell_count; i++)
        nesting->shells[i] = (shell_facts){.extent = WG_NO_EXTENT};
    for (wg_id facet = 0; facet < soup->facets.count; facet++)
        include_facet(nesting, facet);
    return nesting;
}

void wg_nesting_free(wg_nesting *nesting) {
    wg_boxtree_free(nesting->facets);
    free(nesting->shells);
    free(nesting->hits.at);
    free(nesting->holding.at);
    free(nesting->around.at);
    free(nesting);
}

double wg_nesting_volume(const wg_nesting *nesting, wg_id shell) {
    return nesting->shells[shell].volume / 6;
}

static wg_boxtree *tree_of_facets(const wg_soup *soup) {
    WG_FREED wg_box *boxes = WG_NEW(wg_box, soup->facets.count);
    for (size_t f = 0; f < soup->facets.count; f++)
        boxes[f] = wg_box_of_extent(wg_facet_extent(soup, &soup->facets.at[f]), wg_xyz_of(0, 0, 0));
    return wg_boxtree_new(boxes, soup->facets.count);
}

/* +1 if the ray up the x axis leaves through the facet, -1 if it enters. */
static int crossing(const wg_soup *soup, wg_id facet, const wg_probe *probe) {
    const wg_point *p[3];
    for (int k = 0; k < 3; k++)
        p[k] = &soup->points.at[soup->facets.at[facet].corner[k]];
    int facing = wg_orient2d(soup->exact, p[0], p[1], p[2], 0);
    if (facing == 0)
        return 0;
    for (int k = 0; k < 3; k++)
        if (wg_probe_orient(soup->exact, p[k], p[(k + 1) % 3], probe, 0) != facing)
            return 0;
    int side = wg_orient3d(soup->exact, p[0], p[1], p[2], probe->start);
    if (side == 0)
        side = wg_probe_side(soup->exact, wg_plane_through(soup->exact, soup->pool, p[0], p[1], p[2]), probe);
    return side != facing ? facing : 0;
}

static bool could_hold(const shell_facts *outer, const shell_facts *inner) {
    for (int k = 0; k < 3; k++)
        if (inner->extent.lo.at[k] < outer->extent.lo.at[k] ||
            inner->extent.hi.at[k] > outer->extent.hi.at[k])
            return false;
    return fabs(outer->volume) > fabs(inner->volume);
}

/* Marks and lists the shells that wind round the probe. */
static void cast(wg_nesting *nesting, const shell_facts *inner, const wg_probe *probe) {
    const wg_ids *hits = &nesting->hits;
    for (size_t i = 0; i < hits->count; i++) {
        shell_facts *outer = &nesting->shells[nesting->shell_of[hits->at[i]]];
        if (could_hold(outer, inner))
            outer->winding += crossing(nesting->soup, hits->at[i], probe);
    }
    for (size_t i = 0; i < hits->count; i++) {
        wg_id shell = nesting->shell_of[hits->at[i]];
        shell_facts *outer = &nesting->shells[shell];
        if (outer->winding != 0 && !outer->holds) {
            outer->holds = true;
            WG_PUSH(nesting->holding, shell);
        }
        outer->winding = 0;
    }
}

/* The sample is just inside a facet's corner. Both of its sides are tried, in case another shell is flush. */
static void find_holding(wg_nesting *nesting, const shell_facts *inner, wg_id side) {
    const wg_soup *soup = nesting->soup;
    const wg_point *points = soup->points.at;
    wg_probe probe = {.start = &points[wg_side_from(soup, side)],
                      .towards = {&points[wg_side_to(soup, side)], &points[wg_side_apex(soup, side)]}};
    wg_box ray = wg_box_of_point(probe.start);
    ray.hi[0] = INFINITY;
    nesting->hits.count = nesting->holding.count = 0;
    wg_boxtree_find(nesting->facets, &ray, &nesting->hits);
    cast(nesting, inner, &probe);
    probe.backwards = true;
    cast(nesting, inner, &probe);
}

const wg_ids *wg_nesting_around(wg_nesting *nesting, wg_id shell) {
    if (!nesting->facets)
        nesting->facets = tree_of_facets(nesting->soup);
    const shell_facts *inner = &nesting->shells[shell];
    wg_ids *around = &nesting->around;
    around->count = 0;
    for (size_t e = 0; e < WG_COUNT_OF(inner->extremes) && (e == 0 || around->count > 0); e++) {
        find_holding(nesting, inner, inner->extremes[e]);
        for (size_t i = 0; e == 0 && i < nesting->holding.count; i++)
            WG_PUSH(*around, nesting->holding.at[i]);
        size_t kept = 0;
        for (size_t i = 0; i < around->count; i++)
            if (nesting->shells[around->at[i]].holds)
                around->at[kept++] = around->at[i];
        around->count = kept;
        for (size_t i = 0; i < nesting->holding.count; i++)
            nesting->shells[nesting->holding.at[i]].holds = false;
    }
    return around;
}
