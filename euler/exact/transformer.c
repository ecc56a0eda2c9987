#include "euler/exact/transformer.h"

#include "euler/base/alloc.h"
#include "euler/base/map.h"
#include "euler/exact/construction.h"
#include "euler/exact/frame.h"

struct wg_transformer {
    wg_exact *exact;
    wg_pool *pool;
    const wg_frame *frame;
    bool reflects;
    double matrix[3][4];
    double cofactors[3][3], cofactor_error, determinant, determinant_error;
    double stretch, cofactor_stretch; /* the largest sums of sizes in a row */
    int copied_axis[3];               /* row k is a double times p[copied_axis[k]], plus a double; or -1 */
    bool rounded, only_shifts;
    wg_xyz of_rows[3], of_shift; /* the uncertainty of the entries */
    wg_xyz added;                /* the most that they add to that of any point */
    bool shares_planes;
    wg_plane *room; /* planes are taken from the pool in batches */
    size_t room_left, batch;
    wg_map frames, bases, planes, sources;
    const wg_frame *last_frame, *last_frame_moved;
    const wg_basis *last_basis, *last_basis_moved;
    const wg_point_source *last_source;
};

static bool is_double(wg_number value) {
    int64_t denominator = value.denominator_less_one + 1;
    return !wg_number_is_big(value) && (denominator & (denominator - 1)) == 0 &&
           llabs(value.numerator) <= (1LL << 53);
}

static int copied_axis(const wg_affine *map, int row) {
    int axis = -1;
    for (int j = 0; j < 3; j++) {
        wg_number entry = wg_literal_entry(map, row, j);
        if (!is_double(entry) || (entry.numerator && axis >= 0))
            return -1;
        axis = entry.numerator ? j : axis;
    }
    return is_double(wg_literal_entry(map, row, 3)) ? axis : -1;
}

/*
 * Each entry of the matrix is correctly rounded, and none exceeds L. A cofactor has two terms, each with two
 * rounded factors and two operations, so it is off by 2 * 4u L^2, and by 9u L^2 with margin. The determinant
 * has three terms of at most 2 L^3. Each is off by 8u L^3 for its cofactor, 2u L^3 for its entry and 6u L^3
 * for three operations: 48u L^3 in all, and 6 L * 9u L^2 is more. A larger L than WG_LARGEST could overflow.
 */
static void estimate_cofactors(wg_transformer *transformer) {
    double(*m)[4] = transformer->matrix, largest = 0;
    for (int k = 0; k < 3; k++) {
        int a = (k + 1) % 3, b = (k + 2) % 3;
        for (int j = 0; j < 3; j++)
            transformer->cofactors[k][j] =
                m[a][(j + 1) % 3] * m[b][(j + 2) % 3] - m[a][(j + 2) % 3] * m[b][(j + 1) % 3];
        largest = wg_most(largest, wg_largest_of(m[k]));
        transformer->stretch = wg_most(transformer->stretch, wg_sum_of_sizes(m[k]));
        transformer->cofactor_stretch =
            wg_most(transformer->cofactor_stretch, wg_sum_of_sizes(transformer->cofactors[k]));
        transformer->determinant += m[0][k] * transformer->cofactors[0][k];
    }
    transformer->cofactor_error =
        largest < WG_LARGEST ? 9 * WG_ROUNDOFF * largest * largest + WG_UNDERFLOW : INFINITY;
    transformer->determinant_error = 6 * largest * transformer->cofactor_error + WG_UNDERFLOW;
    transformer->stretch = transformer->stretch * WG_MARGIN + WG_UNDERFLOW;
}

