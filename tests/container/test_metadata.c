/* The XML of WOFF's metadata, in both versions. ^ marks the finding. */
#include "tests/container/samples.h"
#include "tests/support/tokens.h"

#include <stdio.h>

#define ROOT "<metadata version='1.0'>"
#define IN(content) ROOT content "</metadata>"
#define IN_TEXT(content) IN("<license><text>" content "</text></license>")
#define ITEM "<item><name/><value/></item>"

typedef struct {
    const char *xml;
    rule_id rule;
    const char *subject;
} row;

static check_result check_with(const char *xml, size_t version, const check_options *options) {
    table_set set = sample_cff();
    bytes font = (version == 1 ? woff_build : woff2_build)(&set, (web_blocks){.metadata = xml});
    const check_result result = check_font(font, options);
    bytes_free(&font);
    tables_release(&set);
    return result;
}

static void expect_row(row each) {
    bytes xml = {0};
    tokens_put(&xml, TOKENS_TEXT, each.xml, NULL);
    bytes_fill(&xml, 0, 1);
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    check_options narrow = skipping_truetype();
    narrow.scan.scope = SCOPE_POSTSCRIPT;
    for (size_t version = 1; version <= 2; version++) {
        check_result result = check_with((const char *)xml.data, version, NULL);
        const finding *found = expect_only(each.xml, &result, each.rule, xml.mark);
        if (each.rule != RULE_NONE) {
            assert_int_equal(result.occurrences[each.rule], 1);
            assert_string_equal(result.streams[found->stream].kind,
                                version == 1 ? "zlib" : "brotli");
            assert_true(!each.subject ||
                        span_equal(span_of(found->subject.bytes, found->subject.len),
                                   span_text(each.subject)));
        }
        result_free(&result);
        const check_options *const passing[] = {&gate, &narrow};
        for (size_t i = 0; i < COUNT_OF(passing); i++) {
            result = check_with((const char *)xml.data, version, passing[i]);
            assert_int_equal(result_verdict(&result), VERDICT_PASS);
            result_free(&result);
        }
    }
    bytes_free(&xml);
}

static void expect_all(const row *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        expect_row(rows[i]);
    }
}

static void encoding_and_syntax(void **state) {
    (void)state;
    static const row rows[] = {
        {.xml = IN("")},
        {.xml = "\xEF\xBB\xBF<?xml version='1.0' encoding='utf-8'?><!-- a --><?b c?>" IN("")},
        {.xml = "^<?xml version='1.0' encoding='ISO-8859-1'?>" IN(""),
         RULE_WOFF_METADATA_ENCODING,
         "ISO-8859-1"},
        {.xml = "^<?xml version='1.0' encoding='UTF-16'?>" IN(""), RULE_WOFF_METADATA_ENCODING},
        {.xml = "^\xFF\xFE<a/>", RULE_WOFF_METADATA_ENCODING, "UTF-16"},
        {.xml = "^\xFE\xFF<a/>", RULE_WOFF_METADATA_ENCODING},
        {.xml = IN_TEXT("\xC2\xA9 &amp; &#xA9; <![CDATA[<&]]>")},
        {.xml = IN_TEXT("^\xA9"), RULE_WOFF_METADATA_MALFORMED},
        {.xml = IN_TEXT("a &^ b"), RULE_WOFF_METADATA_MALFORMED},
        {.xml = IN_TEXT("^&copy;"), RULE_WOFF_METADATA_MALFORMED, "undefined entity"},
        {.xml = ROOT "</^other>", RULE_WOFF_METADATA_MALFORMED, "mismatched tag"},
        {.xml = IN("") "^" IN(""), RULE_WOFF_METADATA_MALFORMED},
        {.xml = "^ ", RULE_WOFF_METADATA_MALFORMED},
        {.xml = "<!DOCTYPE metadata [ ]>" IN("")},
        {.xml = "<!DOCTYPE metadata SYSTEM 'a.dtd'>" IN(
             "<uniqueid id='&amp;&lt;&gt;&quot;&apos;&#38;'/>")},
        {.xml = "<!DOCTYPE metadata SYSTEM 'a.dtd'>" IN("<uniqueid id='&lt;^&a;'/>"),
         RULE_WOFF_METADATA_MALFORMED},
        {.xml = "<!DOCTYPE metadata SYSTEM 'a.dtd'>" IN_TEXT("^&a;"), RULE_WOFF_METADATA_MALFORMED},
        {.xml = "<!DOCTYPE metadata [ ^<!ENTITY a 'b'>]>" IN(""), RULE_WOFF_METADATA_DECLARATIONS},
        {.xml = "<!DOCTYPE metadata [^%a;]>" IN(""), RULE_WOFF_METADATA_DECLARATIONS},
    };
    expect_all(rows, COUNT_OF(rows));
}

