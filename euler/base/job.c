#include "euler/base/job.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define FORMAT_INTO(buffer, format)                                                                          \
    do {                                                                                                     \
        va_list values;                                                                                      \
        va_start(values, format);                                                                            \
        vsnprintf(buffer, sizeof(buffer), format, values);                                                   \
        va_end(values);                                                                                      \
    } while (0)

bool wg_fail(wg_job *job, const char *format, ...) {
    char message[sizeof job->message]; /* the values may quote the old message */
    FORMAT_INTO(message, format);
    snprintf(job->message, sizeof job->message, "%s", message);
    job->hint[0] = '\0';
    job->interrupted = false;
    return false;
}

bool wg_hint(wg_job *job, const char *format, ...) {
    FORMAT_INTO(job->hint, format);
    return false;
}

bool wg_fail_within(wg_job *job, const char *format, ...) {
    if (job->interrupted)
        return false;
    wg_job cause = *job;
    FORMAT_INTO(job->message, format);
    wg_fail(job, "%s: %s", job->message, cause.message);
    return wg_hint(job, "%s", cause.hint);
}

void wg_warn(wg_job *job, const char *format, ...) {
    char message[sizeof job->message];
    FORMAT_INTO(message, format);
    if (job->warn)
        job->warn(job->host, message);
}

bool wg_interrupt(wg_job *job) {
    if (job->stop && *job->stop == WG_STOP_FOR_MEMORY)
        wg_allow(job, WG_LIMIT_MEMORY, INFINITY, "the work");
    else
        wg_fail(job, "interrupted");
    job->interrupted = true;
    return false;
}

bool wg_proceed(wg_job *job, const char *activity, double fraction) {
    if (wg_stop_wanted(job))
        return wg_interrupt(job);
    if (job->progress && activity)
        job->progress(job->host, activity, fraction);
    return true;
}

size_t wg_limit_of(const wg_job *job, wg_limit limit) {
    return job->limits ? job->limits->at[limit] : wg_facts_of_limit(limit)->usual;
}

bool wg_allow(wg_job *job, wg_limit limit, double amount, const char *what) {
    if (amount <= (double)wg_limit_of(job, limit))
        return true;
    const wg_limit_facts *facts = wg_facts_of_limit(limit);
    wg_fail(job, "%s is %s: the limit is %zu %s", what, facts->excess, wg_limit_of(job, limit), facts->unit);
    return wg_hint(job, "if that is meant, raise the limit with --limit %s=N", facts->name);
}

bool wg_allow_elements(wg_job *job, double elements) {
    enum { BYTES_PER_ELEMENT = 90 }; /* while a body is being made */
    size_t limit = wg_limit_of(job, WG_LIMIT_ELEMENTS);
    if (elements <= (double)limit)
        return wg_allow(job, WG_LIMIT_MEMORY, elements * BYTES_PER_ELEMENT, "the body");
    wg_fail(job, "the body would have %.0f elements, past the limit of %zu", elements, limit);
    return wg_hint(job, "use fewer sides or copies, or raise the limit with --limit elements=N");
}
