/* A job belongs to one thread. Work that runs beside other work gets a job of its own. */
#ifndef WG_SIDE_JOB_H
#define WG_SIDE_JOB_H

#include "euler/base/job.h"

#include <omp.h>
#include <string.h>

/* It has the same rules and limits, and is stopped with the other. Among threads it shows no progress. */
static inline wg_job wg_side_job(const wg_job *job) {
    return (wg_job){.rules = job->rules,
                    .limits = job->limits,
                    .stop = job->stop,
                    .progress = omp_in_parallel() ? NULL : job->progress,
                    .host = job->host};
}

/* Returns false. */
static inline bool wg_fail_as(wg_job *job, const wg_job *side) {
    memcpy(job->message, side->message, sizeof job->message);
    memcpy(job->hint, side->hint, sizeof job->hint);
    job->interrupted = side->interrupted;
    return false;
}

#endif
