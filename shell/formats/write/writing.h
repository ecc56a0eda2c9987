/* What the writers share: the parts as meshes at the file's precision, their colours, and their numbers. */
#ifndef WG_WRITING_H
#define WG_WRITING_H

#include "compound/round/round.h"
#include "compound/soup/manifold.h"
#include "shell/session/decimal.h"
#include "shell/session/session.h"

typedef struct {
    char *name;
    wg_body *body; /* a bounded solid that is not empty, or a lamina */
    bool is_sheet;

    /* These are set by wg_writing_round. */
    wg_soup *soup;
    wg_manifold manifold;
    bool coloured;
    wg_decimal_style style;
    bool *in_full; /* by point, or NULL: its short decimals might break the solid */
} wg_part_mesh;

typedef struct {
    wg_session *session;
    wg_job *job;
    const char *path, *name;
    FILE *out;
    WG_ARRAY(wg_part_mesh) parts;
    WG_ARRAY(uint32_t) palette; /* each colour that a facet has, 0 too, in order */
    bool coloured;
} wg_writing;

void wg_part_mesh_clear(wg_part_mesh *part);
void wg_writing_clear(wg_writing *writing);
#define WG_WRITING __attribute__((cleanup(wg_writing_clear))) wg_writing

/*
 * Gives each part its mesh, and fails if one vanishes. With `as_text`, the mesh is a solid both to a reader
 * that rounds its decimals to the grid and to one that takes them exactly.
 */
bool wg_writing_round(wg_writing *writing, wg_grid_kind grid, bool as_text);

typedef wg_decimal wg_spelled_point[3];
void wg_spell_point(const wg_part_mesh *part, wg_id point, wg_spelled_point text);
/* The three coordinates with spaces between, after one text and before another. */
void wg_put_point(FILE *out, const char *before, const wg_part_mesh *part, wg_id point, const char *after);
/* The vertices of a facet likewise, numbered from `first`. */
void wg_put_corners(FILE *out, const char *before, const wg_part_mesh *part, size_t facet, size_t first,
                    const char *after);

size_t wg_palette_index(const wg_writing *writing, uint32_t colour);
/* 0xrrggbb. Where a file must give every face a colour, one that has none is light grey. */
uint32_t wg_shown_colour(uint32_t colour);
/* 0 to 255; channel 0 is red. */
unsigned wg_shown_channel(uint32_t colour, int channel);
/* Red, green and blue from 0 to 1, with the separator between them. */
void wg_put_shades(FILE *out, uint32_t colour, const char *separator);

/* The name as one word: spaces, control characters and those in `forbidden` become underscores. Free it. */
char *wg_name_as_word(const char *name, const char *forbidden);

void wg_put_little_endian(char bytes[4], uint32_t value);
void wg_put_float(char bytes[4], double value);

#endif
