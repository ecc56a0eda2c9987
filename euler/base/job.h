/*
 * A job is what every operation that can fail is given: its limits, its way to be stopped, and the
 * place for its error. An operation that fails returns false or NULL and has changed nothing.
 * A zeroed job is valid.
 */
#ifndef WG_JOB_H
#define WG_JOB_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { WG_DEFAULT_ELEMENT_LIMIT = 50000000 };

typedef struct wg_job {
    char message[1024]; /* the cause, in the user's terms; lower case, no full stop */
    char hint[512];     /* the mend, or empty */
    bool interrupted;   /* the failure was a request to stop */

    size_t element_limit;              /* of one body; 0 is the default */
    size_t digit_limit;                /* of a decimal, and of its exponent; 0 is the default */
    const volatile sig_atomic_t *stop; /* non-zero asks long work to stop */
    void (*progress)(void *host, const char *activity, double fraction); /* called on the caller's thread */
    void (*warn)(void *host, const char *message);
    void *host;
    uint64_t *predicates; /* if given, four counts to which set operations add: see WG_STAGES */
} wg_job;

/* Records the cause, clears the hint, and returns false: `return wg_fail(job, ...)`. */
bool wg_fail(wg_job *job, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Adds the mend to the last failure, and returns false. */
bool wg_hint(wg_job *job, const char *format, ...) __attribute__((format(printf, 2, 3)));
void wg_warn(wg_job *job, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Safe on any thread. */
static inline bool wg_stop_wanted(const wg_job *job) {
    return job->stop && *job->stop;
}

/* Fails because the user asked to stop. */
bool wg_interrupt(wg_job *job);

/* Reports progress; fails if the user has asked to stop. `activity` may be NULL. */
bool wg_proceed(wg_job *job, const char *activity, double fraction);

/* Fails if a body of this many vertices, edges and faces together is past the limit. */
bool wg_allow_elements(wg_job *job, double elements);

#endif
