#include "shell/openscad/builtins/functions.h"

#include "shell/base/text.h"

#include <math.h>

enum { ANY = UINT8_MAX, LONGEST_CHR_RANGE = 10000 };

static wg_scad_value refuse_at(wg_scad_run *run, const wg_scad_syntax *site) {
    wg_scad_warn(run, site->span, "%s() parameter could not be converted", site->a->name->name);
    return WG_SCAD_UNDEF;
}

wg_scad_value wg_scad_refuse_argument(const wg_scad_given *given) {
    return refuse_at(given->run, given->site);
}

wg_scad_value wg_scad_argument_of(const wg_scad_given *given, const char *name, size_t place) {
    wg_scad_value found = WG_SCAD_UNDEF;
    size_t i = 0;
    WG_SCAD_EACH (argument, given->site->b) {
        if (argument->name ? strcmp(argument->name->name, name) == 0 : place-- == 0)
            found = given->at[i];
        i++;
    }
    return found;
}

static wg_scad_value complain(const wg_scad_given *given, const char *message) {
    wg_scad_warn(given->run, given->site->span, "%s", message);
    return WG_SCAD_UNDEF;
}

#define PREDICATE(name, test)                                                                                \
    static wg_scad_value name(const wg_scad_code *c, wg_scad_frame *f) {                                     \
        wg_scad_value v = wg_scad_borrow(c->a, f);                                                           \
        bool truth = test;                                                                                   \
        wg_scad_return(c->a, f, v);                                                                          \
        return wg_scad_bool(truth);                                                                          \
    }

PREDICATE(is_undef, v == WG_SCAD_UNDEF)
PREDICATE(is_num, !isnan(wg_scad_double(v)))
PREDICATE(is_bool, wg_scad_is(v, WG_SCAD_BOOL))
PREDICATE(is_string, wg_scad_is(v, WG_SCAD_STRING))
PREDICATE(is_list, wg_scad_is(v, WG_SCAD_VECTOR))
PREDICATE(is_function, wg_scad_is(v, WG_SCAD_FUNCTION))
PREDICATE(is_object, wg_scad_is(v, WG_SCAD_OBJECT))

static wg_scad_value len(const wg_scad_code *c, wg_scad_frame *f) {
    wg_scad_value v = wg_scad_borrow(c->a, f);
    wg_scad_value result = wg_scad_is(v, WG_SCAD_VECTOR)   ? wg_scad_number(wg_scad_vector_of(v)->count)
                           : wg_scad_is(v, WG_SCAD_STRING) ? wg_scad_number(wg_scad_string_of(v)->characters)
                                                           : refuse_at(f->run, c->syntax);
    wg_scad_return(c->a, f, v);
    return result;
}

static double sign_of(double x) {
    return (x > 0) - (x < 0);
}

static wg_scad_value of_two_numbers(const wg_scad_given *given, double (*function)(double, double)) {
    if (!wg_scad_is_number(given->at[0]) || !wg_scad_is_number(given->at[1]))
        return wg_scad_refuse_argument(given);
    return wg_scad_number(function(wg_scad_double(given->at[0]), wg_scad_double(given->at[1])));
}

static wg_scad_value power(const wg_scad_given *given) {
    return of_two_numbers(given, pow);
}

static wg_scad_value arc_tangent(const wg_scad_given *given) {
    return of_two_numbers(given, wg_scad_atan2);
}

static wg_scad_value logarithm(const wg_scad_given *given) {
    wg_scad_value base = given->count == 2 ? given->at[0] : wg_scad_number(10),
                  x = given->at[given->count - 1];
    if (!wg_scad_is_number(base) || !wg_scad_is_number(x))
        return wg_scad_refuse_argument(given);
    return wg_scad_number(log(wg_scad_double(x)) / log(wg_scad_double(base)));
}