static void elements(void **state) {
    (void)state;
    static const row rows[] = {
        {.xml = IN(
             " <extension id='a'><name/><name/>" ITEM ITEM "</extension><extension>" ITEM
             "</extension><licensee "
             "name=''/><trademark><text/><text/></trademark><copyright><text/>"
             "</copyright><license/><description><text/></description><credits><credit name='a'/>"
             "<credit name='b'/></credits><vendor name='a'> </vendor><uniqueid id='a'/>\n")},
        {.xml = IN_TEXT("a<div>b<div><span/></div><span>c<span/></span></div><span/>")},
        {.xml = "^<other><a b='c'>d</a></other>", RULE_WOFF_METADATA_ELEMENT_UNKNOWN, "other"},
        {.xml = IN("^<Vendor/>"), RULE_WOFF_METADATA_ELEMENT_UNKNOWN},
        {.xml = IN("^<credit name='a'/>"), RULE_WOFF_METADATA_ELEMENT_UNKNOWN},
        {.xml = IN("<vendor name='a'>^<text/></vendor>"), RULE_WOFF_METADATA_ELEMENT_UNKNOWN},
        {.xml = IN_TEXT("<span>^<div/></span>"), RULE_WOFF_METADATA_ELEMENT_UNKNOWN},
        {.xml = IN("<extension><name>^<span/></name>" ITEM "</extension>"),
         RULE_WOFF_METADATA_ELEMENT_UNKNOWN},
        {.xml = IN("<license/>^<license/>"), RULE_WOFF_METADATA_ELEMENT_REPEATED, "license"},
        {.xml = IN("^<credits/>"), RULE_WOFF_METADATA_ELEMENT_MISSING, "credit"},
        {.xml = IN("^<description/>"), RULE_WOFF_METADATA_ELEMENT_MISSING, "text"},
        {.xml = IN("^<copyright/>"), RULE_WOFF_METADATA_ELEMENT_MISSING, "text"},
        {.xml = IN("^<trademark/>"), RULE_WOFF_METADATA_ELEMENT_MISSING, "text"},
        {.xml = IN("^<extension><name/></extension>"), RULE_WOFF_METADATA_ELEMENT_MISSING, "item"},
        {.xml = IN("<extension>^<item><name/></item></extension>"),
         RULE_WOFF_METADATA_ELEMENT_MISSING,
         "value"},
        {.xml = IN("<extension>^<item><value/></item></extension>"),
         RULE_WOFF_METADATA_ELEMENT_MISSING,
         "name"},
        {.xml = IN("<license/>^a&amp;b"), RULE_WOFF_METADATA_TEXT, "metadata"},
        {.xml = IN("<license><text>a</text>^b</license>"), RULE_WOFF_METADATA_TEXT, "license"},
        {.xml = IN("<uniqueid id='a'>^b</uniqueid>"), RULE_WOFF_METADATA_TEXT, "uniqueid"},
    };
    expect_all(rows, COUNT_OF(rows));
}

