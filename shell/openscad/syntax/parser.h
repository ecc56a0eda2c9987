/* What the grammar and its supply of tokens share. */
#ifndef WG_SCAD_PARSER_H
#define WG_SCAD_PARSER_H

#include "shell/openscad/run/run.h"
#include "shell/openscad/syntax/token.h"

typedef struct wg_scad_input {
    wg_source *source;
    const char *real_path; /* or NULL */
    const char *at, *end;
    struct wg_scad_input *includer;
} wg_scad_input;

typedef struct {
    wg_scad_run *run;
    wg_scad_file *file; /* NULL for a .csg */
    bool in_arguments;  /* of a node of a .csg */
    wg_id braces;       /* that are open in a .csg */
    wg_scad_input *input;
    bool defers; /* the definitions in libraries */
    wg_scad_token token;
    wg_span previous, span; /* of the last two tokens */
    wg_scad_syntax *result;
} wg_scad_parser;

typedef struct {
    wg_scad_syntax *first, *last;
} wg_scad_list;

typedef union {
    wg_scad_syntax *node;
    wg_scad_list list;
    wg_scad_symbol *symbol;
} wg_scad_meaning;

int wg_scad_next_token(wg_scad_parser *parser, wg_scad_meaning *meaning, wg_span *span);
wg_scad_syntax *wg_scad_new_syntax(wg_scad_parser *parser, wg_scad_syntax node);
/* `use <path>` */
void wg_scad_use(wg_scad_parser *parser, wg_span span);
/* `wanted` may be "". */
_Noreturn void wg_scad_fail_to_parse(wg_scad_parser *parser, const char *wanted);

/* Constants are folded at once, so that a long table of points costs no more than its value. */
wg_scad_syntax *wg_scad_fold(wg_scad_parser *parser, wg_scad_syntax *node);

/* For a .csg: see flat.c. The first gives the last token its meaning, and returns its kind, or else 0. */
int wg_scad_flat_token(wg_scad_parser *parser, wg_scad_meaning *meaning);
wg_scad_syntax *wg_scad_end_flat_node(wg_scad_parser *parser, wg_scad_syntax *node, wg_scad_syntax *children);

/* Makes the last token reach that far. */
static inline void wg_scad_extend_token(wg_scad_parser *parser, const char *end) {
    parser->input->at = parser->token.end = end;
    parser->span.end = (uint32_t)(end - parser->span.source->text);
}

/* Of the last token. */
wg_scad_syntax *wg_scad_token_constant(wg_scad_parser *parser, wg_scad_value value);

/* Reads the span, with a parser that knows only the run and what it is to read. */
wg_scad_syntax *wg_scad_parse(wg_scad_parser *parser, wg_span span, const char *real_path);
int wg_scad_yyparse(wg_scad_parser *parser);

#endif
