/* rewrap sfnt|woff|woff2 FILE: prints the file's tables in that container. It fails if the new
 * container has a finding, or if writing what it holds gives other bytes. */
#include "tests/writer/read_back.h"

#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: rewrap sfnt|woff|woff2 FILE\n");
        return 2;
    }
    const wrapping_id wrapping = strcmp(argv[1], "woff2") == 0  ? WRAPPING_WOFF2
                                 : strcmp(argv[1], "woff") == 0 ? WRAPPING_WOFF
                                                                : WRAPPING_SFNT;
    bytes input = bytes_read_file(argv[2]);
    read_draft *before = read_back(bytes_span(input));
    bytes first = wrapped(&before->whole, wrapping);
    read_draft *after = read_back(bytes_span(first));
    bytes second = wrapped(&after->whole, wrapping);
    const bool settled = span_equal(bytes_span(first), bytes_span(second));
    const size_t findings = after->findings;
    fwrite(first.data, 1, first.len, stdout);
    if (findings > 0 || !settled) {
        fprintf(stderr, "%zu findings, and %s bytes the second time\n", findings,
                settled ? "the same" : "other");
    }
    read_draft_free(before);
    read_draft_free(after);
    bytes_free(&input);
    bytes_free(&first);
    bytes_free(&second);
    return findings > 0 || !settled;
}
