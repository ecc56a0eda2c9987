#include "shell/formats/write/writers.h"

enum { TITLE_BYTES = 80, TRIANGLE_BYTES = 50 };

/* STL has no indices, so its readers cannot tell which triangles at such an edge belong together. */
static void warn_of_contact(const wg_writing *writing, const wg_part_mesh *part) {
    wg_id side = part->manifold.contact;
    if (side == WG_NONE)
        return;
    wg_xyz a = wg_soup_near(part->soup, wg_side_from(part->soup, side));
    wg_xyz b = wg_soup_near(part->soup, wg_side_to(part->soup, side));
    wg_warn(writing->job,
            "%s touches itself along the edge from (%g, %g, %g) to (%g, %g, %g); STL cannot express that "
            "contact, "
            "and slicers may call \"%s\" non-manifold; 3MF keeps the sides apart",
            part->name, a.x, a.y, a.z, b.x, b.y, b.z, writing->path);
}

/* Readers work in floats, and compare this with a normal of their own. The widest corner suits them best. */
static int widest_corner(const wg_soup *soup, const wg_facet *facet) {
    int widest = 0;
    double longest = 0;
    for (int k = 0; k < 3; k++) {
        wg_xyz across = wg_xyz_minus(wg_soup_near(soup, facet->corner[(k + 1) % 3]),
                                     wg_soup_near(soup, facet->corner[(k + 2) % 3]));
        if (wg_xyz_dot(across, across) > longest) {
            longest = wg_xyz_dot(across, across);
            widest = k;
        }
    }
    return widest;
}

/* Gives the corners in the order that they are written, and returns the normal. */
static wg_xyz arrange(const wg_soup *soup, const wg_facet *facet, wg_id corners[3]) {
    int first = widest_corner(soup, facet);
    for (int k = 0; k < 3; k++)
        corners[k] = facet->corner[(first + k) % 3];
    wg_xyz normal = wg_xyz_unit(wg_xyz_normal(wg_soup_near(soup, corners[0]), wg_soup_near(soup, corners[1]),
                                              wg_soup_near(soup, corners[2])));
    return wg_xyz_of((float)normal.x + 0.0, (float)normal.y + 0.0, (float)normal.z + 0.0);
}

bool wg_write_binary_stl(wg_writing *writing) {
    const wg_soup *soup = writing->parts.at[0].soup;
    warn_of_contact(writing, writing->parts.at);
    char header[TITLE_BYTES + 4] = "binary STL from wedge";
    wg_put_little_endian(header + TITLE_BYTES, (uint32_t)soup->facets.count);
    fwrite(header, sizeof header, 1, writing->out);
    for (size_t f = 0; f < soup->facets.count; f++) {
        wg_id corners[3];
        wg_xyz normal = arrange(soup, &soup->facets.at[f], corners);
        char record[TRIANGLE_BYTES] = {0};
        for (int i = 0; i < 12; i++)
            wg_put_float(record + 4 * i,
                         i < 3 ? normal.at[i] : soup->points.at[corners[i / 3 - 1]].near[i % 3]);
        fwrite_unlocked(record, sizeof record, 1, writing->out);
    }
    return true;
}

/* Some readers take a byte past ASCII near the start as the sign of a binary file. */
static char *ascii_name(const char *name) {
    char *word = wg_name_as_word(name, "");
    for (char *at = word; *at; at++)
        if (*at & 0x80)
            *at = '_';
    return word;
}

bool wg_write_ascii_stl(wg_writing *writing) {
    const wg_part_mesh *part = writing->parts.at;
    warn_of_contact(writing, part);
    WG_FREED char *name = ascii_name(part->name);
    fprintf(writing->out, "solid %s\n", name);
    for (size_t f = 0; f < part->soup->facets.count && !wg_stop_wanted(writing->job); f++) {
        wg_id corners[3];
        wg_xyz normal = arrange(part->soup, &part->soup->facets.at[f], corners);
        wg_spelled_point text;
        for (int k = 0; k < 3; k++)
            wg_spell_decimal(normal.at[k], WG_SHORTEST_FLOAT, text[k]);
        fprintf(writing->out, "  facet normal %s %s %s\n    outer loop\n", text[0], text[1], text[2]);
        for (int k = 0; k < 3; k++)
            wg_put_point(writing->out, "      vertex ", part, corners[k], "\n");
        fputs("    endloop\n  endfacet\n", writing->out);
    }
    fprintf(writing->out, "endsolid %s\n", name);
    return true;
}
