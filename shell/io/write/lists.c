/* The formats that are a list of vertices and a list of faces: OBJ, OFF and PLY. */
#include "shell/io/write/writers.h"

#include "shell/base/files.h"
#include "shell/base/paths.h"
#include "shell/base/text.h"

#include <zlib.h>

static void add_material_name(wg_buffer *text, const char *keyword, uint32_t colour) {
    if (colour)
        wg_buffer_format(text, "%s colour_%06X\n", keyword, wg_shown_colour(colour));
    else
        wg_buffer_format(text, "%s plain\n", keyword);
}

static bool is_foreign_library(const char *path) {
    FILE *file = wg_is_ordinary_file(path) ? fopen(path, "re") : NULL;
    if (!file)
        return false;
    bool foreign = false;
    for (char line[64]; !foreign && fgets(line, sizeof line, file);)
        foreign = !wg_after_start(line, "newmtl colour_") && !wg_after_start(line, "newmtl plain\n") &&
                  !wg_after_start(line, "Kd ");
    fclose(file);
    return foreign;
}

/*
 * OBJ keeps its colours in a second file, whose name must be one word. That is the OBJ's own stem, with a
 * checksum of its whole name where another file could have a claim to the stem.
 */
static char *library_path(const wg_writing *writing) {
    const char *name = wg_path_name(writing->path);
    WG_FREED char *folder = wg_path_folder(writing->path), *word = wg_name_as_word(name, "#\\");
    WG_FREED char *stem = wg_path_join(folder, word);
    int length = (int)(strlen(stem) - strlen(".obj"));
    WG_FREED char *plain = wg_format("%.*s.mtl", length, stem),
                  *real = wg_path_to_write(writing->session, plain);
    if (strcmp(word, name) == 0 && strcmp(stem + length, ".obj") == 0 && !(real && is_foreign_library(real)))
        return wg_copy_text(plain);
    return wg_format("%.*s-%08lx.mtl", length, stem, crc32_z(0, (const Bytef *)name, strlen(name)));
}

static bool write_material_library(wg_writing *writing, const char *path) {
    WG_OUTPUT library = {0};
    if (!wg_output_open(writing->session, &library, path))
        return false;
    WG_BUFFER text = {0};
    for (size_t i = 0; i < writing->palette.count; i++) {
        add_material_name(&text, "newmtl", writing->palette.at[i]);
        if (writing->palette.at[i]) {
            wg_buffer_add_text(&text, "Kd ");
            wg_add_shades(&text, writing->palette.at[i]);
            wg_buffer_add_char(&text, '\n');
        }
    }
    fputs(wg_buffer_text(&text), library.stream);
    return wg_output_commit(writing->session, &library);
}

static void add_obj_face(wg_buffer *text, const wg_listing *listing, size_t f) {
    const wg_facet *facets = listing->part->soup->facets.at;
    if (listing->writing->coloured && (f == 0 || facets[f].paint.colour != facets[f - 1].paint.colour))
        add_material_name(text, "usemtl", facets[f].paint.colour);
    wg_add_vertex_numbers(text, "f ", listing->part, f, listing->first_vertex, "\n");
}

bool wg_write_obj(wg_writing *writing) {
    FILE *out = writing->out;
    WG_FREED char *library = writing->coloured ? library_path(writing) : NULL;
    if (library)
        fprintf(out, "mtllib %s\n", wg_path_name(library));
    size_t first_vertex = 1;
    for (size_t i = 0; i < writing->parts.count; i++) {
        const wg_part_mesh *part = &writing->parts.at[i];
        WG_FREED char *name = wg_name_as_word(part->name, "#\\");
        fprintf(out, "o %s\n", name);
        wg_put_vertices(writing, part, "v ", "\n");
        wg_put_listing(&(wg_listing){add_obj_face, part->soup->facets.count, writing, part,
                                     .first_vertex = first_vertex});
        first_vertex += part->manifold.points.count;
    }
    /* If the OBJ cannot be written, which committing it will say, the old one keeps its library. */
    return !library || fflush(out) != 0 || ferror(out) ||
           (wg_proceed(writing->job, NULL, 1) && write_material_library(writing, library));
}

static void add_off_face(wg_buffer *text, const wg_listing *listing, size_t f) {
    uint32_t colour = listing->part->soup->facets.at[f].paint.colour;
    wg_add_vertex_numbers(text, "3 ", listing->part, f, 0, colour ? " " : "");
    if (colour)
        wg_add_shades(text, colour);
    wg_buffer_add_char(text, '\n');
}

bool wg_write_off(wg_writing *writing) {
    const wg_part_mesh *part = writing->parts.at;
    size_t count = part->soup->facets.count;
    fprintf(writing->out, "OFF\n%zu %zu %zu\n", part->manifold.points.count, count, 3 * count / 2);
    wg_put_vertices(writing, part, "", "\n");
    wg_put_listing(&(wg_listing){add_off_face, count, writing, .part = part});
    return true;
}

static void add_ply_face(wg_buffer *text, const wg_listing *listing, size_t f) {
    wg_add_vertex_numbers(text, "3 ", listing->part, f, 0, "");
    for (int k = 0; listing->part->coloured && k < 3; k++)
        wg_buffer_format(text, " %u", wg_shown_channel(listing->part->soup->facets.at[f].paint.colour, k));
    wg_buffer_add_char(text, '\n');
}

bool wg_write_ply(wg_writing *writing) {
    FILE *out = writing->out;
    const wg_part_mesh *part = writing->parts.at;
    fprintf(
        out,
        "ply\nformat ascii 1.0\nelement vertex %zu\nproperty double x\nproperty double y\nproperty double z\n"
        "element face %zu\nproperty list uchar int vertex_indices\n%send_header\n",
        part->manifold.points.count, part->soup->facets.count,
        part->coloured ? "property uchar red\nproperty uchar green\nproperty uchar blue\n" : "");
    wg_put_vertices(writing, part, "", "\n");
    wg_put_listing(&(wg_listing){add_ply_face, part->soup->facets.count, writing, .part = part});
    return true;
}
