#include "compound/mesh/repair/stars.h"

#include <float.h>

typedef struct {
    float eye[3];  /* the mean of its facets' normals */
    uint32_t laps; /* that they make round the point; more than one if any may face away */
} star;

static wg_xyz eye_of(const star *it) {
    return wg_xyz_of(it->eye[0], it->eye[1], it->eye[2]);
}

static void place_eyes(const wg_soup *soup, star *stars) {
    for (size_t f = 0; f < soup->facets.count; f++) {
        wg_xyz normal = wg_xyz_unit(wg_facet_normal(soup, &soup->facets.at[f]));
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++)
#pragma GCC unroll 3
            for (int k = 0; k < 3; k++)
                stars[soup->facets.at[f].corner[i]].eye[k] += (float)normal.at[k];
    }
    for (size_t p = 0; p < soup->points.count; p++) {
        wg_xyz eye = wg_xyz_unit(eye_of(&stars[p]));
        for (int k = 0; k < 3; k++)
            stars[p].eye[k] = (float)eye.at[k];
    }
}

/* Whether the arm lies to the left of a fixed line through the point, as the eye sees it. */
static bool is_left(wg_xyz eye, wg_xyz arm) {
    return fabs(eye.x) > fabs(eye.z) ? eye.x * arm.y > eye.y * arm.x : eye.z * arm.y > eye.y * arm.z;
}

static void count_laps(const wg_soup *soup, const wg_facet *facet, wg_margin margin, star *stars) {
    wg_extent extent = wg_facet_extent(soup, facet);
    wg_xyz slack = wg_margin_slack(margin, &extent), normal = wg_facet_normal(soup, facet), sides[3];
    double play = slack.x + slack.y + slack.z + 16 * DBL_EPSILON * wg_extent_reach(&extent), perimeter = 0;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        sides[i] = wg_xyz_minus(wg_soup_approx(soup, facet->corner[(i + 1) % 3]),
                                wg_soup_approx(soup, facet->corner[i]));
        perimeter += fabs(sides[i].x) + fabs(sides[i].y) + fabs(sides[i].z);
    }
    /* If sides a and b are each off by up to p, then a x b is off by up to p (|a| + |b| + p). The eye is a
     * unit. */
    double doubt = play * (perimeter + play) + DBL_MIN;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        star *it = &stars[facet->corner[i]];
        wg_xyz eye = eye_of(it);
        if (wg_xyz_dot(eye, normal) > doubt)
            it->laps += is_left(eye, sides[i]) && !is_left(eye, wg_xyz_times(sides[(i + 2) % 3], -1));
        else
            it->laps += 2;
    }
}

bool *wg_find_embedded_stars(const wg_soup *soup, wg_margin margin) {
    WG_FREED star *stars = WG_NEW_ZEROED(star, soup->points.count);
    place_eyes(soup, stars);
    for (size_t f = 0; f < soup->facets.count; f++)
        count_laps(soup, &soup->facets.at[f], margin, stars);
    bool *embedded = WG_NEW(bool, soup->points.count);
    for (size_t p = 0; p < soup->points.count; p++)
        embedded[p] = stars[p].laps == 1;
    return embedded;
}
