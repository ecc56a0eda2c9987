/* Choosing a command's form, and saying why none fits. */
#ifndef WG_MATCH_H
#define WG_MATCH_H

#include "shell/command/parser.h"

/* On success the parser holds the form and its steps. Otherwise the job holds the error. */
bool wg_match(wg_parser *parser);

#endif
