#include "shell/io/export.h"

#include "compound/csg_tree/sets.h"
#include "compound/mesh/colours.h"
#include "compound/operations/lamina.h"
#include "compound/operations/parts.h"
#include "euler/store/attribute.h"
#include "euler/verify/verify.h"
#include "shell/base/files.h"
#include "shell/base/module.h"
#include "shell/base/paths.h"
#include "shell/io/3mf/3mf.h"
#include "shell/io/write/writers.h"
#include "shell/render/view/colours.h"

static bool write_3mf(wg_writing *writing) {
    wg_mesh_writer *write = WG_MODULE_FUNCTION(writing->job, "3mf", wg_write_3mf);
    return write && write(writing);
}

enum {
    PARTS = 1,     /* it keeps bodies apart */
    LAMINAE = 2,   /* it can hold a lamina */
    TRIANGLES = 4, /* it is written from a rounded mesh, and not from the body */
    FLOATS = 8,    /* its readers work in single precision */
    TEXT = 16,
    ANY_BODY = 32,  /* even an empty or unfinished one, with its anti-volume */
    FILAMENTS = 64, /* each colour is a part */
    COLOURLESS = 128,
    OUTLINES = 256,   /* it holds only the outlines of laminae */
    CURVES = 512,     /* it can hold true curves */
    UNINDEXED = 1024, /* each triangle spells out its corners */
};

typedef struct {
    const char *extension;
    bool ascii; /* it is the form that this option asks for */
    unsigned traits;
    wg_mesh_writer *write;
} format;

static const format formats[] = {
    {".stl", false, TRIANGLES | FLOATS | COLOURLESS | UNINDEXED, wg_write_binary_stl},
    {".stl", true, TRIANGLES | FLOATS | TEXT | COLOURLESS | UNINDEXED, wg_write_ascii_stl},
    {".3mf", false, TRIANGLES | FLOATS | TEXT | PARTS | FILAMENTS, write_3mf},
    {".obj", true, TRIANGLES | TEXT | PARTS | LAMINAE, wg_write_obj},
    {".off", true, TRIANGLES | TEXT | LAMINAE, wg_write_off},
    {".ply", true, TRIANGLES | TEXT | LAMINAE, wg_write_ply},
    {".glb", false, TRIANGLES | FLOATS | PARTS | LAMINAE, wg_write_glb},
    {".dxf", true, TRIANGLES | TEXT | PARTS | LAMINAE, wg_write_dxf_model},
    {".dxf", true, PARTS | LAMINAE | OUTLINES | CURVES, wg_write_dxf_outlines},
    {".svg", true, PARTS | LAMINAE | OUTLINES | CURVES, wg_write_svg_outlines},
    {".pdf", false, PARTS | LAMINAE | OUTLINES, wg_write_pdf_outlines},
    {".wrl", true, TRIANGLES | FLOATS | TEXT | PARTS | LAMINAE, wg_write_vrml},
    {".step", true, PARTS | CURVES, wg_write_step},
    {".stp", true, PARTS | CURVES, wg_write_step},
    {".wedge", true, PARTS | ANY_BODY, wg_write_operators},
};

static const format *format_of(const char *path, bool ascii, unsigned traits) {
    for (size_t i = 0; i < WG_COUNT_OF(formats); i++)
        if (wg_path_has_extension(path, formats[i].extension) && (formats[i].ascii || !ascii) &&
            (formats[i].traits & traits) == traits)
            return &formats[i];
    return NULL;
}

bool wg_allow_export_format(wg_job *job, const char *path) {
    if (format_of(path, false, 0))
        return true;
    wg_fail(job,
            "cannot export \"%s\": the name must end in .stl, .3mf, .obj, .off, .ply, .glb, .dxf, .wrl, "
            ".step, .wedge, .svg or .pdf",
            path);
    if (wg_path_has_extension(path, ".wdb"))
        return wg_hint(job, "SAVE writes the whole model");
    static const char *const pictures[] = {".png", ".jpg", ".jpeg"};
    for (size_t i = 0; i < WG_COUNT_OF(pictures); i++)
        if (wg_path_has_extension(path, pictures[i]))
            return wg_hint(job, "for a picture, write DISPLAY TO(\"%s\")", path);
    return false;
}

bool wg_allow_ascii(wg_job *job, const char *path) {
    return format_of(path, true, 0) || wg_fail(job, "%s files have no ASCII form", wg_path_extension(path));
}

