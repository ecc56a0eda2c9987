#include "shell/program/memory_limit.h"

#include "shell/program/allocator.h"

#include <fcntl.h>
#include <malloc.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

static wg_session *limited;
/* What was in use when last measured, and all that was handed out since: never less than the truth. */
static atomic_size_t in_use_at_most;

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t resource_limit(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur < SIZE_MAX ? (size_t)limit.rlim_cur : SIZE_MAX;
}

/* The file holds a number of bytes, or "max". */
static size_t control_group_limit(const char *path) {
    char text[32] = "";
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return SIZE_MAX;
    size_t bytes = read(descriptor, text, sizeof text - 1) > 0 ? strtoull(text, NULL, 10) : 0;
    close(descriptor);
    return bytes ? bytes : SIZE_MAX;
}

size_t wg_usual_memory_limit(void) {
    size_t machine = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    size_t process = least(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
    size_t group = least(control_group_limit("/sys/fs/cgroup/memory.max"),
                         control_group_limit("/sys/fs/cgroup/memory/memory.limit_in_bytes"));
    return least(machine, least(process, group)) / 4 * 3;
}

static size_t measure_in_use(void) {
#ifdef __GLIBC__
#if __GLIBC_PREREQ(2, 33)
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
#endif
#endif
    return 0;
}

/* Measuring walks the heap's free lists, so it is put off until the limit could have been passed. */
static void note_allocated(size_t bytes) {
    size_t limit = limited->limits.at[WG_LIMIT_MEMORY];
    if (atomic_fetch_add(&in_use_at_most, bytes) + bytes <= limit)
        return;
    in_use_at_most = measure_in_use();
    if (in_use_at_most > limit && !limited->stop)
        limited->stop = WG_STOP_FOR_MEMORY;
}

static void start(wg_session *session, void *state) {
    (void)state;
    limited = session;
    wg_observe_allocations(note_allocated);
}

static void stop(wg_session *session, void *state) {
    (void)session;
    (void)state;
    wg_observe_allocations(NULL);
}

/* A statement may have ended without looking at the request to stop. */
static bool before_commit(wg_session *session, void *state) {
    (void)state;
    return session->stop != WG_STOP_FOR_MEMORY || wg_interrupt(&session->job);
}

/* The next statement may be the one that frees memory. */
static bool after_statement(wg_session *session, void *state, const wg_statement_report *report) {
    (void)state;
    (void)report;
    if (session->stop == WG_STOP_FOR_MEMORY)
        session->stop = 0;
    return true;
}

void wg_enforce_memory_limit(wg_session *session) {
    static const wg_feature feature = {
        .start = start, .stop = stop, .before_commit = before_commit, .after_statement = after_statement};
    wg_feature_state(session, &feature);
}
