/* The hooks of the saved settings, and the memory behind them. */
#include <string.h>

#include "fixture.h"

struct memory memory;

void blank_memory(void) { memset(memory.bytes, 0xFF, MEMORY_BYTES); }

static bool enter(void (*intruder)(void), uint32_t address, size_t length) {
  bool is_inside = address >= RANGE_START && address + length <= RANGE_END;
  if (intruder) {
    intruder();
  }
  CHECK(is_inside);
  return is_inside;
}

static bool read_bytes(uint32_t address, uint8_t *bytes, size_t length) {
  if (!enter(intruders.read, address, length) || memory.reads_fail) {
    return false;
  }
  memcpy(bytes, memory.bytes + address, length);
  return true;
}

static bool write_bytes(uint32_t address, const uint8_t *bytes, size_t length) {
  if (!enter(intruders.write, address, length) || memory.writes_fail) {
    return false;
  }
#ifdef KILN_FLASH_PAGE
  CHECK(address % KILN_FLASH_WORD == 0 && length % KILN_FLASH_WORD == 0);
  for (size_t at = 0; at < length; at++) {
    EQUAL(memory.bytes[address + at], 0xFF);
  }
#endif
  if (!memory.is_protected) {
    memcpy(memory.bytes + address, bytes, length);
  }
  memory.changes++;
  return true;
}

#ifdef KILN_FLASH_PAGE
static bool erase_page(uint32_t address) {
  if (!enter(intruders.erase, address, KILN_FLASH_PAGE) || memory.writes_fail) {
    return false;
  }
  CHECK(address % KILN_FLASH_PAGE == 0);
  if (!memory.is_protected) {
    memset(memory.bytes + address, 0xFF, KILN_FLASH_PAGE);
  }
  memory.changes++;
  return true;
}
#endif

static int load_with(int missing, uint32_t first, uint32_t end) {
  kiln_read_hook *read = missing == 0 ? NULL : read_bytes;
  kiln_write_hook *write = missing == 1 ? NULL : write_bytes;
#ifdef KILN_FLASH_PAGE
  kiln_erase_hook *erase = missing == 2 ? NULL : erase_page;
  return kiln_settings_load(read, write, erase, first, end);
#else
  return kiln_settings_load(read, write, first, end);
#endif
}

int load_range(uint32_t first, uint32_t end) { return load_with(-1, first, end); }

int load(void) { return load_range(RANGE_START, RANGE_END); }

int load_without(int index) { return load_with(index, RANGE_START, RANGE_END); }
