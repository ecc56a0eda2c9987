/* Any bytes, as a grammar file, through every stage of cpg. */
#include "cpg/check/check.h"
#include "cpg/emit/emit.h"
#include "cpg/read/read.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

static void emit_everything(cpg_run *run, const cpg_grammars *grammars) {
    cpg_text out = cpg_text_new(&run->arena);
    cpg_emit_header(&out, grammars->at[0], "fuzz.cmd.h", "wg_extension");
    cpg_emit_source(&out, grammars->at[0], "fuzz.cmd.c", "wg_extension");
    cpg_emit_abbreviations(&out, grammars);
    cpg_emit_json(&out, grammars);
    cpg_emit_reference(&out, grammars);
    cpg_emit_man_page(&out, grammars);
    cpg_emit_vim_syntax(&out, grammars);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    cpg_run run = {.messages = fopen("/dev/null", "w")};
    cpg_grammar *grammar = cpg_read_bytes(&run, "fuzz.cmd", (const char *)bytes, count);
    cpg_grammars grammars = {&grammar, 1, 1};
    if (grammar && cpg_check(&run, &grammars))
        emit_everything(&run, &grammars);
    else if (!run.errors)
        abort(); /* refused without a message */
    fclose(run.messages);
    cpg_arena_free(&run.arena);
    return 0;
}
