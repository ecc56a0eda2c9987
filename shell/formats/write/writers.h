/* The writers. They need not check each write, since committing the file does. */
#ifndef WG_WRITERS_H
#define WG_WRITERS_H

#include "shell/formats/write/writing.h"

typedef bool wg_mesh_writer(wg_writing *writing);

bool wg_write_binary_stl(wg_writing *writing);
bool wg_write_ascii_stl(wg_writing *writing);
bool wg_write_obj(wg_writing *writing);
bool wg_write_off(wg_writing *writing);
bool wg_write_ply(wg_writing *writing);
bool wg_write_glb(wg_writing *writing);
bool wg_write_dxf_model(wg_writing *writing);
bool wg_write_vrml(wg_writing *writing);
bool wg_write_step(wg_writing *writing);

#endif
