#include "compound/mesh/repair/nesting.h"

#include "euler/spatial/perturbed.h"
#include "euler/store/structure.h"

/* A shell's facets get a hierarchy once it has paid to make one. */
enum { RAYS_WITHOUT_TREE = 12 };

typedef struct {
    double volume; /* times six */
    wg_xyz origin;
    wg_extent extent;
    wg_id extremes[6];  /* sides that leave the lowest and highest points on each axis */
    wg_id first, count; /* among the nesting's facets */
    unsigned rays;
    wg_bvh *tree;
} shell_facts;

struct wg_nesting {
    const wg_soup *soup;
    shell_facts *shells;
    size_t count;
    wg_id *facets; /* shell after shell */
    wg_bvh *tree;  /* of the shells */
    wg_ids hits, around;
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

static void include_facet(const wg_soup *soup, shell_facts *shell, wg_id facet) {
    const wg_id *corners = soup->facets.at[facet].corner;
    if (shell->count == 0)
        shell->origin = wg_soup_approx(soup, corners[0]);
    wg_extent own = wg_facet_extent(soup, &soup->facets.at[facet]), *all = &shell->extent;
    bool inside = (own.lo.x > all->lo.x) & (own.lo.y > all->lo.y) & (own.lo.z > all->lo.z) &
                  (own.hi.x < all->hi.x) & (own.hi.y < all->hi.y) & (own.hi.z < all->hi.z);
    for (int i = 0; i < 3 && !inside; i++) {
        wg_xyz p = wg_soup_approx(soup, corners[i]);
        for (int k = 0; k < 3; k++) {
            if (p.at[k] <= all->lo.at[k])
                shell->extremes[k] = 3 * facet + i;
            if (p.at[k] >= all->hi.at[k])
                shell->extremes[3 + k] = 3 * facet + i;
        }
        wg_extent_include(all, p);
    }
    const wg_xyz arms[3] = {wg_xyz_minus(wg_soup_approx(soup, corners[0]), shell->origin),
                            wg_xyz_minus(wg_soup_approx(soup, corners[1]), shell->origin),
                            wg_xyz_minus(wg_soup_approx(soup, corners[2]), shell->origin)};
    shell->volume += wg_xyz_dot(arms[0], wg_xyz_normal(arms[0], arms[1], arms[2]));
    shell->count++;
}

wg_nesting *wg_nesting_new(const wg_soup *soup, const wg_id *shell_of, size_t shell_count) {
    shell_facts *shells = WG_NEW(shell_facts, shell_count);
    for (size_t i = 0; i < shell_count; i++)
        shells[i] = (shell_facts){.extent = WG_NO_EXTENT};
    for (wg_id facet = 0; facet < soup->facets.count; facet++)
        include_facet(soup, &shells[shell_of[facet]], facet);
    WG_FREED wg_box *boxes = WG_NEW(wg_box, shell_count);
    for (size_t i = 0, end = 0; i < shell_count; i++) {
        shells[i].first = end += shells[i].count;
        boxes[i] = wg_box_around(shells[i].extent.lo.at, shells[i].extent.hi.at, 0);
    }
    wg_nesting nesting = {soup, shells, shell_count, .facets = WG_NEW(wg_id, soup->facets.count),
                          .tree = wg_bvh_new(boxes, shell_count)};
    for (wg_id facet = soup->facets.count; facet-- > 0;)
        nesting.facets[--shells[shell_of[facet]].first] = facet;
    return wg_alloc_copy(&nesting, 1, sizeof nesting);
}

void wg_nesting_free(wg_nesting *nesting) {
    if (!nesting)
        return;
    for (size_t i = 0; i < nesting->count; i++)
        wg_bvh_free(nesting->shells[i].tree);
    wg_bvh_free(nesting->tree);
    WG_FREE_EACH(nesting->shells, nesting->facets, nesting->hits.at, nesting->around.at, nesting);
}

double wg_nesting_volume(const wg_nesting *nesting, wg_id shell) {
    return nesting->shells[shell].volume / 6;
}

static wg_box box_of_member(const wg_nesting *nesting, const shell_facts *shell, wg_id member) {
    const wg_soup *soup = nesting->soup;
    wg_extent extent = wg_facet_extent(soup, &soup->facets.at[nesting->facets[shell->first + member]]);
    return wg_box_around(extent.lo.at, extent.hi.at, 0);
}

/* Lists, by their place in the shell, the facets that the ray from a point up the x axis may cross. */
static void find_hits(wg_nesting *nesting, shell_facts *shell, const wg_point *start) {
    if (++shell->rays == RAYS_WITHOUT_TREE) {
        WG_FREED wg_box *boxes = WG_NEW(wg_box, shell->count);
        for (wg_id i = 0; i < shell->count; i++)
            boxes[i] = box_of_member(nesting, shell, i);
        shell->tree = wg_bvh_new(boxes, shell->count);
    }
    wg_box ray = wg_box_of_point(start);
    ray.hi[0] = INFINITY;
    nesting->hits.count = 0;
    if (shell->tree)
        wg_bvh_find(shell->tree, &ray, &nesting->hits);
    for (wg_id i = 0; !shell->tree && i < shell->count; i++) {
        wg_extent extent =
            wg_facet_extent(nesting->soup, &nesting->soup->facets.at[nesting->facets[shell->first + i]]);
        /* A box reaches past its extent by far less than this. */
        double room = 0x1p-20 * wg_extent_reach(&extent) + 0x1p-100;
        if (extent.lo.y - room > ray.hi[1] || extent.hi.y + room < ray.lo[1])
            continue;
        wg_box box = box_of_member(nesting, shell, i);
        if (wg_boxes_overlap(&box, &ray))
            WG_PUSH(nesting->hits, i);
    }
}

/* +1 if the ray leaves through the facet, -1 if it enters. */
static int crossing(const wg_soup *soup, wg_id facet, const wg_perturbed_point *perturbed) {
    const wg_point *p[3];
    for (int k = 0; k < 3; k++)
        p[k] = &soup->points.at[soup->facets.at[facet].corner[k]];
    int facing = wg_orient2d(soup->exact, p[0], p[1], p[2], 0);
    if (facing == 0)
        return 0;
    for (int k = 0; k < 3; k++)
        if (wg_perturbed_orient(soup->exact, p[k], p[(k + 1) % 3], perturbed, 0) != facing)
            return 0;
    int side = wg_orient3d(soup->exact, p[0], p[1], p[2], perturbed->start);
    if (side == 0)
        side = wg_perturbed_side(soup->exact, wg_plane_through(soup->exact, soup->pool, p[0], p[1], p[2]),
                                 perturbed);
    return side != facing ? facing : 0;
}

/* Adds how often a shell winds round each face of a facet, just inside the corner that a side leaves. */
static void add_windings(wg_nesting *nesting, shell_facts *shell, wg_id side, int windings[2]) {
    const wg_soup *soup = nesting->soup;
    const wg_point *points = soup->points.at;
    wg_perturbed_point perturbed = {
        .start = &points[wg_side_from(soup, side)],
        .towards = {&points[wg_side_to(soup, side)], &points[wg_side_apex(soup, side)]}};
    find_hits(nesting, shell, perturbed.start);
    for (int face = 0; face < 2; face++) {
        perturbed.backwards = face;
        for (size_t i = 0; i < nesting->hits.count; i++)
            windings[face] += crossing(soup, nesting->facets[shell->first + nesting->hits.at[i]], &perturbed);
    }
}

/* Lists the shells whose boxes hold the first extreme of this one. */
static void find_near_shells(wg_nesting *nesting, const shell_facts *shell) {
    const wg_soup *soup = nesting->soup;
    wg_box extreme = wg_box_of_point(&soup->points.at[wg_side_from(soup, shell->extremes[0])]);
    nesting->around.count = 0;
    wg_bvh_find(nesting->tree, &extreme, &nesting->around);
}

/* Either face of a facet will do, in case the two shells are flush there. */
static bool holds(wg_nesting *nesting, shell_facts *outer, const shell_facts *inner) {
    for (int k = 0; k < 3; k++)
        if (inner->extent.lo.at[k] < outer->extent.lo.at[k] ||
            inner->extent.hi.at[k] > outer->extent.hi.at[k])
            return false;
    bool inside = fabs(outer->volume) > fabs(inner->volume);
    for (size_t e = 0; inside && e < WG_COUNT_OF(inner->extremes); e++) {
        int windings[2] = {0, 0};
        add_windings(nesting, outer, inner->extremes[e], windings);
        inside = windings[0] || windings[1];
    }
    return inside;
}

const wg_ids *wg_nesting_around(wg_nesting *nesting, wg_id shell) {
    wg_ids *around = &nesting->around;
    find_near_shells(nesting, &nesting->shells[shell]);
    size_t kept = 0;
    for (size_t i = 0; i < around->count; i++)
        if (holds(nesting, &nesting->shells[around->at[i]], &nesting->shells[shell]))
            around->at[kept++] = around->at[i];
    around->count = kept;
    return around;
}

bool wg_nesting_faces_outwards(const wg_nesting *nesting) {
    for (size_t i = 0; i < nesting->count; i++)
        if (!(nesting->shells[i].volume >= 0))
            return false;
    return true;
}

bool wg_nesting_is_proper(wg_nesting *nesting) {
    for (const shell_facts *shell = nesting->shells; shell < nesting->shells + nesting->count; shell++) {
        int windings[2] = {0, 0};
        find_near_shells(nesting, shell);
        for (size_t i = 0; i < nesting->around.count; i++)
            add_windings(nesting, &nesting->shells[nesting->around.at[i]], shell->extremes[0], windings);
        if (windings[0] + windings[1] != 1)
            return false;
    }
    return true;
}
