#include "euler/exact/point.h"

#include "euler/exact/gcd.h"

enum { ALL_AXES = 7, LARGEST_DENOMINATOR = (1 << 26) - 1 };

void wg_point_set_error(wg_point *p, double error) {
    if (p->exact_axes == ALL_AXES) {
        p->error_bits = 0;
        return;
    }
    /* The floor is P2. It also covers any underflow in finding the point. The bits are rounded up. */
    error = error < WG_LARGEST ? error + 1 / WG_LARGEST : INFINITY;
    uint64_t bits;
    memcpy(&bits, &error, sizeof bits);
    p->error_bits = (uint32_t)((bits + UINT32_MAX) >> 32);
}

/*
 * Sets the error, once `approx` is correctly rounded, so within u |x|, and `exact_axes` says where that lost
 * nothing. A tiny coordinate becomes zero, within the floor of P2; a huge one too, with an infinite error.
 */
static void finish_rounded(wg_point *p) {
    double error = 0;
    for (int k = 0; k < 3; k++) {
        double size = fabs(p->approx[k]);
        if (!wg_is_moderate(size)) {
            p->exact_axes &= ~(1u << k);
            p->approx[k] = 0;
            error = size < 1 ? error : INFINITY;
        } else if (!(p->exact_axes >> k & 1)) {
            error = wg_most(error, size * WG_ROUNDOFF);
        }
    }
    wg_point_set_error(p, error);
}

static void approximate(wg_exact *exact, wg_point *p, const wg_homogeneous *q) {
    p->exact_axes = 0;
    for (int k = 0; k < 3; k++) {
        bool exactly;
        p->approx[k] = wg_quotient_to_double(q->at[k], q->at[3], exact->spares, &exactly);
        p->exact_axes |= (unsigned)exactly << k;
    }
    finish_rounded(p);
}

void wg_point_refine(wg_exact *exact, wg_point *p) {
    double size = wg_largest_of(p->approx);
    if (wg_point_error(p) <= 0x1p-31 * size && size < WG_LARGEST && !isnan(wg_sum_of_sizes(p->approx)))
        return;
    if (p->error_bits == 0) {
        p->exact_axes = 0;
        wg_point_set_error(p, INFINITY); /* so that the construction is used */
    }
    approximate(exact, p, wg_point_homogeneous(exact, p));
}

wg_point wg_point_from_doubles(const double finite[3]) {
    wg_point p = {.kind = WG_POINT_DOUBLES, .exact_axes = ALL_AXES};
    for (int k = 0; k < 3; k++)
        p.approx[k] = finite[k] + 0.0;
    finish_rounded(&p);
    /* The filters cannot use extreme doubles, so those are kept apart from `approx`. */
    if (p.error_bits)
        memcpy(p.numerators, finite, sizeof p.numerators);
    return p;
}

wg_point wg_point_from_homogeneous(wg_exact *exact, wg_pool *pool, wg_homogeneous *q) {
    wg_homogeneous_reduce(q, exact->spares[0]);
    wg_point p = {.kind = WG_POINT_DOUBLES};
    approximate(exact, &p, q);
    if (p.error_bits == 0)
        return p;
    if (mpz_cmp_ui(q->at[3], LARGEST_DENOMINATOR) <= 0 && mpz_fits_slong_p(q->at[0]) &&
        mpz_fits_slong_p(q->at[1]) && mpz_fits_slong_p(q->at[2])) {
        p.kind = WG_POINT_SMALL;
        p.denominator = mpz_get_ui(q->at[3]);
        for (int k = 0; k < 3; k++)
            p.numerators[k] = mpz_get_si(q->at[k]);
    } else {
        p.kind = WG_POINT_LONG;
        p.row = wg_row_new(pool, q);
    }
    return p;
}

