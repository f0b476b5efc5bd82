/* Getters and setters. */
#include <string.h>

#include "fixture.h"

static void numbers_and_choices_are_shown_and_read_back(void) {
  start();
  SHOWS("Heat 200 Ash", "--- Slow 00");
  EQUAL(kiln_get_probe(), KILN_ABSENT);
  EQUAL(kiln_get_fan(), true);
  kiln_set_heat(850);
  kiln_set_probe(-15);
  kiln_set_mode(KILN_MODE_TOP_UP);
  kiln_set_fan(false);
  SHOWS("Heat 850 Ash", "-1.5 Top up 00");
  EQUAL(kiln_get_heat(), 850);
  EQUAL(kiln_get_twice(), 1700);
  EQUAL(kiln_get_probe(), -15);
  EQUAL(kiln_get_mode(), KILN_MODE_TOP_UP);
  EQUAL(kiln_get_fan(), false);
  kiln_set_probe(KILN_ABSENT);
  SHOWS("Heat 850 Ash", "--- Top up 00");
  EQUAL(next().kind, 0);
}

static void times_dates_addresses_and_pins_have_the_words_of_their_macros(void) {
  start();
  EQUAL(kiln_get_alarm(), KILN_ABSENT);
  kiln_set_alarm(KILN_TIME(7, 30, 0));
  kiln_set_today(KILN_DATE(2028, 2, 29));
  kiln_set_host(KILN_IP(192, 168, 0, 9));
  kiln_set_code(4711);
  EQUAL(kiln_get_alarm(), 27000);
  EQUAL(kiln_get_today(), 20280229);
  EQUAL(kiln_get_host(), 0xC0A80009);
  EQUAL(kiln_get_code(), 4711);
  kiln_open(KILN_SCREEN_MENU);
  show();
  kiln_turn(3, now);
  SHOWS(" Alarm     07:30", ">Date 2028-02-29");
  /* It has the bits of an absent number. */
  kiln_set_host(KILN_IP(128, 0, 0, 0));
  EQUAL(kiln_get_host(), 0x80000000);
}

static void a_text_keeps_its_first_characters_or_with_appending_its_last(void) {
  start();
  kiln_set_name(guarded_text("Stoneware"));
  SHOWS("Heat 200 Stonew", "--- Slow 00");
  kiln_append_name(guarded_text("123"));
  SAME(name(), "new123");
  kiln_set_name(guarded_text(""));
  SAME(name(), "");
}

static void a_buffer_gets_whole_characters(void) {
  static const char *const filled[] = {"", "a", "a", "a°", "a°b", "a°b"};
  start();
  kiln_set_name("a°b");
  EQUAL(kiln_get_name(guarded(NULL, 0), 0), 4);
  for (size_t size = 1; size <= 6; size++) {
    char *buffer = guarded("------", size);
    EQUAL(kiln_get_name(buffer, size), 4);
    SAME(buffer, filled[size - 1]);
  }
}

static void an_array_is_reached_by_name_and_by_number(void) {
  start();
  kiln_set_zone1(3);
  kiln_set_zone_at(2, 4);
  SHOWS("Heat 200 Ash", "--- Slow 34");
  EQUAL(kiln_get_zone_at(1), 3);
  EQUAL(kiln_get_zone2(), 4);
  kiln_set_zone2(5);
  EQUAL(kiln_get_zone_at(2), 5);
  EQUAL(kiln_get_zone1(), 3);
}

static void each_record_has_its_own_fields(void) {
  char *title = guarded(NULL, 5);
  start();
  EQUAL(KILN_STEPS_COUNT, 3);
  kiln_set_steps_minutes(2, 45);
  kiln_set_steps_title(2, guarded_text("cooling"));
  EQUAL(kiln_get_steps_minutes(1), 10);
  EQUAL(kiln_get_steps_minutes(2), 45);
  EQUAL(kiln_get_steps_seconds(2), 2700);
  EQUAL(kiln_get_steps_title(1, title, 5), 3);
  SAME(title, "new");
  EQUAL(kiln_get_steps_title(2, title, 5), 4);
  SAME(title, "cool");
  kiln_set_steps_minutes(0, 1000);
  EQUAL(kiln_get_steps_minutes(0), 99);
}

