//! The warning for a picture with too many glyphs.

use dotpanel_frame::{Cell, Font, Frame, Glyph, MAX_SLOTS, Rom, Size, Typesetter};
use dotpanel_widgets::state::Slot;

use super::lower::{Leaf, Model};
use super::question::{Meaning, Values};
use super::search::shown;
use crate::compiler::Compiler;
use crate::{Problem, Value};

/// More values than this are no help in a message.
const MOST_VALUES: usize = 8;
const CURE: &str =
    "show fewer at once, or declare a ROM that has them; `allow_fallbacks` accepts it";

pub(super) fn doubt(scene: &str, rom: &Rom) -> Problem {
    let cause = format!(
        "{scene} has too many tangled conditions to prove that {MAX_SLOTS} glyphs are enough on the ROM `{}`",
        rom.name()
    );
    Problem::new(cause, CURE)
}

/// The problem of `scene` with `values`, and a note on what gives way.
pub(super) fn excess(
    compiler: &Compiler<'_>,
    scene: &str,
    model: &Model,
    values: &Values,
    font: &Font<'_>,
    rom: &Rom,
) -> (Problem, Option<String>) {
    let frame = Frame::<[u8; 0]>::new(Size::new(1, 1));
    let typesetter = Typesetter { frame: &frame, font, rom };
    let mut leaves: Vec<&Leaf> = Vec::new();
    shown(&model.root, values, &mut |leaf| leaves.push(leaf));
    leaves.sort_by_key(|leaf| (leaf.area.row, leaf.area.column));
    let (drawn, texts): (Vec<&Leaf>, Vec<&Leaf>) =
        leaves.iter().partition(|leaf| leaf.cells.is_empty());

    // Slots go to the block, then to icons, then to letters, and last to shapes.
    let mut cells: Vec<Cell> = texts.iter().flat_map(|leaf| leaf.cells.iter().copied()).collect();
    cells.sort_by_key(|&cell| (cell != Cell::BLOCK, font.icon(cell).is_none()));
    let mut glyphs: Vec<(Glyph, Cell)> = Vec::new();
    for cell in cells {
        let is_new = |glyph: &Glyph| glyphs.iter().all(|(known, _)| known != glyph);
        glyphs.extend(typesetter.glyph(cell).filter(is_new).map(|glyph| (glyph, cell)));
    }
    let written = texts.iter().fold(0, |all, leaf| all | leaf.glyphs);
    let new = |leaf: &Leaf| leaf.at_once.min((leaf.glyphs & !written).count_ones() as usize);
    let pool = drawn.iter().fold(0, |all, leaf| all | leaf.glyphs) & !written;
    let known = drawn.iter().map(|leaf| new(leaf)).sum::<usize>().min(pool.count_ones() as usize);
    let shapes = known + drawn.iter().map(|leaf| leaf.others).sum::<usize>();

    let name = |cell: Cell| font.character(cell).unwrap_or('?');
    let mut names: Vec<String> = glyphs.iter().map(|&(_, cell)| name(cell).into()).collect();
    if shapes > 0 {
        let more = if names.is_empty() { shapes.to_string() } else { format!("and {shapes} more") };
        names.push(format!("{more} for partly lit cells of bars, graphs or drawings"));
    }
    let cause = format!(
        "{scene} can need {} glyphs at once on the ROM `{}`, and a display has {MAX_SLOTS}: {}",
        glyphs.len() + shapes,
        rom.name(),
        names.join(" "),
    );

    let lost = glyphs.get(MAX_SLOTS..).unwrap_or_default();
    let fall_back = |&cell: &Cell| match lost.iter().any(|it| Some(it.0) == typesetter.glyph(cell))
    {
        true => name(typesetter.without_slot(cell)),
        false => name(cell),
    };
    let mut lines = Vec::from_iter(circumstances(compiler, model, values));
    if shapes > 0 {
        lines.push("a partly lit cell that gets no glyph shows as blank or full".to_owned());
    }
    for leaf in texts {
        let meant: String = leaf.cells.iter().copied().map(name).collect();
        let seen: String = leaf.cells.iter().map(fall_back).collect();
        let line =
            format!("`{}` shows as `{}`", meant.trim(), seen.trim()).replace('\u{2028}', " ");
        if meant != seen && !lines.contains(&line) {
            lines.push(line);
        }
    }
    (Problem::new(cause, CURE), Some(lines.join("\n")))
}

/// The values of the variables that matter.
fn circumstances(compiler: &Compiler<'_>, model: &Model, values: &Values) -> Option<String> {
    let describe = |((meaning, _), value): (&(Meaning, _), &Option<i32>)| {
        let Meaning::Word(slot) = *meaning else { return None };
        let variable = compiler.variable_in(Slot(slot)).filter(|it| !it.kind.is_secret())?;
        Some(format!("`{}` is {}", variable.name, variable.kind.format(&Value::Word((*value)?))))
    };
    let mut parts: Vec<String> =
        model.unknowns.all.iter().zip(values).filter_map(describe).collect();
    if parts.len() > MOST_VALUES {
        parts.splice(MOST_VALUES.., ["and so on".to_owned()]);
    }
    (!parts.is_empty()).then(|| format!("when {}:", parts.join(", ")))
}