/* The usual typed coordinates, short decimals and doubles, need no GMP. */
static bool from_short_fractions(wg_point *p, const wg_vector *position) {
    int64_t common = 1;
    for (int k = 0; k < 3; k++) {
        wg_number value = position->at[k];
        if (wg_number_is_big(value) || llabs(value.numerator) > (1LL << 53))
            return false;
        int64_t denominator = value.denominator_less_one + 1;
        bool dyadic = (denominator & (denominator - 1)) == 0;
        if (!dyadic && denominator > LARGEST_DENOMINATOR)
            return false;
        p->approx[k] = (double)value.numerator / (double)denominator;
        p->exact_axes |= (unsigned)dyadic << k;
        if (common <= LARGEST_DENOMINATOR && denominator != common)
            common = denominator > LARGEST_DENOMINATOR
                         ? denominator
                         : common / (int64_t)wg_gcd((uint64_t)common, (uint64_t)denominator) * denominator;
    }
    finish_rounded(p);
    if (p->error_bits == 0)
        return true;
    if (common > LARGEST_DENOMINATOR)
        return false;
    p->kind = WG_POINT_SMALL;
    p->denominator = (uint32_t)common;
    for (int k = 0; k < 3; k++)
        if (__builtin_mul_overflow(position->at[k].numerator,
                                   common / (position->at[k].denominator_less_one + 1), &p->numerators[k]))
            return false;
    return true;
}

wg_point wg_point_from_rounded(const double finite[3], wg_xyz sizes) {
    wg_point p = wg_point_from_doubles(finite);
    wg_point_set_uncertainty(&p, wg_xyz_times(sizes, 8 * WG_DOUBLE_UNCERTAINTY));
    return p;
}

static int64_t power_of(int64_t base, int exponent) {
    int64_t power = 1;
    while (exponent-- > 0)
        power *= base;
    return power;
}

/* Powers of ten up to the 18th are doubles, so each quotient is correctly rounded. */
bool wg_point_from_decimals(wg_pool *pool, const int64_t digits[3], const int places[3], wg_point *result) {
    int most = places[0] > places[1] ? places[0] : places[1];
    most = most > places[2] ? most : places[2];
    if (most > 18)
        return false;
    wg_point p = {.kind = WG_POINT_DOUBLES};
    int64_t whole[4] = {[3] = power_of(10, most)};
    for (int k = 0; k < 3; k++) {
        if (__builtin_mul_overflow(digits[k], power_of(10, most - places[k]), &whole[k]))
            return false;
        p.approx[k] = (double)digits[k] / (double)power_of(10, places[k]);
        p.exact_axes |= (unsigned)(digits[k] % power_of(5, places[k]) == 0) << k;
    }
    finish_rounded(&p);
    if (p.error_bits && whole[3] <= LARGEST_DENOMINATOR) {
        p.kind = WG_POINT_SMALL;
        p.denominator = (uint32_t)whole[3];
        memcpy(p.numerators, whole, sizeof p.numerators);
    } else if (p.error_bits) {
        wg_homogeneous view;
        mp_limb_t limbs[4];
        for (int k = 0; k < 4; k++) {
            limbs[k] = (mp_limb_t)llabs(whole[k]);
            mpz_roinit_n(view.at[k], &limbs[k], whole[k] < 0 ? -1 : 1);
        }
        p.kind = WG_POINT_LONG;
        p.row = wg_row_new(pool, &view);
    }
    *result = p;
    return true;
}

static void take_uncertainty(wg_point *p, const wg_vector *position) {
    if (wg_vector_is_rounded(position))
        wg_point_set_uncertainty(p, wg_vector_uncertainty(position));
}

wg_point wg_point_from_vector(wg_pool *pool, const wg_vector *position) {
    wg_point p = {.kind = WG_POINT_DOUBLES};
    wg_vector literal = wg_vector_literal(position);
    if (!from_short_fractions(&p, &literal)) {
        WG_EXACT *exact = wg_exact_new();
        wg_homogeneous_from_vector(&exact->made, &literal);
        p = wg_point_from_homogeneous(exact, pool, &exact->made);
    }
    take_uncertainty(&p, position);
    return p;
}

wg_point wg_point_long(wg_exact *exact, wg_pool *pool, const wg_vector *position) {
    wg_point p = {.kind = WG_POINT_DOUBLES};
    wg_vector literal = wg_vector_literal(position);
    wg_homogeneous_from_vector(&exact->made, &literal);
    if (!from_short_fractions(&p, &literal))
        approximate(exact, &p, &exact->made);
    p.kind = WG_POINT_LONG;
    p.row = wg_row_new(pool, &exact->made);
    take_uncertainty(&p, position);
    return p;
}

wg_xyz wg_point_lasting_uncertainty(const wg_point *p) {
    wg_xyz own = wg_point_uncertainty(p);
    if (p->kind != WG_POINT_OF_PLANES)
        return own;
    double most = 0;
    for (int i = 0; i < 3; i++)
        most = wg_most(most, wg_plane_uncertainty(p->planes[i]) / wg_sum_of_sizes(p->planes[i]->approx));
    /* Packing rounds up twice on the way round. */
    most *= 1 - 0x1p-9;
    return wg_xyz_of(wg_least(own.x, most), wg_least(own.y, most), wg_least(own.z, most));
}

