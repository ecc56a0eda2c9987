/* The steps of cpg_check, in their order. Each one that fails has reported why. */
#ifndef CPG_STEPS_H
#define CPG_STEPS_H

#include "cpg/base/grammar.h"

/* Refuses a rule that is defined twice, or that could not be used. */
bool cpg_check_rules(cpg_run *run, const cpg_grammar *grammar);
/* Replaces the form's items by a copy in which each rule is written out. */
bool cpg_expand_form(cpg_run *run, const cpg_grammar *grammar, cpg_form *form);
/* Lays out the argument struct, and lists the keywords and each form's parameters. */
bool cpg_assign_fields(cpg_run *run, cpg_command *command);
/* Checks a parameter's range, and sorts out its default. */
bool cpg_check_parameter(cpg_run *run, cpg_node *node);
bool cpg_build_automaton(cpg_run *run, cpg_form *form);
bool cpg_check_ambiguity(cpg_run *run, const cpg_command *command);
/* Refuses duplicates, and finds each command's shortest abbreviation. */
bool cpg_check_names(cpg_run *run, const cpg_grammars *grammars);

/* A number that both parameters take. False if there is none. */
bool cpg_common_number(const cpg_node *a, const cpg_node *b, double *number);

#endif
