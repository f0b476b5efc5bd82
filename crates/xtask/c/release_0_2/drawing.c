/* Lists, the canvas and the custom widget. */
#include <stdio.h>
#include <string.h>

#include "fixture.h"

static int rows_asked;

static const char *file_row(kiln_var list, uint16_t index) {
  static char text[40];
  EQUAL(list, KILN_VAR_FILES);
  rows_asked++;
  snprintf(text, sizeof text, "%u of %d, and more", index, (int)kiln_get_heat());
  return guarded_text(text);
}

static void fill(void) {
  kiln_tick(now);
  kiln_fill_rows(file_row);
}

static void a_list_asks_for_the_rows_that_show(void) {
  start();
  kiln_set_files_len(500);
  EQUAL(kiln_get_files_len(), 500);
  kiln_open(KILN_SCREEN_FILES);
  fill();
  SHOWS(">0 of 200, an", " 1 of 200, an");
  fill();
  EQUAL(rows_asked, 2);
  kiln_set_heat(7);
  kiln_reload_files();
  fill();
  SHOWS(">0 of 7, and", " 1 of 7, and");
  kiln_focus_files(499);
  fill();
  SHOWS(" 498 of 7, an", ">499 of 7, an");
  drain();
  click(KILN_KEY_SELECT);
  kiln_event event = next();
  CHECK(event.kind == KILN_EVENT_PICK && event.index == 499);
}

static bool cell_has(int cell, const uint8_t *dots) {
  return lcd.cells[cell] < 16 && memcmp(lcd.dots + lcd.cells[cell] % 8 * 8, dots, 8) == 0;
}

static void a_canvas_shows_its_dots(void) {
  static const uint8_t corners[8] = {0x10, 0, 0, 0, 0, 0, 0, 0x01};
  start();
  kiln_canvas_wave_fill(true);
  CHECK(kiln_canvas_wave_get(2, 2));
  kiln_canvas_wave_fill(false);
  kiln_canvas_wave_set(0, 0, true);
  kiln_canvas_wave_set(KILN_CANVAS_WAVE_WIDTH - 1, KILN_CANVAS_WAVE_HEIGHT - 1, true);
  CHECK(kiln_canvas_wave_get(4, 7) && !kiln_canvas_wave_get(2, 2));
  kiln_open(KILN_SCREEN_DRAWN);
  SHOWS("#", "");
  CHECK(cell_has(0, corners));
}

static const uint8_t needle[8] = {1, 2, 4, 8, 16, 8, 4, 2};

static void draw_dial(kiln_surface *surface) {
  char text[40];
  EQUAL(kiln_surface_columns(surface), 6);
  EQUAL(kiln_surface_rows(surface), 2);
  snprintf(text, sizeof text, "%d degrees", (int)kiln_surface_value(surface, 0));
  kiln_surface_print(surface, 0, 0, guarded_text(text));
  snprintf(text, sizeof text, "%u", (unsigned)kiln_surface_now(surface));
  kiln_surface_print(surface, 2, 1, guarded_text(text));
  kiln_surface_shape(surface, 0, 1, guarded(needle, sizeof needle));
  kiln_surface_redraw_in(surface, 250);
}

static void a_custom_widget_is_drawn_by_its_hook(void) {
  start();
  kiln_repair_within(0);
  kiln_open(KILN_SCREEN_DRAWN);
  SHOWS("", "");
  kiln_on_draw_dial(draw_dial);
  SHOWS(" 200 de", " # 0");
  CHECK(cell_has(0x41, needle));
  EQUAL(kiln_due_in(now), 250);
  now += 250;
  SHOWS(" 200 de", " # 250");
  kiln_on_draw_dial(NULL);
  SHOWS("", "");
}

void test_drawing(void) {
  RUN(a_list_asks_for_the_rows_that_show);
  RUN(a_canvas_shows_its_dots);
  RUN(a_custom_widget_is_drawn_by_its_hook);
}
