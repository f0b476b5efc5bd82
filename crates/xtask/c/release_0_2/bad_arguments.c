/* Null pointers, bytes that are not UTF-8, numbers out of range, and readers that were never made. */
#include <limits.h>
#include <string.h>

#include "fixture.h"

static void check_untouched(void) {
  EQUAL(next().kind, 0);
  SHOWS("Heat 200 Ash", "--- Slow 00");
  CHECK(kiln_settings_are_saved());
}

static void start_loaded(void) {
  start();
  EQUAL(load(), KILN_OK);
}

static const char *no_row(kiln_var list, uint16_t index) {
  (void)list;
  return index == 0 ? NULL : guarded_text("a\xE2\x82");
}

static void null_pointers_are_ignored(void) {
  kiln_button button;
  start_loaded();
  kiln_set_name(NULL);
  kiln_append_name(NULL);
  kiln_set_steps_title(0, NULL);
  CHECK(!kiln_put_text(KILN_VAR_NAME, 0, NULL));
  EQUAL(kiln_get_name(NULL, 100), 3);
  EQUAL(kiln_get_steps_title(0, NULL, 100), 3);
  EQUAL(kiln_text(KILN_VAR_NAME, 0, NULL, 100), 3);
  CHECK(kiln_word(KILN_VAR_HEAT, 0, NULL) && kiln_var_range(KILN_VAR_HEAT, NULL, NULL));
  kiln_read_appearance(NULL);
  kiln_write_appearance(NULL);
  kiln_button_init(NULL, KILN_KEY_UP);
  kiln_encoder_init(NULL, KILN_DETENT_FULL, false);
  kiln_knob_init(NULL, KILN_DETENT_FULL, false);
  kiln_button_init(&button, KILN_KEY_SELECT);
  for (; now < 100; now++) {
    CHECK(!kiln_buttons_poll(NULL, 4, 1, now) && !kiln_keypad_poll(NULL, 4, 2, 1, now));
    CHECK(!kiln_ladder_poll(&button, 1, NULL, 1023, 0, now));
    CHECK(!kiln_encoder_poll(NULL, now & 1, now & 2) && !kiln_knob_poll(NULL, 0, 0, true, now));
  }
  check_untouched();

  click(KILN_KEY_LEFT);
  CHECK(!kiln_next_event(NULL));
  EQUAL(next().kind, KILN_NOTICE_BEEP);
  kiln_set_files_len(2);
  kiln_open(KILN_SCREEN_FILES);
  kiln_tick(now);
  kiln_fill_rows(NULL);
  kiln_fill_rows(no_row);
  SHOWS(">", " a?");
}

static void what_is_not_utf_8_becomes_a_question_mark(void) {
  static const char *const cases[][2] = {
      {"caf\xE9", "caf?"},   {"\x80z", "?z"},        {"\xF0\x9F\x98", "?"},     {"\xC0\x80", "?"},
      {"\xED\xA0\x80", "?"}, {"\xFF\xFEz", "\?\?z"}, {"\xF4\x90\x80\x80", "?"}, {"\xC3", "?"},
  };
  char title[KILN_TEXT_SIZE];
  start();
  for (size_t at = 0; at < sizeof cases / sizeof *cases; at++) {
    const char *bytes = guarded_text(cases[at][0]), *text = cases[at][1];
    kiln_set_name(bytes);
    SAME(name(), text);
    kiln_set_name("");
    kiln_append_name(bytes);
    SAME(name(), text);
    CHECK(kiln_put_text(KILN_VAR_NAME, 0, bytes));
    SAME(name(), text);
    kiln_set_steps_title(1, bytes);
    kiln_get_steps_title(1, title, sizeof title);
    SAME(title, text);
  }
}

/* Each would be 0, 1 or 2 if it were cut to fewer bits. */
static const int strays[] = {-1, 100, 256, 257, 258, 65536, 65537, -255, INT_MIN, INT_MAX};

static void enums_out_of_range_are_ignored(void) {
  char *text = guarded("x", 2);
  int32_t word = 7;
  start_loaded();
  for (size_t at = 0; at < sizeof strays / sizeof *strays; at++) {
    int stray = strays[at];
    kiln_click(stray, now);
    kiln_key_down(stray, now);
    kiln_key_up(stray, now);
    kiln_set_mode(stray);
    kiln_set_language(stray);
    kiln_use_language(stray);
    kiln_open(stray);
    kiln_close(stray);
    CHECK(!kiln_is_open(stray));
    SAME(kiln_language_code(stray), "");
    SAME(kiln_var_name(stray), "");
    EQUAL(kiln_var_count(stray), 0);
    CHECK(!kiln_var_range(stray, &word, &word) && !kiln_word(stray, 0, &word) && word == 7);
    CHECK(!kiln_put_word(stray, 0, 1) && !kiln_put_text(stray, 0, "x"));
    CHECK(kiln_text(stray, 0, text, 2) == 0 && *text == 0);
    EQUAL(kiln_settings_fault(stray), KILN_FAULT_NONE);
    kiln_button button;
    kiln_button_init(&button, stray);
    CHECK(!kiln_buttons_poll(&button, 1, 1, 0) && !kiln_buttons_poll(&button, 1, 1, 100));
    kiln_encoder odd, full;
    kiln_encoder_init(&odd, stray, false);
    kiln_encoder_init(&full, KILN_DETENT_FULL, false);
    CHECK(memcmp(&odd, &full, sizeof odd) == 0);
    check_untouched();
  }
}

