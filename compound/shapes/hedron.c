/* Each is the hull of rational points, so chosen that the corners of a face are exactly coplanar. */
#include "compound/shapes/hull.h"
#include "compound/shapes/shapes.h"
#include "euler/base/array.h"

/* Neighbouring Fibonacci numbers: their ratio is the golden one, to about 53 bits. */
enum { GOLDEN_SMALL = 102334155, GOLDEN_LARGE = 165580141 };

typedef WG_ARRAY(wg_vector) corners;

static void add(corners *list, const wg_vector *corner) {
    WG_PUSH(*list, (wg_vector){0});
    wg_vector_set(&list->at[list->count - 1], corner);
}

static void add_cube(corners *list, bool alternate_only) {
    for (unsigned i = 0; i < 8; i++)
        if (!alternate_only || __builtin_parity(i) == 0)
            add(list, &(wg_vector){.at = {wg_integer(i & 1 ? -1 : 1), wg_integer(i & 2 ? -1 : 1),
                                          wg_integer(i & 4 ? -1 : 1)}});
}

/* (0, ±a, ±b) and its cyclic shifts. */
static void add_rectangles(corners *list, wg_number a, wg_number b) {
    for (int i = 0; i < 12; i++) {
        WG_VECTOR corner = {0};
        wg_number_multiply(&corner.at[(i / 4 + 1) % 3], a, wg_integer(i & 1 ? -1 : 1));
        wg_number_multiply(&corner.at[(i / 4 + 2) % 3], b, wg_integer(i & 2 ? -1 : 1));
        add(list, &corner);
    }
}

/* A cube with a roof on each face has planar pentagons for every h, and regular ones for the golden h. */
static void add_dodecahedron(corners *list) {
    WG_NUMBER h = {0};
    WG_NUMBER ridge = {0};
    wg_number_set_fraction(&h, GOLDEN_SMALL, GOLDEN_LARGE);
    wg_number_multiply(&ridge, h, h);
    wg_number_subtract(&ridge, wg_integer(1), ridge);
    wg_number_add(&h, h, wg_integer(1));
    add_cube(list, false);
    add_rectangles(list, h, ridge);
}

static void scale_to_length(wg_vector *a, const wg_vector *gauge, wg_number length) {
    WG_NUMBER factor = {0};
    wg_vector_dot(&factor, gauge, gauge);
    wg_number_divide(&factor, wg_integer(1), factor);
    wg_number_sqrt(&factor, factor);
    wg_number_multiply(&factor, factor, length);
    wg_vector_scale(a, a, factor);
}

/* Where a plane across `tip` cuts the edge to `other`, near a third of the way along. */
static void add_cut(corners *list, const wg_vector *tip, const wg_vector *other) {
    WG_VECTOR step = {0};
    WG_NUMBER share = {0};
    wg_vector_subtract(&step, other, tip);
    wg_vector_dot(&share, &step, tip);
    wg_number_multiply(&share, share, wg_integer(-3));
    wg_number_divide(&share, wg_integer(2 * (int64_t)GOLDEN_SMALL * GOLDEN_SMALL), share);
    wg_vector_scale(&step, &step, share);
    wg_vector_add(&step, &step, tip);
    add(list, &step);
}

/* The football cuts off an icosahedron's tips; the 80 raises the middles of its edges. */
static void add_from_icosahedron(corners *list, int64_t faces) {
    corners tips = {0};
    add_rectangles(&tips, wg_integer(GOLDEN_SMALL), wg_integer(GOLDEN_LARGE));
    WG_NUMBER nearness = {0};
    WG_VECTOR middle = {0};
    for (size_t i = 0; i < tips.count; i++) {
        if (faces != 32)
            add(list, &tips.at[i]);
        for (size_t j = 0; j < tips.count; j++) {
            wg_vector_dot(&nearness, &tips.at[i], &tips.at[j]);
            if (i == j || wg_number_sign(nearness) <= 0)
                continue;
            wg_vector_add(&middle, &tips.at[i], &tips.at[j]);
            if (faces == 32)
                add_cut(list, &tips.at[i], &tips.at[j]);
            else if (faces == 80 && i < j)
                add(list, &middle);
        }
    }
    wg_vectors_free(tips.at, tips.count);
}

wg_body *wg_hedron(wg_job *job, int64_t faces, wg_number radius) {
    corners list = {0};
    if (faces == 4 || faces == 6)
        add_cube(&list, faces == 4);
    else if (faces == 8)
        add_rectangles(&list, wg_integer(1), wg_integer(0));
    else if (faces == 12)
        add_dodecahedron(&list);
    else if (faces == 20 || faces == 32 || faces == 80)
        add_from_icosahedron(&list, faces);
    else {
        wg_fail(job, "a HEDRON has 4, 6, 8, 12, 20, 32 or 80 faces, not %lld", (long long)faces);
        return NULL;
    }
    /* One factor for all keeps faces planar; the 80's triangles need no such care. The gauge goes last. */
    for (size_t i = list.count; i-- > 0;)
        scale_to_length(&list.at[i], &list.at[faces == 80 ? i : 0], radius);
    wg_body *body = wg_hull(job, NULL, 0, list.at, list.count);
    wg_vectors_free(list.at, list.count);
    return body;
}
