/* What a board gives the firmware. It also defines the hooks of panel.h: panel_i2c_write and
 * panel_delay_ns. */

#ifndef BOARD_H
#define BOARD_H

#include "panel.h"

void board_init(void);

/* A clock that may wrap. */
uint32_t board_millis(void);

/* Gives the next key or detent, and returns whether there was one. */
bool board_read_key(panel_key *key);

#endif
