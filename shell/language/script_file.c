#include "shell/language/script_file.h"

#include "shell/session/files.h"
#include "shell/session/paths.h"

#include <unistd.h>

bool wg_run_file(wg_session *session, wg_script_options options, const char *given) {
    WG_FREED char *path = wg_path_to_read(session, given);
    int descriptor = path ? wg_open_to_read(session, path) : -1;
    if (descriptor < 0)
        return false;
    WG_FREED char *folder = wg_path_folder(path);
    options.name = path;
    options.folder = folder;
    bool done = wg_run_descriptor(session, &options, descriptor);
    close(descriptor);
    return done;
}
