#include "shell/openscad/syntax/files.h"

#include "shell/base/files.h"
#include "shell/base/paths.h"
#include "shell/base/text.h"

/* Takes over a text from malloc, so that an error cannot leak it. */
static const char *kept(wg_scad_run *run, char *text) {
    const char *copy = text ? wg_scad_keep_text(&run->heap, text, strlen(text)) : NULL;
    free(text);
    return copy;
}

static const char *real_path_of(wg_scad_run *run, const char *path) {
    char *real = wg_path_real(path);
    return kept(run, real ? real : wg_copy_text(path));
}

void wg_scad_allow_length(wg_scad_run *run, const char *path, size_t length) {
    if (length >= UINT32_MAX)
        wg_scad_fail(run, (wg_span){0}, "%s is too long: a program's file may have 4 GiB", path);
}

const wg_scad_text *wg_scad_add_text(wg_scad_run *run, const char *path, const char *text, size_t length) {
    wg_scad_allow_length(run, path, length);
    wg_scad_text *made = WG_SCAD_NEW(run, wg_scad_text, 1);
    *made = (wg_scad_text){wg_source_new(path, kept(run, wg_path_folder(path)), text, length),
                           real_path_of(run, path)};
    WG_PUSH(run->texts, made);
    return made;
}

/* Leaves the file in `run->bytes`. NULL if there is none. A place that --safe forbids is an error, whatever
 * is there. */
static const char *read_beside(wg_scad_run *run, const wg_source *file, wg_span where, const char *given) {
    wg_session *session = run->session;
    const char *path = kept(run, wg_path_beside(session, file->name, given));
    if (!path)
        wg_scad_give_up(run, where);
    /* wg_is_file reads the file too, so it is asked only where the disk cannot tell. */
    if ((session->replaying || !wg_is_ordinary_file(path)) && !wg_is_file(session, path))
        return NULL;
    wg_buffer_cut(&run->bytes, 0);
    if (!wg_read_file(session, path, &run->bytes))
        wg_scad_give_up(run, where);
    return path;
}

/* Under --safe, a name that climbs out of the folder is not tried. */
static bool try_folder(const wg_session *session, const char *folder, const char *given, wg_buffer *path) {
    WG_FREED char *joined = wg_path_join(folder, given), *real = wg_path_real(folder);
    if (!real || ((session->safe || session->confined) && strstr(given, "..")) ||
        !wg_is_ordinary_file(joined))
        return false;
    wg_buffer_format(path, "%s/%s", real, given);
    return true;
}

typedef struct {
    const wg_session *session;
    const char *given;
} library_search;

static bool search_libraries(void *host, wg_buffer *path) {
    const library_search *search = host;
    const char *listed = getenv("OPENSCADPATH"), *home = getenv("HOME");
    WG_BUFFER folders = {0};
    wg_buffer_add_text(&folders, listed ? listed : "");
    if (home)
        wg_buffer_format(&folders, ":%s/.local/share/OpenSCAD/libraries:%s/Documents/OpenSCAD/libraries",
                         home, home);
    wg_buffer_add_text(&folders, ":/usr/local/share/openscad/libraries:/usr/share/openscad/libraries");
    for (char *rest = folders.at, *folder; (folder = strsep(&rest, ":"));)
        if (folder[0] && try_folder(search->session, folder, search->given, path))
            break;
    return true;
}

/* The log keeps where the search led, since a replay may have other folders. */
static const char *find(wg_scad_run *run, wg_span where, const char *given) {
    const char *path = given[0] ? read_beside(run, where.source, where, given) : NULL;
    if (path || !given[0] || given[0] == '/')
        return path;
    wg_buffer_cut(&run->text, 0);
    if (!wg_read_derived(run->session, kept(run, wg_format("library: %s", given)), &run->text,
                         search_libraries, &(library_search){run->session, given}))
        wg_scad_give_up(run, where);
    return run->text.length ? read_beside(run, where.source, where, run->text.at) : NULL;
}

