/* brotli_alone FILE SIZE: decodes a bare Brotli stream of SIZE decoded bytes into memory. */
#include <brotli/decode.h>

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>

int main(int argc, char **argv) {
    struct stat file;
    const int descriptor = argc == 3 ? open(argv[1], O_RDONLY) : -1;
    if (descriptor < 0 || fstat(descriptor, &file) != 0) {
        return 2;
    }
    const size_t packed_size = (size_t)file.st_size;
    const void *packed =
        mmap(NULL, packed_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor, 0);
    size_t size = strtoul(argv[2], NULL, 10);
    uint8_t *decoded = malloc(size);
    const int done = packed != MAP_FAILED && decoded &&
                     BrotliDecoderDecompress(packed_size, packed, &size, decoded) ==
                         BROTLI_DECODER_RESULT_SUCCESS;
    free(decoded);
    return done ? 0 : 1;
}
