/* PARAM, and the overrides that -D gives. */
#include "shell/language/parameters.h"

#include "shell/language/names.h"
#include "shell/language/parse.h"
#include "shell/language/script.h"
#include "shell/language/spelling.h"
#include "shell/language/token.h"

#include <string.h>

typedef struct {
    const wg_symbol *name;
    wg_unit *unit;
    const wg_node *value;
    bool used;
} override;

typedef struct {
    WG_ARRAY(override) overrides;
    WG_ARRAY(wg_parameter) declared;
    wg_map positions; /* among those, from 1, by symbol */
} parameters;

static void clear_overrides(parameters *all) {
    while (all->overrides.count)
        wg_unit_release(all->overrides.at[--all->overrides.count].unit);
}

static void release_declared(wg_parameter *parameter) {
    wg_value_release(parameter->value);
    wg_source_release(parameter->initial.source);
}

static void reset(wg_session *session, void *state) {
    (void)session;
    parameters *all = state;
    while (all->declared.count)
        release_declared(&all->declared.at[--all->declared.count]);
    wg_map_clear(&all->positions);
}

static void stop(wg_session *session, void *state) {
    parameters *all = state;
    reset(session, all);
    clear_overrides(all);
    free(all->overrides.at);
    free(all->declared.at);
}

static const wg_feature feature = {.size = sizeof(parameters), .stop = stop, .reset = reset};

bool wg_override_parameter(wg_session *session, const char *setting) {
    wg_token name = wg_scan(setting, 0), equals = wg_scan(setting, name.end);
    if (name.kind != WG_TOKEN_WORD || equals.kind != '=')
        return wg_fail(&session->job, "-D needs name=expression, but this is '%s'", setting);
    wg_language *language = session->language;
    WG_UNIT *unit = wg_unit_of_text("<-D>", setting);
    const wg_node *value = wg_parse(
        language, unit, (wg_span){unit->source, (uint32_t)equals.end, (uint32_t)unit->source->length},
        WG_PARSE_VALUE);
    if (!value)
        return false;
    unit->references++;
    parameters *all = wg_feature_state(session, &feature);
    WG_PUSH(all->overrides,
            (override){wg_intern(language, setting + name.begin, name.end - name.begin), unit, value, false});
    return true;
}

void wg_clear_parameter_overrides(wg_session *session) {
    clear_overrides(wg_feature_state(session, &feature));
}

void wg_warn_of_unused_overrides(wg_session *session) {
    const parameters *all = wg_feature_state(session, &feature);
    for (size_t i = 0; i < all->overrides.count; i++)
        if (!all->overrides.at[i].used)
            wg_warn(&session->job, "-D %s had no effect: no PARAM of that name has run",
                    all->overrides.at[i].name->name);
}

/* The last one given wins. */
static const wg_node *override_of(parameters *all, const wg_symbol *name) {
    const wg_node *value = NULL;
    for (override *next = all->overrides.at; next && next < all->overrides.at + all->overrides.count;
         next++) {
        next->used |= next->name == name;
        value = next->name == name ? next->value : value;
    }
    return value;
}

static void remember(parameters *all, const wg_node *declaration, wg_value value) {
    wg_parameter parameter = {declaration->symbol->name, wg_value_snapshot(value), declaration->first->span};
    wg_source_retain(parameter.initial.source);
    uint64_t *position = &wg_map_enter(&all->positions, (uintptr_t)declaration->symbol)->number;
    if (*position) {
        release_declared(&all->declared.at[*position - 1]);
        all->declared.at[*position - 1] = parameter;
    } else {
        WG_PUSH(all->declared, parameter);
        *position = all->declared.count;
    }
}

static bool evaluate_override(wg_language *language, const wg_node *declaration, const wg_node *given,
                              wg_value *value) {
    wg_job *job = &language->session->job;
    if (!wg_evaluate_value(language, given, value))
        return given->kind == WG_NODE_NAME &&
               wg_hint(job, "text needs quotes that the system's shell leaves alone: -D '%s=\"%s\"'",
                       declaration->symbol->name, given->symbol->name);
    WG_BUFFER spelled = {0};
    if (!wg_spell_value(&spelled, *value)) {
        wg_buffer_cut(&spelled, 0);
        wg_buffer_format(&spelled, "%.*s", WG_SPAN_TEXT(given->span));
    }
    wg_respell(language, declaration->first->span, spelled.at);
    return true;
}

bool wg_declare_parameter(wg_language *language, const wg_node *declaration) {
    wg_session *session = language->session;
    if (language->calls) {
        wg_fail_span(session, declaration->span, "a PARAM belongs to a script, not to a command");
        return wg_hint(&session->job, "move it out of the DEFINE");
    }
    parameters *all = wg_feature_state(session, &feature);
    const wg_node *given = override_of(all, declaration->symbol);
    WG_VALUE value = {0};
    if (!(given ? evaluate_override(language, declaration, given, &value)
                : wg_evaluate_value(language, declaration->first, &value)))
        return false;
    if (!session->trial)
        remember(all, declaration, value);
    wg_symbol_assign(language, declaration->symbol, value);
    return true;
}

bool wg_parameters_next(wg_session *session, size_t *cursor, wg_parameter *parameter) {
    const parameters *all = wg_feature_state(session, &feature);
    if (*cursor == all->declared.count)
        return false;
    *parameter = all->declared.at[(*cursor)++];
    return true;
}
