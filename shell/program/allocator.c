/*
 * Cairo, fontconfig and the loader do not all check their allocations: after a refusal they crash, or draw
 * something else. So in the shell no allocation comes back empty, whoever asks for it. The memory still comes
 * from the next allocator in line, which may be a preloaded one.
 */
#include "shell/program/allocator.h"

#include "euler/base/alloc.h"

#include <dlfcn.h>
#include <stdbool.h>

static wg_allocation_observer *_Atomic present_observer;

void wg_observe_allocations(wg_allocation_observer *observer) {
    present_observer = observer;
}

/* A sanitizer puts its own allocator here. */
#if defined __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || __has_feature(memory_sanitizer)
#define SANITIZED
#endif
#endif

#if !defined SANITIZED && !defined __SANITIZE_ADDRESS__ && !defined __SANITIZE_THREAD__

static struct {
    void *(*malloc)(size_t size);
    void *(*calloc)(size_t count, size_t size);
    void *(*realloc)(void *memory, size_t size);
} next;

/* It runs before there is a second thread. An old dlsym asks for memory, but can do without. */
static __attribute__((cold, noinline)) bool find_next(void) {
    static volatile bool finding;
    if (finding)
        return false;
    finding = true;
    next =
        (typeof(next)){dlsym(RTLD_NEXT, "malloc"), dlsym(RTLD_NEXT, "calloc"), dlsym(RTLD_NEXT, "realloc")};
    return true;
}

static void *granted(void *memory, size_t bytes) {
    enum { REPORTED_AT_ONCE = 4 << 20 };
    static _Thread_local size_t unreported __attribute__((tls_model("initial-exec")));
    if (!memory && bytes)
        wg_out_of_memory(bytes);
    if ((unreported += bytes) >= REPORTED_AT_ONCE) {
        wg_allocation_observer *observer = present_observer;
        if (observer)
            observer(unreported);
        unreported = 0;
    }
    return memory;
}

void *malloc(size_t size) {
    return next.malloc || find_next() ? granted(next.malloc(size), size) : NULL;
}

void *calloc(size_t nmemb, size_t size) {
    return next.calloc || find_next() ? granted(next.calloc(nmemb, size), nmemb * size) : NULL;
}

void *realloc(void *ptr, size_t size) {
    return next.realloc || find_next() ? granted(next.realloc(ptr, size), size) : NULL;
}

#endif