/* Of one vector's items, which need only have an order, or else of numbers. */
static wg_scad_value extreme(const wg_scad_given *given, wg_scad_operator beats) {
    bool of_vector = given->count == 1 && wg_scad_count(given->at[0]) > 0;
    const wg_scad_value *at = of_vector ? wg_scad_vector_of(given->at[0])->at : given->at;
    wg_scad_value best = at[0];
    for (size_t i = 0, count = of_vector ? wg_scad_count(given->at[0]) : given->count; i < count; i++) {
        double x = wg_scad_double(at[i]), y = wg_scad_double(best);
        if (!of_vector && !wg_scad_is_number(at[i]))
            return wg_scad_refuse_argument(given);
        if (isunordered(x, y) ? wg_scad_operate(given->run, beats, at[i], best) == WG_SCAD_TRUE
                              : (beats == WG_SCAD_LESS ? x < y : x > y))
            best = at[i];
    }
    return wg_scad_retain(best);
}

static wg_scad_value least(const wg_scad_given *given) {
    return extreme(given, WG_SCAD_LESS);
}

static wg_scad_value greatest(const wg_scad_given *given) {
    return extreme(given, WG_SCAD_GREATER);
}

static wg_scad_value norm(const wg_scad_given *given) {
    if (!wg_scad_is(given->at[0], WG_SCAD_VECTOR))
        return WG_SCAD_UNDEF;
    const wg_scad_vector *v = wg_scad_vector_of(given->at[0]);
    double sum = 0;
    for (size_t i = 0; i < v->count; i++) {
        if (!wg_scad_is_number(v->at[i]))
            return complain(given, "Incorrect arguments to norm()");
        sum += wg_scad_double(v->at[i]) * wg_scad_double(v->at[i]);
    }
    return wg_scad_number(sqrt(sum));
}

static wg_scad_value cross(const wg_scad_given *given) {
    if (given->count != 2)
        return complain(given, "Invalid number of parameters for cross()");
    if (!wg_scad_is(given->at[0], WG_SCAD_VECTOR) || !wg_scad_is(given->at[1], WG_SCAD_VECTOR))
        return complain(given, "Invalid type of parameters for cross()");
    size_t count = wg_scad_count(given->at[0]);
    if (count < 2 || count > 3 || wg_scad_count(given->at[1]) != count)
        return complain(given, "Invalid vector size of parameter for cross()");
    double a[3], b[3];
    for (size_t i = 0; i < count; i++) {
        wg_scad_value x = wg_scad_item(given->at[0], i), y = wg_scad_item(given->at[1], i);
        a[i] = wg_scad_double_or(x, 0);
        b[i] = wg_scad_double_or(y, 0);
        if (count == 3 && (!wg_scad_is_number(x) || !wg_scad_is_number(y)))
            return complain(given, "Invalid value in parameter vector for cross()");
        if (count == 3 && (!isfinite(a[i]) || !isfinite(b[i])))
            return complain(given, isunordered(a[i], b[i])
                                       ? "Invalid value (NaN) in parameter vector for cross()"
                                       : "Invalid value (INF) in parameter vector for cross()");
    }
    double z = a[0] * b[1] - a[1] * b[0];
    if (count == 2)
        return wg_scad_number(z);
    return wg_scad_new_numbers(given->run,
                               (double[]){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], z}, 3);
}

static wg_scad_value concat(const wg_scad_given *given) {
    return wg_scad_join(given->run, given->at, given->count);
}

static wg_scad_value str(const wg_scad_given *given) {
    wg_scad_run *run = given->run;
    wg_buffer_cut(&run->text, 0);
    for (size_t i = 0; i < given->count; i++) {
        if (wg_scad_is(given->at[i], WG_SCAD_STRING))
            wg_buffer_add(&run->text, wg_scad_string_of(given->at[i])->text,
                          wg_scad_string_of(given->at[i])->length);
        else
            wg_scad_format(run, &run->text, given->at[i]);
    }
    return wg_scad_new_string(run, wg_buffer_text(&run->text), run->text.length);
}

static void add_characters(const wg_scad_given *given, wg_scad_value v) {
    wg_scad_run *run = given->run;
    double code = wg_scad_double(v);
    wg_scad_descend(run);
    wg_scad_allow_items(run, run->text.length, "the string");
    if (code >= 1 && code < 0x110000 && (code < 0xD800 || code >= 0xE000))
        wg_utf8_add(&run->text, (uint32_t)code);
    for (size_t i = 0; i < wg_scad_count(v); i++)
        add_characters(given, wg_scad_item(v, i));
    uint32_t count = wg_scad_is(v, WG_SCAD_RANGE) ? wg_scad_range_count(wg_scad_range_of(v)) : 0;
    if (count >= LONGEST_CHR_RANGE)
        wg_scad_warn(run, given->site->span, "Bad range parameter in for statement: too many elements (%u)",
                     count);
    for (uint32_t i = 0; count < LONGEST_CHR_RANGE && i < count; i++)
        add_characters(given, wg_scad_number(wg_scad_range_of(v)->begin + i * wg_scad_range_of(v)->step));
}

