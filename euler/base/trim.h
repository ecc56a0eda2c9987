/* A hint to the host's heap. */
#ifndef WG_TRIM_H
#define WG_TRIM_H

#include <stddef.h>

/* About so many bytes are free, and larger blocks come next. The library's weak definition does nothing. */
void wg_much_was_freed(size_t bytes);

#endif
