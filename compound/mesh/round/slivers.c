#include "compound/mesh/round/slivers.h"

#include "compound/mesh/repair/nesting.h"

/* The changes of one pass do not touch each other, so a row of slivers takes several. */
enum { PASSES = 12 };

static double thickness(const wg_soup *soup, wg_id a, wg_id b, wg_id c) {
    double longest = wg_most(wg_soup_distance(soup, a, b),
                             wg_most(wg_soup_distance(soup, b, c), wg_soup_distance(soup, c, a)));
    wg_xyz normal = wg_xyz_normal(wg_soup_approx(soup, a), wg_soup_approx(soup, b), wg_soup_approx(soup, c));
    return longest > 0 ? wg_xyz_length(normal) / longest : 0;
}

/* Whether the side's facet is a sliver, and the facets across it would be better split at its apex. */
static bool should_bend(const wg_soup *soup, const wg_id *circles, wg_id side, double width) {
    wg_id a = wg_side_from(soup, side), b = wg_side_to(soup, side), apex = wg_side_apex(soup, side);
    double length = wg_soup_distance(soup, a, b), thin = thickness(soup, a, b, apex);
    if (!(thin < width) || length <= wg_soup_distance(soup, a, apex) ||
        length <= wg_soup_distance(soup, b, apex))
        return false;
    WG_EACH_SIDE_ON (other, circles, side) {
        wg_id far = wg_side_apex(soup, other);
        if (far == apex || wg_least(thickness(soup, a, apex, far), thickness(soup, apex, b, far)) > thin)
            continue;
        if (thickness(soup, a, b, far) >= width || wg_soup_distance(soup, apex, far) >= length)
            return false;
    }
    return true;
}

static bool flatten_once(wg_soup *soup, const bool *loose, double width) {
    WG_FREED wg_id *circles = wg_soup_edge_circles(soup);
    WG_FREED bool *changed = WG_NEW_ZEROED(bool, soup->facets.count);
    bool any = false;
    for (wg_id side = 0, count = wg_side_count(soup); side < count; side++) {
        const wg_id *c = soup->facets.at[side / 3].corner;
        if (changed[side / 3] || !(loose[c[0]] || loose[c[1]] || loose[c[2]]))
            continue;
        bool untouched = circles[side] != side;
        WG_EACH_SIDE_ON (other, circles, side) {
            untouched &= !changed[other / 3];
        }
        if (!untouched || !should_bend(soup, circles, side, width))
            continue;
        wg_id apex = wg_side_apex(soup, side);
        WG_EACH_SIDE_ON (other, circles, side) {
            wg_soup_split_side(soup, other, &apex, 1);
            any = changed[other / 3] = true;
        }
    }
    wg_soup_sweep(soup);
    return any;
}

void wg_flatten_slivers(wg_soup *soup, const bool *loose, double width) {
    for (int pass = 0; pass < PASSES && flatten_once(soup, loose, width); pass++) {
    }
}

bool wg_drop_flakes(wg_soup *soup, const wg_store *store, double width) {
    size_t count = 0, facets = soup->facets.count;
    WG_FREED wg_id *shell_of = wg_shells_of_facets(soup, store, &count);
    WG_FREED double *areas = WG_NEW_ZEROED(double, count);
    for (size_t f = 0; f < facets; f++)
        areas[shell_of[f]] += wg_xyz_length(wg_facet_normal(soup, &soup->facets.at[f])) / 2;
    wg_nesting *nesting = wg_nesting_new(soup, shell_of, count);
    bool any_thick = false;
    for (wg_id shell = 0; shell < count; shell++)
        any_thick |= 2 * wg_nesting_volume(nesting, shell) >= width * areas[shell];
    for (size_t f = 0; any_thick && f < facets; f++)
        if (2 * fabs(wg_nesting_volume(nesting, shell_of[f])) < width * areas[shell_of[f]])
            soup->facets.at[f] = (wg_facet){0};
    wg_nesting_free(nesting);
    wg_soup_sweep(soup);
    return soup->facets.count < facets;
}
