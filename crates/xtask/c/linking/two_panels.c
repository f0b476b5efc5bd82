/* Two panels in one firmware. It ends with 0 if neither disturbs the other. */
#include "charger.h"
#include "oven.h"

static size_t to_oven, to_charger;

bool oven_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  to_oven += length;
  return address == 0x27 && bytes != NULL;
}

bool charger_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  to_charger += length;
  return address == 0x3F && bytes != NULL;
}

void oven_delay_ns(uint32_t ns) { (void)ns; }

void charger_delay_ns(uint32_t ns) { (void)ns; }

int main(void) {
  oven_init(0x27);
  if (charger_update(0) != CHARGER_ERROR_NOT_READY) {
    return 1;
  }
  charger_init(0x3F);
  oven_tick(0);
  charger_tick(0);
  if (oven_update(0) != OVEN_OK || charger_update(0) != CHARGER_OK || !to_oven || !to_charger) {
    return 2;
  }
  to_oven = to_charger = 0;
  oven_set_temp(123);
  oven_tick(0);
  charger_tick(0);
  if (oven_update(0) != OVEN_OK || charger_update(0) != CHARGER_OK) {
    return 3;
  }
  return to_oven && !to_charger ? 0 : 4;
}
