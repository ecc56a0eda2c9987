/*
 * Faces as polygons that fill their oriented boxes: the index for faces whose upright boxes all overlap, such
 * as long slanting ones, and rings inside each other.
 */
#ifndef WG_BOOLEAN_COVER_H
#define WG_BOOLEAN_COVER_H

#include "euler/spatial/bvh.h"

typedef struct wg_face_cover wg_face_cover;

/* Of the faces that have these outer loops. A search writes it, so it is for one thread at a time. */
wg_face_cover *wg_face_cover_new(const wg_store *store, const wg_ids *loops);
void wg_face_cover_free(wg_face_cover *cover); /* NULL is allowed */

/* Visits, once, the outer loops of each pair of faces that may meet. False if the visitor ended it. */
bool wg_face_cover_pairs(wg_face_cover *a, wg_face_cover *b, wg_pair_visitor *visit, void *context);
/* Appends every loop of each face that may reach into a finite box, which should be thin. */
void wg_face_cover_find(wg_face_cover *cover, const wg_box *box, wg_ids *loops);

#endif
