#include "grammar/display.cmd.h"

#include "shell/base/withheld.h"
#include "shell/command/action.h"
#include "shell/language/variables.h"
#include "shell/render/view/eye.h"
#include "shell/render/view/film.h"

#include <string.h>

_Static_assert(LOOK_STYLE_SMOOTH == (int)WG_SMOOTH && VIEW_SIDE_EYE == (int)WG_FROM_EYE,
               "the grammar's choices are the settings' numbers");

static bool read_look(wg_call *call, const look_args *look, wg_settings *result) {
    *result = (wg_settings){.style = look->style,
                            .projection = look->projection,
                            .layout = look->layout,
                            .angle = look->angle,
                            .facets = look->facets,
                            .labels = look->labels,
                            .edges = look->edges,
                            .width = (int)look->width,
                            .height = (int)look->height,
                            .scale = wg_number_to_double(look->scale)};
    if (wg_given(call, &look->scale) && !(result->scale > 1e-100 && result->scale < 1e100))
        return wg_fail_at(call, &look->scale, "SCALE must lie between 1e-100 and 1e100");
    return wg_allow_image(wg_job_of(call), result->width, result->height) || wg_blame(call, &look->width);
}

/* What the statement says goes over what its eye does. */
static bool read_settings(wg_call *call, const view_args *view, const look_args *look, wg_settings *result) {
    wg_settings typed, seen = {.view = view->side};
    if (!read_look(call, look, &typed))
        return false;
    if (view->side == VIEW_SIDE_EYE) {
        if (!wg_value_is(view->eye, &wg_eye_type))
            return wg_fail_at(call, &view->eye, "EYE takes an eye, not %s", wg_value_description(view->eye));
        seen = wg_eye_settings(view->eye);
    }
    *result = wg_settings_over(&typed, &seen);
    return true;
}

static bool gather_subject(wg_call *call, const display_args *args, wg_subject *subject) {
    if (args->all)
        wg_subject_add_all(subject, wg_model_of(call));
    for (size_t i = 0; i < args->bodies.count; i++)
        wg_subject_add(subject, args->bodies.at[i]);
    if (args->all || args->bodies.count > 0)
        return true;
    wg_subject_add_usual(subject, wg_session_of(call));
    return subject->count > 0 || wg_model_require_current(wg_job_of(call), wg_model_of(call));
}

static bool chooses_anything(const wg_settings *settings) {
    WG_FREED char *text = wg_settings_text(settings);
    return *text;
}

bool display_action(wg_call *call, const display_args *args) {
    wg_session *session = wg_session_of(call);
    wg_settings settings;
    if (!read_settings(call, &args->view, &args->look, &settings))
        return false;
    wg_subject *frame = args->file ? NULL : wg_screen_of(session)->frame;
    if (frame && chooses_anything(&settings)) {
        wg_fail(&session->job, "inside ANIMATE, DISPLAY only names the bodies of a frame");
        return wg_hint(&session->job, "give the settings to ANIMATE, whose camera is steady");
    }
    if (frame)
        return gather_subject(call, args, frame);
    WG_BODY_LIST subject = {0};
    if (!gather_subject(call, args, &subject))
        return false;
    if (!args->file)
        return wg_show_on_terminal(session, &subject, &settings);
    if (!wg_show_in_file(session, &subject, &settings, args->file))
        return wg_blame(call, &args->file);
    wg_reply(call, "wrote %s", args->file);
    return true;
}

static bool show_defaults(wg_call *call, const wg_screen *screen) {
    wg_settings defaults = screen->defaults;
    WG_BUFFER line = {0};
    if (screen->eye) {
        wg_buffer_format(&line, " EYE(%s)", screen->eye);
        defaults.view = 0;
    }
    WG_FREED char *text = wg_settings_text(&defaults);
    return wg_output(call, "DSSET RESET%s%s%s%s\n", wg_buffer_text(&line), text,
                     screen->shows_all ? " ALL" : "", screen->automatic ? " AUTO" : "");
}

static void follow_eye(wg_screen *screen, const view_args *view) {
    const char *name = view->side == VIEW_SIDE_EYE ? wg_eye_name(view->eye) : NULL;
    free(screen->eye);
    screen->eye = name ? wg_copy_text(name) : NULL;
}

