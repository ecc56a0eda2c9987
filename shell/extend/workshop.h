/* A scratch folder that holds what cpg generates from one grammar file. */
#ifndef WG_WORKSHOP_H
#define WG_WORKSHOP_H

#include "shell/extend/tool.h"

typedef struct {
    char *folder;
    char *parser;  /* the generated C file */
    char *actions; /* the user's C file, or NULL if there is none */
} wg_workshop;

/* Removes the folder with all that is in it. */
void wg_workshop_close(wg_workshop *workshop);
#define WG_WORKSHOP __attribute__((cleanup(wg_workshop_close))) wg_workshop
/* Those that a shell left under `parent` when it was killed. */
void wg_remove_abandoned_workshops(const char *parent);

/* Makes the folder under `parent`, or else among the temporary files, and runs cpg. */
bool wg_workshop_open(wg_session *session, wg_workshop *workshop, const char *parent, const char *grammar,
                      const char *symbol);
/* Compiles its C files into one output. `kind` is -shared or -r. */
bool wg_workshop_compile(wg_session *session, const wg_workshop *workshop, const char *kind, const char *out);

/* The C file that goes with a grammar file, whether or not it exists. The caller frees it. */
char *wg_actions_path(const char *grammar);

#endif
