/* Faces as filled outlines. */
#ifndef WG_FLAT_H
#define WG_FLAT_H

#include "shell/display/view.h"
#include "shell/drawing/drawing.h"

/* `hairline` is the width, on paper, of the stroke that closes the crack between two fills. */
bool wg_draw_flat_faces(wg_job *job, const wg_view *view, double hairline, wg_drawing *drawing);

#endif
