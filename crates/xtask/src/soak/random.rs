//! What the user, the firmware and the clock may do next.

use dotpanel_compiler::Panel;
use dotpanel_compiler::model::{Kind, VarId};
use dotpanel_runtime::memory::ABSENT;
use dotpanel_runtime::{Input, Key};
use fastrand::Rng;

/// Letters of the ROM and of several scripts, icons, marks and characters that no font has.
const CHARACTERS: &[char] = &[
    'a', 'W', '7', ' ', ' ', '-', '\\', '~', '{', '\n', '\0', 'é', 'ř', 'ß', 'Ж', 'й', 'λ', 'ガ',
    '♨', '▸', '█', '\u{301}', '\u{200d}', '\u{2028}', '🙂',
];

/// The keys that the panels bind, with the most useful ones several times.
const USUAL_KEYS: &[Key] = {
    use Key::*;
    &[Select, Select, Select, Select, Select, Up, Down, Down, Left, Right, Right, Back, F1, F2]
};

/// One step. Screens and languages are given by index.
#[derive(Debug)]
pub enum Step {
    /// An input, so many milliseconds after the last step.
    Input(Input, u32),
    Hold(Key, u32),
    DoubleClick(Key),
    /// Time passes, with an update at each due moment.
    Wait(u32),
    /// The clock moves on with no update between. It wraps, so it may seem to go back.
    Jump(u32),
    /// The clock jumps to this time.
    JumpTo(u32),
    Word(VarId, i32),
    Text(VarId, String),
    /// A list gets this many rows, all new.
    Rows(VarId, u16),
    Focus(VarId, u16),
    Open(usize),
    Close(usize),
    Back,
    Home,
    Language(usize),
    /// The user goes back until home, by holding this key again and again.
    WalkHome(Key, u32),
}

pub fn step(random: &mut Rng, panel: &Panel, (back, hold_ms): (Key, u32)) -> Step {
    let key = if random.u8(..10) == 0 { Key::ALL } else { USUAL_KEYS };
    let key = key[random.usize(..key.len())];
    let gap = if random.bool() { random.u32(..30) } else { random.u32(..400) };
    let screen = random.u16(..panel.model.screens.len() as u16).into();
    match random.u32(..1000) {
        0..340 => Step::Input(Input::Click(key), gap),
        340..570 => Step::Input(Input::Turn([1, 1, 1, -1, -1, 2, -3][random.usize(..7)]), gap),
        570..585 => Step::Input(Input::Turn(random.i8(..)), gap),
        585..610 => Step::Input(Input::Press(key), gap),
        // More than the presses, or some key would nearly always be down.
        610..680 => Step::Input(Input::Release(key), gap),
        680..740 => Step::Hold(key, [50, 499, 500, 600, 1000, 1500, 3000][random.usize(..7)]),
        740..755 => Step::DoubleClick(key),
        755..785 => Step::Wait(random.u32(..2500)),
        785..790 => Step::Jump(random.u32(..100_000)),
        790..792 => Step::Jump(random.u32(..)),
        792..794 => Step::Jump(random.u32(..100).wrapping_neg()),
        794..797 => Step::JumpTo((1 << 31) - random.u32(..3000)),
        797..800 => Step::JumpTo(random.u32(..3000).wrapping_neg()),
        800..960 => change(random, panel),
        960..973 => Step::Open(screen),
        973..982 => Step::Close(screen),
        982..985 => Step::Back,
        985..987 => Step::Home,
        987..995 => Step::Language(random.usize(..panel.model.languages.len())),
        _ => Step::WalkHome(back, hold_ms),
    }
}

/// Anything that a variable's typed setter takes.
fn change(random: &mut Rng, panel: &Panel) -> Step {
    let plain = Vec::from_iter(panel.model.declared().filter(|it| it.is_plain()).map(|it| it.id));
    let Some(id) = random.choice(plain) else { return Step::Wait(0) };
    let kind = &panel.model.variables[id].kind;
    // Mostly the first option, which tends to be "no alarm" or "not locked".
    let mut option = |count: usize| if random.bool() { 0 } else { random.i32(0..count as i32) };
    match kind {
        Kind::Bool => Step::Word(id, option(2)),
        Kind::Choice(options) => Step::Word(id, option(options.len())),
        Kind::Text { max } => {
            let length = random.u16(..max + 5);
            Step::Text(id, text(random, length))
        }
        Kind::List { .. } => {
            let row = [0, 1, random.u16(..8), random.u16(..), u16::MAX][random.usize(..5)];
            if random.u8(..4) == 0 { Step::Focus(id, row) } else { Step::Rows(id, row) }
        }
        Kind::Number(_) | Kind::Composite(_) => {
            let (min, max) = kind.range().unwrap_or_default();
            let word = match random.u8(..16) {
                0 => min,
                1 => max,
                2 => min.saturating_sub(random.i32(1..100)),
                3 => max.saturating_add(random.i32(1..100)),
                4 => [i32::MIN, i32::MIN + 1, i32::MAX, random.i32(..)][random.usize(..4)],
                5 | 6 if kind.is_optional() => ABSENT,
                _ => random.i32(min..=max),
            };
            Step::Word(id, word)
        }
    }
}

pub fn text(random: &mut Rng, length: u16) -> String {
    (0..length).map(|_| CHARACTERS[random.usize(..CHARACTERS.len())]).collect()
}