static wg_scad_value chr(const wg_scad_given *given) {
    wg_buffer *text = &given->run->text;
    wg_buffer_cut(text, 0);
    for (size_t i = 0; i < given->count; i++)
        add_characters(given, given->at[i]);
    return wg_scad_new_string(given->run, wg_buffer_text(text), text->length);
}

static wg_scad_value ord(const wg_scad_given *given) {
    if (given->count > 1) {
        wg_scad_warn(given->run, given->site->span,
                     "ord() called with %zu arguments, only 1 argument expected,", given->count);
    } else if (given->count == 1 && !wg_scad_is(given->at[0], WG_SCAD_STRING)) {
        wg_scad_warn(given->run, given->site->span, "ord() argument %s is not of type string,",
                     wg_scad_shown(given->run, given->at[0]));
    } else if (given->count == 1 && wg_scad_string_of(given->at[0])->length) {
        const char *at = wg_scad_string_of(given->at[0])->text;
        return wg_scad_number(wg_utf8_next(&at));
    }
    return WG_SCAD_UNDEF;
}

static wg_scad_value version(const wg_scad_given *given) {
    return wg_scad_new_numbers(given->run, (double[]){2021, 1, 0}, 3);
}

static wg_scad_value version_num(const wg_scad_given *given) {
    if (given->count == 0)
        return wg_scad_number(20210100);
    wg_scad_value v = given->at[0];
    double number = 10000 * wg_scad_double(wg_scad_item(v, 0)) + 100 * wg_scad_double(wg_scad_item(v, 1)) +
                    (wg_scad_count(v) == 2 ? 0 : wg_scad_double(wg_scad_item(v, 2)));
    return isnan(number) || wg_scad_count(v) > 3 ? WG_SCAD_UNDEF : wg_scad_number(number);
}

static wg_scad_value parent_module(const wg_scad_given *given) {
    wg_scad_run *run = given->run;
    double index = given->count ? trunc(wg_scad_double(given->at[0])) : 1;
    run->effects++;
    if (isnan(index))
        return WG_SCAD_UNDEF;
    size_t met = 0;
    for (const wg_scad_call *call = run->calls; call; call = call->outer)
        if (call->routine->syntax->kind == WG_SCAD_IS_MODULE && (double)met++ == index)
            return wg_scad_new_text(run, call->routine->name);
    if (index < 0)
        wg_scad_warn(run, given->site->span, "Negative parent module index (%.0f) not allowed", index);
    else
        wg_scad_warn(run, given->site->span,
                     "Parent module index (%.0f) greater than the number of modules on the stack", index);
    return WG_SCAD_UNDEF;
}

