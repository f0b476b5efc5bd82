/* Saved settings. */
#include <stdio.h>
#include <string.h>

#include "fixture.h"

static void restart(void) {
  kiln_reset();
  EQUAL(load(), KILN_OK);
}

static void start_with_a_saved_heat(void) {
  start();
  EQUAL(load(), KILN_OK);
  kiln_set_heat(321);
  EQUAL(kiln_settings_save(), KILN_OK);
}

static void read_image(const char *path) {
  FILE *file = fopen(path, "rb");
  CHECK(file && fread(memory.bytes, MEMORY_BYTES, 1, file) == 1 && fclose(file) == 0);
}

static void images_are_shared_with_the_command(void) {
  char title[KILN_TEXT_SIZE];
  read_image("from-command.bin");
  start();
  EQUAL(load(), KILN_OK);
  SHOWS("Heat 640 Raku", "--- Fast 00");
  kiln_get_steps_title(1, title, sizeof title);
  SAME(title, "soak");
  CHECK(kiln_settings_are_saved() && !kiln_settings_damaged());
  kiln_set_heat(77);
  kiln_set_steps_minutes(2, 88);
  kiln_set_name("Tenmo");
  EQUAL(kiln_settings_save(), KILN_OK);
  FILE *file = fopen("from-c.bin", "wb");
  CHECK(file && fwrite(memory.bytes, MEMORY_BYTES, 1, file) == 1 && fclose(file) == 0);
}

static void values_of_another_version_are_faults(void) {
  read_image("from-other-panel.bin");
  start();
  EQUAL(load(), KILN_OK);
  SHOWS("Heat 200 Ash", "--- Slow 00");
  EQUAL(kiln_settings_fault(KILN_VAR_HEAT), KILN_FAULT_OUT_OF_RANGE);
  EQUAL(kiln_settings_fault(KILN_VAR_MODE), KILN_FAULT_UNKNOWN_OPTION);
  EQUAL(kiln_settings_fault(KILN_VAR_NAME), KILN_FAULT_INCOMPATIBLE);
  EQUAL(kiln_settings_fault(KILN_VAR_FAN), KILN_FAULT_NONE);
}

static void damage_is_reported(void) {
  start();
  EQUAL(load(), KILN_OK);
  kiln_set_name("QQQQQQ");
  EQUAL(kiln_settings_save(), KILN_OK);
  kiln_set_heat(1);
  EQUAL(kiln_settings_save(), KILN_OK);
  for (int at = RANGE_START; at < RANGE_END - 3; at++) {
    memory.bytes[at] ^= memcmp(memory.bytes + at, "QQQ", 3) == 0;
  }
  restart();
  SAME(name(), "Ash");
  CHECK(kiln_settings_damaged());
}

static void an_update_saves_after_a_quiet_time(void) {
  start_with_a_saved_heat();
  EQUAL(kiln_settings_due_in(now), KILN_NEVER);
  kiln_set_heat(1);
  EQUAL(kiln_settings_update(now), KILN_OK);
  EQUAL(kiln_settings_due_in(now), 2000);
  EQUAL(kiln_settings_update(now += 1999), KILN_OK);
  CHECK(!kiln_settings_are_saved());
  EQUAL(kiln_settings_update(now += 1), KILN_OK);
  CHECK(kiln_settings_are_saved());
  restart();
  EQUAL(kiln_get_heat(), 1);

  kiln_settings_delay(100, 250);
  for (int heat = 2; heat <= 7; heat++, now += 50) {
    kiln_set_heat(heat);
    EQUAL(kiln_settings_update(now), KILN_OK);
    EQUAL(kiln_settings_are_saved(), heat == 7);
  }
}

static void many_saves_go_round_the_range(void) {
  start_with_a_saved_heat();
  for (int heat = 0; heat <= 900; heat++) {
    kiln_set_heat(heat);
    EQUAL(kiln_settings_save(), KILN_OK);
  }
  kiln_set_heat(5);
  EQUAL(load(), KILN_OK);
  EQUAL(kiln_get_heat(), 900);
}

