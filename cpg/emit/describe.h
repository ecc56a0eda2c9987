/* A command in words, for help, errors and the manual. */
#ifndef CPG_DESCRIBE_H
#define CPG_DESCRIBE_H

#include "cpg/base/grammar.h"

/* `CYLINDER [sides] radius height [AT(at)]` */
const char *cpg_usage(cpg_arena *arena, const cpg_command *command, const cpg_form *form);
/* Those of all its forms, then each $USAGE. */
cpg_words cpg_usages(cpg_arena *arena, const cpg_command *command);
/* What a parameter is called in a usage line: `radius`, `V/from`. */
const char *cpg_label(cpg_arena *arena, const cpg_node *parameter);
/* "a whole number from 3 to 4096" */
const char *cpg_wanted(cpg_arena *arena, const cpg_node *parameter);

typedef struct {
    const char *label, *meaning;
} cpg_gloss;
typedef CPG_LIST(cpg_gloss) cpg_glosses;

/* Each distinct parameter of the command, with its kind, range and default. */
cpg_glosses cpg_glossary(cpg_arena *arena, const cpg_command *command);

/* The file's name without its folder and extension. */
const char *cpg_stem(cpg_arena *arena, const char *path);
const char *cpg_title(cpg_arena *arena, const cpg_grammar *grammar);
/* A $HELP text on one line. */
const char *cpg_flowed(cpg_arena *arena, const char *text);

#endif
