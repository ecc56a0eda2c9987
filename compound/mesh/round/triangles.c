/*
 * A face is triangulated as it lies after rounding, where predicates seldom need more than doubles. Triangles
 * that have the face's boundary, and all turn one way at the exact vertices, are a triangulation of the exact
 * face too. That is checked, and the rare face that fails is done again exactly.
 */
#include "compound/mesh/round/triangles.h"

#include "compound/mesh/colours.h"
#include "euler/base/sort.h"
#include "euler/exact/predicates.h"

#include <stdatomic.h>

enum { ENOUGH_FOR_THREADS = 2000, SHARE = 512, LARGE_FACE = 200 };

/* From its lowest corner on. */
typedef struct {
    wg_id corner[3];
    wg_id face;
} triangle;

typedef struct {
    wg_job *job;
    const wg_store *store;
    const wg_grid_vertices *vertices;
    const wg_point *points;
    double slack;        /* how far a difference of two coordinates may be off */
    triangle *triangles; /* in the order that threads hand them in */
    atomic_size_t count;
    atomic_bool uneven;
    wg_ids large; /* faces that are left till last, so that each is a share of its own */
} work;

typedef struct {
    work *all;
    wg_exact *exact;
    wg_triangulator *triangulator;
    WG_ARRAY(triangle) made;

    /* Of the face in hand. */
    wg_ids starts;             /* a half of each loop */
    wg_ids vertices, ends;     /* its corners, loop after loop */
    wg_ids point_ids;          /* of those, in the soup */
    WG_ARRAY(wg_point) points; /* of those */
    wg_triangles triangles;    /* between those */
} worker;

static wg_id point_of(const work *all, wg_id vertex) {
    return all->vertices->point_of[vertex];
}

static wg_xyz position_of(const work *all, wg_id vertex) {
    return wg_xyz_from(all->points[point_of(all, vertex)].approx);
}

static inline void add_triangle(worker *w, wg_id face, wg_id first, wg_id second, wg_id third) {
    wg_id a = point_of(w->all, first), b = point_of(w->all, second), c = point_of(w->all, third);
    WG_PUSH(w->made, a < b && a < c ? (triangle){{a, b, c}, face}
                     : b < c        ? (triangle){{b, c, a}, face}
                                    : (triangle){{c, a, b}, face});
}

/* As wg_orient2d of the exact vertices. The bound is the product rule, and slack has room for its rounding.
 */
static inline int exact_turn(const worker *w, wg_id a, wg_id b, wg_id c, int axis) {
    const work *all = w->all;
    const double *p = all->points[point_of(all, a)].approx, *q = all->points[point_of(all, b)].approx,
                 *r = all->points[point_of(all, c)].approx;
    int i = axis == 2 ? 0 : axis + 1, j = axis == 0 ? 2 : axis - 1;
    double sx = q[i] - p[i], sy = q[j] - p[j], tx = r[i] - p[i], ty = r[j] - p[j];
    double bound = all->slack * (fabs(sx) + fabs(sy) + fabs(tx) + fabs(ty) + 2 * all->slack) + DBL_MIN;
    int sign = wg_sign_beyond(sx * ty - sy * tx, bound);
    return sign != WG_UNSURE ? sign
                             : wg_orient2d(w->exact, wg_point_of(all->store, a), wg_point_of(all->store, b),
                                           wg_point_of(all->store, c), axis);
}

