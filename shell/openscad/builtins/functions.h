/* The built-in functions. Most take their arguments in order, and ignore any names. */
#ifndef WG_SCAD_FUNCTIONS_H
#define WG_SCAD_FUNCTIONS_H

#include "shell/openscad/run/code.h"

typedef struct {
    wg_scad_run *run;
    const wg_scad_value *at; /* borrowed */
    size_t count;
    const wg_scad_syntax *site;
} wg_scad_given;

typedef wg_scad_value wg_scad_builtin(const wg_scad_given *given);

typedef struct wg_scad_function {
    const char *name;
    uint8_t fewest, most; /* arguments; UINT8_MAX is any number */
    wg_scad_builtin *call;
    double (*of_number)(double); /* or else this */
    wg_scad_action *of_one;      /* or this, on the code in `a` */
} wg_scad_function;

void wg_scad_name_functions(wg_scad_run *run);
/* Makes the call's node run the function. */
void wg_scad_link_function(wg_scad_run *run, wg_scad_scope *scope, wg_scad_code *c,
                           const wg_scad_function *function);

/* Warns that an argument has the wrong type, and gives undef. */
wg_scad_value wg_scad_refuse_argument(const wg_scad_given *given);
/* Borrowed: the argument of that name, or the one at that place among those without a name, or else undef. */
wg_scad_value wg_scad_argument_of(const wg_scad_given *given, const char *name, size_t place);

wg_scad_builtin wg_scad_search, wg_scad_lookup, wg_scad_rands, wg_scad_dxf_dim, wg_scad_dxf_cross,
    wg_scad_textmetrics, wg_scad_fontmetrics, wg_scad_object, wg_scad_has_key;

/* Makes an object of the names and values that are on the pile in turn, from `first` on. */
wg_scad_value wg_scad_gather_object(wg_scad_run *run, size_t first);

/* In degrees, and exact where a double can be. */
double wg_scad_sin(double x);
double wg_scad_cos(double x);
double wg_scad_tan(double x);
double wg_scad_asin(double x);
double wg_scad_acos(double x);
double wg_scad_atan(double x);
double wg_scad_atan2(double y, double x);

#endif
