/*
 * A shared, immutable region that is worked out when it is first read, as a body is. Until then its
 * transforms are multiplied together, and nested set operations of one kind become one. Operands that wait
 * are then shared among the threads. Parameters are borrowed, and the caller releases a result.
 */
#ifndef WG_LAZY_REGION_H
#define WG_LAZY_REGION_H

#include "compound/region/offset.h"

typedef struct wg_lazy_region wg_lazy_region;

/* Takes over a region in normal form, and leaves it empty. */
wg_lazy_region *wg_lazy_region_of(wg_region *region);
/* As wg_region_combine. */
wg_lazy_region *wg_lazy_region_combine(wg_set_operator op, wg_lazy_region *const *operands, size_t count);
/* As wg_region_transform. Fails at the limit on digits. */
wg_lazy_region *wg_lazy_region_transform(wg_job *job, wg_lazy_region *operand, const wg_affine *map);
/* As wg_region_offset. */
wg_lazy_region *wg_lazy_region_offset(wg_lazy_region *operand, const wg_offset *how);

/* In normal form, or NULL after a failure. It lasts as long as `lazy`. */
const wg_region *wg_lazy_region_value(wg_job *job, wg_lazy_region *lazy);

/* NULL is allowed in both. */
wg_lazy_region *wg_lazy_region_retain(wg_lazy_region *lazy);
void wg_lazy_region_release(wg_lazy_region *lazy);

#endif
