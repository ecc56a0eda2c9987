/*
 * Proves that a stack does not pass through itself, by one look at each triangle and one test in the plane.
 *
 * Let each layer be near the image of the first under an affine map, and let M be the map that goes linearly
 * from one of those to the next. Cut the stack at any level, and take the section back through that level's
 * M. Each corner then lands on the profile's own, give or take the layers' `drift`, and each wall is a path
 * from one corner to the next. That path is made of level lines of the wall's triangles. If these all point
 * to within an angle a of the edge, it cannot cross itself, and it keeps to a rhombus on the edge:
 *
 *                 .  '  .
 *            . '     _      ' .          If no two rhombi meet, but for neighbours at their corner, then the
 *        . ' a __--''  \         ' .     section is simple at every level. It changes continuously from the
 *     p +-----'---------`-----------+ q  profile, so its loops keep their nesting and their sense, and the
 *        ' .                     . '     surface winds once round its inside.
 *            ' .            . '
 *                 '  .  '
 *
 * It is all in doubles, with far more room than their errors need. What is too close to call is left to the
 * self-union, and so is anything that is not a number, which fails every comparison.
 */
#include "compound/shapes/stack.h"

#include "euler/base/xy.h"
#include "euler/exact/polygon.h"
#include "euler/spatial/bvh.h"

/* Added to each sine, and to each length as a share of the sizes that it was worked out from. */
static const double SPARE_SINE = 0x1p-14, SPARE_LENGTH = 0x1p-42;
static const double WIDEST_SINE = 0.9;
enum { SHARE_WALLS = 1 << 12, MOST_SHARES = 16 };

typedef struct {
    const wg_store *store;
    const wg_stack *stack;
    size_t count, first_wall;
    wg_xyz across[2];
    size_t picked[3]; /* corners that span the profile */
    wg_xy *profile;   /* from the first of those */
    wg_xy *edges;
    double size; /* of the profile */
} proof;

/* As a complex function it is z -> turn z + skew conj(z), and a shift. */
typedef struct {
    wg_xy columns[2], turn;
    double skew, drift;
} layer_map;

static wg_xy flattened(const proof *p, const double at[3]) {
    return (wg_xy){wg_xyz_dot(wg_xyz_from(at), p->across[0]), wg_xyz_dot(wg_xyz_from(at), p->across[1])};
}

static wg_xy image(const layer_map *map, wg_xy a) {
    return wg_xy_plus(wg_xy_times(map->columns[0], a.x), wg_xy_times(map->columns[1], a.y));
}

static double sum_of_sizes(wg_xy a) {
    return fabs(a.x) + fabs(a.y);
}

/* The drift is measured from the map as it comes out, so the fit need not be a good one. */
static layer_map fit_layer(const proof *p, size_t layer) {
    const wg_vertex *corners = p->store->vertices + layer * p->count;
    wg_xy origin = flattened(p, corners[p->picked[0]].point.approx);
    wg_xy s = p->profile[p->picked[1]], to_s = flattened(p, corners[p->picked[1]].point.approx);
    wg_xy t = p->profile[p->picked[2]], to_t = flattened(p, corners[p->picked[2]].point.approx);
    to_s = wg_xy_times(wg_xy_minus(to_s, origin), 1 / wg_xy_cross(s, t));
    to_t = wg_xy_times(wg_xy_minus(to_t, origin), 1 / wg_xy_cross(s, t));
    wg_xy x = wg_xy_minus(wg_xy_times(to_s, t.y), wg_xy_times(to_t, s.y));
    wg_xy y = wg_xy_minus(wg_xy_times(to_t, s.x), wg_xy_times(to_s, t.x));
    layer_map map = {
        {x, y}, {(x.x + y.y) / 2, (x.y - y.x) / 2}, wg_xy_length((wg_xy){x.x - y.y, x.y + y.x}) / 2, 0};
    for (size_t i = 0; i < p->count; i++) {
        const wg_point *corner = &corners[i].point;
        wg_xy off =
            wg_xy_minus(wg_xy_minus(flattened(p, corner->approx), origin), image(&map, p->profile[i]));
        map.drift = wg_most(map.drift, sum_of_sizes(off) + 2 * wg_point_error(corner) +
                                           SPARE_LENGTH * wg_sum_of_sizes(corner->approx));
    }
    map.drift += SPARE_LENGTH * p->size * (sum_of_sizes(x) + sum_of_sizes(y));
    return map;
}