wg_transformer *wg_transformer_new(wg_exact *exact, wg_pool *pool, const wg_affine *map, size_t planes) {
    wg_transformer *transformer = WG_NEW(wg_transformer, 1);
    *transformer = (wg_transformer){.exact = exact,
                                    .pool = pool,
                                    .only_shifts = true,
                                    .frame = wg_frame_of_map(exact, pool, map),
                                    .batch = planes ? planes : 1};
    for (int k = 0; k < 3; k++) {
        for (int j = 0; j < 4; j++)
            transformer->matrix[k][j] = wg_number_to_double(wg_literal_entry(map, k, j));
        transformer->copied_axis[k] = copied_axis(map, k);
        transformer->of_rows[k] = wg_vector_uncertainty(&map->row[k]);
        for (int j = 0; j < 3; j++)
            transformer->only_shifts &= transformer->matrix[k][j] == (k == j);
    }
    transformer->rounded = wg_affine_is_rounded(map);
    transformer->added = transformer->of_shift = wg_vector_uncertainty(&map->shift);
    estimate_cofactors(transformer);
    transformer->reflects = transformer->determinant < 0;
    if (!(fabs(transformer->determinant) > transformer->determinant_error)) {
        WG_NUMBER determinant = {0};
        wg_affine_determinant(&determinant, map);
        transformer->reflects = wg_number_sign(determinant) < 0;
    }
    return transformer;
}

static wg_xyz added_at(const wg_transformer *transformer, const double position[3]) {
    wg_xyz added = transformer->of_shift;
    for (int k = 0; k < 3; k++)
        added.at[k] += wg_uncertainty_along(position, transformer->of_rows[k]);
    return added;
}

void wg_transformer_reach(wg_transformer *transformer, wg_xyz reach) {
    transformer->added = added_at(transformer, reach.at);
}

wg_transformer *wg_transformer_fork(const wg_transformer *transformer, wg_exact *exact) {
    wg_transformer *fork = wg_alloc_copy(transformer, 1, sizeof(wg_transformer));
    fork->exact = exact;
    return fork;
}

void wg_transformer_free(wg_transformer *transformer) {
    wg_map_clear(&transformer->frames);
    wg_map_clear(&transformer->bases);
    wg_map_clear(&transformer->planes);
    wg_map_clear(&transformer->sources);
    free(transformer);
}

bool wg_transformer_reflects(const wg_transformer *transformer) {
    return transformer->reflects;
}

static void depend_on(wg_transformer *transformer, const wg_point_source *source) {
    if (source == transformer->last_source)
        return;
    if (!transformer->last_source || !wg_map_enter(&transformer->sources, (uintptr_t)source)->number++)
        wg_pool_hold(transformer->pool, source->pool);
    transformer->last_source = source;
}

static const wg_frame *move_frame(wg_transformer *transformer, const wg_frame *frame) {
    if (!frame)
        return transformer->frame;
    if (frame != transformer->last_frame) {
        wg_map_entry *entry = wg_map_enter(&transformer->frames, (uintptr_t)frame);
        if (!entry->pointer)
            entry->pointer =
                wg_frame_compose(transformer->exact, transformer->pool, transformer->frame, frame);
        transformer->last_frame = frame;
        transformer->last_frame_moved = entry->pointer;
    }
    return transformer->last_frame_moved;
}

static const wg_basis *move_basis(wg_transformer *transformer, const wg_basis *basis) {
    if (basis == transformer->last_basis)
        return transformer->last_basis_moved;
    wg_map_entry *entry = wg_map_enter(&transformer->bases, (uintptr_t)basis);
    if (!entry->pointer) {
        wg_basis *moved = wg_pool_alloc(transformer->pool, sizeof(wg_basis));
        *moved = (wg_basis){transformer->pool, basis->source, move_frame(transformer, basis->frame)};
        depend_on(transformer, basis->source);
        entry->pointer = moved;
    }
    transformer->last_basis = basis;
    return transformer->last_basis_moved = entry->pointer;
}

/*
 * Row k of the map, if it takes only one coordinate and the result is a double that the filters can use. The
 * product is too large to underflow, so fma gives what it lost. Taking the larger term from a rounded sum is
 * exact (Dekker, 1971), so it gives back the other only if nothing was lost.
 */
