/* What a board gives the firmware. It also defines the hooks of oven.h. */

#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

typedef struct board_knob {
  bool a, b, pushed;
} board_knob;

void board_init(void);
uint32_t board_millis(void);
board_knob board_read_knob(void);
int32_t board_read_celsius(void);
void board_set_heater(bool on);

#endif
