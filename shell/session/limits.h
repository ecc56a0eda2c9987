/* The limits that `--limit name=N` sets. */
#ifndef WG_LIMITS_H
#define WG_LIMITS_H

#include "euler/base/job.h"

typedef enum {
    WG_LIMIT_ELEMENTS,  /* vertices, edges and faces of one body */
    WG_LIMIT_DEPTH,     /* brackets, blocks, lists or a file's nodes inside each other */
    WG_LIMIT_RECURSION, /* calls and scripts inside each other */
    WG_LIMIT_DIGITS,    /* of a number, written in full */
    WG_LIMIT_ITEMS,     /* of one list, or bytes of one text */
    WG_LIMIT_FILE,      /* bytes of a file that is read */
    WG_LIMIT_UNPACKED,  /* bytes that an archive unpacks to */
    WG_LIMIT_UNDO,      /* bytes kept for UNDO */
    WG_LIMIT_COUNT
} wg_limit;

typedef struct {
    size_t at[WG_LIMIT_COUNT];
} wg_limits;

wg_limits wg_default_limits(void);
const char *wg_limit_name(wg_limit limit);

/* Reads `name=N`. N may end in K, M or G, or have an exponent. */
bool wg_limits_set(wg_job *job, wg_limits *limits, const char *setting);

/* Fails if the amount is past the limit, saying "`what` is too large" or the like, and naming the flag. */
bool wg_allow(wg_job *job, const wg_limits *limits, wg_limit limit, double amount, const char *what);

#endif
