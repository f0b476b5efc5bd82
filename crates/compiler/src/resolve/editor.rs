//! The fields of an `Edit`.

use super::Resolver;
use super::actions::Origin;
use crate::model::{
    Commit, CompositeKind, Editor, EditorId, Kind, LiteralUse, Piece, Source, Spanned, Style,
    Template, TemplateId, VarId, Variable,
};
use crate::report::{Report, Span};
use crate::schema::{FIELD, Fields, Read};
use crate::syntax::{Data, Node, Quoted};

const CHARACTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .-_";
/// What `accelerate: true` stands for.
const SPEEDS: [[u8; 2]; 3] = [[5, 2], [10, 5], [20, 10]];
/// With any of these fields, an editor is not [plain](Editor::plain).
const POLICIES: [&str; 5] = ["commit", "timeout_ms", "on_timeout", "accelerate", "run"];

/// Where an editor stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    /// In a menu, where `Select` opens it.
    Row,
    /// In a ring, which saves it when the page turns.
    Ring,
    /// On a screen.
    Field,
}

impl Resolver<'_> {
    /// The variable that `node` names, which must not be a list.
    pub(super) fn single_variable(&mut self, node: &Node) -> Option<VarId> {
        let var = self.variable_at(node)?;
        match self.model.variables[var].kind {
            Kind::List { .. } => self.unfit(var, node.span, "a variable with a single value"),
            _ => Some(var),
        }
    }

    pub(super) fn editor(&mut self, fields: &Fields<'_>, setting: Setting) -> Option<EditorId> {
        if self.site.is_overlay {
            // It would end the edit beneath.
            self.refuse(
                fields.head,
                "an overlay cannot hold an editor",
                "put it on a `Screen`, and `Open` that",
            );
        }
        let var = fields.read(self, "var", Self::single_variable)?;
        let var = self.writable(var, fields.span("var"))?;
        let mut editor = self.editor_of(var, fields.span("var"), fields);
        editor.plain &= setting == Setting::Row;
        if setting == Setting::Ring
            && !fields.has("commit")
            && !self.model.variables[var].kind.is_secret()
        {
            editor.commit = Commit::Leave;
            editor.saves_on_timeout |= !fields.has("on_timeout");
        }
        self.check_editor(&editor, fields);
        Some(self.model.editors.push(editor))
    }

    /// The editor with which the guard at `span` takes the PIN `var`.
    pub(super) fn pin_editor(&mut self, var: VarId, span: Span) -> EditorId {
        let editor = self.editor_of(var, span, &Fields::none(&FIELD, span));
        self.model.editors.push(editor)
    }

    fn editor_of(&mut self, var: VarId, span: Span, fields: &Fields<'_>) -> Editor {
        let variable = &self.model.variables[var];
        let (is_text, moves_plainly) =
            (matches!(variable.kind, Kind::Text { .. }), variable.style.moves_plainly());
        let decimals = if let Kind::Number(number) = variable.kind { number.decimals } else { 0 };
        let commit = match fields.word(self, "commit") {
            "Live" => Commit::Live,
            "Leave" => Commit::Leave,
            _ => Commit::Confirm,
        };
        let outcome = fields.word(self, "on_timeout");
        let run = self.actions_in(fields, "run", Origin::Single);
        let title = fields.read(self, "full_screen", |it, node| match node.data {
            Data::Text(_) => it.template(node),
            _ if it.boolean(node)? => it.template(fields.get("label")?),
            _ => None,
        });
        let characters =
            fields.text(self, "characters").unwrap_or_else(|| Quoted::implied(CHARACTERS, span));
        let shown =
            fields.text(self, "format").and_then(|it| self.likeness(var, it)).unwrap_or(var);
        let summary = self.template_in(fields, "value");
        if let Some(summary) = summary.filter(|_| title.is_none() && !is_text) {
            self.show_draft(summary, var, shown);
        }
        Editor {
            var,
            span,
            shown,
            value: self.model.templates.push(Template::Value { var: shown, span }),
            summary,
            blink_ms: fields.given(self, "blink_ms"),
            left_to_right: fields.flag(self, "left_to_right"),
            commit,
            timeout_ms: self.duration(fields, "timeout_ms"),
            saves_on_timeout: outcome == "Save" || outcome.is_empty() && commit != Commit::Confirm,
            speeds: fields.read(self, "accelerate", Self::speeds).unwrap_or_default(),
            run,
            title,
            digits: fields.flag(self, "digits"),
            steps: fields.each(self, "steps", |it, step| {
                Some(Spanned { value: it.fixed(step, decimals)?, span: step.span })
            }),
            wheel: is_text.then(|| self.literal(characters, LiteralUse::Wheel)),
            width: self.extent_within(fields, "width", 1..=self.largest_size().columns),
            plain: moves_plainly
                && title.is_none()
                && !POLICIES.iter().any(|name| fields.has(name)),
        }
    }

    /// A variable that is `var` in another `format`.
    fn likeness(&mut self, var: VarId, format: Quoted) -> Option<VarId> {
        let Variable { name, kind, style, .. } = &self.model.variables[var];
        let (name, kind, style, span) = (name.clone(), kind.clone(), style.clone(), format.span);
        kind.range()?;
        let likeness =
            self.undeclared(&name, span, kind, Source::Computed(self.model.term(var)))?;
        self.model.variables[likeness].style =
            Style { format: Some(format), formats: Vec::new(), units: Vec::new(), ..style };
        Some(likeness)
    }

    /// Has `template` show the draft of `var`. An editor gives that to a lone placeholder of
    /// `shown` itself, which takes no formula.
    fn show_draft(&mut self, template: TemplateId, var: VarId, shown: VarId) {
        let Template::Written { pieces, .. } = &mut self.model.templates[template] else { return };
        let mut own = std::mem::take(pieces);
        let is_lone = own.iter().filter(|it| matches!(it, Piece::Placeholder(_))).count() == 1;
        for piece in &mut own {
            if let Piece::Placeholder(it) = piece
                && it.var == var
            {
                it.var = if is_lone { shown } else { self.draft_of(var, it.span).unwrap_or(var) };
            }
        }
        if let Template::Written { pieces, .. } = &mut self.model.templates[template] {
            *pieces = own;
        }
    }

    /// Reports the fields that mean nothing for the variable.
    fn check_editor(&mut self, editor: &Editor, fields: &Fields<'_>) {
        let variable = &self.model.variables[editor.var];
        let (variable, kind) = (variable.name.clone(), variable.kind.clone());
        let (number, text) = (matches!(kind, Kind::Number(_)), matches!(kind, Kind::Text { .. }));
        let clock = matches!(kind.composite(), Some(CompositeKind::Time | CompositeKind::Date));
        for (name, suits, owner) in [
            ("format", number || clock, "Number`, a `Time` or a `Date"),
            ("left_to_right", clock, "Time` or a `Date"),
            ("digits", number, "Number"),
            ("steps", number, "Number"),
            ("characters", text, "Text"),
            ("width", text, "Text"),
        ] {
            if !suits && fields.has(name) {
                let message =
                    format!("`{name}` is for a `{owner}`, and `{variable}` is {}", kind.noun());
                self.refuse(fields.span(name), message, "remove the field");
            }
        }
        if kind.is_secret() && (editor.commit != Commit::Confirm || editor.saves_on_timeout) {
            let name = if editor.commit == Commit::Confirm { "on_timeout" } else { "commit" };
            self.refuse(
                fields.span(name),
                "this could save half of a PIN, which nobody would know",
                "remove the field",
            );
        }
    }

    fn speeds(&mut self, node: &Node) -> Option<Vec<[u8; 2]>> {
        if !matches!(node.data, Data::Map(_)) {
            return self.boolean(node)?.then(|| SPEEDS.into());
        }
        let whole = |it: &mut Self, node: &Node| it.whole(node, 1..=u8::MAX);
        let entries = self.map(node, "count", whole).into_iter();
        let mut speeds = Vec::from_iter(
            entries.filter_map(|(streak, _, speed)| Some([streak, whole(self, speed)?])),
        );
        speeds.sort_unstable();
        Some(speeds)
    }
}
