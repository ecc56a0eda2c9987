/* The readers of mesh files. Each gives a solid, or NULL with a cause that does not name the file. */
#ifndef WG_READERS_H
#define WG_READERS_H

#include "shell/formats/read/reading.h"

typedef wg_body *wg_mesh_reader(wg_mesh_file *file);

wg_body *wg_read_stl(wg_mesh_file *file);
wg_body *wg_read_obj(wg_mesh_file *file);
wg_body *wg_read_off(wg_mesh_file *file);
wg_body *wg_read_ply(wg_mesh_file *file);

#endif
