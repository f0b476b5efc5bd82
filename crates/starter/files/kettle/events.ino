  if (event.kind == PANEL_EVENT_HEAT) {
    // A real kettle would switch its heater on, and set the temperature from its sensor.
    panel_set_temp(panel_get_target());
  }
