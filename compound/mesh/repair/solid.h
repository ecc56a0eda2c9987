/* Between soups and bodies: solid.c goes one way, and self_union.c the other. */
#ifndef WG_SOLID_H
#define WG_SOLID_H

#include "compound/mesh/repair/soup.h"

/*
 * The faces of a body's material, exactly. Each facet's `face` is a slot of the numbered store, and each
 * point's `approx` is correctly rounded. The triangles depend on the geometry alone.
 */
wg_soup *wg_soup_of_body(wg_job *job, wg_body *body);

/*
 * What a closed soup winds round at least once, in minimal form. For `tangled`, see wg_self_union.
 * It frees the soup, to make room for the body.
 */
wg_body *wg_soup_self_union(wg_job *job, wg_soup *soup, bool *tangled);

/*
 * The same for any soup, if each of its edges has two opposed facets and each shell faces outwards, as in
 * most files. Otherwise it returns false, and leaves the soup.
 */
bool wg_soup_unite_if_tidy(wg_job *job, wg_soup *soup, wg_body **result, bool *tangled);

#endif
