//! Texts, and the formats of values in them.

use dotpanel_frame::Cell;
use dotpanel_runtime::Portion;
use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::program::{Feature, List, New};
use dotpanel_runtime::text::{
    self as rt, Align, Choose, Fitted, Load, Number, Numeral, Padded, TextField, Weekday, Words,
};

use super::Lowerer;
use super::graph::Token;
use crate::model::{Check, Kind, TemplateId, VarId};
use crate::passes::wording::{Format, Labels, Padding, Part, Text};

/// The numeral that prints the same as `format`, which is smaller and quicker than a nest of pieces.
fn as_numeral(format: &Format) -> Option<Numeral> {
    let bare =
        |inner| as_numeral(inner).filter(|it| (it.blank_width, it.prefix, it.group) == (0, 0, 0));
    match *format {
        Format::Number(numeral) => Some(numeral),
        Format::Fitted(ref inner, field) => bare(inner)
            .filter(|it| it.field == u8::MAX && it.zero_width <= field)
            .map(|it| Numeral { field, ..it }),
        Format::Padded(ref inner, Padding { width, align: Align::Right, fill: Cell::BLANK }) => {
            bare(inner).map(|it| Numeral { blank_width: width, ..it })
        }
        _ => None,
    }
}

fn characters(cells: &[Cell]) -> Vec<Token> {
    cells.iter().copied().map(Token::from).collect()
}

