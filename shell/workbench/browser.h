#ifndef WG_WORKBENCH_BROWSER_H
#define WG_WORKBENCH_BROWSER_H

#include "euler/base/job.h"

/*
 * Shows the address in the first program of $BROWSER that starts, or, without that variable, in the desktop's
 * browser. It warns if $BROWSER names none that does.
 */
void wg_open_browser(wg_job *job, const char *address);

#endif
