//! The format of a placeholder: its notation, words for special values, its unit and its padding.

use dotpanel_frame::Cell;
use dotpanel_runtime::Portion;
use dotpanel_runtime::memory::ABSENT;
use dotpanel_runtime::text::{Align, Numeral};

use super::format::digits;
use super::pattern::Stretch;
use super::{Figure, Format, Labels, Padding, Part, Text, Translator};
use crate::model::{CompositeKind, Kind, Number, Placeholder, Unit, VarId, Variable};
use crate::report::{Report, Span};
use crate::syntax::Quoted;
use crate::syntax::template::{self, Spec};

/// A value in one format, with no unit and no padding.
pub(super) enum Notation {
    /// Digits alone.
    Number(Numeral),
    /// Parts, with text between them.
    Pattern(Vec<Stretch>),
}

impl Notation {
    pub fn format(self, variable: &Variable) -> Format {
        let stretches = match self {
            Notation::Number(numeral) => return Format::Number(numeral),
            Notation::Pattern(stretches) => stretches,
        };
        // Less than the smallest unit shows as zero, which has no sign.
        let smallest = stretches
            .iter()
            .filter_map(|(_, portion)| Some(portion.as_ref()?.weight))
            .min()
            .unwrap_or(1);
        let minus = matches!(variable.kind, Kind::Number(_))
            .then(|| Format::Minus(0i32.saturating_sub_unsigned(smallest)));
        Format::Sequence(
            minus.into_iter().chain(stretches.into_iter().map(|(format, _)| format)).collect(),
        )
    }
}

/// Whether it takes more than plain digits, a label or a text to show `variable` as `spec` asks.
pub(super) fn is_needed(variable: &Variable, spec: &Spec) -> bool {
    matches!(variable.kind, Kind::Composite(_))
        || spec.has_notation()
        || spec.unit
        || !variable.style.shows_plainly()
}

/// `format` as a part that is `widest` wide. A number that outgrows that turns into `#`s.
pub(super) fn formatted(
    variable: &Variable,
    format: Format,
    widest: usize,
    padding: Option<Padding>,
) -> Part {
    let fitted = if matches!(variable.kind, Kind::Number(_)) {
        Format::Fitted(format.into(), widest.min(255) as u8)
    } else {
        format
    };
    Part::Value {
        var: variable.id,
        format: padded(fitted, padding),
        example: vec![Cell::ascii(b'_'); widest],
    }
}

fn padded(format: Format, padding: Option<Padding>) -> Format {
    padding.into_iter().fold(format, |format, padding| Format::Padded(format.into(), padding))
}

