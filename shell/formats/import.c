#include "shell/formats/import.h"

#include "shell/formats/3mf/3mf.h"
#include "shell/formats/csg/csg.h"
#include "shell/formats/read/readers.h"
#include "shell/module/module.h"
#include "shell/session/files.h"
#include "shell/session/paths.h"
#include "shell/session/text.h"

static wg_body *read_3mf(wg_mesh_file *file) {
    wg_mesh_reader *read = WG_MODULE_FUNCTION(file->job, "3mf", wg_read_3mf);
    return read ? read(file) : NULL;
}

static wg_mesh_reader *mesh_reader_of(const char *path) {
    static const struct {
        const char *extension;
        wg_mesh_reader *read;
    } readers[] = {
        {".stl", wg_read_stl}, {".3mf", read_3mf},    {".obj", wg_read_obj},
        {".off", wg_read_off}, {".ply", wg_read_ply},
    };
    for (size_t i = 0; i < WG_COUNT_OF(readers); i++)
        if (wg_path_has_extension(path, readers[i].extension))
            return readers[i].read;
    return NULL;
}

bool wg_can_import(const char *path) {
    return mesh_reader_of(path) || wg_path_has_extension(path, ".csg");
}

static bool allow_format(wg_job *job, const char *path) {
    if (wg_can_import(path))
        return true;
    wg_fail(job, "cannot import \"%s\": the name must end in .stl, .3mf, .obj, .off, .ply or .csg", path);
    if (wg_path_has_extension(path, ".scad"))
        return wg_hint(job, "have OpenSCAD flatten it first: openscad -o model.csg model.scad");
    if (wg_path_has_extension(path, ".wdb"))
        return wg_hint(job, "a saved model is read by LOAD");
    if (wg_path_has_extension(path, ".wedge"))
        return wg_hint(job, "a script is run by FILE");
    return false;
}

static void name_the_file(const wg_mesh_file *file) {
    wg_job *job = file->job;
    WG_FREED char *cause = wg_copy_text(job->message), *mend = wg_copy_text(job->hint);
    if (file->line)
        wg_fail(job, "\"%s\", line %zu: %s", file->path, file->line, cause);
    else
        wg_fail(job, "\"%s\": %s", file->path, cause);
    if (file->mended.open)
        wg_hint(job, "to close it with flat faces, write IMPORT \"%s\" FILL", wg_path_name(file->path));
    else
        wg_hint(job, "%s", mend);
}

static void tell(wg_buffer *deeds, size_t count, const char *verb, const char *one, const char *several) {
    if (count > 0)
        wg_buffer_format(deeds, "%s%s %zu %s", deeds->length ? "; " : "", verb, count,
                         count == 1 ? one : several);
}

static void tell_what_was_mended(const wg_mesh_file *file) {
    const wg_mend_report *mended = &file->mended;
    WG_BUFFER deeds = {0};
    if (mended->joined + mended->split > 0)
        wg_buffer_format(&deeds, "closed cracks up to %.2g wide", mended->widest);
    tell(&deeds, mended->joined, "merged", "vertex", "vertices");
    tell(&deeds, mended->split, "split edges at", "T-junction", "T-junctions");
    tell(&deeds, mended->dropped, "dropped", "repeated or inner triangle", "repeated or inner triangles");
    tell(&deeds, mended->turned, "turned", "triangle with the wrong winding",
         "triangles with the wrong winding");
    tell(&deeds, mended->filled, "filled", "hole", "holes");
    tell(&deeds, file->warped, "split", "face that is not planar", "faces that are not planar");
    tell(&deeds, file->left_out, "left out", "object that is no solid part",
         "objects that are no solid parts");
    tell(&deeds, file->decimal_commas, "read", "decimal comma as a point", "decimal commas as points");
    if (mended->tangled)
        wg_buffer_format(&deeds, "%sunited overlapping shells", deeds.length ? "; " : "");
    if (deeds.length > 0)
        wg_warn(file->job, "mended \"%s\": %s", file->path, deeds.at);
}

static wg_body *import_mesh(wg_mesh_file *file) {
    wg_body *solid = NULL;
    if (file->length == 0)
        wg_fail(file->job, "the file is empty");
    else
        solid = mesh_reader_of(file->path)(file);
    if (solid)
        tell_what_was_mended(file);
    else if (!file->job->interrupted)
        name_the_file(file);
    return solid;
}

static wg_body *import_for_csg(wg_job *job, const char *given, void *context) {
    const wg_mesh_file *model = context;
    if (!mesh_reader_of(given)) {
        wg_fail(job, "cannot import \"%s\": the name must end in .stl, .3mf, .obj, .off or .ply", given);
        return NULL;
    }
    WG_FREED char *path = wg_path_beside(model->session, model->path, given);
    return path ? wg_import(model->session, path, model->fill) : NULL;
}

static wg_body *import_csg(wg_mesh_file *file) {
    WG_BUFFER text = {0};
    wg_decode_text(&text, file->bytes, file->length);
    return wg_csg_read(file->job, &(wg_csg_source){.name = file->path,
                                                   .text = wg_buffer_text(&text),
                                                   .length = text.length,

                                                   .import_mesh = import_for_csg,
                                                   .context = file});
}

wg_body *wg_import_bytes(wg_session *session, const char *path, const char *bytes, size_t length, bool fill) {
    wg_mesh_file file = {.session = session,
                         .job = &session->job,
                         .path = path,
                         .bytes = bytes,
                         .length = length,
                         .fill = fill};
    if (!allow_format(file.job, path))
        return NULL;
    return mesh_reader_of(path) ? import_mesh(&file) : import_csg(&file);
}

wg_body *wg_import(wg_session *session, const char *path, bool fill) {
    WG_BUFFER bytes = {0};
    if (!allow_format(&session->job, path) || !wg_read_file(session, path, &bytes))
        return NULL;
    return wg_import_bytes(session, path, wg_buffer_text(&bytes), bytes.length, fill);
}
