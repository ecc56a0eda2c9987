/*
 * One run of an OpenSCAD program. An error leaves by longjmp. Nothing is half done then, because a run
 * changes no model, and all its memory is in its heap or in the arrays here: so hold nothing from malloc
 * across a call that may fail.
 */
#ifndef WG_SCAD_RUN_H
#define WG_SCAD_RUN_H

#include "shell/base/session.h"
#include "shell/openscad/program.h"
#include "shell/openscad/syntax/syntax.h"
#include "shell/openscad/tree.h"

#include <setjmp.h>

/* A call that is under way. */
typedef struct wg_scad_call {
    const struct wg_scad_call *outer;
    const wg_scad_syntax *site;
    const struct wg_scad_routine *routine;
} wg_scad_call;

/* What a $ variable held before. */
typedef struct {
    wg_scad_symbol *name;
    wg_scad_value value;
} wg_scad_saved;

enum { WG_SCAD_TWISTER_WORDS = 624, WG_SCAD_LINES_CACHED = 64 };

struct wg_scad_run {
    wg_scad_heap heap;
    wg_session *session;
    wg_buffer *transcript; /* or NULL */
    jmp_buf escape;
    size_t most_items, most_calls;
    uintptr_t stack_floor;

    WG_ARRAY(wg_scad_value) pile; /* the items of the vectors that are being made */
    WG_ARRAY(wg_scad_saved)
    saved; /* $ variables are bound shallowly: the symbol has the value, and this the undoing */
    const wg_scad_call *calls;
    size_t call_depth, module_depth;
    struct {
        const struct wg_scad_link *link;
        struct wg_scad_frame *up;
        wg_scad_value closure;
    } tail; /* the call that a function left to its caller; its arguments are on the pile */

    /* These tell whether a library's variables can be kept: see libraries.c. */
    size_t effects, closures_made, watchers;
    WG_ARRAY(wg_scad_symbol *) watched;

    WG_ARRAY(wg_scad_symbol *) symbols;
    wg_table symbol_table;
    WG_ARRAY(struct wg_scad_text *) texts;
    WG_ARRAY(const char *) fonts; /* the paths that `use` gave */
    wg_scad_file *files;          /* the main one first */
    size_t compile_depth;
    struct wg_scad_routine *module_routines;
    wg_scad_symbol *fineness[3]; /* $fn, $fa and $fs */

    wg_csg_tree tree;
    wg_csg_growth growth;
    WG_ARRAY(wg_scad_node *) nodes;
    wg_table node_table;
    WG_ARRAY(wg_scad_argument) arguments; /* of the nodes that are being made */
    double extent;                        /* the largest length among them, once it has been asked for */
    wg_ids heights;                       /* of the tree's nodes */
    const wg_scad_syntax *root;           /* the first statement marked ! */

    struct {
        wg_source *source;         /* NULL unless it is a .csg */
        uint32_t root_place;       /* of the first node marked ! */
        wg_scad_syntax *arguments; /* that were read last */
    } flat;

    bool gave_one_child; /* the last children() did, and made no group */

    wg_buffer bytes, text, complaint, message;
    struct {
        const char *at;
        size_t line;
    } lines[WG_SCAD_LINES_CACHED];
    struct {
        uint32_t state[WG_SCAD_TWISTER_WORDS];
        size_t next;
        bool is_seeded;
    } random;
};

/* Ends the run with an error, at that place, and with the chain of calls. */
_Noreturn void wg_scad_fail(wg_scad_run *run, wg_span where, const char *format, ...)
    __attribute__((format(printf, 3, 4), cold));
/* The same for a failure that is in the job already. */
_Noreturn void wg_scad_give_up(wg_scad_run *run, wg_span where) __attribute__((cold));
void wg_scad_allow(wg_scad_run *run, wg_span where, wg_limit limit, size_t amount, const char *what);
_Noreturn void wg_scad_fail_on_items(wg_scad_run *run, size_t count, const char *what) __attribute__((cold));
/* After Ctrl-C, or at the end of the stack. */
_Noreturn void wg_scad_halt(wg_scad_run *run) __attribute__((cold));

/* These write a line in OpenSCAD's form. `where` may be nowhere. */
void wg_scad_warn(wg_scad_run *run, wg_span where, const char *format, ...)
    __attribute__((format(printf, 3, 4), cold));
void wg_scad_deprecate(wg_scad_run *run, wg_span where, const char *message); /* once for each place */
void wg_scad_say(wg_scad_run *run, const char *line);
size_t wg_scad_line_of(wg_scad_run *run, wg_span where);
/* The value as text, for a message. It lasts for the run. */
const char *wg_scad_shown(wg_scad_run *run, wg_scad_value v);

static inline void wg_scad_heed_stop(wg_scad_run *run) {
    if (__builtin_expect(run->session->stop, 0))
        wg_scad_halt(run);
}

/* Call it before each step of a recursion. */
static inline void wg_scad_descend(wg_scad_run *run) {
    if (__builtin_expect(run->session->stop || (uintptr_t)__builtin_frame_address(0) < run->stack_floor, 0))
        wg_scad_halt(run);
}

static inline void wg_scad_allow_items(wg_scad_run *run, size_t count, const char *what) {
    if (__builtin_expect(count > run->most_items, 0))
        wg_scad_fail_on_items(run, count, what);
}

/* The caller fills it in. */
static inline wg_scad_vector *wg_scad_new_vector(wg_scad_run *run, size_t count) {
    wg_scad_vector *vector = wg_scad_allocate(&run->heap, sizeof *vector + count * sizeof(wg_scad_value));
    vector->references = 1;
    vector->count = (uint32_t)count;
    vector->at = vector->own;
    return vector;
}

void wg_scad_widen_pile(wg_scad_run *run);

/* Takes over the value. */
static inline void wg_scad_pile(wg_scad_run *run, wg_scad_value v) {
    if (__builtin_expect(run->pile.count == run->pile.capacity, 0))
        wg_scad_widen_pile(run);
    run->pile.at[run->pile.count++] = v;
}

/* Makes a vector of the pile's items from `first` on. */
wg_scad_value wg_scad_gather(wg_scad_run *run, size_t first);

/* Takes over the value. */
static inline void wg_scad_set_special(wg_scad_run *run, wg_scad_symbol *name, wg_scad_value v) {
    WG_PUSH(run->saved, (wg_scad_saved){name, name->special});
    name->special = v;
}

/* Undoes the settings since `run->saved` had this count. */
static inline void wg_scad_restore_specials(wg_scad_run *run, size_t count) {
    while (run->saved.count > count) {
        wg_scad_saved saved = run->saved.at[--run->saved.count];
        wg_scad_release(run, saved.name->special);
        saved.name->special = saved.value;
    }
}

#endif
