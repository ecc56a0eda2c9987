/*
 * An offset unites a prism for each face, and the thousands of facets of a filleted part all overlap. Here
 * each vertex is moved instead, to where its faces' moved planes come nearest to meeting, and a self-union
 * drops what has turned inside out. Flat faces stay exactly flat. That is wrong where a thin rod turns inside
 * out both ways, or a vertex slides over other facets; so the result is measured, and is not used if a wall
 * is thin.
 */
#include "compound/blend/lining.h"

#include "compound/blend/slivers.h"
#include "compound/csg_tree/sets.h"
#include "compound/operations/equation.h"
#include "compound/shapes/rebuild.h"
#include "euler/exact/uncertainty.h"
#include "euler/store/assemble.h"
#include "euler/store/structure.h"
#include "euler/store/surface.h"

/* The share of the thickness that the thinnest place must have. */
static const double THINNEST = 0.95;

typedef struct {
    wg_xyz corners[3], normal;
} wall;

typedef struct {
    wg_approach approach;
    const wg_ground *ground;
    const bool *open;
    wg_number thickness;
    double depth; /* the same */
    wg_exact *exact;
    wg_builder *builder;
    wg_xyz *normals;     /* of each vertex */
    wg_equation *planes; /* of each face, moved; made when first needed */
    bool *warped;        /* a corner of the face has left that plane */
    WG_ARRAY(wall) walls;
    wg_xyz point; /* that is being measured */
    double distance;
} lining;

static const wg_equation *moved_plane(lining *l, wg_id face) {
    wg_equation *plane = &l->planes[face];
    if (wg_equation_is_set(plane))
        return plane;
    WG_NUMBER shift = {0};
    wg_equation_of_face(plane, l->exact, l->ground->store, face);
    wg_vector_dot(&shift, &plane->normal, &plane->normal);
    wg_number_sqrt(&shift, shift);
    wg_number_multiply(&shift, shift, l->open[face] ? wg_integer(0) : l->thickness);
    wg_number_add(&plane->offset, plane->offset, shift);
    return plane;
}

/* The faces whose planes a vertex is to lie in exactly, and an orthonormal basis of their normals. */
typedef struct {
    wg_id faces[3];
    wg_xyz basis[3];
    int count;
} hold;

static wg_xyz part_beyond(const hold *h, wg_xyz direction) {
    for (int k = 0; k < h->count; k++)
        direction = wg_xyz_square_to(direction, h->basis[k]);
    return direction;
}

static bool is_triangle(const wg_store *store, wg_id half) {
    return wg_next(store, wg_next(store, wg_next(store, half))) == half;
}

/* Open faces go first, then flat ones, and facets only where few meet. A triangle is flat anyway. */
static hold choose_holds(lining *l, wg_id vertex) {
    const wg_ground *g = l->ground;
    hold made = {0};
    int valence = 0, polygons = 0;
    WG_EACH_HALF_AT (h, g->store, vertex) {
        valence++;
        polygons += !is_triangle(g->store, h);
    }
    for (int rank = 0; rank < 3; rank++)
        WG_EACH_HALF_AT (h, g->store, vertex) {
            wg_id face = wg_face_of(g->store, h);
            if (rank != (l->open[face] ? 0 : g->flat[face] ? 1 : 2))
                continue;
            wg_xyz rest = part_beyond(&made, g->normals[face]);
            if (made.count == 3 || wg_xyz_length(rest) < 0.05 ||
                (rank == 2 && valence > 3 && (polygons > 2 || is_triangle(g->store, h)))) {
                l->warped[face] = true;
                continue;
            }
            made.faces[made.count] = face;
            made.basis[made.count++] = wg_xyz_unit(rest);
        }
    return made;
}

/* Vertices that are close together must move alike, or the edge between them would turn over. */
static void find_normals(const lining *l) {
    const wg_ground *g = l->ground;
    size_t count = g->store->state.vertex_slots;
    WG_FREED wg_xyz *sums = WG_NEW_ZEROED(wg_xyz, count);
    WG_EACH_VERTEX (v, g->store)
        WG_EACH_HALF_AT (h, g->store, v)
            sums[v] = wg_xyz_step(sums[v], g->normals[wg_face_of(g->store, h)],
                                  wg_angle_between(wg_half_direction(g, h),
                                                   wg_half_direction(g, wg_twin(wg_prev(g->store, h)))));
    for (int round = 0; round < 6; round++) {
        for (size_t v = 0; v < count; v++)
            sums[v] = l->normals[v] = wg_xyz_unit(sums[v]);
        for (wg_id h = 0; h < 2 * g->store->state.edge_slots; h++) {
            double shortness =
                0.15 * l->depth / wg_xyz_apart(wg_half_origin(g, h), wg_half_origin(g, wg_twin(h)));
            wg_xyz *sum = &sums[wg_origin(g->store, h)];
            *sum = wg_xyz_step(*sum, l->normals[wg_target(g->store, h)], wg_least(1, shortness * shortness));
        }
    }
}

