//! The warning for a picture with too many glyphs.

use dotpanel_frame::{Cell, Glyph, MAX_SLOTS, Rom, Typesetter};

use super::search::shown;
use super::tree::{Glyphs, Leaf, Tree};
use crate::model::{Model, Value};
use crate::solver::{Chosen, Meaning};

/// More values or marks than this are no help in a message.
const MOST_LISTED: usize = 8;

pub(super) const HELP: &str =
    "show fewer at once, or declare a ROM that has them; `allow_fallbacks` accepts it";

pub(super) fn doubt(scene: &str, rom: &Rom) -> String {
    format!(
        "{scene} has too many tangled conditions to prove that {MAX_SLOTS} glyphs are enough on the ROM `{}`",
        rom.name()
    )
}

/// The message for `scene` with `values`, and a note on what gives way.
pub(super) fn excess(
    model: &Model,
    typesetter: &Typesetter<'_>,
    scene: &str,
    tree: &Tree,
    values: &Chosen,
) -> (String, Option<String>) {
    let name = |&cell: &Cell| typesetter.font.character(cell).unwrap_or('?');
    let mut leaves: Vec<&Leaf> = Vec::new();
    shown(&tree.root, values, &mut |leaf| leaves.push(leaf));
    leaves.sort_by_key(|leaf| (leaf.area.row, leaf.area.column));
    let (others, texts): (Vec<&Leaf>, Vec<&Leaf>) =
        leaves.iter().partition(|leaf| leaf.cells.is_empty());
    let (drawn, marked): (Vec<&Leaf>, Vec<&Leaf>) =
        others.iter().partition(|leaf| leaf.marks.is_empty());
    let (glyphs, written) =
        (letters(typesetter, &texts), texts.iter().fold(0, |all, leaf| all | leaf.glyphs));
    let (marks, shapes) = (beyond(&marked, written), beyond(&drawn, written));

    let mut names = Vec::from_iter(glyphs.iter().map(|(_, cell)| name(cell).to_string()));
    let candidates = marked
        .iter()
        .flat_map(|leaf| &leaf.marks)
        .filter(|&mark| glyphs.iter().all(|(_, cell)| cell != mark));
    let candidates =
        Vec::from_iter(candidates.take(MOST_LISTED).map(|mark| name(mark).to_string())).join(" ");
    let marks_of = format!("the marks of an editor or a menu, such as {candidates}");
    for (count, what) in
        [(marks, marks_of.as_str()), (shapes, "partly lit cells of bars, graphs or drawings")]
    {
        let more = if names.is_empty() { count.to_string() } else { format!("and {count} more") };
        names.extend((count > 0).then(|| format!("{more} for {what}")));
    }
    let (count, rom, names) =
        (glyphs.len() + marks + shapes, typesetter.rom.name(), names.join(" "));
    let message = format!(
        "{scene} can need {count} glyphs at once on the ROM `{rom}`, and a display has {MAX_SLOTS}: {names}"
    );

    let mut lines = Vec::from_iter(circumstances(model, tree, values));
    lines.extend(
        (shapes > 0)
            .then(|| "a partly lit cell that gets no glyph shows as blank or full".to_owned()),
    );
    let lost = glyphs.get(MAX_SLOTS..).unwrap_or_default();
    let is_lost = |cell: Cell| lost.iter().any(|it| Some(it.0) == typesetter.glyph(cell));
    for leaf in texts {
        let meant: String = leaf.cells.iter().map(name).collect();
        let seen: String = leaf
            .cells
            .iter()
            .map(|&it| name(&if is_lost(it) { typesetter.without_slot(it) } else { it }))
            .collect();
        let line =
            format!("`{}` shows as `{}`", meant.trim(), seen.trim()).replace('\u{2028}', " ");
        if meant != seen && !lines.contains(&line) {
            lines.push(line);
        }
    }
    (message, Some(lines.join("\n")).filter(|note| !note.is_empty()))
}

/// The glyphs of `texts`, each with a cell that needs it. Slots go to the block, then to icons, then
/// to letters, and last to shapes.
fn letters(typesetter: &Typesetter<'_>, texts: &[&Leaf]) -> Vec<(Glyph, Cell)> {
    let mut cells = Vec::from_iter(texts.iter().flat_map(|leaf| leaf.cells.iter().copied()));
    cells.sort_by_key(|&cell| (cell != Cell::BLOCK, typesetter.font.icon(cell).is_none()));
    let mut glyphs: Vec<(Glyph, Cell)> = Vec::new();
    for cell in cells {
        let is_new = |glyph: &Glyph| glyphs.iter().all(|(known, _)| known != glyph);
        glyphs.extend(typesetter.glyph(cell).filter(is_new).map(|glyph| (glyph, cell)));
    }
    glyphs
}

/// The most glyphs that `leaves` add to those that are `written`.
fn beyond(leaves: &[&Leaf], written: Glyphs) -> usize {
    let new = |leaf: &&Leaf| leaf.at_once.min((leaf.glyphs & !written).count_ones() as usize);
    let pool = leaves.iter().fold(0, |all, leaf| all | leaf.glyphs) & !written;
    leaves.iter().map(new).sum::<usize>().min(pool.count_ones() as usize)
        + leaves.iter().map(|leaf| leaf.others).sum::<usize>()
}

/// The values of the variables that matter.
fn circumstances(model: &Model, tree: &Tree, values: &Chosen) -> Option<String> {
    let describe = |((meaning, _), value): (&(Meaning, _), &Option<i32>)| {
        let Meaning::Variable(var) = *meaning else { return None };
        let variable = Some(&model.variables[var]).filter(|it| !it.kind.is_secret())?;
        Some(format!("`{}` is {}", variable.name, variable.kind.format(&Value::Word((*value)?))))
    };
    let mut parts = Vec::from_iter(tree.unknowns.all.iter().zip(values).filter_map(describe));
    if parts.len() > MOST_LISTED {
        parts.splice(MOST_LISTED.., ["and so on".to_owned()]);
    }
    (!parts.is_empty()).then(|| format!("when {}:", parts.join(", ")))
}
