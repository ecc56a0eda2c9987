/* What the writers share: the parts, their colours and their names. */
#ifndef WG_WRITING_H
#define WG_WRITING_H

#include "shell/base/session.h"
#include "shell/io/write/part_mesh.h"

typedef struct {
    wg_session *session;
    wg_job *job;
    const char *path, *name;
    bool curved; /* true curves and surfaces are wanted */
    FILE *out;
    WG_ARRAY(wg_part_mesh) parts;
    WG_ARRAY(uint32_t) palette; /* each colour that a facet has, 0 too, in order */
    bool coloured;
    bool painted; /* some facet has another colour than its part */
} wg_writing;

void wg_writing_clear(wg_writing *writing);
#define WG_WRITING __attribute__((cleanup(wg_writing_clear))) wg_writing

/* Sets the last three, once the parts have their meshes. */
void wg_gather_colours(wg_writing *writing);
size_t wg_palette_index(const wg_writing *writing, uint32_t colour);
/* 0xrrggbb. Where a file must give every face a colour, one that has none is light grey. */
uint32_t wg_shown_colour(uint32_t colour);
/* 0 to 255; channel 0 is red. */
unsigned wg_shown_channel(uint32_t colour, int channel);
/* Red, green and blue from 0 to 1, with spaces between them. */
void wg_add_shades(wg_buffer *text, uint32_t colour);
void wg_put_shades(FILE *out, uint32_t colour);

/* A run of like items in a file, such as the vertices of a part. */
typedef struct wg_listing {
    void (*add)(wg_buffer *text, const struct wg_listing *listing, size_t item); /* on any thread */
    size_t count;
    const wg_writing *writing;
    const wg_part_mesh *part;
    const char *before, *after; /* each item */
    size_t first_vertex;        /* the number that the part's first has in the file */
    const wg_id *order;         /* of the facets, or NULL */
} wg_listing;

/* Threads spell out the items, and write them in order. It stops early if the user asks. */
void wg_put_listing(const wg_listing *listing);
/* Each vertex of the part, between two texts. */
void wg_put_vertices(const wg_writing *writing, const wg_part_mesh *part, const char *before,
                     const char *after);

/* The name as one word: spaces, control characters and those in `forbidden` become underscores. Free it. */
char *wg_name_as_word(const char *name, const char *forbidden);

#endif
