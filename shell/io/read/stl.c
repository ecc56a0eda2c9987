#include "shell/io/read/readers.h"

#include "euler/exact/point.h"
#include "shell/base/text.h"
#include "shell/io/bytes.h"

enum { TITLE_BYTES = 80, HEADER_BYTES = 84, TRIANGLE_BYTES = 50, NORMAL_BYTES = 12, REMEMBERED = 1 << 16 };
enum { BLOCK_TRIANGLES = 32, ENOUGH_FOR_THREADS = 1 << 14 };

static size_t declared_triangles(const wg_mesh_file *file) {
    return wg_bytes_to_integer(file->content.at + TITLE_BYTES, 4, false);
}

/* The first word is no guide: many binary files begin with "solid" too. */
static bool is_text(const wg_mesh_file *file) {
    enum { SAMPLE = 2048 };
    if (file->content.length >= HEADER_BYTES &&
        (file->content.length - HEADER_BYTES) / TRIANGLE_BYTES == declared_triangles(file))
        return false;
    WG_BUFFER start = {0};
    wg_decode_text(&start, file->content.at, file->content.length < SAMPLE ? file->content.length : SAMPLE);
    const char *text = wg_buffer_text(&start);
    return strlen(text) == start.length || (strcasestr(text, "loop") && strcasestr(text, "vertex"));
}

static bool is_padding(const wg_mesh_file *file, size_t from) {
    while (from < file->content.length && (unsigned char)file->content.at[from] <= ' ')
        from++;
    return from == file->content.length;
}

/* There are two rival ways to put a colour in a triangle's spare bytes, and many writers leave rubbish there.
 */
static bool seems_coloured(const wg_mesh_file *file, size_t count) {
    const char *spare = file->content.at + HEADER_BYTES + TRIANGLE_BYTES - 2;
    for (size_t i = 1; i < count; i++)
        if (memcmp(spare, spare + TRIANGLE_BYTES * i, 2) != 0)
            return true;
    return memmem(file->content.at, TITLE_BYTES, "COLOR=", strlen("COLOR=")) ||
           (count > 0 && spare[1] & 0x80);
}

typedef struct {
    float at[3];
} position;

/* The distinct corners so far. Floats take a fifth of the room of a soup's points, so far more stay in cache.
 */
typedef struct {
    WG_ARRAY(position) positions;
    wg_table table;
} corner_set;

/* Corner 3t + k is the k-th of triangle t. */
static inline position position_of(const wg_mesh_file *file, size_t corner) {
    const char *at =
        file->content.at + HEADER_BYTES + TRIANGLE_BYTES * (corner / 3) + NORMAL_BYTES + 12 * (corner % 3);
    return (position){{(float)wg_bytes_to_real(at, sizeof(float), false) + 0.0F,
                       (float)wg_bytes_to_real(at + 4, sizeof(float), false) + 0.0F,
                       (float)wg_bytes_to_real(at + 8, sizeof(float), false) + 0.0F}};
}

static inline uint32_t hash_of(position p) {
    uint32_t bits[3];
    memcpy(bits, p.at, sizeof bits);
    return (uint32_t)wg_mix(((uint64_t)bits[0] << 32 | bits[1]) + 0x9E3779B97F4A7C15u * bits[2]);
}

/* WG_NONE if the position is not allowed. */
static inline wg_id point_at(wg_job *job, corner_set *set, position p, uint32_t hash) {
    WG_EACH_MATCH (id, &set->table, hash) {
        const float *other = set->positions.at[id].at;
        if (other[0] == p.at[0] && other[1] == p.at[1] && other[2] == p.at[2])
            return id;
    }
    if (!wg_allow_mesh_position(job, (double[3]){p.at[0], p.at[1], p.at[2]}))
        return WG_NONE;
    wg_table_add(&set->table, hash, set->positions.count);
    WG_PUSH(set->positions, p);
    return set->positions.count - 1;
}

