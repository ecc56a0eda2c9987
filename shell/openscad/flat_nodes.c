/* The nodes that give a 2D shape from others, or from text. */
#include "compound/operations/cut.h"
#include "compound/operations/flat.h"
#include "compound/operations/lamina.h"
#include "shell/openscad/builtins/functions.h"
#include "shell/openscad/program.h"
#include "shell/openscad/shapes.h"
#include "shell/text/lettering.h"

/* OpenSCAD lets no step of an arc leave it by more than a quarter of its radius: this is 2 acos(3/4). */
#define LONGEST_STRIDE 1.4454684956268313

static bool give(wg_region *region, wg_csg_shape *made) {
    return (made->flat = wg_lazy_region_of(region));
}

bool wg_csg_offset(wg_job *job, const wg_csg_arguments *arguments, wg_csg_shape operand, wg_csg_shape *made) {
    bool round = wg_csg_get(arguments, "r")->kind == WG_CSG_NUMBER ||
                 wg_csg_get(arguments, "delta")->kind != WG_CSG_NUMBER;
    wg_offset how = {.distance = wg_csg_number(arguments, round ? "r" : "delta", wg_integer(1)),
                     .join = round                               ? WG_JOIN_ROUND
                             : wg_csg_flag(arguments, "chamfer") ? WG_JOIN_BEVEL
                                                                 : WG_JOIN_SHARP,
                     .tangent = true};
    WG_NUMBER radius = {0};
    wg_number_multiply(&radius, how.distance, wg_integer(wg_number_sign(how.distance)));
    double sides = round ? wg_csg_sides(arguments, radius) : 3;
    how.stride = fmin(2 * M_PI / sides, LONGEST_STRIDE);
    /* OpenSCAD finds its stride again from the arc's sagitta. That rounding settles a right angle of 30
     * sides. */
    how.ties_down = M_PI / 4 / acos(wg_scad_cos(180 / sides)) < sides / 4;
    return wg_allow_elements(job, sides) && (made->flat = wg_lazy_region_offset(operand.flat, &how));
}

bool wg_csg_fill(wg_job *job, const wg_csg_arguments *arguments, wg_csg_shape operand, wg_csg_shape *made) {
    (void)arguments;
    const wg_region *region = wg_lazy_region_value(job, operand.flat);
    if (!region)
        return false;
    WG_REGION outer = {0};
    WG_REGION result = {0};
    wg_region_hold(&outer, region);
    outer.last_curve = region->last_curve;
    WG_EACH_REGION_LOOP (loop, region->loops)
        if (!loop->hole) {
            WG_APPEND(outer.corners, region->corners.at + loop->first, loop->end - loop->first);
            wg_region_close(&outer, false);
        }
    return wg_region_fill(job, &outer, &result) && give(&result, made);
}

bool wg_csg_projection(wg_job *job, const wg_csg_arguments *arguments, wg_csg_shape operand,
                       wg_csg_shape *made) {
    WG_REGION result = {0};
    if (!wg_csg_flag(arguments, "cut"))
        return wg_shadow(job, operand.solid, &result) && give(&result, made);
    WG_BODY *section = wg_section(job, operand.solid, &(wg_vector){0}, &(wg_vector){.z = wg_integer(1)});
    return section && wg_region_of_lamina(job, section, &result) && give(&result, made);
}

/* The index of the argument among the words. Any other word is warned about, and counts as the first. */
static size_t choose(wg_job *job, const wg_csg_arguments *arguments, const char *name,
                     const char *const *words) {
    WG_FREED char *given = wg_csg_words(arguments, name);
    for (size_t i = 0; words[i]; i++)
        if (!strcmp(given, words[i]))
            return i;
    if (*given)
        wg_warn(job, "text() knows no %s \"%.40s\", and takes \"%s\"", name, given, words[0]);
    return 0;
}

bool wg_csg_text_shape(wg_job *job, const wg_csg_source *source, const wg_csg_arguments *arguments,
                       wg_csg_shape *made) {
    static const char *const across[] = {"left", "center", "right", NULL};
    static const char *const levels[] = {"baseline", "top", "center", "bottom", NULL};
    size_t font_count;
    const char *const *font_files = wg_scad_fonts(source->program, &font_count);
    WG_FREED char *text = wg_csg_words(arguments, "text");
    WG_FREED char *font = wg_csg_words(arguments, "font");
    WG_FREED char *direction = wg_csg_words(arguments, "direction");
    WG_FREED char *script = wg_csg_words(arguments, "script");
    WG_FREED char *language = wg_csg_words(arguments, "language");
    wg_number size = wg_csg_number(arguments, "size", wg_integer(10));
    wg_lettering lettering = {
        .words = {text, font, direction, script, language, font_files, font_count, true},
        .size = wg_number_to_double(size),
        .spacing = wg_number_to_double(wg_csg_number(arguments, "spacing", wg_integer(1))),
        .sides = wg_csg_sides(arguments, size),
        .shift = (double)choose(job, arguments, "halign", across) / 2,
        .level = (wg_text_level)choose(job, arguments, "valign", levels)};
    WG_REGION result = {0};
    return !*text || (wg_text_region(source->session, &lettering, &result, NULL) && give(&result, made));
}
