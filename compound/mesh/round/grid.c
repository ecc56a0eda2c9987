#include "compound/mesh/round/grid.h"

#include "euler/base/single.h"
#include "euler/exact/construction.h"

#include <float.h>

/* Floats crowd towards zero. A coordinate this many bits below the precision of its axis is noise. */
enum { NOISE_BITS = 8 };

static int bits_of(wg_grid_kind kind) {
    return kind == WG_GRID_FLOATS ? FLT_MANT_DIG : DBL_MANT_DIG;
}

static double least_of(wg_grid_kind kind) {
    return kind == WG_GRID_FLOATS ? FLT_MIN : 1 / WG_LARGEST;
}

wg_xyz wg_grid_noise(wg_grid_kind kind, const wg_extent *extent) {
    wg_xyz noise;
    for (int k = 0; k < 3; k++) {
        double size = wg_most(-extent->lo.at[k], extent->hi.at[k]);
        noise.at[k] = wg_most(least_of(kind), ldexp(size, -bits_of(kind) - NOISE_BITS));
    }
    return noise;
}

bool wg_grid_over(wg_job *job, wg_grid_kind kind, const wg_extent *extent, wg_grid *result) {
    double reach = wg_extent_reach(extent);
    /* Mending may carry a point a little further out, so the last power of two is left free. */
    if (!(reach < (kind == WG_GRID_FLOATS ? FLT_MAX : WG_LARGEST) / 2))
        return wg_fail(job, kind == WG_GRID_INTEGERS ? "the step is too small for a body of this size"
                                                     : "a coordinate is too large for the file's numbers");
    if (kind == WG_GRID_INTEGERS) {
        *result = (wg_grid){kind, 0, {2 * DBL_EPSILON, wg_xyz_of(0.5, 0.5, 0.5)}};
        return true;
    }
    *result = (wg_grid){kind,
                        ilogb(wg_most(ldexp(reach, 1 - bits_of(kind)), least_of(kind))),
                        {ldexp(1, -bits_of(kind)), wg_grid_noise(kind, extent)}};
    return true;
}

static void round_exactly(wg_number *value, int power) {
    WG_NUMBER cell = {0}, half = {0};
    wg_number_set_double(&cell, ldexp(1, power));
    int sign = wg_number_sign(*value) < 0 ? -1 : 1;
    wg_number_multiply(&cell, cell, wg_integer(sign));
    wg_number_divide(value, *value, cell);
    wg_number_set_fraction(&half, 1, 2);
    wg_number_add(value, *value, half);
    wg_number_floor(value, *value);
    wg_number_multiply(value, *value, cell);
}

wg_point wg_nearest_multiple(int power, const wg_soup *from, wg_id point, wg_pool *pool) {
    const wg_point *exact = &from->points.at[point];
    double rounded[3];
    bool sure = true;
    for (int k = 0; k < 3; k++) {
        double cells = ldexp(exact->approx[k], -power), whole = round(cells);
        sure &= fabs(cells) < 0x1p51 && fabs(cells - whole) != 0.5;
        rounded[k] = ldexp(whole, power) + 0.0;
    }
    if (sure)
        return wg_point_from_doubles(rounded);
    WG_VECTOR position = {0};
    wg_point_value(from->exact, exact, &position);
    for (int k = 0; k < 3; k++)
        round_exactly(&position.at[k], power);
    return wg_point_from_vector(pool, &position);
}

wg_point wg_grid_point_near(const wg_grid *grid, wg_xyz position) {
    for (int k = 0; k < 3; k++) {
        double given = position.at[k];
        position.at[k] = fabs(given) < grid->margin.absolute.at[k] ? 0
                         : grid->kind == WG_GRID_FLOATS            ? wg_to_single(given)
                                                                   : given;
    }
    return wg_point_from_doubles(position.at);
}

wg_point wg_grid_nearest(const wg_grid *grid, const wg_soup *from, wg_id point, wg_pool *pool) {
    return grid->kind == WG_GRID_INTEGERS ? wg_nearest_multiple(0, from, point, pool)
                                          : wg_grid_point_near(grid, wg_soup_approx(from, point));
}
