#include "shell/session/limits.h"

#include "euler/exact/number.h"
#include "euler/model/model.h"
#include "shell/session/buffer.h"

#include <string.h>

/* Readers and values recurse once for each level. */
enum { GREATEST_DEPTH = 50000 };

static const struct {
    const char *name;
    size_t usual;
    const char *excess, *unit;
} table[WG_LIMIT_COUNT] = {
    [WG_LIMIT_ELEMENTS] = {"elements", WG_DEFAULT_ELEMENT_LIMIT, "too large", "elements"},
    [WG_LIMIT_DEPTH] = {"depth", 2000, "nested too deeply", "levels"},
    [WG_LIMIT_RECURSION] = {"recursion", 10000, "too deep", "calls"},
    [WG_LIMIT_DIGITS] = {"digits", 100000, "too long", "digits"},
    [WG_LIMIT_ITEMS] = {"items", 10000000, "too long", "items"},
    [WG_LIMIT_FILE] = {"file", (size_t)1 << 30, "too large", "bytes"},
    [WG_LIMIT_UNPACKED] = {"unpacked", (size_t)1 << 30, "too large when unpacked", "bytes"},
    [WG_LIMIT_UNDO] = {"undo", WG_JOURNAL_BYTES, "too large", "bytes"},
};

wg_limits wg_default_limits(void) {
    wg_limits limits;
    for (int limit = 0; limit < WG_LIMIT_COUNT; limit++)
        limits.at[limit] = table[limit].usual;
    return limits;
}

const char *wg_limit_name(wg_limit limit) {
    return table[limit].name;
}

static bool read_amount(wg_job *job, const char *text, size_t *amount) {
    static const char multiples[] = "KMG";
    size_t length = strlen(text);
    const char *multiple = length ? strchr(multiples, text[length - 1] & ~0x20) : NULL;
    int shift = multiple && *multiple ? 10 * (int)(multiple - multiples + 1) : 0;
    WG_NUMBER number = {0};
    int64_t whole = 0;
    if (wg_number_parse(job, &number, text, length - (shift != 0)))
        wg_number_multiply(&number, number, wg_integer((int64_t)1 << shift));
    if (!wg_number_to_integer(number, &whole) || whole < 1)
        return wg_fail(job, "a limit is a whole number from 1, such as 5000, 2e8 or 4G, but this is '%s'",
                       text);
    *amount = (size_t)whole;
    return true;
}

bool wg_limits_set(wg_job *job, wg_limits *limits, const char *setting) {
    WG_BUFFER names = {0};
    for (int limit = 0; limit < WG_LIMIT_COUNT; limit++) {
        size_t length = strlen(table[limit].name);
        if (strncmp(setting, table[limit].name, length) == 0 && setting[length] == '=')
            return read_amount(job, setting + length + 1, &limits->at[limit]) &&
                   (limits->at[WG_LIMIT_DEPTH] <= GREATEST_DEPTH ||
                    wg_fail(job, "the stack has room for a depth of at most %d", GREATEST_DEPTH));
        wg_buffer_format(&names, "%s%s", limit ? ", " : "", table[limit].name);
    }
    wg_fail(job, "'%s' sets no limit", setting);
    return wg_hint(job, "write name=N, with one of these names: %s", names.at);
}

bool wg_allow(wg_job *job, const wg_limits *limits, wg_limit limit, double amount, const char *what) {
    if (amount <= (double)limits->at[limit])
        return true;
    wg_fail(job, "%s is %s: the limit is %zu %s", what, table[limit].excess, limits->at[limit],
            table[limit].unit);
    return wg_hint(job, "if that is meant, raise the limit with --limit %s=N", table[limit].name);
}
