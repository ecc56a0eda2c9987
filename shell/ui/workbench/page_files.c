/* The page's files, embedded when the module is built. */
#include "shell/base/paths.h"
#include "shell/ui/workbench/routes.h"

/* Each is text, and ends in a zero. */
#define PAGE_FILE(symbol, name, path)                                                                        \
    __asm__(".pushsection .rodata\npage_" #symbol ": .incbin \"" path "\"\n.byte 0\n.popsection");           \
    extern const char page_##symbol[] __attribute__((visibility("hidden")));
#include "shell/ui/workbench/page.inc"
#undef PAGE_FILE

static const struct {
    const char *name, *text;
} files[] = {
#define PAGE_FILE(symbol, name, path) {name, page_##symbol},
#include "shell/ui/workbench/page.inc" /* NOLINT(readability-duplicate-include) */
};

static const char *const types[][2] = {
    {".html", "text/html; charset=utf-8"},     {".css", "text/css; charset=utf-8"},
    {".js", "text/javascript; charset=utf-8"}, {".wedge", "text/plain; charset=utf-8"},
    {".scad", "text/plain; charset=utf-8"},    {".svg", "image/svg+xml"},
};

void wg_get_page_file(wg_workbench *workbench, wg_exchange *exchange) {
    (void)workbench;
    const char *name = exchange->route[0] ? exchange->route : "index.html";
    for (size_t i = 0; i < WG_COUNT_OF(types); i++)
        if (wg_path_has_extension(name, types[i][0]))
            exchange->type = types[i][1];
    for (size_t i = 0; i < WG_COUNT_OF(files); i++)
        if (strcmp(files[i].name, name) == 0)
            wg_buffer_add_text(&exchange->reply, files[i].text);
    if (!exchange->reply.length)
        wg_refuse(exchange, WG_HTTP_NOT_FOUND, "there is no such route");
}
