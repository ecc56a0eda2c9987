#include "compound/mesh/repair/faces.h"

#include "euler/exact/polygon.h"
#include "euler/exact/predicates.h"

typedef enum {
    BORDER, /* it parts two faces */
    INNER,  /* it lies inside a face */
    TRACED, /* a border that is in a loop already */
} side_state;

typedef struct {
    const wg_soup *soup;
    const wg_id *mates;
    uint8_t *states; /* by side */
    bool *taken;     /* by facet */

    /* Of the face in hand. */
    wg_ids facets, corners, loop_ends;
    WG_ARRAY(const wg_point *) outline;
} merger;

static const wg_point *point_at(const merger *m, wg_id point) {
    return &m->soup->points.at[point];
}

bool wg_sides_are_level(const wg_soup *soup, wg_exact *exact, wg_id side, wg_id mate) {
    const wg_point *points = soup->points.at;
    return !wg_orient3d(exact, &points[wg_side_from(soup, side)], &points[wg_side_to(soup, side)],
                        &points[wg_side_apex(soup, side)], &points[wg_side_apex(soup, mate)]);
}

static bool is_inner(const merger *m, wg_exact *exact, wg_id side) {
    const wg_facet *facets = m->soup->facets.at;
    return facets[side / 3].paint.colour == facets[m->mates[side] / 3].paint.colour &&
           wg_sides_are_level(m->soup, exact, side, m->mates[side]);
}

static void mark_inner_sides(merger *m) {
    enum { ENOUGH_FOR_THREADS = 1 << 14 };
#pragma omp parallel if (m->soup->facets.count > ENOUGH_FOR_THREADS)
    {
        WG_EXACT *exact = wg_exact_new();
#pragma omp for schedule(dynamic, 4096)
        for (wg_id side = 0; side < wg_side_count(m->soup); side++)
            if (side < m->mates[side] && is_inner(m, exact, side))
                m->states[side] = m->states[m->mates[side]] = INNER;
    }
}

/* As in a set operation, a face that merges a flat one with smooth ones is flat. */
static wg_paint gather_facets(merger *m, wg_id seed) {
    wg_paint paint = m->soup->facets.at[seed].paint;
    m->facets.count = 0;
    WG_PUSH(m->facets, seed);
    m->taken[seed] = true;
    for (size_t done = 0; done < m->facets.count; done++) {
        wg_id facet = m->facets.at[done];
        uint32_t group = m->soup->facets.at[facet].paint.group;
        paint.group = group < paint.group ? group : paint.group;
        for (wg_id side = 3 * facet; side < 3 * facet + 3; side++) {
            if (m->states[side] == INNER && !m->taken[m->mates[side] / 3]) {
                m->taken[m->mates[side] / 3] = true;
                WG_PUSH(m->facets, m->mates[side] / 3);
            }
        }
    }
    return paint;
}

static wg_id next_border(const merger *m, wg_id side) {
    wg_id next = wg_side_next(side);
    while (m->states[next] == INNER)
        next = wg_side_next(m->mates[next]);
    return next;
}

/* Whether the point between two borders lies inside a straight edge, and no other edge ends there. */
static bool is_needless(const merger *m, wg_id side, wg_id next) {
    const wg_soup *soup = m->soup;
    return side / 3 != next / 3 &&
           wg_collinear(soup->exact, point_at(m, wg_side_from(soup, side)),
                        point_at(m, wg_side_to(soup, side)), point_at(m, wg_side_to(soup, next))) &&
           next_border(m, m->mates[next]) == m->mates[side];
}

static void trace_loop(merger *m, wg_id first) {
    for (wg_id side = first, next; m->states[side] == BORDER; side = next) {
        m->states[side] = TRACED;
        next = next_border(m, side);
        if (!is_needless(m, side, next))
            WG_PUSH(m->corners, wg_side_to(m->soup, side));
    }
    WG_PUSH(m->loop_ends, m->corners.count);
}

/* Loop i of the face in hand runs from loop_ends[i] to loop_ends[i + 1]. */
static void trace_loops(merger *m) {
    m->corners.count = m->loop_ends.count = 0;
    WG_PUSH(m->loop_ends, 0);
    for (size_t i = 0; i < m->facets.count; i++)
        for (wg_id side = 3 * m->facets.at[i]; side < 3 * m->facets.at[i] + 3; side++)
            if (m->states[side] == BORDER)
                trace_loop(m, side);
}

/* Whether the loop winds as the face's facets do. */
static bool is_outer(merger *m, size_t loop) {
    const wg_id *c = m->soup->facets.at[m->facets.at[0]].corner;
    m->outline.count = 0;
    for (wg_id i = m->loop_ends.at[loop]; i < m->loop_ends.at[loop + 1]; i++)
        WG_PUSH(m->outline, point_at(m, m->corners.at[i]));
    int axis = 3, way = 0;
    while (!way)
        way = wg_orient2d(m->soup->exact, point_at(m, c[0]), point_at(m, c[1]), point_at(m, c[2]), --axis);
    return wg_area_sign(m->soup->exact, m->outline.at, m->outline.count, axis) == way;
}

static void add_face(merger *m, wg_id seed, wg_builder *builder) {
    wg_paint paint = gather_facets(m, seed);
    trace_loops(m);
    const wg_id *ends = m->loop_ends.at;
    size_t loops = m->loop_ends.count - 1, outer = 0;
    while (outer + 1 < loops && !is_outer(m, outer))
        outer++;
    wg_builder_face(builder, m->corners.at + ends[outer], ends[outer + 1] - ends[outer], paint);
    for (size_t loop = 0; loop < loops; loop++)
        if (loop != outer)
            wg_builder_ring(builder, m->corners.at + ends[loop], ends[loop + 1] - ends[loop]);
}

void wg_soup_merge_faces(const wg_soup *soup, const wg_id *mates, wg_builder *builder) {
    WG_FREED uint8_t *states = WG_NEW_ZEROED(uint8_t, wg_side_count(soup));
    WG_FREED bool *taken = WG_NEW_ZEROED(bool, soup->facets.count);
    merger m = {.soup = soup, .mates = mates, .states = states, .taken = taken};
    mark_inner_sides(&m);
    for (wg_id facet = 0; facet < soup->facets.count; facet++) {
        const wg_id *c = soup->facets.at[facet].corner;
        if ((states[3 * facet] | states[3 * facet + 1] | states[3 * facet + 2]) == BORDER)
            wg_builder_face(builder, (wg_id[3]){c[1], c[2], c[0]}, 3, soup->facets.at[facet].paint);
        else if (!taken[facet])
            add_face(&m, facet, builder);
    }
    WG_FREE_EACH(m.facets.at, m.corners.at, m.loop_ends.at, m.outline.at);
}
