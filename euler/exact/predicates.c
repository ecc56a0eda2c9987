#include "euler/exact/predicates.h"

#include "euler/exact/identity.h"

static int decided(wg_exact *exact, int stage, int sign) {
    exact->decided[stage]++;
    return sign;
}

static int sign_of_wide(__int128 value) {
    return (value > 0) - (value < 0);
}

/* Reads the coordinates as words below 2^62, so that four products add up without overflow. */
static bool as_words(const wg_homogeneous *q, int64_t words[4]) {
    for (int k = 0; k < 4; k++) {
        mp_limb_t limb = mpz_getlimbn(q->at[k], 0);
        if (mpz_size(q->at[k]) > 1 || limb >> 62)
            return false;
        words[k] = mpz_sgn(q->at[k]) * (int64_t)limb;
    }
    return true;
}

static int dot_sign(wg_exact *exact, const wg_homogeneous *a, const wg_homogeneous *b) {
    int64_t u[4], v[4];
    if (as_words(a, u) && as_words(b, v)) {
        __int128 sum = 0;
        for (int k = 0; k < 4; k++)
            sum += (__int128)u[k] * v[k];
        return decided(exact, WG_BY_WORDS, sign_of_wide(sum));
    }
    wg_homogeneous_dot(exact->spares[0], a, b);
    return decided(exact, WG_BY_GMP, mpz_sgn(exact->spares[0]));
}

/* The sign of a[i] b[j] - a[j] b[i]. */
static int minor_sign(wg_exact *exact, const wg_homogeneous *a, const wg_homogeneous *b, int i, int j) {
    int64_t u[4], v[4];
    if (as_words(a, u) && as_words(b, v))
        return decided(exact, WG_BY_WORDS, sign_of_wide((__int128)u[i] * v[j] - (__int128)u[j] * v[i]));
    mpz_mul(exact->spares[0], a->at[i], b->at[j]);
    mpz_mul(exact->spares[1], a->at[j], b->at[i]);
    int order = mpz_cmp(exact->spares[0], exact->spares[1]);
    return decided(exact, WG_BY_GMP, (order > 0) - (order < 0));
}

/* The sign of the determinant of columns i and j, and the last. */
static int determinant_sign(wg_exact *exact, const wg_homogeneous *const rows[3], int i, int j) {
    mpz_ptr sum = exact->spares[0], minor = exact->spares[1];
    mpz_set_ui(sum, 0);
    for (int r = 0; r < 3; r++) {
        const wg_homogeneous *a = rows[(r + 1) % 3], *b = rows[(r + 2) % 3];
        mpz_mul(minor, a->at[i], b->at[j]);
        mpz_submul(minor, a->at[j], b->at[i]);
        mpz_addmul(sum, minor, rows[r]->at[3]);
    }
    return decided(exact, WG_BY_GMP, mpz_sgn(sum));
}

static bool same_by_construction(const wg_point *a, const wg_point *b) {
    if (a->kind != WG_POINT_OF_PLANES || b->kind != WG_POINT_OF_PLANES)
        return wg_same_construction(a, b);
    return wg_known_on_plane(a->planes[0], b) && wg_known_on_plane(a->planes[1], b) &&
           wg_known_on_plane(a->planes[2], b);
}

/* True if two frames give the points this coordinate alike, from one that is the same in their sources. */
static bool level_by_construction(const wg_point *a, const wg_point *b, int axis) {
    if (a->kind != WG_POINT_GIVEN || b->kind != WG_POINT_GIVEN || !a->given.frame || !b->given.frame ||
        ((a->given.index | b->given.index) & WG_ON_CIRCLE))
        return false;
    const wg_row *const *of_a = a->given.frame->rows, *const *of_b = b->given.frame->rows;
    const wg_point *p = &a->given.source->points[a->given.index],
                   *q = &b->given.source->points[b->given.index];
    for (int k = 0; k < 3; k++)
        if (of_a[axis]->sizes[k] &&
            !((p->exact_axes & q->exact_axes) >> k & 1 && p->approx[k] == q->approx[k]))
            return false;
    return wg_rows_are_equal(of_a[axis], of_b[axis]) && wg_rows_are_equal(of_a[3], of_b[3]);
}

int wg_compare_unfiltered(wg_exact *exact, const wg_point *a, const wg_point *b, int axis) {
    if (same_by_construction(a, b) || level_by_construction(a, b, axis))
        return decided(exact, WG_BY_IDENTITY, 0);
    const wg_homogeneous *qa = wg_point_homogeneous(exact, a);
    return minor_sign(exact, qa, wg_point_homogeneous(exact, b), axis, 3);
}

