#ifndef WG_LIMIT_OPTION_H
#define WG_LIMIT_OPTION_H

#include "euler/base/job.h"

/* Reads the `name=N` of --limit. N may end in K, M or G, or have an exponent. */
bool wg_read_limit_option(wg_job *job, wg_limits *limits, const char *setting);

#endif
