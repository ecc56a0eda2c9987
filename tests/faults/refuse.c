/*
 * Preloaded into wedge, it makes one call fail: the $REFUSE_ALLOCATION-th allocation, or the $REFUSE_WRITE-th
 * call that writes, syncs or names a file. With $KILL_AT_WRITE it is killed there instead. Each of them says
 * so first. With $COUNT_ALLOCATIONS nothing fails, and the count is given at the end.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);

static atomic_long allocations_left, writes_left;
static bool kills;

static long setting(const char *name) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 0;
}

__attribute__((constructor)) static void start(void) {
    kills = setting("KILL_AT_WRITE") != 0;
    allocations_left = setting("REFUSE_ALLOCATION");
    writes_left = setting(kills ? "KILL_AT_WRITE" : "REFUSE_WRITE");
}

__attribute__((destructor)) static void end(void) {
    if (getenv("COUNT_ALLOCATIONS"))
        dprintf(STDERR_FILENO, "%ld\n", -allocations_left);
}

static bool refuses(atomic_long *left, int cause) {
    static const char notice[] = "(refused)\n";
    if (--*left != 0)
        return false;
    syscall(SYS_write, STDERR_FILENO, notice, sizeof notice - 1);
    if (kills)
        raise(SIGKILL);
    errno = cause;
    return true;
}

void *malloc(size_t size) {
    return refuses(&allocations_left, ENOMEM) ? NULL : __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size) {
    return refuses(&allocations_left, ENOMEM) ? NULL : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size) {
    return refuses(&allocations_left, ENOMEM) ? NULL : __libc_realloc(ptr, size);
}

/* Each write takes only part of what it is given, as a filling disk would. */
ssize_t write(int fd, const void *buf, size_t n) {
    return refuses(&writes_left, ENOSPC) ? -1 : syscall(SYS_write, fd, buf, n > 32 ? n / 2 : n);
}

int fdatasync(int fildes) {
    (void)fildes;
    return refuses(&writes_left, EIO) ? -1 : 0;
}

int rename(const char *old, const char *new) {
    return refuses(&writes_left, ENOSPC) ? -1 : renameat(AT_FDCWD, old, AT_FDCWD, new);
}

int linkat(int fromfd, const char *from, int tofd, const char *to, int flags) {
    return refuses(&writes_left, ENOSPC) ? -1 : (int)syscall(SYS_linkat, fromfd, from, tofd, to, flags);
}
