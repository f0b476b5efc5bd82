//! The AiP31068: a controller with its own I2C interface at 0x3E.
//!
//! An [`RgbLcd`] has a [backlight chip](crate::lamp) beside it. The address of that chip tells the
//! boards apart, and each has its constructor. For a module without one, there is [`Aip31068::i2c`].

use dotpanel_frame::rom;

use crate::bus::native::ControlBytes;
use crate::controller::{Chip, Controller, only_16x2, two_or_four_rows};
use crate::driver::instruction::{self, FUNCTION_SET, TWO_LINES};
use crate::driver::script::Script;
use crate::driver::timing::Timing;
use crate::driver::{Appearance, Capabilities, Layout, Reset, Size};
use crate::lamp::{Lamp, Light, NoLamp, Pca9633, RegisterLamp};

const ADDRESS: u8 = 0x3E;

/// The LCD1602 RGB module, or a relative by Seeed, DFRobot or Waveshare.
pub type RgbLcd<I2c, Lamp = Pca9633> = Controller<Aip31068<Lamp>, ControlBytes<I2c>>;

/// The controller, with its backlight chip.
#[derive(Debug)]
pub struct Aip31068<Lamp> {
    lamp: Lamp,
    light: Light,
}

fn with_lamp<I2c, L: Lamp>(i2c: I2c, lamp: L) -> RgbLcd<I2c, L> {
    at(i2c, ADDRESS, lamp)
}

fn at<I2c, L: Lamp>(i2c: I2c, address: u8, lamp: L) -> RgbLcd<I2c, L> {
    let chip = Aip31068 { lamp, light: Light::DARK };
    Controller::join(chip, ControlBytes::new(i2c, address), Some(&rom::A00))
}

impl Aip31068<NoLamp> {
    /// A module of two or four rows with no backlight chip, such as the plain Grove 16x2. The
    /// 7-bit `address` is 0x3E.
    pub fn i2c<I2c>(i2c: I2c, address: u8) -> RgbLcd<I2c, NoLamp> {
        at(i2c, address, NoLamp)
    }
}

impl<I2c, Lamp> RgbLcd<I2c, Lamp> {
    /// Whether the backlight chip took the last write to it. If not, the board is another one than
    /// its constructor is for, or its light is faulty.
    pub fn lamp_answers(&self) -> bool {
        self.interface.lamp_answers
    }
}

impl<I2c> RgbLcd<I2c> {
    /// The LCD1602 RGB module or the DFRobot V1.0, whose backlight answers at 0x60.
    pub fn new(i2c: I2c) -> Self {
        with_lamp(i2c, Pca9633(0x60))
    }

    /// The Grove RGB LCD before version 5, whose backlight answers at 0x62.
    pub fn grove(i2c: I2c) -> Self {
        with_lamp(i2c, Pca9633(0x62))
    }
}

impl<I2c> RgbLcd<I2c, RegisterLamp> {
    /// The Grove RGB LCD version 5, whose backlight answers at 0x30.
    pub fn grove_v5(i2c: I2c) -> Self {
        with_lamp(i2c, RegisterLamp::GROVE_V5)
    }

    /// The DFRobot RGB LCD V2.0, whose backlight answers at 0x2D.
    pub fn dfrobot_v2(i2c: I2c) -> Self {
        with_lamp(i2c, RegisterLamp::DFROBOT_V2)
    }

    /// The DFRobot LCD1602 V1.1, whose backlight has one colour and answers at 0x6B.
    pub fn dfrobot_v1_1(i2c: I2c) -> Self {
        with_lamp(i2c, RegisterLamp::DFROBOT_V1_1)
    }

    /// The Waveshare LCD1602 I2C, whose backlight has one colour and answers at 0x6B.
    pub fn waveshare(i2c: I2c) -> Self {
        with_lamp(i2c, RegisterLamp::WAVESHARE)
    }
}

impl<L: Lamp> Aip31068<L> {
    fn wanted(&self, appearance: &Appearance) -> Light {
        let mut capabilities = Capabilities::NONE;
        self.lamp.add_capabilities(&mut capabilities);
        Light::of(appearance, capabilities)
    }
}

impl<L: Lamp> Chip for Aip31068<L> {
    const TIMING: Timing = Timing::DEFAULT;

    fn prepare(&mut self, size: Size) -> Option<Layout> {
        if L::ONLY_16X2 { only_16x2(size) } else { two_or_four_rows(size) }
    }

    fn address(&self, position: u8) -> u8 {
        instruction::two_line_address(position)
    }

    fn set_up(&self, reset: Reset, script: &mut Script) {
        const FUNCTION: &[u8] = &[FUNCTION_SET | TWO_LINES];
        if reset != Reset::Repair {
            script.commands(FUNCTION).wait_us(5000);
            script.commands(FUNCTION).wait_us(5000);
        }
        script.commands(FUNCTION);
        self.lamp.set_up(reset, script);
        self.lamp.show(self.light, None, script);
    }

    fn changes(&self, appearance: &Appearance, script: &mut Script) {
        let light = self.wanted(appearance);
        if light != self.light {
            self.lamp.show(light, Some(self.light), script);
        }
    }

    fn commit(&mut self, appearance: &Appearance) {
        self.light = self.wanted(appearance);
    }

    fn add_capabilities(&self, capabilities: &mut Capabilities) {
        self.lamp.add_capabilities(capabilities);
    }
}
