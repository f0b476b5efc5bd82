/* Input, events, screens and languages. */
#include "fixture.h"

static void an_edit_is_reported_from_its_screen_to_its_end(void) {
  start();
  click(KILN_KEY_SELECT);
  show();
  kiln_event event = next();
  CHECK(event.kind == KILN_NOTICE_LEFT && event.screen == KILN_SCREEN_HOME && event.var == -1);
  event = next();
  CHECK(event.kind == KILN_NOTICE_ENTERED && event.screen == KILN_SCREEN_MENU);
  CHECK(!kiln_is_editing());
  click(KILN_KEY_SELECT);
  event = next();
  CHECK(event.kind == KILN_NOTICE_EDIT_BEGUN && event.var == KILN_VAR_HEAT && event.screen == -1);
  CHECK(kiln_is_editing());
  kiln_turn(-3, now);
  click(KILN_KEY_SELECT);
  event = next();
  CHECK(event.kind == KILN_NOTICE_EDITED && event.var == KILN_VAR_HEAT);
  EQUAL(event.index, KILN_NO_INDEX);
  event = next();
  CHECK(event.kind == KILN_NOTICE_EDIT_ENDED && event.saved);
  EQUAL(kiln_get_heat(), 197);

  click(KILN_KEY_SELECT);
  drain();
  kiln_back();
  event = next();
  CHECK(event.kind == KILN_NOTICE_EDIT_ENDED && !event.saved);
}

static void actions_are_reported_with_their_details(void) {
  start();
  click(KILN_KEY_LEFT);
  kiln_event *event = guarded(NULL, sizeof *event);
  CHECK(kiln_next_event(event));
  CHECK(event->kind == KILN_NOTICE_BEEP && event->ms == 30 && event->hz == 440);
  click(KILN_KEY_RIGHT);
  *event = next();
  CHECK(event->kind == KILN_NOTICE_FIELD_EDITED && event->var == KILN_VAR_STEPS_MINUTES);
  EQUAL(event->index, 1);
  click(KILN_KEY_F1);
  EQUAL(next().kind, KILN_NOTICE_FACTORY_RESET);
  EQUAL(kiln_get_steps_minutes(1), 10);
}

static void a_full_queue_says_that_events_are_lost(void) {
  int lost = 0;
  start();
  kiln_open(KILN_SCREEN_KEYS);
  for (int count = 0; count < 300; count++) {
    click(KILN_KEY_UP);
  }
  for (kiln_event event = next(); event.kind != 0; event = next()) {
    lost += event.kind == KILN_NOTICE_LOST;
  }
  EQUAL(lost, 1);
}

static void a_long_press_takes_its_time_even_while_the_clock_wraps(void) {
  now = UINT32_MAX - 100;
  start();
  kiln_key_down(KILN_KEY_BACK, now);
  kiln_tick(now += 50);
  kiln_key_up(KILN_KEY_BACK, now);
  kiln_tick(now += 20);
  kiln_key_down(KILN_KEY_BACK, now += 20);
  kiln_tick(now += 50);
  EQUAL(next().kind, 0);
  kiln_tick(now += 3000);
  kiln_event event = next();
  CHECK(event.kind == KILN_EVENT_STOP && event.index == KILN_NO_INDEX);
}

static void screens_open_and_close(void) {
  start();
  EQUAL(KILN_SCREENS, 6);
  kiln_open(KILN_SCREEN_MENU);
  kiln_open(KILN_SCREEN_KEYS);
  kiln_open(KILN_SCREEN_NOTICE);
  EQUAL(kiln_top_screen(), KILN_SCREEN_KEYS);
  CHECK(kiln_is_open(KILN_SCREEN_MENU) && kiln_is_open(KILN_SCREEN_NOTICE));
  CHECK(!kiln_is_open(KILN_SCREEN_FILES));
  kiln_close(KILN_SCREEN_NOTICE);
  SHOWS("Keys", "");
  kiln_back();
  EQUAL(kiln_top_screen(), KILN_SCREEN_MENU);
  kiln_home();
  EQUAL(kiln_top_screen(), KILN_SCREEN_HOME);
}

static void activity_starts_a_time_out_anew(void) {
  start();
  kiln_open(KILN_SCREEN_KEYS);
  show();
  kiln_tick(now += 40000);
  kiln_activity(now);
  kiln_tick(now += 40000);
  EQUAL(kiln_top_screen(), KILN_SCREEN_KEYS);
  kiln_tick(now += 40000);
  EQUAL(kiln_top_screen(), KILN_SCREEN_HOME);
}

static void the_language_is_chosen_by_its_function_or_its_variable(void) {
  start();
  EQUAL(KILN_LANGUAGES, 2);
  SAME(kiln_language_code(KILN_LANGUAGE_DE), "de");
  kiln_use_language(KILN_LANGUAGE_DE);
  SHOWS("Glut 200 Ash", "--- Slow 00");
  EQUAL(kiln_current_language(), KILN_LANGUAGE_DE);
  EQUAL(kiln_get_language(), KILN_LANGUAGE_DE);
  kiln_set_language(KILN_LANGUAGE_EN);
  SHOWS("Heat 200 Ash", "--- Slow 00");
  EQUAL(kiln_current_language(), KILN_LANGUAGE_EN);
}

void test_navigation(void) {
  RUN(an_edit_is_reported_from_its_screen_to_its_end);
  RUN(actions_are_reported_with_their_details);
  RUN(a_full_queue_says_that_events_are_lost);
  RUN(a_long_press_takes_its_time_even_while_the_clock_wraps);
  RUN(screens_open_and_close);
  RUN(activity_starts_a_time_out_anew);
  RUN(the_language_is_chosen_by_its_function_or_its_variable);
}
