#ifndef CPG_CHECK_H
#define CPG_CHECK_H

#include "cpg/base/grammar.h"

/* Reports each faulty rule and command. If there is none, the grammars are ready for the emitters. */
bool cpg_check(cpg_run *run, const cpg_grammars *grammars);

#endif
