/* FUNCTION and DEFINE. */
#ifndef WG_LANGUAGE_DEFINITIONS_H
#define WG_LANGUAGE_DEFINITIONS_H

#include "shell/language/run/interpreter.h"

bool wg_define(wg_language *language, const wg_node *definition);

typedef struct {
    const char *name;
    wg_span text; /* the whole statement */
    bool is_function;
} wg_definition;

/* Each that is in force. Start from `size_t cursor = 0`. */
bool wg_definitions_next(wg_session *session, size_t *cursor, wg_definition *definition);
/* Takes such a statement's text back, as part of the running statement. Any other text is refused. */
bool wg_definition_restore(wg_session *session, const char *file, const char *text);

#endif
