/* The faces of a soup that is a solid as it stands, with no need of the set operations. */
#ifndef WG_SOUP_FACES_H
#define WG_SOUP_FACES_H

#include "compound/soup/soup.h"
#include "euler/store/assemble.h"

/* Adds the faces in minimal form, over the soup's own point numbers. `mates` is the side across each side. */
void wg_soup_merge_faces(const wg_soup *soup, const wg_id *mates, wg_builder *builder);

#endif
