// @FIRMWARE@. The display has a PCF8574 backpack on the I2C pins. The knob has A on pin 2,
// B on pin 3 and its button on pin 4, each to ground.

#include <PanelUi.h>

PanelUi ui;

void handle(const panel_event &event) {
  /* @EVENTS@ */
}

void setup() {
  ui.begin(PANEL_ADDRESS);
  ui.attachKnob(2, 3, 4);
  ui.onEvent(handle);
}

void loop() { ui.update(); }
