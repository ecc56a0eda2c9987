/*
 * Makes the two operands of a set operation coincide wherever they agree within their uncertainty. It is a
 * step of its own: what it hands to the engine is two valid solids, and the engine is as exact as ever.
 *
 *     search    Finds the incidences that were meant. Faces in one plane form a plane class, and vertices at
 *               one place a point class. A point class may also lie on other plane classes, and on edges.
 *     realize   Gives each class an exact value such that the incidences hold. Fixing the classes one after
 *               another is easy while none has more than three constraints from those before it (Sugihara's
 *               resolvable sequences, 1999). Not every solid has such an order, or any rational realization.
 *     crease    So a plane class whose points are not coplanar is triangulated, alike in both operands.
 *               This is the imprinting of mesh generators, and it always exists.
 *     audit     Refuses values that are far off, or too long. A wary search then keeps to coinciding faces.
 *     rebuild   Grafts the changed faces into a copy of the operand, and restores minimal form by a
 *               self-union.
 *
 *         +----+ +----+        +----+----+      The right block is the less certain. Its left face takes
 *         |    | |    |   =>   |    |    |      the other's plane, and its corners are worked out afresh
 *         +----+ +----+        +----+----+      from their planes. Nothing else moves.
 *
 * Invariants: an exact plane or point keeps its value; any other moves by no more than a few times the
 * uncertainty there; and whatever the search finds, the self-union leaves a valid solid.
 */
#ifndef WG_FLUSH_FLUSH_H
#define WG_FLUSH_FLUSH_H

#include "compound/boolean/engine.h"

typedef struct wg_incidences wg_incidences;

/*
 * What has to move, given the faces that the engine found close; or NULL if nothing has. It only reads.
 * `remoteness` is how far the planner has brought the operands, whose round-off is that of where they were.
 */
wg_incidences *wg_find_incidences(const wg_store *const operands[2], const wg_close_faces *close,
                                  double remoteness);
void wg_incidences_free(wg_incidences *c);

typedef enum {
    WG_FLUSH_JOINED,
    WG_FLUSH_LEFT_APART, /* faces that are meant to coincide cannot, so nothing has moved */
    WG_FLUSH_STOPPED,    /* as the user asked */
} wg_flush_outcome;

/* Frees the incidences, and gives a new store for each operand that changes, or NULL. The overlay is idle. */
wg_flush_outcome wg_make_flush(wg_overlay *overlay, wg_incidences *c, wg_store *made[2]);

/*
 * For each face slot, the least of the neighbouring faces that are one plane with it within their
 * uncertainty. The caller frees the table. It is NULL if every face stands alone, or if the store has no
 * planes.
 */
wg_id *wg_flat_patches(const wg_store *store);

/* True if the edge parts faces of one patch and one colour, and so is not to be seen. */
static inline bool wg_is_inside_patch(const wg_store *store, const wg_id *patches, wg_id edge) {
    wg_id left = wg_face_of(store, 2 * edge), right = wg_face_of(store, 2 * edge + 1);
    return patches && patches[left] == patches[right] &&
           store->faces[left].paint.colour == store->faces[right].paint.colour;
}

#endif
