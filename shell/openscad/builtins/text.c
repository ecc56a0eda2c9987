/* textmetrics and fontmetrics, from later versions of OpenSCAD. The first measures the shape that text()
 * would make. */
#include "shell/base/files.h"
#include "shell/base/module.h"
#include "shell/openscad/builtins/functions.h"
#include "shell/text/lettering.h"

enum { TEXT, SIZE, FONT, DIRECTION, LANGUAGE, SCRIPT, HALIGN, VALIGN, SPACING, PARAMETERS };

typedef struct {
    double lo[3], hi[3], advance[2];
} measures;

static const char *words_of(wg_scad_value v) {
    return wg_scad_is(v, WG_SCAD_STRING) ? wg_scad_string_of(v)->text : "";
}

static int choice_of(wg_scad_value v, const char *const *words) {
    for (int i = 0; words[i]; i++)
        if (strcmp(words_of(v), words[i]) == 0)
            return i + 1;
    return 0;
}

static bool measure(wg_session *session, const wg_lettering *lettering, measures *m) {
    WG_REGION region = {0};
    WG_VECTOR lo = {0};
    WG_VECTOR hi = {0};
    if (lettering->words.text[0] && !wg_text_region(session, lettering, &region, m->advance))
        return false;
    if (region.corners.count)
        wg_region_bounds(&region, &lo, &hi);
    wg_vector_to_doubles(&lo, m->lo);
    wg_vector_to_doubles(&hi, m->hi);
    return true;
}

static void add_member(wg_scad_run *run, const char *name, wg_scad_value v) {
    wg_scad_pile(run, wg_scad_new_text(run, name));
    wg_scad_pile(run, v);
}

static wg_scad_value pair(wg_scad_run *run, double x, double y) {
    return wg_scad_new_numbers(run, (double[]){x, y}, 2);
}

wg_scad_value wg_scad_textmetrics(const wg_scad_given *given) {
    static const char *const names[] = {"text",   "size",   "font",   "direction", "language",
                                        "script", "halign", "valign", "spacing"};
    enum { FINE_SIDES = 64 };
    wg_scad_run *run = given->run;
    wg_scad_value at[PARAMETERS];
    for (size_t i = 0; i < PARAMETERS; i++)
        at[i] = wg_scad_argument_of(given, names[i], i <= FONT ? i : SIZE_MAX);
    wg_lettering lettering = {.words = {words_of(at[TEXT]), words_of(at[FONT]), words_of(at[DIRECTION]),
                                        words_of(at[SCRIPT]), words_of(at[LANGUAGE]), run->fonts.at,
                                        run->fonts.count, true},
                              .size = wg_scad_double_or(at[SIZE], 10),
                              .spacing = wg_scad_double_or(at[SPACING], 1),
                              .sides = FINE_SIDES};
    measures plain = {0};
    if (!measure(run->session, &lettering, &plain))
        wg_scad_give_up(run, given->site->span);
    measures placed = plain;
    lettering.shift = choice_of(at[HALIGN], (const char *[]){"center", "right", NULL}) / 2.0;
    lettering.level = (wg_text_level)choice_of(at[VALIGN], (const char *[]){"top", "center", "bottom", NULL});
    if ((lettering.shift > 0 || lettering.level) && !measure(run->session, &lettering, &placed))
        wg_scad_give_up(run, given->site->span);
    /* In a column too, the ascent and descent are those of the letters on one baseline. */
    measures level = plain;
    lettering.words.direction = "";
    lettering.level = WG_ON_BASELINE;
    if (plain.advance[1] != 0 && !measure(run->session, &lettering, &level))
        wg_scad_give_up(run, given->site->span);
    size_t first = run->pile.count;
    add_member(run, "position", pair(run, placed.lo[0], placed.lo[1]));
    add_member(run, "size", pair(run, plain.hi[0] - plain.lo[0], plain.hi[1] - plain.lo[1]));
    add_member(run, "ascent", wg_scad_number(level.hi[1]));
    add_member(run, "descent", wg_scad_number(level.lo[1]));
    add_member(run, "offset", pair(run, placed.lo[0] - plain.lo[0], placed.lo[1] - plain.lo[1]));
    add_member(run, "advance", pair(run, plain.advance[0], plain.advance[1]));
    return wg_scad_gather_object(run, first);
}

typedef struct {
    wg_job *job;
    wg_typeset_request request;
} font_query;

static bool describe_font(void *host, wg_buffer *answer) {
    const font_query *query = host;
    __auto_type describe = WG_MODULE_FUNCTION(query->job, "fonts", wg_describe_font);
    return describe && describe(query->job, &query->request, answer);
}

static wg_scad_value take_line(wg_scad_run *run, char **at) {
    char *start = *at + (**at == '\n');
    *at = strchrnul(start, '\n');
    return wg_scad_new_string(run, start, (size_t)(*at - start));
}

wg_scad_value wg_scad_fontmetrics(const wg_scad_given *given) {
    wg_scad_run *run = given->run;
    font_query query = {&run->session->job,
                        {"", words_of(wg_scad_argument_of(given, "font", 1)), .font_files = run->fonts.at,
                         .font_file_count = run->fonts.count, .plain = true}};
    wg_buffer_cut(&run->text, 0);
    wg_buffer_format(&run->text, "font: %s", query.request.font);
    wg_buffer_cut(&run->bytes, 0);
    if (!wg_read_derived(run->session, run->text.at, &run->bytes, describe_font, &query))
        wg_scad_give_up(run, given->site->span);
    char *at = run->bytes.at;
    while (at && at[0] != 'f')
        at = strchr(at, '\n') ? strchr(at, '\n') + 1 : NULL;
    if (!at)
        return WG_SCAD_UNDEF;
    double em = wg_scad_double_or(wg_scad_argument_of(given, "size", 0), 10) * 100 / 72;
    double unit = em / (double)strtol(at + 1, &at, 10);
    size_t first = run->pile.count;
    for (int i = 0; i < 2; i++) {
        size_t inner = run->pile.count;
        add_member(run, "ascent", wg_scad_number(unit * (double)strtol(at, &at, 10)));
        add_member(run, "descent", wg_scad_number(unit * (double)strtol(at, &at, 10)));
        add_member(run, i ? "max" : "nominal", wg_scad_gather_object(run, inner));
    }
    add_member(run, "interline", wg_scad_number(unit * (double)strtol(at, &at, 10)));
    size_t inner = run->pile.count;
    add_member(run, "family", take_line(run, &at));
    add_member(run, "style", take_line(run, &at));
    add_member(run, "font", wg_scad_gather_object(run, inner));
    return wg_scad_gather_object(run, first);
}
