/* Where to cut a piece next. */
#ifndef WG_CELLS_KNIFE_H
#define WG_CELLS_KNIFE_H

#include "euler/exact/recipe.h"
#include "euler/store/body.h"

/*
 * A convex block that holds a part of the piece, and cuts it only in planes of its faces. The piece is a
 * bounded solid in minimal form. *knife stays NULL if it has no groove.
 */
bool wg_choose_knife(wg_job *job, wg_exact *exact, wg_body *piece, wg_body **knife);

#endif
