#include "euler/exact/mover.h"

#include "euler/base/alloc.h"
#include "euler/base/map.h"
#include "euler/exact/recipe.h"

struct wg_mover {
    wg_exact *exact;
    wg_pool *pool;
    const wg_frame *frame;
    bool reflects;
    double matrix[3][4];
    double cofactors[3][3], cofactor_error, determinant, determinant_error;
    double stretch, cofactor_stretch; /* the largest sums of sizes in a row */
    int copied_axis[3];               /* row k is +-p[copied_axis[k]] plus a double; or -1 */
    bool shares_planes;
    wg_plane *room; /* planes are taken from the pool in batches */
    size_t room_left, batch;
    wg_map frames, bases, planes, sources;
    const wg_frame *last_frame, *last_frame_moved;
    const wg_basis *last_basis, *last_basis_moved;
    const wg_point_source *last_source;
};

static wg_number entry_of(const wg_affine *map, int row, int column) {
    return column < 3 ? map->row[row].at[column] : map->shift.at[row];
}

static const wg_frame *frame_of(wg_exact *exact, wg_pool *pool, const wg_affine *map) {
    wg_frame *frame = wg_pool_alloc(pool, sizeof(wg_frame));
    wg_quad *row = &exact->made;
    mpz_ptr common = exact->spares[0];
    mpq_t entry;
    mpq_init(entry);
    mpz_set_ui(common, 1);
    for (int i = 0; i < 12; i++) {
        wg_number value = entry_of(map, i / 4, i % 4);
        if (value.denominator_less_one) {
            wg_number_get_mpq(entry, value);
            mpz_lcm(common, common, mpq_denref(entry));
        }
    }
    for (int k = 0; k < 4; k++) {
        for (int j = 0; j < 4; j++) {
            wg_number_get_mpq(entry, k < 3 ? entry_of(map, k, j) : wg_integer(j == 3));
            mpz_divexact(row->at[j], common, mpq_denref(entry));
            mpz_mul(row->at[j], row->at[j], mpq_numref(entry));
        }
        frame->rows[k] = wg_row_new(pool, row);
    }
    mpq_clear(entry);
    return frame;
}

static const wg_frame *compose(wg_mover *mover, const wg_frame *first) {
    wg_quad product[4], earlier[4];
    mpz_ptr common = mover->exact->spares[0];
    mpz_set_ui(common, 0);
    for (int k = 0; k < 4; k++)
        earlier[k] = wg_row_view(first->rows[k]);
    for (int k = 3; k >= 0; k--) {
        wg_quad later = wg_row_view(mover->frame->rows[k]);
        wg_quad_init(&product[k]);
        for (int j = 0; j < 4; j++) {
            for (int i = 0; i < 4; i++)
                mpz_addmul(product[k].at[j], later.at[i], earlier[i].at[j]);
            mpz_gcd(common, common, product[k].at[j]);
        }
    }
    wg_frame *frame = wg_pool_alloc(mover->pool, sizeof(wg_frame));
    for (int k = 0; k < 4; k++) {
        for (int j = 0; j < 4; j++)
            mpz_divexact(product[k].at[j], product[k].at[j], common);
        frame->rows[k] = wg_row_new(mover->pool, &product[k]);
        wg_quad_clear(&product[k]);
    }
    return frame;
}

static bool is_double(wg_number value) {
    int64_t denominator = value.denominator_less_one + 1;
    return !wg_number_is_big(value) && (denominator & (denominator - 1)) == 0 &&
           llabs(value.numerator) <= (1LL << 53);
}

static int copied_axis(const wg_affine *map, int row) {
    int axis = -1;
    for (int j = 0; j < 3; j++) {
        wg_number entry = map->row[row].at[j];
        if (entry.denominator_less_one || llabs(entry.numerator) > 1 || (entry.numerator && axis >= 0))
            return -1;
        axis = entry.numerator ? j : axis;
    }
    return is_double(map->shift.at[row]) ? axis : -1;
}

