#include "compound/shapes/extrude.h"
#include "compound/shapes/stack.h"
#include "shell/openscad/shapes.h"

#include <math.h>

/* A twisted or unevenly scaled extrusion. Layer j lies at z = j, which keeps its numbers short. */
typedef struct {
    const wg_region *profile;
    wg_vector *points; /* its corners */
    wg_point *plain;   /* the same, and then room for a layer */
    wg_pool *pool;
    wg_number twist, scale[2];
    int64_t slices;
    wg_builder *builder;
    uint32_t *groups;
    double (*base)[3];
} stack;

typedef struct {
    wg_id *vertices;
    double (*near)[3];
    bool has_area;
} layer;

static double reach(const stack *s, double x_factor, double y_factor) {
    double furthest = 0;
    for (size_t i = 0; i < s->profile->corners.count; i++) {
        double x = x_factor * s->base[i][0], y = y_factor * s->base[i][1];
        furthest = fmax(furthest, x * x + y * y);
    }
    return sqrt(furthest);
}

static double spiral_from_centre(double angle, double end) {
    return (angle * sqrt(1 + angle * angle) + asinh(angle)) / (2 * end);
}

/* Of an Archimedean spiral whose outer radius is 1, and whose ends have radii in this ratio. */
static double spiral_length(double radians, double ratio) {
    if (ratio == 1)
        return radians;
    double end = radians / (1 - fmin(ratio, 1 / ratio));
    return spiral_from_centre(end, end) - spiral_from_centre(end - radians, end);
}

static double count_slices(const stack *s, const wg_csg_arguments *arguments, double height) {
    double given = floor(wg_number_to_double(wg_csg_number(arguments, "slices", wg_integer(0))));
    if (given >= 1)
        return given;
    wg_csg_fineness fineness = wg_csg_fineness_of(arguments);
    double turn = fabs(wg_number_to_double(s->twist));
    double x = wg_number_to_double(s->scale[0]), y = wg_number_to_double(s->scale[1]);
    if (turn == 0)
        return fineness.count > 0 ? floor(fineness.count)
                                  : ceil(hypot(reach(s, x - 1, y - 1), height) / fineness.size);
    double path = reach(s, 1, 1) * spiral_length(turn * M_PI / 180, x == y ? x : 1);
    double by_size = fmin(turn / fineness.angle, hypot(path, height) / fineness.size);
    return ceil(fmax(fineness.count > 0 ? turn / 360 * fineness.count : by_size, turn / 120));
}

/* Turns clockwise, then scales. Returns whether the turn is a whole number of right angles. */
static bool layer_map(const stack *s, int64_t j, wg_affine *map) {
    WG_NUMBER part = {0};
    WG_NUMBER amount = {0};
    wg_number_set_fraction(&part, j, s->slices);
    wg_number_multiply(&amount, s->twist, part);
    wg_number_cos(&map->row[0].x, amount);
    wg_number_sin(&map->row[0].y, amount);
    wg_number_negate(&map->row[1].x, map->row[0].y);
    wg_number_set(&map->row[1].y, map->row[0].x);
    bool square = wg_number_sign(map->row[0].x) == 0 || wg_number_sign(map->row[0].y) == 0;
    for (int k = 0; k < 2; k++) {
        wg_number_subtract(&amount, s->scale[k], wg_integer(1));
        wg_number_multiply(&amount, amount, part);
        wg_number_add(&amount, amount, wg_integer(1));
        wg_vector_scale(&map->row[k], &map->row[k], amount);
    }
    map->row[2].z = wg_integer(1);
    map->shift.z = wg_integer(j);
    return square;
}

