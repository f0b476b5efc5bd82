// Made by dotpanel export. Do not edit it.

#ifndef DOTPANEL_PREFIX_UI_CLASS
#define DOTPANEL_PREFIX_UI_CLASS

#include <Arduino.h>
//if i2c
#include <Wire.h>
//end
//if spi
#include <SPI.h>
//end

#include "prefix.h"

/** Runs the panel. Make only one. The getters, the setters and all else are in prefix.h. */
class PrefixUi {
public:
  /** Is told of each event. It may call any function of the panel. */
  typedef void EventHandler(const prefix_event &event);

  //if i2c
  /** Starts the bus and the panel. Call it before all else. */
  void begin(uint8_t address = PREFIX_ADDRESS, TwoWire &wire = Wire);
  //end
  //if spi
  /** Starts the bus and the panel. Call it before all else. */
  void begin(uint8_t select, @rs_parameter@SPIClass &spi = SPI);
  //end
  //if uart
  /** Starts the panel on `port`, which must have begun at PREFIX_UART_BAUD. Call it before all else. */
  void begin(Stream &port);
  //end
  //if parallel
  /** Starts the panel on these pins. Call it before all else. */
  void begin(@pin_parameters@);
  //end

  /** Reads a rotary encoder and its button, each of which pulls its pin low. On pins that have
   * interrupts (2 and 3 of an Uno), no detent is missed while the display is written. */
  void attachKnob(uint8_t a, uint8_t b, uint8_t push, prefix_detent detent = PREFIX_DETENT_FULL,
                  bool reversed = false);

  /** Has `update` call `handler` with each event. */
  void onEvent(EventHandler *handler) { handler_ = handler; }
  //if lists

  /** Has `update` ask `hook` for the rows of lists. */
  void onRow(prefix_row_hook *hook) { row_ = hook; }
  //end
  //if eeprom

#ifdef __AVR__
  /** Loads the settings from the chip's EEPROM, from `start` to before `end`, and has `update` save
   * them. It returns 0 or an error. */
  int loadSettings(uint16_t start = 0, uint16_t end = E2END + 1);
#endif

  /** The same for any EEPROM or FRAM. */
  int loadSettings(prefix_read_hook *read, prefix_write_hook *write, uint32_t start, uint32_t end) {
    save_ = prefix_settings_update;
    return prefix_settings_load(read, write, start, end);
  }
  //end
  //if flash

  /** Loads the settings from a flash, and has `update` save them. It returns 0 or an error. */
  int loadSettings(prefix_read_hook *read, prefix_write_hook *write, prefix_erase_hook *erase,
                   uint32_t start, uint32_t end) {
    save_ = prefix_settings_update;
    return prefix_settings_load(read, write, erase, start, end);
  }
  //end

  /** Passes on a key or a turn that the sketch has read itself. */
  void click(prefix_key key);
  void keyDown(prefix_key key);
  void keyUp(prefix_key key);
  void turn(int8_t detents);

  /** Does one round of the panel's work. Call it in every `loop`. It returns 0 or an error, which
   * later rounds mend if they can. */
  int update();

private:
  void takeEvents();
  void readKnob(uint32_t now);

  EventHandler *handler_ = nullptr;
  //if lists
  prefix_row_hook *row_ = nullptr;
  //end
  // Through these pointers, a sketch links only the parts that it uses.
  void (*knob_)(PrefixUi &ui, uint32_t now) = nullptr;
  //if saves
  int (*save_)(uint32_t now) = nullptr;
  //end
};

#endif
