//! Actions that conditions and time set off.

use dotpanel_widgets::action::{Action, Actions};
use dotpanel_widgets::engine::stage::Pulse;

use crate::actions::Origin;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::syntax::{Fields, Node};

impl<'a> Compiler<'a> {
    pub(super) fn add_watch(
        &mut self,
        when: &Condition,
        rise: Built<Actions<'a>>,
        fall: Built<Actions<'a>>,
    ) {
        let when = self.unwatched(when);
        self.stage.watches.push(build!(engine::stage::Watch {
            when: when,
            rise: rise,
            fall: fall
        }));
    }

    /// Builds a condition that no widget's picture depends on.
    pub fn unwatched(
        &mut self,
        when: &Condition,
    ) -> Built<&'a dyn dotpanel_widgets::condition::Condition> {
        let watches = self.watches;
        let built = when.build(self);
        self.watches = watches;
        built
    }

    /// A list of `actions`.
    pub fn action_list<const N: usize>(
        &self,
        actions: [Built<&'a dyn Action>; N],
    ) -> Built<Actions<'a>> {
        build!(action::Actions(Built::list(self.arena, actions)))
    }

    /// The actions in the field `name`; none if it is left out.
    pub fn actions_in(
        &mut self,
        fields: &Fields<'_>,
        name: &str,
        origin: Origin,
    ) -> Built<Actions<'a>> {
        let actions = fields.optional(self, name, |compiler, node| compiler.actions(node, origin));
        actions.unwrap_or_else(|| self.action_list([]))
    }

    pub(super) fn transitions(&mut self, fields: &Fields<'_>, shown: &Condition) {
        if fields.get("enter").or(fields.get("leave")).is_some() {
            let [enter, leave] =
                ["enter", "leave"].map(|name| self.actions_in(fields, name, Origin::Single));
            self.add_watch(shown, enter, leave);
        }
    }

    /// Reads a map from conditions to actions, which count only while `shown` holds.
    pub(super) fn watch_map(&mut self, node: &Node, shown: Option<&Condition>) -> Option<()> {
        for (_, key, run) in
            self.map(node, "condition", |compiler, key| Some(compiler.text(key)?.text.clone()))
        {
            let (when, run) = (self.condition(key), self.actions(run, Origin::Single));
            let (Some(when), Some(run)) = (when, run) else { continue };
            let when = match shown {
                Some(shown) => Condition::Junction { any: false, parts: vec![shown.clone(), when] },
                None => when,
            };
            self.add_watch(&when, run, self.action_list([]));
        }
        Some(())
    }

    pub(super) fn pulse(&mut self, node: &Node, shown: &Condition) -> Option<()> {
        let [period, run] = self.arguments(node, "`(1000, [Beep])`, for once a second")?;
        let (period, run) = (self.milliseconds(period, 1), self.actions(run, Origin::Single));
        let pulse: Built<&dyn dotpanel_widgets::engine::stage::Service> = build!(in self.arena, engine::stage::Pulse {
            when: self.unwatched(shown),
            period_ms: period?,
            run: run?,
            memory: self.memory.take(Pulse::WORDS.into()),
        });
        self.stage.pulses.push(pulse);
        Some(())
    }
}
