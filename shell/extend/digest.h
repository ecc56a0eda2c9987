#ifndef WG_DIGEST_H
#define WG_DIGEST_H

#include "shell/extend/workshop.h"

enum { WG_DIGEST_SIZE = 33 };

/* Sums up, in hexadecimal, the text of the workshop's C files and of the headers that they include. */
void wg_digest_workshop(const wg_workshop *workshop, char digest[WG_DIGEST_SIZE]);

#endif
