//! What each kind of overlay shows.

use dotpanel_frame::Area;
use dotpanel_widgets::action::Actions;
use dotpanel_widgets::engine::Key;
use dotpanel_widgets::state::Slot;
use dotpanel_widgets::template::Align;
use dotpanel_widgets::widget::{Group, LINE_BREAK, Placed, Scroll, Widget};

use crate::actions::Origin;
use crate::atlas::{Role, Turner};
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::overflow::Sample;
use crate::report::count;
use crate::syntax::{Fields, Form, Node, Quoted};
use crate::template::Template;
use crate::translations::ANY_LENGTH;
use crate::widgets::{Axis, Boxed};
use crate::{Problem, Span, unknown_name};

/// The rest before a long text scrolls, and the time for each cell.
const SCROLL_MS: (u32, u32) = (1500, 175);
/// The most cells of a text, so that a position fits a 16-bit `isize`.
const MAX_TEXT: usize = 4096;

/// What a body needs to know of its overlay.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub screen: u16,
    pub origin: Origin,
    pub timed: bool,
}

pub(super) enum Body<'a> {
    Nothing,
    Widget(Boxed<'a>),
    Caption(Template, Site),
    Question(Question<'a>),
}

pub(super) struct Question<'a> {
    text: Template,
    answers: Vec<(Template, Built<Actions<'a>>)>,
    span: Span,
    default: usize,
    cancel: Option<usize>,
    site: Site,
}

pub(super) type Reader = for<'a> fn(&mut Compiler<'a>, &Fields<'_>, Site) -> Option<Body<'a>>;

pub(super) fn nothing<'a>(_: &mut Compiler<'a>, _: &Fields<'_>, _: Site) -> Option<Body<'a>> {
    Some(Body::Nothing)
}

pub(super) fn free<'a>(
    compiler: &mut Compiler<'a>,
    fields: &Fields<'_>,
    site: Site,
) -> Option<Body<'a>> {
    match (fields.get("text"), fields.get("body")) {
        (Some(_), Some(body)) => compiler.fail(
            body.head(),
            "this overlay has both `text` and `body`",
            "remove one of the two",
        ),
        (_, Some(body)) => Some(Body::Widget(compiler.widget(body, Axis::Down))),
        _ => Some(Body::Caption(text(compiler, fields)?, site)),
    }
}

fn text(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Option<Template> {
    let text = fields.required(compiler, "text", Compiler::lines)?;
    if text.widest() > MAX_TEXT {
        return compiler.fail(
            text.span,
            format!("this text can be {} cells long", text.widest()),
            format!("keep it within {MAX_TEXT}"),
        );
    }
    Some(text)
}

/// The template in the field `name`, or else `usual`.
pub(super) fn label(
    compiler: &mut Compiler<'_>,
    fields: &Fields<'_>,
    name: &str,
    usual: &str,
) -> Option<Template> {
    let implied = Node { span: fields.head, form: Form::Text(Quoted::implied(usual, fields.head)) };
    compiler.template(fields.get(name).unwrap_or(&implied))
}

/// The actions in the field `name`, for the row that the question is about.
fn reply<'a>(
    compiler: &mut Compiler<'a>,
    fields: &Fields<'_>,
    name: &str,
    site: Site,
) -> Built<Actions<'a>> {
    let run = compiler.actions_in(fields, name, site.origin);
    if site.origin == Origin::Single || run.value.0.is_empty() {
        return run;
    }
    let row = compiler.row_words();
    compiler.action_list([build!(in compiler.arena, action::WithRow { row: row, run: run })])
}

pub(super) fn confirm<'a>(
    compiler: &mut Compiler<'a>,
    fields: &Fields<'_>,
    site: Site,
) -> Option<Body<'a>> {
    let text = text(compiler, fields);
    let run =
        fields.required(compiler, "run", |compiler, _| Some(reply(compiler, fields, "run", site)));
    let otherwise = reply(compiler, fields, "otherwise", site);
    let (yes, no) = (label(compiler, fields, "yes", "Yes"), label(compiler, fields, "no", "No"));
    let answers = vec![(yes?, run?), (no?, otherwise)];
    Some(Body::Question(Question {
        text: text?,
        answers,
        span: fields.head,
        default: 1,
        cancel: Some(1),
        site,
    }))
}