int wg_compare_points(wg_exact *exact, const wg_point *a, const wg_point *b) {
    int order = 0;
    for (int axis = 0; axis < 3 && !order; axis++)
        order = wg_compare_axis(exact, a, b, axis);
    return order;
}

bool wg_same_point(wg_exact *exact, const wg_point *a, const wg_point *b) {
    int orders[3];
    for (int axis = 0; axis < 3; axis++) {
        orders[axis] = wg_compare_filtered(a, b, axis);
        if (orders[axis] && orders[axis] != WG_UNSURE)
            return decided(exact, WG_BY_FILTER, false);
    }
    if (!(orders[0] | orders[1] | orders[2]))
        return decided(exact, WG_BY_FILTER, true);
    if (same_by_construction(a, b))
        return decided(exact, WG_BY_IDENTITY, true);
    const wg_homogeneous *qa = wg_point_homogeneous(exact, a), *qb = wg_point_homogeneous(exact, b);
    for (int axis = 0; axis < 3; axis++)
        if (orders[axis] && minor_sign(exact, qa, qb, axis, 3))
            return false;
    return true;
}

int wg_orient2d(wg_exact *exact, const wg_point *a, const wg_point *b, const wg_point *c, int axis) {
    int sign = wg_orient2d_filtered(a, b, c, axis);
    if (sign != WG_UNSURE)
        return decided(exact, WG_BY_FILTER, sign);
    if (same_by_construction(a, b) || same_by_construction(a, c) || same_by_construction(b, c))
        return decided(exact, WG_BY_IDENTITY, 0);
    const wg_homogeneous *rows[3] = {wg_point_homogeneous(exact, a), wg_point_homogeneous(exact, b),
                                     wg_point_homogeneous(exact, c)};
    return determinant_sign(exact, rows, (axis + 1) % 3, (axis + 2) % 3);
}

bool wg_collinear(wg_exact *exact, const wg_point *a, const wg_point *b, const wg_point *c) {
    for (int axis = 0; axis < 3; axis++)
        if (abs(wg_orient2d_filtered(a, b, c, axis)) == 1)
            return decided(exact, WG_BY_FILTER, false);
    return !wg_orient2d(exact, a, b, c, 0) && !wg_orient2d(exact, a, b, c, 1) &&
           !wg_orient2d(exact, a, b, c, 2);
}

static int orient3d_filtered(const wg_point *const p[4]) {
    unsigned exact_axes = p[0]->exact_axes & p[1]->exact_axes & p[2]->exact_axes & p[3]->exact_axes;
    for (int k = 0; exact_axes >> k; k++) {
        double level = p[0]->approx[k];
        if ((exact_axes >> k & 1) && p[1]->approx[k] == level && p[2]->approx[k] == level &&
            p[3]->approx[k] == level)
            return 0;
    }
    return wg_sign_of_estimate(wg_orient3d_estimate(p));
}

/* The arms from the first point, each axis scaled by a power of two. False unless they are whole, and short.
 */
static bool arms_as_words(const wg_point *const p[4], int64_t arms[3][3]) {
    if (p[0]->error_bits | p[1]->error_bits | p[2]->error_bits | p[3]->error_bits)
        return false;
    for (int k = 0; k < 3; k++) {
        double most = 1 / WG_LARGEST, scale;
        for (int i = 0; i < 4; i++)
            most = wg_most(most, fabs(p[i]->approx[k]));
        /* It brings the largest to below 2^61. */
        uint64_t bits;
        memcpy(&bits, &most, sizeof bits);
        bits = (2 * 1023 + 60 - (bits >> 52)) << 52;
        memcpy(&scale, &bits, sizeof scale);
        int64_t whole[4];
        for (int i = 0; i < 4; i++) {
            whole[i] = (int64_t)(p[i]->approx[k] * scale);
            if ((double)whole[i] != p[i]->approx[k] * scale)
                return false;
        }
        for (int i = 0; i < 3; i++)
            arms[i][k] = whole[i + 1] - whole[0];
    }
    return true;
}

/* Entries are below 2^62, so a minor is below 2^125. It is taken in halves, as high 2^63 + low. */
static int determinant_sign_of_words(int64_t rows[3][3]) {
    __int128 high = 0, low = 0;
    for (int k = 0; k < 3; k++) {
        int i = (k + 1) % 3, j = (k + 2) % 3;
        __int128 minor = (__int128)rows[0][i] * rows[1][j] - (__int128)rows[0][j] * rows[1][i];
        high += (__int128)(int64_t)(minor >> 63) * rows[2][k];
        low += (__int128)(int64_t)(minor & INT64_MAX) * rows[2][k];
    }
    high += low >> 63;
    return high ? sign_of_wide(high) : (low & INT64_MAX) != 0;
}

