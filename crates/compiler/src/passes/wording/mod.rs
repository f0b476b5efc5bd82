//! A panel's texts in one language: translated, turned into cells, and with each value's format
//! worked out.

mod face;
mod format;
mod method;
mod notation;
mod pattern;
mod text;
mod words;

use std::collections::{BTreeSet, HashMap};

use dotpanel_frame::Cell;
pub(crate) use format::{Figure, Format, Labels, Padding};
pub(crate) use method::Method;
pub(crate) use text::{Part, Text};
use words::Words;

use super::charset::{Charset, Encoder, check_direction};
use crate::gettext::{Catalogue, Message};
use crate::model::{
    EditorId, Literal, LiteralId, LiteralUse, Model, Piece, Placeholder, ScreenId, Table, Template,
    TemplateId, VarId,
};
use crate::report::{Diagnostic, Report, Reporter, Span, count};
use crate::syntax::{Quoted, template};

/// The most steps in a bar's cell, which has a bit for each.
const MAX_PITCH: usize = 8;
/// The marks on a text's wheel, that erase and that end.
const WHEEL_MARKS: [char; 2] = ['←', '↵'];

#[derive(Default)]
pub(crate) struct Wording {
    /// The index of its language.
    pub language: usize,
    pub texts: Table<TemplateId, Text>,
    pub literals: Table<LiteralId, Vec<Cell>>,
    /// What keys do in each editor, which follows the format of its value.
    pub methods: Table<EditorId, Method>,
    pub words: Table<VarId, Words>,
    /// Every text that can be translated, in the order of reading.
    pub lookups: Vec<Lookup>,
    /// The cells of all these.
    pub cells: BTreeSet<Cell>,
}

/// A text that was looked up, and what came of it.
pub(crate) struct Lookup {
    pub message: Message,
    /// The variable whose word it is.
    pub var: Option<VarId>,
    /// Whether that word names a month, a day or a half-day. It has no place of its own in the panel.
    pub is_name: bool,
    /// Where the text that shows stands: in the PO file, if it was translated.
    shown: Span,
    /// How many characters longer that is.
    growth: usize,
}

impl Wording {
    /// Whether anything shows `lookup`, which the labels of a variable that is only tested never are.
    pub fn shows(&self, lookup: &Lookup) -> bool {
        lookup
            .var
            .is_none_or(|var| self.words[var].labels.is_empty() || self.words[var].shown.is_some())
    }

    /// Of the texts at `places`, the translation that outgrows its original by the most.
    pub fn most_grown(&self, places: &[Span]) -> Option<Span> {
        let grown = self.lookups.iter().filter(|it| it.growth > 0 && places.contains(&it.shown));
        grown.max_by_key(|it| it.growth).map(|it| it.shown)
    }
}

/// The wording of `model` in the language of `catalogue`, or else in its own.
pub(super) fn spell(
    model: &Model,
    charset: &Charset,
    catalogue: Option<&Catalogue>,
    report: &mut Reporter,
) -> Wording {
    let wording = Wording { language: catalogue.map_or(0, |it| it.language), ..Wording::default() };
    let mut it = Translator {
        model,
        catalogue,
        encoder: Encoder::new(charset, report),
        wording,
        held: HashMap::new(),
    };
    it.variables();
    it.wording.texts = model.templates.iter().map(|template| it.text(template)).collect();
    it.wording.literals = model.literals.iter().map(|literal| it.literal(literal)).collect();
    it.wording.methods =
        model.editors.iter().map(|editor| it.method(editor).unwrap_or_default()).collect();
    if let Some(catalogue) = catalogue {
        let shown = it.wording.lookups.iter().filter(|lookup| it.wording.shows(lookup));
        catalogue.report_missing(shown.map(|lookup| &lookup.message), it.encoder.reporter());
    }
    Wording { cells: it.encoder.used, ..it.wording }
}

struct Translator<'a> {
    model: &'a Model,
    catalogue: Option<&'a Catalogue>,
    encoder: Encoder<'a>,
    wording: Wording,
    /// The warnings about labels that nothing has shown so far. A variable that is only tested
    /// needs no translation.
    held: HashMap<VarId, Vec<Diagnostic>>,
}

impl Report for Translator<'_> {
    fn reporter(&mut self) -> &mut Reporter {
        self.encoder.reporter()
    }
}

