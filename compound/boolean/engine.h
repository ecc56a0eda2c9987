/* One set operation on two stores, or the self-union of one. See docs/architecture.md for the method. */
#ifndef WG_BOOLEAN_ENGINE_H
#define WG_BOOLEAN_ENGINE_H

#include "compound/boolean/rules.h"
#include "euler/store/store.h"

/* Working memory, for one thread at a time. It is meant to be used again and again. */
typedef struct wg_overlay wg_overlay;

wg_overlay *wg_overlay_new(wg_job *job);
/* Adds to the job's counts of predicates. */
void wg_overlay_free(wg_overlay *overlay);
/* Its working space for exact arithmetic, with nothing remembered. */
wg_exact *wg_overlay_fresh_exact(wg_overlay *overlay);

/*
 * An operation is begun, completed and finished. The first two only read, and are false if the user asked to
 * stop. The operands are in minimal form, and one that is subtracted has no contacts. `host` is the operand
 * that the last step will edit, which wg_may_host must allow, or -1.
 *
 * Beginning intersects the faces. If `close` is given, it also lists those that come within their
 * uncertainty, so that the caller may abandon the operation and make them flush. That decides nothing in
 * here.
 */
bool wg_overlay_begin(wg_overlay *overlay, wg_set_operator op, const wg_store *a, const wg_store *b, int host,
                      wg_close_faces *close);
bool wg_overlay_complete(wg_overlay *overlay);
/* Wipes the marks on them. Completing does so, and so must a caller that abandons the operation. */
void wg_overlay_release_operands(wg_overlay *overlay);
/*
 * Begins and completes. If `only` is given, no other pairs are tested. `hosts` says that the store itself
 * will be edited into the result. For `tangled`, see wg_self_union.
 */
bool wg_overlay_self_union(wg_overlay *overlay, const wg_store *store, wg_fill_rule rule,
                           const wg_face_pairs *only, bool hosts, bool *tangled);

/* Edits the host, or a copy of it, into the result. With no host, pass NULL for a new store. */
wg_store *wg_overlay_finish(wg_overlay *overlay, wg_store *host);

/* NULL if the user asked to stop. */
wg_store *wg_overlay_complement(wg_overlay *overlay, const wg_store *minimal);

#endif
