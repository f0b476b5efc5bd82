//! What keys, items and watches run.

use super::Resolver;
use crate::limits::{MAX_BURST, MAX_IDS};
use crate::model::{Action, Actions, Event, Kind, LiteralUse, Value, VarId};
use crate::report::{NameKind, Report, Role};
use crate::schema::{ACTIONS, Fields, Form, OVERLAYS, Read};
use crate::syntax::{Data, Node, Quoted};

/// Where a list of actions stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// On a key or a button.
    Single,
    /// On the rows of this list, so that its events carry an index.
    Row(VarId),
    /// The same on the rows of records, whose index this variable has.
    Record(VarId),
}

impl Resolver<'_> {
    /// Reads the list of actions `node`.
    pub(super) fn actions(&mut self, node: &Node, origin: Origin) -> Option<Actions> {
        let actions = Actions {
            span: node.span,
            list: self.each(node, |it, action| it.steps(action, origin))?.concat(),
        };
        let burst = actions.flatten().into_iter().filter(|action| action.raises()).count();
        if burst > MAX_BURST {
            let message = format!("these actions can raise {burst} events at once");
            return self.fail(node.span, message, format!("use at most {MAX_BURST}"));
        }
        Some(actions)
    }

    /// The actions in the field `name`; none if it is left out.
    pub(super) fn actions_in(
        &mut self,
        fields: &Fields<'_>,
        name: &'static str,
        origin: Origin,
    ) -> Actions {
        fields.read(self, name, |it, node| it.actions(node, origin)).unwrap_or_default()
    }

    /// What the action `node` comes down to.
    pub(super) fn steps(&mut self, node: &Node, origin: Origin) -> Option<Vec<Action>> {
        let form = self.form(node, &ACTIONS)?;
        match form.name {
            "Assign" => self.assign(node, form),
            "Replace" => {
                let [screen] = self.arguments(node, form)?;
                let (screen, Some(own)) = (self.screen_at(screen)?, self.site.host) else {
                    let help = "put it on a screen, or write `Close(..), Open(..)`";
                    return self.fail(node.head(), "there is no screen here to replace", help);
                };
                Some(vec![Action::Close(own), Action::Open(screen)])
            }
            name if OVERLAYS.form(name).is_some() => self.defer_overlay(node, origin),
            _ => Some(vec![self.action(node, form, origin)?]),
        }
    }

    fn action(&mut self, node: &Node, form: &'static Form, origin: Origin) -> Option<Action> {
        match form.name {
            "Open" | "Close" => {
                let [screen] = self.arguments(node, form)?;
                self.screen_at(screen).map(if form.name == "Open" {
                    Action::Open
                } else {
                    Action::Close
                })
            }
            "Back" => self.arguments(node, form).map(|[]| Action::Back),
            "Home" => self.arguments(node, form).map(|[]| Action::Home),
            "Emit" => self.emit(node, form, origin),
            "Set" => self.set(node, form),
            "If" => {
                let fields = self.fields(node, form)?;
                let when = fields.read(self, "when", Self::condition);
                let [run, otherwise] =
                    ["run", "otherwise"].map(|name| self.actions_in(&fields, name, origin));
                Some(Action::If { when: when?, run, otherwise })
            }
            "Beep" => {
                let fields = self.fields(node, form)?;
                Some(Action::Beep { ms: fields.whole(self, "ms"), hz: fields.whole(self, "hz") })
            }
            "Wake" => self.wake(node, form),
            "FactoryReset" => self.factory_reset(node, form),
            "Reset" => self.reset(node, form),
            _ => self.adjustment(node, form),
        }
    }

    fn emit(&mut self, node: &Node, form: &Form, origin: Origin) -> Option<Action> {
        let [text] = self.arguments(node, form)?;
        let (span, name, with_row) = (text.span, self.name(text)?, origin != Origin::Single);
        let known = self.events.get(&name);
        let role = if known.is_some() { Role::Uses } else { Role::Declares(node.span) };
        self.reader.note_node((NameKind::Event, ""), role, text);
        if known.is_none() && self.events.len() > MAX_IDS {
            // The first that was too many has been reported.
            return None;
        }
        let event = known.unwrap_or_else(|| {
            let new = Event { name: name.clone(), span, with_row: false, without_row: false };
            self.events.add(&name, self.model.events.push(new))
        });
        if self.model.events.get(MAX_IDS).is_some_and(|first_too_many| first_too_many.name == name)
        {
            return self.fail(span, "there are too many events", format!("use at most {MAX_IDS}"));
        }
        self.model.events[event].with_row |= with_row;
        self.model.events[event].without_row |= !with_row;
        Some(Action::Emit { event, with_row })
    }

    fn set(&mut self, node: &Node, form: &Form) -> Option<Action> {
        let [name, value] = self.arguments(node, form)?;
        let (var, text) = (self.writable_at(name), self.text(value));
        let (var, text) = (var?, text?);
        let kind = self.model.variables[var].kind.clone();
        self.note_option_at(&kind, value, Role::Uses);
        let value = kind.parse(&text.text);
        if value.is_err() && kind.range().is_some() {
            self.refuse_expression(text)?;
        }
        match (self.check(text.span, value)?, &kind) {
            (Value::Word(word), _) => {
                Some(Action::Set { var, value: self.check(text.span, kind.admit(word))? })
            }
            (_, &Kind::Text { max }) => Some(Action::SetText {
                var,
                text: self.literal(text.clone(), LiteralUse::Value(max)),
            }),
            _ => {
                let message = format!(
                    "`{}` is a `List`, which only the firmware fills",
                    self.model.variables[var].name
                );
                self.fail(
                    name.span,
                    message,
                    "`Emit` an event, and have the firmware change the list",
                )
            }
        }
    }

    /// `Add`, `Toggle` or `Cycle`.
    fn adjustment(&mut self, node: &Node, form: &Form) -> Option<Action> {
        let (name, amount) = match form.name {
            "Add" => self.arguments(node, form).map(|[name, amount]| (name, Some(amount))),
            _ => self.arguments(node, form).map(|[name]| (name, None)),
        }?;
        let (var, wraps) = (self.writable_at(name)?, amount.is_none());
        let amount = match (self.model.variables[var].kind.clone(), amount) {
            (Kind::Bool, None) => 1,
            _ if form.name == "Toggle" => {
                return self.unfit(var, name.span, "a `Bool`, or `Cycle`,");
            }
            (Kind::Number(number), Some(amount)) => {
                if let Data::Text(text) = &amount.data {
                    self.refuse_expression(text)?;
                }
                self.fixed(amount, number.decimals)?
            }
            (Kind::Number(number), None) => number.step,
            (Kind::Choice(_), Some(amount)) => self.whole(amount, -1..=1)?,
            (Kind::Choice(_), None) => 1,
            _ => return self.unfit(var, name.span, "a `Number` or a `Choice`"),
        };
        Some(Action::Add { var, amount, wraps })
    }

    /// Fails if `text`, which should be a plain value, names a variable.
    fn refuse_expression(&mut self, text: &Quoted) -> Option<()> {
        let mut words = text.text.split(|it: char| !it.is_alphanumeric() && it != '_');
        if words.any(|it| self.is_variable_name(it) || self.records.get(it).is_some()) {
            let help = "for an expression, write it like `Assign(\"count\", \"count + step\")`";
            return self.fail(text.span, "this action takes only a plain value", help);
        }
        Some(())
    }

    fn wake(&mut self, node: &Node, form: &Form) -> Option<Action> {
        let [] = self.arguments(node, form)?;
        if self.model.sleep.is_none() && self.errors() == 0 {
            let help = "remove `Wake`, or add `sleep: Sleep(after_ms: 30000)` to `Ui`";
            return self.fail(node.head(), "this panel never sleeps", help);
        }
        Some(Action::Wake)
    }

    fn factory_reset(&mut self, node: &Node, form: &Form) -> Option<Action> {
        let [] = self.arguments(node, form)?;
        if self.model.variables.iter().all(|it| it.saved.is_none()) && self.errors() == 0 {
            let help = "give the variables that it should reset `persist: true`";
            return self.fail(node.span, "the panel saves nothing to reset", help);
        }
        Some(Action::FactoryReset)
    }
}