/* The table's slots for a whole block are fetched before the first is needed. */
static bool read_block(wg_reading *reading, corner_set *set, size_t count) {
    position positions[3 * BLOCK_TRIANGLES];
    uint32_t hashes[3 * BLOCK_TRIANGLES];
    for (size_t i = 0; i < 3 * count; i++) {
        hashes[i] = hash_of(positions[i] = position_of(reading->file, 3 * reading->faces + i));
        __builtin_prefetch(&set->table.slots[hashes[i] & (set->table.capacity - 1)]);
    }
    for (size_t i = 0; i < 3 * count; i += 3) {
        wg_facet facet = {.face = reading->faces++};
        for (int k = 0; k < 3; k++)
            if ((facet.corner[k] = point_at(reading->file->job, set, positions[i + k], hashes[i + k])) ==
                WG_NONE)
                return false;
        if (wg_facet_has_three_corners(&facet))
            WG_PUSH(reading->soup->facets, facet);
    }
    return wg_proceed(reading->file->job, NULL, 0);
}

static bool read_triangles(wg_reading *reading, size_t count) {
    wg_soup *soup = reading->soup;
    corner_set set = {0};
    WG_RESERVE(soup->facets, count);
    WG_RESERVE(set.positions, count / 2 + 2);
    wg_table_reserve(&set.table, count / 2 + 2);
    bool going = true;
    while (going && reading->faces < count)
        going =
            read_block(reading, &set,
                       count - reading->faces < BLOCK_TRIANGLES ? count - reading->faces : BLOCK_TRIANGLES);
    free(set.table.slots);
    if (going) {
        wg_buffer_clear(&reading->file->content);
        WG_RESERVE(soup->points, set.positions.count);
        soup->points.count = set.positions.count;
    }
#pragma omp parallel for if (soup->points.count > ENOUGH_FOR_THREADS)
    for (size_t i = 0; i < soup->points.count; i++) {
        const float *p = set.positions.at[i].at;
        soup->points.at[i] = wg_point_from_doubles((double[3]){p[0], p[1], p[2]});
    }
    free(set.positions.at);
    return going;
}

static bool read_binary(wg_reading *reading) {
    wg_mesh_file *file = reading->file;
    if (file->content.length < HEADER_BYTES)
        return wg_fail(file->job,
                       "the file is cut short: a binary STL starts with %d bytes, and this has %zu",
                       HEADER_BYTES, file->content.length);
    size_t count = declared_triangles(file), left = file->content.length - HEADER_BYTES;
    /* A writer that cannot seek leaves the count at zero. Slicers go by the size, whatever the count. */
    bool miscounted =
        file->job->rules != WG_RULES_RELEASE_1 && left > 0 &&
        (count > left / TRIANGLE_BYTES || !is_padding(file, HEADER_BYTES + TRIANGLE_BYTES * count));
    if (left % TRIANGLE_BYTES == 0 && (count == 0 || miscounted)) {
        if (count > 0)
            wg_warn(file->job, "\"%s\" declares %zu triangles, but holds %zu", file->path, count,
                    left / TRIANGLE_BYTES);
        count = left / TRIANGLE_BYTES;
    }
    if (!wg_allow_declared(file->job, (int64_t)count, "triangles", TRIANGLE_BYTES, left) ||
        !wg_allow_elements(file->job, 3 * (double)count))
        return false;
    if (left / TRIANGLE_BYTES > count && !is_padding(file, HEADER_BYTES + TRIANGLE_BYTES * count))
        wg_warn(file->job, "\"%s\" goes on for %zu bytes after the %zu triangles that it declares",
                file->path, left - TRIANGLE_BYTES * count, count);
    if (seems_coloured(file, count))
        wg_note_dropped(file, "the colours in the triangles' spare bytes");
    return read_triangles(reading, count);
}

/* Each vertex is spelled out about six times, so recent spellings are remembered. */
typedef struct {
    wg_file_word spelling;
    wg_id point;
} known_vertex;