/* A point that is turned through any other angle is irrational, and is rounded as a sine is. */
static void add_layer(const stack *s, int64_t j, layer *made) {
    WG_AFFINE map = {0};
    WG_VECTOR position = {0};
    bool exact = layer_map(s, j, &map);
    made->has_area = !wg_vector_is_zero(&map.row[0]) && !wg_vector_is_zero(&map.row[1]);
    double rows[2][3], of_map = wg_number_uncertainty(map.row[0].x) + wg_number_uncertainty(map.row[0].y);
    wg_vector_to_doubles(&map.row[0], rows[0]);
    wg_vector_to_doubles(&map.row[1], rows[1]);
    size_t count = s->profile->corners.count;
    if (exact && made->has_area)
        wg_stack_layer(s->pool, s->plain, count, &map, s->plain + count);
    for (size_t i = 0; i < count; i++) {
        double *near = made->near[i];
        for (int k = 0; k < 2; k++)
            near[k] = rows[k][0] * s->base[i][0] + rows[k][1] * s->base[i][1];
        near[2] = (double)j;
        if (!exact && isfinite(near[0]) && isfinite(near[1])) {
            double size = fabs(near[0]) + fabs(near[1]);
            double inherited = wg_point_radius(&s->profile->corners.at[i].point) *
                                   fmax(wg_sum_of_sizes(rows[0]), wg_sum_of_sizes(rows[1])) +
                               size * of_map;
            wg_point point = wg_point_from_rounded(near, wg_xyz_of(size, size, 0));
            wg_point_set_uncertainty(
                &point, wg_xyz_plus(wg_point_uncertainty(&point), wg_xyz_of(inherited, inherited, 0)));
            made->vertices[i] = wg_builder_copy(s->builder, &point);
        } else if (exact && made->has_area) {
            made->vertices[i] = wg_builder_copy(s->builder, &s->plain[count + i]);
        } else {
            wg_affine_apply(&position, &map, &s->points[i]);
            made->vertices[i] = wg_builder_point(s->builder, &position);
        }
    }
}

static double span(const double *a, const double *b) {
    return sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
}

/* OpenSCAD takes the shorter diagonal, lets the twist decide a near tie, and swaps under a collapsed top. */
static bool takes_rising_diagonal(const stack *s, const layer *below, const layer *above, wg_id i, wg_id j,
                                  bool hole) {
    double rising = span(below->near[i], above->near[j]), falling = span(below->near[j], above->near[i]);
    bool tie = 2e5 * fabs(rising - falling) <= rising + falling;
    return (tie ? hole != (wg_number_sign(s->twist) > 0) : rising < falling) == above->has_area;
}

static void add_walls(const stack *s, const layer *below, const layer *above) {
    WG_EACH_REGION_LOOP (loop, s->profile->loops) {
        WG_EACH_CORNER_OF (i, loop) {
            wg_id j = wg_region_next(loop, i);
            wg_id a = below->vertices[i], b = below->vertices[j], c = above->vertices[j],
                  d = above->vertices[i];
            bool rising = takes_rising_diagonal(s, below, above, i, j, loop->hole);
            wg_paint paint = {.group = s->groups[i]};
            wg_builder_face(s->builder, (wg_id[]){a, b, rising ? c : d}, 3, paint);
            wg_builder_face(s->builder, (wg_id[]){rising ? a : b, c, d}, 3, paint);
        }
    }
}

static wg_body *build_stack(wg_job *job, stack *s) {
    size_t count = s->profile->corners.count;
    WG_FREED wg_id *vertices = WG_NEW(wg_id, 2 * count);
    WG_FREED double(*near)[3] = wg_alloc(2 * count, sizeof *near);
    WG_FREED uint32_t *groups = wg_profile_groups(s->profile, WG_SMOOTH_CURVES);
    s->groups = groups;
    layer layers[2] = {{vertices, near, true}, {vertices + count, near + count, true}};
    s->builder = wg_builder_new();
    add_layer(s, 0, &layers[0]);
    wg_profile_cap(&s->profile->loops, s->builder, layers[0].vertices, true);
    for (int64_t j = 1; j <= s->slices; j++) {
        if (!wg_proceed(job, "extruding", (double)j / (double)s->slices)) {
            wg_builder_free(s->builder);
            return NULL;
        }
        add_layer(s, j, &layers[j % 2]);
        add_walls(s, &layers[(j - 1) % 2], &layers[j % 2]);
    }
    wg_profile_cap(&s->profile->loops, s->builder, layers[s->slices % 2].vertices, false);
    return wg_stack_solid(job, s->builder,
                          &(wg_stack){&s->profile->loops, (size_t)s->slices, 2, true, wg_xyz_of(0, 0, 1)});
}

