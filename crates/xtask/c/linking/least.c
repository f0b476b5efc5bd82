/* The least that firmware has: the two hooks, and a loop. */
#include "oven.h"

static size_t sent;

bool oven_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  sent += length;
  return address == OVEN_ADDRESS && bytes != NULL;
}

void oven_delay_ns(uint32_t ns) { (void)ns; }

int main(void) {
  oven_init(OVEN_ADDRESS);
  oven_tick(0);
  return oven_update(0) == OVEN_OK && sent > 0 ? 0 : 1;
}