static bool read_vertex(wg_reading *reading, wg_words *words, known_vertex *known) {
    wg_file_word coordinates[3];
    for (int k = 0; k < 3; k++)
        if ((coordinates[k] = wg_word_in_text(words)).length == 0)
            return wg_unexpected(reading->file->job, words, coordinates[k], "a coordinate");
    wg_file_word spelling = {coordinates[0].at, (size_t)(words->at - coordinates[0].at)};
    uint32_t hash = 0;
    for (size_t i = 0; i < spelling.length; i++)
        hash = 33 * hash + (unsigned char)spelling.at[i];
    known += (hash ^ hash >> 16) % REMEMBERED;
    if (known->spelling.length != spelling.length ||
        memcmp(known->spelling.at, spelling.at, spelling.length) != 0) {
        if (!wg_reading_decimals(reading, coordinates, &known->point))
            return false;
        known->spelling = spelling;
    }
    WG_PUSH(reading->cycle, known->point);
    return true;
}

/* A name takes the rest of the line, unless the whole file is on that line. */
static wg_file_word take_name(wg_words *words) {
    wg_file_word name = {words->at, 0};
    for (wg_words before = *words;; before = *words) {
        wg_file_word word = wg_word_in_line(words);
        wg_words after = *words;
        if (word.length == 0 ||
            (wg_word_is(word, "facet") && wg_word_is(wg_word_in_line(&after), "normal"))) {
            *words = before;
            return name;
        }
        name.at = name.length ? name.at : word.at;
        name.length = (size_t)(words->at - name.at);
    }
}

/* Normals are often wrong, missing or not numbers. The order of the vertices says the same. */
static wg_file_word first_vertex_word(wg_words *words) {
    enum { MOST_WORDS_BEFORE = 6 }; /* normal x y z outer loop */
    wg_file_word word = wg_word_in_text(words);
    for (int skipped = 0; skipped < MOST_WORDS_BEFORE && !wg_word_is(word, "vertex"); skipped++)
        word = wg_word_in_text(words);
    return word;
}

static bool read_facet(wg_reading *reading, wg_words *words, known_vertex *known) {
    wg_job *job = reading->file->job;
    wg_file_word word = first_vertex_word(words);
    for (; wg_word_is(word, "vertex"); word = wg_word_in_text(words)) {
        if (!read_vertex(reading, words, known))
            return false;
        for (wg_words after = *words; wg_word_to_double(wg_word_in_line(&after), &(double){0});)
            *words = after;
    }
    if (reading->cycle.count < 3)
        return wg_unexpected(job, words, word, "'vertex'");
    if (!wg_word_is(word, "endloop") && !wg_word_is(word, "endfacet") && !wg_word_is(word, "end"))
        return wg_unexpected(job, words, word, "'endloop'");
    if (wg_word_is(word, "end"))
        wg_word_in_line(words);
    return wg_reading_face(reading, 0);
}

static bool read_facets(wg_reading *reading, wg_words *words) {
    WG_FREED known_vertex *known = WG_NEW_ZEROED(known_vertex, REMEMBERED);
    size_t last_line = 0; /* of a keyword: whatever follows that there is a remark */
    bool ended = false;
    for (wg_file_word word; (word = wg_word_in_text(words)).length > 0;) {
        if (wg_word_is(word, "facet")) {
            if (!read_facet(reading, words, known))
                return false;
            ended = false;
        } else if (wg_word_is(word, "solid")) {
            wg_reading_object(reading, take_name(words));
        } else if (wg_word_is(word, "color")) {
            wg_note_dropped(reading->file, "the colours");
            take_name(words);
        } else if (wg_word_is(word, "endsolid") || wg_word_is(word, "end")) {
            ended = wg_word_is(word, "endsolid");
            take_name(words);
        } else if (!wg_word_is(word, "endfacet") && words->line != last_line) {
            if (!ended)
                return wg_unexpected(reading->file->job, words, word, "'solid' or 'facet'");
            wg_note_dropped(reading->file, "the text after endsolid");
        }
        last_line = words->line;
    }
    return true;
}

static bool read_text(wg_reading *reading) {
    wg_words words = wg_words_of_file(reading->file);
    words.comments = true;
    if (read_facets(reading, &words))
        return true;
    reading->file->line = words.line;
    return false;
}

bool wg_read_stl(wg_reading *reading) {
    return is_text(reading->file) ? read_text(reading) : read_binary(reading);
}
