/*
 * The counts of the minimal form, from unit facets. A facet is a full cell and the way to an empty one.
 * Across each of its sides it meets the next facet round the same material.
 */
#include "tests/oracles/voxels.h"

enum { WAYS = 6, FACETS = CELLS * WAYS, CORNERS = FACETS * 8 };

typedef struct {
    int faces[FACETS], shells[FACETS], vertices[CORNERS]; /* three partitions, as forests */
    int edges_at[CORNERS][3];                             /* of each vertex, along each axis, counted twice */
} complex;

static int root(int *parent, int i) {
    while (parent[i] != i)
        i = parent[i] = parent[parent[i]];
    return i;
}

static void unite(int *parent, int a, int b) {
    parent[root(parent, a)] = root(parent, b);
}

/* Way 2k goes down axis k, and way 2k + 1 up. */
static int step(int way) {
    return way % 2 ? stride(way / 2) : -stride(way / 2);
}

static bool is_facet(const voxels *v, int facet) {
    int cell = facet / WAYS, way = facet % WAYS, beyond = coordinate(cell, way / 2) + (way % 2 ? 1 : -1);
    return beyond >= 0 && beyond < SIDE && v->full[cell] && !v->full[cell + step(way)];
}

static int facet_across(const voxels *v, int facet, int side) {
    int cell = facet / WAYS, way = facet % WAYS, beside = cell + step(side);
    if (!v->full[beside])
        return cell * WAYS + side;
    return v->full[beside + step(way)] ? (beside + step(way)) * WAYS + (side ^ 1) : beside * WAYS + way;
}

static uint32_t colour_of(const voxels *v, int facet) {
    int cell = facet / WAYS, way = facet % WAYS;
    return v->colour[way % 2 ? cell + step(way) : cell][way / 2];
}

/* Corners are told apart by the parity of their place in the grid. */
static int corner_of(int facet, int side, int end) {
    int cell = facet / WAYS, way = facet % WAYS, parity = 0;
    for (int k = 0; k < 3; k++) {
        int upper = k == way / 2 ? way % 2 : k == side / 2 ? side % 2 : end;
        parity |= (coordinate(cell, k) + upper) % 2 << k;
    }
    return parity;
}

static bool continues(const voxels *v, int facet, int other) {
    return facet % WAYS == other % WAYS && colour_of(v, facet) == colour_of(v, other);
}

static void glue(complex *c, const voxels *v, int facet, int side) {
    int other = facet_across(v, facet, side);
    unite(c->shells, facet, other);
    if (continues(v, facet, other))
        unite(c->faces, facet, other);
    for (int end = 0; end < 2; end++)
        unite(c->vertices, facet * 8 + corner_of(facet, side, end), other * 8 + corner_of(facet, side, end));
}

static void note_edge(complex *c, const voxels *v, int facet, int side) {
    int axis = 3 - facet % WAYS / 2 - side / 2;
    for (int end = 0; end < 2; end++) {
        int *edges = c->edges_at[root(c->vertices, facet * 8 + corner_of(facet, side, end))];
        edges[axis] += !continues(v, facet, facet_across(v, facet, side));
    }
}

static void each_side(complex *c, const voxels *v, void (*visit)(complex *, const voxels *, int, int)) {
    for (int facet = 0; facet < FACETS; facet++)
        for (int side = 0; side < WAYS && is_facet(v, facet); side++)
            if (side / 2 != facet % WAYS / 2)
                visit(c, v, facet, side);
}

void count_minimal_form(const voxels *v, int64_t counts[6]) {
    WG_FREED complex *c = WG_NEW_ZEROED(complex, 1);
    for (int i = 0; i < CORNERS; i++)
        c->vertices[i] = i;
    for (int i = 0; i < FACETS; i++)
        c->faces[i] = c->shells[i] = i;
    each_side(c, v, glue);
    each_side(c, v, note_edge);
    int64_t facets = 0, fans = 0, vertices = 0, edge_ends = 0, faces = 0, shells = 0;
    for (int facet = 0; facet < FACETS; facet++) {
        if (!is_facet(v, facet))
            continue;
        facets++;
        faces += root(c->faces, facet) == facet;
        shells += root(c->shells, facet) == facet;
        for (int i = 0; i < 4; i++) {
            int corner = facet * 8 + corner_of(facet, (facet % WAYS / 2 + 1) % 3 * 2 + i % 2, i / 2);
            if (root(c->vertices, corner) != corner)
                continue;
            const int *edges = c->edges_at[corner];
            int ends = (edges[0] + edges[1] + edges[2]) / 2;
            bool needless = !ends || (ends == 2 && (edges[0] == 4 || edges[1] == 4 || edges[2] == 4));
            fans++;
            vertices += !needless;
            edge_ends += needless ? 0 : ends;
        }
    }
    int64_t characteristic = fans - 2 * facets + facets, edges = edge_ends / 2;
    int64_t all[6] = {vertices, edges,
                      faces,    vertices - edges + faces - characteristic,
                      shells,   shells - characteristic / 2};
    memcpy(counts, all, sizeof all);
}
