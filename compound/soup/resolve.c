/* Most soups are solids as they stand. To prove that takes far less time and memory than to resolve them. */
#include "compound/soup/solid.h"

#include "compound/sets/sets.h"
#include "compound/soup/clearance.h"
#include "compound/soup/faces.h"
#include "compound/soup/nesting.h"
#include "euler/base/partition.h"

static bool give_up(void *context, wg_id a, wg_id b) {
    (void)context, (void)a, (void)b;
    return false;
}

static bool has_mates(const wg_soup *soup, const wg_id *circles) {
    for (wg_id side = 0; side < wg_side_count(soup); side++)
        if (!wg_side_has_one_mate(circles, side) ||
            wg_side_from(soup, circles[side]) != wg_side_to(soup, side))
            return false;
    return true;
}

static bool is_clear(wg_job *job, const wg_soup *soup) {
    double error = 0;
    for (size_t i = 0; i < soup->points.count; i++)
        error = wg_most(error, wg_point_error(&soup->points.at[i]));
    wg_margin margin = {.absolute = wg_xyz_of(error, error, error)};
    return isfinite(error) && wg_visit_crowded_pairs(job, soup, margin, give_up, NULL);
}

static bool nests_properly(const wg_soup *soup, const wg_id *mates) {
    WG_FREED wg_id *shell_of = wg_partition_new(soup->facets.count);
    for (wg_id side = 0; side < wg_side_count(soup); side++)
        if (mates[side] < side)
            wg_partition_join(shell_of, side / 3, mates[side] / 3);
    /* A facet's parent comes before it, and so has its shell's number by then. */
    size_t count = 0;
    for (wg_id f = 0; f < soup->facets.count; f++)
        shell_of[f] = shell_of[f] == f ? count++ : shell_of[shell_of[f]];
    wg_nesting *nesting = wg_nesting_new(soup, shell_of, count);
    bool proper = wg_nesting_is_proper(nesting);
    wg_nesting_free(nesting);
    return proper;
}

static wg_builder *builder_with_points(const wg_soup *soup) {
    wg_builder *builder = wg_builder_new();
    WG_VECTOR position = {0};
    for (size_t i = 0; i < soup->points.count; i++) {
        const wg_point *point = &soup->points.at[i];
        if (point->error_bits == 0) {
            wg_builder_doubles(builder, point->near);
        } else {
            wg_point_value(soup->exact, point, &position);
            wg_builder_point(builder, &position);
        }
    }
    return builder;
}

wg_body *wg_soup_resolve(wg_job *job, wg_soup *soup, bool *tangled) {
    wg_id *circles = wg_soup_edge_circles(soup);
    bool solid = has_mates(soup, circles) && is_clear(job, soup) && nests_properly(soup, circles);
    wg_builder *builder = builder_with_points(soup);
    if (solid)
        wg_soup_merge_faces(soup, circles, builder);
    for (size_t f = 0; !solid && f < soup->facets.count; f++)
        wg_builder_face(builder, soup->facets.at[f].corner, 3, soup->facets.at[f].paint);
    free(circles);
    wg_soup_free(soup);
    WG_BODY *assembled = wg_assemble(job, builder, solid ? WG_SOUND : 0);
    if (!assembled || !wg_proceed(job, NULL, 0))
        return NULL;
    *tangled = false;
    /* A union of one numbers the elements as resolving does. */
    return solid ? wg_combine(job, WG_UNION, &assembled, 1)
                 : wg_resolve(job, assembled, WG_FILL_POSITIVE, tangled);
}
