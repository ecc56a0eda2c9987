/*
 * A sweep that turns and scales, in layers. Straight lines from each layer to the next would cut the corners
 * of the turn, and lose 1 - cos(a) of a third of the volume for a step of a. So each wall is four triangles
 * round a centre that stands out by just enough to make that up. Long edges are divided, since a wall that is
 * much wider than the pitch allows would be a zigzag.
 */
#include "compound/loft/loft.h"
#include "compound/loft/section.h"
#include "compound/shapes/direction.h"
#include "compound/shapes/profile.h"
#include "compound/shapes/stack.h"
#include "euler/store/surface.h"

/* In radians: how far the true surface's normal may turn across a wall. */
static const double WIDEST_WARP = 0.2;
enum { CORNERS_AT_ONCE = 1 << 13 };

typedef struct {
    const wg_twist *how;
    const wg_section *section;
    wg_vector pivot; /* where the axis meets the profile's plane */
    size_t layers;   /* past the first */
    bool turns, backwards;
    wg_region_loops loops; /* of the divided profile */
    WG_ARRAY(wg_vector) corners;
    WG_ARRAY(wg_paint) paints;
    wg_surface *cones; /* for each edge of the undivided one */
} twisting;

/* Into how many parts. None need be shorter than it moves in a layer. */
static double divisions(const twisting *t, wg_xyz from, wg_xyz to) {
    double turn = fabs(wg_number_to_double(t->how->degrees)) * M_PI / 180;
    wg_xyz pivot = wg_xyz_near(&t->pivot);
    double reach = wg_most(wg_xyz_length(wg_xyz_minus(from, pivot)), wg_xyz_length(wg_xyz_minus(to, pivot)));
    double widest = wg_most(WIDEST_WARP * wg_xyz_length(wg_xyz_near(&t->how->vector)) / turn,
                            reach * 2 * M_PI / (double)t->how->sides);
    return t->turns && widest > 0 ? wg_most(1, ceil(wg_xyz_length(wg_xyz_minus(to, from)) / widest - 0.01))
                                  : 1;
}

static const wg_surface *cone_on(const twisting *t, wg_id edge) {
    const wg_surface *arc = t->section->region->corners.at[edge].arc;
    if (!arc || t->turns)
        return NULL;
    double taper = wg_number_to_double(t->how->taper);
    wg_xyz top =
        wg_xyz_plus(wg_xyz_between(wg_xyz_near(&t->pivot), arc->origin, taper), wg_xyz_near(&t->how->vector));
    if (wg_xyz_length(wg_xyz_cross(wg_xyz_unit(wg_xyz_minus(top, arc->origin)), arc->axis)) > 1e-12)
        return NULL;
    t->cones[edge] = wg_cone_surface(arc->origin, arc->radius, top, taper * arc->radius, arc->sides);
    return &t->cones[edge];
}

static void divide_edge(twisting *t, const wg_region_loop *loop, wg_id edge) {
    const wg_section *s = t->section;
    wg_id next = wg_region_next(loop, edge);
    int64_t parts = (int64_t)divisions(t, s->near[edge], s->near[next]);
    wg_paint paint = {.colour = loop->colour,
                      .group = t->turns || wg_side_is_curved(s, loop, edge) ? s->groups[edge] : 0,
                      .surface = cone_on(t, edge)};
    WG_NUMBER share = {0};
    for (int64_t i = 0; i < parts; i++) {
        wg_vector corner = {0};
        wg_number_set_fraction(&share, i, parts);
        wg_vector_subtract(&corner, &s->positions[next], &s->positions[edge]);
        wg_vector_scale(&corner, &corner, share);
        wg_vector_add(&corner, &corner, &s->positions[edge]);
        WG_PUSH(t->corners, corner);
        WG_PUSH(t->paints, paint);
    }
}

static bool divide_profile(wg_job *job, twisting *t, double layers) {
    const wg_section *s = t->section;
    double corners = 0;
    WG_EACH_REGION_LOOP (loop, s->region->loops)
        WG_EACH_CORNER_OF (i, loop)
            corners += divisions(t, s->near[i], s->near[wg_region_next(loop, i)]);
    if (!wg_allow_elements(job, (t->turns ? 12 : 6) * corners * layers))
        return false;
    t->layers = (size_t)layers;
    WG_EACH_REGION_LOOP (loop, s->region->loops) {
        wg_region_loop divided = *loop;
        divided.first = (wg_id)t->corners.count;
        WG_EACH_CORNER_OF (i, loop)
            divide_edge(t, loop, i);
        divided.end = (wg_id)t->corners.count;
        WG_PUSH(t->loops, divided);
    }
    return true;
}

