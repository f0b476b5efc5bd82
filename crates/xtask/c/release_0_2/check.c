/* Assertions, and guard pages. */
#define _DEFAULT_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fixture.h"

#define SECONDS_FOR_A_TEST 60

static int failed;

int failures(void) { return failed; }

void check_equal(const char *file, int line, const char *what, int64_t value, int64_t expected) {
  if (value != expected) {
    fprintf(stderr, "%s:%d: %s is %lld, not %lld\n", file, line, what, (long long)value,
            (long long)expected);
    failed++;
  }
}

void check_same(const char *file, int line, const char *text, const char *expected) {
  if (strcmp(text, expected) != 0) {
    fprintf(stderr, "%s:%d: \"%s\" is not \"%s\"\n", file, line, text, expected);
    failed++;
  }
}

void run_apart(const char *test_name, void (*test)(void)) {
  int status = -1;
  pid_t child = fork();
  if (child == 0) {
    failed = 0;
    alarm(SECONDS_FOR_A_TEST);
    blank_memory();
    test();
    _exit(failed != 0);
  }
  if (child < 0 || waitpid(child, &status, 0) != child || status != 0) {
    fprintf(stderr, "failed: %s\n", test_name);
    failed++;
  }
}

void *guarded(const void *bytes, size_t size) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (size > page || pages == MAP_FAILED || mprotect(pages + page, page, PROT_NONE) != 0) {
    abort();
  }
  char *copy = pages + page - size;
  return bytes ? memcpy(copy, bytes, size) : copy;
}

const char *guarded_text(const char *text) { return guarded(text, strlen(text) + 1); }
