//! Values that are more than a plain decimal: formats, words for special values, and units.

use dotpanel_frame::Cell;
use dotpanel_widgets::state::ABSENT;
use dotpanel_widgets::template::{Align, Decimal, Digits, Portion};

use super::look::Look;
use super::parse::{self, Spec};
use super::pattern::{Stretch, figure};
use super::{Part, Template};
use crate::compiler::Compiler;
use crate::syntax::Quoted;
use crate::{Composite, Form, Kind, Number, Span, Variable};

/// A value in one format, with no unit and no padding.
pub(super) enum Notation {
    /// Digits alone.
    Number(Digits),
    /// Parts, with text between them.
    Pattern(Vec<Stretch>),
}

impl Notation {
    pub fn look(self, variable: &Variable) -> Look {
        match self {
            Notation::Number(digits) => Look::Digits(digits),
            Notation::Pattern(stretches) => {
                let weights =
                    stretches.iter().filter_map(|(_, portion)| Some(portion.as_ref()?.weight));
                let smallest = weights.min().unwrap_or(1);
                let mut parts: Vec<Look> = stretches.into_iter().map(|(look, _)| look).collect();
                if matches!(variable.kind, Kind::Number(_)) {
                    // Less than the smallest unit shows as zero, which has no sign.
                    parts.insert(0, Look::Minus(0i32.saturating_sub_unsigned(smallest)));
                }
                Look::Sequence(parts)
            }
        }
    }
}

/// Whether the core's plain fields cannot show `variable` as `spec` asks.
pub(super) fn is_needed(variable: &Variable, spec: &Spec) -> bool {
    matches!(variable.kind, Kind::Composite(_))
        || spec.has_notation()
        || spec.unit
        || !variable.style.shows_plainly()
}