static void any_variable_is_reached_by_its_number(void) {
  int32_t *word = guarded(NULL, sizeof *word), *max = guarded(NULL, sizeof *max);
  char *text = guarded(NULL, 5);
  start();
  SAME(kiln_var_name(KILN_VAR_HEAT), "heat");
  SAME(kiln_var_name(KILN_VARS - 1), "steps.seconds");
  EQUAL(kiln_var_count(KILN_VAR_HEAT), 1);
  EQUAL(kiln_var_count(KILN_VAR_STEPS_MINUTES), 3);
  CHECK(kiln_var_range(KILN_VAR_PROBE, word, max) && *word == -990 && *max == 3000);
  CHECK(!kiln_var_range(KILN_VAR_NAME, word, max));

  CHECK(kiln_put_word(KILN_VAR_HEAT, 0, 900));
  CHECK(!kiln_put_word(KILN_VAR_HEAT, 0, 901) && !kiln_put_word(KILN_VAR_HEAT, 0, KILN_ABSENT));
  CHECK(!kiln_put_word(KILN_VAR_TWICE, 0, 2) && !kiln_put_word(KILN_VAR_NAME, 0, 2));
  CHECK(kiln_word(KILN_VAR_TWICE, 0, word) && *word == 1800);
  CHECK(kiln_put_word(KILN_VAR_PROBE, 0, 5) && kiln_get_probe() == 5);
  CHECK(kiln_put_word(KILN_VAR_PROBE, 0, KILN_ABSENT) && !kiln_word(KILN_VAR_PROBE, 0, word));
  CHECK(kiln_put_word(KILN_VAR_HOST, 0, INT32_MIN) && kiln_get_host() == 0x80000000);
  CHECK(kiln_put_word(KILN_VAR_STEPS_MINUTES, 1, 7) && kiln_get_steps_minutes(1) == 7);
  CHECK(!kiln_word(KILN_VAR_NAME, 0, word) && !kiln_word(KILN_VAR_FILES, 0, word));

  CHECK(kiln_put_text(KILN_VAR_STEPS_TITLE, 1, guarded_text("soaking")));
  EQUAL(kiln_text(KILN_VAR_STEPS_TITLE, 1, text, 5), 4);
  SAME(text, "soak");
  CHECK(!kiln_put_text(KILN_VAR_HEAT, 0, "1"));
  EQUAL(kiln_text(KILN_VAR_HEAT, 0, text, 5), 0);
  SAME(text, "");
}

static void a_reset_restores_the_first_state_and_a_second_init_does_not(void) {
  start();
  kiln_set_heat(5);
  kiln_set_name("Raku");
  kiln_open(KILN_SCREEN_KEYS);
  kiln_init(0x3F);
  memset(lcd.cells, '!', sizeof lcd.cells);
  SHOWS("Keys", "");
  EQUAL(lcd.address, 0x3F);
  EQUAL(kiln_get_heat(), 5);
  kiln_reset();
  SHOWS("Heat 200 Ash", "--- Slow 00");
}

void test_variables(void) {
  RUN(numbers_and_choices_are_shown_and_read_back);
  RUN(times_dates_addresses_and_pins_have_the_words_of_their_macros);
  RUN(a_text_keeps_its_first_characters_or_with_appending_its_last);
  RUN(a_buffer_gets_whole_characters);
  RUN(an_array_is_reached_by_name_and_by_number);
  RUN(each_record_has_its_own_fields);
  RUN(any_variable_is_reached_by_its_number);
  RUN(a_reset_restores_the_first_state_and_a_second_init_does_not);
}
