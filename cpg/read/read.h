/* Reading grammar files. Each function gives NULL after it has reported an error. */
#ifndef CPG_READ_H
#define CPG_READ_H

#include "cpg/base/grammar.h"

/* With the rules of the files that it includes. */
cpg_grammar *cpg_read_file(cpg_run *run, const char *path);
/* Lists its includes, and does not follow them. */
cpg_grammar *cpg_read_bytes(cpg_run *run, const char *path, const char *bytes, size_t count);

#endif
