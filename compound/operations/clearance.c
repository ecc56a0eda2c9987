/*
 * The prism is taken a triangle at a time, so that each piece is convex. The plane of a face nearby cuts a
 * piece in a convex section. If no edge of the face enters that, the section is wholly in the face or wholly
 * outside it, and any one of its inner points tells which. So a large face costs only its near edges.
 */
#include "compound/operations/clearance.h"

#include "euler/spatial/locate.h"
#include "euler/spatial/spatial_index.h"
#include "euler/triangulate/triangulate.h"

enum { CORNERS = 6, SIDES = 5, EDGES = 9, LEAST_ALLOWANCE = 256 };

/* Corner k + 3 is above corner k. Each side is three of its corners, and then one that is not in it. */
static const int sides[SIDES][4] = {{0, 1, 2, 3}, {3, 4, 5, 0}, {0, 1, 3, 2}, {1, 2, 4, 0}, {2, 0, 5, 1}};
static const int edges[EDGES][2] = {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}};

typedef struct {
    const wg_store *store;
    wg_exact *exact;
    wg_pool *pool;
    wg_point corners[CORNERS];
    wg_ids loops, edges; /* near the piece */
    double allowed;      /* so many more may be looked at */
} piece;

typedef struct {
    const wg_plane *plane;
    int heights[CORNERS];
    wg_point corners[CORNERS + EDGES]; /* in no order */
    size_t count;
} section;

/* Three corners that span the face. They are nearly always its first. */
static bool find_span(const piece *p, wg_id loop, const wg_point *span[3]) {
    size_t found = 0;
    WG_EACH_HALF_OF (h, p->store, loop) {
        span[found] = wg_half_start(p->store, h);
        if (found < 2)
            found++;
        else if (!wg_collinear(p->exact, span[0], span[1], span[2]))
            return true;
    }
    return false;
}

static bool lies_in(const section *s, const int side[4]) {
    return !s->heights[side[0]] && !s->heights[side[1]] && !s->heights[side[2]];
}

static bool is_beyond_a_side(const piece *p, const section *s, const wg_point *a, const wg_point *b) {
    for (int k = 0; k < SIDES; k++) {
        const wg_point *c = p->corners, *on[3] = {&c[sides[k][0]], &c[sides[k][1]], &c[sides[k][2]]};
        int inward = wg_orient3d(p->exact, on[0], on[1], on[2], &c[sides[k][3]]);
        if (!lies_in(s, sides[k]) && wg_orient3d(p->exact, on[0], on[1], on[2], a) != inward &&
            wg_orient3d(p->exact, on[0], on[1], on[2], b) != inward)
            return true;
    }
    return false;
}

/* A segment and a convex polygon that do not overlap are parted by the line of one, or by a side of the
 * other. */
static bool enters(const piece *p, const section *s, wg_id edge) {
    const wg_point *a = wg_half_start(p->store, 2 * edge), *b = wg_half_end(p->store, 2 * edge);
    bool seen[3] = {false};
    for (size_t i = 0; i < s->count; i++)
        seen[1 + wg_orient2d(p->exact, a, b, &s->corners[i], s->plane->axis)] = true;
    return seen[0] && seen[2] && !is_beyond_a_side(p, s, a, b);
}

static void find_corners(const piece *p, section *s) {
    for (int k = 0; k < CORNERS; k++)
        if (!s->heights[k])
            s->corners[s->count++] = p->corners[k];
    for (int k = 0; k < EDGES; k++)
        if (s->heights[edges[k][0]] * s->heights[edges[k][1]] < 0)
            s->corners[s->count++] = wg_point_on_line(p->exact, p->pool, &p->corners[edges[k][0]],
                                                      &p->corners[edges[k][1]], s->plane);
}

