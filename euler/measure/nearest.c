/* The element nearest a point. Boxes rule most out, and exact squared distances decide among the rest. */
#include "euler/measure/boxtree.h"
#include "euler/measure/locate.h"

#include <math.h>

typedef struct {
    const wg_store *store;
    wg_exact *exact;
    wg_pool *pool;
    const wg_vector *position;
    wg_box position_box;
    wg_id best;
    wg_number distance; /* of the best, squared */
    double reach;       /* no less than that */
} search;

/* No more than the squared distance from the position to anything in the box. */
static double gap_to(const search *search, const wg_box *box) {
    double sum = 0;
    for (int k = 0; k < 3; k++) {
        double gap = fmax((double)box->lo[k] - search->position_box.hi[k],
                          (double)search->position_box.lo[k] - box->hi[k]);
        sum += gap > 0 ? gap * gap : 0;
    }
    return sum * (1 - 0x1p-40);
}

static wg_box box_of_edge(const wg_store *s, wg_id half) {
    wg_box box = wg_box_of_point(wg_half_start(s, half)), end = wg_box_of_point(wg_half_end(s, half));
    wg_box_include(&box, &end);
    return box;
}

static wg_box box_of(const wg_store *s, wg_element_kind kind, wg_id slot) {
    if (kind != WG_OF_FACE)
        return kind == WG_OF_VERTEX ? wg_box_of_point(wg_point_of(s, slot)) : box_of_edge(s, 2 * slot);
    wg_box box = wg_box_empty();
    WG_EACH_LOOP_OF (l, s, slot) {
        wg_box part = s->loops[l].half == WG_NONE ? wg_box_of_point(wg_point_of(s, s->loops[l].lone_vertex))
                                                  : wg_box_of_loop(s, l);
        wg_box_include(&box, &part);
    }
    return box;
}

/* Offers `slot`, which has a point at this offset from the position. */
static void offer(search *search, wg_id slot, const wg_vector *offset) {
    WG_NUMBER distance = {0};
    wg_vector_dot(&distance, offset, offset);
    int order = search->best == WG_NONE ? -1 : wg_number_compare(distance, search->distance);
    if (order > 0 || (order == 0 && slot >= search->best))
        return;
    search->best = slot;
    wg_number_set(&search->distance, distance);
    search->reach = nextafter(wg_number_to_double(distance), INFINITY);
}

static void offset_of(search *search, const wg_point *p, wg_vector *result) {
    wg_point_value(search->exact, p, result);
    wg_vector_subtract(result, result, search->position);
}

static void offer_vertex(search *search, wg_id slot, wg_id vertex) {
    WG_VECTOR offset = {0};
    offset_of(search, wg_point_of(search->store, vertex), &offset);
    offer(search, slot, &offset);
}

static void offer_edge(search *search, wg_id slot, wg_id half) {
    WG_VECTOR start = {0};
    WG_VECTOR along = {0};
    WG_NUMBER share = {0};
    WG_NUMBER length = {0};
    offset_of(search, wg_half_start(search->store, half), &start);
    offset_of(search, wg_half_end(search->store, half), &along);
    wg_vector_subtract(&along, &along, &start);
    wg_vector_dot(&share, &start, &along);
    wg_number_negate(&share, share);
    if (wg_number_sign(share) > 0) {
        wg_vector_dot(&length, &along, &along);
        if (wg_number_compare(share, length) < 0) {
            wg_number_divide(&share, share, length);
            wg_vector_scale(&along, &along, share);
        }
        wg_vector_add(&start, &start, &along);
    }
    offer(search, slot, &start);
}

/* Offers the foot of the perpendicular, if that is in the face. */
static void offer_foot(search *search, wg_id face, const wg_plane *plane) {
    WG_VECTOR offset = {0};
    WG_VECTOR foot = {0};
    WG_NUMBER height = {0};
    WG_NUMBER term = {0};
    wg_plane_equation(search->exact, plane, &offset, &height);
    wg_vector_dot(&term, &offset, search->position);
    wg_number_add(&height, height, term);
    wg_vector_dot(&term, &offset, &offset);
    wg_number_divide(&height, height, term);
    wg_vector_scale(&offset, &offset, height);
    wg_vector_subtract(&foot, search->position, &offset);
    wg_point point = wg_point_from_vector(search->pool, &foot);
    if (wg_face_covers(search->exact, search->store, face, &(wg_probe){.start = &point}, plane->axis))
        offer(search, face, &offset);
}

static void offer_face(search *search, wg_id face) {
    const wg_store *s = search->store;
    if (s->faces[face].plane)
        offer_foot(search, face, s->faces[face].plane);
    WG_EACH_LOOP_OF (l, s, face) {
        if (s->loops[l].half == WG_NONE)
            offer_vertex(search, face, s->loops[l].lone_vertex);
        WG_EACH_HALF_OF (h, s, l) {
            wg_box box = box_of_edge(s, h);
            if (gap_to(search, &box) <= search->reach)
                offer_edge(search, face, h);
        }
    }
}

static void offer_element(search *search, wg_element_kind kind, wg_id slot) {
    if (kind == WG_OF_VERTEX)
        offer_vertex(search, slot, slot);
    else if (kind == WG_OF_EDGE)
        offer_edge(search, slot, 2 * slot);
    else
        offer_face(search, slot);
}

/* The element with the nearest box goes first, so that the reach is short from the start. */
static void offer_all(search *search, wg_element_kind kind) {
    wg_id slots = wg_element_slots(search->store, kind), likeliest = WG_NONE;
    WG_FREED double *gaps = WG_NEW(double, slots);
    for (wg_id i = 0; i < slots; i++) {
        gaps[i] = NAN;
        if (!wg_element_lives(search->store, kind, i))
            continue;
        wg_box box = box_of(search->store, kind, i);
        gaps[i] = gap_to(search, &box);
        if (likeliest == WG_NONE || gaps[i] < gaps[likeliest])
            likeliest = i;
    }
    if (likeliest != WG_NONE)
        offer_element(search, kind, likeliest);
    for (wg_id i = 0; i < slots; i++)
        if (i != likeliest && gaps[i] <= search->reach)
            offer_element(search, kind, i);
}

bool wg_body_nearest(wg_job *job, wg_body *body, wg_element_kind kind, const wg_vector *position,
                     wg_id *result) {
    const wg_store *store = kind == WG_OF_FACE ? wg_body_planar(job, body) : wg_body_numbered(job, body);
    if (!store)
        return false;
    search search = {store, wg_exact_new(), wg_pool_new(), position, .best = WG_NONE, .reach = INFINITY};
    wg_point point = wg_point_from_vector(search.pool, position);
    search.position_box = wg_box_of_point(&point);
    offer_all(&search, kind);
    wg_number_clear(&search.distance);
    wg_exact_free(search.exact);
    wg_pool_release(search.pool);
    *result = search.best;
    return *result != WG_NONE || wg_fail(job, "the body has no %s", wg_element_noun(kind));
}
