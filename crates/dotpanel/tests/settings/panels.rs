//! Three releases of one product.

use dotpanel::Fixed;

dotpanel::ui!(pub mod first, Ui(
    size: (16, 2),
    firmware: Firmware(vars: ["temp"]),
    vars: {
        "temp": Number(min: 0, max: 300),
        "setpoint": Number(min: -50, max: 250, default: 180, persist: true),
        "gain": Number(min: -10, max: 10, decimals: 2, default: 1, persist: true),
        "light": Bool(persist: true),
        "mode": Choice(options: ["Bake", "Grill", "Defrost"], persist: true),
        "name": Text(max: 8, default: "Oven", persist: true),
    },
    screens: {"home": Screen(
        body: Menu(items: [Edit(label: "Set", var: "setpoint"), Button(label: "{name}", run: [])]),
        keys: {Left: [FactoryReset]},
    )},
));

// Everything is reordered, added to, rescaled or renamed.
dotpanel::ui!(pub mod second, Ui(
    size: (16, 2),
    vars: {
        "fan": Number(min: 0, max: 9, default: 3, persist: true),
        "name": Text(max: 12, persist: true),
        "program": Choice(
            options: ["Steam", "Thaw", "Grill", "Bake"],
            persist: true,
            renamed_from: ["mode"],
            renamed_options: {"Defrost": "Thaw"},
        ),
        "gain": Number(min: -10, max: 10, decimals: 1, persist: true),
        "setpoint": Number(min: -50, max: 250, decimals: 1, default: 190, persist: true),
    },
    screens: {"home": Screen(body: Label(text: "{program}"))},
));

// Nothing fits any more.
dotpanel::ui!(pub mod third, Ui(
    size: (16, 2),
    vars: {
        "setpoint": Number(min: 50, max: 200, default: 100, persist: true),
        "light": Number(min: 0, max: 9, default: 5, persist: true),
        "mode": Choice(options: ["Bake", "Grill"], persist: true),
        "name": Text(max: 1, default: "X", persist: true),
    },
    screens: {"home": Screen(body: Label(text: "{mode}"))},
));

/// Gives every setting of the first release another value than its default.
pub fn customise(vars: &mut first::Vars) {
    vars.set_setpoint(225);
    vars.set_gain(Fixed::from_hundredths(-275));
    vars.set_light(true);
    vars.set_mode(first::Mode::Defrost);
    vars.set_name("Crème 🔥");
}

pub const CUSTOM: [&str; 5] = ["225", "-275", "true", "Defrost", "Crème 🔥"];
pub const DEFAULTS: [&str; 5] = ["180", "100", "false", "Bake", "Oven"];

/// The settings of the first release.
pub fn values(ui: &first::Ui) -> [String; 5] {
    let vars = ui.vars();
    [
        vars.setpoint().to_string(),
        vars.gain().hundredths().to_string(),
        vars.light().to_string(),
        format!("{:?}", vars.mode()),
        vars.name().chars().collect(),
    ]
}

/// The change before save number `round`: of one setting mostly, and of all now and then.
pub fn change(vars: &mut first::Vars, round: usize) {
    vars.set_setpoint(round as i32 % 250);
    if round.is_multiple_of(4) {
        vars.set_gain(Fixed::from_hundredths(round as i32 % 1000));
        vars.set_light(!vars.light());
        vars.set_mode(first::Mode::all()[round % 3]);
        vars.set_name(["", "ab", "Жаркое", "12345678", "x"][round % 5]);
    }
}