static void decode(wg_scad_run *run) {
    wg_buffer_cut(&run->text, 0);
    wg_decode_text(&run->text, run->bytes.at, run->bytes.length);
}

const wg_scad_text *wg_scad_find_text(wg_scad_run *run, wg_span where, const char *given) {
    const char *path = find(run, where, given);
    if (!path)
        return NULL;
    const char *real = real_path_of(run, path);
    for (size_t i = 0; i < run->texts.count; i++)
        if (strcmp(run->texts.at[i]->real_path, real) == 0)
            return run->texts.at[i];
    decode(run);
    return wg_scad_add_text(run, path, wg_buffer_text(&run->text), run->text.length);
}

wg_scad_file *wg_scad_file_of(wg_scad_run *run, const wg_scad_text *text) {
    wg_scad_file **link = &run->files;
    while (*link && (*link)->source != text->source)
        link = &(*link)->next;
    if (!*link) {
        *link = WG_SCAD_NEW(run, wg_scad_file, 1);
        **link = (wg_scad_file){.source = text->source, .real_path = text->real_path};
    }
    return *link;
}

void wg_scad_use_font(wg_scad_run *run, wg_span where, const char *given) {
    const char *path = find(run, where, given);
    if (path)
        WG_PUSH(run->fonts, path);
    else
        wg_scad_warn(run, (wg_span){0}, "Can't read font with path '%s'", given);
}

typedef struct {
    wg_session *session;
    const char *beside, *beside_main;
} data_search;

static bool is_there(wg_session *session, const char *path) {
    return wg_may_reach(session, path, WG_TO_READ) && wg_is_ordinary_file(path);
}

static bool search_beside_main(void *host, wg_buffer *answer) {
    const data_search *search = host;
    if (!is_there(search->session, search->beside) && is_there(search->session, search->beside_main))
        wg_buffer_add_text(answer, "yes");
    return true;
}

/* Old libraries name data that lie beside the main file. The log keeps the answer, and a symbol does too. */
static const wg_source *neighbour_of_data(wg_scad_run *run, wg_span where, const char *given) {
    const wg_source *main = run->files->source;
    if (!given[0] || given[0] == '/' || strcmp(main->folder, where.source->folder) == 0)
        return where.source;
    wg_buffer_cut(&run->text, 0);
    wg_buffer_format(&run->text, "%s\n%s", where.source->folder, given);
    wg_scad_symbol *memo = wg_scad_intern(run, run->text.at, run->text.length);
    if (memo->special == WG_SCAD_UNSET) {
        data_search search = {run->session, kept(run, wg_path_join(where.source->folder, given)),
                              kept(run, wg_path_join(main->folder, given))};
        wg_buffer_cut(&run->text, 0);
        if (!wg_read_derived(run->session, kept(run, wg_format("beside the program: %s", given)), &run->text,
                             search_beside_main, &search))
            wg_scad_give_up(run, where);
        memo->special = wg_scad_bool(run->text.length);
        if (run->text.length)
            wg_scad_deprecate(
                run, where,
                kept(run, wg_format("Imported file (%s) found in document root instead of relative to the "
                                    "importing module. This behavior is deprecated",
                                    given)));
    }
    return memo->special == WG_SCAD_TRUE ? main : where.source;
}

const char *wg_scad_name_from_main(wg_scad_run *run, wg_span where, const char *given) {
    const char *main = run->files->source->folder, *folder = neighbour_of_data(run, where, given)->folder;
    size_t shared = strlen(main);
    if (!given[0] || given[0] == '/' || strcmp(main, folder) == 0)
        return given;
    bool inside = shared ? strncmp(main, folder, shared) == 0 && folder[shared] == '/' : folder[0] != '/';
    return kept(run,
                wg_path_join(inside ? folder + shared + (shared > 0) : real_path_of(run, folder), given));
}

bool wg_scad_read_data(wg_scad_run *run, wg_span where, const char *given) {
    const char *path = given[0] ? read_beside(run, neighbour_of_data(run, where, given), where, given) : NULL;
    if (path)
        decode(run);
    return path;
}