bool wg_allow_outline(wg_job *job, const char *path) {
    return format_of(path, false, OUTLINES) ||
           wg_fail(job, "%s files hold no outlines", wg_path_extension(path)) ||
           wg_hint(job, "write .svg, .pdf or .dxf");
}

bool wg_allow_curved(wg_job *job, const char *path) {
    return format_of(path, false, CURVES) ||
           wg_fail(job, "wedge writes no true curves to %s files", wg_path_extension(path));
}

bool wg_has_outlines_for(wg_job *job, wg_body *body, const char *path) {
    WG_EQUATION plane = {0};
    return format_of(path, false, OUTLINES) && wg_lamina_plane(job, body, &plane) &&
           wg_equation_is_set(&plane);
}

static const char *name_of(const wg_export_part *part) {
    const wg_value *given = wg_body_value_of(part->body, "name");
    return given && given->kind == WG_VALUE_TEXT && given->text->length > 0 ? given->text->at : part->name;
}

static bool allow_as_outline(const wg_writing *writing, const wg_part_mesh *part) {
    wg_job *job = writing->job;
    if (wg_has_outlines_for(job, part->body, writing->path))
        return true;
    if (job->interrupted)
        return false;
    wg_fail(job, "cannot export the outlines of %s: it is no lamina", part->name);
    return wg_hint(job, "SECTION and PROJECT make one from a solid; for a picture, write DISPLAY TO(\"%s\")",
                   writing->path);
}

static bool allow_shape(wg_job *job, const format *chosen, wg_part_mesh *part) {
    if (wg_require_solid(job, part->body)) {
        const wg_store *store = wg_body_store(job, part->body);
        if (!store || !(store->state.facts & WG_UNBOUNDED))
            return store;
        wg_fail(job, "cannot export %s: it is unbounded", part->name);
        return wg_hint(job, "intersect it with a box first");
    }
    wg_job fault = *job;
    WG_EQUATION plane = {0};
    if (job->interrupted || !wg_lamina_plane(job, part->body, &plane))
        return false;
    part->is_lamina = wg_equation_is_set(&plane);
    if (!part->is_lamina) {
        *job = fault;
        return false;
    }
    if (chosen->traits & LAMINAE)
        return true;
    wg_fail(job, "cannot export %s: it is a lamina, and %s files hold only solids", part->name,
            chosen->extension);
    return wg_hint(job, "SWEEP gives it a thickness");
}

/* Leaves out the parts that have no material. */
static bool add_part(wg_writing *writing, const format *chosen, const wg_export_part *given, size_t number) {
    if (chosen->traits & ANY_BODY) {
        WG_PUSH(writing->parts, (wg_part_mesh){.body = wg_body_retain(given->body)});
        return true;
    }
    WG_BODY *material = wg_body_material(given->body);
    const wg_store *store = wg_body_store(writing->job, material);
    if (!store)
        return false;
    if (store->state.vertex_count == 0 && !(store->state.facts & WG_UNBOUNDED))
        return true;
    const char *name = name_of(given);
    char *kept = name ? wg_copy_text(name) : number ? wg_format("body_%zu", number) : wg_copy_text("body");
    WG_PUSH(writing->parts, (wg_part_mesh){.name = kept, .body = wg_body_retain(material)});
    if (wg_body_has_anti(given->body))
        wg_warn(writing->job, "the anti-volume of %s is left out of \"%s\"", kept, writing->path);
    wg_part_mesh *part = &writing->parts.at[writing->parts.count - 1];
    return chosen->traits & OUTLINES ? allow_as_outline(writing, part)
                                     : allow_shape(writing->job, chosen, part);
}

static bool unite_parts(wg_writing *writing) {
    WG_FREED wg_body **bodies = WG_NEW(wg_body *, writing->parts.count);
    for (size_t i = 0; i < writing->parts.count; i++)
        bodies[i] = writing->parts.at[i].body;
    wg_body *whole = wg_combine(writing->job, WG_UNION, bodies, writing->parts.count);
    if (!whole)
        return false;
    while (writing->parts.count > 0)
        wg_part_mesh_clear(&writing->parts.at[--writing->parts.count]);
    WG_PUSH(writing->parts, (wg_part_mesh){.name = wg_copy_text(writing->name), .body = whole});
    return true;
}

static bool fail_as_empty(wg_job *job, const wg_export_request *request) {
    if (request->count != 1)
        return wg_fail(job, "there is nothing to export: it is all empty");
    if (!wg_body_has_anti(request->parts[0].body))
        return wg_fail(job, "cannot export an empty body");
    wg_fail(job, "cannot export a body that is all anti-volume: its material is empty");
    return wg_hint(job, "NOT turns anti-volume into material");
}

