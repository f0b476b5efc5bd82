//! The dots of icons, and writing others in their place.

use dotpanel_compiler::Span;
use dotpanel_compiler::tree::{Data, Node};

use crate::document::Document;
use crate::editing::append;
use crate::typed::{Slot, Typed, entries_of, field_of, text_of};
use crate::{Analysis, Edit, Place};

const WIDTH: usize = 5;

/// A character that the panel draws itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Icon {
    /// The character.
    pub character: char,
    /// Its rows from the top, with bit 4 leftmost.
    pub dots: [u8; 8],
    /// The place of its whole `Glyph(..)`.
    pub place: Place,
}

impl Analysis {
    /// The icons, in the order declared.
    pub fn icons(&self) -> Vec<Icon> {
        let icons = self.facts.icons.iter().map(|&(character, dots, span)| {
            let (file, key) = self.locate(span);
            let document = &self.documents[file];
            let mut path = Typed::root(document.root(), self.components()).path_to(key.start);
            path.pop();
            let is_own = |it: &Typed<'_>| matches!(it.slot, Slot::Value(own) if own.span == key);
            let value = path.last().and_then(|map| map.children().into_iter().find(is_own));
            Icon { character, dots, place: document.place(value.map_or(key, |it| it.node.span)) }
        });
        icons.collect()
    }

    /// The edits that give the icon `character` these `dots`, or that declare it; or why none can.
    pub fn draw_glyph(&self, character: char, dots: [u8; 8]) -> Result<Vec<Edit>, String> {
        if character.is_control() || character == ' ' {
            return Err(
                "a blank or a control character cannot be a glyph; pick a visible one".into()
            );
        }
        if let Some(row) = dots.iter().find(|&&row| row >> WIDTH != 0) {
            return Err(format!("{row} is not a row of 5 dots; use a number from 0 to 31"));
        }
        let is_own =
            |(key, _): &&(Node, Node)| matches!(key.data, Data::Character(it) if it == character);
        let written = self.trees().find_map(|document| {
            Some((document, &entries_of(document.root(), "glyphs").iter().find(is_own)?.1))
        });
        let document = written.map_or(&self.documents[0], |(document, _)| document);
        if !document.is_whole() {
            return Err(format!("{} has a syntax error; mend that first", document.path));
        }
        let known = self.facts.icons.iter().find(|it| it.0 == character).map(|it| it.1);
        let edits = match (written, known) {
            (Some((_, glyph)), _) if self.components().get(glyph.word()).is_none() => {
                redrawn(document, glyph, dots)
            }
            (None, None) => declared(document, character, dots).map(|edit| vec![edit]),
            _ => None,
        };
        edits.ok_or_else(|| {
            format!("the rows of `{character}` cannot be edited here; write them out in `glyphs`, like `Glyph(rows: [..])` with 7 or 8 rows")
        })
    }
}

fn redrawn(document: &Document, glyph: &Node, dots: [u8; 8]) -> Option<Vec<Edit>> {
    let list = field_of(glyph, "rows")?;
    let Data::List(rows) = &list.data else { return None };
    (7..=8).contains(&rows.len()).then_some(())?;
    let numbers = rows.iter().filter_map(|it| it.digits()?.strip_prefix("0x"));
    let is_lower = numbers.flat_map(str::chars).any(|it| it.is_ascii_lowercase());
    let mut edits = Vec::new();
    for (row, dots) in rows.iter().zip(dots) {
        let (old, new) = (document.at(row.span), respelt(document, row, dots, is_lower)?);
        edits.extend((old != new).then(|| document.edit(row.span, &new)));
    }
    if rows.len() == 7 && dots[7] != 0 {
        edits.push(append(document, list, &respelt(document, &rows[6], dots[7], is_lower)?));
    }
    Some(edits)
}

fn drawn(dots: u8) -> String {
    format!("{dots:0WIDTH$b}").replace('0', ".").replace('1', "#")
}

/// `dots` in the notation of `row`, with any hexadecimal digits in lower case if `is_lower`.
fn respelt(document: &Document, row: &Node, dots: u8, is_lower: bool) -> Option<String> {
    let written = document.at(row.span);
    let Data::Number(number) = &row.data else {
        text_of(row).filter(|it| !it.contains('$'))?;
        let inner = Span::new(written.find('"')? + 1, written.rfind('"')?);
        return Some([&written[..inner.start], &drawn(dots), &written[inner.end..]].concat());
    };
    let suffix = written.strip_prefix(number.as_str()).unwrap_or_default();
    let (prefix, old) = number.split_at_checked(2).unwrap_or_default();
    let new = match prefix {
        "0b" => format!("{dots:b}"),
        "0o" => format!("{dots:o}"),
        "0x" if is_lower => format!("{dots:x}"),
        "0x" => format!("{dots:X}"),
        _ => return Some(format!("{dots}{suffix}")),
    };
    // From the right, so that leading zeros and each `_` stay.
    let mut digits = new.chars().rev();
    let kept =
        old.chars().rev().map(|it| if it == '_' { it } else { digits.next().unwrap_or('0') });
    let kept = Vec::from_iter(kept);
    let all = String::from_iter(kept.into_iter().chain(digits).rev());
    Some(format!("{prefix}{all}{suffix}"))
}

fn declared(document: &Document, character: char, dots: [u8; 8]) -> Option<Edit> {
    let rows = dots.map(|row| format!("\n    \"{}\",", drawn(row))).concat();
    let entry = format!("{character:?}: Glyph(rows: [{rows}\n])");
    let map = format!("{{\n    {},\n}}", entry.replace('\n', "\n    "));
    let root = document.root();
    match field_of(root, "glyphs") {
        Some(own @ Node { data: Data::Map(_), .. }) => Some(append(document, own, &entry)),
        Some(own) => (own.word() == "None").then(|| document.edit(own.span, &map)),
        None => matches!(root.data, Data::Call(_))
            .then(|| append(document, root, &format!("glyphs: {map}"))),
    }
}
