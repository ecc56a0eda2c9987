/* How a hierarchy of triangles divides a node. */
#ifndef WG_HALVING_H
#define WG_HALVING_H

#include "euler/base/array.h"
#include "euler/base/xyz.h"

typedef struct {
    float centre[3];
    wg_id triangle;
} wg_tree_item;

/* The centre is kept from `origin`, in units of `size`, so that floats hold it. */
wg_tree_item wg_tree_item_at(wg_id triangle, wg_xyz centre, wg_xyz origin, double size);

/* Parts the first count / 2 items from the rest, across the axis along which they are spread widest. */
void wg_halve(wg_tree_item *items, size_t count);

#endif
