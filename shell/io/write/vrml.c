/* VRML 97. Its y axis points up and its unit is the metre, so the whole is turned to stand, and scaled. */
#include "shell/io/write/writers.h"

static void put_string(FILE *out, const char *text) {
    fputc('"', out);
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            fputc('\\', out);
        fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
    }
    fputc('"', out);
}

/* VRML's own words are in the way only as whole names, and none of them ends in an underscore. */
static void put_node_name(FILE *out, const char *name) {
    static const char reserved[] = " DEF EXTERNPROTO FALSE IS NULL PROTO ROUTE TO TRUE USE eventIn eventOut "
                                   "exposedField field ";
    WG_FREED char *word = wg_name_as_word(name, "\"#',.[\\]{}"), *spaced = wg_format(" %s ", word);
    fprintf(out, "DEF %s%s%s ", strchr("0123456789+-", word[0]) ? "_" : "", word,
            strstr(reserved, spaced) ? "_" : "");
}

static void put_face_colours(const wg_writing *writing, const wg_part_mesh *part) {
    FILE *out = writing->out;
    fputs("        colorPerVertex FALSE\n        color Color { color [\n", out);
    for (size_t i = 0; i < writing->palette.count; i++) {
        fputs("          ", out);
        wg_put_shades(out, writing->palette.at[i]);
        fputs(",\n", out);
    }
    fputs("        ] }\n        colorIndex [\n", out);
    for (size_t f = 0; f < part->soup->facets.count; f++)
        fprintf(out, "          %zu,\n", wg_palette_index(writing, part->soup->facets.at[f].paint.colour));
    fputs("        ]\n", out);
}

static void add_face(wg_buffer *text, const wg_listing *listing, size_t f) {
    wg_add_vertex_numbers(text, "          ", listing->part, f, 0, " -1,\n");
}

static void put_shape(const wg_writing *writing, const wg_part_mesh *part) {
    FILE *out = writing->out;
    const wg_facet *facets = part->soup->facets.at;
    fputs("    ", out);
    put_node_name(out, part->name);
    fputs("Shape {\n      appearance Appearance { material Material { diffuseColor ", out);
    wg_put_shades(out, facets[0].paint.colour);
    fputs(" } }\n      geometry IndexedFaceSet {\n        coord Coordinate { point [\n", out);
    wg_put_vertices(writing, part, "          ", ",\n");
    fputs("        ] }\n        coordIndex [\n", out);
    wg_put_listing(&(wg_listing){add_face, part->soup->facets.count, writing, .part = part});
    bool one_colour = true;
    for (size_t f = 0; f < part->soup->facets.count; f++)
        one_colour &= facets[f].paint.colour == facets[0].paint.colour;
    fputs("        ]\n", out);
    if (!one_colour)
        put_face_colours(writing, part);
    fputs("      }\n    }\n", out);
}

bool wg_write_vrml(wg_writing *writing) {
    FILE *out = writing->out;
    fputs("#VRML V2.0 utf8\nWorldInfo { title ", out);
    put_string(out, writing->parts.count == 1 ? writing->parts.at[0].name : writing->name);
    fputs(" }\nTransform {\n  rotation 1 0 0 -1.5707963267948966\n  scale 0.001 0.001 0.001\n  children [\n",
          out);
    for (size_t i = 0; i < writing->parts.count; i++)
        put_shape(writing, &writing->parts.at[i]);
    fputs("  ]\n}\n", out);
    return true;
}
