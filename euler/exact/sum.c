#include "euler/exact/sum.h"

void wg_sum_add(wg_sum *sum, wg_number term) {
    wg_number carried = wg_number_retain(term);
    int level = 0;
    for (; sum->count >> level & 1; level++) {
        wg_number_add(&carried, carried, sum->partial[level]);
        wg_number_clear(&sum->partial[level]);
    }
    sum->partial[level] = carried;
    sum->count++;
}

void wg_sum_add_quotient(wg_sum *sum, mpz_srcptr numerator, mpz_srcptr denominator) {
    if (!mpz_sgn(numerator))
        return;
    WG_NUMBER term = {0};
    wg_number_set_quotient(&term, numerator, denominator);
    wg_sum_add(sum, term);
}

void wg_sum_take(wg_sum *sum, wg_number *total) {
    wg_number_clear(total);
    for (int level = 0; sum->count; level++, sum->count >>= 1)
        if (sum->count & 1) {
            wg_number_add(total, *total, sum->partial[level]);
            wg_number_clear(&sum->partial[level]);
        }
}