/*
 * Raises *most to the squared sine between a triangle's level line and its edge, in either layer. The edge's
 * images in between are no further from it. A level line must be known to 2^-17, which SPARE_SINE covers.
 */
static bool measure_triangle(const proof *p, const wg_face *face, const wg_xy edge[2], double *most) {
    if (!face->plane)
        return false;
    wg_xy normal = wg_xy_times(flattened(p, face->plane->approx), face->flipped ? -1 : 1);
    wg_xy line = {-normal.y, normal.x};
    double length = wg_xy_dot(line, line), least = 0x1p20 * face->plane->normal_error;
    double first = wg_xy_cross(edge[0], line), second = wg_xy_cross(edge[1], line);
    *most = wg_most(*most, wg_most(first * first, second * second) / length);
    return length > least * least && wg_xy_dot(edge[0], line) > 0 && wg_xy_dot(edge[1], line) > 0;
}

/*
 * The singular values of M are |turn| +- skew. So taking the section back lengthens nothing by more than
 * 1 / least, and multiplies no sine by more than most / least.
 */
static bool measure_slab(const proof *p, size_t slab, const layer_map maps[2], double *sines, double *drift) {
    wg_xy middle = wg_xy_unit(wg_xy_plus(wg_xy_unit(maps[0].turn), wg_xy_unit(maps[1].turn)));
    double skew = wg_most(maps[0].skew, maps[1].skew),
           near[2] = {wg_xy_dot(maps[0].turn, middle), wg_xy_dot(maps[1].turn, middle)};
    double least = wg_least(near[0], near[1]) - skew, distortion = 1 + 2 * skew / least;
    if (!(least > 0x1p-100 &&
          least > SPARE_SINE * wg_most(wg_xy_length(maps[0].turn), wg_xy_length(maps[1].turn)) &&
          maps[0].drift + maps[1].drift < least * p->size))
        return false;
    *drift = wg_most(*drift, wg_most(maps[0].drift, maps[1].drift) / least);
    const wg_face *face = p->store->faces + p->first_wall + slab * p->count * p->stack->triangles;
    for (size_t i = 0; i < p->count; i++) {
        wg_xy edge[2] = {wg_xy_unit(image(&maps[0], p->edges[i])), wg_xy_unit(image(&maps[1], p->edges[i]))};
        double most = 0;
        for (size_t k = 0; k < p->stack->triangles; k++)
            if (!measure_triangle(p, face++, edge, &most))
                return false;
        sines[i] = wg_most(sines[i], (sqrt(most) + SPARE_SINE) * distortion);
    }
    return true;
}

static bool measure_slabs(const proof *p, size_t first, size_t end, double *sines, double *drift) {
    layer_map maps[2] = {[1] = fit_layer(p, first)};
    for (size_t slab = first; slab < end; slab++) {
        maps[0] = maps[1];
        maps[1] = fit_layer(p, slab + 1);
        if (!measure_slab(p, slab, maps, sines, drift))
            return false;
    }
    return true;
}

/* The sine of each edge's angle, and after those the drift. NULL if some wall is too steep. */
static double *measure_walls(const proof *p) {
    size_t slabs = p->stack->slabs, each = p->count + 1, shares = slabs * p->count / SHARE_WALLS + 1;
    shares = shares < MOST_SHARES ? shares : MOST_SHARES;
    double *sines = WG_NEW_ZEROED(double, shares *each);
    bool measured[MOST_SHARES], all = true;
#pragma omp parallel for if (shares > 1)
    for (size_t share = 0; share < shares; share++)
        measured[share] = measure_slabs(p, slabs * share / shares, slabs * (share + 1) / shares,
                                        sines + share * each, sines + share * each + p->count);
    for (size_t i = 0; i < shares * each; i++) {
        sines[i % each] = wg_most(sines[i % each], sines[i]);
        all &= measured[i / each] && (i % each == p->count || sines[i] < WIDEST_SINE);
    }
    if (!all)
        free(sines);
    return all ? sines : NULL;
}

/* In units of the profile's size. */
typedef struct {
    wg_xy centre, along;
    wg_xy angle;          /* its cosine and sine */
    double length, width; /* halves of the diagonals */
    wg_id next;
} rhombus;

