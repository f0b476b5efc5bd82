//! Text with placeholders: checking it, measuring it and building it.

mod face;
mod look;
mod notation;
mod outline;
mod parse;
mod pattern;
mod shown;

use dotpanel_frame::Cell;
use dotpanel_widgets::state::Slot;
use dotpanel_widgets::template::{Align, Print, Text};
pub(crate) use face::{Face, Spot};
use look::Look;
pub(crate) use outline::Outline;
use parse::{Piece, Spec};
use quote::quote;

use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::overflow::Sample;
use crate::report::count;
use crate::syntax::{Node, Quoted};
use crate::{Kind, Problem, Span, Value, Variable, number};

pub(crate) type BuiltPrint<'a> = Built<&'a dyn Print>;

/// A checked template.
#[derive(Clone)]
pub(crate) struct Template {
    pub span: Span,
    /// Where the panel has it, which for a translation is not `span`.
    pub origin: Span,
    /// Where its own words stand: at `span`, or for a value where its unit is.
    words: Span,
    parts: Vec<Part>,
}

#[derive(Clone)]
enum Part {
    Literal(Vec<Cell>),
    Field(Box<Variable>, Spec),
    /// A word in a notation, and the most cells that it takes.
    Formatted(Slot, Look, usize),
}

impl Part {
    /// The width that it is sure of: all of it, but for text that is set at run time.
    fn rigid(&self) -> usize {
        match self {
            Part::Field(variable, spec) if variable.text().is_some() => spec.width.into(),
            _ => self.widest(),
        }
    }

    fn widest(&self) -> usize {
        let (variable, spec) = match self {
            Part::Literal(cells) => return cells.len(),
            Part::Formatted(_, _, widest) => return *widest,
            Part::Field(variable, spec) => (variable, spec),
        };
        let precision = spec.precision.map_or(usize::MAX, usize::from);
        let natural = match &variable.kind {
            Kind::Number(number) => {
                let width = |value| {
                    number::format(value, number.decimals).len()
                        + usize::from(spec.plus && value >= 0)
                };
                width(number.min).max(width(number.max))
            }
            Kind::Text { max } | Kind::List { max } => precision.min((*max).into()),
            _ => precision.min(
                variable.labels.iter().map(|label| label.text.chars().count()).max().unwrap_or(0),
            ),
        };
        natural.max(spec.width.into())
    }
}

impl Compiler<'_> {
    /// Reads the text `node` as a template.
    pub fn template(&mut self, node: &Node) -> Option<Template> {
        let text = self.text(node)?;
        self.template_of(text)
    }

    /// Translates `text`, and reads it as a template.
    pub fn template_of(&mut self, text: &Quoted) -> Option<Template> {
        let (origin, text) = (text.span, &self.translate(text));
        let mut parts = Vec::new();
        let mut sound = true;
        for piece in parse::pieces(&text.text) {
            let part = match piece {
                Ok(Piece::Literal(literal)) => Some(Part::Literal(self.cells(text, literal))),
                Ok(Piece::Placeholder { whole, name, spec }) => {
                    self.placeholder(text, whole, name, spec)
                }
                Err((part, problem)) => self.check(text.span_of(part), Err(problem)),
            };
            match (parts.last_mut(), part) {
                (Some(Part::Literal(cells)), Some(Part::Literal(more))) => cells.extend(more),
                (_, Some(part)) => parts.push(part),
                (_, None) => sound = false,
            }
        }
        sound.then_some(Template { span: text.span, origin, words: text.span, parts })
    }

    fn placeholder(&mut self, text: &Quoted, whole: &str, name: &str, spec: Spec) -> Option<Part> {
        let variable = self.variable(name, text.span_of(name))?;
        let problem = match &variable.kind {
            Kind::List { .. } => {
                Some(variable.is_not("a single value; a menu's `Each` shows a list"))
            }
            Kind::Number(number)
                if spec.precision.is_some_and(|digits| digits != number.decimals) =>
            {
                Some(Problem::new(
                    format!(
                        "`{name}` always shows with its {}",
                        count(number.decimals.into(), "decimal")
                    ),
                    "remove the precision, or change the variable's `decimals`; `/10` leaves off a digit",
                ))
            }
            Kind::Number(_) => None,
            kind if spec.plus || spec.zeros => Some(Problem::new(
                format!("`+` and `0` are for numbers, and `{name}` is {}", kind.noun()),
                "remove the flag",
            )),
            _ => None,
        };
        self.check(text.span_of(whole), problem.map_or(Ok(()), Err))?;
        if let Some(fill) = spec.fill {
            self.cell(fill, text.span_of(whole));
        }
        if notation::is_needed(&variable, &spec) {
            let inner = &whole[1..whole.len() - 1];
            let format = inner.split_once(':').map_or(inner, |(_, format)| format);
            return self.formatted(&variable, spec, text, format);
        }
        Some(Part::Field(variable.into(), spec))
    }
}

