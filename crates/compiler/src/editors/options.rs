//! The fields of an `Edit` that say how it edits.

use dotpanel_widgets::action::Actions;

use crate::actions::Origin;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::syntax::{Fields, Form, Node, Quoted};
use crate::template::Template;
use crate::{Kind, Problem, Span, Variable};

/// When the variable gets the user's value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Commit {
    Confirm,
    Leave,
    Live,
}

const COMMITS: &[(&str, Commit)] =
    &[("Confirm", Commit::Confirm), ("Leave", Commit::Leave), ("Live", Commit::Live)];
/// What `accelerate: true` stands for.
const SPEEDS: [[u8; 2]; 3] = [[5, 2], [10, 5], [20, 10]];
/// The fields that the smallest editors cannot honour.
const GENERAL: [&str; 5] = ["commit", "timeout_ms", "on_timeout", "accelerate", "run"];

#[derive(Clone)]
pub(super) struct Options<'a> {
    /// Whether it has none of the [`GENERAL`] fields.
    pub plain: bool,
    pub commit: Commit,
    pub timeout_ms: Option<u32>,
    pub saves_on_timeout: bool,
    /// A streak, and the steps that one key makes from there on.
    pub speeds: Vec<[u8; 2]>,
    pub run: Built<Actions<'a>>,
    /// The title, if it takes the whole display.
    pub title: Option<Template>,
    pub digits: bool,
    /// The steps that the cursor goes through.
    pub steps: Option<Vec<(i32, Span)>>,
    pub characters: Option<Quoted>,
    pub width: Option<u8>,
}

impl<'a> Options<'a> {
    pub fn read(compiler: &mut Compiler<'a>, fields: &Fields<'_>, variable: &Variable) -> Self {
        let commit = fields
            .optional(compiler, "commit", |compiler, node| compiler.word(node, "policy", COMMITS))
            .unwrap_or(Commit::Confirm);
        let saves = fields.optional(compiler, "on_timeout", |compiler, node| {
            compiler.word(node, "outcome", &[("Save", true), ("Revert", false)])
        });
        let decimals = match variable.kind {
            Kind::Number(number) => number.decimals,
            _ => 0,
        };
        let options = Options {
            plain: GENERAL.iter().all(|name| fields.get(name).is_none()),
            commit,
            timeout_ms: fields
                .optional(compiler, "timeout_ms", |it, node| it.milliseconds(node, 1)),
            saves_on_timeout: saves.unwrap_or(commit != Commit::Confirm),
            speeds: fields.optional(compiler, "accelerate", speeds).unwrap_or_default(),
            run: fields
                .optional(compiler, "run", run)
                .unwrap_or_else(|| build!(action::Actions(Built::list(compiler.arena, [])))),
            title: fields.optional(compiler, "full_screen", |compiler, node| match node.form {
                Form::Text(_) => compiler.template(node),
                _ if compiler.boolean(node)? => compiler.template(fields.get("label")?),
                _ => None,
            }),
            digits: fields.optional(compiler, "digits", Compiler::boolean).unwrap_or(false),
            steps: fields.optional(compiler, "steps", |compiler, node| {
                compiler.each(node, |it, step| Some((it.fixed(step, decimals)?, step.span)))
            }),
            characters: fields.optional(compiler, "characters", Compiler::text).cloned(),
            width: fields
                .optional(compiler, "width", |it, node| it.whole(node, 1..=it.size.columns)),
        };
        options.check(compiler, fields, variable);
        options
    }

    /// Reports the fields that mean nothing for `variable`.
    fn check(&self, compiler: &mut Compiler<'_>, fields: &Fields<'_>, variable: &Variable) {
        let (number, text) = (matches!(variable.kind, Kind::Number(_)), variable.text().is_some());
        for (name, suits, owner) in [
            ("digits", number, "Number"),
            ("steps", number, "Number"),
            ("characters", text, "Text"),
            ("width", text, "Text"),
        ] {
            if !suits && fields.get(name).is_some() {
                let (variable, noun) = (&variable.name, variable.kind.noun());
                let cause = format!("`{name}` is for a `{owner}`, and `{variable}` is {noun}");
                compiler.error(fields.span(name), Problem::new(cause, "remove the field"));
            }
        }
        if variable.kind.is_secret() && (self.commit != Commit::Confirm || self.saves_on_timeout) {
            let name = if self.commit == Commit::Confirm { "on_timeout" } else { "commit" };
            let cause = "this could save half of a PIN, which nobody would know";
            compiler.error(fields.span(name), Problem::new(cause, "remove the field"));
        }
    }
}

fn run<'a>(compiler: &mut Compiler<'a>, node: &Node) -> Option<Built<Actions<'a>>> {
    let before = std::mem::take(&mut compiler.burst);
    let actions = compiler.actions(node, Origin::Single);
    // The news of the edit comes first.
    compiler.burst = before.max(compiler.burst + 1);
    actions
}

fn speeds(compiler: &mut Compiler<'_>, node: &Node) -> Option<Vec<[u8; 2]>> {
    if !matches!(node.form, Form::Map(_)) {
        return compiler.boolean(node)?.then(|| SPEEDS.into());
    }
    let whole = |compiler: &mut Compiler<'_>, node: &Node| compiler.whole(node, 1..=u8::MAX);
    let entries = compiler.map(node, "count", |it, key| whole(it, key).map(|n| n.to_string()));
    let mut speeds: Vec<[u8; 2]> = entries
        .into_iter()
        .filter_map(|(streak, _, speed)| Some([streak.parse().ok()?, whole(compiler, speed)?]))
        .collect();
    speeds.sort_unstable();
    Some(speeds)
}
