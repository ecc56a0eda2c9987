#include "compound/mesh/repair/mend.h"

#include "compound/mesh/repair/cracks.h"
#include "compound/mesh/repair/manifold.h"
#include "compound/mesh/repair/patches.h"
#include "compound/mesh/repair/solid.h"
#include "compound/mesh/repair/strays.h"
#include "compound/mesh/repair/winding.h"

static const char ACTIVITY[] = "mending";

bool wg_allow_mesh_position(wg_job *job, const double position[3]) {
    static const double FARTHEST = 1e60;
    for (int k = 0; k < 3; k++) {
        if (isnan(position[k]))
            return wg_fail(job, "a coordinate is not a number");
        if (fabs(position[k]) > FARTHEST)
            return wg_fail(job, "a coordinate is too large: the limit is %g", FARTHEST);
    }
    return true;
}

static size_t drop_repeats(wg_soup *soup) {
    wg_soup_sort(soup);
    size_t count = soup->facets.count, kept = 0;
    wg_facet *facets = soup->facets.at;
    for (size_t f = 0; f < count; f++)
        if (kept == 0 || memcmp(facets[f].corner, facets[kept - 1].corner, sizeof facets->corner) != 0)
            facets[kept++] = facets[f];
    soup->facets.count = kept;
    return count - kept;
}

/* By edge, how many sides use it; but 0 round a patch with a free edge, which may be the one too many. */
static wg_id *count_uses(const wg_soup *soup, const wg_patch_set *patches) {
    wg_id *uses = WG_NEW_ZEROED(wg_id, wg_side_count(soup));
    WG_FREED bool *has_free_edge = WG_NEW_ZEROED(bool, patches->count);
    for (wg_id side = 0; side < wg_side_count(soup); side++) {
        uses[patches->edge_of[side]]++;
        has_free_edge[patches->patch_of[side / 3]] |= patches->circles[side] == side;
    }
    for (wg_id side = 0; side < wg_side_count(soup); side++)
        if (has_free_edge[patches->patch_of[side / 3]])
            uses[patches->edge_of[side]] = 0;
    return uses;
}

/* A wall is a patch that is one too many on every edge of its border. */
static size_t drop_walls(wg_soup *soup) {
    WG_PATCHES patches = wg_soup_patches(soup);
    WG_FREED wg_id *order = wg_patches_by_size(&patches);
    WG_FREED wg_id *uses = count_uses(soup, &patches);
    wg_ids border = {0};
    size_t count = soup->facets.count;
    for (size_t i = 0; i < patches.count; i++) {
        wg_patch_border(&patches, order[i], &border);
        bool wall = border.count > 0;
        for (size_t k = 0; k < border.count; k++)
            wall &= uses[patches.edge_of[border.at[k]]] % 2 == 1 && uses[patches.edge_of[border.at[k]]] > 1;
        if (!wall)
            continue;
        for (size_t k = 0; k < border.count; k++)
            uses[patches.edge_of[border.at[k]]]--;
        for (wg_id k = patches.starts.at[order[i]]; k < patches.starts.at[order[i] + 1]; k++)
            soup->facets.at[patches.facets[k]] = (wg_facet){0};
    }
    free(border.at);
    wg_soup_sweep(soup);
    return count - soup->facets.count;
}

/* The narrowest cracks go first, so that nothing moves further than it must. */
static bool close_cracks(wg_job *job, wg_soup *soup, wg_mend_options options, wg_mend_report *report) {
    static const double shares[] = {0x1p-20, 0x1p-4, 1};
    if (!wg_soup_is_nonmanifold(soup))
        return true;
    if (job->rules != WG_RULES_RELEASE_1)
        wg_soup_drop_backs(soup, options.fill, report);
    for (size_t i = 0; i < WG_COUNT_OF(shares); i++) {
        if (!wg_soup_is_open(soup))
            return true;
        if (!wg_proceed(job, ACTIVITY, 0.1 * (double)i))
            return false;
        report->joined += wg_soup_join_ends(soup, shares[i] * options.precision, &report->widest);
    }
    report->split += wg_soup_split_at_ends(soup, options.precision, &report->widest);
    if (wg_soup_is_open(soup)) {
        report->dropped += drop_repeats(soup);
        report->dropped += drop_walls(soup);
    }
    if (!options.fill && wg_soup_is_open(soup))
        wg_soup_drop_strays(soup, options.precision, report);
    return true;
}

static wg_extent extent_of_hole(const wg_soup *soup, const wg_hole *hole) {
    wg_extent extent = WG_NO_EXTENT;
    for (size_t i = 0; i < hole->points.count; i++)
        wg_extent_include(&extent, wg_soup_approx(soup, hole->points.at[i]));
    return extent;
}

static bool fail_at_hole(wg_job *job, const wg_soup *soup, const wg_holes *holes) {
    size_t edges = 0;
    double width = -1;
    wg_xyz centre = {0};
    for (size_t i = 0; i < holes->count; i++) {
        wg_extent extent = extent_of_hole(soup, &holes->at[i]);
        double across = wg_xyz_length(wg_xyz_minus(extent.hi, extent.lo));
        edges += holes->at[i].points.count;
        if (across > width) {
            width = across;
            centre = wg_xyz_between(extent.lo, extent.hi, 0.5);
        }
    }
    if (!wg_soup_is_open(soup))
        return wg_fail(job, "the mesh has no consistent inside and outside, near (%g, %g, %g)", centre.x,
                       centre.y, centre.z);
    if (holes->count == 1)
        return wg_fail(job, "the mesh is open: it has a hole with %zu edges at (%g, %g, %g)", edges, centre.x,
                       centre.y, centre.z);
    return wg_fail(job,
                   "the mesh is open: it has %zu holes with %zu edges in all; the widest is at (%g, %g, %g)",
                   holes->count, edges, centre.x, centre.y, centre.z);
}

static bool close_holes(wg_job *job, wg_soup *soup, bool fill, wg_mend_report *report) {
    if (fill) {
        report->filled += wg_soup_fill_holes(soup);
        return true;
    }
    wg_holes holes = wg_soup_holes(soup);
    report->open = holes.count > 0;
    if (report->open)
        fail_at_hole(job, soup, &holes);
    wg_holes_clear(&holes);
    return !report->open;
}

static bool close_and_wind(wg_job *job, wg_soup *soup, wg_mend_options options, wg_mend_report *report) {
    if (!close_cracks(job, soup, options, report) || !wg_proceed(job, ACTIVITY, 0.4))
        return false;
    size_t given = soup->facets.count;
    WG_FREED bool *turned = WG_NEW_ZEROED(bool, given);
    wg_soup_wind_alike(soup, turned);
    if (!close_holes(job, soup, options.fill, report) || !wg_proceed(job, ACTIVITY, 0.7))
        return false;
    turned = wg_resize(turned, soup->facets.count, sizeof *turned);
    memset(turned + given, 0, soup->facets.count - given);
    report->inward += wg_soup_wind_outwards(soup, options.trusts_winding, turned);
    for (size_t f = 0; f < given; f++)
        report->turned += turned[f];
    return true;
}

wg_body *wg_soup_mend(wg_job *job, wg_soup *soup, wg_mend_options options, wg_mend_report *report) {
    wg_body *solid = NULL;
    bool tangled = false;
    if (!wg_soup_unite_if_tidy(job, soup, &solid, &tangled)) {
        if (close_and_wind(job, soup, options, report))
            solid = wg_soup_self_union(job, soup, &tangled);
        else
            wg_soup_free(soup);
    }
    report->tangled |= tangled;
    return solid;
}
