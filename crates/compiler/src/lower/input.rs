//! The rules for all gestures but a screen's plain keys.

use dotpanel_runtime::Key;
use dotpanel_runtime::condition::HasKeys;
use dotpanel_runtime::engine::gestures::{self, Rule, Rules, Scope};
use dotpanel_runtime::program::{Feature, List, New};

use super::Lowerer;
use crate::model::{Binding, Id, Screen, ScreenId, Trigger};

/// A rule for `trigger` that counts everywhere, and does nothing.
fn bare(trigger: Trigger) -> New<Rule> {
    let (kind, key, ms, modifier) = match trigger {
        Trigger::Tap(key) => (gestures::Trigger::Tap, key, 0, None),
        Trigger::Long(key, ms) => (gestures::Trigger::Long, key, ms, None),
        Trigger::Double(key) => (gestures::Trigger::Double, key, 0, None),
        Trigger::Held(first, key) => (gestures::Trigger::Chord, key, 0, Some(first)),
        Trigger::Release(key) => (gestures::Trigger::Release, key, 0, None),
        Trigger::Always(key) => (gestures::Trigger::Always, key, 0, None),
        Trigger::Any => (gestures::Trigger::Any, super::none(), 0, None),
    };
    let (modifier, sends): (Key, Key) = (modifier.unwrap_or(super::none()), super::none());
    New::<Rule> {
        trigger: kind,
        key,
        scope: Scope::Always,
        screen: 0,
        ms,
        modifier,
        when: None,
        run: List::EMPTY,
        substitutes: false,
        sends,
        repeats: false,
    }
}

/// `rule`, after the one that has the first key of a chord wait for the second.
fn with_modifier(rule: New<Rule>) -> impl Iterator<Item = New<Rule>> {
    let waits = New::<Rule> {
        trigger: gestures::Trigger::Modifier,
        scope: rule.scope,
        screen: rule.screen,
        when: rule.when,
        ..bare(Trigger::Tap(rule.modifier))
    };
    (rule.trigger == gestures::Trigger::Chord).then_some(waits).into_iter().chain([rule])
}

/// Stop keys come first, then what has a condition, as all of an overlay's rules do. `Any` comes
/// last, and a screen before the panel.
fn precedence(rule: &New<Rule>, binding: &Binding) -> impl Ord + Copy + use<> {
    let is_any = rule.trigger == gestures::Trigger::Any;
    let is_plain = is_any || binding.gesture.plain_key().is_some();
    let last_of_overlay = rule.when.is_some() && binding.gesture.when.is_none() && is_plain;
    (
        rule.trigger != gestures::Trigger::Always,
        rule.when.is_none(),
        last_of_overlay,
        is_any,
        rule.scope != Scope::Screen,
    )
}

impl Lowerer<'_> {
    /// A plain binding needs none, unless it is an overlay's and a rule would take its key.
    fn needs_rule(&self, screen: &Screen, binding: &Binding) -> bool {
        let Some(key) = binding.gesture.plain_key() else { return true };
        let mut own = screen.keys.iter().flat_map(|it| &it.gesture.triggers);
        let mut substitutes = self.model.controls.substitutes.iter().map(|it| &it.trigger);
        screen.overlay.is_some()
            && (own.any(|it| *it == Trigger::Any) || substitutes.any(|it| *it == Trigger::Tap(key)))
    }

    pub(super) fn rules(&mut self) -> Option<Rules> {
        let (model, mut rules) = (self.model, Vec::new());
        for place in self.places() {
            for binding in place.map_or(&model.keys, |(_, screen)| &screen.keys) {
                if place.is_none_or(|(_, screen)| self.needs_rule(screen, binding)) {
                    let own = self.bound(binding, place).into_iter();
                    rules.extend(own.map(|rule| (precedence(&rule, binding), rule)));
                }
            }
        }
        rules.sort_by_key(|(precedence, _)| *precedence);
        let mut rules = Vec::from_iter(rules.into_iter().map(|(_, rule)| rule));
        rules.extend(model.controls.substitutes.iter().map(|it| New::<Rule> {
            when: it.when.as_ref().map(|when| {
                let when = self.condition(when);
                self.explicit(when)
            }),
            scope: it.scope,
            substitutes: true,
            sends: it.key,
            repeats: it.repeats,
            ..bare(it.trigger)
        }));
        let all = Some(self.nodes(rules.into_iter().flat_map(with_modifier), |_, rule| rule))
            .filter(|all| !all.is_empty())?;
        let (timing, features) = (model.controls.timing, self.graph.features);
        let when_used = |feature, ms| if features.has(feature) { ms } else { 0 };
        Some(self.graph.node(New::<Rules> {
            all,
            double_ms: when_used(Feature::DoubleClick, timing.double_ms),
            repeat_after_ms: when_used(Feature::Repeats, timing.repeat_after_ms),
            repeat_ms: when_used(Feature::Repeats, timing.repeat_ms),
        }))
    }

    fn bound(&mut self, binding: &Binding, place: Option<(ScreenId, &Screen)>) -> Vec<New<Rule>> {
        self.graph.features.add(Feature::RuleActions);
        // An overlay's rules count by their condition, which says that it has the keys.
        let overlay = place.filter(|(_, screen)| screen.overlay.is_some()).map(|(id, _)| id);
        let mut parts =
            Vec::from_iter(binding.gesture.when.as_ref().map(|when| self.condition(when)));
        parts.extend(overlay.map(|id| {
            dotpanel_runtime::condition::Condition::from(
                self.graph.node(New::<HasKeys> { screen: id.index() }),
            )
        }));
        let when = (!parts.is_empty()).then(|| {
            let all = self.junction(false, parts);
            self.explicit(all)
        });
        let (run, repeats) = (self.actions(&binding.run), binding.gesture.repeats);
        let rules = binding.gesture.triggers.iter().map(|&trigger| {
            let (scope, screen) = match place {
                Some((id, _)) if overlay.is_none() => (Scope::Screen, id.index()),
                None if !trigger.passes_overlays() => (Scope::Panel, 0),
                _ => (Scope::Always, 0),
            };
            New::<Rule> { scope, screen, when, run, repeats, ..bare(trigger) }
        });
        rules.collect()
    }
}
