#include "shell/formats/write/writing.h"

#include "compound/soup/clearance.h"
#include "compound/soup/solid.h"
#include "euler/exact/predicates.h"

enum { LIGHT_GREY = 0xCCCCCC };

void wg_part_mesh_clear(wg_part_mesh *part) {
    wg_manifold_clear(&part->manifold);
    wg_soup_free(part->soup);
    wg_body_release(part->body);
    free(part->name);
    free(part->in_full);
}

void wg_writing_clear(wg_writing *writing) {
    for (size_t i = 0; i < writing->parts.count; i++)
        wg_part_mesh_clear(&writing->parts.at[i]);
    free(writing->parts.at);
    free(writing->palette.at);
}

void wg_spell_point(const wg_part_mesh *part, wg_id point, wg_spelled_point text) {
    wg_decimal_style style = part->in_full && part->in_full[point] ? WG_EVERY_DIGIT : part->style;
    for (int k = 0; k < 3; k++)
        wg_spell_decimal(part->soup->points.at[point].near[k], style, text[k]);
}

/* The mesh that an exact reader would get from the short decimals. Its points have the same indices. */
static wg_soup *as_spelled(const wg_part_mesh *part, bool *differs) {
    wg_soup *spelled = wg_soup_new();
    WG_VECTOR position = {0};
    wg_job unlimited = {0};
    for (wg_id i = 0; i < part->soup->points.count; i++) {
        wg_spelled_point text;
        wg_spell_point(part, i, text);
        for (int k = 0; k < 3; k++)
            wg_number_parse(&unlimited, &position.at[k], text[k], strlen(text[k]));
        wg_id point = wg_soup_vector(spelled, &position);
        *differs =
            *differs || !wg_same_point(spelled->exact, &spelled->points.at[point], &part->soup->points.at[i]);
    }
    for (size_t f = 0; f < part->soup->facets.count; f++)
        WG_PUSH(spelled->facets, part->soup->facets.at[f]);
    return spelled;
}

static bool has_flat_facet(const wg_soup *soup) {
    const wg_point *points = soup->points.at;
    for (size_t f = 0; f < soup->facets.count; f++) {
        const wg_id *c = soup->facets.at[f].corner;
        if (wg_collinear(soup->exact, &points[c[0]], &points[c[1]], &points[c[2]]))
            return true;
    }
    return false;
}

/* A short decimal is up to half a step from its binary value. Where that matters, all digits are written. */
static bool choose_digits(wg_job *job, wg_part_mesh *part, wg_margin margin) {
    WG_FREED bool *crowded = WG_NEW_ZEROED(bool, part->soup->points.count);
    bool any = false, differs = false, broken = false;
    if (!wg_find_crowded(job, part->soup, margin, crowded, &any))
        return false;
    wg_soup *spelled = any ? as_spelled(part, &differs) : NULL;
    broken = differs && has_flat_facet(spelled);
    if (differs && !broken) {
        WG_BODY *resolved = wg_soup_resolve(job, spelled, &broken);
        if (!resolved)
            return false;
    } else {
        wg_soup_free(spelled);
    }
    if (broken) {
        part->in_full = crowded;
        crowded = NULL;
    }
    return true;
}

static bool round_part(wg_writing *writing, wg_part_mesh *part, wg_grid_kind grid, bool as_text) {
    wg_rounded rounded;
    if (!(part->is_sheet ? wg_round_sheet : wg_round_to_triangles)(writing->job, part->body, grid, &rounded))
        return false;
    part->soup = rounded.soup;
    part->style = grid == WG_GRID_FLOATS ? WG_SHORTEST_FLOAT : WG_SHORTEST_DOUBLE;
    if (part->soup->facets.count == 0) {
        wg_fail(writing->job, "nothing is left of %s at the file's precision, which is about %.1g there",
                part->name, ldexp(1, rounded.grid.coarsest));
        return wg_hint(writing->job, "make it thicker, or move it nearer the origin");
    }
    part->manifold = wg_soup_manifold(part->soup);
    return !as_text || rounded.clear || choose_digits(writing->job, part, rounded.grid.margin);
}

static int compare_colours(const void *first, const void *second) {
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

static void gather_colours(wg_writing *writing) {
    __auto_type palette = &writing->palette;
    for (size_t i = 0; i < writing->parts.count; i++) {
        wg_part_mesh *part = &writing->parts.at[i];
        for (size_t f = 0; f < part->soup->facets.count; f++) {
            uint32_t colour = part->soup->facets.at[f].paint.colour;
            if (palette->count == 0 || palette->at[palette->count - 1] != colour)
                WG_PUSH(*palette, colour);
            part->coloured |= colour != 0;
        }
        writing->coloured |= part->coloured;
    }
    qsort(palette->at, palette->count, sizeof *palette->at, compare_colours);
    size_t kept = 0;
    for (size_t i = 0; i < palette->count; i++)
        if (kept == 0 || palette->at[kept - 1] != palette->at[i])
            palette->at[kept++] = palette->at[i];
    palette->count = kept;
}

bool wg_writing_round(wg_writing *writing, wg_grid_kind grid, bool as_text) {
    for (size_t i = 0; i < writing->parts.count; i++)
        if (!round_part(writing, &writing->parts.at[i], grid, as_text))
            return false;
    gather_colours(writing);
    return true;
}

void wg_put_point(FILE *out, const char *before, const wg_part_mesh *part, wg_id point, const char *after) {
    wg_spelled_point text;
    wg_spell_point(part, point, text);
    const char *const pieces[] = {before, text[0], " ", text[1], " ", text[2], after};
    for (size_t i = 0; i < WG_COUNT_OF(pieces); i++)
        fputs_unlocked(pieces[i], out);
}

void wg_put_corners(FILE *out, const char *before, const wg_part_mesh *part, size_t facet, size_t first,
                    const char *after) {
    const wg_id *v = &part->manifold.vertices[3 * facet];
    fprintf(out, "%s%zu %zu %zu%s", before, first + v[0], first + v[1], first + v[2], after);
}

size_t wg_palette_index(const wg_writing *writing, uint32_t colour) {
    const uint32_t *colours = writing->palette.at;
    const uint32_t *found = bsearch(&colour, colours, writing->palette.count, sizeof colour, compare_colours);
    return (size_t)(found - colours);
}

uint32_t wg_shown_colour(uint32_t colour) {
    return colour ? colour & 0xFFFFFF : LIGHT_GREY;
}

unsigned wg_shown_channel(uint32_t colour, int channel) {
    return wg_shown_colour(colour) >> (16 - 8 * channel) & 0xFF;
}

void wg_put_shades(FILE *out, uint32_t colour, const char *separator) {
    for (int k = 0; k < 3; k++) {
        unsigned parts = (wg_shown_channel(colour, k) * 10000 + 127) / 255;
        fprintf(out, "%s%u.%04u", k ? separator : "", parts / 10000, parts % 10000);
    }
}

char *wg_name_as_word(const char *name, const char *forbidden) {
    char *word = wg_copy_text(name);
    for (char *at = word; *at; at++)
        if ((unsigned char)*at <= ' ' || *at == 0x7F || strchr(forbidden, *at))
            *at = '_';
    return word;
}

void wg_put_little_endian(char bytes[4], uint32_t value) {
    for (int i = 0; i < 4; i++)
        bytes[i] = (char)(value >> 8 * i);
}

void wg_put_float(char bytes[4], double value) {
    union {
        float value;
        uint32_t bits;
    } narrow = {(float)value};
    wg_put_little_endian(bytes, narrow.bits);
}
