/* What the files that implement numbers share, and others who feed GMP without copying may use. */
#ifndef WG_NUMBER_BIG_H
#define WG_NUMBER_BIG_H

#include "euler/exact/number.h"

/* Room to show an inline number to GMP. */
typedef struct {
    mpq_t value;
    mp_limb_t limbs[2];
} wg_number_view;

/* Read-only, and allocates nothing. It lasts as long as `a` and `room`. */
mpq_srcptr wg_number_as_mpq(wg_number a, wg_number_view *room);

/* Takes over a value in lowest terms: the caller does not clear it. */
void wg_number_take_mpq(wg_number *result, mpq_ptr value);

#endif
