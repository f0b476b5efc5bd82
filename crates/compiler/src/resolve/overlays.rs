//! Overlays. Each kind is the same thing with other defaults.

use dotpanel_runtime::engine::overlay::InputMode;

use super::actions::Origin;
use super::scope::Scope;
use super::{Resolver, Site};
use crate::limits::MAX_SCREENS;
use crate::model::{
    Action, Actions, Answer, Axis, Condition, Id, Overlay, Question, Screen, ScreenId, Source,
    Widget, WidgetKind,
};
use crate::report::{Report, unknown_name};
use crate::schema::{ANSWER, Fields, OVERLAYS, Read};
use crate::syntax::{Data, Node};

/// An overlay that an action declares in place.
pub(super) struct Inline {
    node: Node,
    id: ScreenId,
    host: Option<ScreenId>,
    /// The row that it asks about.
    origin: Origin,
    scope: Scope,
}

impl Resolver<'_> {
    /// What opens the overlay `node`, which is read after all that has a name.
    pub(super) fn defer_overlay(&mut self, node: &Node, origin: Origin) -> Option<Vec<Action>> {
        let index = self.inline.back().map_or(self.screens.len(), |last| last.id.index() + 1);
        if index >= MAX_SCREENS {
            let message = "the panel has too many screens and overlays";
            return self.fail(node.head(), message, format!("use at most {MAX_SCREENS}"));
        }
        let mut origin =
            if matches!(node.word(), "Dialog" | "Confirm") { origin } else { Origin::Single };
        let (id, mut scope, mut actions) = (ScreenId::new(index), self.scope.clone(), Vec::new());
        // It outlasts the key, so it keeps the row's index.
        let row = if let Origin::Record(row) = origin {
            Some(row)
        } else {
            scope.index.as_ref().map(|it| it.1)
        };
        if let Some(row) = row.map(|it| &self.model.variables[it]).filter(|it| !it.is_stored()) {
            let (name, kind, value) = (row.name.clone(), row.kind.clone(), self.model.term(row.id));
            let var = self.undeclared(&name, node.head(), kind, Source::Stored)?;
            scope.index.iter_mut().for_each(|it| it.1 = var);
            origin = if let Origin::Record(_) = origin { Origin::Record(var) } else { origin };
            actions.push(Action::Assign { var, value, is_limited: false });
        }
        self.inline.push_back(Inline {
            node: node.clone(),
            id,
            host: self.site.host,
            origin,
            scope,
        });
        actions.push(Action::Open(id));
        Some(actions)
    }

    /// Reads the overlays that actions have declared, and those that theirs declare in turn.
    pub(super) fn inline_overlays(&mut self) {
        while let Some(next) = self.inline.front_mut() {
            let gap = Node { span: next.node.span, data: Data::Other };
            let (node, origin, scope) =
                (std::mem::replace(&mut next.node, gap), next.origin, next.scope.clone());
            self.site = Site { screen: next.id, host: next.host, ..Site::default() };
            let overlay = self.within(scope, |it| it.overlay(&node, origin)).unwrap_or_default();
            self.model.screens.push(Screen { span: node.head(), ..overlay });
            self.inline.pop_front();
        }
    }

    pub(super) fn overlay(&mut self, node: &Node, origin: Origin) -> Option<Screen> {
        self.site = Site { is_overlay: true, ..self.site };
        let form = self.form(node, &OVERLAYS)?;
        let fields = self.fields(node, form)?;
        let rows = self.largest_size().rows;
        let row = self.extent_within(&fields, "row", 1..=rows);
        let (input, strip_input) = self.input_modes(&fields);
        let overlay = Overlay {
            title: fields
                .written("text")
                .map_or(form.name.to_owned(), |text| format!("{} \"{text}\"", form.name)),
            priority: fields.whole(self, "priority"),
            when: fields
                .read(self, "when", Self::condition)
                .or((form.name == "Splash").then_some(Condition::ALWAYS)),
            row,
            rows: self.extent_within(&fields, "rows", 1..=rows + 1 - row.given.unwrap_or(1)),
            input,
            strip_input,
            locks: form.name == "Lock",
            wakes: fields.flag(self, "wake"),
            list: if let Origin::Row(list) = origin { Some(list) } else { None },
            record: if let Origin::Record(index) = origin { Some(index) } else { None },
        };
        let keys = self.key_map(&fields);
        let body = self.overlay_body(&fields, origin).unwrap_or_default();
        Some(Screen { body, keys, overlay: Some(overlay), ..self.behaviour(&fields) })
    }

    /// What it does with keys over the whole display, and over some rows.
    fn input_modes(&mut self, fields: &Fields<'_>) -> (InputMode, InputMode) {
        let mode = match (fields.word(self, "input"), fields.form.name) {
            ("Pass" | "Dismiss", _) if fields.has("keys") => {
                self.refuse(
                    fields.span("keys"),
                    "these keys can never act",
                    "remove them, or write `input: Take`",
                );
                InputMode::Take
            }
            ("Pass", _) => InputMode::Pass,
            ("Dismiss", _) => InputMode::Dismiss,
            ("Take", _) => InputMode::Take,
            _ if fields.has("keys") => InputMode::Take,
            // Under a short message, the user still sees what the keys act on.
            (_, "Toast" | "Splash") => return (InputMode::Dismiss, InputMode::Pass),
            (_, "Alarm") => InputMode::Dismiss,
            _ => InputMode::Take,
        };
        (mode, mode)
    }

    fn overlay_body(&mut self, fields: &Fields<'_>, origin: Origin) -> Option<Widget> {
        let kind = match (fields.form.name, fields.has("text"), fields.get("body")) {
            ("Lock", ..) => WidgetKind::Nothing,
            ("Confirm", ..) => WidgetKind::Question(self.confirm(fields, origin)?),
            ("Dialog", ..) => WidgetKind::Question(self.dialog(fields, origin)?),
            (_, true, Some(body)) => {
                return self.fail(
                    body.head(),
                    "this overlay has both `text` and `body`",
                    "remove one of the two",
                );
            }
            (_, _, Some(_)) => return Some(self.child(fields, "body", Axis::Down)),
            (_, true, None) => WidgetKind::Caption(fields.read(self, "text", Self::lines)?),
            (_, false, None) => return fields.lack(self, "text"),
        };
        Some(self.new_widget(fields.head, kind))
    }

    fn confirm(&mut self, fields: &Fields<'_>, origin: Origin) -> Option<Question> {
        let text = fields.read(self, "text", Self::lines);
        let [run, otherwise] =
            ["run", "otherwise"].map(|name| self.actions_in(fields, name, origin));
        let [yes, no] = ["yes", "no"].map(|name| self.template_in(fields, name));
        let answers = vec![Answer { label: yes?, run }, Answer { label: no?, run: otherwise }];
        Some(Question {
            text: text?,
            answers,
            answers_span: fields.head,
            default: 1,
            cancel: Some(1),
        })
    }

    fn dialog(&mut self, fields: &Fields<'_>, origin: Origin) -> Option<Question> {
        let (text, answers_span, mut names) =
            (fields.read(self, "text", Self::lines), fields.span("answers"), Vec::new());
        let answers = match fields.has("answers") {
            false => vec![Answer {
                label: self.template_in(fields, "answers")?,
                run: Actions::default(),
            }],
            true => fields.each(self, "answers", |it, node| {
                let fields = it.fields(node, &ANSWER)?;
                let run = it.actions_in(&fields, "run", origin);
                names.extend(fields.written("label"));
                Some(Answer { label: it.template_in(&fields, "label")?, run })
            })?,
        };
        if answers.is_empty() {
            return self.fail(
                answers_span,
                "this dialog has no answers",
                "add an `Answer`, or leave `answers` out for \"OK\"",
            );
        }
        let [default, cancel] = ["default", "cancel"].map(|field| {
            let name = fields.text(self, field)?;
            let index = names.iter().position(|known| *known == name.text);
            self.check(
                name.span,
                index.ok_or_else(|| unknown_name("answer", &name.text, names.iter().copied())),
            )
        });
        Some(Question { text: text?, answers, answers_span, default: default.unwrap_or(0), cancel })
    }
}
