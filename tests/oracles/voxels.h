/*
 * The oracle for boxes: sets of cells of an uneven decimal grid. A layer of cells round the grid stands for
 * the rest of space. It uses nothing of the kernel.
 */
#ifndef WG_VOXELS_H
#define WG_VOXELS_H

#include "tests/oracles/specimen.h"

enum { SIDE = 7, CELLS = SIDE * SIDE * SIDE };

typedef struct {
    int size;               /* cells 1 to size along each axis may be used */
    int walls[3][SIDE + 1]; /* cell i lies between walls i and i + 1, in tenths */
    pose pose;
} grid;

typedef struct {
    bool full[CELLS];
    uint32_t colour[CELLS][3]; /* of the surface, if any, on each cell's lower side along each axis */
} voxels;

/* Cells lo up to, but not including, hi. */
typedef struct {
    int lo[3], hi[3];
} block;

static inline int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? SIDE : SIDE * SIDE;
}
static inline int coordinate(int cell, int axis) {
    return cell / stride(axis) % SIDE;
}
/* Whether the surface runs along the cell's lower side. */
static inline bool has_facet(const voxels *v, int cell, int axis) {
    return coordinate(cell, axis) && v->full[cell] != v->full[cell - stride(axis)];
}

grid random_grid(trial *t);
static inline void grid_clear(grid *grid) {
    pose_clear(&grid->pose);
}
#define GRID __attribute__((cleanup(grid_clear))) grid

block random_block(trial *t, const grid *grid);
bool block_holds(const block *block, int cell);
void block_corners(const grid *grid, const block *block, tenths lo, tenths hi);
void cell_centre(wg_vector *result, const grid *grid, int cell);

void voxels_of_block(voxels *result, const block *block, uint32_t colour);
void voxels_combine(voxels *a, wg_set_operator op, const voxels *b);
void voxels_complement(voxels *a);
bool voxels_empty(const voxels *v);

/* V, E, F, R, S and H of the minimal form. */
void count_minimal_form(const voxels *v, int64_t counts[6]);

/* A body with the cells that it should fill. */
typedef struct {
    wg_body *body;
    voxels voxels;
} twin;

static inline void twin_clear(twin *twin) {
    wg_body_release(twin->body);
}
#define TWIN __attribute__((cleanup(twin_clear))) twin

void make_block(trial *t, twin *result, const grid *grid, const block *block, uint32_t colour);
/* A bounded solid from a few boxes, called `name` in the story. */
void make_blocks(trial *t, twin *result, const grid *grid, const char *name);

/* VERIFY, volume, area, counts, and the sign at some cells. */
bool check_voxels(trial *t, wg_body *body, const grid *grid, const voxels *expected);

#endif
