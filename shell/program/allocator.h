#ifndef WG_ALLOCATOR_H
#define WG_ALLOCATOR_H

#include <stddef.h>

/* It is called, on any thread, for each few megabytes handed out; but never under a sanitizer. */
typedef void wg_allocation_observer(size_t bytes);

/* NULL is none. */
void wg_observe_allocations(wg_allocation_observer *observer);

#endif
