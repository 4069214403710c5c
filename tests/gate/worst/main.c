/* worst_cases FOLDER SIZE [NAME...]: writes each case, and prints its name and its outcome. */
#include "tests/gate/worst/cases.h"

#include <stdio.h>
#include <stdlib.h>

static const worst_case *const lists[] = {
    charstring_cases, structure_cases, type1_cases,     container_cases,    table_cases,
    truetype_cases,   layout_cases,    variation_cases, design_space_cases, transform_cases,
    pdf_cases,        colour_cases,    xml_cases,       bitmap_cases,       typesetting_cases};

static const worst_case *find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const worst_case *each = lists[i]; each->name; each++) {
            if (strcmp(each->name, name) == 0) {
                return each;
            }
        }
    }
    fprintf(stderr, "no worst case is named %s\n", name);
    exit(2);
}

bytes worst_build(const char *name, size_t size) {
    const worst_case *found = find(name);
    return found->build(found, size);
}

static void write_case(const worst_case *wanted, const char *folder, size_t size) {
    bytes input = wanted->build(wanted, size);
    const char *path = text("%s/%s", folder, wanted->name);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(input.data, 1, input.len, file) != input.len || fclose(file) != 0) {
        perror(path);
        exit(2);
    }
    printf("%s %s\n", wanted->name, wanted->outcome);
    bytes_free(&input);
    texts_release();
}

int main(int argc, char **argv) {
    enum { LEAST_SIZE = 16000 };
    const size_t size = argc > 2 ? strtoul(argv[2], NULL, 10) : 0;
    if (size < LEAST_SIZE) {
        fprintf(stderr, "usage: worst_cases FOLDER SIZE [NAME...], SIZE from %d\n", LEAST_SIZE);
        return 2;
    }
    for (int i = 3; i < argc; i++) {
        write_case(find(argv[i]), argv[1], size);
    }
    for (size_t i = 0; argc == 3 && i < COUNT_OF(lists); i++) {
        for (const worst_case *each = lists[i]; each->name; each++) {
            write_case(each, argv[1], size);
        }
    }
    return 0;
}