/* By least squares. Each plane draws it, and so does its normal, by `steadying`. */
static wg_xyz estimate_place(const lining *l, wg_id vertex) {
    const wg_ground *g = l->ground;
    wg_xyz rows[3] = {0}, wanted = {0}, shift = {0};
    bool smooth = true, hollow = false;
    WG_EACH_HALF_AT (h, g->store, vertex) {
        smooth &= !g->convexity[wg_edge_of(h)];
        hollow |= wg_xyz_dot(wg_xyz_cross(g->normals[wg_face_of(g->store, h)],
                                          g->normals[wg_face_of(g->store, wg_twin(h))]),
                             wg_half_direction(g, h)) < -0.01;
    }
    /* Where it is convex the planes alone decide, so a fillet as thick as the wall closes up cleanly. */
    double steadying = smooth && hollow ? 0.5 : 2e-3;
    WG_EACH_HALF_AT (h, g->store, vertex) {
        wg_id face = wg_face_of(g->store, h);
        wg_xyz normal = g->normals[face];
        double weight = l->open[face] || g->flat[face] ? 1000 : 1;
        for (int k = 0; k < 3; k++) {
            rows[k] = wg_xyz_step(rows[k], normal, weight * normal.at[k]);
            rows[k].at[k] += steadying;
        }
        wanted = wg_xyz_step(wanted, normal, l->open[face] ? 0 : -weight * l->depth);
        wanted = wg_xyz_step(wanted, smooth && hollow ? l->normals[vertex] : normal, -steadying * l->depth);
    }
    double volume = wg_xyz_dot(rows[0], wg_xyz_cross(rows[1], rows[2]));
    for (int k = 0; k < 3; k++)
        shift = wg_xyz_step(shift, wg_xyz_cross(rows[(k + 1) % 3], rows[(k + 2) % 3]), wanted.at[k] / volume);
    return wg_xyz_plus(g->positions[vertex], shift);
}

/* By Cramer's rule. Planes across the axes, through the estimate, make up the three. */
static void meet_holds(lining *l, hold h, wg_vector *place) {
    wg_equation across[3] = {0};
    const wg_equation *planes[3];
    for (int k = 0; k < 3; k++) {
        planes[k] = k < h.count ? moved_plane(l, h.faces[k]) : &across[k];
        if (k < h.count)
            continue;
        wg_xyz rests[3], lengths;
        for (int axis = 0; axis < 3; axis++) {
            rests[axis] = part_beyond(&h, wg_xyz_of(axis == 0, axis == 1, axis == 2));
            lengths.at[axis] = wg_xyz_length(rests[axis]);
        }
        int axis = wg_largest_axis(lengths.at);
        h.basis[h.count++] = wg_xyz_unit(rests[axis]);
        across[k].normal.at[axis] = wg_integer(1);
        wg_number_negate(&across[k].offset, place->at[axis]);
    }
    WG_VECTOR part = {0}, sum = {0};
    WG_NUMBER volume = {0};
    for (int k = 0; k < 3; k++) {
        wg_vector_cross(&part, &planes[(k + 1) % 3]->normal, &planes[(k + 2) % 3]->normal);
        wg_vector_dot(&volume, &part, &planes[k]->normal);
        wg_vector_scale(&part, &part, planes[k]->offset);
        wg_vector_add(&sum, &sum, &part);
    }
    wg_number_divide(&volume, wg_integer(-1), volume);
    wg_vector_scale(place, &sum, volume);
    for (int k = 0; k < 3; k++)
        wg_equation_clear(&across[k]);
}

static void add_vertex(lining *l, wg_id vertex) {
    hold h = choose_holds(l, vertex);
    wg_xyz estimate = estimate_place(l, vertex);
    WG_VECTOR place = {0};
    wg_vector_set_doubles(&place, estimate.at);
    for (int k = 0; k < 3; k++)
        wg_number_mark_result(&place.at[k], l->ground->noise, true);
    if (h.count)
        meet_holds(l, h, &place);
    wg_builder_point(l->builder, &place);
}

static wg_paint moved_paint(const lining *l, wg_id face, wg_surface *room) {
    const wg_ground *g = l->ground;
    wg_paint paint = g->store->faces[face].paint;
    const wg_surface *own = wg_face_surface(g->store, face);
    wg_xyz at = wg_half_origin(g, g->store->loops[g->store->faces[face].outer].half);
    double way =
        own && !l->open[face] ? copysign(1, wg_xyz_dot(wg_surface_normal(own, at), g->normals[face])) : 0;
    paint.surface = own && wg_surface_offset(own, -way * l->depth, room) ? room : NULL;
    return paint;
}