wg_point wg_point_plain(wg_exact *exact, wg_pool *pool, const wg_point *p) {
    wg_point plain = *p;
    if (p->error_bits == 0) {
        plain = wg_point_from_doubles(p->approx);
    } else if (p->kind == WG_POINT_LONG) {
        wg_homogeneous view = wg_row_view(p->row);
        plain.row = wg_row_new(pool, &view);
    } else if (p->kind != WG_POINT_DOUBLES && p->kind != WG_POINT_SMALL) {
        wg_homogeneous_set(&exact->made, wg_point_homogeneous(exact, p));
        plain = wg_point_from_homogeneous(exact, pool, &exact->made);
    }
    if (p->uncertainty)
        wg_point_set_uncertainty(&plain, wg_point_lasting_uncertainty(p));
    return plain;
}

static bool is_whole_unit(double value) {
    return value == 0 || fabs(value) == 1;
}

/*
 * A coordinate is R C, for a radius and a cosine or sine. With |c| <= reach, the product rule and one
 * rounding give e(r) reach + (|r| + e(r)) e(c) + u |r| reach. The height is off by e(r), which is no more, as
 * reach >= 1.
 */
static wg_point point_on_circle(const wg_point_source *source, uint32_t index) {
    const wg_point *direction = &source->directions[index % source->direction_count];
    const wg_point *circle = &source->circles[index / source->direction_count];
    double radius = circle->approx[0];
    wg_point p = {.approx = {radius * direction->approx[0] + 0.0, radius * direction->approx[1] + 0.0,
                             circle->approx[2]},
                  .exact_axes = circle->exact_axes & 4};
    for (int k = 0; k < 2; k++)
        if (is_whole_unit(direction->approx[k]) && (direction->exact_axes >> k & 1) &&
            (direction->approx[k] == 0 || (circle->exact_axes & 1)))
            p.exact_axes |= 1u << k;
    double reach = wg_most(1, wg_largest_of(direction->approx)), of_circle = wg_point_error(circle);
    double error =
        of_circle * reach + (fabs(radius) + of_circle) * (wg_point_error(direction) + reach * WG_ROUNDOFF);
    wg_point_set_error(&p, error * WG_MARGIN);
    wg_xyz of_direction = wg_point_uncertainty(direction), own = wg_point_uncertainty(circle);
    wg_point_set_uncertainty(&p, wg_xyz_of(fabs(radius) * of_direction.x + fabs(direction->approx[0]) * own.x,
                                           fabs(radius) * of_direction.y + fabs(direction->approx[1]) * own.x,
                                           own.z));
    return p;
}

wg_point wg_source_point(const wg_point_source *source, uint32_t index) {
    wg_point p =
        index & WG_ON_CIRCLE ? point_on_circle(source, index & ~WG_ON_CIRCLE) : source->points[index];
    p.kind = WG_POINT_GIVEN;
    p.denominator = 0;
    p.given.source = source;
    p.given.frame = NULL;
    p.given.index = index;
    return p;
}

void wg_point_literal(wg_exact *exact, const wg_point *p, wg_vector *result) {
    if (p->error_bits == 0) {
        wg_vector_set_doubles(result, p->approx);
        return;
    }
    const wg_homogeneous *q = wg_point_homogeneous(exact, p);
    for (int k = 0; k < 3; k++)
        wg_number_set_quotient(&result->at[k], q->at[k], q->at[3]);
}

void wg_point_value(wg_exact *exact, const wg_point *p, wg_vector *result) {
    wg_point_literal(exact, p, result);
    for (int k = 0; p->uncertainty && k < 3; k++)
        wg_number_set_uncertainty(&result->at[k], wg_point_lasting_uncertainty(p).at[k]);
}

void wg_point_round(wg_exact *exact, const wg_point *p, double result[3]) {
    const wg_homogeneous *q = p->error_bits ? wg_point_homogeneous(exact, p) : NULL;
    for (int k = 0; k < 3; k++) {
        bool exactly;
        result[k] = !q || (p->exact_axes >> k & 1)
                        ? p->approx[k] + 0.0
                        : wg_quotient_to_double(q->at[k], q->at[3], exact->spares, &exactly);
    }
}