impl Template {
    /// A mark that is no word, and so is not translated.
    pub fn mark(compiler: &mut Compiler<'_>, character: char, span: Span) -> Template {
        let parts = vec![Part::Literal(vec![compiler.cell(character, span)])];
        Template { span, origin: span, words: span, parts }
    }

    /// A variable as a menu shows it: its value and its unit.
    pub fn value_of(compiler: &mut Compiler<'_>, variable: &Variable, span: Span) -> Template {
        if notation::is_needed(variable, &Spec::default()) {
            return Template::formatted(compiler, variable, span);
        }
        let unit = compiler.cells(&variable.unit, &variable.unit.text);
        let mut parts = vec![Part::Field(variable.clone().into(), Spec::default())];
        parts.extend((!unit.is_empty()).then_some(Part::Literal(unit)));
        Template { span, origin: span, words: variable.unit.span, parts }
    }

    /// The width that must be there for it. Text that is set at run time may be clipped.
    pub fn least(&self) -> usize {
        self.parts.iter().map(Part::rigid).sum::<usize>().max(self.widest().min(1))
    }

    /// Whether its own text has `cell`.
    pub fn has(&self, cell: Cell) -> bool {
        self.parts.iter().any(|part| matches!(part, Part::Literal(cells) if cells.contains(&cell)))
    }

    /// The most that it can ever print, with numbers in their range.
    pub fn widest(&self) -> usize {
        self.parts.iter().map(Part::widest).sum()
    }

    /// Its cells, if it has no placeholder.
    pub fn literal(&self) -> Option<&[Cell]> {
        match &self.parts[..] {
            [Part::Literal(cells)] => Some(cells),
            _ => None,
        }
    }

    /// Reports it if it does not fit in `room` cells.
    pub fn check_fit(&self, compiler: &mut Compiler<'_>, room: usize, cure: &str) {
        self.check_fit_between(compiler, room, cure, [Sample::default(), Sample::default()]);
    }

    /// The same, for a row that has more before and after it.
    pub fn check_fit_between(
        &self,
        compiler: &mut Compiler<'_>,
        room: usize,
        cure: &str,
        [before, after]: [Sample; 2],
    ) {
        self.offer_room(compiler, room);
        let whole = before.width() + room + after.width();
        let own = self.sample(compiler);
        let own_texts = own.texts.clone();
        let sample = before.then(own).then(after);
        let least = self.least();
        if least > room {
            let varies = self.parts.iter().any(|part| !matches!(part, Part::Literal(_)));
            let verb = if varies { "can be" } else { "is" };
            // The error lies at the translation that grew most, which may be a neighbour's.
            let cause = match compiler.languages.most_grown(&sample.texts) {
                Some(culprit) if !own_texts.contains(&culprit) => {
                    let width = count(whole - room + least, "cell");
                    format!("this text makes its row {width} wide, which has room for {whole}")
                }
                _ => format!(
                    "this text {verb} {} wide, but has room for {room}",
                    count(least, "cell")
                ),
            };
            compiler.overflow(self.origin, Problem::new(cause, cure), &sample, whole);
        }
        compiler.samples.push(sample);
        if least > room {
            return;
        }
        let spare = room - self.parts.iter().map(Part::rigid).sum::<usize>();
        for part in &self.parts {
            if let Part::Field(variable, _) = part
                && let Value::Text(default) = &variable.default
                && default.chars().count().min(part.widest()) > part.rigid() + spare
            {
                let cause = format!("the default of `{}` will be clipped here", variable.name);
                compiler.warn(
                    self.span,
                    Problem::new(cause, "shorten the default, or show it in a `Marquee`"),
                );
            }
        }
    }

