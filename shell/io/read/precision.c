#include "shell/io/read/precision.h"

#include "euler/exact/point.h"

#include <float.h>
#include <stdio.h>

/* A file of short decimals is taken to have these many digits, with the zeros at the end left out. */
enum { USUAL_DIGITS = 6 };
/* One that has this many places is taken to round to them. */
enum { FIXED_PLACES = 3 };
enum { EXACT_POWERS = 22, ENOUGH_FOR_THREADS = 2000 };

static const double TENS[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                              1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                              1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

void wg_note_decimal(wg_decimal_habits *habits, wg_file_word word) {
    int64_t places = 0, exponent = 0;
    size_t digits = 0, i = 0;
    for (bool fraction = false; i < word.length && (word.at[i] | ' ') != 'e'; i++) {
        bool digit = word.at[i] >= '0' && word.at[i] <= '9';
        fraction |= word.at[i] == '.';
        places += digit && fraction;
        digits += digit && (digits > 0 || word.at[i] != '0');
    }
    if (i < word.length)
        wg_word_to_integer((wg_file_word){word.at + i + 1, word.length - i - 1}, &exponent);
    if (exponent - places < habits->finest_place)
        habits->finest_place = exponent - places;
    if (digits > habits->most_digits)
        habits->most_digits = digits;
}

/*
 * Most meshes have been floats at some time.
 * Decimals may be coarser, but short ones such as 0.5 are more likely exact than coarse, hence the cap.
 */
double wg_widest_crack(const wg_decimal_habits *habits, const wg_soup *soup) {
    wg_extent extent = wg_soup_extent(soup);
    double reach = wg_extent_reach(&extent), step = FLT_EPSILON * reach;
    if (habits->finest_place != INT64_MAX) {
        double digits = wg_most((double)habits->most_digits, USUAL_DIGITS);
        double place = wg_most((double)habits->finest_place, floor(log10(reach)) + 1 - digits);
        step =
            wg_most(step, wg_least(pow(10, place), 1e-5 * wg_xyz_length(wg_xyz_minus(extent.hi, extent.lo))));
    }
    return 2 * step;
}

double wg_ten_to(int64_t power) {
    double result = 1;
    int64_t left = llabs(power) > 400 ? 400 : llabs(power);
    for (; left > EXACT_POWERS; left -= EXACT_POWERS)
        result *= TENS[EXACT_POWERS];
    return power < 0 ? 1 / (result * TENS[left]) : result * TENS[left];
}

int wg_leading_power(double nonzero) {
    int power = (int)floor(ilogb(nonzero) * (M_LN2 / M_LN10));
    return power + (fabs(nonzero) >= wg_ten_to(power + 1));
}

/* Two decimals of six digits never give one float, and nine digits always tell it. */
static bool find_shortest(double single, int64_t *digits, int *places) {
    *digits = *places = 0;
    for (int count = FLT_DIG, first = single ? wg_leading_power(single) : 0;
         single && count <= FLT_DECIMAL_DIG; count++) {
        *places = count - 1 - first;
        if (*places < 0 || *places > EXACT_POWERS)
            return false;
        *digits = llrint(single * TENS[*places]);
        if ((float)((double)*digits / TENS[*places]) == (float)single)
            break;
    }
    for (; *places > 0 && *digits % 10 == 0; --*places)
        *digits /= 10;
    return true;
}

static void print_shortest(wg_number *result, double single) {
    char text[32];
    for (int count = 1; count <= FLT_DECIMAL_DIG; count++) {
        snprintf(text, sizeof text, "%.*e", count - 1, single);
        if (strtof(text, NULL) == (float)single)
            break;
    }
    wg_job job = {0};
    wg_number_parse(&job, result, text, strlen(text));
}

static wg_point shortest_decimals(wg_pool *pool, const double singles[3]) {
    int64_t digits[3];
    int places[3];
    wg_point point;
    bool short_enough = true;
    for (int k = 0; k < 3; k++)
        short_enough = short_enough && find_shortest(singles[k], &digits[k], &places[k]);
    if (short_enough && wg_point_from_decimals(pool, digits, places, &point))
        return point;
    WG_VECTOR position = {0};
    for (int k = 0; k < 3; k++)
        print_shortest(&position.at[k], singles[k]);
    return wg_point_from_vector(pool, &position);
}

static bool holds_singles(const wg_soup *soup) {
    for (size_t i = 0; i < 3 * soup->points.count; i++) {
        double x = soup->points.at[i / 3].approx[i % 3];
        if (!(fabs(x) <= FLT_MAX && (float)x == x))
            return false;
    }
    return true;
}

typedef struct {
    int64_t digits; /* significant; 0 for binary numbers */
    double share;   /* of a coordinate's size */
    double least;   /* for any coordinate */
    double noise;   /* of the writer's own doubles, which shows where a zero was meant */
} rounding;

static double uncertainty_of(const rounding *r, double x) {
    if (x == 0)
        return r->least;
    double last_digit = r->digits ? wg_ten_to(wg_leading_power(x) + 1 - r->digits) / 2 : 0;
    return wg_most(last_digit, r->least) + r->share * fabs(x) + r->noise;
}

/* A float is off by half a unit, and its shortest decimal by as much again. Short decimals were mostly floats
 * once. */
static rounding rounding_of(const wg_decimal_habits *habits, const wg_soup *soup, bool singles) {
    wg_extent extent = wg_soup_extent(soup);
    rounding r = {.share = singles ? FLT_EPSILON : 0, .noise = 0x1p-49 * wg_extent_reach(&extent)};
    if (habits->finest_place == INT64_MAX)
        return r;
    r.digits = habits->most_digits > USUAL_DIGITS ? (int64_t)habits->most_digits : USUAL_DIGITS;
    r.share = singles || r.digits <= FLT_DECIMAL_DIG + 1 ? FLT_EPSILON / 2 : 0;
    if (habits->finest_place <= -FIXED_PLACES)
        r.least = wg_least(wg_ten_to(habits->finest_place) / 2,
                           1e-5 * wg_xyz_length(wg_xyz_minus(extent.hi, extent.lo)));
    return r;
}

void wg_mark_coordinates(const wg_decimal_habits *habits, wg_soup *soup) {
    bool singles = holds_singles(soup), shortens = singles && habits->finest_place == INT64_MAX;
    rounding r = rounding_of(habits, soup, singles);
    /* Different floats have different decimals, so no points become one. */
    if (shortens)
        wg_soup_forget_positions(soup);
#pragma omp parallel for if (soup->points.count > ENOUGH_FOR_THREADS)
    for (size_t i = 0; i < soup->points.count; i++) {
        wg_point *point = &soup->points.at[i];
        if (shortens)
            *point = shortest_decimals(soup->pool, point->approx);
        const double *x = point->approx;
        wg_point_set_uncertainty(
            point, wg_xyz_of(uncertainty_of(&r, x[0]), uncertainty_of(&r, x[1]), uncertainty_of(&r, x[2])));
    }
}
