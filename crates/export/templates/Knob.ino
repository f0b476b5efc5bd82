// The panel "prefix" with a knob: A on pin 2, B on pin 3 and the button on pin 4, each to ground.
// A Leonardo has I2C on pins 2 and 3. With that bus, put A and B on 0 and 1.
// Made by dotpanel export, which writes it anew each time. Edit a copy.

#include <PrefixUi.h>

PrefixUi ui;

void handle(const prefix_event &event) {
  // src/prefix.h lists the panel's events, and a getter and a setter for each variable.
  if (event.kind == PREFIX_NOTICE_EDITED) {
    // The user has changed event.var.
  }
}
//if lists

const char *row(prefix_var, uint16_t) { return "A row"; }
//end

void setup() {
  //if i2c
  ui.begin(PREFIX_ADDRESS);
  //end
  //if spi
  ui.begin(10 /* select */@rs_example@);
  //end
  //if uart
  Serial.begin(PREFIX_UART_BAUD);
  ui.begin(Serial);
  //end
  //if parallel
  // @pin_names@
  ui.begin(@pin_examples@);
  //end
  ui.attachKnob(2, 3, 4);
  ui.onEvent(handle);
  //if lists
  ui.onRow(row);
  //end
  //if eeprom
#ifdef __AVR__
  ui.loadSettings();
#endif
  //end
}

void loop() { ui.update(); }