static bool moves_exactly(const wg_transformer *transformer, int k, double coordinate, double *result) {
    double factor = transformer->matrix[k][transformer->copied_axis[k]];
    double a = factor * coordinate, b = transformer->matrix[k][3], sum = a + b;
    *result = sum + 0.0;
    return sum - a == b && sum - b == a && wg_is_moderate(sum) &&
           (fabs(factor) == 1 || fma(factor, coordinate, -a) == 0);
}

/*
 * A row of the map magnifies the point's error by at most `stretch`. Each term of the row has one rounded
 * entry and passes through at most four operations, which adds 5u times the sum of their sizes. Errors
 * grow along a chain of transforms, until wg_point_refine starts afresh. That also mends an overflow. An
 * entry that underflowed is off by 2^-1075, and so its term by at most 2^-775, which P2's floor covers.
 */
static void move_estimate(const wg_transformer *transformer, wg_point *p) {
    double x[3] = {p->approx[0], p->approx[1], p->approx[2]}, reach = 0;
    unsigned was_exact = p->exact_axes;
    p->exact_axes = 0;
    for (int k = 0; k < 3; k++) {
        const double *m = transformer->matrix[k];
        int axis = transformer->copied_axis[k];
        if (axis >= 0 && (was_exact >> axis & 1) && moves_exactly(transformer, k, x[axis], &p->approx[k])) {
            p->exact_axes |= 1u << k;
            continue;
        }
        p->approx[k] = m[0] * x[0] + m[1] * x[1] + m[2] * x[2] + m[3];
        reach = wg_most(reach, fabs(m[0] * x[0]) + fabs(m[1] * x[1]) + fabs(m[2] * x[2]) + fabs(m[3]));
    }
    wg_point_set_error(p, (transformer->stretch * wg_point_error(p) + 5 * WG_ROUNDOFF * reach) * WG_MARGIN);
}

/* The old uncertainty adds by squares, so that turning a point again and again does not widen it. */
static void move_uncertainty(const wg_transformer *transformer, wg_point *p) {
    wg_xyz old = wg_point_uncertainty(p), moved = added_at(transformer, p->approx);
    for (int k = 0; k < 3; k++) {
        const double *m = transformer->matrix[k];
        moved.at[k] += transformer->only_shifts
                           ? old.at[k]
                           : wg_xyz_length(wg_xyz_of(m[0] * old.x, m[1] * old.y, m[2] * old.z));
    }
    wg_point_set_uncertainty(p, moved);
}

void wg_transform_point(wg_transformer *transformer, wg_point *p) {
    wg_exact *exact = transformer->exact;
    if (transformer->rounded || (p->uncertainty && !transformer->only_shifts))
        move_uncertainty(transformer, p);
    if (p->kind == WG_POINT_GIVEN) {
        depend_on(transformer, p->given.source);
        p->given.frame = move_frame(transformer, p->given.frame);
    } else if (p->kind == WG_POINT_OF_PLANES) {
        transformer->shares_planes = true;
        for (int i = 0; i < 3; i++)
            p->planes[i] = wg_transform_plane(transformer, p->planes[i]);
    } else {
        wg_frame_apply(&exact->made, transformer->frame, wg_point_homogeneous(exact, p));
        uint64_t uncertainty = p->uncertainty;
        *p = wg_point_from_homogeneous(exact, transformer->pool, &exact->made);
        p->uncertainty = uncertainty;
        return;
    }
    move_estimate(transformer, p);
    if (p->error_bits)
        wg_point_refine(exact, p);
}

/* A plane with no basis goes through the cofactors of the integer matrix. */
static void move_equation(wg_transformer *transformer, wg_plane *moved, const wg_plane *plane) {
    wg_exact *exact = transformer->exact;
    wg_homogeneous old = wg_row_view(plane->row), rows[4], *made = &exact->made, *cofactors = &exact->given;
    for (int k = 0; k < 4; k++)
        rows[k] = wg_row_view(transformer->frame->rows[k]);
    for (int k = 0; k < 4; k++) {
        wg_homogeneous_complete(cofactors, &rows[k < 1], &rows[1 + (k < 2)], &rows[2 + (k < 3)],
                                exact->spares);
        wg_homogeneous_dot(made->at[k], cofactors, &old);
        if (k & 1)
            mpz_neg(made->at[k], made->at[k]);
    }
    wg_plane_init_from_homogeneous(exact, transformer->pool, moved, made);
}