bool dsset_action(wg_call *call, const dsset_args *args) {
    wg_screen *screen = wg_screen_of(wg_session_of(call));
    wg_settings settings;
    if (!read_settings(call, &args->view, &args->look, &settings))
        return false;
    if (!chooses_anything(&settings) && !args->redraw && !args->subject && !args->reset)
        return show_defaults(call, screen);
    if (!wg_allow_effect(wg_session_of(call), "DSSET"))
        return false;
    if (args->reset || args->view.side)
        follow_eye(screen, &args->view);
    screen->defaults = args->reset ? settings : wg_settings_over(&settings, &screen->defaults);
    if (args->reset || args->redraw)
        screen->automatic = args->redraw == DSSET_REDRAW_AUTO;
    if (args->reset || args->subject)
        screen->shows_all = args->subject == DSSET_SUBJECT_ALL;
    screen->drawn = 0;
    return true;
}

bool eye_action(wg_call *call, const eye_args *args) {
    if (!wg_given(call, &args->from)) {
        wg_fail(wg_job_of(call), "EYE needs the point to look from");
        return wg_hint(wg_job_of(call), "add FROM(x, y, z)");
    }
    wg_settings settings;
    wg_value eye;
    if (!read_look(call, &args->look, &settings))
        return false;
    if (!wg_eye_new(wg_job_of(call), &args->from, &args->toward, &settings, &eye))
        return wg_blame(call, &args->from);
    return wg_yield(call, eye);
}

static bool plan_steps(wg_call *call, const animate_args *args, wg_number *step, int64_t *frames) {
    WG_NUMBER span = {0};
    wg_number_subtract(&span, args->end, args->start);
    if (!wg_given(call, &args->step)) {
        *frames = args->frames;
        wg_number_divide(step, span, wg_integer(*frames > 1 ? *frames - 1 : 1));
        return wg_allow(wg_job_of(call), WG_LIMIT_FRAMES, (double)*frames, "the film") ||
               wg_blame(call, &args->frames);
    }
    if (wg_number_sign(args->step) == 0 || wg_number_sign(args->step) == -wg_number_sign(span))
        return wg_fail_at(call, &args->step, "this STEP never leads from the start to the end");
    wg_number_set(step, args->step);
    wg_number_divide(&span, span, *step);
    wg_number_floor(&span, span);
    if (!wg_allow(wg_job_of(call), WG_LIMIT_FRAMES, wg_number_to_double(span) + 1, "the film") ||
        !wg_number_to_integer(span, frames))
        return wg_blame(call, &args->step);
    ++*frames;
    return true;
}

static bool shoot_frame(wg_call *call, const animate_args *args, wg_number value, wg_film *film) {
    wg_session *session = wg_session_of(call);
    wg_screen *screen = wg_screen_of(session);
    WG_VALUE variable = wg_number_value(value);
    wg_variable_assign(session, args->variable, variable);
    wg_subject frame = {0}, *outer = screen->frame;
    screen->frame = &frame;
    bool ok = wg_run_block(call, args->block);
    screen->frame = outer;
    if (frame.count == 0)
        wg_subject_add_all(&frame, session->model);
    WG_PUSH(film->frames, frame);
    return ok;
}

bool animate_action(wg_call *call, const animate_args *args) {
    wg_session *session = wg_session_of(call);
    if (!args->file) {
        wg_fail(&session->job, "ANIMATE needs a file to write");
        return wg_hint(&session->job, "add TO(\"name.gif\"), TO(\"name.png\") or TO(\"frame###.png\")");
    }
    wg_settings settings;
    WG_NUMBER step = {0};
    int64_t frames = 0;
    if (!read_settings(call, &args->view, &args->look, &settings) || !plan_steps(call, args, &step, &frames))
        return false;
    WG_FILM film = {0};
    if (!wg_film_start(&session->job, &film, args->file, wg_number_to_double(args->fps)))
        return wg_blame(call, &args->file);
    WG_NUMBER value = wg_number_retain(args->start);
    for (int64_t i = 0; i < frames; i++) {
        if (!wg_proceed(&session->job, "running frames", (double)i / frames) ||
            !shoot_frame(call, args, value, &film))
            return false;
        wg_number_add(&value, value, step);
    }
    if (wg_withhold(session, args->file))
        return true;
    if (!wg_film_write(session, &film, &settings))
        return false;
    wg_reply(call, "wrote %zu frames to %s", film.frames.count, args->file);
    return true;
}
