/* SWEEP of a body that exists: by Euler operators, and by set operations where their walls meet something. */
#ifndef WG_PULL_H
#define WG_PULL_H

#include "euler/model/memory.h"

/* Both change the place's body. Elements keep their numbers unless a set operation was needed. */
bool wg_sweep_lamina(wg_job *job, wg_model *model, wg_place *place, const wg_vector *vector, wg_address base);
bool wg_sweep_face(wg_job *job, wg_model *model, wg_place *place, uint32_t face, const wg_vector *vector,
                   wg_address base);

#endif
