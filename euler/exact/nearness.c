#include "euler/exact/nearness.h"

/* Planes at a smaller angle than about this do not fix a point between them. */
static const double LEAST_INDEPENDENCE = 1e-6;
/* A point may slide along its planes by so many times the uncertainty. */
enum { LONGEST_SLIDE = 16 };

double wg_height(wg_exact *exact, const wg_plane *plane, const wg_point *p, double scale) {
    wg_estimate height = wg_side_estimate(plane, p);
    if (1024 * height.error < wg_most(fabs(height.value), scale))
        return height.value;
    if (wg_known_on_plane(plane, p) || !wg_side_filtered(plane, p))
        return 0;
    wg_homogeneous row = wg_row_view(wg_plane_row(exact, plane));
    const wg_homogeneous *point = wg_point_homogeneous(exact, p);
    wg_homogeneous_dot(exact->spares[0], &row, point);
    long above, of_normal, of_point;
    double ratio =
        mpz_get_d_2exp(&above, exact->spares[0]) /
        (fabs(mpz_get_d_2exp(&of_normal, row.at[plane->axis])) * mpz_get_d_2exp(&of_point, point->at[3]));
    /* What underflows is still not zero. */
    return ratio ? copysign(wg_most(scalbln(fabs(ratio), above - of_normal - of_point), 0x1p-1074), ratio)
                 : 0;
}

double wg_uncertainty_given(const wg_point *p, const wg_plane *own, const wg_plane *plane) {
    wg_xyz normal = wg_normal_of(plane), along = wg_normal_of(own);
    double share = wg_xyz_dot(normal, along) / wg_xyz_dot(along, along);
    wg_xyz rest = wg_xyz_minus(normal, wg_xyz_times(along, share));
    bool parallel = wg_largest_of(rest.at) < 0x1p-40;
    return fabs(share) * wg_plane_uncertainty(own) +
           (parallel ? 0 : wg_uncertainty_along(rest.at, wg_point_uncertainty(p)));
}

bool wg_passes_by(const wg_point *from, const wg_point *to, const wg_point *p) {
    wg_xyz way = wg_xyz_minus(wg_position(to), wg_position(from)),
           offset = wg_xyz_minus(wg_position(p), wg_position(from));
    double along = wg_xyz_dot(offset, way) / wg_xyz_dot(way, way);
    along = along > 0 ? wg_least(along, 1) : 0;
    return wg_xyz_length(wg_xyz_minus(offset, wg_xyz_times(way, along))) <=
           wg_most(wg_search_radius(from), wg_search_radius(to)) + wg_search_radius(p);
}

static double independence(const wg_plane *const *chosen, size_t count, const wg_plane *plane) {
    return count == 0   ? 1
           : count == 1 ? wg_tilt_between(chosen[0], plane)
                        : fabs(wg_xyz_dot(wg_xyz_cross(wg_normal_of(chosen[0]), wg_normal_of(chosen[1])),
                                          wg_normal_of(plane)));
}

/* Brings up to three independent planes to the front. */
static size_t choose_planes(const wg_plane **planes, size_t count) {
    size_t chosen = 0;
    for (; chosen < 3; chosen++) {
        size_t best = count;
        double most = 0;
        for (size_t i = chosen; i < count; i++) {
            double worth = independence(planes, chosen, planes[i]);
            worth = worth < LEAST_INDEPENDENCE ? 0 : worth + (planes[i]->uncertainty ? 0 : 8);
            best = worth > most ? i : best;
            most = wg_most(most, worth);
        }
        if (best == count)
            break;
        const wg_plane *taken = planes[best];
        planes[best] = planes[chosen];
        planes[chosen] = taken;
    }
    return chosen;
}

/* Integers of so many limbs are as short as a turned shape's, and are not worth cutting. */
enum { SHORT_LIMBS = 3, GUARD_BITS = 8 };

