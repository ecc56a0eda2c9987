/* Finds and reads the files that a program names. */
#ifndef WG_SCAD_FILES_H
#define WG_SCAD_FILES_H

#include "shell/openscad/run/run.h"

typedef struct wg_scad_text {
    wg_source *source;
    const char *real_path;
} wg_scad_text;

/* The run keeps the source until it ends. */
const wg_scad_text *wg_scad_add_text(wg_scad_run *run, const char *path, const char *text, size_t length);
/* Looks beside the file in which `where` lies, and then in the library folders. NULL if it is nowhere. */
const wg_scad_text *wg_scad_find_text(wg_scad_run *run, wg_span where, const char *given);
/* A new file is added to the end of the run's, and is not parsed yet. */
wg_scad_file *wg_scad_file_of(wg_scad_run *run, const wg_scad_text *text);
/* `use <font.ttf>` */
void wg_scad_use_font(wg_scad_run *run, wg_span where, const char *given);

/* A name that is given at `where`, as the main file would give it. */
const char *wg_scad_name_from_main(wg_scad_run *run, wg_span where, const char *given);
/* Reads a file of data into `run->text`. False if there is none. */
bool wg_scad_read_data(wg_scad_run *run, wg_span where, const char *given);

/* Ends the run if a span could not reach the end of the file. */
void wg_scad_allow_length(wg_scad_run *run, const char *path, size_t length);

#endif