/* Takes Delaunay's diagonal, or the one at the lowest point if both are about as good. */
static bool add_quadrilateral(worker *w, wg_id face, const wg_id given[4]) {
    static const double NOTICEABLE = 1e-3;
    int first = 0;
    for (int i = 1; i < 4; i++)
        first = point_of(w->all, given[i]) < point_of(w->all, given[first]) ? i : first;
    wg_xyz a = position_of(w->all, given[first]), b = position_of(w->all, given[(first + 1) & 3]),
           c = position_of(w->all, given[(first + 2) & 3]), d = position_of(w->all, given[(first + 3) & 3]);
    wg_xyz at_b = wg_xyz_normal(b, c, a), at_d = wg_xyz_normal(d, a, c), normal = wg_xyz_plus(at_b, at_d);
    int axis = wg_largest_axis(normal.at), way = normal.at[axis] < 0 ? -1 : 1;
    double sine_b = way * at_b.at[axis], sine_d = way * at_d.at[axis];
    double left = sine_b * wg_xyz_dot(wg_xyz_minus(a, d), wg_xyz_minus(c, d)),
           right = sine_d * wg_xyz_dot(wg_xyz_minus(a, b), wg_xyz_minus(c, b));
    first += sine_b <= 0 || sine_d <= 0 ||
             left + right < -NOTICEABLE * (fabs(left) + fabs(right) + sine_b * sine_d);
    const wg_id v[4] = {given[first & 3], given[(first + 1) & 3], given[(first + 2) & 3],
                        given[(first + 3) & 3]};
    if (exact_turn(w, v[0], v[1], v[2], axis) * exact_turn(w, v[0], v[2], v[3], axis) <= 0)
        return false;
    add_triangle(w, face, v[0], v[1], v[2]);
    add_triangle(w, face, v[0], v[2], v[3]);
    return true;
}

/* By x, y and z, since two bodies that share a face must agree. */
static bool vertex_before(const work *all, wg_id a, wg_id b) {
    wg_xyz p = position_of(all, a), q = position_of(all, b);
    return p.x != q.x   ? p.x < q.x
           : p.y != q.y ? p.y < q.y
           : p.z != q.z ? p.z < q.z
                        : point_of(all, a) < point_of(all, b);
}

static bool half_before(const work *all, const wg_id *a, const wg_id *b) {
    const wg_store *s = all->store;
    return point_of(all, wg_origin(s, *a)) != point_of(all, wg_origin(s, *b))
               ? vertex_before(all, wg_origin(s, *a), wg_origin(s, *b))
               : vertex_before(all, wg_target(s, *a), wg_target(s, *b));
}

WG_DEFINE_SORT(sort_halves, wg_id, const work *, half_before)

/* The least half of each loop, the rings in that order. False if a loop is a lone vertex. */
static bool find_starts(worker *w, wg_id face) {
    const wg_store *s = w->all->store;
    w->starts.count = 0;
    WG_EACH_LOOP_OF (loop, s, face) {
        wg_id least = s->loops[loop].half;
        if (least == WG_NONE)
            return false;
        WG_EACH_HALF_OF (half, s, loop)
            least = half_before(w->all, &half, &least) ? half : least;
        WG_PUSH(w->starts, least);
    }
    sort_halves(w->starts.at + 1, w->starts.count - 1, w->all);
    return true;
}

/*
 * Two parts share a face between them. If they split it differently, rounding opens slivers there. So loops
 * run the same way from either side, and this tells whether that is backwards.
 */
static bool gather_corners(worker *w) {
    const wg_store *s = w->all->store;
    wg_id first = w->starts.at[0];
    bool backwards = vertex_before(w->all, wg_origin(s, wg_prev(s, first)), wg_target(s, first));
    w->vertices.count = w->ends.count = 0;
    for (size_t i = 0; i < w->starts.count; i++) {
        WG_EACH_IN_CIRCLE(half, w->starts.at[i], backwards ? wg_prev(s, half) : wg_next(s, half)) {
            WG_PUSH(w->vertices, wg_origin(s, half));
        }
        WG_PUSH(w->ends, w->vertices.count);
    }
    WG_RESERVE(w->points, w->vertices.count);
    return backwards;
}

static bool triangulate_points(worker *w) {
    w->triangles.count = 0;
    return wg_triangulate_loops(w->triangulator, w->points.at, w->ends.at, w->ends.count, &w->triangles) ==
           WG_TRIANGULATED;
}