static wg_body *extrude_in_layers(wg_job *job, stack *s, const wg_csg_arguments *arguments,
                                  wg_number height) {
    size_t count = s->profile->corners.count;
    WG_FREED double(*base)[3] = s->base = wg_alloc(count, sizeof *base);
    for (size_t i = 0; i < count; i++)
        wg_vector_to_doubles(&s->points[i], base[i]);
    double slices = fmax(count_slices(s, arguments, wg_number_to_double(height)), 1);
    if (!wg_allow_elements(job, 6 * slices * (double)count))
        return NULL;
    if (wg_csg_flag(arguments, "segments"))
        wg_warn(job, "linear_extrude's 'segments' has no effect: outlines are not subdivided");
    s->slices = (int64_t)slices;
    WG_FREED wg_point *plain = s->plain = WG_NEW(wg_point, 2 * count);
    s->pool = wg_pool_new();
    for (size_t i = 0; i < count; i++)
        plain[i] = wg_point_from_vector(s->pool, &s->points[i]);
    wg_body *body = build_stack(job, s);
    wg_pool_release(s->pool);
    return body;
}

/* From z = 0 to s->slices. */
static wg_body *extrude_upright(wg_job *job, stack *s, const wg_csg_arguments *arguments, wg_number height) {
    bool straight = wg_number_sign(s->twist) == 0 && wg_number_compare(s->scale[0], s->scale[1]) == 0;
    if (!s->profile->loops.count || (straight && wg_number_compare(s->scale[0], wg_integer(1)) == 0))
        return wg_prism_on(job, s->profile);
    if (straight)
        return wg_extrude(job, s->profile, WG_SMOOTH_CURVES, wg_integer(1), s->scale[0]);
    s->points = wg_region_positions(s->profile);
    wg_body *body = extrude_in_layers(job, s, arguments, height);
    wg_vectors_free(s->points, s->profile->corners.count);
    return body;
}

/* Later versions of OpenSCAD may give a direction, `v`. Alone it is the whole rise. */
static void read_rise(const wg_csg_arguments *arguments, wg_vector *rise) {
    wg_number height = wg_csg_number(arguments, "height", wg_integer(100));
    wg_vector direction = wg_csg_vector(arguments, "v", wg_integer(0));
    if (wg_vector_is_zero(&direction)) {
        wg_number_set(&rise->z, height);
        return;
    }
    WG_NUMBER factor = wg_integer(1);
    if (wg_csg_get(arguments, "height")->kind != WG_CSG_UNDEF) {
        wg_vector_dot(&factor, &direction, &direction);
        wg_number_sqrt(&factor, factor);
        wg_number_divide(&factor, height, factor);
    }
    wg_vector_scale(rise, &direction, factor);
}

bool wg_csg_linear_extrude(wg_job *job, const wg_csg_arguments *arguments, wg_csg_shape operand,
                           wg_csg_shape *made) {
    WG_VECTOR rise = {0};
    read_rise(arguments, &rise);
    if (wg_number_sign(rise.z) <= 0)
        return true;
    stack s = {.profile = wg_lazy_region_value(job, operand.flat),
               .twist = wg_csg_number(arguments, "twist", wg_integer(0)),
               .slices = 1};
    wg_vector scale = wg_csg_vector(arguments, "scale", wg_integer(1));
    for (int k = 0; k < 2; k++)
        s.scale[k] = wg_number_sign(scale.at[k]) > 0 ? scale.at[k] : wg_integer(0);
    WG_BODY *upright = s.profile ? extrude_upright(job, &s, arguments, rise.z) : NULL;
    if (!upright)
        return false;
    WG_AFFINE map = {0};
    wg_affine_identity(&map);
    for (int k = 0; k < 3; k++) {
        wg_number_divide(&map.row[k].z, rise.at[k], wg_integer(s.slices));
        if (wg_csg_flag(arguments, "center"))
            wg_number_divide(&map.shift.at[k], rise.at[k], wg_integer(-2));
    }
    return (made->solid = wg_body_transform(job, upright, &map));
}
