/*
 * Runs a program in OpenSCAD's language. The result is the tree that a .csg file would hold, but its
 * arguments are values, with all their digits.
 */
#ifndef WG_SCAD_PROGRAM_H
#define WG_SCAD_PROGRAM_H

#include "shell/base/session.h"
#include "shell/openscad/arguments.h"
#include "shell/openscad/tree.h"
#include "shell/openscad/values/value.h"

/* It takes the place of the program's own assignment. Of two for one variable, the later wins. */
typedef struct {
    enum {
        WG_SCAD_STATEMENTS, /* any, as OpenSCAD's -D takes them */
        WG_SCAD_PARAMETER,  /* the same, but only what the main file assigns is set */
        WG_SCAD_SET,        /* `text` is the path of a customizer's file, and `name` that of a set in it */
    } kind;
    const char *text, *name;
} wg_scad_setting;

typedef struct {
    const wg_scad_setting *settings;
    size_t setting_count;
    wg_buffer *transcript; /* if set, it takes echoes and warnings in place of standard error */
} wg_scad_options;

typedef struct {
    const char *name; /* "" if a .csg gives it by its place */
    wg_scad_value value;
} wg_scad_argument;

/* A node without its children. It has the arguments that OpenSCAD 2021.01 writes into a .csg. */
typedef struct {
    const char *name;
    wg_span span; /* where it was first made */
    size_t count;
    wg_scad_argument arguments[];
} wg_scad_node;

/* NULL if the program fails. The text is as from wg_read_text. */
wg_scad_run *wg_scad_run_program(wg_session *session, const char *path, const wg_buffer *text,
                                 const wg_scad_options *options);
/* The same for a .csg, whose text it takes over. Its nodes have no descriptions. */
wg_scad_run *wg_scad_read_csg(wg_session *session, const char *path, wg_buffer *text);
void wg_scad_run_free(wg_scad_run *run); /* NULL is allowed */

/* These last until the run is freed. */
const wg_csg_tree *wg_scad_tree_of(const wg_scad_run *run);
const wg_scad_node *wg_scad_description(const wg_scad_run *run, const wg_csg_node *node);
/* The paths of the fonts that `use` named. */
const char *const *wg_scad_fonts(const wg_scad_run *run, size_t *count);
/* Whether the main file, or one that it includes, assigns that variable at its top. */
bool wg_scad_assigns(wg_scad_run *run, const char *name);

/* The node's arguments, for its builder. `positional` names those that may go without a name, in order, with
 * a space between. */
bool wg_scad_read_arguments(wg_scad_run *run, const wg_csg_node *node, const char *positional,
                            wg_csg_arguments *arguments);
/* Nowhere for a node of a .csg, whose lines are too long to show. */
wg_span wg_scad_place_of(const wg_scad_run *run, const wg_csg_node *node);
/* Gives the job's failure the node's name and place, and returns false. */
bool wg_scad_locate(wg_scad_run *run, const wg_csg_node *node);

/* The tree as a .csg file. */
bool wg_scad_write_csg(wg_scad_run *run, FILE *to);

#endif
