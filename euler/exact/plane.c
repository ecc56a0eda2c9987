#include "euler/exact/plane.h"

static int largest_axis(const double v[3]) {
    int axis = fabs(v[1]) > fabs(v[0]);
    return fabs(v[2]) > fabs(v[axis]) ? 2 : axis;
}

static void cross(double result[3], const double a[3], const double b[3]) {
    result[0] = a[1] * b[2] - a[2] * b[1];
    result[1] = a[2] * b[0] - a[0] * b[2];
    result[2] = a[0] * b[1] - a[1] * b[0];
}

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Widens the errors so that they cover the rounding in normal.p + offset. */
static void cover_rounding(wg_plane *plane) {
    plane->normal_error = plane->normal_error * WG_MARGIN + 8 * WG_ROUNDOFF;
    plane->offset_error =
        plane->offset_error * WG_MARGIN + 8 * WG_ROUNDOFF * fabs(plane->near[3]) + WG_UNDERFLOW;
}

static bool take_near_from(wg_exact *exact, wg_plane *plane, const wg_quad *q) {
    int axis = mpz_cmpabs(q->at[1], q->at[0]) > 0;
    axis = mpz_cmpabs(q->at[2], q->at[axis]) > 0 ? 2 : axis;
    if (!mpz_sgn(q->at[axis]))
        return false;
    bool exactly = false;
    mpz_abs(exact->spares[2], q->at[axis]);
    for (int k = 0; k < 4; k++)
        plane->near[k] = wg_quotient_to_double(q->at[k], exact->spares[2], exact->spares, &exactly);
    bool too_far = fabs(plane->near[3]) >= WG_LARGEST;
    plane->axis = (uint8_t)axis;
    plane->on_axis =
        exactly && !too_far && !mpz_sgn(q->at[(axis + 1) % 3]) && !mpz_sgn(q->at[(axis + 2) % 3]);
    plane->normal_error = 0;
    plane->offset_error = too_far ? INFINITY : 0;
    if (too_far)
        plane->near[3] = 0;
    cover_rounding(plane);
    return true;
}

bool wg_plane_settle(wg_exact *exact, wg_plane *plane) {
    int axis = largest_axis(plane->near);
    double size = fabs(plane->near[axis]);
    if (!(plane->normal_error < 0x1p-30 * size && size > 1 / WG_LARGEST &&
          fabs(plane->near[3]) < size * WG_LARGEST && size < WG_LARGEST)) {
        wg_quad view = wg_row_view(wg_plane_row(exact, plane));
        return take_near_from(exact, plane, &view);
    }
    double scale = 1 / size;
    for (int k = 0; k < 4; k++)
        plane->near[k] *= scale;
    plane->normal_error *= scale;
    plane->offset_error *= scale;
    plane->axis = (uint8_t)axis;
    plane->on_axis = false;
    cover_rounding(plane);
    return true;
}

void wg_plane_put_on_axis(wg_plane *plane, int axis, double coordinate) {
    double sign = plane->near[axis] > 0 ? 1 : -1;
    plane->near[0] = plane->near[1] = plane->near[2] = 0;
    plane->near[axis] = sign;
    plane->near[3] = -sign * coordinate;
    plane->on_axis = true;
    plane->normal_error = plane->offset_error = 0;
    cover_rounding(plane);
}

bool wg_plane_init(wg_exact *exact, wg_plane *plane, const wg_basis *basis, const uint32_t corners[3],
                   const wg_point *const at[3]) {
    *plane = (wg_plane){.basis = basis, .corners = {corners[0], corners[1], corners[2]}};
    const double *a = at[0]->near;
    double u[3], v[3];
    for (int k = 0; k < 3; k++) {
        u[k] = at[1]->near[k] - a[k];
        v[k] = at[2]->near[k] - a[k];
    }
    double of_a = wg_point_error(at[0]), u_size = wg_largest_of(u), v_size = wg_largest_of(v);
    double of_u = of_a + wg_point_error(at[1]) + WG_ROUNDOFF * u_size;
    double of_v = of_a + wg_point_error(at[2]) + WG_ROUNDOFF * v_size;
    cross(plane->near, u, v);
    plane->near[3] = -dot(plane->near, a);
    plane->normal_error =
        2 * (u_size * of_v + v_size * of_u + of_u * of_v) + 4 * WG_ROUNDOFF * u_size * v_size + WG_UNDERFLOW;
    double size = wg_sum_of_sizes(plane->near), reach = wg_sum_of_sizes(a);
    plane->offset_error =
        plane->normal_error * (reach + 3 * of_a) + size * (of_a + 4 * WG_ROUNDOFF * reach) + WG_UNDERFLOW;
    if (!wg_plane_settle(exact, plane))
        return false;
    int axis = plane->axis;
    if (((at[0]->exact_axes & at[1]->exact_axes & at[2]->exact_axes) >> axis & 1) && u[axis] == 0 &&
        v[axis] == 0)
        wg_plane_put_on_axis(plane, axis, a[axis]);
    return true;
}

bool wg_plane_init_from_quad(wg_exact *exact, wg_pool *pool, wg_plane *plane, wg_quad *q) {
    *plane = (wg_plane){0};
    wg_quad_reduce(q, exact->spares[0]);
    if (!take_near_from(exact, plane, q))
        return false;
    plane->row = wg_row_new(pool, q);
    return true;
}

