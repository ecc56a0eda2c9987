/*
 * A program's values become a builder's arguments. A double that is a short decimal means that decimal,
 * exactly. Any other is rounded. Its error came from the numbers that it was computed from, which a double
 * does not remember: so a length is taken to be as uncertain as the model's largest, and a matrix's entry as
 * its largest. A number of a .csg is the decimal that is written, and six_digits.h says if it is rounded.
 */
#include "euler/exact/uncertainty.h"
#include "shell/base/decimal.h"
#include "shell/openscad/run/run.h"
#include "shell/openscad/six_digits.h"
#include "shell/openscad/syntax/token.h"

#include <math.h>

enum { SHORT_DIGITS = 12, DEEPEST_LIST = 3 };

/* Room for some dozens of roundings. */
static const double SHARE = 0x1p-47;
/* A huge cutter that stands for a half space should not blur the rest. */
static const double LARGEST_EXTENT = 1e4;

static bool set_short_decimal(wg_job *job, wg_number *result, double x) {
    if (fabs(x) < 1e-6 || fabs(x) >= 1e12) {
        wg_decimal text;
        wg_spell_decimal(x, WG_SHORTEST_DOUBLE, text);
        return strcspn(text + strspn(text, "-0."), "e") <= SHORT_DIGITS &&
               wg_number_parse(job, result, text, strlen(text));
    }
    double power = 1;
    while (fabs(x) * power < 1e11)
        power *= 10;
    double digits = rint(x * power);
    if (digits / power != x)
        return false;
    wg_number_set_fraction(result, (int64_t)digits, (int64_t)power);
    return true;
}

/* With a magnitude, one that is within its uncertainty of millionths takes that value, which is quicker to
 * use. */
static wg_number number_of(wg_job *job, double x, double magnitude) {
    wg_number result = {0};
    if (fabs(x) < 0x1p53 && x == (double)(int64_t)x)
        return wg_integer((int64_t)x);
    if (set_short_decimal(job, &result, x))
        return result;
    double uncertainty = SHARE * fmax(magnitude, fabs(x)), millionths = rint(x * 1e6);
    if (magnitude > 0 && job->rules == WG_RULES_CURRENT && fabs(x) < 1e6 &&
        fabs(millionths / 1e6 - x) <= uncertainty / 2)
        wg_number_set_fraction(&result, (int64_t)millionths, 1000000);
    else
        wg_number_set_double(&result, x);
    wg_number_set_uncertainty(&result, uncertainty);
    return result;
}

static bool is_length(const char *name) {
    static const char *const lengths[] = {"size",   "h",      "r",     "r1",     "r2",
                                          "height", "points", "delta", "newsize"};
    for (size_t i = 0; i < WG_COUNT_OF(lengths); i++)
        if (strcmp(name, lengths[i]) == 0)
            return true;
    return false;
}

static double largest_in(wg_scad_value v, int depth) {
    double most = isfinite(wg_scad_double(v)) ? fabs(wg_scad_double(v)) : 0;
    for (size_t i = 0; depth > 0 && i < wg_scad_count(v) && (depth > 1 || i < 3); i++)
        most = fmax(most, largest_in(wg_scad_item(v, i), depth - 1));
    return most;
}

static bool is_matrix(const wg_scad_node *node) {
    return strcmp(node->name, "multmatrix") == 0;
}

static double extent_of(wg_scad_run *run) {
    if (run->extent > 0)
        return run->extent;
    double most = 0x1p-500;
    for (size_t i = 0; i < run->nodes.count; i++) {
        const wg_scad_node *node = run->nodes.at[i];
        for (size_t k = 0; k < node->count; k++)
            most =
                fmax(most, is_length(node->arguments[k].name) ? largest_in(node->arguments[k].value, 2) : 0);
        for (size_t row = 0; is_matrix(node) && row < 3; row++)
            most = fmax(most, largest_in(wg_scad_item(wg_scad_item(node->arguments[0].value, row), 3), 0));
    }
    return run->extent = fmin(most, LARGEST_EXTENT);
}

static void end_list(wg_csg_arguments *arguments, size_t index, size_t count) {
    arguments->values.at[index] =
        (wg_csg_value){.kind = WG_CSG_LIST, .size = arguments->values.count - index, .count = count};
}

