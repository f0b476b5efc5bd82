/* What the tests share: assertions, a display, a memory, and pages that must not be touched. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include "kiln.h"

#define CHECK(condition) check_equal(__FILE__, __LINE__, #condition, (condition) ? 1 : 0, 1)
#define EQUAL(value, expected) check_equal(__FILE__, __LINE__, #value, (value), (expected))
#define SAME(text, expected) check_same(__FILE__, __LINE__, (text), (expected))
/* A tick and an update leave these rows on the display. A glyph reads as `#`. */
#define SHOWS(top, bottom) (show(), SAME(shown_row(0), top), SAME(shown_row(1), bottom))
/* Runs `test` in a process of its own, in which the library has not been called yet. */
#define RUN(test) run_apart(#test, test)

void check_equal(const char *file, int line, const char *what, int64_t value, int64_t expected);
void check_same(const char *file, int line, const char *text, const char *expected);
void run_apart(const char *name, void (*test)(void));
int failures(void);

/* A copy of `bytes` that ends where a forbidden page starts. The sanitizers do not see what the
 * library touches, but the processor does. */
void *guarded(const void *bytes, size_t size);
const char *guarded_text(const char *text);

/* An HD44780 behind a PCF8574, as the bus hooks see it. */
struct lcd {
  uint8_t address, pins, control, cursor;
  uint8_t cells[128], dots[64];
  bool is_broken;
  uint32_t bytes;
  uint64_t slept_ns;
};
extern struct lcd lcd;
const char *shown_row(int row);

/* An EEPROM or a flash, whichever the panel was exported for. */
#define MEMORY_BYTES 2048
#define RANGE_START 256
#define RANGE_END 1792
struct memory {
  uint8_t bytes[MEMORY_BYTES];
  bool reads_fail, writes_fail, is_protected;
  uint32_t changes;
};
extern struct memory memory;
void blank_memory(void);
int load_range(uint32_t start, uint32_t end);
int load(void);
/* The same with a null pointer for the hook at `index`, of LOAD_HOOKS. */
int load_without(int index);
#ifdef KILN_FLASH_PAGE
#define LOAD_HOOKS 3
#else
#define LOAD_HOOKS 2
#endif

/* Each hook of the display or the memory calls the one of these that is named after it, if any. */
struct intruders {
  void (*i2c)(void), (*delay)(void), (*read)(void), (*write)(void), (*erase)(void);
};
extern struct intruders intruders;

extern uint32_t now;
/* Starts the panel, shows it, and takes its first events. */
void start(void);
void show(void);
void click(kiln_key key);
/* The oldest event. Its kind is 0 if there is none. */
kiln_event next(void);
void drain(void);
/* The value of the variable `name`, until the next call. */
const char *name(void);

void test_variables(void);
void test_navigation(void);
void test_drawing(void);
void test_display(void);
void test_readers(void);
void test_settings(void);
void test_bad_arguments(void);
void test_bad_moments(void);

#endif
