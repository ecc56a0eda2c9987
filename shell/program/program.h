/* The wedge program: what its flags ask for, in order. */
#ifndef WG_PROGRAM_H
#define WG_PROGRAM_H

#define WG_VERSION "1.0.0"

enum { WG_EXIT_DONE, WG_EXIT_FAILED, WG_EXIT_USAGE };

/* Returns the exit status. */
int wg_program_run(int count, char **arguments);

#endif
