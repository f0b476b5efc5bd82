/* A program that calls all of the C API of release 0.2. Once that is out, do not edit this folder:
 * if it stops compiling or passing, the change breaks users.
 *
 * `cargo xtask export api` runs it, in a folder with the files that some tests read. */
#include "fixture.h"

uint32_t now;

void show(void) {
  kiln_tick(now);
  EQUAL(kiln_update(now), KILN_OK);
}

void start(void) {
  kiln_init(KILN_ADDRESS);
  show();
  drain();
}

void click(kiln_key key) {
  now += 100;
  kiln_click(key, now);
}

kiln_event next(void) {
  kiln_event event;
  bool is_there = kiln_next_event(&event);
  EQUAL(is_there, event.kind != 0);
  return event;
}

void drain(void) {
  while (next().kind != 0) {
  }
}

const char *name(void) {
  static char text[KILN_TEXT_SIZE];
  kiln_get_name(text, sizeof text);
  return text;
}

int main(void) {
  test_variables();
  test_navigation();
  test_drawing();
  test_display();
  test_readers();
  test_settings();
  test_bad_arguments();
  test_bad_moments();
  return failures() != 0;
}
