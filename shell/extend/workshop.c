#include "shell/extend/workshop.h"

#include "shell/module/module.h"
#include "shell/session/files.h"
#include "shell/session/own_files.h"
#include "shell/session/paths.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

static void remove_folder(const char *folder) {
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));)
        unlinkat(dirfd(listing), entry->d_name, 0);
    closedir(listing);
    rmdir(folder);
}

void wg_workshop_close(wg_workshop *workshop) {
    if (workshop->folder)
        remove_folder(workshop->folder);
    free(workshop->folder);
    free(workshop->parser);
    free(workshop->actions);
    *workshop = (wg_workshop){0};
}

void wg_remove_abandoned_workshops(const char *parent) {
    enum { DAY = 24 * 60 * 60 };
    WG_DATED_FILES folders = wg_newest_first(parent, "wedge-??????");
    for (size_t i = 0; i < folders.count; i++)
        if (folders.at[i].written.tv_sec < time(NULL) - DAY)
            remove_folder(folders.at[i].path);
}

static char *with_extension(const char *path, const char *extension) {
    return wg_format("%.*s%s", (int)(strlen(path) - strlen(wg_path_extension(path))), path, extension);
}

char *wg_actions_path(const char *grammar) {
    return with_extension(grammar, ".c");
}

static char *make_folder_in(const char *parent) {
    char *folder = parent && *parent ? wg_path_join(parent, "wedge-XXXXXX") : NULL;
    if (folder && mkdtemp(folder))
        return folder;
    free(folder);
    return NULL;
}

bool wg_workshop_open(wg_session *session, wg_workshop *workshop, const char *parent, const char *grammar,
                      const char *symbol) {
    const char *parents[] = {parent, getenv("TMPDIR"), "/tmp"};
    for (size_t i = 0; i < WG_COUNT_OF(parents) && !workshop->folder; i++)
        workshop->folder = make_folder_in(parents[i]);
    if (!workshop->folder)
        return wg_fail_on_file(&session->job, "make a folder in", "/tmp", errno);

    WG_FREED char *name = with_extension(wg_path_name(grammar), ".cmd.c");
    WG_FREED char *actions = wg_actions_path(grammar);
    WG_FREED char *generator = wg_home_path("cpg");
    workshop->parser = wg_path_join(workshop->folder, name);
    workshop->actions = access(actions, F_OK) == 0 ? wg_copy_text(actions) : NULL;

    WG_TOOL_WORDS words = {0};
    wg_tool_add(&words, "%s", generator);
    wg_tool_add(&words, "--symbol=%s", symbol);
    wg_tool_add(&words, "-o%s", workshop->folder);
    wg_tool_add_path(&words, grammar);
    return wg_tool_run(session, &words, "use the grammar file", grammar);
}

/* -include makes the generated header win over a stale copy beside the action's file. */
bool wg_workshop_compile(wg_session *session, const wg_workshop *workshop, const char *kind,
                         const char *out) {
    WG_TOOL_WORDS words = {0};
    WG_FREED char *header = with_extension(workshop->parser, ".h");
    wg_tool_add_compiler(&words);
    wg_tool_add_each(&words, kind);
    wg_tool_add_each(&words, "-fvisibility=hidden -include");
    wg_tool_add_path(&words, header);
    wg_tool_add(&words, "-I%s", workshop->folder);
    wg_tool_add_path(&words, workshop->parser);
    if (workshop->actions)
        wg_tool_add_path(&words, workshop->actions);
    wg_tool_add(&words, "-o%s", out);
    return wg_tool_run(session, &words, "compile",
                       workshop->actions ? workshop->actions : wg_path_name(workshop->parser));
}
