/* @FIRMWARE@. All that depends on the chip is behind board.h. */

#include "board.h"
#include "panel.h"

static void take_events(void) {
  panel_event event;
  while (panel_next_event(&event)) {
    /* @EVENTS@ */
  }
}

int main(void) {
  board_init();
  panel_init(PANEL_ADDRESS);
  for (;;) {
    const uint32_t now = board_millis();
    panel_key key;
    panel_tick(now);
    take_events();
    /* After an error, the next update repairs the display. */
    panel_update(now);
    if (board_read_key(&key)) {
      panel_click(key, board_millis());
      take_events();
    }
  }
}
