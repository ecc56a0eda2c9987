/* Any text either is refused with a reason, or gives a valid solid or a lamina. */
#include "compound/operations/lamina.h"
#include "euler/verify/verify.h"
#include "shell/io/import.h"
#include "shell/language/script/script.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    wg_session *session = wg_shell_new();
    wg_job *job = &session->job;
    session->out = session->err = fopen("/dev/null", "w");
    session->safe = true;
    session->limits.at[WG_LIMIT_ELEMENTS] = 600;
    session->limits.at[WG_LIMIT_DIGITS] = 400;
    session->limits.at[WG_LIMIT_DEPTH] = 50;
    wg_session_apply_limits(session);

    wg_buffer content = {0};
    wg_buffer_add(&content, data, size);
    wg_body_list bodies = {0};
    wg_region flat = {0};
    bool made = wg_import_content(session, &(wg_import_request){.path = "fuzz.csg", .given = "fuzz.csg"},
                                  content, &bodies) &&
                wg_body_store(job, bodies.at[0]);
    if (made ? !wg_region_of_lamina(job, bodies.at[0], &flat) && !wg_verify(job, bodies.at[0])
             : !job->message[0]) {
        fprintf(stderr, "%s\n", made ? job->message : "refused with no reason");
        abort();
    }
    wg_region_clear(&flat);
    wg_body_list_clear(&bodies);
    fclose(session->out);
    wg_session_free(session);
    return 0;
}
