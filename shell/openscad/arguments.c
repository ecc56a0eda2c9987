#include "shell/openscad/arguments.h"

#include <math.h>

static const wg_csg_value undef = {.kind = WG_CSG_UNDEF, .size = 1};

void wg_csg_arguments_reset(wg_csg_arguments *arguments) {
    for (size_t i = 0; i < arguments->values.count; i++)
        if (arguments->values.at[i].kind == WG_CSG_NUMBER)
            wg_number_clear(&arguments->values.at[i].number);
    arguments->values.count = arguments->named.count = 0;
}

void wg_csg_arguments_clear(wg_csg_arguments *arguments) {
    wg_csg_arguments_reset(arguments);
    free(arguments->values.at);
    free(arguments->named.at);
    *arguments = (wg_csg_arguments){0};
}

const wg_csg_value *wg_csg_get(const wg_csg_arguments *arguments, const char *name) {
    for (size_t i = arguments->named.count; i-- > 0;)
        if (wg_csg_span_is(arguments->named.at[i].name, name))
            return &arguments->values.at[arguments->named.at[i].value];
    return &undef;
}

const wg_csg_value *wg_csg_item(const wg_csg_value *list, size_t index) {
    WG_CSG_EACH (item, list)
        if (index-- == 0)
            return item;
    return &undef;
}

wg_number wg_csg_number_or(const wg_csg_value *value, wg_number otherwise) {
    if (value->kind == WG_CSG_NUMBER)
        return value->number;
    return value->kind == WG_CSG_NOT_FINITE ? wg_integer(0) : otherwise;
}

wg_number wg_csg_number(const wg_csg_arguments *arguments, const char *name, wg_number otherwise) {
    return wg_csg_number_or(wg_csg_get(arguments, name), otherwise);
}

bool wg_csg_flag(const wg_csg_arguments *arguments, const char *name) {
    return wg_number_sign(wg_csg_number(arguments, name, wg_integer(0))) != 0;
}

wg_vector wg_csg_vector(const wg_csg_arguments *arguments, const char *name, wg_number otherwise) {
    const wg_csg_value *value = wg_csg_get(arguments, name);
    wg_vector vector;
    for (size_t k = 0; k < 3; k++)
        vector.at[k] =
            wg_csg_number_or(value->kind == WG_CSG_LIST ? wg_csg_item(value, k) : value, otherwise);
    return vector;
}

wg_csg_fineness wg_csg_fineness_of(const wg_csg_arguments *arguments) {
    const double finest = 0.01;
    bool endless = wg_csg_get(arguments, "$fn")->kind == WG_CSG_NOT_FINITE;
    return (wg_csg_fineness){
        .count = endless ? 3 : wg_number_to_double(wg_csg_number(arguments, "$fn", wg_integer(0))),
        .angle = fmax(wg_number_to_double(wg_csg_number(arguments, "$fa", wg_integer(12))), finest),
        .size = fmax(wg_number_to_double(wg_csg_number(arguments, "$fs", wg_integer(2))), finest),
    };
}

double wg_csg_sides(const wg_csg_arguments *arguments, wg_number radius) {
    wg_csg_fineness fineness = wg_csg_fineness_of(arguments);
    double r = wg_number_to_double(radius);
    if (r < 0x1p-20)
        return 3;
    if (fineness.count > 0)
        return fmax(floor(fineness.count), 3);
    return ceil(fmax(fmin(360 / fineness.angle, r * 2 * M_PI / fineness.size), 5));
}
