/* The oracle for tetrahedra on a grid of four points a side: polygons clipped in GMP's rationals. */
#ifndef WG_CLIPPING_H
#define WG_CLIPPING_H

#include "tests/oracles/specimen.h"

enum { MOST_TETRAHEDRA = 4 };

typedef struct {
    tenths corners[4];
} tetrahedron;

/* Bit m is set if the points that lie in just the tetrahedra of the set m belong. */
typedef uint16_t truth_table;

/* The table of tetrahedron i alone. */
static inline truth_table table_of(int i) {
    return (truth_table[]){0xAAAA, 0xCCCC, 0xF0F0, 0xFF00}[i];
}

static inline truth_table combine_tables(wg_set_operator op, truth_table a, truth_table b) {
    return op == WG_UNION ? a | b : op == WG_SUBTRACT ? a & ~b : a & b;
}

/* It often shares corners with the `count` earlier ones. */
tetrahedron random_tetrahedron(trial *t, const tetrahedron *earlier, int count);

/* The table must leave out what lies in none of them. */
void clipped_volume(wg_number *result, const tetrahedron *all, int count, truth_table table);

/* A point that is in no face's plane, and the set of tetrahedra that hold it. */
int random_sample(trial *t, wg_vector *point, const pose *pose, const tetrahedron *all, int count);

/* Whether some face of `a` lies in the plane of one of `b`. */
bool share_a_plane(const tetrahedron *a, const tetrahedron *b);

#endif