/* Where rounding brings two corners together in the view, a triangle may take the wrong one. */
static bool keeps_boundary(const worker *w) {
    const wg_id *points = w->point_ids.at;
    uint64_t missing = 0;
    for (size_t i = 0, first = 0; i < w->ends.count; first = w->ends.at[i++])
        missing += wg_boundary_hash(points + first, w->ends.at[i] - first);
    for (const wg_triangle *t = w->triangles.at; t < w->triangles.at + w->triangles.count; t++)
        missing -=
            wg_boundary_hash((wg_id[3]){points[t->corner[0]], points[t->corner[1]], points[t->corner[2]]}, 3);
    return missing == 0;
}

static bool triangulate_rounded(worker *w) {
    const wg_id *v = w->vertices.at;
    WG_RESERVE(w->point_ids, w->vertices.count);
    for (size_t i = 0; i < w->vertices.count; i++)
        w->points.at[i] = w->all->points[w->point_ids.at[i] = point_of(w->all, v[i])];
    if (!triangulate_points(w) || !keeps_boundary(w))
        return false;
    int axis = wg_triangulator_axis(w->triangulator), way = 0;
    for (size_t i = 0; i < w->triangles.count; i++) {
        const wg_id *c = w->triangles.at[i].corner;
        int turn = exact_turn(w, v[c[0]], v[c[1]], v[c[2]], axis);
        if (turn == 0 || turn == -way)
            return false;
        way = turn;
    }
    return true;
}

static bool triangulate_exactly(worker *w) {
    WG_FREED double(*positions)[3] = wg_alloc(w->vertices.count, sizeof *positions);
    for (size_t i = 0; i < w->vertices.count; i++) {
        w->points.at[i] = *wg_point_of(w->all->store, w->vertices.at[i]);
        memcpy(positions[i], position_of(w->all, w->vertices.at[i]).at, sizeof *positions);
    }
    wg_triangulator_judge_by(w->triangulator, (const double(*)[3])positions);
    bool even = triangulate_points(w);
    wg_triangulator_judge_by(w->triangulator, NULL);
    return even;
}

static void hand_in(worker *w) {
    size_t first = atomic_fetch_add(&w->all->count, w->made.count);
    if (w->made.count > 0)
        memcpy(w->all->triangles + first, w->made.at, w->made.count * sizeof(triangle));
    w->made.count = 0;
}

static void add_any_face(worker *w, wg_id face) {
    bool even = find_starts(w, face), backwards = even && gather_corners(w);
    if (!even || !(triangulate_rounded(w) || triangulate_exactly(w))) {
        w->all->uneven = true;
        return;
    }
    for (size_t i = 0; i < w->triangles.count; i++) {
        if (w->made.count > 4 * SHARE)
            hand_in(w);
        const wg_id *c = w->triangles.at[i].corner, *v = w->vertices.at;
        add_triangle(w, face, v[c[0]], v[c[1 + backwards]], v[c[2 - backwards]]);
    }
}

static bool is_large(const wg_store *store, wg_id face) {
    size_t corners = 0;
    WG_EACH_LOOP_OF (loop, store, face) {
        WG_EACH_HALF_OF (half, store, loop) {
            if (++corners == LARGE_FACE)
                return true;
        }
    }
    return false;
}

static bool add_small_face(worker *w, wg_id face) {
    const wg_store *s = w->all->store;
    const wg_loop *outer = &s->loops[s->faces[face].outer];
    if (outer->next != s->faces[face].outer)
        return false;
    const wg_half *first = &s->halves[outer->half], *second = &s->halves[first->next],
                  *last = &s->halves[first->prev];
    if (second->next == first->prev) {
        add_triangle(w, face, first->origin, second->origin, last->origin);
        return true;
    }
    return second->next == last->prev && s->faces[face].paint.colour != WG_INNER_COLOUR &&
           add_quadrilateral(
               w, face, (wg_id[4]){first->origin, second->origin, wg_origin(s, second->next), last->origin});
}

