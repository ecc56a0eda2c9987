/*
 * Which closed shells of a soup lie inside which, by winding numbers: the signed count of the facets that a
 * ray along +x crosses. Its start is perturbed symbolically, so it meets no edge and the count is exact.
 */
#ifndef WG_NESTING_H
#define WG_NESTING_H

#include "compound/mesh/repair/soup.h"

/* The shell of each facet, where the facets' faces are those of `store`. The caller frees it. */
wg_id *wg_shells_of_facets(const wg_soup *soup, const wg_store *store, size_t *shell_count);

typedef struct wg_nesting wg_nesting;

/* It borrows the soup. `shell_of` gives each facet's shell. */
wg_nesting *wg_nesting_new(const wg_soup *soup, const wg_id *shell_of, size_t shell_count);
void wg_nesting_free(wg_nesting *nesting); /* NULL is allowed */

/* Negative for a shell that faces inwards. */
double wg_nesting_volume(const wg_nesting *nesting, wg_id shell);

/* Whether none does. */
bool wg_nesting_faces_outwards(const wg_nesting *nesting);

/*
 * The larger shells, facing either way, that hold this one. A shell that crosses another counts as inside
 * it only if it is so at each of its six extremes. The list lasts until the next call.
 */
const wg_ids *wg_nesting_around(wg_nesting *nesting, wg_id shell);

/* For shells that cross nothing: whether each has winding 1 just behind it and 0 in front. It is exact. */
bool wg_nesting_is_proper(wg_nesting *nesting);

#endif
