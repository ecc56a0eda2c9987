/* The emitters. Each appends to `out`, and needs grammars that passed cpg_check. */
#ifndef CPG_EMIT_H
#define CPG_EMIT_H

#include "cpg/base/grammar.h"

/* In these two, `path` is where the text will lie, and `symbol` is the C name of the file's wg_grammar. */

/* NAME.cmd.h: the argument structs and the actions' declarations. */
void cpg_emit_header(cpg_text *out, const cpg_grammar *grammar, const char *path, const char *symbol);
/* NAME.cmd.c: the parsers and the tables. */
void cpg_emit_source(cpg_text *out, const cpg_grammar *grammar, const char *path, const char *symbol);
/* The symbol of a built-in file's wg_grammar. */
const char *cpg_symbol_for(cpg_arena *arena, const cpg_grammar *grammar);
/* The C list of the built-in grammars. */
void cpg_emit_index(cpg_text *out, const cpg_grammars *grammars);

void cpg_emit_command_json(cpg_text *out, const cpg_grammar *grammar, const cpg_command *command);
void cpg_emit_json(cpg_text *out, const cpg_grammars *grammars);

void cpg_emit_abbreviations(cpg_text *out, const cpg_grammars *grammars);
void cpg_emit_reference(cpg_text *out, const cpg_grammars *grammars); /* Markdown */
void cpg_emit_man_page(cpg_text *out, const cpg_grammars *grammars);
void cpg_emit_vim_syntax(cpg_text *out, const cpg_grammars *grammars);

#endif
