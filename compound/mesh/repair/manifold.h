/* A closed soup as indexed files want it: no two vertices are joined by more than one edge of two facets. */
#ifndef WG_MANIFOLD_H
#define WG_MANIFOLD_H

#include "compound/mesh/repair/soup.h"

typedef struct {
    wg_ids points;   /* of each vertex; where material touches itself, several vertices share one */
    wg_id *vertices; /* that each side leaves */
    wg_id *mates;    /* the side across from each side */
    wg_id contact;   /* a side of an edge that more than two facets share, or WG_NONE */
} wg_manifold;

/* Whether some edge has one facet, or more than two. */
bool wg_soup_is_nonmanifold(const wg_soup *soup);

/*
 * By facet of a soup that may be open: the first of those that it hangs together with by edges, or WG_NONE if
 * they have a free edge. The caller frees it.
 */
wg_id *wg_soup_closed_shells(const wg_soup *soup);

wg_manifold wg_soup_manifold(const wg_soup *soup);
void wg_manifold_clear(wg_manifold *manifold);

#endif