static void estimate_cofactors(wg_mover *mover) {
    double(*m)[4] = mover->matrix, largest = 0;
    for (int k = 0; k < 3; k++) {
        int a = (k + 1) % 3, b = (k + 2) % 3;
        for (int j = 0; j < 3; j++)
            mover->cofactors[k][j] =
                m[a][(j + 1) % 3] * m[b][(j + 2) % 3] - m[a][(j + 2) % 3] * m[b][(j + 1) % 3];
        largest = wg_most(largest, wg_largest_of(m[k]));
        mover->stretch = wg_most(mover->stretch, wg_sum_of_sizes(m[k]));
        mover->cofactor_stretch = wg_most(mover->cofactor_stretch, wg_sum_of_sizes(mover->cofactors[k]));
        mover->determinant += m[0][k] * mover->cofactors[0][k];
    }
    mover->cofactor_error = 9 * WG_ROUNDOFF * largest * largest + WG_UNDERFLOW;
    mover->determinant_error = 6 * largest * mover->cofactor_error + WG_UNDERFLOW;
    mover->stretch = mover->stretch * WG_MARGIN + WG_UNDERFLOW;
}

wg_mover *wg_mover_new(wg_exact *exact, wg_pool *pool, const wg_affine *map, size_t planes) {
    wg_mover *mover = WG_NEW(wg_mover, 1);
    *mover = (wg_mover){
        .exact = exact, .pool = pool, .frame = frame_of(exact, pool, map), .batch = planes ? planes : 1};
    for (int k = 0; k < 3; k++) {
        for (int j = 0; j < 4; j++)
            mover->matrix[k][j] = wg_number_to_double(entry_of(map, k, j));
        mover->copied_axis[k] = copied_axis(map, k);
    }
    estimate_cofactors(mover);
    mover->reflects = mover->determinant < 0;
    if (!(fabs(mover->determinant) > mover->determinant_error)) {
        WG_NUMBER determinant = {0};
        wg_affine_determinant(&determinant, map);
        mover->reflects = wg_number_sign(determinant) < 0;
    }
    return mover;
}

wg_mover *wg_mover_fork(const wg_mover *mover, wg_exact *exact) {
    wg_mover *fork = wg_alloc_copy(mover, 1, sizeof(wg_mover));
    fork->exact = exact;
    return fork;
}

void wg_mover_free(wg_mover *mover) {
    wg_map_clear(&mover->frames);
    wg_map_clear(&mover->bases);
    wg_map_clear(&mover->planes);
    wg_map_clear(&mover->sources);
    free(mover);
}

bool wg_mover_reflects(const wg_mover *mover) {
    return mover->reflects;
}

static void release_pool(void *pool) {
    wg_pool_release(pool);
}

static void depend_on(wg_mover *mover, const wg_point_source *source) {
    if (source == mover->last_source)
        return;
    if (!mover->last_source || !wg_map_enter(&mover->sources, (uintptr_t)source)->number++)
        wg_pool_adopt(mover->pool, wg_pool_retain(source->pool), release_pool);
    mover->last_source = source;
}

static const wg_frame *move_frame(wg_mover *mover, const wg_frame *frame) {
    if (!frame)
        return mover->frame;
    if (frame != mover->last_frame) {
        wg_map_entry *entry = wg_map_enter(&mover->frames, (uintptr_t)frame);
        if (!entry->pointer)
            entry->pointer = compose(mover, frame);
        mover->last_frame = frame;
        mover->last_frame_moved = entry->pointer;
    }
    return mover->last_frame_moved;
}

static const wg_basis *move_basis(wg_mover *mover, const wg_basis *basis) {
    if (basis == mover->last_basis)
        return mover->last_basis_moved;
    wg_map_entry *entry = wg_map_enter(&mover->bases, (uintptr_t)basis);
    if (!entry->pointer) {
        wg_basis *moved = wg_pool_alloc(mover->pool, sizeof(wg_basis));
        *moved = (wg_basis){mover->pool, basis->source, move_frame(mover, basis->frame)};
        depend_on(mover, basis->source);
        entry->pointer = moved;
    }
    mover->last_basis = basis;
    return mover->last_basis_moved = entry->pointer;
}

/* Row k of the map, if it only copies a coordinate and the sum is a double that the filters can use. */
static bool moves_exactly(const wg_mover *mover, int k, double coordinate, double *result) {
    double a = mover->matrix[k][mover->copied_axis[k]] * coordinate, b = mover->matrix[k][3], sum = a + b;
    *result = sum + 0.0;
    return sum - a == b && sum - b == a &&
           (sum == 0 || (fabs(sum) > 1 / WG_LARGEST && fabs(sum) < WG_LARGEST));
}

