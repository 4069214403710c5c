#include "tests/tables/rows.h"

#include "check.h"
#include "tests/support/subtables.h"
#include "tests/support/tokens.h"

#include <stdio.h>
#include <stdlib.h>

table_set whole_font(bool truetype) {
    table_set set =
        truetype ? tables_truetype() : tables_around(CFF(.glyphs = "[8] endchar"), GLYPHS);
    apply_edits(&set, "maxp", "4=0008; hmtx:01f4 0000*8");
    apply_edits(&set, "vhea",
                "00011000 01f4 fe0c 0000 03e8 0000*4 0001 0000*6 0001; vmtx:03e8 0000*8");
    if (truetype) {
        apply_edits(&set, "loca", "len=18");
    }
    return set;
}

static void resize(bytes *data, size_t len) {
    bytes_fill(data, 0, len > data->len ? len - data->len : 0);
    data->len = len;
}

static void put_glyphs(table_set *set, const char *list) {
    bytes glyf = {0};
    bytes loca = {0};
    char *copy = strdup(list);
    char *rest = copy;
    for (size_t glyph = 0; glyph < GLYPHS || rest; glyph++) {
        bytes_put_be(&loca, (uint32_t)glyf.len, 4);
        tokens_put(&glyf, TOKENS_HEX, rest ? strsep(&rest, "|") : "", NULL);
        bytes_fill(&glyf, 0, glyf.len % 2);
    }
    free(copy);
    bytes_put_be(&loca, (uint32_t)glyf.len, 4);
    tables_put(set, "glyf", glyf)->transform = 3;
    tables_put(set, "loca", loca)->transform = 3;
    bytes *head = &tables_find(set, "head")->data;
    bytes_set_be(head, 36, 0x80008000, 4);
    bytes_set_be(head, 40, 0x7FFF7FFF, 4);
    bytes_set_be(head, 50, 1, 2);
    for (size_t at = 6; at < 32; at += 2) {
        bytes_set_be(&tables_find(set, "maxp")->data, at, at == 14 ? 2 : 32763, 2);
    }
}

static void apply_edit(table_set *set, const char *tag, const char *edit) {
    const char *equals = strchr(edit, '=');
    if (strcmp(edit, "drop") == 0) {
        tables_drop(set, tag);
        return;
    }
    if (!equals && strcmp(tag, "glyf") == 0) {
        put_glyphs(set, edit);
        return;
    }
    if (!equals) {
        tables_put(set, tag, subtables_build(edit));
        return;
    }
    bytes *data =
        &(tables_find(set, tag) ? tables_find(set, tag) : tables_put_hex(set, tag, ""))->data;
    if (strncmp(edit, "len=", 4) == 0) {
        resize(data, strtoul(equals + 1, NULL, 10));
        return;
    }
    const size_t at = strtoul(edit, NULL, 10);
    bytes patch = tokens_hex(equals + 1);
    resize(data, at + patch.len > data->len ? at + patch.len : data->len);
    memcpy(data->data + at, patch.data, patch.len);
    if (patch.marked) {
        data->mark = at + patch.mark;
        data->marked = true;
    }
    bytes_free(&patch);
}

void apply_edits(table_set *set, const char *tag, const char *edits) {
    char *copy = strdup(edits);
    char *rest = NULL;
    for (char *edit = strtok_r(copy, ";", &rest); edit; edit = strtok_r(NULL, ";", &rest)) {
        edit += strspn(edit, " ");
        const bool other = strlen(edit) > 4 && edit[4] == ':';
        if (other) {
            edit[4] = '\0';
        }
        if (*edit) {
            apply_edit(set, other ? edit : tag, other ? edit + 5 : edit);
        }
    }
    free(copy);
}

static size_t expected_offset(const char *label, const test_table *table, const char *field) {
    if (field && strcmp(field, AT_LENGTH) == 0) {
        return table->length_at;
    }
    if (field && strcmp(field, AT_TAG) == 0) {
        return table->tag_at;
    }
    if (!table->data.marked) {
        fail_msg("%s: the table has no mark", label);
    }
    return table->data_at + table->data.mark;
}

/* The rows' tables are too small or too bare for OTS. tests/web holds these rules against it. */
static bool is_for_being_tiny(rule_id rule) {
    return rule == RULE_TABLE_OVER_GLYPH_COUNT || rule == RULE_LAYOUT_EMPTY_PART ||
           rule == RULE_VDMX_MISREAD;
}

