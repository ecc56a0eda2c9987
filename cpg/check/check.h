/* What is refused in grammar files that could be read. */
#ifndef CPG_CHECK_H
#define CPG_CHECK_H

#include "cpg/base/grammar.h"

enum { CPG_MOST_ERRORS = 20 };

/* Reports each faulty rule and command. If there is none, the grammars are ready for the emitters. */
bool cpg_check(cpg_run *run, const cpg_grammars *grammars);
/* After that, the syntax of their statements in the shell's language. It passes where there is no shell to
 * ask. */
bool cpg_check_statements(cpg_run *run, const cpg_grammars *grammars);

#endif