/* Gives the layer's size. */
static double layer_map(const twisting *t, size_t layer, wg_affine *map) {
    WG_NUMBER share = {0};
    WG_NUMBER factor = {0};
    WG_VECTOR position = {0};
    wg_number_set_fraction(&share, (int64_t)layer, (int64_t)t->layers);
    wg_number_multiply(&factor, share, t->how->degrees);
    wg_affine_rotation(map, &t->how->vector, factor);
    wg_number_subtract(&factor, t->how->taper, wg_integer(1));
    wg_number_multiply(&factor, factor, share);
    wg_number_add(&factor, factor, wg_integer(1));
    for (int k = 0; k < 3; k++)
        wg_vector_scale(&map->row[k], &map->row[k], factor);
    wg_vector_scale(&position, &t->how->vector, share);
    wg_vector_add(&position, &position, &t->pivot);
    wg_affine_pin(map, &t->pivot, &position);
    return wg_number_to_double(factor);
}

static double add_layer(const twisting *t, wg_pieces *pieces, size_t layer, wg_id *points) {
    WG_AFFINE map = {0};
    WG_VECTOR position = {0};
    double size = layer_map(t, layer, &map);
    for (size_t i = 0; i < t->corners.count; i++) {
        wg_affine_apply(&position, &map, &t->corners.at[i]);
        points[i] = wg_pieces_position(pieces, &position);
    }
    return size;
}

/*
 * Between sizes r and s, ruled walls hold (rr + ss + rs cos a) / 3 of the prism, where rs is due. Centres
 * that stand out by the share m of their distance from the axis add 2m / 3 of the middle section, whose size
 * squared is (rr + ss + 2rs cos a) / 4.
 */
static double standing_out(const twisting *t, double r, double s) {
    WG_NUMBER step = {0};
    wg_number_divide(&step, t->how->degrees, wg_integer((int64_t)t->layers));
    wg_number_cos(&step, step);
    double cosine = wg_number_to_double(step);
    return 2 * r * s * (1 - cosine) / (r * r + s * s + 2 * r * s * cosine);
}

static wg_xyz stood_out(wg_xyz centre, wg_xyz axis, double outwards) {
    wg_xyz arm = wg_xyz_minus(centre, wg_xyz_times(axis, wg_xyz_dot(centre, axis)));
    return wg_xyz_plus(centre, wg_xyz_times(arm, outwards));
}

static void add_walls(const twisting *t, wg_pieces *pieces, const wg_id *near, const wg_id *far,
                      double outwards) {
    wg_xyz axis = wg_direction_of(&t->how->vector);
    WG_EACH_REGION_LOOP (loop, t->loops)
        WG_EACH_CORNER_OF (i, loop) {
            wg_id j = wg_region_next(loop, i);
            wg_wall wall = {{near[i], near[j]}, {far[i], far[j]}, t->paints.at[i], t->backwards};
            if (outwards == 0)
                wg_add_wall(pieces, &wall);
            else
                wg_add_wall_round(pieces, &wall, stood_out(wg_wall_centre(pieces, &wall), axis, outwards));
        }
}

/* For any sweep. Walls may be flat, and may close to an apex. */
static wg_body *unite_layers(wg_job *job, const twisting *t) {
    WG_PIECES pieces = wg_no_pieces(job);
    WG_FREED wg_id *near = WG_NEW(wg_id, t->corners.count), *far = WG_NEW(wg_id, t->corners.count);
    double size = add_layer(t, &pieces, 0, near);
    wg_add_cap(&pieces, &t->loops, near, !t->backwards);
    for (size_t layer = 1; layer <= t->layers; layer++) {
        if (!wg_proceed(job, "sweeping", (double)layer / (double)t->layers))
            return NULL;
        double next = add_layer(t, &pieces, layer, far);
        add_walls(t, &pieces, near, far, standing_out(t, size, next));
        memcpy(near, far, t->corners.count * sizeof(wg_id));
        size = next;
    }
    if (wg_number_sign(t->how->taper))
        wg_add_cap(&pieces, &t->loops, near, t->backwards);
    return wg_pieces_close(&pieces) ? wg_pieces_unite(&pieces) : NULL;
}

/* Adds every layer's corners, and notes where they are and each layer's size. False if it is stopped. */
static bool stack_corners(wg_job *job, const twisting *t, wg_builder *builder, wg_xyz *near, double *sizes) {
    size_t count = t->corners.count, at_once = CORNERS_AT_ONCE / count + 2;
    WG_FREED wg_point *profile = WG_NEW(wg_point, (at_once + 1) * count);
    WG_FREED wg_affine *maps = WG_NEW_ZEROED(wg_affine, at_once);
    wg_point *points = profile + count;
    wg_pool *pool = wg_pool_new();
    for (size_t i = 0; i < count; i++)
        profile[i] = wg_point_from_vector(pool, &t->corners.at[i]);
    size_t first = 0;
    for (; first <= t->layers && wg_proceed(job, "sweeping", (double)first / (double)t->layers);
         first += at_once) {
        size_t layers = first + at_once > t->layers ? t->layers + 1 - first : at_once;
        wg_pool *passing = wg_pool_new();
        for (size_t k = 0; k < layers; k++)
            sizes[first + k] = layer_map(t, first + k, &maps[k]);
#pragma omp parallel for if (layers * count > CORNERS_AT_ONCE / 8)
        for (size_t k = 0; k < layers; k++)
            wg_stack_layer(passing, profile, count, &maps[k], points + k * count);
        for (size_t i = 0; i < layers * count; i++)
            near[wg_builder_copy(builder, &points[i])] = wg_xyz_from(points[i].approx);
        for (size_t k = 0; k < layers; k++)
            wg_affine_clear(&maps[k]);
        wg_pool_release(passing);
    }
    wg_pool_release(pool);
    return first > t->layers;
}

