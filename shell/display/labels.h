/* Element numbers and edge directions. */
#ifndef WG_LABELS_H
#define WG_LABELS_H

#include "euler/model/value.h"
#include "shell/display/sheet.h"
#include "shell/display/view.h"

typedef struct {
    wg_element_kind kind;
    wg_id number;
    wg_xy at;
    wg_xy side;  /* where the text should go */
    wg_xy along; /* an edge's direction, of length 1; zero if it is seen end-on */
    bool hidden;
} wg_label;

typedef WG_ARRAY(wg_label) wg_labels;

/* Adds a label for each element that the view's style shows. */
void wg_find_labels(const wg_view *view, const wg_extent *frame, wg_labels *labels);

/* Draws them so that none overlaps another, and warns if some find no room. */
bool wg_draw_labels(wg_job *job, const wg_sheet *sheet, const wg_labels *labels, wg_drawing *drawing);

/* A round mark, whose radius is in dots. */
void wg_draw_spot(const wg_sheet *sheet, wg_xy at, double radius, const wg_pen *pen, wg_drawing *drawing);

#endif