static void indices_out_of_range_are_ignored(void) {
  static const uint16_t indices[] = {3, 4, 255, 256, 257, 32768, UINT16_MAX};
  char title[KILN_TEXT_SIZE];
  int32_t word;
  start_loaded();
  kiln_set_zone_at(0, 5);
  EQUAL(kiln_get_zone_at(0), 0);
  for (size_t at = 0; at < sizeof indices / sizeof *indices; at++) {
    uint16_t index = indices[at];
    kiln_set_zone_at(index, 5);
    kiln_set_steps_minutes(index, 5);
    kiln_set_steps_title(index, "x");
    EQUAL(kiln_get_zone_at(index), 0);
    EQUAL(kiln_get_steps_minutes(index), 10);
    EQUAL(kiln_get_steps_seconds(index), 600);
    kiln_get_steps_title(index, title, sizeof title);
    SAME(title, "new");
    CHECK(!kiln_word(KILN_VAR_STEPS_MINUTES, index, &word) &&
          !kiln_word(KILN_VAR_HEAT, index, &word));
    CHECK(!kiln_put_word(KILN_VAR_STEPS_MINUTES, index, 5) &&
          !kiln_put_word(KILN_VAR_HEAT, index, 5));
    CHECK(!kiln_put_text(KILN_VAR_STEPS_TITLE, index, "x") &&
          !kiln_put_text(KILN_VAR_NAME, index, "x"));
    EQUAL(kiln_text(KILN_VAR_STEPS_TITLE, index, title, sizeof title), 0);
    check_untouched();
  }
  kiln_set_files_len(2);
  kiln_focus_files(UINT16_MAX);
  kiln_open(KILN_SCREEN_FILES);
  kiln_tick(now);
  kiln_fill_rows(no_row);
  SHOWS("", ">a?");
}

static void what_is_no_time_date_or_pin_is_ignored(void) {
  start();
  int32_t today = kiln_get_today();
  kiln_set_alarm(86400);
  kiln_set_alarm(-1);
  kiln_set_today(KILN_DATE(2027, 2, 29));
  kiln_set_today(INT32_MAX);
  kiln_set_today(KILN_ABSENT);
  kiln_set_code(-1);
  CHECK(kiln_get_alarm() == KILN_ABSENT && kiln_get_today() == today && kiln_get_code() == 0);
}

static void draw_outside(kiln_surface *surface) {
  static const uint8_t dots[8] = {0xFF, 1, 1, 1, 1, 1, 1, 1};
  kiln_surface_print(surface, 0, 0, NULL);
  kiln_surface_print(surface, 6, 0, "no");
  kiln_surface_print(surface, 255, 255, "no");
  kiln_surface_print(surface, 0, 2, "no");
  kiln_surface_print(surface, 4, 1, guarded_text("\xE9ok"));
  kiln_surface_shape(surface, 0, 0, NULL);
  kiln_surface_shape(surface, 255, 255, dots);
  EQUAL(kiln_surface_value(surface, 1), 0);
  EQUAL(kiln_surface_value(surface, SIZE_MAX), 0);
}

static void drawing_outside_is_ignored(void) {
  static const int32_t places[] = {-1, 8, 256, 65536, INT32_MIN, INT32_MAX};
  start();
  for (size_t at = 0; at < sizeof places / sizeof *places; at++) {
    kiln_canvas_wave_set(places[at], 0, true);
    kiln_canvas_wave_set(0, places[at], true);
    CHECK(!kiln_canvas_wave_get(places[at], 0) && !kiln_canvas_wave_get(0, places[at]));
  }
  kiln_on_draw_dial(draw_outside);
  kiln_open(KILN_SCREEN_DRAWN);
  SHOWS("", "     ?o");
}

static void a_reader_may_hold_any_bytes(void) {
  const size_t most = 32;
  kiln_button *buttons = guarded(NULL, most * sizeof *buttons);
  const uint16_t *levels = guarded(NULL, most * sizeof *levels);
  kiln_knob *knob = guarded(NULL, sizeof *knob);
  uint32_t random = 1;
  start();
  for (int byte = 0; byte < 256; byte++) {
    int inputs = 0;
    memset(buttons, byte, most * sizeof *buttons);
    memset(knob, byte, sizeof *knob);
    for (int sample = 0; sample < 50; sample++, now += 7) {
      random = random * 1664525 + 1013904223;
      /* A count past 32 reaches no further button. */
      inputs += kiln_buttons_poll(buttons, SIZE_MAX, random, now);
      inputs += kiln_keypad_poll(buttons, 33, (uint8_t)(random >> 8), random, now);
      inputs += kiln_ladder_poll(buttons, 1000, levels, 9, (uint16_t)(random >> 28), now);
      inputs += kiln_knob_poll(knob, random >> 31, random >> 30 & 1, random >> 29 & 1, now);
      inputs += kiln_encoder_poll(&knob->encoder, random >> 28 & 1, random >> 27 & 1) != 0;
    }
    CHECK(byte != 0 || inputs == 0);
  }
  kiln_reset();
  SHOWS("Heat 200 Ash", "--- Slow 00");
}

void test_bad_arguments(void) {
  RUN(null_pointers_are_ignored);
  RUN(what_is_not_utf_8_becomes_a_question_mark);
  RUN(enums_out_of_range_are_ignored);
  RUN(indices_out_of_range_are_ignored);
  RUN(what_is_no_time_date_or_pin_is_ignored);
  RUN(drawing_outside_is_ignored);
  RUN(a_reader_may_hold_any_bytes);
}
