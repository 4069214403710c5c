/* The ways of reading a large file that a command under a sanitizer never takes. */
#include "cli/mapping.h"
#include "cli/split_read.h"
#include "core/thread.h"
#include "tests/support/expect.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { MIB = 1 << 20, SIZE = 7 * MIB + 123 };

static uint8_t byte_at(size_t offset) {
    return (uint8_t)(offset % 251 + 1);
}

static FILE *patterned_file(void) {
    FILE *file = tmpfile();
    uint8_t *content = malloc(SIZE);
    assert_true(file && content);
    for (size_t i = 0; content && i < SIZE; i++) {
        content[i] = byte_at(i);
    }
    assert_int_equal(pwrite(fileno(file), content, SIZE, 0), SIZE);
    free(content);
    return file;
}

static size_t first_wrong_byte(const uint8_t *content, size_t len) {
    size_t at = 0;
    while (at < len && content[at] == byte_at(at)) {
        at++;
    }
    return at;
}

static void threads_read_every_byte_wherever_the_buffer_lies(void **state) {
    (void)state;
    FILE *file = patterned_file();
    uint8_t *room = aligned_alloc(2 * (size_t)MIB, 12 * (size_t)MIB);
    static const size_t shifts[] = {0, 1, 2 * (size_t)MIB - 1};
    for (size_t i = 0; i < COUNT_OF(shifts); i++) {
        uint8_t *buffer = memset(room + shifts[i], 0, SIZE + 1);
        assert_int_equal(lseek(fileno(file), 0, SEEK_SET), 0);
        assert_int_equal(split_read(fileno(file), buffer, SIZE, 2 + (unsigned)i * 4), SIZE);
        assert_int_equal(first_wrong_byte(buffer, SIZE), SIZE);
        assert_int_equal(buffer[SIZE], 0);
        assert_int_equal(lseek(fileno(file), 0, SEEK_CUR), SIZE);
    }
    free(room);
    fclose(file);
}

static void all_is_left_to_plain_reads_if_threads_do_not_pay_or_fall_short(void **state) {
    (void)state;
    FILE *file = patterned_file();
    uint8_t *buffer = malloc(SIZE + 1);
    assert_int_equal(split_read(fileno(file), buffer, SIZE, 1), 0);
    assert_int_equal(split_read(fileno(file), buffer, 4 * (size_t)MIB - 1, 2), 0);
    assert_int_equal(split_read(fileno(file), buffer, SIZE + 1, 2), 0);
    assert_int_equal(lseek(fileno(file), 0, SEEK_CUR), 0);
    assert_int_equal(split_read(fileno(file), buffer, 4 * (size_t)MIB, 2), 4 * (size_t)MIB);
    free(buffer);
    fclose(file);
}

static void sampling_a_mapping_notices_only_what_the_file_has_lost(void **state) {
    (void)state;
    FILE *file = patterned_file();
    for (int shrinks = 0; shrinks < 2; shrinks++) {
        mapping *map = mapping_open(fileno(file), SIZE);
        assert_non_null(map);
        assert_int_equal(ftruncate(fileno(file), shrinks ? MIB : SIZE), 0);
        (void)mapping_is_quick(map);
        mapping_load(map);
        assert_int_equal(mapping_faulted(map), shrinks);
        assert_int_equal(first_wrong_byte(mapping_bytes(map).bytes, SIZE), shrinks ? 0 : SIZE);
        mapping_close(map);
    }
    fclose(file);
}

static void *wait_for_lock(void *lock) {
    pthread_mutex_lock(lock);
    pthread_mutex_unlock(lock);
    return lock;
}

static void a_started_thread_may_run_wherever_its_parent_may(void **state) {
    (void)state;
    pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_t id;
    cpu_set_t ours, theirs;
    void *result = NULL;
    pthread_mutex_lock(&lock);
    assert_true(thread_start(&id, wait_for_lock, &lock));
    assert_int_equal(sched_getaffinity(0, sizeof ours, &ours), 0);
    assert_int_equal(pthread_getaffinity_np(id, sizeof theirs, &theirs), 0);
    pthread_mutex_unlock(&lock);
    assert_int_equal(pthread_join(id, &result), 0);
    assert_ptr_equal(result, &lock);
    assert_true(CPU_EQUAL(&ours, &theirs));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_read_every_byte_wherever_the_buffer_lies),
        cmocka_unit_test(all_is_left_to_plain_reads_if_threads_do_not_pay_or_fall_short),
        cmocka_unit_test(sampling_a_mapping_notices_only_what_the_file_has_lost),
        cmocka_unit_test(a_started_thread_may_run_wherever_its_parent_may),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
