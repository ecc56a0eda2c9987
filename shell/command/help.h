/* What the tables say about the commands that are in force, those of EXTEND and DEFINE too. */
#ifndef WG_HELP_H
#define WG_HELP_H

#include "shell/language/commands.h"

void wg_help_overview(wg_session *session, wg_buffer *text);
/* On a command, a function, or else a word of the help. Fails, with a suggestion, if there is none. */
bool wg_help_on(wg_session *session, const char *word, wg_buffer *text);

/* Goes on from where the text stands, breaks lines between words, and ends the last. */
void wg_add_wrapped(wg_buffer *text, const char *words, int indent);
/* A line for each form. */
void wg_add_usages(const wg_command_entry *entry, wg_buffer *text);

/* An array with an object for each command, as `cpg --json` prints it. */
void wg_commands_json(wg_session *session, wg_buffer *json);

#endif
