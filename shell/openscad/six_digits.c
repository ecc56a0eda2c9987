#include "shell/openscad/six_digits.h"

#include "euler/base/ascii.h"
#include "euler/exact/uncertainty.h"

enum { FULL_DIGITS = 6, MOST_POWER = 290 };

/* What OpenSCAD's own doubles are off by, beside a number of 1: it writes 6.12323e-17 for a cosine of 0. */
static const double NOISE = 0x1p-48;
enum { NOISE_DIGITS = 12 };

wg_csg_numeral wg_csg_numeral_of(const char *start, const char *end) {
    wg_csg_numeral numeral = {.power = -1};
    bool after_point = false;
    int seen = 0;
    for (; start < end && *start != 'e' && *start != 'E'; start++) {
        after_point |= *start == '.';
        if (!wg_is_digit(*start) || seen > MOST_POWER || numeral.power < -MOST_POWER)
            continue;
        seen += seen || *start != '0';
        numeral.power += seen && !after_point ? 1 : !seen && after_point ? -1 : 0;
        numeral.digits = *start != '0' ? seen : numeral.digits;
    }
    int exponent = 0;
    for (const char *at = start; at < end && exponent <= MOST_POWER; at++)
        exponent = wg_is_digit(*at) ? 10 * exponent + (*at - '0') : exponent;
    numeral.power += start + 1 < end && start[1] == '-' ? -exponent : exponent;
    return numeral;
}

/* By plain products, which are the same on every machine. */
static double half_unit(int power, int digit) {
    double unit = 1;
    for (int i = 0; i < abs(power - digit + 1) && i < 2 * MOST_POWER; i++)
        unit *= 10;
    return power - digit + 1 < 0 ? 0.5 / unit : 0.5 * unit;
}

/*
 * One rounded number in ten ends with a zero, and looks a digit shorter. So five digits count as rounded, and
 * so do four beside a number that has all six. Either is still twenty times its uncertainty from the next
 * such number. Longer ones are from another writer, and are good to their last digit or to a double's.
 */
void wg_csg_mark_rounded(wg_csg_arguments *arguments) {
    wg_csg_value *values = arguments->values.at, *end = values + arguments->values.count;
    int fewest = FULL_DIGITS - 1, highest = -MOST_POWER;
    for (wg_csg_value *v = values; v && v < end; v++)
        if (v->kind == WG_CSG_NUMBER && v->numeral.digits) {
            fewest = v->numeral.digits == FULL_DIGITS ? FULL_DIGITS - 2 : fewest;
            highest = v->numeral.power > highest ? v->numeral.power : highest;
        }
    for (wg_csg_value *v = values; v && v < end; v++) {
        if (v->kind != WG_CSG_NUMBER || v->numeral.digits < fewest)
            continue;
        double half =
            half_unit(v->numeral.power, v->numeral.digits > FULL_DIGITS ? v->numeral.digits : FULL_DIGITS);
        if (v->numeral.power < highest - NOISE_DIGITS)
            half = 2 * fabs(wg_number_to_double(v->number));
        wg_number_set_uncertainty(&v->number, wg_most(half, 8 * NOISE * half_unit(v->numeral.power, 1)));
    }
}

void wg_csg_note_turn(const wg_csg_arguments *matrix, wg_csg_placings *of_result) {
    const wg_csg_value *rows = wg_csg_get(matrix, "m");
    for (size_t k = 0; k < 3; k++)
        for (size_t j = 0; j < 3; j++)
            of_result->turned[k] |= wg_csg_item(wg_csg_item(rows, k), j)->numeral.digits == FULL_DIGITS;
}

void wg_csg_mark_offsets(wg_csg_arguments *matrix, wg_csg_placings *of_shape, wg_csg_placings *of_any) {
    enum { SHORT_IN_A_ROW = 2 };
    const wg_csg_value *rows = wg_csg_get(matrix, "m");
    wg_csg_value *offsets[3] = {0};
    bool any_full = false;
    for (size_t k = 0; k < 3; k++) {
        const wg_csg_value *given = wg_csg_item(wg_csg_item(rows, k), 3);
        if (given->kind == WG_CSG_NUMBER && given->numeral.digits)
            offsets[k] = &matrix->values.at[given - matrix->values.at];
        any_full |= offsets[k] && given->numeral.digits == FULL_DIGITS;
    }
    for (size_t k = 0; k < 3; k++) {
        wg_csg_value *offset = offsets[k];
        if (offset && offset->numeral.digits == FULL_DIGITS)
            of_shape->benefit[k] = of_any->benefit[k] = SHORT_IN_A_ROW;
        if (!offset || wg_number_is_rounded(offset->number))
            continue;
        if (of_shape->benefit[k] || (any_full && of_shape->turned[k]) ||
            (of_any->benefit[k] && offset->numeral.digits == FULL_DIGITS - 2))
            wg_number_set_uncertainty(&offset->number, half_unit(offset->numeral.power, FULL_DIGITS));
        of_shape->benefit[k] -= of_shape->benefit[k] && !any_full;
        of_any->benefit[k] -= of_any->benefit[k] && !any_full;
    }
}

static bool is_nearly_orthogonal(double m[3][3]) {
    for (int i = 0; i < 3; i++)
        for (int j = 0; j <= i; j++)
            if (!(fabs(wg_xyz_dot(wg_xyz_from(m[i]), wg_xyz_from(m[j])) - (i == j)) < 4e-6))
                return false;
    return true;
}

static bool has_unit_rows(const wg_affine *map) {
    WG_NUMBER square = {0};
    for (int i = 0; i < 3; i++) {
        wg_vector row = wg_vector_literal(&map->row[i]);
        wg_vector_dot(&square, &row, &row);
        if (wg_number_compare(square, wg_integer(1)) != 0)
            return false;
    }
    return true;
}

void wg_csg_mark_rotation(wg_affine *map) {
    double m[3][3];
    int filled[3] = {0};
    for (int i = 0; i < 9; i++) {
        m[i / 3][i % 3] = wg_number_to_double(map->row[i / 3].at[i % 3]);
        filled[i / 3] += m[i / 3][i % 3] != 0;
    }
    if (filled[0] + filled[1] + filled[2] <= 3 || !is_nearly_orthogonal(m) || has_unit_rows(map))
        return;
    for (int i = 0; i < 9; i++) {
        wg_number *entry = &map->row[i / 3].at[i % 3];
        double size = fabs(m[i / 3][i % 3]), half = 5e-7;
        if (filled[i / 3] == 1)
            continue;
        for (int i_th = 0; i_th < 9 && size < 2e5 * half; i_th++)
            half /= 10;
        wg_number_set_uncertainty(
            entry, wg_most(wg_number_is_rounded(*entry) ? wg_number_uncertainty(*entry) : half, NOISE));
    }
}
