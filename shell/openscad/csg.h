/* Builds the tree of an OpenSCAD program, or of a .csg. */
#ifndef WG_CSG_H
#define WG_CSG_H

#include "compound/operations/body_list.h"

typedef struct {
    const char *name; /* of the file */
    struct wg_scad_run *program;
    struct wg_session *session;
    /* Reads the mesh that an import() names. The path is from shell/base/files.h. */
    wg_body *(*import_mesh)(wg_job *job, const char *path, void *context);
    void *context;
} wg_csg_source;

/* The whole model as one solid or lamina, which may be empty. An error starts with the name and the line. */
wg_body *wg_csg_read(wg_job *job, const wg_csg_source *source);
/* The same as a solid for each colour, or else for each node at the top. Some may be empty. */
bool wg_csg_read_parts(wg_job *job, const wg_csg_source *source, wg_body_list *parts);

#endif