impl Translator<'_> {
    /// A variable as a menu shows it: its value and its unit.
    pub(super) fn value_of(&mut self, var: VarId, span: Span) -> Text {
        let (with_unit, unit) = (
            is_needed(&self.model.variables[var], &Spec::default()),
            self.wording.words[var].unit.clone(),
        );
        let (format, spec) =
            (Quoted::implied("", span), Spec { unit: with_unit, ..Spec::default() });
        let mut parts = Vec::from_iter(self.placeholder(&Placeholder {
            var,
            name: String::new(),
            span,
            format,
            spec,
        }));
        parts.extend(
            (!with_unit && !unit.text.is_empty()).then(|| Part::Literal(self.encoder.cells(&unit))),
        );
        Text { words: unit.span, ..Text::new(span, parts) }
    }

    pub(super) fn placeholder(&mut self, placeholder: &Placeholder) -> Option<Part> {
        let &Placeholder { var, span, mut spec, .. } = placeholder;
        // One template may serve variables of any kind, and only some kinds can have a unit.
        spec.unit &= self.model.variables[var].kind.range().is_some();
        let (variable, precision) =
            (&self.model.variables[var], spec.precision.map_or(usize::MAX, usize::from));
        let usual = if variable.kind.range().is_some() { Align::Right } else { Align::Left };
        let padding = self.padding(spec, usual, span);
        let (format, example) = match variable.kind {
            _ if is_needed(variable, &spec) => return self.notated(variable, placeholder, padding),
            Kind::Text { max } => {
                return Some(Part::RunTime { var, max: precision.min(max.into()), padding });
            }
            Kind::Number(number) => plain_number(number, spec, padding),
            _ => {
                let mut labels = self.labels(var);
                if labels.iter().any(|label| label.len() > precision) {
                    labels = labels
                        .iter()
                        .map(|label| label[..precision.min(label.len())].to_vec())
                        .collect::<Labels>();
                }
                let longest =
                    labels.iter().max_by_key(|label| label.len()).cloned().unwrap_or_default();
                (padded(Format::Label(var, labels), padding), longest)
            }
        };
        let example =
            Padding { width: spec.width, align: Align::Right, fill: Cell::BLANK }.around(example);
        Some(Part::Value { var, format, example })
    }

    fn padding(&mut self, spec: Spec, usual: Align, span: Span) -> Option<Padding> {
        let fill = spec.fill.map_or(Cell::BLANK, |fill| self.encoder.cell(fill, span));
        (spec.width != 0).then_some(Padding {
            width: spec.width,
            align: spec.align.unwrap_or(usual),
            fill,
        })
    }

    fn notated(
        &mut self,
        variable: &Variable,
        placeholder: &Placeholder,
        padding: Option<Padding>,
    ) -> Option<Part> {
        let (spec, words, (min, max)) =
            (placeholder.spec, self.wording.words[variable.id].clone(), variable.kind.range()?);
        let mut format = match spec.has_notation() {
            true => self.notation(variable, spec, &placeholder.format)?.format(variable),
            false => self.declared_format(variable, words.format.as_ref(), spec)?,
        };
        for (from, text) in words.formats.iter().filter(|_| !spec.has_notation()) {
            format = Format::within(
                *from,
                i32::MAX,
                self.declared_format(variable, Some(text), spec)?,
                format,
            );
        }
        if spec.unit
            && let Some(unit) = self.unit(variable)
        {
            format = Format::Sequence(vec![format, unit]);
        }
        let larger = variable.style.units.iter().zip(&words.units);
        for (&Unit { from, decimals, hidden, .. }, name) in
            larger.filter(|_| spec.unit && !spec.has_notation())
        {
            let numeral =
                Numeral { hidden, rounds: hidden > 0, plus: spec.plus, ..Numeral::plain(decimals) };
            let inner = Format::Sequence(vec![
                Format::Number(numeral),
                Format::Literal(self.encoder.cells(name)),
            ]);
            if min < 0 {
                format = Format::within(i32::MIN, -from, inner.clone(), format);
            }
            format = Format::within(from, i32::MAX, inner, format);
        }
        let mut widest = usize::from(spec.width);
        for (value, word) in
            words.special.iter().filter(|(value, _)| *value == ABSENT || !spec.has_notation())
        {
            let word = self.encoder.cells(word);
            widest = widest.max(word.len());
            format = Format::within(*value, *value, Format::Literal(word), format);
        }
        widest = widest.max(format.widest(min, max));
        Some(formatted(variable, format, widest, padding))
    }

    fn declared_format(
        &mut self,
        variable: &Variable,
        text: Option<&Quoted>,
        outer: Spec,
    ) -> Option<Format> {
        let (notation, spec) = self.declared_notation(variable, text, outer)?;
        let format = match notation {
            Notation::Number(numeral) if !spec.has_notation() => {
                Format::Number(decimal(numeral.decimals, spec))
            }
            notation => notation.format(variable),
        };
        Some(padded(
            format,
            self.padding(spec, Align::Right, variable.span).filter(|_| !spec.zeros),
        ))
    }

    /// One of the formats that `variable` declares, or else its kind's, with the sign and the
    /// zeros of the placeholder `outer`.
    pub(super) fn declared_notation(
        &mut self,
        variable: &Variable,
        text: Option<&Quoted>,
        outer: Spec,
    ) -> Option<(Notation, Spec)> {
        let usual = match variable.kind.composite() {
            Some(CompositeKind::Time) => "%H:%M",
            Some(CompositeKind::Date) => "%Y-%m-%d",
            _ => "",
        };
        let text = text.cloned().unwrap_or_else(|| Quoted::implied(usual, variable.span));
        let mut spec = self.check(text.span, template::format(&text.text))?;
        if spec.unit || spec.precision.is_some() {
            let message = "a variable's format takes no `u` and no precision";
            return self.fail(
                text.span,
                message,
                "remove it; use `/10` to leave off the last digit",
            );
        }
        spec.plus |= outer.plus;
        if outer.zeros {
            (spec.zeros, spec.width) = (true, outer.width);
        }
        Some((self.notation(variable, spec, &text)?, spec))
    }

    /// `text` is what `spec` was read from.
    fn notation(&mut self, variable: &Variable, spec: Spec, text: &Quoted) -> Option<Notation> {
        let numeric = spec.plus || spec.zeros || Spec { pattern: false, ..spec }.has_notation();
        let (span, composite) = (text.span_of(&text.text), variable.kind.composite());
        let literal =
            |byte, count: u8| (Format::Literal(vec![Cell::ascii(byte); count.into()]), None);
        Some(Notation::Pattern(match (&variable.kind, composite, spec.pattern, numeric) {
            (Kind::Number(number), _, false, _) => {
                return self.numeral(number, spec, span).map(Notation::Number);
            }
            (_, None | Some(CompositeKind::Time | CompositeKind::Date), true, false) => {
                self.pattern(variable, text)?
            }
            (_, Some(CompositeKind::Ip), false, false) => {
                let portions =
                    (0..4).rev().map(|byte| Portion { weight: 1 << (8 * byte), count: 256 });
                portions
                    .flat_map(|it| {
                        [literal(b'.', 1), (Format::Figure(Figure::new(it, 0)), Some(it))]
                    })
                    .skip(1)
                    .collect()
            }
            (_, Some(CompositeKind::Pin(digits)), false, false) => vec![literal(b'*', digits)],
            (_, Some(CompositeKind::Pin(digits)), false, _) if spec.base == Some('d') => {
                vec![(Format::Figure(Figure::new(Portion { weight: 1, count: 0 }, digits)), None)]
            }
            _ => {
                let help = match composite {
                    None => "remove the flags for digits, or the pattern",
                    Some(CompositeKind::Time) => {
                        "use a pattern like `%H:%M:%S`, with no flags for digits"
                    }
                    Some(CompositeKind::Date) => {
                        "use a pattern like `%d.%m.%Y`, with no flags for digits"
                    }
                    Some(_) => "keep only the alignment and the width",
                };
                let message = format!(
                    "this format cannot show `{}`, which is {}",
                    variable.name,
                    variable.kind.noun()
                );
                return self.fail(span, message, help);
            }
        }))
    }

    fn numeral(&mut self, number: &Number, spec: Spec, span: Span) -> Option<Numeral> {
        let (bits, group) = match spec.base {
            Some('x' | 'X') => (4, 4),
            Some('o') => (3, 3),
            Some('b') => (1, 4),
            _ => (0, 3),
        };
        if bits != 0 && (number.decimals > 0 || spec.hidden > 0) {
            return self.fail(
                span,
                "only a whole number can show in another base",
                "remove the base, or the decimals and any `/`",
            );
        }
        if bits == 0 && spec.prefix {
            return self.fail(
                span,
                "`#` is for another base",
                "add `x`, `X`, `o` or `b`, or remove it",
            );
        }
        let mut numeral = Numeral {
            bits,
            capitals: spec.base == Some('X'),
            least: number.decimals.max(spec.hidden) + 1,
            hidden: spec.hidden,
            group: if spec.group.is_some() { group } else { 0 },
            separator: spec
                .group
                .map_or(0, |separator| self.encoder.cell(separator, span).bits() as u8),
            plus: spec.plus,
            prefix: spec
                .base
                .filter(|_| spec.prefix)
                .map_or(0, |base| base.to_ascii_lowercase() as u8),
            ..Numeral::plain(number.decimals)
        };
        let sample = number.min.clamp(-1, 0);
        while spec.zeros && numeral.least < u8::MAX {
            let longer = Numeral { least: numeral.least + 1, ..numeral };
            if Format::Number(longer).widest(sample, sample) > spec.width.into() {
                break;
            }
            numeral = longer;
        }
        Some(numeral)
    }

    /// The unit of `variable`, if it has one.
    pub(super) fn unit(&mut self, variable: &Variable) -> Option<Format> {
        let unit = &self.wording.words[variable.id].unit;
        match variable.style.unit_from {
            Some(chooser) => Some(Format::Label(chooser, self.labels(chooser))),
            None => (!unit.text.is_empty()).then(|| Format::Literal(self.encoder.cells(unit))),
        }
    }
}

fn decimal(decimals: u8, spec: Spec) -> Numeral {
    Numeral {
        plus: spec.plus,
        zero_width: if spec.zeros { spec.width } else { 0 },
        ..Numeral::plain(decimals)
    }
}

/// The format of a number in plain decimal, and its widest end.
fn plain_number(number: Number, spec: Spec, padding: Option<Padding>) -> (Format, Vec<Cell>) {
    let ends = [number.min, number.max]
        .map(|end| digits(decimal(number.decimals, Spec { zeros: false, ..spec }), end));
    let example = ends.into_iter().max_by_key(Vec::len).unwrap_or_default();
    let field = example.len().max(spec.width.into()) as u8;
    let format = Format::Fitted(Format::Number(decimal(number.decimals, spec)).into(), field);
    (padded(format, padding.filter(|_| !spec.zeros)), example)
}