static void add_share(worker *w, wg_id first) {
    const wg_store *store = w->all->store;
    for (wg_id face = first; face < first + SHARE; face++) {
        if (!wg_face_lives(store, face) || add_small_face(w, face))
            continue;
        if (!is_large(store, face)) {
            add_any_face(w, face);
            continue;
        }
#pragma omp critical
        WG_PUSH(w->all->large, face);
    }
    hand_in(w);
}

static void add_faces(work *all) {
#pragma omp parallel if (all->store->state.edge_count > ENOUGH_FOR_THREADS)
    {
        WG_EXACT *exact = wg_exact_new();
        WG_TRIANGULATOR *triangulator = wg_triangulator_new(exact);
        worker w = {all, exact, triangulator, .made = {0}};
#pragma omp for schedule(dynamic)
        for (wg_id first = 0; first < all->store->state.face_slots; first += SHARE)
            if (!wg_stop_wanted(all->job))
                add_share(&w, first);
#pragma omp for schedule(dynamic) nowait
        for (size_t i = 0; i < all->large.count; i++) {
            if (!wg_stop_wanted(all->job))
                add_any_face(&w, all->large.at[i]);
            hand_in(&w);
        }
        WG_FREE_EACH(w.made.at, w.starts.at, w.vertices.at, w.ends.at, w.point_ids.at, w.points.at,
                     w.triangles.at);
    }
}

/* Of two that have one first corner. */
static bool triangle_before(const triangle *triangles, const wg_id *first, const wg_id *second) {
    const wg_id *a = triangles[*first].corner, *b = triangles[*second].corner;
    return ((uint64_t)a[1] << 32 | a[2]) < ((uint64_t)b[1] << 32 | b[2]);
}

WG_DEFINE_SORT(sort_fan, wg_id, const triangle *, triangle_before)

/* A counting sort by the first corner, which leaves only a few to compare. */
static void make_facets(const work *all, wg_soup *soup) {
    size_t count = all->count, points = soup->points.count;
    WG_FREED wg_id *starts = WG_NEW_ZEROED(wg_id, points + 2);
    WG_FREED wg_id *order = WG_NEW(wg_id, count);
    for (size_t i = 0; i < count; i++)
        starts[all->triangles[i].corner[0] + 2]++;
    for (size_t p = 2; p < points + 2; p++)
        starts[p] += starts[p - 1];
    for (wg_id i = 0; i < count; i++)
        order[starts[all->triangles[i].corner[0] + 1]++] = i;
    WG_RESERVE(soup->facets, count);
    soup->facets.count = count;
#pragma omp parallel for if (count > ENOUGH_FOR_THREADS)
    for (size_t p = 0; p < points; p++) {
        sort_fan(order + starts[p], starts[p + 1] - starts[p], all->triangles);
        for (wg_id f = starts[p]; f < starts[p + 1]; f++) {
            triangle t = all->triangles[order[f]];
            soup->facets.at[f] = (wg_facet){{t.corner[0], t.corner[1], t.corner[2]},
                                            t.face,
                                            {.colour = all->store->faces[t.face].paint.colour}};
        }
    }
}

bool wg_round_faces(wg_job *job, const wg_store *store, wg_grid_vertices *vertices) {
    /* A face has a triangle for each corner, and two for each ring, less two; fewer where loops touch. */
    const wg_store_state *state = &store->state;
    WG_FREED triangle *triangles =
        WG_NEW(triangle, 2 * ((size_t)state->edge_count + state->loop_count - 2 * (size_t)state->face_count));
    work all = {job,
                store,
                vertices,
                vertices->soup->points.at,
                .triangles = triangles,
                .slack = wg_largest_of(wg_margin_slack(vertices->grid.margin, &vertices->extent).at)};
    if (!wg_proceed(job, "triangulating", 0))
        return false;
    add_faces(&all);
    free(all.large.at);
    if (!wg_proceed(job, NULL, 0) || all.uneven)
        return false;
    make_facets(&all, vertices->soup);
    return true;
}