/* False if an open face is warped, which would leave a skin over it. */
static bool add_faces(lining *l) {
    const wg_ground *g = l->ground;
    WG_TRIANGULATOR *triangulator = wg_triangulator_new(l->exact);
    wg_triangles triangles = {0};
    bool good = true;
    wg_triangulator_judge_by(triangulator, (const double(*)[3])g->positions);
    WG_FREED wg_id *same = WG_NEW(wg_id, g->store->state.vertex_slots);
    wg_ids cycle = {0};
    WG_EACH_VERTEX (v, g->store)
        same[v] = v;
    WG_EACH_FACE (f, g->store) {
        wg_surface room;
        wg_paint paint = moved_paint(l, f, &room);
        good &= !(l->open[f] && l->warped[f]);
        triangles.count = 0;
        wg_triangulate_face(triangulator, g->store, f, &triangles);
        if (!l->warped[f])
            wg_rebuild_face_with(l->builder, g->store, f, paint, same, &cycle);
        for (size_t i = 0; i < triangles.count; i++) {
            const wg_id *c = triangles.at[i].corner;
            if (l->warped[f])
                wg_builder_face(l->builder, c, 3, paint);
            if (!l->open[f])
                WG_PUSH(l->walls,
                        (wall){{g->positions[c[0]], g->positions[c[1]], g->positions[c[2]]}, g->normals[f]});
        }
    }
    WG_FREE_EACH(triangles.at, cycle.at);
    return good;
}

static void measure_to(wg_approach *approach, wg_id item) {
    lining *l = (lining *)approach;
    const wall *own = &l->walls.at[item];
    double weights[3];
    l->distance = wg_least(
        l->distance,
        wg_xyz_apart(l->point, wg_nearest_in_triangle(own->corners, own->normal, l->point, weights)));
}

/* The lengths of a shell's edges: all, and those whose middles are too near to the surface. */
typedef struct {
    double length, thin;
} sounding;

static void sound_edges(lining *l, const wg_store *hollow, const wg_id *shell_of, sounding *shells) {
    WG_FREED wg_box *boxes = WG_NEW(wg_box, l->walls.count);
    for (size_t i = 0; i < l->walls.count; i++)
        boxes[i] = wg_box_of_xyz(l->walls.at[i].corners, 3, 0);
    wg_bvh *tree = wg_bvh_new(boxes, l->walls.count);
    double reach = THINNEST * l->depth;
    WG_EACH_EDGE (e, hollow) {
        wg_xyz start = wg_xyz_from(wg_half_start(hollow, 2 * e)->approx);
        wg_xyz end = wg_xyz_from(wg_half_end(hollow, 2 * e)->approx);
        sounding *own = &shells[shell_of[wg_face_of(hollow, 2 * e)]];
        l->point = wg_xyz_between(start, end, 0.5);
        l->distance = INFINITY;
        l->approach = (wg_approach){wg_box_of_xyz(&l->point, 1, 0), reach * reach, measure_to};
        wg_bvh_approach(tree, NULL, 0, &l->approach);
        own->length += wg_xyz_apart(start, end);
        own->thin += l->distance < reach ? wg_xyz_apart(start, end) : 0;
    }
    wg_bvh_free(tree);
}

/* Drops the shells that are inside out both ways. NULL if another one is too near to the surface. */
static wg_body *true_hollow(wg_job *job, lining *l, wg_body *hollow, bool *suits) {
    const wg_store *store = wg_body_store(job, hollow);
    WG_FREED wg_id *shell_of = WG_NEW(wg_id, store->state.face_slots);
    wg_ids firsts = {0};
    wg_find_shells(store, &firsts, shell_of);
    free(firsts.at);
    WG_FREED sounding *shells = WG_NEW_ZEROED(sounding, firsts.count);
    WG_FREED bool *dropped = WG_NEW(bool, firsts.count);
    bool any = false;
    sound_edges(l, store, shell_of, shells);
    for (size_t i = 0; i < firsts.count; i++) {
        any |= dropped[i] = shells[i].thin > 0.9 * shells[i].length || shells[i].length < l->depth;
        *suits &= dropped[i] || shells[i].thin == 0;
    }
    return !*suits ? NULL : any ? wg_without_shells(job, store, shell_of, dropped) : wg_body_retain(hollow);
}

wg_body *wg_line_solid(wg_job *job, const wg_ground *ground, const bool *open, wg_number thickness,
                       bool *suits) {
    const wg_store *store = ground->store;
    WG_EXACT *exact = wg_exact_new();
    WG_FREED wg_equation *planes = WG_NEW_ZEROED(wg_equation, store->state.face_slots);
    WG_FREED bool *warped = WG_NEW_ZEROED(bool, store->state.face_slots);
    WG_FREED wg_xyz *normals = WG_NEW(wg_xyz, store->state.vertex_slots);
    lining l = {.ground = ground,
                .open = open,
                .thickness = thickness,
                .depth = wg_number_to_double(thickness),
                .exact = exact,
                .builder = wg_builder_new(),
                .normals = normals,
                .planes = planes,
                .warped = warped};
    find_normals(&l);
    WG_EACH_VERTEX (v, store)
        add_vertex(&l, v);
    *suits = add_faces(&l);
    WG_EACH_FACE (f, store)
        wg_equation_clear(&planes[f]);
    WG_BODY *moved = wg_assemble(job, l.builder, 0);
    WG_BODY *hollow = moved && *suits ? wg_self_union(job, moved, WG_FILL_POSITIVE, NULL) : NULL;
    wg_body *kept = hollow ? true_hollow(job, &l, hollow, suits) : NULL;
    free(l.walls.at);
    return wg_without_slivers(job, kept, l.depth, 0);
}