static void expect_result(const char *label, const check_result *result, const test_table *table,
                          table_row row) {
    const uint32_t tag = span_be(span_text(table->tag), 0, 4);
    for (size_t i = 0; i < result->finding_count; i++) {
        const finding *found = &result->findings[i];
        const bool counts = found->table == tag || rule_get(found->rule).class <= CLASS_VIOLATION;
        if (counts && found->rule != row.rule && found->rule != row.also &&
            !is_for_being_tiny(found->rule)) {
            expect_absent(label, result, found->rule);
        }
    }
    if (row.rule == RULE_NONE) {
        assert_true(row.also || result_verdict(result) == VERDICT_PASS);
        return;
    }
    const finding *found =
        expect_among(label, result, row.rule, expected_offset(label, table, row.field));
    if (rule_get(row.rule).stage == STAGE_WALKER) {
        assert_non_null(strstr(result_finding_spec(result, found), table->tag));
    }
    if (row.field && strncmp(row.field, "glyphs[", 7) == 0) {
        assert_int_equal(found->glyph, strtoul(row.field + 7, NULL, 10));
    }
    const bool in_directory = row.field && row.field[0] == '(';
    const char *field = row.field && !in_directory ? row.field : "";
    if (found->table != tag || strcmp(found->field ? found->field : "", field) != 0 ||
        (found->stream != NO_ID) != (table->packed && !in_directory) ||
        result->occurrences[row.rule] != 1) {
        fail_msg("%s: wanted one finding in %s, at '%s'; got '%s'", label, table->tag, field,
                 found->field);
    }
}

static void complete_unless_dropped(table_set *set, const char *edits) {
    static const char *const drops[] = {"STAT:drop", "HVAR:drop", "VVAR:drop"};
    tables_complete_variable(set);
    for (size_t i = 0; i < COUNT_OF(drops); i++) {
        if (edits && strstr(edits, drops[i])) {
            apply_edits(set, "fvar", drops[i]);
        }
    }
}

static void expect_in_font(const char *tag, const bytes *table, table_row row, bool truetype) {
    /* Most rows do not keep glyf and loca in step with their edits. */
    check_options options = skipping_truetype();
    options.scan.skip_truetype = row.outlines != WITH_GLYF_READ;
    table_set set = whole_font(truetype);
    if (table) {
        tables_put(&set, tag, copy_of(*table))->data.mark = table->mark;
        tables_find(&set, tag)->data.marked = table->marked;
    }
    apply_edits(&set, tag, table ? "" : row.edits);
    complete_unless_dropped(&set, row.edits);
    for (wrapping how = AS_SFNT; how < (truetype ? AS_WOFF2_COLLECTION : WRAPPINGS); how++) {
        char label[300];
        snprintf(label, sizeof label, "%s '%.200s', %s, wrapping %d", tag, row.edits,
                 truetype ? "TrueType" : "CFF", (int)how);
        bytes font = wrap(&set, how);
        check_result result;
        /* One wrapping is enough as a seed for fuzzing. */
        if (how == AS_SFNT && (truetype || row.outlines == WITH_CFF)) {
            result = check_font(font, &options);
        } else {
            check_input(&options.scan, bytes_span(font), &result);
        }
        const bool alone = how != AS_COLLECTION && how != AS_WOFF2_COLLECTION;
        if (alone || row.rule != RULE_NAME_DIFFERS_FROM_CFF) {
            expect_result(label, &result, tables_find(&set, tag), row);
        } else {
            expect_absent(label, &result, row.rule);
        }
        result_free(&result);
        bytes_free(&font);
    }
    tables_release(&set);
}

static void expect_row(const char *tag, const bytes *table, table_row row) {
    if (row.outlines == WITH_BOTH || row.outlines == WITH_CFF) {
        expect_in_font(tag, table, row, false);
    }
    if (row.outlines != WITH_CFF) {
        expect_in_font(tag, table, row, true);
    }
}

void expect_rows(const char *tag, const table_row *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        expect_row(tag, NULL, rows[i]);
    }
}

void expect_table(const char *tag, bytes table, table_row row) {
    expect_row(tag, &table, row);
    bytes_free(&table);
}