impl Compiler<'_> {
    pub(super) fn word_cells(&mut self, word: &Quoted) -> Vec<Cell> {
        self.cells(word, &word.text)
    }

    /// The part that shows `variable`. `format`, a slice of `text`, is what `spec` was read from.
    pub(super) fn formatted(
        &mut self,
        variable: &Variable,
        spec: Spec,
        text: &Quoted,
        format: &str,
    ) -> Option<Part> {
        let Some((min, max)) = variable.kind.range() else {
            let cause = format!(
                "this format is not for `{}`, which is {}",
                variable.name,
                variable.kind.noun()
            );
            return self.fail(text.span_of(format), cause, "keep only the alignment and the width");
        };
        let style = &variable.style;
        let mut look = if spec.has_notation() {
            self.notation(variable, spec, text, format)?.look(variable)
        } else {
            let mut look = self.declared_look(variable, style.format.as_ref(), spec)?;
            for (from, format) in &style.formats {
                let from_here = self.declared_look(variable, Some(format), spec)?;
                look = Look::within(*from, i32::MAX, from_here, look);
            }
            look
        };
        if spec.unit
            && let Some(unit) = self.unit(variable)
        {
            look = Look::Sequence(vec![look, unit]);
        }
        let mut widest = usize::from(spec.width);
        for (value, word) in &style.words {
            if *value == ABSENT || !spec.has_notation() {
                let word = self.word_cells(word);
                widest = widest.max(word.len());
                look = Look::within(*value, *value, Look::Literal(word), look);
            }
        }
        widest = widest.max(look.widest(min, max));
        if matches!(variable.kind, Kind::Number(_)) {
            look = Look::Fitted(look.into(), widest.min(255) as u8);
        }
        Some(Part::Formatted(variable.slot, self.pad(look, spec, text.span_of(format)), widest))
    }

    fn pad(&mut self, look: Look, spec: Spec, span: Span) -> Look {
        if spec.width == 0 {
            return look;
        }
        let fill = self.cell(spec.fill.unwrap_or(' '), span);
        Look::Padded(look.into(), spec.width, spec.align.unwrap_or(Align::Right), fill)
    }

    fn declared_look(
        &mut self,
        variable: &Variable,
        format: Option<&Quoted>,
        outer: Spec,
    ) -> Option<Look> {
        let (notation, spec) = self.declared_notation(variable, format, outer)?;
        let look = match notation {
            // Most numbers need only the small routine that every panel has.
            Notation::Number(digits) if !spec.has_notation() => Look::Decimal(Decimal {
                plus: spec.plus,
                zero_width: if spec.zeros { spec.width } else { 0 },
                ..Decimal::plain(digits.decimals)
            }),
            notation => notation.look(variable),
        };
        Some(if spec.zeros { look } else { self.pad(look, spec, variable.span) })
    }

    /// One of the formats that `variable` declares, or else its kind's, with the sign and the
    /// zeros of the placeholder `outer`.
    pub(super) fn declared_notation(
        &mut self,
        variable: &Variable,
        format: Option<&Quoted>,
        outer: Spec,
    ) -> Option<(Notation, Spec)> {
        let usual = match variable.kind {
            Kind::Composite(Composite { form: Form::Time, .. }) => "%H:%M",
            Kind::Composite(Composite { form: Form::Date, .. }) => "%Y-%m-%d",
            _ => "",
        };
        let text = format.cloned().unwrap_or_else(|| Quoted::implied(usual, variable.span));
        let mut spec = self.check(text.span, parse::format(&text.text))?;
        if spec.unit || spec.precision.is_some() {
            let cause = "a variable's format takes no `u` and no precision";
            return self.fail(text.span, cause, "remove it; use `/10` to leave off the last digit");
        }
        spec.plus |= outer.plus;
        if outer.zeros {
            (spec.zeros, spec.width) = (true, outer.width);
        }
        Some((self.notation(variable, spec, &text, &text.text)?, spec))
    }

    fn notation(
        &mut self,
        variable: &Variable,
        spec: Spec,
        text: &Quoted,
        format: &str,
    ) -> Option<Notation> {
        let span = text.span_of(format);
        let numeric = spec.plus || spec.zeros || Spec { pattern: false, ..spec }.has_notation();
        let form = match variable.kind {
            Kind::Composite(composite) => Some(composite.form),
            _ => None,
        };
        let stretches = match (&variable.kind, form, spec.pattern, numeric) {
            (Kind::Number(number), _, false, _) => {
                return self.digits(number, spec, span).map(Notation::Number);
            }
            (_, None | Some(Form::Time | Form::Date), true, false) => {
                self.pattern(variable, text, parse::pattern(format))?
            }
            (_, Some(Form::Ip), false, false) => (0..4)
                .rev()
                .flat_map(|byte| {
                    let portion = Portion { weight: 1 << (8 * byte), count: 256 };
                    let dot = (Look::Literal(vec![Cell::ascii(b'.')]), None);
                    [dot, (Look::Figure(figure(portion, 0)), Some(portion))]
                })
                .skip(1)
                .collect(),
            (_, Some(Form::Pin(digits)), false, false) => {
                vec![(Look::Literal(vec![Cell::ascii(b'*'); digits.into()]), None)]
            }
            (_, Some(Form::Pin(digits)), false, _) if spec.base == Some('d') => {
                vec![(Look::Figure(figure(Portion { weight: 1, count: 0 }, digits)), None)]
            }
            _ => {
                let cure = match form {
                    None => "remove the flags for digits, or the pattern",
                    Some(Form::Time) => "use a pattern like `%H:%M:%S`, with no flags for digits",
                    Some(Form::Date) => "use a pattern like `%d.%m.%Y`, with no flags for digits",
                    Some(_) => "keep only the alignment and the width",
                };
                let cause = format!(
                    "this format cannot show `{}`, which is {}",
                    variable.name,
                    variable.kind.noun()
                );
                return self.fail(span, cause, cure);
            }
        };
        Some(Notation::Pattern(stretches))
    }

    fn digits(&mut self, number: &Number, spec: Spec, span: Span) -> Option<Digits> {
        let (radix, group) = match spec.base {
            Some('x' | 'X') => (16, 4),
            Some('o') => (8, 3),
            Some('b') => (2, 4),
            _ => (10, 3),
        };
        if radix != 10 && (number.decimals > 0 || spec.hidden > 0) {
            let cause = "only a whole number can show in another base";
            return self.fail(span, cause, "remove the base, or the decimals and any `/`");
        }
        if radix == 10 && spec.prefix {
            return self.fail(
                span,
                "`#` is for another base",
                "add `x`, `X`, `o` or `b`, or remove it",
            );
        }
        let mut digits = Digits {
            radix,
            ten: if spec.base == Some('X') { b'A' } else { b'a' },
            decimals: number.decimals,
            least: number.decimals.max(spec.hidden) + 1,
            hidden: spec.hidden,
            group: if spec.group.is_some() { group } else { 0 },
            separator: self.cell(spec.group.unwrap_or(' '), span),
            plus: spec.plus,
            prefix: spec
                .base
                .filter(|_| spec.prefix)
                .map_or(0, |base| base.to_ascii_lowercase() as u8),
        };
        let sample = number.min.clamp(-1, 0);
        while spec.zeros && digits.least < u8::MAX {
            let longer = Digits { least: digits.least + 1, ..digits };
            if Look::Digits(longer).widest(sample, sample) > spec.width.into() {
                break;
            }
            digits = longer;
        }
        Some(digits)
    }

    /// The unit of `variable`, if it has one.
    pub(super) fn unit(&mut self, variable: &Variable) -> Option<Look> {
        let Some(name) = &variable.style.unit_from else {
            let unit = Some(&variable.unit).filter(|unit| !unit.text.is_empty())?;
            return Some(Look::Literal(self.word_cells(unit)));
        };
        let chooser = self.variable(&name.text, name.span)?;
        if !matches!(chooser.kind, Kind::Bool | Kind::Choice(_)) {
            return self.check(name.span, Err(chooser.is_not("a `Choice` or a `Bool`")));
        }
        self.show_labels(&chooser);
        let labels = chooser.labels.iter().map(|label| self.word_cells(label)).collect();
        Some(Look::Label(chooser.slot, labels))
    }
}

