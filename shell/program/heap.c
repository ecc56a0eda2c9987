/*
 * A large model spends as long on page faults as on geometry. So freed memory is kept for reuse, and once
 * a job is seen to be large, its heap is given huge pages.
 */
#include "shell/program/heap.h"

#include "euler/base/alloc.h"
#include "euler/base/trim.h"

#include <malloc.h>
#include <stdatomic.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum { WINDOW = 32 << 20, MOST_KEPT = 256 << 20, SMALL_JOB = 40 << 20 };

void wg_prepare_heap(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, WINDOW);
    mallopt(M_TOP_PAD, WINDOW);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif
}

/* The advice covers whole windows, so that the small allocations round a large one gain too. */
void wg_large_allocation(void *memory, size_t bytes) {
    static _Thread_local struct {
        uintptr_t start, end;
        void *heap_end;
    } advised;
    static atomic_size_t taken;
    /* Rounding up to huge pages would add half again to a small job's memory. */
    if (atomic_fetch_add(&taken, bytes) + bytes < SMALL_JOB)
        return;
    uintptr_t at = (uintptr_t)memory, start = at / WINDOW * WINDOW,
              end = (at + bytes) / WINDOW * WINDOW + WINDOW;
    if (bytes < WINDOW && start >= advised.start && end <= advised.end && sbrk(0) == advised.heap_end)
        return;
    madvise((char *)memory - (at - start), end - start, MADV_HUGEPAGE);
    advised.start = start;
    advised.end = end;
    advised.heap_end = sbrk(0);
}

/* Blocks larger than a window are mapped afresh, so the holes that these left would only add to the peak. */
void wg_much_was_freed(size_t bytes) {
#ifdef __GLIBC__
    if (bytes > WINDOW)
        malloc_trim(0);
#endif
    (void)bytes;
}