pub(super) fn dialog<'a>(
    compiler: &mut Compiler<'a>,
    fields: &Fields<'_>,
    site: Site,
) -> Option<Body<'a>> {
    let text = text(compiler, fields);
    let mut names = Vec::new();
    let answers = match fields.get("answers") {
        None => vec![(label(compiler, fields, "answers", "OK")?, compiler.action_list([]))],
        Some(node) => compiler.each(node, |compiler, node| {
            let fields = compiler.fields(node, "Answer", &["label", "run"])?;
            let run = reply(compiler, &fields, "run", site);
            names.push(fields.required(compiler, "label", Compiler::text)?.text.as_str());
            Some((fields.required(compiler, "label", Compiler::template)?, run))
        })?,
    };
    let span = fields.span("answers");
    if answers.is_empty() {
        return compiler.fail(
            span,
            "this dialog has no answers",
            "add an `Answer`, or leave `answers` out for \"OK\"",
        );
    }
    let [default, cancel] = ["default", "cancel"].map(|field| {
        let name = fields.optional(compiler, field, Compiler::text)?;
        let index = names.iter().position(|known| *known == name.text);
        compiler.check(
            name.span,
            index.ok_or_else(|| unknown_name("answer", &name.text, names.iter().copied())),
        )
    });
    Some(Body::Question(Question {
        text: text?,
        answers,
        span,
        default: default.unwrap_or(0),
        cancel,
        site,
    }))
}

impl<'a> Body<'a> {
    pub fn is_empty(&self) -> bool {
        matches!(self, Body::Nothing)
    }

    /// Whether an answer closes it.
    pub fn asks(&self) -> bool {
        matches!(self, Body::Question(_))
    }

    /// What runs at the time-out.
    pub fn expired(&self, compiler: &Compiler<'a>) -> Built<Actions<'a>> {
        match self {
            Body::Question(question) if question.site.timed => {
                question.answers[question.default].1.clone()
            }
            _ => compiler.action_list([]),
        }
    }

    /// Builds it for `area`. `timer` is where a timed overlay keeps the start of its time-out.
    pub fn place(&self, compiler: &mut Compiler<'a>, area: Area, timer: Slot) -> Built<Group<'a>> {
        let placements = match self {
            Body::Nothing => Vec::new(),
            Body::Widget(widget) => widget.place(compiler, area),
            Body::Caption(text, _) if text.widest() <= area.width.into() && !text.has(LINE_BREAK) => {
                // In another language it may scroll.
                if compiler.is_translated() {
                    compiler.memory.take(Scroll::WORDS.into());
                }
                text.offer_room(compiler, 2 * ANY_LENGTH);
                let line = Area { row: area.row + (area.height - 1) / 2, height: 1, ..area };
                compiler.placed(line, |compiler| {
                    build!(in compiler.arena, widget::Label { text: text.build(compiler, area.width.into()), align: Align::Center })
                })
            }
            Body::Caption(text, site) => compiler.placed(area, |compiler| {
                compiler.watches |= Placed::TIME;
                let memory = compiler.memory.take(Scroll::WORDS.into());
                build!(in compiler.arena, dialog::Caption {
                    text: text.build_moving(compiler, cells_of(area), None),
                    scroll: build!(widget::Scroll { pause_ms: SCROLL_MS.0, step_ms: SCROLL_MS.1, memory: memory }),
                    timer: Built::option(site.timed.then(|| timer.into())),
                })
            }),
            Body::Question(question) => compiler.placed(area, |compiler| question.build(compiler, area)),
        };
        build!(widget::Group(Built::slice(compiler.arena, placements)))
    }
}

fn cells_of(area: Area) -> usize {
    usize::from(area.width) * usize::from(area.height)
}

impl<'a> Question<'a> {
    fn build(&self, compiler: &mut Compiler<'a>, area: Area) -> Built<&'a dyn Widget> {
        compiler.atlas.cast(Role::Text(Turner::Key(Key::Down)));
        let needed = self.answers.iter().map(|(label, _)| label.widest() + 2).sum::<usize>() - 1;
        for (label, _) in &self.answers {
            label.offer_room(
                compiler,
                (label.widest() + usize::from(area.width)).saturating_sub(needed),
            );
        }
        if needed > area.width.into() {
            let cause = format!(
                "these answers need {}, but have room for {}",
                count(needed, "cell"),
                area.width
            );
            let cure = "shorten the labels; each has a mark before it and a blank after it";
            let answers = self.answers.iter().map(|(label, _)| label.sample(compiler));
            let row = answers.reduce(|row, next| row.then(Sample::of("  ")).then(next));
            let row = Sample::of(">").then(row.unwrap_or_default());
            compiler.overflow(self.span, Problem::new(cause, cure), &row, area.width.into());
        }
        let answers = Built::slice(
            compiler.arena,
            self.answers.iter().map(|(label, run)| {
                build!(dialog::Answer {
                    label: label.build(compiler, usize::MAX),
                    run: run.clone()
                })
            }),
        );
        let memory = compiler.memory.take(1);
        build!(in compiler.arena, dialog::Question {
            text: self.text.build_moving(compiler, cells_of(area), None),
            answers: answers,
            default: self.default as u8,
            cancel: self.cancel.map_or_else(|| compiler.action_list([]), |index| self.answers[index].1.clone()),
            focus: compiler.mark(|theme| &theme.focus),
            more: compiler.mark(|theme| &theme.down),
            screen: self.site.screen,
            memory: compiler.watch(memory),
        })
    }
}