static const wg_plane *plane_from_quad(wg_exact *exact, wg_pool *pool, wg_quad *q) {
    wg_plane plane;
    if (!wg_plane_init_from_quad(exact, pool, &plane, q))
        return NULL;
    return memcpy(wg_pool_alloc(pool, sizeof plane), &plane, sizeof plane);
}

const wg_plane *wg_plane_through(wg_exact *exact, wg_pool *pool, const wg_point *a, const wg_point *b,
                                 const wg_point *c) {
    const wg_quad *qa = wg_point_quad(exact, a), *qb = wg_point_quad(exact, b), *qc = wg_point_quad(exact, c);
    wg_quad_complete(&exact->made, qa, qb, qc, exact->spares);
    return plane_from_quad(exact, pool, &exact->made);
}

const wg_plane *wg_plane_from_normal(wg_pool *pool, const wg_vector *position, const wg_vector *nonzero) {
    WG_EXACT *exact = wg_exact_new();
    wg_quad *point = &exact->given, *plane = &exact->made;
    wg_quad_from_vector(point, position);
    wg_quad_from_vector(plane, nonzero);
    mpz_set_ui(plane->at[3], 0);
    for (int k = 0; k < 3; k++) {
        mpz_submul(plane->at[3], plane->at[k], point->at[k]);
        mpz_mul(plane->at[k], plane->at[k], point->at[3]);
    }
    return plane_from_quad(exact, pool, plane);
}

void wg_plane_equation(wg_exact *exact, const wg_plane *plane, wg_vector *normal, wg_number *offset) {
    wg_quad view = wg_row_view(wg_plane_row(exact, plane));
    mpz_set_ui(exact->spares[0], 1);
    for (int k = 0; k < 4; k++)
        wg_number_set_quotient(k < 3 ? &normal->at[k] : offset, view.at[k], exact->spares[0]);
}

/* Cramer's rule. The error is the norm of the inverse matrix times a bound on the residuals. */
static double estimate_meet(wg_point *p) {
    const wg_plane *const *planes = p->planes;
    double columns[3][3], slack = 0;
    for (int i = 0; i < 3; i++) {
        cross(columns[i], planes[(i + 1) % 3]->near, planes[(i + 2) % 3]->near);
        slack += planes[i]->normal_error;
    }
    double determinant = dot(planes[0]->near, columns[0]), least = fabs(determinant) - 7 * slack;
    if (!(least > 0))
        return INFINITY;
    double scale = -1 / determinant;
    for (int k = 0; k < 3; k++)
        p->near[k] = scale * (planes[0]->near[3] * columns[0][k] + planes[1]->near[3] * columns[1][k] +
                              planes[2]->near[3] * columns[2][k]);
    for (int i = 0; i < 3; i++)
        if (planes[i]->on_axis) {
            int axis = planes[i]->axis;
            p->near[axis] = 0.0 - planes[i]->near[3] * planes[i]->near[axis];
            p->exact_axes |= 1u << axis;
        }
    double reach = wg_sum_of_sizes(p->near), error = 0;
    for (int i = 0; i < 3; i++) {
        double residual = fabs(dot(planes[i]->near, p->near) + planes[i]->near[3]) +
                          planes[i]->normal_error * reach + planes[i]->offset_error;
        error += residual * (wg_largest_of(columns[i]) + 3 * slack);
    }
    return error / least * WG_MARGIN;
}

wg_point wg_point_meet(wg_exact *exact, const wg_plane *a, const wg_plane *b, const wg_plane *c) {
    wg_point p = {.kind = WG_POINT_MEET, .planes = {a, b, c}};
    wg_point_set_error(&p, estimate_meet(&p));
    if (p.error_bits)
        wg_point_settle(exact, &p);
    return p;
}

/* Where the line through a and b meets a plane, whose normal need not be reduced. */
static wg_point line_meets(wg_exact *exact, wg_pool *pool, const wg_point *a, const wg_point *b,
                           const wg_quad *plane) {
    const wg_quad *from = wg_point_quad(exact, a), *to = wg_point_quad(exact, b);
    wg_quad *made = &exact->made;
    wg_quad_dot(exact->spares[0], plane, from);
    wg_quad_dot(exact->spares[1], plane, to);
    for (int k = 0; k < 4; k++) {
        mpz_mul(made->at[k], exact->spares[0], to->at[k]);
        mpz_submul(made->at[k], exact->spares[1], from->at[k]);
    }
    wg_quad_make_point(made);
    return wg_point_from_quad(exact, pool, made);
}

wg_point wg_point_on_line(wg_exact *exact, wg_pool *pool, const wg_point *a, const wg_point *b,
                          const wg_plane *plane) {
    wg_quad row = wg_row_view(wg_plane_row(exact, plane));
    return line_meets(exact, pool, a, b, &row);
}

wg_point wg_point_of_lines(wg_exact *exact, wg_pool *pool, const wg_point *const ends[4], int axis) {
    wg_quad along, wall;
    wg_quad_init(&along);
    wg_quad_init(&wall);
    mpz_set_ui(along.at[axis], 1);
    const wg_quad *c = wg_point_quad(exact, ends[2]), *d = wg_point_quad(exact, ends[3]);
    wg_quad_complete(&wall, c, d, &along, exact->spares);
    wg_point crossing = line_meets(exact, pool, ends[0], ends[1], &wall);
    wg_quad_clear(&along);
    wg_quad_clear(&wall);
    return crossing;
}
