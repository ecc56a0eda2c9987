/* The user's names, for commands that read, set or list them. */
#ifndef WG_VARIABLES_H
#define WG_VARIABLES_H

#include "shell/session/session.h"

/* The variable as the running statement sees it, borrowed. NULL if it is not set. */
const wg_value *wg_variable(wg_session *session, const char *name);
/* `name = value`: a body is copied and becomes current. Inside a call or a scope the name is local. */
void wg_variable_assign(wg_session *session, const char *name, wg_value value);
/* Unsets it. */
void wg_variable_forget(wg_session *session, const char *name);
/* Takes over a value whose bodies are in the model already, and copies none. */
void wg_global_set(wg_session *session, const char *name, wg_value bound);

typedef struct {
    const char *name;
    wg_value value; /* borrowed */
} wg_named_value;

/* Each global that is set, in order of first mention. Start from `size_t cursor = 0`. */
bool wg_globals_next(wg_session *session, size_t *cursor, wg_named_value *global);

typedef struct {
    const char *name;
    wg_span text; /* the whole statement */
    bool is_function;
} wg_definition;

/* Each FUNCTION and DEFINE, likewise. */
bool wg_definitions_next(wg_session *session, size_t *cursor, wg_definition *definition);
/* Takes such a statement's text back, as part of the running statement. Any other text is refused. */
bool wg_definition_restore(wg_session *session, const char *file, const char *text);

/* Unsets every global, as part of the running statement. Each FUNCTION and DEFINE stays. */
void wg_globals_clear(wg_session *session);

/* Whether the text is one name, such as a variable may have. */
bool wg_is_name(const char *text);

#endif
