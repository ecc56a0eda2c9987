#include "grammar/help.cmd.h"

#include "shell/command/action.h"
#include "shell/command/help.h"

bool help_action(wg_call *call, const help_args *args) {
    WG_BUFFER text = {0};
    if (!args->word)
        wg_help_overview(wg_session_of(call), &text);
    else if (!wg_help_on(wg_session_of(call), args->word, &text))
        return wg_blame(call, &args->word);
    return wg_output(call, "%s", wg_buffer_text(&text));
}
