#include "shell/openscad/program.h"

#include "shell/base/diagnostic.h"
#include "shell/base/paths.h"
#include "shell/language/state.h"
#include "shell/openscad/builtins/functions.h"
#include "shell/openscad/builtins/modules.h"
#include "shell/openscad/syntax/files.h"
#include "shell/openscad/syntax/settings.h"

/* AddressSanitizer cannot follow a longjmp over more than 64 MiB. */
enum { MOST_STACK_BYTES = 56 << 20 };

static wg_scad_symbol *preset(wg_scad_run *run, const char *name, wg_scad_value value) {
    wg_scad_symbol *symbol = wg_scad_intern(run, name, strlen(name));
    symbol->special = value;
    return symbol;
}

static void preset_specials(wg_scad_run *run) {
    run->fineness[0] = preset(run, "$fn", wg_scad_number(0));
    run->fineness[1] = preset(run, "$fa", wg_scad_number(12));
    run->fineness[2] = preset(run, "$fs", wg_scad_number(2));
    preset(run, "$t", wg_scad_number(0));
    preset(run, "$preview", WG_SCAD_FALSE);
    preset(run, "$vpr", wg_scad_new_numbers(run, (double[]){0, 0, 0}, 3));
    preset(run, "$vpt", wg_scad_new_numbers(run, (double[]){0, 0, 0}, 3));
    preset(run, "$vpd", wg_scad_number(500));
    preset(run, "$vpf", wg_scad_number(22.5));
}

static void run_main_file(wg_scad_run *run, const char *path, const wg_buffer *text,
                          const wg_scad_options *options) {
    wg_scad_name_functions(run);
    wg_scad_name_modules(run);
    preset_specials(run);
    wg_scad_file *main =
        wg_scad_file_of(run, wg_scad_add_text(run, path, wg_buffer_text(text), text->length));
    wg_scad_parse_file(run, main);
    for (size_t i = 0; i < options->setting_count; i++)
        wg_scad_apply_setting(run, main, &options->settings[i]);
    for (wg_scad_file *file = main->next; file; file = file->next)
        wg_scad_parse_file(run, file);
    for (wg_scad_file *file = main; file; file = file->next)
        wg_scad_declare_file(run, file);
    for (wg_scad_file *file = main; file; file = file->next)
        wg_scad_compile_file(run, file);
    wg_scad_mark mark = wg_scad_begin_node(run);
    wg_scad_emit(main->code, wg_scad_new_file_frame(run, main));
    wg_scad_end_node(run, mark, "group", (wg_span){main->source, 0, 0});
    if (!run->root)
        run->tree.root = run->growth.open.at[0];
}

static bool try_to_run(wg_scad_run *run, const char *path, const wg_buffer *text,
                       const wg_scad_options *options) {
    if (setjmp(run->escape))
        return false;
    run_main_file(run, path, text, options);
    return true;
}

static wg_scad_run *new_run(wg_session *session, size_t most_items) {
    wg_scad_run *run = WG_NEW_ZEROED(wg_scad_run, 1);
    run->session = session;
    run->most_items = most_items < INT32_MAX ? most_items : INT32_MAX;
    run->most_calls = wg_limit_of(&session->job, WG_LIMIT_RECURSION);
    uintptr_t floor = (uintptr_t)__builtin_frame_address(0) - MOST_STACK_BYTES;
    run->stack_floor = floor > session->language->stack_floor ? floor : session->language->stack_floor;
    run->growth.tree = &run->tree;
    return run;
}

wg_scad_run *wg_scad_run_program(wg_session *session, const char *path, const wg_buffer *text,
                                 const wg_scad_options *options) {
    wg_scad_run *run = new_run(session, wg_limit_of(&session->job, WG_LIMIT_ITEMS));
    run->transcript = options->transcript;
    if (try_to_run(run, path, text, options))
        return run;
    wg_scad_run_free(run);
    return NULL;
}

static bool try_to_read_csg(wg_scad_run *run) {
    if (setjmp(run->escape))
        return false;
    wg_scad_allow_length(run, run->flat.source->name, run->flat.source->length);
    wg_scad_parse_flat(run, run->flat.source);
    return true;
}

/* Nothing in it can be longer than the file, so `items` sets no limit. */
wg_scad_run *wg_scad_read_csg(wg_session *session, const char *path, wg_buffer *text) {
    wg_scad_run *run = new_run(session, SIZE_MAX);
    WG_FREED char *folder = wg_path_folder(path);
    run->flat.source = wg_source_taking(path, folder, text);
    if (try_to_read_csg(run))
        return run;
    wg_scad_run_free(run);
    return NULL;
}

void wg_scad_run_free(wg_scad_run *run) {
    if (!run)
        return;
    for (size_t i = 0; i < run->texts.count; i++)
        wg_source_release(run->texts.at[i]->source);
    wg_source_release(run->flat.source);
    WG_FREE_EACH(run->pile.at, run->saved.at, run->watched.at, run->symbols.at, run->symbol_table.slots,
                 run->texts.at, (void *)run->fonts.at, run->nodes.at, run->node_table.slots,
                 run->arguments.at, run->heights.at, run->bytes.at, run->text.at, run->complaint.at,
                 run->message.at);
    wg_csg_growth_clear(&run->growth);
    wg_csg_tree_clear(&run->tree);
    wg_scad_heap_clear(&run->heap);
    free(run);
}

const wg_csg_tree *wg_scad_tree_of(const wg_scad_run *run) {
    return &run->tree;
}

const wg_scad_node *wg_scad_description(const wg_scad_run *run, const wg_csg_node *node) {
    return run->nodes.at[node->description];
}

const char *const *wg_scad_fonts(const wg_scad_run *run, size_t *count) {
    *count = run->fonts.count;
    return run->fonts.at;
}

bool wg_scad_assigns(wg_scad_run *run, const char *name) {
    return wg_scad_binding_in(run->files->scope, wg_scad_intern(run, name, strlen(name)));
}

wg_span wg_scad_place_of(const wg_scad_run *run, const wg_csg_node *node) {
    return run->flat.source ? (wg_span){0} : wg_scad_description(run, node)->span;
}

bool wg_scad_locate(wg_scad_run *run, const wg_csg_node *node) {
    enum { QUOTED_LENGTH = 40 };
    wg_job *job = &run->session->job;
    int length = node->name.length < QUOTED_LENGTH ? (int)node->name.length : QUOTED_LENGTH;
    if (length)
        wg_fail_within(job, "%.*s", length, node->name.at);
    const wg_source *flat = run->flat.source;
    return flat ? wg_fail_within(job, "%s:%zu", flat->name,
                                 wg_source_position(flat, (size_t)(node->name.at - flat->text)).line)
                : wg_blame_span(run->session, wg_scad_place_of(run, node));
}