static void move_estimate(const wg_mover *mover, wg_point *p) {
    double x[3] = {p->near[0], p->near[1], p->near[2]}, reach = 0;
    unsigned was_exact = p->exact_axes;
    p->exact_axes = 0;
    for (int k = 0; k < 3; k++) {
        const double *m = mover->matrix[k];
        int axis = mover->copied_axis[k];
        if (axis >= 0 && (was_exact >> axis & 1) && moves_exactly(mover, k, x[axis], &p->near[k])) {
            p->exact_axes |= 1u << k;
            continue;
        }
        p->near[k] = m[0] * x[0] + m[1] * x[1] + m[2] * x[2] + m[3];
        reach = wg_most(reach, fabs(m[0] * x[0]) + fabs(m[1] * x[1]) + fabs(m[2] * x[2]) + fabs(m[3]));
    }
    wg_point_set_error(p, (mover->stretch * wg_point_error(p) + 5 * WG_ROUNDOFF * reach) * WG_MARGIN);
}

void wg_move_point(wg_mover *mover, wg_point *p) {
    wg_exact *exact = mover->exact;
    if (p->kind == WG_POINT_GIVEN) {
        depend_on(mover, p->given.source);
        p->given.frame = move_frame(mover, p->given.frame);
    } else if (p->kind == WG_POINT_MEET) {
        mover->shares_planes = true;
        for (int i = 0; i < 3; i++)
            p->planes[i] = wg_move_plane(mover, p->planes[i]);
    } else {
        wg_frame_apply(&exact->made, mover->frame, wg_point_quad(exact, p));
        *p = wg_point_from_quad(exact, mover->pool, &exact->made);
        return;
    }
    move_estimate(mover, p);
    if (p->error_bits)
        wg_point_settle(exact, p);
}

/* A plane with no basis goes through the cofactors of the integer matrix. */
static void move_equation(wg_mover *mover, wg_plane *moved, const wg_plane *plane) {
    wg_exact *exact = mover->exact;
    wg_quad old = wg_row_view(plane->row), rows[4], *made = &exact->made, *cofactors = &exact->given;
    for (int k = 0; k < 4; k++)
        rows[k] = wg_row_view(mover->frame->rows[k]);
    for (int k = 0; k < 4; k++) {
        wg_quad_complete(cofactors, &rows[k < 1], &rows[1 + (k < 2)], &rows[2 + (k < 3)], exact->spares);
        wg_quad_dot(made->at[k], cofactors, &old);
        if (k & 1)
            mpz_neg(made->at[k], made->at[k]);
    }
    wg_plane_init_from_quad(exact, mover->pool, moved, made);
}

static void move_recipe(wg_mover *mover, wg_plane *moved, const wg_plane *plane) {
    *moved = (wg_plane){.basis = move_basis(mover, plane->basis),
                        .corners = {plane->corners[0], plane->corners[1], plane->corners[2]}};
    const double *n = plane->near;
    double offset = mover->determinant * n[3], shift = 0;
    for (int k = 0; k < 3; k++) {
        const double *c = mover->cofactors[k];
        moved->near[k] = c[0] * n[0] + c[1] * n[1] + c[2] * n[2];
        offset -= moved->near[k] * mover->matrix[k][3];
        shift += fabs(mover->matrix[k][3]);
    }
    moved->near[3] = offset;
    /* The old errors already cover the rounding of these sums. */
    moved->normal_error = mover->cofactor_stretch * plane->normal_error + 3.001 * mover->cofactor_error;
    moved->offset_error = (fabs(mover->determinant) + mover->determinant_error) * plane->offset_error +
                          mover->determinant_error * fabs(n[3]) +
                          shift * (moved->normal_error + 6 * WG_ROUNDOFF * wg_largest_of(moved->near)) +
                          WG_UNDERFLOW;
    wg_plane_settle(mover->exact, moved);
    double coordinate;
    int k = moved->axis;
    if (plane->on_axis && mover->copied_axis[k] == plane->axis &&
        moves_exactly(mover, k, -n[3] * n[plane->axis], &coordinate))
        wg_plane_put_on_axis(moved, k, coordinate);
}

const wg_plane *wg_move_plane(wg_mover *mover, const wg_plane *plane) {
    wg_map_entry *entry = mover->shares_planes ? wg_map_enter(&mover->planes, (uintptr_t)plane) : NULL;
    if (entry && entry->pointer)
        return entry->pointer;
    if (!mover->room_left) {
        mover->room_left = mover->batch;
        mover->room = wg_pool_alloc(mover->pool, mover->batch * sizeof(wg_plane));
        mover->batch = mover->batch / 4 + 1;
    }
    wg_plane *moved = mover->room++;
    mover->room_left--;
    if (plane->basis)
        move_recipe(mover, moved, plane);
    else
        move_equation(mover, moved, plane);
    if (entry)
        entry->pointer = moved;
    return moved;
}