static void a_factory_reset_forgets_values_and_erasing_wipes_them(void) {
  start_with_a_saved_heat();
  kiln_settings_factory_reset();
  EQUAL(kiln_get_heat(), 200);
  EQUAL(kiln_settings_save(), KILN_OK);
  restart();
  EQUAL(kiln_get_heat(), 200);
  kiln_set_heat(9);
  EQUAL(kiln_settings_save(), KILN_OK);
  EQUAL(kiln_settings_erase(), KILN_OK);
  CHECK(!kiln_settings_are_saved());
  restart();
  EQUAL(kiln_get_heat(), 200);
}

static void check_that_nothing_is_saved(void) {
  uint32_t changes = memory.changes;
  kiln_set_heat(2);
  EQUAL(kiln_settings_save(), KILN_ERROR_NOT_LOADED);
  kiln_settings_update(now);
  kiln_settings_update(now += 600000);
  EQUAL(memory.changes, changes);
  EQUAL(load(), KILN_OK);
  EQUAL(kiln_get_heat(), 321);
}

static void defaults_are_never_saved_over_stored_values(void) {
  start_with_a_saved_heat();
  kiln_reset();
  EQUAL(kiln_settings_erase(), KILN_ERROR_NOT_LOADED);
  check_that_nothing_is_saved();
  memory.reads_fail = true;
  EQUAL(load(), KILN_ERROR_MEMORY);
  memory.reads_fail = false;
  check_that_nothing_is_saved();
  EQUAL(load_without(0), KILN_ERROR_MEMORY);
  check_that_nothing_is_saved();
  EQUAL(load_range(RANGE_END, RANGE_START), KILN_ERROR_RANGE);
  check_that_nothing_is_saved();
}

static void a_failed_save_is_tried_again(void) {
  start_with_a_saved_heat();
  kiln_set_heat(1);
  memory.writes_fail = true;
  EQUAL(kiln_settings_save(), KILN_ERROR_MEMORY);
  EQUAL(kiln_settings_update(now), KILN_OK);
  EQUAL(kiln_settings_update(now += 2000), KILN_ERROR_MEMORY);
  memory.writes_fail = false;
  for (int calls = 0; calls < 3 && kiln_settings_due_in(now) != KILN_NEVER; calls++) {
    now += kiln_settings_due_in(now);
    EQUAL(kiln_settings_update(now), KILN_OK);
  }
  restart();
  EQUAL(kiln_get_heat(), 1);
}

static void a_memory_that_takes_nothing_is_full(void) {
  start();
  EQUAL(load(), KILN_OK);
  memory.is_protected = true;
  kiln_set_heat(1);
  EQUAL(kiln_settings_save(), KILN_ERROR_FULL);
}

static void a_null_hook_fails(void) {
  start_with_a_saved_heat();
  EQUAL(load_without(1), KILN_OK);
  kiln_set_heat(1);
  EQUAL(kiln_settings_save(), KILN_ERROR_MEMORY);
  EQUAL(load_without(LOAD_HOOKS - 1), KILN_OK);
  EQUAL(kiln_settings_erase(), KILN_ERROR_MEMORY);
}

static void the_header_has_the_shortest_range(void) {
#ifdef KILN_FLASH_PAGE
  const uint32_t unit = KILN_FLASH_PAGE;
#else
  const uint32_t unit = 1;
#endif
  start();
  EQUAL(load_range(RANGE_START, RANGE_START), KILN_ERROR_TOO_SMALL);
  EQUAL(load_range(RANGE_START, RANGE_START + KILN_SETTINGS_BYTES - unit), KILN_ERROR_TOO_SMALL);
  EQUAL(load_range(RANGE_START, RANGE_START + KILN_SETTINGS_BYTES), KILN_OK);
}

void test_settings(void) {
  RUN(images_are_shared_with_the_command);
  RUN(values_of_another_version_are_faults);
  RUN(damage_is_reported);
  RUN(an_update_saves_after_a_quiet_time);
  RUN(many_saves_go_round_the_range);
  RUN(a_factory_reset_forgets_values_and_erasing_wipes_them);
  RUN(defaults_are_never_saved_over_stored_values);
  RUN(a_failed_save_is_tried_again);
  RUN(a_memory_that_takes_nothing_is_full);
  RUN(a_null_hook_fails);
  RUN(the_header_has_the_shortest_range);
}