impl Translator<'_> {
    fn text(&mut self, template: &Template) -> Text {
        match *template {
            Template::Written { ref text, ref pieces, screen, lines } => {
                self.encoder.line_breaks = lines;
                let text = self.written(text, pieces, screen);
                self.encoder.line_breaks = false;
                text
            }
            Template::Value { var, span } => self.value_of(var, span),
            Template::Mark { character, span } => {
                Text::new(span, vec![Part::Literal(vec![self.encoder.cell(character, span)])])
            }
        }
    }

    fn written(&mut self, original: &Quoted, pieces: &[Piece], screen: ScreenId) -> Text {
        let context = self.model.screens[screen].context();
        let translation = self.look_up(original, context, None);
        let shown = translation.as_ref().unwrap_or(original);
        check_direction(shown, self);
        let translated = translation.as_ref().map(|text| self.pieces_like(text, pieces));
        let mut text = Text { origin: original.span, ..Text::new(shown.span, Vec::new()) };
        for piece in translated.as_deref().unwrap_or(pieces) {
            text.push(match piece {
                Piece::Literal(literal) => Part::Literal(self.encoder.cells(literal)),
                Piece::Placeholder(placeholder) => {
                    self.placeholder(placeholder).unwrap_or(Part::Literal(Vec::new()))
                }
            });
        }
        text
    }

    /// The pieces of `translation`, which has the placeholders of `original` in some order.
    fn pieces_like(&mut self, translation: &Quoted, original: &[Piece]) -> Vec<Piece> {
        let var = |name: &str| {
            original.iter().find_map(|piece| match piece {
                Piece::Placeholder(it) if it.name == name => Some(it.var),
                _ => None,
            })
        };
        let pieces =
            template::pieces(&translation.text).into_iter().filter_map(|piece| match piece {
                Ok(template::Piece::Literal(literal)) => {
                    Some(Piece::Literal(translation.slice(literal)))
                }
                Ok(template::Piece::Placeholder(it)) => Some(Piece::Placeholder(Placeholder {
                    var: var(it.name)?,
                    name: it.name.to_owned(),
                    span: translation.span_of(it.whole),
                    format: translation.slice(it.format),
                    spec: it.spec,
                })),
                Err((part, problem)) => self.check(translation.span_of(part), Err(problem)),
            });
        pieces.collect()
    }

    /// The translation of `original`, which is a template or else a word of `var`, if it has one.
    fn look_up(
        &mut self,
        original: &Quoted,
        context: String,
        var: Option<VarId>,
    ) -> Option<Quoted> {
        if original.text.is_empty() {
            return None;
        }
        let message = Message { original: original.clone(), context, is_word: var.is_some() };
        let translation = self
            .catalogue
            .and_then(|catalogue| catalogue.translate(&message, self.encoder.reporter()));
        let shown = translation.unwrap_or(original);
        let growth = shown.text.chars().count().saturating_sub(original.text.chars().count());
        self.wording.lookups.push(Lookup {
            message,
            var,
            is_name: false,
            shown: shown.span,
            growth,
        });
        translation.cloned()
    }

    fn literal(&mut self, Literal { text, purpose }: &Literal) -> Vec<Cell> {
        let cells = self.encoder.cells(text);
        let characters = count(cells.len(), "character");
        match *purpose {
            LiteralUse::Value(max) => {
                check_direction(text, self);
                if cells.len() > max.into() {
                    let message =
                        format!("this text has {characters}, but the variable holds {max}");
                    self.refuse(
                        text.span,
                        message,
                        "shorten the text, or raise the variable's `max`",
                    );
                }
            }
            LiteralUse::Steps if !(2..=MAX_PITCH + 1).contains(&cells.len()) => {
                let help =
                    format!("give the empty cell, then from 1 to {MAX_PITCH} ever fuller ones");
                self.refuse(text.span, format!("these steps have {characters}"), help);
                return vec![Cell::BLANK; 2];
            }
            LiteralUse::Wheel => {
                let wheel =
                    [&WHEEL_MARKS.map(|mark| self.encoder.cell(mark, text.span))[..], &cells]
                        .concat();
                if cells.is_empty() || BTreeSet::from_iter(&wheel).len() < wheel.len() {
                    let message =
                        "`characters` must not be empty, repeat a character or hold `←` or `↵`";
                    self.refuse(text.span, message, "give each character once");
                }
                return wheel;
            }
            LiteralUse::Steps | LiteralUse::Custom => {}
        }
        cells
    }
}
