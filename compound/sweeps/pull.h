/* SWEEP of a body that exists: by Euler operators, and by set operations where their walls meet something. */
#ifndef WG_PULL_H
#define WG_PULL_H

#include "wedge.h"

typedef struct {
    wg_body *body;
    wg_renumbering numbers; /* they stay, unless a set operation was needed */
    bool is_prism;          /* on `outline`, and nothing more */
    bool is_solid;          /* that much is proved */
    wg_outline outline;
} wg_pulled;

static inline void wg_pulled_clear(wg_pulled *pulled) {
    wg_body_release(pulled->body);
    wg_outline_clear(&pulled->outline);
}
#define WG_PULLED __attribute__((cleanup(wg_pulled_clear))) wg_pulled

/* Both take over a work that is on the body, and fill a zeroed *result. */
bool wg_sweep_lamina(wg_work *w, const wg_vector *vector, wg_pulled *result);
bool wg_sweep_face(wg_work *w, wg_element_id face, const wg_vector *vector, wg_pulled *result);
/* The same for a face of a solid, whose walls are known to meet nothing. It costs only what it changes. */
bool wg_sweep_clear_face(wg_work *w, wg_element_id face, const wg_vector *vector, wg_pulled *result);

#endif
