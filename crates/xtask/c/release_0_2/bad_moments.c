/* Every function, before the panel is started and from inside each hook. */
#include "fixture.h"

static int intrusions;

static const char *unwanted_row(kiln_var list, uint16_t index) {
  CHECK(!"a row is asked for");
  return list == KILN_VAR_FILES && index == 0 ? "no" : NULL;
}

static void unwanted_drawing(kiln_surface *surface) { kiln_surface_print(surface, 0, 0, "no"); }

static void try_to_set(void) {
  const kiln_appearance dark = {0};
  kiln_set_language(KILN_LANGUAGE_DE);
  kiln_use_language(KILN_LANGUAGE_DE);
  kiln_set_heat(1);
  kiln_set_probe(1);
  kiln_set_fan(false);
  kiln_set_mode(KILN_MODE_FAST);
  kiln_set_alarm(1);
  kiln_set_today(KILN_DATE(2031, 1, 1));
  kiln_set_host(1);
  kiln_set_code(1);
  kiln_set_name("no");
  kiln_append_name("no");
  kiln_set_files_len(9);
  kiln_reload_files();
  kiln_focus_files(1);
  kiln_set_zone1(1);
  kiln_set_zone2(1);
  kiln_set_zone_at(1, 1);
  kiln_set_steps_title(0, "no");
  kiln_set_steps_minutes(0, 1);
  CHECK(!kiln_put_word(KILN_VAR_HEAT, 0, 1) && !kiln_put_text(KILN_VAR_NAME, 0, "no"));
  kiln_write_appearance(&dark);
  kiln_canvas_wave_fill(true);
  kiln_canvas_wave_set(0, 0, true);
  CHECK(!kiln_canvas_wave_get(0, 0));
  kiln_on_draw_dial(unwanted_drawing);
}

static void try_to_operate(void) {
  static const uint16_t level = 0;
  kiln_button buttons[3];
  kiln_knob knob;
  kiln_event event;
  kiln_reset();
  kiln_click(KILN_KEY_LEFT, now);
  kiln_key_down(KILN_KEY_LEFT, now);
  kiln_key_up(KILN_KEY_LEFT, now);
  kiln_turn(1, now);
  kiln_activity(now);
  kiln_tick(now);
  CHECK(!kiln_next_event(&event));
  kiln_close(KILN_SCREEN_FILES);
  kiln_back();
  kiln_home();
  kiln_open(KILN_SCREEN_KEYS);
  kiln_fill_rows(unwanted_row);
  for (int at = 0; at < 3; at++) {
    kiln_button_init(&buttons[at], KILN_KEY_LEFT);
  }
  kiln_knob_init(&knob, KILN_DETENT_FULL, false);
  for (uint32_t time = 0; time <= 20; time += 20) {
    CHECK(!kiln_buttons_poll(&buttons[0], 1, 1, time));
    CHECK(!kiln_keypad_poll(&buttons[1], 1, 1, 1, time));
    CHECK(!kiln_ladder_poll(&buttons[2], 1, &level, 1023, 0, time));
    CHECK(!kiln_knob_poll(&knob, false, false, true, time));
  }
  /* Or else it would never report that press. */
  CHECK(!buttons[0].contact[0] && !knob.button.contact[0]);
}

static void try_the_display_and_the_memory(void) {
  uint32_t bytes = lcd.bytes, changes = memory.changes;
  EQUAL(kiln_update(now), KILN_ERROR_NOT_READY);
  EQUAL(kiln_update_within(now, 1000, true), KILN_ERROR_NOT_READY);
  EQUAL(kiln_due_in(now), KILN_NEVER);
  EQUAL(kiln_capabilities(), 0);
  kiln_repair_within(1);
  kiln_resume_repair(now);
  kiln_pause_repair();
  kiln_invalidate();
  EQUAL(load(), KILN_ERROR_NOT_READY);
  EQUAL(kiln_settings_update(now), KILN_ERROR_NOT_READY);
  EQUAL(kiln_settings_save(), KILN_ERROR_NOT_READY);
  EQUAL(kiln_settings_erase(), KILN_ERROR_NOT_READY);
  EQUAL(kiln_settings_due_in(now), KILN_NEVER);
  EQUAL(kiln_settings_fault(KILN_VAR_HEAT), KILN_FAULT_NONE);
  CHECK(!kiln_settings_are_saved() && !kiln_settings_damaged());
  kiln_settings_delay(1, 1);
  kiln_settings_factory_reset();
  CHECK(lcd.bytes == bytes && memory.changes == changes);
}

static void call_what_needs_no_panel(void) {
  static const uint8_t dots[8] = {0};
  kiln_encoder encoder;
  int32_t max = 0;
  SAME(kiln_var_name(KILN_VAR_FAN), "fan");
  SAME(kiln_language_code(KILN_LANGUAGE_EN), "en");
  CHECK(kiln_var_count(KILN_VAR_FAN) == 1 && kiln_var_range(KILN_VAR_FAN, NULL, &max) && max == 1);
  kiln_encoder_init(&encoder, KILN_DETENT_QUARTER, false);
  EQUAL(kiln_encoder_poll(&encoder, false, false), 0);
  EQUAL(kiln_encoder_poll(&encoder, true, false), 1);
  CHECK(!kiln_surface_columns(NULL) && !kiln_surface_rows(NULL));
  CHECK(!kiln_surface_value(NULL, 0) && !kiln_surface_now(NULL));
  kiln_surface_redraw_in(NULL, 1);
  kiln_surface_print(NULL, 0, 0, "no");
  kiln_surface_shape(NULL, 0, 0, dots);
}

