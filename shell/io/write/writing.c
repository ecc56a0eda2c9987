#include "shell/io/write/writing.h"

enum { LIGHT_GREY = 0xCCCCCC, ITEMS_PER_WRITE = 4096 };

void wg_writing_clear(wg_writing *writing) {
    for (size_t i = 0; i < writing->parts.count; i++)
        wg_part_mesh_clear(&writing->parts.at[i]);
    free(writing->parts.at);
    free(writing->palette.at);
}

static int compare_colours(const void *first, const void *second) {
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

void wg_gather_colours(wg_writing *writing) {
    __auto_type palette = &writing->palette;
    for (size_t i = 0; i < writing->parts.count; i++) {
        const wg_part_mesh *part = &writing->parts.at[i];
        for (size_t f = 0; f < part->soup->facets.count; f++) {
            uint32_t colour = part->soup->facets.at[f].paint.colour;
            writing->painted |= colour != part->colour;
            if (palette->count == 0 || palette->at[palette->count - 1] != colour)
                WG_PUSH(*palette, colour);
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

void wg_add_shades(wg_buffer *text, uint32_t colour) {
    for (int k = 0; k < 3; k++) {
        unsigned parts = (wg_shown_channel(colour, k) * 10000 + 127) / 255;
        wg_buffer_format(text, "%s%u.%04u", k ? " " : "", parts / 10000, parts % 10000);
    }
}

void wg_put_shades(FILE *out, uint32_t colour) {
    WG_BUFFER text = {0};
    wg_add_shades(&text, colour);
    fputs(text.at, out);
}

void wg_put_listing(const wg_listing *listing) {
#pragma omp parallel if (listing->count > ITEMS_PER_WRITE)
    {
        WG_BUFFER text = {0};
#pragma omp for ordered schedule(dynamic)
        for (size_t first = 0; first < listing->count; first += ITEMS_PER_WRITE) {
            if (wg_stop_wanted(listing->writing->job))
                continue;
            wg_buffer_cut(&text, 0);
            for (size_t i = first; i < first + ITEMS_PER_WRITE && i < listing->count; i++)
                listing->add(&text, listing, i);
#pragma omp ordered
            fwrite(text.at, 1, text.length, listing->writing->out);
        }
    }
}

static void add_vertex(wg_buffer *text, const wg_listing *listing, size_t vertex) {
    wg_add_spelled_point(text, listing->before, listing->part, listing->part->manifold.points.at[vertex],
                         listing->after);
}

void wg_put_vertices(const wg_writing *writing, const wg_part_mesh *part, const char *before,
                     const char *after) {
    wg_put_listing(
        &(wg_listing){add_vertex, part->manifold.points.count, writing, part, before, .after = after});
}

char *wg_name_as_word(const char *name, const char *forbidden) {
    char *word = wg_copy_text(name);
    for (char *at = word; *at; at++)
        if ((unsigned char)*at <= ' ' || *at == 0x7F || strchr(forbidden, *at))
            *at = '_';
    return word;
}
