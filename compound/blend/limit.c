#include "compound/blend/limit.h"

#include <math.h>

double wg_find_largest(double too_large, double smallest, wg_size_trial *trial, void *context) {
    double low = 0, high = too_large, unit = 1;
    while (high - low > 2e-6 * high && high > smallest) {
        double size = (low + high) / 2;
        wg_verdict verdict = trial(context, size);
        if (verdict == WG_TRIAL_FAILED)
            return -1;
        *(verdict == WG_TAKES_SIZE ? &low : &high) = size;
    }
    while (low > 0 && low * unit < 1e4)
        unit *= 10;
    while (low * unit >= 1e5)
        unit /= 10;
    double above = floor(high * unit) / unit;
    wg_verdict verdict = low > 0 && above > low ? trial(context, above) : WG_REFUSES_SIZE;
    return verdict == WG_TRIAL_FAILED ? -1 : verdict == WG_TAKES_SIZE ? above : floor(low * unit) / unit;
}