/* The coordinate, less the digits that lie far within its uncertainty. */
static void shorten(wg_exact *exact, const wg_point *p, int axis, wg_number *result) {
    const wg_homogeneous *q = wg_point_homogeneous(exact, p);
    double own = wg_point_lasting_uncertainty(p).at[axis];
    if (own == 0 || own > 1 || mpz_size(q->at[3]) <= SHORT_LIMBS) {
        wg_number_set_quotient(result, q->at[axis], q->at[3]);
        return;
    }
    mp_bitcnt_t places = (mp_bitcnt_t)(GUARD_BITS - ilogb(own));
    mpz_mul_2exp(exact->spares[0], q->at[axis], places);
    mpz_tdiv_q(exact->spares[0], exact->spares[0], q->at[3]);
    mpz_set_ui(exact->spares[1], 0);
    mpz_setbit(exact->spares[1], places);
    wg_number_set_quotient(result, exact->spares[0], exact->spares[1]);
}

wg_point wg_point_shortened(wg_exact *exact, wg_pool *pool, const wg_point *p) {
    if (mpz_size(wg_point_homogeneous(exact, p)->at[3]) <= SHORT_LIMBS)
        return *p;
    WG_VECTOR position = {0};
    for (int k = 0; k < 3; k++)
        shorten(exact, p, k, &position.at[k]);
    wg_point shorter = wg_point_from_vector(pool, &position);
    wg_point_set_uncertainty(&shorter, wg_point_lasting_uncertainty(p));
    return shorter;
}

/* The plane across an axis, as good as through the point. */
static const wg_plane *level_through(wg_exact *exact, wg_pool *pool, const wg_point *p, int axis) {
    WG_VECTOR position = {0};
    wg_vector normal = {0};
    normal.at[axis] = wg_integer(1);
    shorten(exact, p, axis, &position.at[axis]);
    double own = wg_point_uncertainty(p).at[axis];
    wg_plane *level = wg_plane_from_normal(pool, &position, &normal);
    wg_plane_set_uncertainty(level, own);
    return level;
}

/* With fewer than three planes, the coordinates that they leave most free are kept. */
static wg_point project(wg_exact *exact, wg_pool *pool, const wg_point *from, const wg_plane *const *planes,
                        size_t count) {
    const wg_plane *three[3] = {planes[0], count > 1 ? planes[1] : NULL, count > 2 ? planes[2] : NULL};
    if (count == 1)
        three[1] = level_through(exact, pool, from, (planes[0]->axis + 1) % 3);
    if (count < 3)
        three[2] = level_through(
            exact, pool, from,
            count == 1 ? (planes[0]->axis + 2) % 3
                       : wg_largest_axis(wg_xyz_cross(wg_normal_of(three[0]), wg_normal_of(three[1])).at));
    return wg_point_of_planes(exact, three[0], three[1], three[2]);
}

bool wg_place_point(wg_exact *exact, wg_pool *pool, const wg_point *from, const wg_plane **planes,
                    size_t count, wg_point *result) {
    *result = *from;
    double slack = wg_search_radius(from);
    for (size_t i = 0; i < count && i < 8; i++)
        slack += wg_plane_uncertainty(planes[i]);
    for (size_t used = choose_planes(planes, count); used > 0; used--) {
        wg_point p = project(exact, pool, from, planes, used);
        wg_xyz shift = wg_xyz_minus(wg_position(&p), wg_position(from));
        if (planes[used - 1]->uncertainty && used > 1 &&
            !(wg_largest_of(shift.at) <= LONGEST_SLIDE * slack + wg_point_error(&p)))
            continue;
        wg_xyz old = wg_point_uncertainty(from), derived = wg_point_uncertainty(&p);
        for (int k = 0; k < 3; k++)
            derived.at[k] = wg_least(derived.at[k], old.at[k] + fabs(shift.at[k]) + wg_point_error(&p) +
                                                        wg_point_error(from));
        wg_point_set_uncertainty(&p, derived);
        *result = p;
        break;
    }
    for (size_t i = 0; i < count; i++)
        if (wg_side(exact, planes[i], result))
            return false;
    return true;
}
