/* The firmware of ../probes, line for line, around the export `p`. It exists to be measured.
 * NO_UI leaves out the panel, and EEPROM adds the store. */

#include "p.h"

/* Stands for every register. */
static volatile uint32_t port;

__attribute__((noinline)) static uint32_t sense(void) { return port; }

__attribute__((noinline)) bool p_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
  volatile bool arrived = true;
  port = address;
  while (length--)
    port = *bytes++;
  return arrived;
}

__attribute__((noinline)) void p_delay_ns(uint32_t ns) { port = ns; }

#ifdef NO_UI

int main(void) {
  for (;;) {
    p_delay_ns(sense());
    uint8_t keys = sense();
    if (!p_i2c_write(P_ADDRESS, &keys, 1))
      port = 0;
  }
}

#else

#ifdef EEPROM
static bool outcome(uint32_t address) {
  port = address;
  return sense() == 0;
}

static bool read_eeprom(uint32_t address, uint8_t *bytes, size_t length) {
  while (length--)
    *bytes++ = sense();
  return outcome(address);
}

static bool write_eeprom(uint32_t address, const uint8_t *bytes, size_t length) {
  while (length--)
    port = *bytes++;
  return outcome(address);
}
#endif

static void input(uint8_t keys, uint32_t now) {
  p_key key;
  switch (keys & 7) {
  case 1:
    key = P_KEY_UP;
    break;
  case 2:
    key = P_KEY_DOWN;
    break;
  case 3:
    key = P_KEY_SELECT;
    break;
  case 4:
    key = P_KEY_BACK;
    break;
  case 5:
    p_turn((int8_t)keys >> 6, now);
    return;
  default:
    return;
  }
  p_click(key, now);
}

int main(void) {
  p_init(P_ADDRESS);
#ifdef EEPROM
  port = p_settings_load(read_eeprom, write_eeprom, 0, 2048) == P_OK;
#endif
  for (;;) {
    p_event event;
    uint32_t now = sense();
    input(sense(), now);
    p_tick(now);
    while (p_next_event(&event)) {
    }
#ifdef EEPROM
    port = p_settings_update(sense()) == P_OK;
#endif
    if (p_update(now) != P_OK)
      port = 0;
  }
}

#endif
