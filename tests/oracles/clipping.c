#include "tests/oracles/clipping.h"

enum { MOST_CORNERS = 3 + 4 * MOST_TETRAHEDRA, SAMPLE_STEPS = 1009 };

static const int face_corners[4][3] = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};

/* Inside is where normal.p + offset < 0, with p in whole units. */
typedef struct {
    long normal[3], offset;
} half_space;

static half_space face_of(const tetrahedron *t, int face) {
    const int *a = t->corners[face_corners[face][0]], *b = t->corners[face_corners[face][1]],
              *c = t->corners[face_corners[face][2]];
    half_space h = {{0}, 0};
    for (int k = 0; k < 3; k++) {
        int u = (k + 1) % 3, v = (k + 2) % 3;
        h.normal[k] = ((b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u])) / 100;
        h.offset -= h.normal[k] * a[k] / 10;
    }
    return h;
}

static long height(const half_space *h, const int point[3], int steps_to_a_unit) {
    return h->normal[0] * point[0] + h->normal[1] * point[1] + h->normal[2] * point[2] +
           h->offset * steps_to_a_unit;
}

tetrahedron random_tetrahedron(trial *t, const tetrahedron *earlier, int count) {
    for (;;) {
        tetrahedron made;
        for (int i = 0; i < 4; i++) {
            for (int k = 0; k < 3; k++)
                made.corners[i][k] = 10 * pick(t, 0, 3);
            if (count && one_in(t, 4)) {
                const tetrahedron *lender = &earlier[pick(t, 0, count - 1)];
                memcpy(made.corners[i], lender->corners[pick(t, 0, 3)], sizeof(tenths));
            }
        }
        half_space base = face_of(&made, 0);
        if (height(&base, made.corners[3], 10) < 0)
            return made;
    }
}

/* +1 if the face lies in the plane and looks the same way, -1 if the other way, else 0. */
static int lies_in(const tetrahedron *t, int face, const half_space *h) {
    for (int i = 0; i < 3; i++)
        if (height(h, t->corners[face_corners[face][i]], 10))
            return 0;
    half_space own = face_of(t, face);
    return own.normal[0] * h->normal[0] + own.normal[1] * h->normal[1] + own.normal[2] * h->normal[2] > 0
               ? 1
               : -1;
}

bool share_a_plane(const tetrahedron *a, const tetrahedron *b) {
    for (int i = 0; i < 16; i++) {
        half_space h = face_of(b, i / 4);
        if (lies_in(a, i % 4, &h))
            return true;
    }
    return false;
}

typedef struct {
    mpq_t corners[2][MOST_CORNERS][3], heights[MOST_CORNERS], term, factor;
    int count, now;
} polygon;

static void each_number(polygon *p, void (*visit)(mpq_ptr)) {
    for (int i = 0; i < MOST_CORNERS; i++) {
        for (int k = 0; k < 6; k++)
            visit(p->corners[k / 3][i][k % 3]);
        visit(p->heights[i]);
    }
    visit(p->term);
    visit(p->factor);
}

static void clip(polygon *p, const half_space *h) {
    mpq_t(*from)[3] = p->corners[p->now], (*to)[3] = p->corners[!p->now];
    for (int i = 0; i < p->count; i++) {
        mpq_set_si(p->heights[i], h->offset, 1);
        for (int k = 0; k < 3; k++) {
            mpq_set_si(p->term, h->normal[k], 1);
            mpq_mul(p->term, p->term, from[i][k]);
            mpq_add(p->heights[i], p->heights[i], p->term);
        }
    }
    int kept = 0;
    for (int i = 0; i < p->count; i++) {
        int next = (i + 1) % p->count, side = mpq_sgn(p->heights[i]), next_side = mpq_sgn(p->heights[next]);
        for (int k = 0; k < 3 && side <= 0; k++)
            mpq_set(to[kept][k], from[i][k]);
        kept += side <= 0;
        if (side * next_side >= 0)
            continue;
        mpq_sub(p->factor, p->heights[i], p->heights[next]);
        mpq_div(p->factor, p->heights[i], p->factor);
        for (int k = 0; k < 3; k++) {
            mpq_sub(p->term, from[next][k], from[i][k]);
            mpq_mul(p->term, p->term, p->factor);
            mpq_add(to[kept][k], from[i][k], p->term);
        }
        kept++;
    }
    p->count = kept;
    p->now = !p->now;
}

