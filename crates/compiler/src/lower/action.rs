//! Conditions and actions.

use dotpanel_runtime::action::{
    self as rt, Adjust, Assign, AssignText, Beep, Close, CountReset, Emit, EmitRow, ForRecord,
    KeepRow, Open, Restore, Set, SetText,
};
use dotpanel_runtime::condition::{self, Compare, CompareVars, Junction};
use dotpanel_runtime::engine::Sound;
use dotpanel_runtime::memory::ListVar;
use dotpanel_runtime::program::{Code, Fields, List, New};

use super::{Lowerer, Owner, none};
use crate::model::{
    Action, Actions, Comparison, Condition, Id, Kind, LiteralId, Operand, ScreenId, Term, VarId,
};

impl Lowerer<'_> {
    pub(super) fn condition(&mut self, condition: &Condition) -> condition::Condition {
        let (any, parts) = match *condition {
            Condition::Compare(Comparison { var, relation, other: Operand::Constant(value) }) => {
                let var = self.read(var);
                return self.graph.node(New::<Compare> { var, relation, value }).into();
            }
            Condition::Compare(Comparison {
                var,
                relation,
                other: Operand::Variable(other, shift),
            }) => {
                let (left, right) = (self.read(var), self.read(other));
                return self.graph.node(New::<CompareVars> { left, shift, relation, right }).into();
            }
            Condition::All(ref parts) => (false, parts),
            Condition::Any(ref parts) => (true, parts),
        };
        let parts = parts.iter().map(|part| self.condition(part)).collect();
        self.junction(any, parts)
    }

    /// The condition that all `parts` hold, or that `any` does.
    pub(super) fn junction(
        &mut self,
        any: bool,
        mut parts: Vec<condition::Condition>,
    ) -> condition::Condition {
        // A list ends at a reference to nothing, which is also the condition that always holds.
        if any && parts.contains(&none()) {
            return none();
        }
        parts.retain(|&part| part != none());
        match parts[..] {
            [] if !any => none(),
            [only] => only,
            _ => {
                let parts = self.graph.list(parts);
                self.graph.node(New::<Junction> { any, parts }).into()
            }
        }
    }

    /// `condition` for a field in which nothing means something else than "always".
    pub(super) fn explicit(&mut self, condition: condition::Condition) -> condition::Condition {
        if condition != none() {
            condition
        } else {
            self.graph.node(New::<Junction> { any: false, parts: List::EMPTY }).into()
        }
    }

    pub(super) fn actions(&mut self, actions: &Actions) -> List<rt::Action> {
        let list = self
            .apart(|it| Vec::from_iter(actions.list.iter().flat_map(|action| it.action(action))));
        self.graph.list(list)
    }

    /// A list of one action.
    pub(super) fn only<F: Fields<Node: Into<rt::Action>>>(
        &mut self,
        action: F,
    ) -> List<rt::Action> {
        let action = self.graph.node(action).into();
        self.graph.list([action])
    }

    fn action(&mut self, action: &Action) -> Vec<rt::Action> {
        vec![match *action {
            Action::Open(screen) => return self.open(screen),
            Action::Close(screen) => {
                self.graph.node(New::<Close> { screen: screen.index() }).into()
            }
            Action::Back => self.graph.node(New::<rt::Back> {}).into(),
            Action::Home => self.graph.node(New::<rt::Home> {}).into(),
            Action::Emit { event, with_row } => {
                match (Code(Code::FIRST_EMITTED.0 + event.index()), with_row) {
                    (code, true) => self.graph.node(New::<EmitRow> { code }).into(),
                    (code, false) => self.graph.node(New::<Emit> { code }).into(),
                }
            }
            Action::Set { var, value } => self.in_record(var, |it, var| it.set(var, value)),
            Action::SetText { var, text } => self.in_record(var, |it, var| it.set_text(var, text)),
            Action::Assign { var, ref value, is_limited } => self.assign(var, value, is_limited),
            Action::Reset(ref vars) => return vars.iter().map(|&var| self.reset(var)).collect(),
            Action::Add { var, amount, wraps } => {
                self.in_record(var, |it, var| it.adjust(var, amount, wraps))
            }
            Action::If { ref when, ref run, ref otherwise } => {
                let fields = New::<rt::If> {
                    when: self.condition(when),
                    run: self.actions(run),
                    otherwise: self.actions(otherwise),
                };
                self.graph.node(fields).into()
            }
            Action::Beep { ms, hz } => {
                let (sound, sounds) =
                    (self.graph.node(New::<Sound> { ms, hz }), &mut self.found.sounds);
                let index = sounds.iter().position(|&known| known == sound).unwrap_or(sounds.len());
                sounds.extend((index == sounds.len()).then_some(sound));
                self.graph.node(New::<Beep> { code: Code(self.codes.beep + index) }).into()
            }
            Action::Wake => self.graph.node(New::<rt::Wake> {}).into(),
            Action::FactoryReset => return self.factory_reset(),
        }]
    }

    /// A question about a row of a list keeps that row first.
    fn open(&mut self, screen: ScreenId) -> Vec<rt::Action> {
        let keep =
            self.model.screens[screen].overlay.as_ref().and_then(|overlay| overlay.list).map(
                |list| {
                    let kept = self.lasting_state(Owner::Screen(screen));
                    let list = ListVar(self.var(list).0);
                    self.graph.node(New::<KeepRow> { list, kept }).into()
                },
            );
        keep.into_iter()
            .chain([self.graph.node(New::<Open> { screen: screen.index() }).into()])
            .collect()
    }

    /// The action that `build` makes for `var`, or if that is an element, for its field in its record.
    fn in_record(
        &mut self,
        var: VarId,
        build: impl FnOnce(&mut Self, VarId) -> rt::Action,
    ) -> rt::Action {
        let action = build(self, self.model.declaration(var).id);
        let (_, Some(index)) = self.written(var) else { return action };
        let run = self.graph.list([action]);
        self.graph.node(New::<ForRecord> { index, run }).into()
    }

    fn set(&mut self, var: VarId, value: i32) -> rt::Action {
        let var = self.var(var);
        self.graph.node(New::<Set> { var, value }).into()
    }

    fn adjust(&mut self, var: VarId, amount: i32, wraps: bool) -> rt::Action {
        let step =
            if let Kind::Number(number) = self.model.variables[var].kind { number.step } else { 1 };
        let range = self.range(var, step, &[amount], wraps, false);
        let (edited, var) = (self.edit_of(var), self.var(var));
        self.graph.node(New::<Adjust> { var, edited, range, amount }).into()
    }

    fn assign(&mut self, target: VarId, value: &Term, is_limited: bool) -> rt::Action {
        let ((var, index), value) = (self.written(target), self.formula(value));
        let (variable, edited) = (self.model.declaration(target), self.edit_of(target));
        if let Kind::Text { max } = variable.kind {
            return self.graph.node(New::<AssignText> { var, index, value, max, edited }).into();
        }
        let range = is_limited.then(|| self.moving_limits(variable.id)).flatten();
        self.graph.node(New::<Assign> { var, index, value, range, edited }).into()
    }

    fn reset(&mut self, target: VarId) -> rt::Action {
        let variable = self.model.declaration(target);
        self.in_record(target, |it, var| match variable.style.initial_text {
            _ if variable.records.is_some() => {
                let fields = New::<Restore> { var: it.var(var), all: var == target };
                it.graph.node(fields).into()
            }
            Some(text) => it.set_text(var, text),
            None => it.set(var, variable.default.word().unwrap_or(0)),
        })
    }

    fn set_text(&mut self, var: VarId, text: LiteralId) -> rt::Action {
        let cells = self.graph.list(self.wording.literals[text].iter().copied());
        let var = self.var(var);
        self.graph.node(New::<SetText> { var, cells }).into()
    }

    fn factory_reset(&mut self) -> Vec<rt::Action> {
        let saved = self.model.variables.iter().filter(|variable| variable.saved.is_some());
        let mut actions = Vec::from_iter(saved.map(|it| self.reset(it.id)));
        actions.extend(
            self.variables
                .resets
                .map(|count| rt::Action::from(self.graph.node(New::<CountReset> { count }))),
        );
        actions.push(self.graph.node(New::<Emit> { code: Code::FACTORY_RESET }).into());
        actions
    }
}