static void stack_walls(const twisting *t, wg_builder *builder, const wg_xyz *near, wg_id below,
                        double outwards) {
    wg_xyz axis = wg_direction_of(&t->how->vector);
    wg_id above = below + (wg_id)t->corners.count;
    WG_EACH_REGION_LOOP (loop, t->loops)
        WG_EACH_CORNER_OF (i, loop) {
            wg_id j = wg_region_next(loop, i), from = t->backwards ? j : i, to = t->backwards ? i : j;
            wg_id rim[4] = {below + from, below + to, above + to, above + from};
            wg_xyz sum = wg_xyz_plus(wg_xyz_plus(near[below + i], near[above + i]),
                                     wg_xyz_plus(near[below + j], near[above + j]));
            wg_point centre = wg_wall_hub(stood_out(wg_xyz_times(sum, 0.25), axis, outwards));
            wg_id hub = wg_builder_copy(builder, &centre);
            for (int k = 0; k < 4; k++)
                wg_builder_face(builder, (wg_id[]){rim[k], rim[(k + 1) % 4], hub}, 3, t->paints.at[i]);
        }
}

static void stack_cap(const twisting *t, wg_builder *builder, size_t layer, bool reversed) {
    WG_FREED wg_id *corners = WG_NEW(wg_id, t->corners.count);
    for (size_t i = 0; i < t->corners.count; i++)
        corners[i] = (wg_id)(layer * t->corners.count + i);
    wg_profile_cap(&t->loops, builder, corners, reversed);
}

/* For a sweep in which every wall has four corners and a centre. */
static wg_body *stack_layers(wg_job *job, const twisting *t) {
    WG_FREED wg_xyz *near = WG_NEW(wg_xyz, (t->layers + 1) * t->corners.count);
    WG_FREED double *sizes = WG_NEW(double, t->layers + 1);
    wg_builder *builder = wg_builder_new();
    if (!stack_corners(job, t, builder, near, sizes)) {
        wg_builder_free(builder);
        return NULL;
    }
    stack_cap(t, builder, 0, !t->backwards);
    for (size_t layer = 0; layer < t->layers; layer++)
        stack_walls(t, builder, near, (wg_id)(layer * t->corners.count),
                    standing_out(t, sizes[layer], sizes[layer + 1]));
    stack_cap(t, builder, t->layers, t->backwards);
    WG_VECTOR slant = {0};
    wg_vector_cross(&slant, &t->section->normal, &t->how->vector);
    return wg_stack_solid(job, builder,
                          &(wg_stack){&t->loops, t->layers, 4, wg_vector_is_zero(&slant), t->section->unit});
}

static wg_body *join_layers(wg_job *job, const twisting *t) {
    return standing_out(t, 1, wg_number_to_double(t->how->taper)) > 0 ? stack_layers(job, t)
                                                                      : unite_layers(job, t);
}

wg_body *wg_sweep_twisted(wg_job *job, const wg_region *profile, const wg_twist *how) {
    WG_SECTION section = {0};
    if (!wg_section_read(job, profile, &section) ||
        !wg_section_leaves(job, &section, &how->vector, "the vector"))
        return NULL;
    WG_NUMBER rise = {0};
    WG_NUMBER share = {0};
    wg_vector_dot(&rise, &section.normal, &how->vector);
    wg_vector_dot(&share, &section.normal, &section.positions[0]);
    wg_number_divide(&share, share, rise);
    twisting t = {.how = how,
                  .section = &section,
                  .turns = wg_number_sign(how->degrees),
                  .backwards = wg_number_sign(rise) < 0,
                  .cones = WG_NEW(wg_surface, section.count)};
    wg_vector_scale(&t.pivot, &how->vector, share);
    double layers =
        wg_most(1, ceil(fabs(wg_number_to_double(how->degrees)) / 360 * (double)how->sides - 1e-9));
    wg_body *solid = divide_profile(job, &t, layers) ? join_layers(job, &t) : NULL;
    wg_vector_clear(&t.pivot);
    wg_vectors_free(t.corners.at, t.corners.count);
    WG_FREE_EACH(t.loops.at, t.paints.at, t.cones);
    return solid;
}
