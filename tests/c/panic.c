/* A real panic in the library as it ships, which has no function that is meant to cause one. */
#include <errno.h>
#include <sys/types.h>

#include "check.h"

static int randomness_fails = 1;

/* Rust's standard library calls this in place of libc's, to seed a hash table, and panics if it
 * fails. The builder keeps its contigs' names in one. */
ssize_t getrandom(void *buffer, size_t length, unsigned flags);
ssize_t getrandom(void *buffer, size_t length, unsigned flags) {
    (void)flags;
    memset(buffer, 7, length);
    errno = EIO;
    return randomness_fails ? -1 : (ssize_t)length;
}

int main(void) {
    edsm_builder *builder;
    CHECK(freopen("stderr", "w", stderr));
    FAILS(edsm_builder_new(NULL, &builder), EDSM_ERROR_PANIC, "random");
    CHECK(builder == NULL);
    SAME(read_file("stderr"), "");

    randomness_fails = 0;
    OK(edsm_builder_new(NULL, &builder));
    edsm_builder_free(builder);
    return 0;
}
