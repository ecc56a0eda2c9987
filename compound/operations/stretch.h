#ifndef WG_STRETCH_H
#define WG_STRETCH_H

#include "euler/store/body.h"

/* Moves what lies beyond the plane across `vector` by that vector, and fills the gap with the section. */
wg_body *wg_stretch(wg_job *job, wg_body *solid, const wg_vector *point, const wg_vector *nonzero_vector);

#endif
