/* Faces as filled outlines. */
#ifndef WG_FLAT_H
#define WG_FLAT_H

#include "shell/display/sheet.h"
#include "shell/display/view.h"

bool wg_draw_flat_faces(wg_job *job, const wg_view *view, const wg_sheet *sheet, wg_drawing *drawing);

#endif
