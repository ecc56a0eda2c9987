#include "shell/io/import.h"

#include "compound/csg_tree/sets.h"
#include "compound/mesh/colours.h"
#include "shell/base/files.h"
#include "shell/base/module.h"
#include "shell/base/paths.h"
#include "shell/io/3mf/3mf.h"
#include "shell/io/read/readers.h"
#include "shell/io/scad.h"
#include "shell/io/wdb/archive.h"
#include "shell/openscad/csg.h"
#include "shell/render/view/colours.h"

static wg_mesh_reader *mesh_reader_of(const char *path) {
    static const struct {
        const char *extension;
        wg_mesh_reader *read;
    } readers[] = {
        {".stl", wg_read_stl}, {".obj", wg_read_obj}, {".off", wg_read_off}, {".ply", wg_read_ply}};
    for (size_t i = 0; i < WG_COUNT_OF(readers); i++)
        if (wg_path_has_extension(path, readers[i].extension))
            return readers[i].read;
    return NULL;
}

static bool is_mesh(const char *path) {
    return mesh_reader_of(path) || wg_path_has_extension(path, ".3mf");
}

static bool allow_format(wg_job *job, const char *path) {
    if (is_mesh(path) || wg_is_artwork(path) || wg_path_has_extension(path, ".csg") ||
        wg_path_has_extension(path, ".scad") || wg_path_has_extension(path, ".wdb"))
        return true;
    wg_fail(job,
            "cannot import \"%s\": the name must end in .stl, .3mf, .obj, .off, .ply, .svg, .dxf, .csg, "
            ".scad or .wdb",
            path);
    if (wg_path_has_extension(path, ".wedge"))
        return wg_hint(job, "a script is run by FILE");
    return false;
}

static bool read_mesh(wg_mesh_file *file, wg_body_list *bodies) {
    if (file->content.length == 0)
        return wg_fail(file->job, "the file is empty");
    wg_mesh_reader *read = mesh_reader_of(file->path);
    if (!read) {
        __auto_type read_3mf = WG_MODULE_FUNCTION(file->job, "3mf", wg_read_3mf);
        return read_3mf && read_3mf(file, bodies);
    }
    WG_READING reading = wg_reading_start(file);
    if (!read(&reading))
        return false;
    wg_buffer_clear(&file->content);
    return wg_reading_bodies(&reading, bodies);
}

static bool import_mesh(wg_mesh_file *file, const char *given, wg_body_list *bodies) {
    if (read_mesh(file, bodies)) {
        wg_tell_what_was_mended(file);
        return true;
    }
    wg_name_the_file(file);
    return file->mended.open &&
           wg_hint(file->job, "to close it with flat faces, write IMPORT \"%s\" FILL, or give --fill", given);
}

typedef struct {
    wg_session *session;
    const wg_import_request *request;
} csg_import;

static wg_body *import_for_csg(wg_job *job, const char *path, void *context) {
    const csg_import *model = context;
    if (!is_mesh(path)) {
        wg_fail(job, "cannot import \"%s\": the name must end in .stl, .3mf, .obj, .off or .ply", path);
        return NULL;
    }
    wg_import_request request = {path, model->request->given, .fill = model->request->fill};
    WG_BODY_LIST mesh = {0};
    return wg_import(model->session, &request, &mesh) ? wg_body_retain(mesh.at[0]) : NULL;
}

static bool import_csg(wg_mesh_file *file, const wg_import_request *request, wg_body_list *bodies) {
    wg_words_of_file(file);
    wg_scad_run *run = wg_path_has_extension(file->path, ".scad")
                           ? wg_run_scad(file->session, file->path, &file->content, &request->program)
                           : wg_scad_read_csg(file->session, file->path, &file->content);
    if (!run)
        return false;
    wg_csg_source source = {file->path, run, file->session, import_for_csg,
                            &(csg_import){file->session, request}};
    bool read = file->parts ? wg_csg_read_parts(file->job, &source, bodies)
                            : wg_body_list_add(bodies, wg_csg_read(file->job, &source));
    wg_scad_run_free(run);
    return read;
}

/* The faces between parts take the part's colour, and the others keep the object's. */
static wg_body *finished_part(wg_job *job, wg_body *object, wg_body *part, uint32_t colour) {
    if (part == object)
        return wg_combine(job, WG_UNION, &part, 1);
    WG_BODY *filled = wg_body_coloured(job, part, colour);
    return filled ? wg_combine_two(job, WG_INTERSECT, object, filled) : NULL;
}

/* NULL keeps the object's own name, or none. */
static char *part_name(const wg_body *object, uint32_t colour, size_t parts, size_t objects) {
    const wg_value *own = wg_body_value_of(object, "name");
    if (parts == 1 && (own || !colour))
        return NULL;
    WG_FREED char *word = wg_colour_word(colour);
    return own && objects > 1 ? wg_format("%s %s", own->text->at, word) : wg_copy_text(word);
}

static bool split_objects(const wg_mesh_file *file, wg_body_list *bodies) {
    WG_BODY_LIST objects = *bodies;
    *bodies = (wg_body_list){0};
    bool going = true;
    for (size_t i = 0; going && i < objects.count; i++) {
        WG_BODY_LIST parts = {0};
        wg_ids colours = {0};
        going = wg_split_by_colour(file->job, objects.at[i], &parts, &colours);
        for (size_t k = 0; going && k < parts.count; k++) {
            WG_BODY *part = finished_part(file->job, objects.at[i], parts.at[k], colours.at[k]);
            WG_FREED char *name = part_name(objects.at[i], colours.at[k], parts.count, objects.count);
            going = part && wg_body_list_add(bodies, wg_named_part(file, part, name));
        }
        free(colours.at);
    }
    return going;
}

/* One body comes as it was saved, with its numbers. */
static bool import_saved(wg_job *job, const wg_import_request *request, wg_buffer content,
                         wg_body_list *bodies) {
    WG_BODY_LIST saved = {0};
    bool read = wg_archive_read_bodies(job, request->given, &content, request->parts,
                                       request->parts ? bodies : &saved);
    wg_buffer_clear(&content);
    if (!read || request->parts)
        return read;
    return wg_body_list_add(bodies, saved.count == 1
                                        ? wg_body_retain(saved.at[0])
                                        : wg_operate(job, WG_UNION, saved.at, saved.count, NULL));
}

bool wg_import_content(wg_session *session, const wg_import_request *request, wg_buffer content,
                       wg_body_list *bodies) {
    if (wg_path_has_extension(request->path, ".wdb"))
        return import_saved(&session->job, request, content, bodies);
    wg_mesh_file file = {session, &session->job, request->path,
                         content, request->fill, .parts = request->parts};
    bool flat = wg_is_artwork(file.path);
    bool read = flat                 ? wg_import_laminae(&file, request->given, &request->artwork, bodies)
                : is_mesh(file.path) ? import_mesh(&file, request->given, bodies)
                                     : import_csg(&file, request, bodies);
    wg_buffer_clear(&file.content);
    wg_buffer_clear(&file.dropped);
    return read && (!file.parts || flat || split_objects(&file, bodies));
}

bool wg_import(wg_session *session, const wg_import_request *request, wg_body_list *bodies) {
    wg_buffer content = {0};
    if (allow_format(&session->job, request->path) && wg_read_file(session, request->path, &content))
        return wg_import_content(session, request, content, bodies);
    wg_buffer_clear(&content);
    return false;
}