/* Adds `weight` times six times the volume of the cone from the origin to the polygon. */
static void add_cone(mpq_t sum, polygon *p, long weight) {
    mpq_t(*corner)[3] = p->corners[p->now];
    for (int i = 2; i < p->count; i++) {
        for (int k = 0; k < 6; k++) {
            mpq_set_si(p->term, k < 3 ? weight : -weight, 1);
            mpq_mul(p->term, p->term, corner[0][k % 3]);
            mpq_mul(p->term, p->term, corner[k < 3 ? i - 1 : i][(k + 1) % 3]);
            mpq_mul(p->term, p->term, corner[k < 3 ? i : i - 1][(k + 2) % 3]);
            mpq_add(sum, sum, p->term);
        }
    }
}

/* Leaves what the other tetrahedra of the set hold of one face. Of equal planes, the first counts. */
static void clip_face(polygon *p, const tetrahedron *all, int set, int own, int face) {
    p->count = 3;
    for (int i = 0; i < 9; i++)
        mpq_set_si(p->corners[p->now][i / 3][i % 3], all[own].corners[face_corners[face][i / 3]][i % 3] / 10,
                   1);
    for (int i = 0; i < 4 * MOST_TETRAHEDRA && p->count; i++) {
        if (i / 4 == own || !(set >> i / 4 & 1))
            continue;
        half_space h = face_of(&all[i / 4], i % 4);
        if (i / 4 < own && lies_in(&all[own], face, &h) > 0)
            p->count = 0;
        clip(p, &h);
    }
}

/* By inclusion and exclusion, a table is a sum of whole multiples of intersections. */
static long weight_of(int set, truth_table table) {
    long weight = 0;
    for (int part = 0; part <= set; part++)
        if ((part & set) == part && table >> part & 1)
            weight += __builtin_parity((unsigned)(set ^ part)) ? -1 : 1;
    return weight;
}

void clipped_volume(wg_number *result, const tetrahedron *all, int count, truth_table table) {
    polygon p = {.now = 0};
    mpq_t sum;
    mpq_init(sum);
    each_number(&p, mpq_init);
    for (int set = 1; set < 1 << count; set++) {
        long weight = weight_of(set, table);
        for (int i = 0; i < 4 * count && weight; i++) {
            if (!(set >> i / 4 & 1))
                continue;
            clip_face(&p, all, set, i / 4, i % 4);
            add_cone(sum, &p, weight);
        }
    }
    mpq_set_si(p.term, 1, 6);
    mpq_mul(sum, sum, p.term);
    wg_number_set_mpq(result, sum);
    each_number(&p, mpq_clear);
    mpq_clear(sum);
}

/* -1 if the point is in a face's plane. */
static int holders_of(const int steps[3], const tetrahedron *all, int count) {
    int set = (1 << count) - 1;
    for (int i = 0; i < 4 * count; i++) {
        half_space h = face_of(&all[i / 4], i % 4);
        long above = height(&h, steps, SAMPLE_STEPS);
        if (!above)
            return -1;
        set &= ~((above > 0) << i / 4);
    }
    return set;
}

int random_sample(trial *t, wg_vector *point, const pose *pose, const tetrahedron *all, int count) {
    int steps[3], set = -1;
    /* Most of the grid is empty, so an empty spot gets a few more tries. */
    for (int tries = 0; set < 0 || (!set && tries < 20); tries++) {
        for (int k = 0; k < 3; k++)
            steps[k] = pick(t, 0, 3 * SAMPLE_STEPS);
        set = holders_of(steps, all, count);
    }
    WG_VECTOR plain = {0};
    for (int k = 0; k < 3; k++)
        wg_number_set_fraction(&plain.at[k], steps[k], SAMPLE_STEPS);
    wg_affine_apply(point, &pose->map, &plain);
    return set;
}
