/* The oven, in C. All that depends on the chip is behind board.h. */

#include "board.h"
#include "oven.h"

static void take_events(void) {
  oven_event event;
  while (oven_next_event(&event)) {
    if (event.kind == OVEN_EVENT_START) {
      oven_set_recipe(oven_get_mode() == OVEN_MODE_GRILL ? "Grilling" : "Heating");
    } else if (event.kind == OVEN_EVENT_STOP) {
      oven_set_recipe("Stopped");
    }
  }
}

int main(void) {
  oven_knob knob;
  board_init();
  oven_init(OVEN_ADDRESS);
  oven_knob_init(&knob, OVEN_DETENT_FULL, false);
  for (;;) {
    const uint32_t now = board_millis();
    const board_knob pins = board_read_knob();
    oven_set_temp(board_read_celsius());
    if (oven_knob_poll(&knob, pins.a, pins.b, pins.pushed, now)) {
      take_events();
    }
    oven_tick(now);
    take_events();
    board_set_heater(oven_get_running() && oven_get_temp() < oven_get_setpoint());
    /* A little at a time, so that the knob is read every millisecond or so. After an error, a later
     * update repairs the display. */
    oven_update_within(now, 500, false);
  }
}
