/* The statements of a grammar file: $DO, and defaults that are expressions. Private to shell/command. */
#ifndef WG_SCRIPTED_H
#define WG_SCRIPTED_H

#include "shell/command/arguments.h"

/* Compiles all of a command's statements, so that a syntax error shows when it is added. */
bool wg_compile_scripts(wg_session *session, const wg_command *command);
/* Runs the form's $DO. */
bool wg_run_scripted(wg_call *call);
/* Adds a step for each default of the form whose field is not filled. */
bool wg_add_defaults(wg_call *call);

#endif
