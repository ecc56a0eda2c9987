/* IMPORT: a model file, known by its extension, becomes one solid. What was mended is told in a warning. */
#ifndef WG_IMPORT_H
#define WG_IMPORT_H

#include "shell/session/session.h"

/* `path` comes from shell/session/files.h. With `fill`, the holes of a mesh are closed. */
wg_body *wg_import(wg_session *session, const char *path, bool fill);
/* The same for a file that has been read already. */
wg_body *wg_import_bytes(wg_session *session, const char *path, const char *bytes, size_t length, bool fill);

bool wg_can_import(const char *path);

#endif
