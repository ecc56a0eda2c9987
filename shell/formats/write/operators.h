/* .wedge: a script of Euler operators that rebuilds a body, with the same fingerprint. */
#ifndef WG_WRITE_OPERATORS_H
#define WG_WRITE_OPERATORS_H

#include "euler/store/body.h"

#include <stdio.h>

/* It takes any body, solid or not. When the script is run, the body is left as the current one. */
bool wg_write_operators(wg_job *job, FILE *out, wg_body *body);

#endif
