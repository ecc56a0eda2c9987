/* How the process takes memory from the system. */
#ifndef WG_HEAP_H
#define WG_HEAP_H

void wg_prepare_heap(void);

#endif
