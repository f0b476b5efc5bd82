//! What the user and the firmware do.

use std::fmt;

use super::controls::step_name;
use super::records::COUNT;
use super::variables::{Kind, Variable};
use super::writer::Writer;

/// What a script can say, and what it has no words for.
#[derive(Clone)]
pub enum Move {
    /// Steps of a script, with `;` between them.
    Script(String),
    /// One `Input::Turn` of several detents.
    Burst(i8),
    /// The firmware sleeps until its clock is a little past where it was.
    Wrap,
    /// The firmware calls `back`.
    Back,
    /// The firmware calls `home`.
    Home,
    /// A detent in this direction, and one the other way.
    TurnAndBack(i8),
    /// A change of language, and the reverse.
    TranslateAndBack,
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Move::Script(script) => f.write_str(script),
            Move::Burst(detents) => write!(f, "({detents} detents at once)"),
            Move::Wrap => f.write_str("(the clock wraps)"),
            Move::Back => f.write_str("(back)"),
            Move::Home => f.write_str("(home)"),
            Move::TurnAndBack(detents) => write!(f, "turn {detents}; turn {}", -detents),
            Move::TranslateAndBack => f.write_str("(the other language and back)"),
        }
    }
}

impl Writer<'_> {
    pub fn steps(&mut self) -> Vec<Move> {
        let sitting = |it: &mut Self| {
            [it.some(0, 10, Writer::step), it.maybe(35, Writer::edit).unwrap_or_default()]
        };
        self.some(1, 24, sitting).into_iter().flatten().flatten().collect()
    }

    /// Steps that make an edit if an editor is at hand, with something else in the middle of it.
    fn edit(&mut self) -> Vec<Move> {
        let (select, script) = (self.controls.select, |it: &str| Move::Script(it.to_owned()));
        let change =
            self.pick(&["turn 1", "turn -2", "press 4", "press 1; press 7", "press right"]);
        let middle = match self.dice.roll(4) {
            0 => vec![Move::TurnAndBack(self.pick(&[1, -1]))],
            1 if self.is_translated => vec![Move::TranslateAndBack],
            2 => Vec::new(),
            3 if !self.fields.is_empty() && self.chance(50) => {
                vec![script(self.pick(&["set slot 1", "set slot 2"]))]
            }
            _ => {
                let edited = self.variables.iter().filter(|it| self.edited.contains(&it.name));
                let edited = Vec::from_iter(edited.cloned());
                edited.iter().map(|it| Move::Script(self.apart(|own| own.setting(it)))).collect()
            }
        };
        let end = self.pick(&[select, "press back", "wait 2100", select]);
        let opening = self.maybe(70, |_| script(select));
        opening.into_iter().chain([script(change)]).chain(middle).chain([script(end)]).collect()
    }

    fn step(&mut self) -> Move {
        let (controls, sign) = (self.controls, self.pick(&[1, -1]));
        let key = step_name(self.button());
        Move::Script(match self.dice.roll(100) {
            0..18 => controls.select.to_owned(),
            18..34 => controls.steps[usize::from(self.chance(35))].to_owned(),
            34..39 => controls.back.to_owned(),
            39..47 => format!("press {key}"),
            47..50 => format!("hold {key} {}", self.pick(&[20, 700, 1600, 2500])),
            50 => format!("hold {key} 20; hold {key} 20"),
            51 | 52 => {
                let between = self.apart(Writer::interruption);
                format!("keydown {key}; {between}; keyup {key}")
            }
            53..56 => format!("turn {}", sign * self.pick(&[1, 2, 6])),
            56 => format!("spin {} {}", sign * 9, self.pick(&[20, 100])),
            57 | 58 if controls.has_knob() => return Move::Burst(sign * self.pick(&[3, 12])),
            59..64 => format!("press {}", self.dice.roll(10)),
            64..69 => self.right_pin(),
            69..79 => self.firmware_value(),
            79..86 => format!("wait {}", self.pick(&[1000, 100, 300, 499, 700, 2100, 3500])),
            86..90 => format!("open {}", self.place()),
            90 => format!("close {}", self.place()),
            91 => return self.pick(&[Move::Back, Move::Home, Move::Home]),
            92 if self.chance(30) => return Move::Wrap,
            93 if self.is_translated => format!("lang {}", self.pick(&["de", "en"])),
            94 if self.is_translated => return Move::TranslateAndBack,
            95 if self.is_product => "activity".to_owned(),
            _ => return Move::TurnAndBack(sign),
        })
    }

    /// What happens while a key is down.
    fn interruption(&mut self) -> String {
        match self.dice.roll(4) {
            0 => "turn 1".to_owned(),
            1 => format!("hold {} 50", step_name(self.button())),
            2 => self.firmware_value(),
            _ => format!("open {}; wait 700", self.place()),
        }
    }

    fn firmware_value(&mut self) -> String {
        let any = self.chance(70);
        let variable = self.writable(|it| any || it.kind == Kind::Bool).expect("there is a Bool");
        self.setting(&variable)
    }

    fn setting(&mut self, variable: &Variable) -> String {
        let strays = self.chance(25) && !variable.strays.is_empty();
        let value = self.pick(if strays { &variable.strays } else { &variable.values });
        match variable.name.rsplit_once("].") {
            Some((_, field)) => format!("set packs[{}].{field} {value}", self.dice.roll(COUNT)),
            None => format!("set {} {value}", variable.name),
        }
    }

    /// Selects an item and, in case that asks for a PIN, gives it. Something may happen meanwhile.
    fn right_pin(&mut self) -> String {
        let select = self.controls.select;
        let Some(pin) = self.variable(|it| it.kind == Kind::Pin) else { return select.to_owned() };
        let digits = pin.values[0].chars().map(|digit| format!("press {digit}; "));
        let meanwhile = self.maybe(30, |it| it.firmware_value() + "; ").unwrap_or_default();
        format!("{select}; {}{meanwhile}{select}", String::from_iter(digits))
    }
}
