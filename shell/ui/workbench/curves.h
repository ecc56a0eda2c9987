#ifndef WG_WORKBENCH_CURVES_H
#define WG_WORKBENCH_CURVES_H

#include "shell/render/view/mesh.h"

/*
 * An imported mesh has no smooth groups, and a fine one would be black with its edges. This marks as facet
 * edges those that look as if they lay inside a curved surface.
 */
void wg_guess_curves(const wg_store *store, wg_mesh *mesh);

#endif
