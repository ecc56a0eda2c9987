/* The hollow of a shell whose solid has many facets. Private to this folder. */
#ifndef WG_BLEND_LINING_H
#define WG_BLEND_LINING_H

#include "compound/blend/ground.h"

/*
 * What lies this deep under the faces that are not `open`. It does not fail if the method does not suit the
 * solid, but says so and gives NULL.
 */
wg_body *wg_line_solid(wg_job *job, const wg_ground *ground, const bool *open, wg_number thickness,
                       bool *suits);

#endif
