/* Updates, their budgets, repair and the appearance. */
#include <string.h>

#include "fixture.h"

enum { LIGHT_PIN = 8, DISPLAY_ON = 4, UNDERLINE = 2, BLINK = 1 };

static uint64_t spent_us(void) {
  return lcd.bytes * 9000000ULL / KILN_I2C_HZ + lcd.slept_ns / 1000;
}

static void scramble(void) { memset(lcd.cells, '!', sizeof lcd.cells); }

static void idle(uint32_t ms) {
  for (uint32_t end = now + ms; now != end; now += 10) {
    show();
  }
}

static void nothing_is_sent_before_an_update_or_without_a_change(void) {
  kiln_init(KILN_ADDRESS);
  kiln_tick(now);
  EQUAL(spent_us(), 0);
  EQUAL(kiln_due_in(now), 0);
  SHOWS("Heat 200 Ash", "--- Slow 00");
  EQUAL(lcd.address, 0x27);
  uint64_t before = spent_us();
  show();
  EQUAL(spent_us(), before);
}

static void an_update_keeps_to_its_budget(void) {
  int calls = 0, status = KILN_PENDING;
  start();
  kiln_open(KILN_SCREEN_MENU);
  kiln_tick(now);
  for (; status == KILN_PENDING && calls < 100; calls++) {
    uint64_t before = spent_us();
    status = kiln_update_within(now, 2000, true);
    CHECK(spent_us() - before <= 2000);
  }
  CHECK(status == KILN_OK && calls > 3);
  SAME(shown_row(0), ">Heat       200C");
}

static void long_waits_can_pass_on_the_firmwares_clock(void) {
  int status = KILN_PENDING;
  kiln_init(KILN_ADDRESS);
  kiln_tick(now);
  for (int calls = 0; status == KILN_PENDING && calls < 100; calls++) {
    lcd.slept_ns = 0;
    now += kiln_due_in(now);
    status = kiln_update_within(now, 1000000, false);
    CHECK(lcd.slept_ns < 1000000);
  }
  CHECK(status == KILN_OK && now >= 40 && now < 1000);
  SAME(shown_row(0), "Heat 200 Ash");
}

static void firmware_is_told_how_long_it_may_sleep(void) {
  start();
  CHECK(kiln_due_in(now) <= 10000);
  kiln_repair_within(0);
  EQUAL(kiln_due_in(now), KILN_NEVER);
  kiln_set_heat(1);
  EQUAL(kiln_due_in(now), 0);
  kiln_open(KILN_SCREEN_NOTICE);
  show();
  EQUAL(kiln_due_in(now + 100), 400);
}

static void repair_mends_the_display_unless_it_is_paused(void) {
  start();
  scramble();
  idle(10000);
  SAME(shown_row(1), "--- Slow 00");
  kiln_repair_within(1000);
  kiln_pause_repair();
  scramble();
  idle(3000);
  SAME(shown_row(1), "!!!!!!!!!!!!!!!!");
  kiln_resume_repair(now);
  idle(1000);
  SAME(shown_row(1), "--- Slow 00");
}

static void all_is_written_after_an_error_or_on_request(void) {
  start();
  scramble();
  kiln_invalidate();
  SHOWS("Heat 200 Ash", "--- Slow 00");
  lcd.is_broken = true;
  kiln_set_heat(1);
  kiln_tick(now);
  EQUAL(kiln_update(now), KILN_ERROR_BUS);
  EQUAL(kiln_update_within(now, 1000000, true), KILN_ERROR_BUS);
  lcd.is_broken = false;
  scramble();
  SHOWS("Heat 1 Ash", "--- Slow 00");
}

static void the_appearance_reaches_the_module(void) {
  kiln_appearance *it = guarded(NULL, sizeof *it);
  start();
  EQUAL(kiln_capabilities(), KILN_CAN_BACKLIGHT | KILN_CAN_ON_OFF | KILN_CAN_CURSOR);
  kiln_read_appearance(it);
  CHECK(it->on && it->backlight == 255 && !it->cursor_blink && lcd.pins & LIGHT_PIN);
  const kiln_appearance dark = {0, 1, 2, 3, true, 4, true, KILN_COLUMNS + 5, true, false};
  kiln_write_appearance(guarded(&dark, sizeof dark));
  kiln_read_appearance(it);
  CHECK(memcmp(it, &dark, sizeof dark) == 0);
  show();
  EQUAL(lcd.pins & LIGHT_PIN, 0);
  EQUAL(lcd.control & (DISPLAY_ON | UNDERLINE | BLINK), DISPLAY_ON | UNDERLINE);
  EQUAL(lcd.cursor, 0x45);
  it->on = false;
  kiln_write_appearance(it);
  show();
  EQUAL(lcd.control & DISPLAY_ON, 0);
}

void test_display(void) {
  RUN(nothing_is_sent_before_an_update_or_without_a_change);
  RUN(an_update_keeps_to_its_budget);
  RUN(long_waits_can_pass_on_the_firmwares_clock);
  RUN(firmware_is_told_how_long_it_may_sleep);
  RUN(repair_mends_the_display_unless_it_is_paused);
  RUN(all_is_written_after_an_error_or_on_request);
  RUN(the_appearance_reaches_the_module);
}