/* The text is known to be a number or a table. Returns its end. */
static const char *add_verbatim(wg_scad_run *run, wg_csg_arguments *arguments, const char *at) {
    size_t index = arguments->values.count, count = 0;
    WG_PUSH(arguments->values, (wg_csg_value){.kind = WG_CSG_NUMBER, .size = 1});
    if (*at != '[') {
        const char *end = wg_scad_end_of_number(at);
        wg_csg_value *made = &arguments->values.at[index];
        made->numeral = wg_csg_numeral_of(at, end);
        uint32_t place = (uint32_t)(at - run->flat.source->text);
        if (!wg_number_parse(&run->session->job, &made->number, at, (size_t)(end - at)))
            wg_scad_give_up(run, (wg_span){run->flat.source, place, place + (uint32_t)(end - at)});
        return end;
    }
    for (at++; *at != ']';) {
        count += *at > ',';
        at = *at > ',' ? add_verbatim(run, arguments, at) : at + 1;
    }
    end_list(arguments, index, count);
    return at + 1;
}

/* `of_fourth` is the magnitude of a list's items from the fourth on: in a matrix, those are the shift. */
static bool add_value(wg_scad_run *run, wg_csg_arguments *arguments, wg_scad_value v, double magnitude,
                      double of_fourth, int depth) {
    wg_job *job = &run->session->job;
    if (run->flat.source && wg_scad_verbatim_text(v))
        return add_verbatim(run, arguments, wg_scad_verbatim_text(v));
    wg_csg_value made = {.kind = WG_CSG_UNDEF, .size = 1};
    if (isfinite(wg_scad_double(v)) || (wg_scad_is(v, WG_SCAD_BOOL) && (depth == 0 || run->flat.source))) {
        made.kind = WG_CSG_NUMBER;
        made.number = number_of(job, wg_scad_double_or(v, v == WG_SCAD_TRUE), magnitude);
    } else if (wg_scad_is_number(v)) {
        made.kind = WG_CSG_NOT_FINITE;
    } else if (wg_scad_is(v, WG_SCAD_STRING)) {
        made.kind = WG_CSG_TEXT;
        made.text = wg_scad_string_of(v)->text;
    }
    size_t index = arguments->values.count, count = wg_scad_count(v);
    WG_PUSH(arguments->values, made);
    if (!wg_scad_is(v, WG_SCAD_VECTOR) || depth == DEEPEST_LIST)
        return true;
    if (!run->flat.source && !wg_allow(job, WG_LIMIT_ELEMENTS, (double)(index + count), "the list"))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!add_value(run, arguments, wg_scad_item(v, i), i < 3 ? magnitude : of_fourth, of_fourth,
                       depth + 1))
            return false;
    end_list(arguments, index, count);
    return true;
}

/* Takes the first of the names. */
static wg_csg_span next_name(const char **names) {
    wg_csg_span name = {*names, strcspn(*names, " ")};
    *names += name.length + (name.at[name.length] == ' ');
    return name;
}

static void add_flat_arguments(wg_scad_run *run, const wg_csg_node *node, const char *positional,
                               wg_csg_arguments *arguments) {
    WG_SCAD_EACH (given, wg_scad_parse_flat_arguments(run, node)) {
        wg_csg_span name =
            given->name ? (wg_csg_span){given->name->name, given->name->length} : next_name(&positional);
        WG_PUSH(arguments->named, (wg_csg_argument){name, arguments->values.count});
        add_value(run, arguments, given->a->value, 0, 0, 0);
    }
    wg_csg_mark_rounded(arguments);
}

static bool read_flat_arguments(wg_scad_run *run, const wg_csg_node *node, const char *positional,
                                wg_csg_arguments *arguments) {
    if (setjmp(run->escape))
        return false;
    add_flat_arguments(run, node, positional, arguments);
    return true;
}

bool wg_scad_read_arguments(wg_scad_run *run, const wg_csg_node *node, const char *positional,
                            wg_csg_arguments *arguments) {
    wg_csg_arguments_reset(arguments);
    arguments->have_all_digits = !run->flat.source;
    if (run->flat.source)
        return read_flat_arguments(run, node, positional, arguments);
    const wg_scad_node *description = wg_scad_description(run, node);
    for (size_t i = 0; i < description->count; i++) {
        wg_scad_argument argument = description->arguments[i];
        const char *name = argument.name[0] ? argument.name : positional;
        double magnitude = is_length(name) ? extent_of(run) : 0, of_fourth = magnitude;
        if (is_matrix(description)) {
            magnitude = largest_in(argument.value, 2);
            of_fourth = extent_of(run);
        }
        WG_PUSH(arguments->named, (wg_csg_argument){{name, strcspn(name, " ")}, arguments->values.count});
        if (!add_value(run, arguments, argument.value, magnitude, of_fourth, 0))
            return wg_scad_locate(run, node);
    }
    return true;
}
