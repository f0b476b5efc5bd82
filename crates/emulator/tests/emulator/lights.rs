use dotpanel_emulator::{Bus, BusError, Module};
use embedded_hal::i2c::I2c;

use crate::host::Host;

fn lit(module: Module, address: u8, writes: &[&[u8]]) -> Host {
    let host = Host::awake(module, Bus::I2c);
    assert!(!host.bench.glass().backlight.is_on());
    for bytes in writes {
        host.i2c(address, bytes);
        host.wait_ns(500_000);
    }
    host.bench.assert_no_violations();
    host
}

#[test]
fn each_board_takes_its_vendors_colour_sequence() {
    let pca9633: &[&[u8]] = &[&[0, 0], &[8, 0xFF], &[1, 0x20], &[4, 10], &[3, 20], &[2, 30]];
    let boards: [(Module, u8, &[&[u8]]); 4] = [
        (Module::lcd1602_rgb(), 0x60, pca9633),
        (Module::grove_rgb(), 0x62, pca9633),
        (Module::grove_rgb_v5(), 0x30, &[&[4, 0x15], &[6, 10], &[7, 20], &[8, 30]]),
        (Module::dfrobot_rgb_v2(), 0x2D, &[&[1, 10], &[2, 20], &[3, 30]]),
    ];
    for (module, address, writes) in boards {
        let light = lit(module, address, writes).bench.glass().backlight;
        assert_eq!((light.rgb, light.blink), ([10, 20, 30], None), "{}", module.name());
    }
}

#[test]
fn an_sn3193_changes_only_on_its_update_command() {
    let host = lit(Module::waveshare_lcd1602(), 0x6B, &[&[0, 0x20], &[4, 99]]);
    assert!(!host.bench.glass().backlight.is_on());
    host.i2c(0x6B, &[7, 0]);
    assert_eq!(host.bench.glass().backlight.rgb, [99; 3]);
}

#[test]
fn a_pca9633_dims_blinks_and_sleeps() {
    let host = lit(Module::lcd1602_rgb(), 0x60, &[&[0, 0], &[0x82, 0, 100, 255, 0, 51, 23, 0xFF]]);
    assert_eq!(host.bench.glass().backlight.rgb, [51, 20, 0]);
    host.i2c(0x60, &[1, 0x20]);
    let light = host.bench.glass().backlight;
    assert_eq!((light.rgb, light.blink), ([255, 100, 0], Some((1000, 51))));
    host.i2c(0x60, &[0, 0x10]);
    assert!(!host.bench.glass().backlight.is_on());
}

#[test]
fn a_dfrobot_v1_1_has_one_colour_in_register_4() {
    let writes: &[&[u8]] = &[&[0x2F, 0], &[0, 0x20], &[6, 10], &[5, 20], &[4, 30], &[7, 0xFF]];
    let host = lit(Module::dfrobot_lcd1602_v1_1(), 0x6B, writes);
    assert_eq!(host.bench.glass().backlight.rgb, [30; 3]);
}

#[test]
fn a_grove_v5_does_not_acknowledge_its_reset() {
    let host = lit(Module::grove_rgb_v5(), 0x30, &[&[4, 0x15], &[6, 10]]);
    assert_eq!(host.bench.i2c().write(0x30, &[0, 7]), Err(BusError::DataNack));
    assert!(!host.bench.glass().backlight.is_on());
}

#[test]
fn a_pca9632_chops_a_light_that_follows_its_group() {
    let host = lit(Module::grove_rgb(), 0x62, &[&[0, 0], &[0x82, 255, 255, 255], &[8, 0xFF]]);
    assert_eq!(host.bench.glass().backlight.rgb, [239; 3]);
    host.i2c(0x62, &[8, 0xAA]);
    assert_eq!(host.bench.glass().backlight.rgb, [255; 3]);
}