int wg_orient3d(wg_exact *exact, const wg_point *a, const wg_point *b, const wg_point *c, const wg_point *d) {
    const wg_point *const points[4] = {a, b, c, d};
    int sign = orient3d_filtered(points);
    if (sign != WG_UNSURE)
        return decided(exact, WG_BY_FILTER, sign);
    for (int i = 1; i < 4; i++)
        for (int j = 0; j < i; j++)
            if (same_by_construction(points[i], points[j]))
                return decided(exact, WG_BY_IDENTITY, 0);
    int64_t arms[3][3];
    if (arms_as_words(points, arms))
        return decided(exact, WG_BY_WORDS, determinant_sign_of_words(arms));
    for (int k = 0; k < 3; k++)
        if (level_by_construction(a, b, k) && level_by_construction(a, c, k) &&
            level_by_construction(a, d, k))
            return decided(exact, WG_BY_IDENTITY, 0);
    const wg_homogeneous *rows[4];
    for (int i = 0; i < 4; i++)
        rows[i] = wg_point_homogeneous(exact, points[i]);
    wg_homogeneous_complete(&exact->made, rows[0], rows[1], rows[2], exact->spares);
    return dot_sign(exact, &exact->made, rows[3]);
}

int wg_side_unfiltered(wg_exact *exact, const wg_plane *plane, const wg_point *p) {
    if (wg_known_on_plane(plane, p) || wg_shown_on_plane(plane, p))
        return decided(exact, WG_BY_IDENTITY, 0);
    wg_homogeneous row = wg_row_view(wg_plane_row(exact, plane));
    return dot_sign(exact, &row, wg_point_homogeneous(exact, p));
}

static int cross_filtered(const wg_plane *a, const wg_plane *b, int axis) {
    wg_estimate cross = wg_cross_estimate(a, b, axis);
    return a->on_axis && b->on_axis ? wg_sign_of(cross.value) : wg_sign_of_estimate(cross);
}

int wg_planes_agree(wg_exact *exact, const wg_plane *a, const wg_plane *b) {
    if (a == b)
        return decided(exact, WG_BY_IDENTITY, 1);
    int axis = a->axis;
    for (int k = 0; k < 3; k++)
        if (abs(cross_filtered(a, b, k)) == 1)
            return decided(exact, WG_BY_FILTER, 0);
    wg_estimate gap = wg_gap_estimate(a, b, axis);
    if (a->on_axis && b->on_axis)
        return decided(exact, WG_BY_FILTER,
                       gap.value != 0 ? 0 : wg_sign_of(a->approx[axis] * b->approx[axis]));
    if (fabs(gap.value) > gap.error)
        return decided(exact, WG_BY_FILTER, 0);
    /* Coprime integers are unique but for their sign. */
    wg_homogeneous qa = wg_row_view(wg_plane_row(exact, a)), qb = wg_row_view(wg_plane_row(exact, b));
    int agreement = mpz_sgn(qa.at[axis]) * mpz_sgn(qb.at[axis]);
    for (int k = 0; k < 4; k++)
        if (mpz_sgn(qa.at[k]) * agreement != mpz_sgn(qb.at[k]) || mpz_cmpabs(qa.at[k], qb.at[k]) != 0)
            return decided(exact, WG_BY_WORDS, 0);
    return decided(exact, WG_BY_WORDS, agreement);
}

int wg_normal_sign(wg_exact *exact, const wg_plane *plane, int axis) {
    if (plane->on_axis || fabs(plane->approx[axis]) > plane->normal_error)
        return decided(exact, WG_BY_FILTER, wg_sign_of(plane->approx[axis]));
    return decided(exact, WG_BY_WORDS, wg_sign_of(wg_plane_row(exact, plane)->sizes[axis]));
}

int wg_cross_sign(wg_exact *exact, const wg_plane *a, const wg_plane *b, int axis) {
    if (a == b)
        return decided(exact, WG_BY_IDENTITY, 0);
    int sign = cross_filtered(a, b, axis);
    if (sign != WG_UNSURE)
        return decided(exact, WG_BY_FILTER, sign);
    wg_homogeneous qa = wg_row_view(wg_plane_row(exact, a)), qb = wg_row_view(wg_plane_row(exact, b));
    return minor_sign(exact, &qa, &qb, (axis + 1) % 3, (axis + 2) % 3);
}
