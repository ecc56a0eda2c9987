/* Any text either is refused with a reason, or gives a valid solid. */
#include "shell/formats/csg/csg.h"

#include "euler/measure/verify.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    wg_job job = {.element_limit = 600, .digit_limit = 400};
    wg_csg_source source = {
        .name = "fuzz.csg", .text = (const char *)data, .length = size, .nesting_limit = 50};
    WG_BODY *body = wg_csg_read(&job, &source);
    bool made = body && wg_body_store(&job, body);
    if (made ? wg_verify(&job, body) : job.message[0] != '\0')
        return 0;
    fprintf(stderr, "%s\n", made ? job.message : "refused with no reason");
    abort();
}
