/* Where the surfaces of a view end on the page: at silhouettes, and at the borders of sheets. */
#ifndef WG_CONTOURS_H
#define WG_CONTOURS_H

#include "shell/display/patches.h"

/*
 * The sides of patches that no other patch goes on from. Each is given as a patch of no area, from its first
 * corner to the other two, so that a cover tree can hold it. The caller frees `.at`.
 */
wg_patches wg_contours_of(const wg_patches *patches);

#endif