static bool gather_parts(wg_writing *writing, const format *chosen, const wg_export_request *request) {
    double elements = 0;
    for (size_t i = 0; i < request->count; i++)
        if (!wg_add_elements(writing->job, request->parts[i].body, &elements) ||
            !wg_allow_elements(writing->job, elements))
            return false;
    for (size_t i = 0; i < request->count; i++)
        if (!wg_proceed(writing->job, NULL, 0) ||
            !add_part(writing, chosen, &request->parts[i], request->count > 1 ? i + 1 : 0))
            return false;
    if (writing->parts.count == 0)
        return fail_as_empty(writing->job, request);
    return writing->parts.count == 1 || chosen->traits & PARTS || unite_parts(writing);
}

static bool split_part(wg_writing *writing, const wg_part_mesh *whole) {
    WG_BODY_LIST bodies = {0};
    wg_ids colours = {0};
    bool split = wg_split_by_colour(writing->job, whole->body, &bodies, &colours);
    for (size_t i = 0; i < bodies.count; i++) {
        WG_FREED char *word = wg_colour_word(colours.at[i]);
        char *name = bodies.count > 1 ? wg_format("%s %s", whole->name, word) : wg_copy_text(whole->name);
        WG_PUSH(writing->parts, (wg_part_mesh){name, wg_body_retain(bodies.at[i]), .colour = colours.at[i],
                                               .may_vanish = i > 0});
    }
    free(colours.at);
    return split;
}

static bool split_parts(wg_writing *writing) {
    WG_WRITING given = {.parts = writing->parts};
    memset(&writing->parts, 0, sizeof writing->parts);
    for (size_t i = 0; i < given.parts.count; i++)
        if (!split_part(writing, &given.parts.at[i]))
            return false;
    return true;
}

static bool round_parts(wg_writing *writing, const format *chosen) {
    if (!(chosen->traits & TRIANGLES))
        return true;
    wg_grid_kind grid = chosen->traits & FLOATS ? WG_GRID_FLOATS : WG_GRID_DOUBLES;
    for (size_t i = 0; i < writing->parts.count; i++)
        if (!wg_part_mesh_round(writing->job, &writing->parts.at[i], grid, chosen->traits & TEXT,
                                !(chosen->traits & UNINDEXED)))
            return false;
    size_t kept = 0;
    for (size_t i = 0; i < writing->parts.count; i++)
        if (writing->parts.at[i].soup->facets.count > 0)
            writing->parts.at[kept++] = writing->parts.at[i];
        else
            wg_part_mesh_clear(&writing->parts.at[i]);
    writing->parts.count = kept;
    wg_gather_colours(writing);
    if (chosen->traits & COLOURLESS && writing->palette.count - !writing->palette.at[0] > 1)
        wg_warn(writing->job,
                "the colours are left out of \"%s\", since STL has none; 3MF keeps a part for each",
                writing->path);
    return true;
}

bool wg_export(wg_session *session, const wg_export_request *request) {
    wg_job *job = &session->job;
    if (!wg_allow_export_format(job, request->path) ||
        (request->ascii && !wg_allow_ascii(job, request->path)) ||
        (request->outline && !wg_allow_outline(job, request->path)) ||
        (request->curved && !wg_allow_curved(job, request->path)))
        return false;
    const format *chosen = format_of(request->path, request->ascii,
                                     (request->outline ? OUTLINES : 0) | (request->curved ? CURVES : 0));
    const char *name = request->name ? request->name : request->count == 1 ? name_of(request->parts) : NULL;
    WG_WRITING writing = {.session = session,
                          .job = job,
                          .path = request->path,
                          .name = name ? name : "model",
                          .curved = request->curved};
    WG_OUTPUT file = {0};
    if (!wg_output_open(session, &file, request->path) || !gather_parts(&writing, chosen, request) ||
        (chosen->traits & FILAMENTS && !split_parts(&writing)) || !round_parts(&writing, chosen))
        return false;
    writing.out = file.stream;
    if (writing.parts.count > 0 && writing.parts.at->is_lamina && !(chosen->traits & OUTLINES) &&
        format_of(request->path, false, OUTLINES))
        wg_warn(job, "\"%s\" holds the lamina as faces; for paths to cut along, add OUTLINE", request->path);
    return chosen->write(&writing) && wg_proceed(job, NULL, 1) && wg_output_commit(session, &file);
}