/* Drawing back the tip of a wedge by d / sine takes in every such wedge whose tip is within d of it. */
static rhombus rhombus_on(const proof *p, wg_id edge, wg_id next, double sine, double drift) {
    rhombus r = {.centre = wg_xy_times(wg_xy_plus(p->profile[edge], p->profile[next]), 0.5 / p->size),
                 .along = wg_xy_unit(p->edges[edge]),
                 .angle = {sqrt(1 - sine * sine), sine},
                 .length = (wg_xy_length(p->edges[edge]) / 2 + drift / sine) / p->size + SPARE_LENGTH / sine,
                 .next = next};
    r.width = r.length * r.angle.y / r.angle.x;
    return r;
}

static double reach_along(const rhombus *r, wg_xy direction) {
    return wg_most(r->length * fabs(wg_xy_dot(r->along, direction)),
                   r->width * fabs(wg_xy_cross(r->along, direction)));
}

static bool a_side_parts(const rhombus *a, const rhombus *b) {
    for (int side = -1; side <= 1; side += 2) {
        wg_xy normal = wg_xy_turned(a->along, (wg_xy){a->angle.y, side * a->angle.x});
        if (fabs(wg_xy_dot(wg_xy_minus(a->centre, b->centre), normal)) >
            reach_along(a, normal) + reach_along(b, normal))
            return true;
    }
    return false;
}

static bool keep_apart(void *context, wg_id first, wg_id second) {
    const rhombus *a = (const rhombus *)context + first, *b = (const rhombus *)context + second;
    if (a->next == second || b->next == first)
        return -wg_xy_dot(a->along, b->along) < wg_xy_turned(a->angle, b->angle).x;
    return a_side_parts(a, b) || a_side_parts(b, a);
}

static bool rhombi_keep_apart(const proof *p, const double *sines, double drift) {
    WG_FREED rhombus *rhombi = WG_NEW(rhombus, p->count);
    WG_FREED wg_box *boxes = WG_NEW(wg_box, p->count);
    WG_EACH_REGION_LOOP (loop, *p->stack->loops)
        WG_EACH_CORNER_OF (i, loop) {
            rhombus r = rhombi[i] = rhombus_on(p, i, wg_region_next(loop, i), sines[i], drift);
            wg_xy reach = {reach_along(&r, (wg_xy){1, 0}), reach_along(&r, (wg_xy){0, 1})};
            boxes[i] = wg_box_around((double[]){r.centre.x - reach.x, r.centre.y - reach.y, 0},
                                     (double[]){r.centre.x + reach.x, r.centre.y + reach.y, 0}, 0);
        }
    wg_bvh *tree = wg_bvh_new(boxes, p->count);
    bool apart = wg_bvh_pairs(tree, tree, keep_apart, rhombi);
    wg_bvh_free(tree);
    return apart;
}

static bool read_profile(proof *p) {
    WG_EXACT *exact = wg_exact_new();
    WG_FREED const wg_point **corners = WG_NEW(const wg_point *, p->count);
    for (wg_id i = 0; i < p->count; i++)
        corners[i] = wg_point_of(p->store, i);
    if (!wg_spanning_corners(exact, corners, p->count, p->picked))
        return false;
    for (size_t i = 0; i < p->count; i++) {
        p->profile[i] =
            wg_xy_minus(flattened(p, corners[i]->approx), flattened(p, corners[p->picked[0]]->approx));
        p->size = wg_most(p->size, sum_of_sizes(p->profile[i]));
    }
    bool plain = p->size > 0x1p-100 && p->size < 0x1p100;
    WG_EACH_REGION_LOOP (loop, *p->stack->loops) {
        p->first_wall += !loop->hole;
        WG_EACH_CORNER_OF (i, loop) {
            p->edges[i] = wg_xy_minus(p->profile[wg_region_next(loop, i)], p->profile[i]);
            plain &= sum_of_sizes(p->edges[i]) > SPARE_LENGTH * p->size;
        }
    }
    return plain;
}

bool wg_stack_is_embedded(const wg_store *store, const wg_stack *stack) {
    size_t count = stack->loops->at[stack->loops->count - 1].end;
    WG_FREED wg_xy *room = WG_NEW(wg_xy, 2 * count);
    wg_xyz across = wg_xyz_across(stack->up);
    proof p = {store,           stack,
               count,           .across = {across, wg_xyz_cross(stack->up, across)},
               .profile = room, .edges = room + count};
    WG_FREED double *sines = stack->level && read_profile(&p) ? measure_walls(&p) : NULL;
    return sines && rhombi_keep_apart(&p, sines, sines[count]);
}
