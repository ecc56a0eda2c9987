/* Finds room on a page for short texts, each near its own point, clear of the others and if possible of
 * lines. */
#ifndef WG_LETTERING_H
#define WG_LETTERING_H

#include "shell/display/sheet.h"

/* The page as a grid. On a terminal, its squares are the cells. */
typedef struct {
    const wg_sheet *sheet;
    wg_drawing *drawing;
    int columns, rows;
    wg_xy square; /* the size of one, in units */
    uint8_t *uses;
    size_t left_out; /* the texts that found no room */
} wg_lettering;

/* It notes the lines that the drawing has so far. */
wg_lettering wg_lettering_on(const wg_sheet *sheet, wg_drawing *drawing);
void wg_lettering_clear(wg_lettering *lettering);

/* No text will cover this point. */
void wg_keep_clear(wg_lettering *lettering, wg_xy point);

/* Sets the text as near the point as it can, for choice on the side that `side` points to, which may be zero.
 */
void wg_letter(wg_lettering *lettering, wg_xy point, wg_xy side, const char *text, uint32_t colour);

#endif