static void attributes(void **state) {
    (void)state;
    static const row rows[] = {
        {.xml = IN(
             "<vendor name='a' url='b' dir='rtl' class='c d'/><credits><credit name='a' url='b' "
             "role='c' dir='ltr' class=''/></credits><licensee name='a' dir='ltr' class='b'/>"
             "<description url='a'><text lang='de-1996' dir='rtl' class='a'><div dir='rtl' "
             "class='a'/>"
             "<span dir='rtl' class='a'/></text></description><license url='a' id='b'/>"
             "<extension><item id='a'><name lang='en'/><value xml:lang=''/></item></extension>")},
        {.xml = "<metadata version='1.0' xmlns='' xmlns:a='b'/>"},
        {.xml = "<metadata version='1.0' ^xmlns='a'/>", RULE_WOFF_METADATA_ATTRIBUTE_UNKNOWN},
        {.xml = "<metadata\nversion = \"1.0\"\n\t^a='=\"'/>",
         RULE_WOFF_METADATA_ATTRIBUTE_UNKNOWN,
         "a"},
        {.xml = IN("<licensee name='\"=' ^url='b'/>"), RULE_WOFF_METADATA_ATTRIBUTE_UNKNOWN, "url"},
        {.xml = IN_TEXT("<div ^xml:lang='en'/>"), RULE_WOFF_METADATA_ATTRIBUTE_UNKNOWN},
        {.xml = "^<metadata/>", RULE_WOFF_METADATA_ATTRIBUTE_MISSING, "version"},
        {.xml = IN("^<uniqueid/>"), RULE_WOFF_METADATA_ATTRIBUTE_MISSING, "id"},
        {.xml = IN("^<vendor url='a'/>"), RULE_WOFF_METADATA_ATTRIBUTE_MISSING, "name"},
        {.xml = IN("^<licensee/>"), RULE_WOFF_METADATA_ATTRIBUTE_MISSING, "name"},
        {.xml = IN("<credits>^<credit/></credits>"), RULE_WOFF_METADATA_ATTRIBUTE_MISSING, "name"},
        {.xml = "<metadata ^version='1.1'/>", RULE_WOFF_METADATA_VALUE, "version"},
        {.xml = IN_TEXT("<span ^dir='LTR'/>"), RULE_WOFF_METADATA_VALUE, "dir"},
        {.xml = IN("<license><text xml:lang='abcdefgh-1234abcd'/></license>")},
        {.xml = IN("<license><text ^xml:lang='abcdefghi'/></license>"), RULE_WOFF_METADATA_VALUE},
        {.xml = IN("<license><text ^xml:lang='en_US'/></license>"), RULE_WOFF_METADATA_VALUE},
        {.xml = IN("<license><text ^lang='en-'/></license>"), RULE_WOFF_METADATA_VALUE},
        {.xml = IN("<license><text ^lang='en--a'/></license>"), RULE_WOFF_METADATA_VALUE},
        {.xml = IN("<license><text ^lang='1'/></license>"), RULE_WOFF_METADATA_VALUE},
    };
    expect_all(rows, COUNT_OF(rows));
}

static void depth(void **state) {
    (void)state;
    for (size_t beyond = 0; beyond <= 1; beyond++) {
        bytes xml = {0};
        bytes_put_text(&xml, ROOT "<license><text>");
        for (size_t level = 3; level < 256; level++) {
            bytes_put_text(&xml, "<div>");
        }
        bytes_put_text(&xml, beyond ? "^<div/>" : "");
        for (size_t level = 3; level < 256; level++) {
            bytes_put_text(&xml, "</div>");
        }
        bytes_put(&xml, "</text></license></metadata>", sizeof "</text></license></metadata>");
        expect_row((row){(const char *)xml.data,
                         .rule = beyond ? RULE_WOFF_METADATA_TOO_DEEP : RULE_NONE});
        bytes_free(&xml);
    }
}

/* One tag, which expat stores whole before it calls back. */
static void expat_is_metered(void **state) {
    (void)state;
    bytes xml = {0};
    bytes_put_text(&xml, "<metadata version='1.0'");
    for (unsigned i = 0; i < 20000; i++) {
        char attribute[32];
        snprintf(attribute, sizeof attribute, " xmlns:a%u='b'", i);
        bytes_put_text(&xml, attribute);
    }
    bytes_put(&xml, "/>", 3);
    check_options options = skipping_truetype();
    check_result first = check_with((const char *)xml.data, 1, &options);
    check_result second = check_with((const char *)xml.data, 1, &options);
    expect_only("within the limits", &first, RULE_NONE, 0);
    expect_same_findings("another salt", &first, &second);
    result_free(&second);

    options.scan.limits.work = first.work - (first.work_limit - options.scan.limits.work) - 1;
    second = check_with((const char *)xml.data, 1, &options);
    expect_only("work", &second, RULE_LIMIT_WORK, 0);
    result_free(&second);

    options = skipping_truetype();
    options.scan.limits.memory = 4 * xml.len;
    second = check_with((const char *)xml.data, 1, &options);
    expect_only("memory", &second, RULE_LIMIT_MEMORY, 0);
    assert_int_not_equal(second.findings[second.finding_count - 1].stream, NO_ID);
    result_free(&second);
    result_free(&first);
    bytes_free(&xml);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encoding_and_syntax), cmocka_unit_test(elements),
        cmocka_unit_test(attributes),          cmocka_unit_test(depth),
        cmocka_unit_test(expat_is_metered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
