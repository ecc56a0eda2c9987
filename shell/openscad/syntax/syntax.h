/* A program as it was written. All of it lives in the run's heap. */
#ifndef WG_SCAD_SYNTAX_H
#define WG_SCAD_SYNTAX_H

#include "shell/base/source.h"
#include "shell/openscad/tree.h"
#include "shell/openscad/values/operators.h"

/* A name. A run has one for each spelling. */
typedef struct wg_scad_symbol {
    wg_scad_value special;                   /* of a $ variable: its present value, or WG_SCAD_UNSET */
    struct wg_scad_global *globals;          /* what it names at the top of each file */
    const struct wg_scad_function *function; /* the built-in ones of this name, or NULL */
    const struct wg_scad_module *module;
    bool is_special;
    uint32_t length;
    char name[];
} wg_scad_symbol;

wg_scad_symbol *wg_scad_intern(wg_scad_run *run, const char *name, size_t length);

/* What a, b, c and d hold. Lists are linked by `next`. */
typedef enum {
    WG_SCAD_IS_CONSTANT,   /* value */
    WG_SCAD_IS_NAME,       /* name */
    WG_SCAD_IS_UNARY,      /* op a */
    WG_SCAD_IS_BINARY,     /* a op b */
    WG_SCAD_IS_CHOICE,     /* a ? b : c */
    WG_SCAD_IS_INDEX,      /* a[b] */
    WG_SCAD_IS_MEMBER,     /* a.name */
    WG_SCAD_IS_CALL,       /* a(b...) */
    WG_SCAD_IS_RANGE,      /* [a : b : c]; b may be NULL */
    WG_SCAD_IS_VECTOR,     /* [a...] */
    WG_SCAD_IS_LITERAL,    /* function(a...) b */
    WG_SCAD_IS_LET,        /* let(a...) b */
    WG_SCAD_IS_ASSERT,     /* assert(a...) b; b may be NULL */
    WG_SCAD_IS_ECHO,       /* likewise */
    WG_SCAD_IS_FOR,        /* for(a...) b */
    WG_SCAD_IS_STEPPING,   /* for(a...; c; d...) b */
    WG_SCAD_IS_IF,         /* if(a) b else c */
    WG_SCAD_IS_EACH,       /* each a */
    WG_SCAD_IS_ASSIGNMENT, /* name = a. An argument may lack the name, and a parameter the value */
    WG_SCAD_IS_INSTANCE,   /* name(a...) { b... } */
    WG_SCAD_IS_BRANCH,     /* if(a) { b... } else { c... } */
    WG_SCAD_IS_FUNCTION,   /* function name(a...) = b */
    WG_SCAD_IS_MODULE,     /* module name(a...) { b... } */
} wg_scad_syntax_kind;

typedef struct wg_scad_syntax {
    uint8_t kind, op;
    bool is_root, is_background, is_disabled; /* ! % * */
    bool has_else;
    bool is_override; /* an assignment from the command line */
    bool is_deferred; /* a definition of which only the name and the span are known */
    wg_span span;
    union {
        wg_scad_symbol *name;
        wg_scad_value value;
        struct wg_scad_syntax *d;
        struct {
            wg_id id, height;
        } node; /* an instance in a .csg, which is in the tree already */
    };
    struct wg_scad_syntax *a, *b, *c, *next;
} wg_scad_syntax;

/* It declares `item`. */
#define WG_SCAD_EACH(item, list) for (const wg_scad_syntax *item = (list); item; item = item->next)

static inline uint32_t wg_scad_list_length(const wg_scad_syntax *list) {
    uint32_t count = 0;
    WG_SCAD_EACH (item, list)
        count++;
    return count;
}

/* The main file, or one that `use` names, with all that it includes. */
typedef struct wg_scad_file {
    wg_source *source;
    const char *real_path;
    wg_scad_syntax *statements;
    struct wg_scad_use {
        struct wg_scad_file *file;
        struct wg_scad_use *next;
    } * uses; /* the latest first */
    struct wg_scad_scope *scope;
    struct wg_scad_code *code;
    struct wg_scad_instance *instances;
    struct wg_scad_file *next;
} wg_scad_file;

void wg_scad_parse_file(wg_scad_run *run, wg_scad_file *file);
/* Fills in a deferred definition. */
void wg_scad_parse_definition(wg_scad_run *run, wg_scad_file *file, wg_scad_syntax *definition);
/* Statements that are to be added to the file. */
wg_scad_syntax *wg_scad_parse_addition(wg_scad_run *run, wg_scad_file *file, wg_source *source);

/* Reads a .csg into the run's tree. */
void wg_scad_parse_flat(wg_scad_run *run, wg_source *source);
/* The arguments of one of its nodes, all constant. They last until the next call. */
const wg_scad_syntax *wg_scad_parse_flat_arguments(wg_scad_run *run, const wg_csg_node *node);

/* A double would not do for a decimal of a .csg, which is exact. So a number or a table there stays text. */
static inline wg_scad_value wg_scad_verbatim(const char *text) {
    return wg_scad_tagged(WG_SCAD_UNDEFINED, text);
}

/* NULL for any other value. */
static inline const char *wg_scad_verbatim_text(wg_scad_value v) {
    return wg_scad_is(v, WG_SCAD_UNDEFINED) ? wg_scad_block_of(v) : NULL;
}

/* An expression as OpenSCAD shows it, with every bracket. */
void wg_scad_spell(wg_scad_run *run, wg_buffer *text, const wg_scad_syntax *expression);

#endif