    /// Builds it for `room` cells. Run-time text gives way to the values after it, since a number
    /// cut short would read as another number.
    pub fn build<'a>(&self, compiler: &mut Compiler<'a>, room: usize) -> BuiltPrint<'a> {
        self.show(compiler);
        let mut spare = room.saturating_sub(self.parts.iter().map(Part::rigid).sum());
        let is_value = |part: &Part| match part {
            Part::Literal(_) => false,
            Part::Field(variable, _) => variable.text().is_none(),
            Part::Formatted(..) => true,
        };
        let last_value = self.parts.iter().rposition(is_value).unwrap_or(0);
        let mut built = Vec::new();
        for (index, part) in self.parts.iter().enumerate() {
            let extra = if index < last_value { spare } else { usize::MAX }
                .min(part.widest() - part.rigid());
            spare = spare.saturating_sub(extra);
            built.push(match part {
                Part::Literal(cells) => {
                    let Built { value, code } = text(compiler, cells);
                    Built::<&dyn Print> { value: compiler.arena.alloc(value), code: quote!(&#code) }
                }
                Part::Formatted(var, look, _) => look.build(compiler, *var),
                Part::Field(variable, spec) => {
                    field(compiler, variable, spec, part.rigid() + extra)
                }
            });
        }
        match <[_; 1]>::try_from(built) {
            Ok([only]) => only,
            Err(parts) => {
                build!(in compiler.arena, template::Sequence { parts: Built::list(compiler.arena, parts) })
            }
        }
    }
}

/// Constant text.
pub(crate) fn text<'a>(compiler: &Compiler<'a>, cells: &[Cell]) -> Built<Text<'a>> {
    let bytes: Vec<u8> = cells.iter().copied().flat_map(Text::encode).collect();
    build!(template::Text(Built::flash(compiler.arena, &bytes)))
}

/// `inner`, cut to `width`.
pub(crate) fn clipped<'a>(
    compiler: &Compiler<'a>,
    inner: BuiltPrint<'a>,
    width: usize,
) -> BuiltPrint<'a> {
    build!(in compiler.arena, template::Clipped { inner: inner, width: width as u16 })
}

/// A placeholder that takes at most `width` cells.
fn field<'a>(
    compiler: &mut Compiler<'a>,
    variable: &Variable,
    spec: &Spec,
    width: usize,
) -> BuiltPrint<'a> {
    let arena = compiler.arena;
    let var = compiler.watch(variable.slot);
    let limit = spec.precision.map_or(width, |precision| width.min(precision.into()));
    let (inner, usual): (BuiltPrint<'a>, Align) = match &variable.kind {
        Kind::Number(number) => {
            let pads_itself = matches!((spec.fill, spec.align), (None, None | Some(Align::Right)));
            let format = build!(template::Decimal {
                blank_width: if pads_itself { spec.width } else { 0 },
                decimals: number.decimals,
                plus: spec.plus,
                zero_width: if spec.zeros { spec.width } else { 0 },
                field: width as u8,
            });
            let number: BuiltPrint<'a> =
                build!(in arena, template::Field { var: var, format: format });
            if pads_itself {
                return number;
            }
            (number, Align::Right)
        }
        Kind::Text { max } | Kind::List { max } => {
            compiler.repertoire.run_time_text = true;
            let whole: BuiltPrint<'a> = build!(in arena, state::TextVar { slot: var, max: *max });
            (
                if limit < usize::from(*max) { clipped(compiler, whole, limit) } else { whole },
                Align::Left,
            )
        }
        _ => {
            compiler.show_labels(variable);
            let mut labels = Vec::new();
            for label in variable.labels.iter() {
                let mut cells = compiler.cells(label, &label.text);
                cells.truncate(limit);
                labels.push(text(compiler, &cells));
            }
            let format = build!(template::Words { labels: Built::list(arena, labels) });
            (build!(in arena, template::Field { var: var, format: format }), Align::Left)
        }
    };
    if spec.width == 0 || spec.zeros {
        return inner;
    }
    build!(in arena, template::Padded {
        inner: inner,
        width: spec.width,
        align: spec.align.unwrap_or(usual),
        fill: compiler.repertoire.cell(spec.fill.unwrap_or(' ')),
    })
}
