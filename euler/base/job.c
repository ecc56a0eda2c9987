#include "euler/base/job.h"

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

void wg_warn(wg_job *job, const char *format, ...) {
    char message[sizeof job->message];
    FORMAT_INTO(message, format);
    if (job->warn)
        job->warn(job->host, message);
}

bool wg_interrupt(wg_job *job) {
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

bool wg_allow_elements(wg_job *job, double elements) {
    size_t limit = job->element_limit ? job->element_limit : WG_DEFAULT_ELEMENT_LIMIT;
    if (elements <= (double)limit)
        return true;
    wg_fail(job, "the body would have %.0f elements, past the limit of %zu", elements, limit);
    return wg_hint(job, "use fewer sides or copies, or raise the limit with --limit elements=N");
}
