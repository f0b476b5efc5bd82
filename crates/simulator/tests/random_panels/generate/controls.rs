//! The sets of controls, and key maps for them.

use super::writer::{Writer, list, map, only};

/// A set of controls, with the steps by which its user does the four things that menus need.
pub struct Controls {
    pub keys: &'static [&'static str],
    pub knob: bool,
    pub keypad: bool,
    /// The panel's own substitutes.
    pub map: Option<&'static str>,
    pub select: &'static str,
    pub back: &'static str,
    pub steps: [&'static str; 2],
}

const PLAIN: Controls = Controls {
    keys: &[],
    knob: false,
    keypad: false,
    map: None,
    select: "press select",
    back: "press back",
    steps: ["press down", "press up"],
};
const TURNS: [&str; 2] = ["turn 1", "turn -1"];
const LONG_SELECT: Controls = Controls { back: "hold select 650", ..PLAIN };
const KEYPAD: Controls = Controls { keypad: true, select: "press #", back: "press *", ..PLAIN };

/// The first declares none. Those of the manual's table follow, and then some odd ones.
pub static SETS: &[Controls] = &[
    Controls { steps: TURNS, ..PLAIN },
    Controls { knob: true, steps: TURNS, ..LONG_SELECT },
    Controls {
        keys: &["Select"],
        select: "hold select 650",
        back: "hold select 1900",
        steps: ["press select", "hold select 20; hold select 20"],
        ..PLAIN
    },
    Controls { keys: &["Down", "Select"], steps: ["press down", "hold down 620"], ..LONG_SELECT },
    Controls { keys: &["Up", "Down"], select: "hold down 650", back: "hold up 650", ..PLAIN },
    Controls { keys: &["Up", "Down", "Select"], ..LONG_SELECT },
    Controls {
        keys: &["Left", "Right", "Select"],
        steps: ["press right", "press left"],
        ..LONG_SELECT
    },
    Controls {
        keys: &["Up", "Down", "Left", "Right"],
        select: "press right",
        back: "press left",
        ..PLAIN
    },
    Controls { keys: &["Up", "Down", "Left", "Right", "Select"], ..LONG_SELECT },
    Controls { steps: ["press 8", "press 2"], ..KEYPAD },
    Controls { keys: &["F1", "F2", "F3", "F4"], steps: ["press f2", "press f1"], ..KEYPAD },
    Controls { keys: &["Up", "Down", "Left", "Right", "Select", "Back"], ..PLAIN },
    Controls { keys: &["Select", "Back", "F1"], knob: true, keypad: true, steps: TURNS, ..PLAIN },
    Controls {
        keys: &["Up", "Down", "F1"],
        map: Some("{Chord(Up, Down): Select, Long(F1): Back}"),
        select: "keydown up; keydown down; keyup up; keyup down",
        back: "hold f1 650",
        ..PLAIN
    },
    Controls {
        keys: &["Up", "Down", "Select", "Back", "F1"],
        map: Some("{When(\"flag\", F1): Back, When(\"!flag\", Long(F1)): Select}"),
        ..PLAIN
    },
];

impl Controls {
    fn is_declared(&self) -> bool {
        self.knob || self.keypad || !self.keys.is_empty()
    }

    /// Keys that go down and up. Of a keypad, it gives only some.
    pub fn buttons(&self) -> Vec<&'static str> {
        let mut keys = match self.keys {
            [] if self.knob => vec!["Select"],
            [] if !self.keypad => vec!["Select", "Up", "Down", "Left", "Right", "Back", "F1"],
            keys => keys.to_vec(),
        };
        keys.extend(["Hash", "Star", "Digit2", "Digit8", "Digit5"].iter().filter(|_| self.keypad));
        keys
    }

    pub fn has_knob(&self) -> bool {
        self.knob || !self.is_declared()
    }
}

/// What steps call `key`.
pub fn step_name(key: &str) -> String {
    match key {
        "Hash" => "#".to_owned(),
        "Star" => "*".to_owned(),
        _ => key.trim_start_matches("Digit").to_lowercase(),
    }
}

impl Writer<'_> {
    /// The `controls` of the panel. With `timed`, they may have other times than the usual.
    pub fn declared_controls(&mut self, timed: bool) -> Option<String> {
        let controls = self.controls;
        let keys = list(controls.keys.iter().map(|it| it.to_string()));
        controls.is_declared().then(|| {
            self.form("Controls")
                .given("keys", Some(keys).filter(|_| !controls.keys.is_empty()))
                .given("knob", controls.knob.then_some(true))
                .given("keypad", controls.keypad.then_some(true))
                .given("map", controls.map)
                .one_of("repeat", only(timed, 15), &[false])
                .one_of("long_ms", only(timed, 10), &[400])
                .one_of("double_ms", only(timed, 10), &[100])
                .one_of("repeat_after_ms", only(timed, 10), &[300])
                .one_of("repeat_ms", only(timed, 10), &[90])
                .one_of("quick_ms", only(timed, 10), &[30, 150])
                .end()
        })
    }

    pub fn button(&mut self) -> &'static str {
        self.pick(&self.controls.buttons())
    }

    /// A key that the product has, or one that a gesture stands for.
    pub fn key(&mut self) -> &'static str {
        let mut keys = self.controls.buttons();
        keys.extend(["Select", "Back"]);
        keys.extend(["Clockwise", "Anticlockwise"].iter().filter(|_| self.controls.has_knob()));
        self.pick(&keys)
    }

    pub fn key_map(&mut self) -> String {
        let bindings = self.some(1, 3, |it| {
            let gesture = it.gesture();
            let when = it.maybe(20, Writer::condition);
            (when.map_or(gesture.clone(), |when| it.call("When", &[&when, &gesture])), it.actions())
        });
        map(bindings, ", ")
    }

    fn gesture(&mut self) -> String {
        let (key, button, other) = (self.key(), self.button(), self.button());
        match self.dice.roll(16) {
            1 => self.call("Long", &[button]),
            2 => self.call("Long", &[button, "1500"]),
            3 => self.call("Double", &[button]),
            4 => self.call("Release", &[button]),
            5 if button == "Up" || button == "F1" => self.call("Repeat", &[button]),
            6 if button < other => self.call("Chord", &[button, other]),
            7 if button == "Select" && key != button => self.call("Held", &[button, key]),
            8 if self.chance(30) => self.call("Any", &[]),
            9 | 10 if self.new_syntax => self.call("Always", &[key]),
            _ => key.to_owned(),
        }
    }
}
