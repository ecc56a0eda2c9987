/* The greatest common divisor of two machine words. */
#ifndef WG_GCD_H
#define WG_GCD_H

#include <stdint.h>

static inline uint64_t wg_gcd(uint64_t a, uint64_t b) {
    if (a == 0 || b == 0)
        return a | b;
    int twos = __builtin_ctzll(a | b);
    a >>= __builtin_ctzll(a);
    b >>= __builtin_ctzll(b);
    if (a == 1 || b == 1)
        return (uint64_t)1 << twos;
    /* One division levels operands of unlike size, which subtraction would do a bit at a time. */
    uint64_t low = a < b ? a : b, rest = (a < b ? b : a) % low;
    while (rest != 0) {
        rest >>= __builtin_ctzll(rest);
        uint64_t difference = rest > low ? rest - low : low - rest;
        low = rest < low ? rest : low;
        rest = difference;
    }
    return low << twos;
}

#endif
