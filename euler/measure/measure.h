/* Measures of a body. They accept unfinished bodies too. */
#ifndef WG_MEASURE_H
#define WG_MEASURE_H

#include "euler/store/body.h"

typedef struct {
    int64_t vertices, edges, faces, rings, shells, holes;
} wg_counts;

void wg_counts_add(wg_counts *total, wg_counts part);
wg_counts wg_store_counts(const wg_store *store);
bool wg_body_counts(wg_job *job, wg_body *body, wg_counts *result); /* with the anti-volume's elements */

/* Of the material. Exact where that fits a script's number. Fails for an unbounded body. */
bool wg_body_volume(wg_job *job, wg_body *body, wg_number *result);
/* Of the material's faces: exact if each face's area is rational, else correctly rounded to 53 bits. */
bool wg_body_area(wg_job *job, wg_body *body, wg_number *result);
/* Of the material; of a sheet's area, or of the vertices, where there is no volume. Fails if empty. */
bool wg_body_centroid(wg_job *job, wg_body *body, wg_vector *result);
/* Of all vertices, the anti-volume's too. Fails if there are none. */
bool wg_body_bounds(wg_job *job, wg_body *body, wg_vector *lo, wg_vector *hi);
/* The same, correctly rounded; zeros if there are none. */
bool wg_body_rounded_bounds(wg_job *job, wg_body *body, double lo[3], double hi[3]);

/* These measures in doubles, at far less cost on a large body. An unbounded volume is infinite. */
typedef struct {
    double volume, area, lo[3], hi[3];
    wg_counts counts;
} wg_summary;

bool wg_body_summary(wg_job *job, wg_body *body, wg_summary *result);

/*
 * A hash of the exact positions, the way that they are joined, and the colours. It does not depend on
 * element numbers or on how the body was made. Asking again after an edit costs what the edit did.
 */
bool wg_body_fingerprint(wg_job *job, wg_body *body, uint64_t *result);

#endif
