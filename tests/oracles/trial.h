/*
 * Seeded trials. Each tells its story as a script, and a run shows the shortest story that failed.
 * WEDGE_TRIALS overrides the number of trials of each property, and WEDGE_SEED the first seed.
 */
#ifndef WG_TRIAL_H
#define WG_TRIAL_H

#include "euler/base/job.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct {
    uint64_t seed, random;
    wg_job job;
    char story[16384];
    size_t length;
} trial;

/* From lo to hi, both included. */
int pick(trial *t, int lo, int hi);
static inline bool one_in(trial *t, int n) {
    return pick(t, 1, n) == 1;
}

void tell(trial *t, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Ends the story with what went wrong, and returns false. */
bool refute(trial *t, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Passes `succeeded` on; if it is false, the job's error refutes the trial. */
bool require(trial *t, bool succeeded);

void run_trials(bool (*property)(trial *), int usual_count);

/* Defines the cmocka test NAME from `static bool NAME_trial(trial *t)`, whose body follows. */
#define PROPERTY(name, usual_count)                                                                          \
    static bool name##_trial(trial *t);                                                                      \
    static void name(void **state) {                                                                         \
        (void)state;                                                                                         \
        run_trials(name##_trial, usual_count);                                                               \
    }                                                                                                        \
    static bool name##_trial(trial *t)

/* A program's one argument, if given, is a pattern for the tests to run. */
#define RUN_TESTS(argc, argv, tests)                                                                         \
    (cmocka_set_test_filter((argc) > 1 ? (argv)[1] : NULL), cmocka_run_group_tests(tests, NULL, NULL))

#endif
