/* The words of OpenSCAD's language. Text ends with a zero. */
#ifndef WG_SCAD_TOKEN_H
#define WG_SCAD_TOKEN_H

#include "shell/base/buffer.h"

/* A mark of one character is its own kind, and the end is 0. The grammar declares the same numbers. */
enum {
    WG_SCAD_TOKEN_NAME = 300,
    WG_SCAD_TOKEN_NUMBER,
    WG_SCAD_TOKEN_STRING,
    WG_SCAD_TOKEN_MODULE,
    WG_SCAD_TOKEN_FUNCTION,
    WG_SCAD_TOKEN_IF,
    WG_SCAD_TOKEN_ELSE,
    WG_SCAD_TOKEN_FOR,
    WG_SCAD_TOKEN_LET,
    WG_SCAD_TOKEN_ASSERT,
    WG_SCAD_TOKEN_ECHO,
    WG_SCAD_TOKEN_EACH,
    WG_SCAD_TOKEN_TRUE,
    WG_SCAD_TOKEN_FALSE,
    WG_SCAD_TOKEN_UNDEF,
    WG_SCAD_TOKEN_AT_MOST,
    WG_SCAD_TOKEN_AT_LEAST,
    WG_SCAD_TOKEN_EQUAL,
    WG_SCAD_TOKEN_UNEQUAL,
    WG_SCAD_TOKEN_AND,
    WG_SCAD_TOKEN_OR,
    WG_SCAD_TOKEN_SHIFT_LEFT,
    WG_SCAD_TOKEN_SHIFT_RIGHT,
    WG_SCAD_TOKEN_USE,
    WG_SCAD_TOKEN_DEFERRED,  /* a whole definition, passed over */
    WG_SCAD_TOKEN_NODE,      /* in a .csg: a name and its arguments, which are passed over */
    WG_SCAD_TOKEN_ARGUMENTS, /* their opening bracket, when they are read after all */
    WG_SCAD_TOKEN_INCLUDE,   /* the grammar never sees these */
    WG_SCAD_TOKEN_OPEN_STRING,
    WG_SCAD_TOKEN_OPEN_COMMENT,
    WG_SCAD_TOKEN_STRAY,
};

typedef struct {
    int kind;
    const char *begin, *end;
} wg_scad_token;

wg_scad_token wg_scad_scan(const char *at);
/* Past the next `;` or `}` that lies in no bracket, or NULL. It checks nothing else. */
const char *wg_scad_skip_statement(const char *at);
/* From a `[`: past a list of two or more numbers, or of two or more such lists. NULL if it is anything else.
 */
const char *wg_scad_skip_table(const char *at);
/* From inside round brackets: at the next `(`, `)` or `;`, or at what cannot be read. */
const char *wg_scad_skip_arguments(const char *at);

/* In a table, the end of the number that starts here, perhaps with a minus. */
static inline const char *wg_scad_end_of_number(const char *at) {
    while ((signed char)*at > ',' ? *at != ']' && *at != '/' : *at == '+')
        at++;
    return at;
}

double wg_scad_number_of_token(wg_scad_token token);
/* Adds a string's text, without its quotes and escapes. */
void wg_scad_unescape(wg_buffer *text, wg_scad_token token);
/* The reverse. */
void wg_scad_quote(wg_buffer *line, const char *text);

#endif
