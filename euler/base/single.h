/* Rounding a double to single precision. */
#ifndef WG_SINGLE_H
#define WG_SINGLE_H

/* A cast will not do: where gcc 12 vectorizes a cast to float and back, it may drop both. */
static inline float wg_to_single(double x) {
    volatile float single = (float)x;
    return single;
}

#endif