static wg_point middle_of(const piece *p, const section *s) {
    WG_VECTOR sum = {0};
    WG_VECTOR corner = {0};
    WG_NUMBER share = {0};
    for (size_t i = 0; i < s->count; i++) {
        wg_point_literal(p->exact, &s->corners[i], &corner);
        wg_vector_add(&sum, &sum, &corner);
    }
    wg_number_set_fraction(&share, 1, (int64_t)s->count);
    wg_vector_scale(&sum, &sum, share);
    return wg_point_from_vector(p->pool, &sum);
}

static bool face_keeps_out(piece *p, wg_id face) {
    const wg_store *store = p->store;
    const wg_point *span[3];
    if (!find_span(p, store->faces[face].outer, span))
        return false;
    section s = {0};
    int counts[3] = {0};
    for (int k = 0; k < CORNERS; k++)
        counts[1 + (s.heights[k] = wg_orient3d(p->exact, span[0], span[1], span[2], &p->corners[k]))]++;
    /* Nothing in a solid overlaps the face that is pulled, which is the base. */
    if (lies_in(&s, sides[0]) || (counts[1] < 3 && !(counts[0] && counts[2])))
        return true;
    s.plane = wg_plane_through(p->exact, p->pool, span[0], span[1], span[2]);
    find_corners(p, &s);
    p->allowed -= (double)p->edges.count / 16;
    for (size_t i = 0; i < p->edges.count; i++) {
        wg_id e = p->edges.at[i];
        if ((wg_face_of(store, 2 * e) == face || wg_face_of(store, 2 * e + 1) == face) && enters(p, &s, e))
            return false;
    }
    wg_point middle = middle_of(p, &s);
    return !wg_face_covers(p->exact, store, face, &(wg_perturbed_point){.start = &middle}, s.plane->axis);
}

static bool piece_is_clear(piece *p, wg_triangle base, const wg_vector *vector) {
    WG_VECTOR position = {0};
    wg_vector shift = wg_vector_literal(vector);
    wg_box box = wg_box_empty();
    for (int k = 0; k < 3; k++) {
        p->corners[k] = *wg_point_of(p->store, base.corner[k]);
        wg_point_literal(p->exact, &p->corners[k], &position);
        wg_vector_add(&position, &position, &shift);
        p->corners[k + 3] = wg_point_from_vector(p->pool, &position);
    }
    if (!wg_orient3d(p->exact, &p->corners[0], &p->corners[1], &p->corners[2], &p->corners[3]))
        return false;
    for (int k = 0; k < CORNERS; k++) {
        wg_box own = wg_box_of_point(&p->corners[k]);
        wg_box_include(&box, &own);
    }
    wg_find_in_box(p->store, WG_FIND_LOOPS, &box, &p->loops);
    wg_find_in_box(p->store, WG_FIND_EDGES, &box, &p->edges);
    p->allowed -= (double)p->loops.count;
    for (size_t i = 0; i < p->loops.count; i++)
        if (p->allowed < 0 || (!wg_is_ring(p->store, p->loops.at[i]) &&
                               !face_keeps_out(p, p->store->loops[p->loops.at[i]].face)))
            return false;
    return true;
}

bool wg_pull_is_clear(const wg_store *store, wg_id face, const wg_vector *vector) {
    if ((store->state.facts & (WG_SOLID | WG_UNBOUNDED)) != WG_SOLID || !wg_face_lives(store, face))
        return false;
    WG_EXACT *exact = wg_exact_new();
    WG_TRIANGULATOR *triangulator = wg_triangulator_new(exact);
    wg_triangles bases = {0};
    bool clear = wg_triangulate_face(triangulator, store, face, &bases) == WG_TRIANGULATED;
    piece p = {store, exact, wg_pool_new(), .allowed = LEAST_ALLOWANCE + 4.0 * store->state.face_count};
    for (size_t i = 0; clear && i < bases.count; i++)
        clear = piece_is_clear(&p, bases.at[i], vector);
    wg_pool_release(p.pool);
    WG_FREE_EACH(bases.at, p.loops.at, p.edges.at);
    return clear;
}
