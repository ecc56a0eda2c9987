/* A stack is copies of one profile, each moved a little from the last, with triangles between them. */
#ifndef WG_STACK_H
#define WG_STACK_H

#include "compound/region/region.h"
#include "euler/store/assemble.h"

/*
 * Its first points are the layers' corners, layer by layer. Its faces are the first caps, then the walls,
 * layer by layer and corner by corner, and then the last caps.
 */
typedef struct {
    const wg_region_loops *loops;
    size_t slabs;     /* one fewer than the layers */
    size_t triangles; /* to a wall */
    bool level;       /* each layer lies exactly in a plane across `up`, beyond the one before */
    wg_xyz up;        /* of unit length, to the side from which the profile is seen */
} wg_stack;

/* Writes the images of points that are no constructions, under a map that is not singular. */
void wg_stack_layer(wg_pool *pool, const wg_point *profile, size_t count, const wg_affine *map,
                    wg_point *layer);

/* Frees the builder, and gives what the surface winds round, as wg_self_union does. */
wg_body *wg_stack_solid(wg_job *job, wg_builder *builder, const wg_stack *stack);

/* True only if no faces meet but at the edges and corners that they share. It may be false even so. */
bool wg_stack_is_embedded(const wg_store *store, const wg_stack *stack);

#endif
