#include "tests/oracles/trial.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { SECONDS_FOR_A_TRIAL = 120 };

static trial running;

int pick(trial *t, int lo, int hi) {
    uint64_t z = t->random += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return lo + (int)((z ^ z >> 31) % (uint64_t)(hi - lo + 1));
}

static void append(trial *t, const char *format, va_list values) {
    size_t room = sizeof t->story - t->length;
    size_t wanted = (size_t)vsnprintf(t->story + t->length, room, format, values);
    t->length += wanted < room ? wanted : room - 1;
}

void tell(trial *t, const char *format, ...) {
    va_list values;
    va_start(values, format);
    append(t, format, values);
    va_end(values);
}

bool refute(trial *t, const char *format, ...) {
    tell(t, "# WRONG: ");
    va_list values;
    va_start(values, format);
    append(t, format, values);
    va_end(values);
    tell(t, "\n");
    return false;
}

bool require(trial *t, bool succeeded) {
    return succeeded || refute(t, "%s", t->job.message);
}

static void tell_and_die(int signal_number) {
    ssize_t written = write(STDERR_FILENO, running.story, running.length);
    (void)written;
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static uint64_t setting(const char *name, uint64_t usual) {
    const char *text = getenv(name);
    return text && *text ? strtoull(text, NULL, 10) : usual;
}

void run_trials(bool (*property)(trial *), int usual_count) {
    static trial shortest;
    uint64_t first = setting("WEDGE_SEED", 1), count = setting("WEDGE_TRIALS", (uint64_t)usual_count);
    uint64_t failures = 0;
    signal(SIGSEGV, tell_and_die);
    signal(SIGABRT, tell_and_die);
    signal(SIGALRM, tell_and_die);
    signal(SIGTERM, tell_and_die);
    for (uint64_t seed = first; seed < first + count; seed++) {
        running = (trial){.seed = seed, .random = seed * 0xD1342543DE82EF95U};
        tell(&running, "# WEDGE_SEED=%" PRIu64 " WEDGE_TRIALS=1\n", seed);
        alarm(SECONDS_FOR_A_TRIAL);
        if (!property(&running) && (!failures++ || running.length < shortest.length))
            shortest = running;
    }
    alarm(0);
    if (!failures)
        return;
    fputs(shortest.story, stderr);
    fail_msg("%" PRIu64 " of %" PRIu64 " trials failed", failures, count);
}
