/* The largest size that can be had. Private to this folder. */
#ifndef WG_BLEND_LIMIT_H
#define WG_BLEND_LIMIT_H

/* A trial fails as its job does, as when it is stopped. */
typedef enum { WG_TAKES_SIZE, WG_REFUSES_SIZE, WG_TRIAL_FAILED } wg_verdict;
typedef wg_verdict wg_size_trial(void *context, double size);

/* By bisection, to five digits. It is 0 if none is above `smallest`, and negative if a trial failed. */
double wg_find_largest(double too_large, double smallest, wg_size_trial *trial, void *context);

#endif
