#include "shell/command/builtins.h"

#include "shell/base/files.h"
#include "shell/base/text.h"
#include "shell/base/withheld.h"
#include "shell/command/action.h"
#include "shell/command/match.h"
#include "shell/command/scripted.h"
#include "shell/command/signature.h"
#include "shell/command/spell_ahead.h"
#include "shell/language/functions.h"

#include <string.h>

/* Each list ends with NULL. Only a shell made by --link has the second. */
extern const wg_grammar *const wg_builtin_grammars[];
extern const wg_grammar *const wg_linked_grammars[] __attribute__((weak));

/* A user's action opens its $OUTPUT itself, so a recovery must hand it another path, and a trial none. */
static bool divert_outputs(wg_parser *parser) {
    for (wg_match_step *step = parser->steps; step < parser->steps + parser->at.steps; step++) {
        if (!step->slot || step->slot->kind != WG_KIND_OUTPUT || step->value.kind != WG_VALUE_TEXT)
            continue;
        WG_FREED char *path = wg_path_to_write(parser->call->session, step->value.text->at);
        if (!path)
            return false;
        step->value = wg_parser_keep(parser, wg_text_value(path));
    }
    return true;
}

/* A built-in command that names a file to write does nothing else, unless it has a block to run. */
static bool is_withheld(const wg_parser *parser) {
    const char *output = NULL;
    for (const wg_match_step *step = parser->steps; step < parser->steps + parser->at.steps; step++) {
        wg_kind kind = step->slot ? step->slot->kind : WG_KIND_VALUE;
        if (kind == WG_KIND_BLOCK)
            return false;
        if (kind == WG_KIND_INPUT && step->value.kind == WG_VALUE_TEXT)
            wg_warn_if_withheld(parser->call->session, step->value.text->at);
        if (kind == WG_KIND_OUTPUT && step->value.kind == WG_VALUE_TEXT)
            output = step->value.text->at;
    }
    return output && parser->call->command->release != WG_USER_RELEASE && !parser->call->as_value &&
           wg_withhold(parser->call->session, output);
}

static bool act(wg_call *call, wg_arguments *arguments) {
    const wg_command *command = arguments->parser.command;
    if (is_withheld(&arguments->parser))
        return call->unlogged = true;
    if ((call->session->recovering || call->session->trial) && call->command->release == WG_USER_RELEASE &&
        !divert_outputs(&arguments->parser))
        return false;
    max_align_t args[command->args_size / sizeof(max_align_t) + 1];
    return wg_act(call, memset(args, 0, command->args_size));
}

static bool run_command(wg_call *call) {
    wg_arguments arguments;
    wg_arguments_start(&arguments, call, call->command->data);
    wg_parser *parser = &arguments.parser;
    bool done = parser->command->forms->signature ? wg_match_signature(parser) : wg_match(parser);
    arguments.given = parser->at.steps;
    done = done && wg_add_defaults(call) &&
           (parser->form->script ? wg_run_scripted(call) : act(call, &arguments));
    if (done)
        wg_give_usual_answer(call);

    call->arguments = NULL;
    wg_parser_finish(parser);
    return done;
}

static bool add_command(wg_session *session, const wg_command *command, int release) {
    bool (*run)(wg_call *) =
        command->is_function && wg_may_call_directly(command) ? wg_call_directly : run_command;
    return (command->is_function ? wg_functions_add : wg_commands_add)(
        session, &(wg_command_entry){.name = command->name,
                                     .release = release,
                                     .replaces = command->replaces,
                                     .run = command->form_count ? run : NULL,
                                     .takes_values = run == wg_call_directly,
                                     .spell = wg_spell_ahead,
                                     .data = command,
                                     .separators = command->separators});
}

/* A later release's command yields to a user's of the same name, which may be the older. */
static const wg_command *find_in_first_release(const wg_command *wanted) {
    for (const wg_grammar *const *grammar = wg_builtin_grammars; *grammar; grammar++)
        for (const wg_command *const *command = (*grammar)->commands; *command; command++)
            if ((*command)->release == WG_FIRST_RELEASE && (*command)->is_function == wanted->is_function &&
                wg_same_word((*command)->name, wanted->name))
                return *command;
    return NULL;
}

static bool check_user_command(wg_session *session, const wg_command *command) {
    const wg_command *builtin = find_in_first_release(command);
    if ((builtin && !builtin->form_count) || wg_same_word(command->name, command->is_function ? "M" : "ELSE"))
        return wg_fail(&session->job, "%s belongs to the language, and cannot be replaced", command->name);
    if (builtin && !command->replaces) {
        wg_fail(&session->job, "duplicate %s %s: it is built in",
                command->is_function ? "function" : "command", command->name);
        return wg_hint(&session->job, "choose another name, or add $REPLACE to give it a new syntax");
    }
    return wg_compile_scripts(session, command);
}

bool wg_install_grammar(wg_session *session, const wg_grammar *grammar) {
    for (const wg_command *const *command = grammar->commands; *command; command++)
        if (!check_user_command(session, *command))
            return false;
    for (const wg_command *const *command = grammar->commands; *command; command++)
        if (!add_command(session, *command, WG_USER_RELEASE))
            return false;
    return true;
}

void wg_install_builtins(wg_session *session) {
    for (const wg_grammar *const *grammar = wg_builtin_grammars; *grammar; grammar++)
        for (const wg_command *const *command = (*grammar)->commands; *command; command++)
            add_command(session, *command, (*command)->release);
    for (const wg_grammar *const *grammar = wg_linked_grammars; grammar && *grammar; grammar++)
        if (!wg_install_grammar(session, *grammar))
            wg_report_failure(session);
}