/*
 * With cofactors C and shift T, the new plane is N' = C N and D' = DET D - N'.T. By the product rule,
 *
 *     |n' - N'| <= |c|1 |n - N| + |c - C| |N|1,    where |N|1 < 3.0001, and
 *     |d' - D'| <= |DET| |d - D| + |det - DET| |d| + |t|1 |n' - N'| + u |t|1 |n'|.
 *
 * Rounding adds 3u |c|1 to the first, and 4u |det d| to the second, which the old plane's Q1 and Q2 spare.
 * It also adds 4u |t|1 |n'|. With the last term above that is 5u |t|1 |n'|, and the code takes 6u.
 */
static void move_construction(wg_transformer *transformer, wg_plane *moved, const wg_plane *plane) {
    *moved = (wg_plane){.basis = move_basis(transformer, plane->basis),
                        .corners = {plane->corners[0], plane->corners[1], plane->corners[2]}};
    const double *n = plane->approx;
    double offset = transformer->determinant * n[3], shift = 0;
    for (int k = 0; k < 3; k++) {
        const double *c = transformer->cofactors[k];
        moved->approx[k] = c[0] * n[0] + c[1] * n[1] + c[2] * n[2];
        offset -= moved->approx[k] * transformer->matrix[k][3];
        shift += fabs(transformer->matrix[k][3]);
    }
    moved->approx[3] = offset;
    moved->normal_error =
        transformer->cofactor_stretch * plane->normal_error + 3.001 * transformer->cofactor_error;
    moved->offset_error =
        (fabs(transformer->determinant) + transformer->determinant_error) * plane->offset_error +
        transformer->determinant_error * fabs(n[3]) +
        shift * (moved->normal_error + 6 * WG_ROUNDOFF * wg_largest_of(moved->approx)) + WG_UNDERFLOW;
    wg_plane_refine(transformer->exact, moved);
    double coordinate;
    int k = moved->axis;
    if (plane->on_axis && transformer->copied_axis[k] == plane->axis &&
        moves_exactly(transformer, k, -n[3] * n[plane->axis], &coordinate))
        wg_plane_put_on_axis(moved, k, coordinate);
}

/* Heights keep their values under the inverse transpose, and then shrink as the normal is scaled. */
static double moved_uncertainty(const wg_transformer *transformer, const wg_plane *moved,
                                const wg_plane *plane) {
    double own = wg_plane_uncertainty(plane), scale = 0;
    if (own > 0 && !transformer->only_shifts) {
        for (int k = 0; k < 3; k++)
            scale = wg_most(
                scale, fabs(wg_xyz_dot(wg_xyz_from(transformer->cofactors[k]), wg_xyz_from(plane->approx))));
        own *= fabs(transformer->determinant) / scale;
    }
    return own + wg_uncertainty_along(moved->approx, transformer->added);
}

const wg_plane *wg_transform_plane(wg_transformer *transformer, const wg_plane *plane) {
    wg_map_entry *entry =
        transformer->shares_planes ? wg_map_enter(&transformer->planes, (uintptr_t)plane) : NULL;
    if (entry && entry->pointer)
        return entry->pointer;
    if (!transformer->room_left) {
        transformer->room_left = transformer->batch;
        transformer->room = wg_pool_alloc(transformer->pool, transformer->batch * sizeof(wg_plane));
        transformer->batch = transformer->batch / 4 + 1;
    }
    wg_plane *moved = transformer->room++;
    transformer->room_left--;
    if (plane->basis)
        move_construction(transformer, moved, plane);
    else
        move_equation(transformer, moved, plane);
    moved->uncertainty = plane->uncertainty;
    if (transformer->rounded || (plane->uncertainty && !transformer->only_shifts))
        wg_plane_set_uncertainty(moved, moved_uncertainty(transformer, moved, plane));
    if (entry)
        entry->pointer = moved;
    return moved;
}
