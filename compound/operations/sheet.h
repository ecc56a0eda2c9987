/* Laminae as operands. A lamina is a body that has area and lies in one plane. */
#ifndef WG_SHEET_H
#define WG_SHEET_H

#include "compound/operations/slab.h"

/* For a lamina, `flat` becomes the plane of its first face, with that face's normal; otherwise zero. */
bool wg_sheet_plane(wg_job *job, wg_body *body, wg_flat *flat);

/* A lamina in that plane, swept by wg_flat_lift. */
wg_body *wg_sheet_thicken(wg_job *job, wg_body *sheet, const wg_flat *flat);

/* The inverse of that, with the attributes of `model`. */
wg_body *wg_sheet_thin(wg_job *job, wg_body *slab, const wg_flat *flat, const wg_body *model);

#endif
