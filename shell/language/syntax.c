#include "shell/language/syntax.h"

enum { FIRST_PAGE = 15, LARGEST_PAGE = 4096 };

typedef struct wg_node_page {
    struct wg_node_page *older;
    size_t count, capacity;
    wg_node nodes[];
} page;

wg_unit *wg_unit_new(wg_source *source) {
    wg_unit *unit = WG_NEW(wg_unit, 1);
    *unit = (wg_unit){.references = 1, .source = wg_source_retain(source)};
    return unit;
}

wg_unit *wg_unit_of_text(const char *name, const char *text) {
    wg_source *source = wg_source_new(name, "", text, strlen(text));
    wg_unit *unit = wg_unit_new(source);
    wg_source_release(source);
    return unit;
}

void wg_unit_release(wg_unit *unit) {
    if (!unit || --unit->references)
        return;
    while (unit->pages) {
        page *newest = unit->pages;
        for (size_t i = 0; i < newest->count; i++)
            if (newest->nodes[i].kind == WG_NODE_CONSTANT)
                wg_value_release(newest->nodes[i].constant);
        unit->pages = newest->older;
        free(newest);
    }
    wg_source_release(unit->source);
    free(unit);
}

wg_node *wg_node_new(wg_unit *unit, wg_node node) {
    page *newest = unit->pages;
    if (!newest || newest->count == newest->capacity) {
        size_t capacity = !newest                           ? FIRST_PAGE
                          : newest->capacity < LARGEST_PAGE ? 2 * newest->capacity
                                                            : newest->capacity;
        newest = wg_alloc(1, sizeof *newest + capacity * sizeof node);
        *newest = (page){.older = unit->pages, .capacity = capacity};
        unit->pages = newest;
    }
    unit->has_commands |= node.kind == WG_NODE_COMMAND;
    unit->has_definitions |= node.kind == WG_NODE_FUNCTION || node.kind == WG_NODE_DEFINE;
    newest->nodes[newest->count] = node;
    return &newest->nodes[newest->count++];
}

void wg_unit_each_unrun(const wg_unit *unit, void (*visit)(void *host, const wg_node *command), void *host) {
    for (const page *next = unit->has_commands ? unit->pages : NULL; next; next = next->older)
        for (size_t i = 0; i < next->count; i++)
            if (next->nodes[i].kind == WG_NODE_COMMAND && !next->nodes[i].has_run)
                visit(host, &next->nodes[i]);
}