impl Template {
    /// Like [`Template::value_of`], for a variable that [needs a notation](is_needed).
    pub(super) fn formatted(compiler: &mut Compiler<'_>, variable: &Variable, span: Span) -> Self {
        let (spec, text) = (Spec { unit: true, ..Spec::default() }, Quoted::implied("", span));
        let part = compiler.formatted(variable, spec, &text, &text.text);
        Template {
            span,
            origin: span,
            words: variable.unit.span,
            parts: part.into_iter().collect(),
        }
    }

    /// Prints nothing.
    pub fn empty(span: Span) -> Template {
        Template { span, origin: span, words: span, parts: Vec::new() }
    }

    /// The first `width` characters of the text `variable`.
    pub fn start_of(variable: &Variable, width: u8, span: Span) -> Template {
        let spec = Spec { precision: Some(width), ..Spec::default() };
        Template {
            span,
            origin: span,
            words: variable.unit.span,
            parts: vec![Part::Field(variable.clone().into(), spec)],
        }
    }

    /// Makes it reserve `width` cells at least, with blanks in front.
    pub fn widen(&mut self, width: usize) {
        if let Some(more @ 1..) = width.checked_sub(self.widest()) {
            self.parts.insert(0, Part::Literal(vec![Cell::BLANK; more]));
        }
    }

    /// Reports the faults in how `variable` says that it is shown.
    pub fn check_style(compiler: &mut Compiler<'_>, variable: &Variable) {
        if is_needed(variable, &Spec::default()) {
            Template::formatted(compiler, variable, variable.span);
        }
    }
}