static const wg_scad_function functions[] = {
    {"abs", 1, 1, .of_number = fabs},
    {"sign", 1, 1, .of_number = sign_of},
    {"floor", 1, 1, .of_number = floor},
    {"ceil", 1, 1, .of_number = ceil},
    {"round", 1, 1, .of_number = round},
    {"sqrt", 1, 1, .of_number = sqrt},
    {"exp", 1, 1, .of_number = exp},
    {"ln", 1, 1, .of_number = log},
    {"sin", 1, 1, .of_number = wg_scad_sin},
    {"cos", 1, 1, .of_number = wg_scad_cos},
    {"tan", 1, 1, .of_number = wg_scad_tan},
    {"asin", 1, 1, .of_number = wg_scad_asin},
    {"acos", 1, 1, .of_number = wg_scad_acos},
    {"atan", 1, 1, .of_number = wg_scad_atan},
    {"len", 1, 1, .of_one = len},
    {"is_undef", 1, 1, .of_one = is_undef},
    {"is_num", 1, 1, .of_one = is_num},
    {"is_bool", 1, 1, .of_one = is_bool},
    {"is_string", 1, 1, .of_one = is_string},
    {"is_list", 1, 1, .of_one = is_list},
    {"is_function", 1, 1, .of_one = is_function},
    {"is_object", 1, 1, .of_one = is_object},
    {"atan2", 2, 2, .call = arc_tangent},
    {"pow", 2, 2, .call = power},
    {"log", 1, 2, .call = logarithm},
    {"min", 1, ANY, .call = least},
    {"max", 1, ANY, .call = greatest},
    {"norm", 1, 1, .call = norm},
    {"cross", 0, ANY, .call = cross},
    {"concat", 0, ANY, .call = concat},
    {"str", 0, ANY, .call = str},
    {"chr", 0, ANY, .call = chr},
    {"ord", 0, ANY, .call = ord},
    {"search", 2, ANY, .call = wg_scad_search},
    {"lookup", 2, 2, .call = wg_scad_lookup},
    {"rands", 3, 4, .call = wg_scad_rands},
    {"version", 0, ANY, .call = version},
    {"version_num", 0, ANY, .call = version_num},
    {"parent_module", 0, 1, .call = parent_module},
    {"textmetrics", 0, ANY, .call = wg_scad_textmetrics},
    {"fontmetrics", 0, ANY, .call = wg_scad_fontmetrics},
    {"object", 0, ANY, .call = wg_scad_object},
    {"has_key", 2, 2, .call = wg_scad_has_key},
    {"dxf_dim", 0, ANY, .call = wg_scad_dxf_dim},
    {"dxf_cross", 0, ANY, .call = wg_scad_dxf_cross},
};

void wg_scad_name_functions(wg_scad_run *run) {
    for (size_t i = 0; i < WG_COUNT_OF(functions); i++)
        wg_scad_intern(run, functions[i].name, strlen(functions[i].name))->function = &functions[i];
}

static wg_scad_value call_on_number(const wg_scad_code *c, wg_scad_frame *f) {
    wg_scad_value v = wg_scad_borrow(c->a, f);
    if (wg_scad_is_number(v))
        return wg_scad_number(c->site->function->of_number(wg_scad_double(v)));
    wg_scad_return(c->a, f, v);
    return refuse_at(f->run, c->syntax);
}

static inline wg_scad_value call_with(const wg_scad_code *c, wg_scad_frame *f, wg_scad_value *values) {
    const wg_scad_code **arguments = c->site->arguments;
    for (uint32_t i = 0; i < c->count; i++)
        values[i] = wg_scad_borrow(arguments[i], f);
    wg_scad_value result = c->site->function->call(&(wg_scad_given){f->run, values, c->count, c->syntax});
    for (uint32_t i = 0; i < c->count; i++)
        wg_scad_return(arguments[i], f, values[i]);
    return result;
}

enum { FEW = 8 };

static wg_scad_value call_on_few(const wg_scad_code *c, wg_scad_frame *f) {
    wg_scad_value values[FEW];
    return call_with(c, f, values);
}

static wg_scad_value call_on_many(const wg_scad_code *c, wg_scad_frame *f) {
    wg_scad_value *values = wg_scad_allocate(&f->run->heap, c->count * sizeof *values),
                  result = call_with(c, f, values);
    wg_scad_free(&f->run->heap, values, c->count * sizeof *values);
    return result;
}

static wg_scad_value refuse_count(const wg_scad_code *c, wg_scad_frame *f) {
    wg_scad_warn(f->run, c->syntax->span, "%s() number of parameters does not match",
                 c->site->function->name);
    return WG_SCAD_UNDEF;
}

void wg_scad_link_function(wg_scad_run *run, wg_scad_scope *scope, wg_scad_code *c,
                           const wg_scad_function *function) {
    c->site->function = function;
    if (c->count < function->fewest || (function->most != ANY && c->count > function->most)) {
        c->act = refuse_count;
    } else if (function->call) {
        c->act = c->count <= FEW ? call_on_few : call_on_many;
    } else {
        const wg_scad_syntax *argument = c->site->written->a;
        bool is_asking = function->of_one == is_undef && argument->kind == WG_SCAD_IS_NAME;
        c->act = function->of_one ? function->of_one : call_on_number;
        c->a = is_asking ? wg_scad_compile_name(run, scope, argument, true) : c->site->arguments[0];
    }
}