impl Lowerer<'_> {
    /// `template`, for `room` cells.
    pub(super) fn template(&mut self, template: TemplateId, room: usize) -> rt::Text {
        self.text(&self.wording.texts[template], room)
    }

    pub(super) fn text(&mut self, text: &Text, room: usize) -> rt::Text {
        self.parts(text, room, None)
    }

    /// `text`, in which `subject` is the value that an editor gives the pen.
    pub(super) fn format_of(&mut self, text: &Text, subject: VarId) -> rt::Text {
        self.parts(text, usize::MAX, Some(subject))
    }

    pub(super) fn literal(&mut self, cells: &[Cell]) -> rt::Text {
        self.graph.text(characters(cells))
    }

    /// What prints `mark` while `check` holds.
    pub(super) fn check_mark(
        &mut self,
        Check { var, relation, value }: Check,
        mark: Cell,
    ) -> rt::Text {
        let (load, then) = (self.load(var), self.literal(&[mark]));
        let choice = self.graph.piece(New::<Choose> {
            relation,
            limit: value,
            then,
            otherwise: rt::Text::EMPTY,
        });
        self.graph.text(vec![load, choice])
    }

    /// What prints the pen's value as `numeral`.
    pub(super) fn numeral(&mut self, numeral: Numeral) -> rt::Text {
        let piece = self.number(numeral);
        self.graph.text(vec![piece])
    }

    /// `loaded` is the variable that the pen has at first.
    fn parts(&mut self, text: &Text, room: usize, mut loaded: Option<VarId>) -> rt::Text {
        let (mut tokens, has_subject) = (Vec::new(), loaded.is_some());
        for (part, width) in text.shares(room) {
            match *part {
                Part::Literal(ref cells) => tokens.extend(characters(cells)),
                Part::Value { var, ref format, .. } => {
                    self.depend_on(var);
                    if loaded.take() != Some(var) {
                        tokens.push(if has_subject { self.reload(var) } else { self.load(var) });
                    }
                    tokens.extend(self.format(format, var));
                }
                Part::RunTime { var, max, padding } => {
                    let field = self.text_field(var, max.min(width));
                    tokens.extend(
                        padding.map_or(field.clone(), |padding| vec![self.padded(field, padding)]),
                    );
                }
            }
        }
        self.graph.text(tokens)
    }

    fn load(&mut self, var: VarId) -> Token {
        let var = self.read(var);
        self.graph.piece(New::<Load> { var })
    }

    /// The same, where the pen's value is needed again if the text is printed twice.
    fn reload(&mut self, var: VarId) -> Token {
        self.graph.features.add(Feature::NestedValues);
        self.load(var)
    }

    /// At most `limit` cells of the text `var`.
    fn text_field(&mut self, var: VarId, limit: usize) -> Vec<Token> {
        let is_whole = matches!(self.model.variables[var].kind, Kind::Text { max } if usize::from(max) <= limit);
        let field = New::<TextField> {
            var: self.read(var),
            limit: if is_whole { 0 } else { limit as u16 },
        };
        Vec::from_iter((limit > 0).then(|| self.graph.piece(field)))
    }

    /// What prints the pen's value, which is that of `var` or a draft of it.
    fn format(&mut self, format: &Format, var: VarId) -> Vec<Token> {
        if let Some(numeral) = as_numeral(format) {
            return vec![self.number(numeral)];
        }
        vec![match *format {
            Format::Literal(ref cells) => return characters(cells),
            Format::Sequence(ref parts) => {
                return parts.iter().flat_map(|part| self.format(part, var)).collect();
            }
            Format::Label(other, ref labels) if other != var => {
                return vec![self.reload(other), self.words(labels)];
            }
            Format::Label(_, ref labels) => self.words(labels),
            Format::Number(numeral) => self.number(numeral),
            Format::Figure(figure) => {
                let digits = self.number(figure.numeral());
                self.part(figure.portion, figure.signed, figure.zero, digits)
            }
            Format::Named(portion, ref names) => {
                let words = self.words(names);
                self.part(portion, false, 0, words)
            }
            Format::Weekday(ref names) => {
                let names = self.labels(names);
                self.graph.piece(New::<Weekday> { names })
            }
            Format::Minus(limit) => {
                let then = self.literal(&[Cell::ascii(b'-')]);
                self.graph.piece(New::<Choose> {
                    relation: Relation::AT_MOST,
                    limit,
                    then,
                    otherwise: rt::Text::EMPTY,
                })
            }
            Format::Within(limit, max, ref formats) => {
                let [then, otherwise] = formats.each_ref().map(|format| self.subtext(format, var));
                let (relation, limit) = match limit {
                    _ if limit == max => (Relation::EQUAL, limit),
                    i32::MIN if max != i32::MAX => (Relation::AT_MOST, max),
                    _ => (Relation::AT_LEAST, limit),
                };
                self.graph.piece(New::<Choose> { relation, limit, then, otherwise })
            }
            // Each of the two would print the number once more, to measure it.
            Format::Padded(
                ref padded,
                Padding { width: blank_width, align: Align::Right, fill: Cell::BLANK },
            ) if let Format::Fitted(inner, width) = &**padded => {
                self.fitted(inner, var, *width, blank_width)
            }
            Format::Padded(ref inner, padding) => {
                let inner = self.format(inner, var);
                self.padded(inner, padding)
            }
            Format::Fitted(ref inner, width) => self.fitted(inner, var, width, 0),
        }]
    }

    fn subtext(&mut self, format: &Format, var: VarId) -> rt::Text {
        let tokens = self.format(format, var);
        self.graph.text(tokens)
    }

    fn number(&mut self, numeral: Numeral) -> Token {
        let Numeral {
            field,
            decimals,
            plus,
            zero_width,
            blank_width,
            least,
            hidden,
            rounds,
            bits,
            capitals,
            prefix,
            group,
            separator,
        } = numeral;
        // What it would do anyway is left at zero, so that a panel may lack the feature.
        let least = if least <= decimals + 1 { 0 } else { least };
        let zero_width = if zero_width <= 1 { 0 } else { zero_width };
        self.graph.piece(New::<Number> {
            field,
            decimals,
            plus,
            zero_width,
            blank_width,
            least,
            hidden,
            rounds,
            bits,
            capitals,
            prefix,
            group,
            separator,
        })
    }

    fn labels(&mut self, labels: &Labels) -> List<rt::Text> {
        let texts = Vec::from_iter(labels.iter().map(|label| self.literal(label)));
        self.graph.list(texts)
    }

    fn words(&mut self, labels: &Labels) -> Token {
        let labels = self.labels(labels);
        self.graph.piece(New::<Words> { labels })
    }

    fn part(
        &mut self,
        Portion { weight, count }: Portion,
        signed: bool,
        zero: u8,
        inner: Token,
    ) -> Token {
        let text = self.graph.text(vec![inner]);
        self.graph.piece(New::<rt::Part> { weight, count, signed, zero, text })
    }

    fn padded(&mut self, inner: Vec<Token>, Padding { width, align, fill }: Padding) -> Token {
        let text = self.graph.text(inner);
        self.graph.piece(New::<Padded> { text, width, align, fill })
    }

    fn fitted(&mut self, inner: &Format, var: VarId, width: u8, blank_width: u8) -> Token {
        let text = self.subtext(inner, var);
        self.graph.piece(New::<Fitted> { text, width, blank_width })
    }
}