static void try_everything(void) {
  try_to_set();
  try_to_operate();
  try_the_display_and_the_memory();
  call_what_needs_no_panel();
}

static void check_that_getters_give_nothing(void) {
  char text[] = "x";
  int32_t word;
  kiln_appearance appearance;
  CHECK(!kiln_get_heat() && !kiln_get_probe() && !kiln_get_twice() && !kiln_get_fan());
  CHECK(!kiln_get_mode() && !kiln_get_alarm() && !kiln_get_today() && !kiln_get_host());
  CHECK(!kiln_get_code() && !kiln_get_files_len() && !kiln_get_language());
  CHECK(!kiln_get_zone1() && !kiln_get_zone2() && !kiln_get_zone_at(1));
  CHECK(!kiln_get_steps_minutes(0) && !kiln_get_steps_seconds(0));
  CHECK(!kiln_get_name(text, sizeof text) && !kiln_get_steps_title(0, text, sizeof text) && !*text);
  CHECK(!kiln_word(KILN_VAR_HEAT, 0, &word) && !kiln_text(KILN_VAR_NAME, 0, text, sizeof text));
  CHECK(!kiln_top_screen() && !kiln_is_open(KILN_SCREEN_HOME) && !kiln_is_editing());
  CHECK(!kiln_current_language());
  kiln_read_appearance(&appearance);
  CHECK(appearance.on);
}

/* No call has left a trace, and `heat` is what the test itself has set. */
static void check_untouched(int32_t heat) {
  intruders = (struct intruders){0};
  kiln_home();
  drain();
  EQUAL(kiln_get_heat(), heat);
  kiln_set_heat(200);
  SHOWS("Heat 200 Ash", "--- Slow 00");
  CHECK(kiln_get_fan() && kiln_get_alarm() == KILN_ABSENT && !kiln_get_host() && !kiln_get_code());
  CHECK(kiln_get_today() != KILN_DATE(2031, 1, 1) && kiln_get_files_len() != 9);
  CHECK(kiln_get_steps_minutes(0) == 10 && !kiln_canvas_wave_get(0, 0));
  CHECK(lcd.address == KILN_ADDRESS && kiln_due_in(now) != KILN_NEVER);
}

static void calls_before_init_do_nothing(void) {
  try_everything();
  check_that_getters_give_nothing();
  kiln_init(KILN_ADDRESS);
  EQUAL(kiln_top_screen(), KILN_SCREEN_HOME);
  check_untouched(200);
  /* A hook may be given at any time. */
  kiln_open(KILN_SCREEN_DRAWN);
  SHOWS(" no", "");
}

static void intrude(void) {
  intrusions++;
  kiln_init(1);
  try_everything();
}

static void intrude_and_read(void) {
  intrude();
  EQUAL(kiln_get_heat(), 5);
  SAME(name(), "Ash");
}

static void intrude_blindly(void) {
  intrude();
  check_that_getters_give_nothing();
}

static void expect_intrusions(void) {
  CHECK(intrusions > 0);
  intrusions = 0;
  check_untouched(5);
  kiln_set_heat(5);
}

static void the_hooks_of_the_display_can_only_read(void) {
  kiln_init(KILN_ADDRESS);
  kiln_set_heat(5);
  intruders.delay = intrude_and_read;
  SHOWS("Heat 5 Ash", "--- Slow 00");
  expect_intrusions();
  intruders.i2c = intrude_and_read;
  SHOWS("Heat 5 Ash", "--- Slow 00");
  expect_intrusions();
}

static void the_hooks_of_the_memory_can_only_read_and_in_a_load_not_even_that(void) {
  start();
  EQUAL(load(), KILN_OK);
  kiln_set_heat(5);
  intruders.write = intruders.read = intrude_and_read;
  EQUAL(kiln_settings_save(), KILN_OK);
  expect_intrusions();
  intruders.read = intrude_blindly;
  EQUAL(load(), KILN_OK);
  expect_intrusions();
  intruders.erase = intruders.write = intrude_and_read;
  EQUAL(kiln_settings_erase(), KILN_OK);
  expect_intrusions();
}

static const char *intruding_row(kiln_var list, uint16_t index) {
  intrude_and_read();
  return list == KILN_VAR_FILES && index == 0 ? "first" : "second";
}

static void the_hook_of_a_list_can_only_read(void) {
  start();
  kiln_set_heat(5);
  kiln_set_files_len(2);
  kiln_open(KILN_SCREEN_FILES);
  kiln_tick(now);
  kiln_fill_rows(intruding_row);
  SHOWS(">first", " second");
  expect_intrusions();
}

static void intruding_drawing(kiln_surface *surface) {
  intrude_blindly();
  kiln_on_draw_dial(intruding_drawing);
  kiln_surface_print(surface, 0, 0, "dial");
}

static void the_hook_of_a_widget_reaches_only_its_surface(void) {
  start();
  kiln_set_heat(5);
  kiln_on_draw_dial(intruding_drawing);
  kiln_open(KILN_SCREEN_DRAWN);
  SHOWS(" dial", "");
  expect_intrusions();
}

void test_bad_moments(void) {
  RUN(calls_before_init_do_nothing);
  RUN(the_hooks_of_the_display_can_only_read);
  RUN(the_hooks_of_the_memory_can_only_read_and_in_a_load_not_even_that);
  RUN(the_hook_of_a_list_can_only_read);
  RUN(the_hook_of_a_widget_reaches_only_its_surface);
}
