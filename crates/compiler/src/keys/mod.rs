//! Key maps, and the controls that a panel is worked with.

mod controls;
mod gesture;
mod substitutes;

use std::collections::HashMap;

use controls::Controls;
use dotpanel_widgets::Binding;
use dotpanel_widgets::action::Actions;
use dotpanel_widgets::condition::Condition;
use dotpanel_widgets::engine::Key;
use dotpanel_widgets::engine::gestures::{
    Effect, Gestures, Interpreter, Pace, Rule, Scope, Trigger,
};
use gesture::Gesture;
use quote::quote;

use crate::Problem;
use crate::actions::Origin;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::condition::Condition::Junction;
use crate::syntax::Node;

/// What the panel's key maps have asked for so far.
#[derive(Default)]
pub(crate) struct Keys<'a> {
    pub controls: Controls,
    /// The bindings that are more than one key on one screen.
    rules: Vec<Built<Rule<'a>>>,
    /// Whether anything reads the streak.
    paced: bool,
}

impl<'a> Compiler<'a> {
    /// Has the engine keep `Context::streak` up to date, for an editor that accelerates.
    pub fn measure_pace(&mut self) {
        self.keys.paced = true;
    }

    /// Reads the key map `node` of a screen, or else of the whole panel. It gives a screen's plain
    /// bindings, and keeps the others for [`Self::interpreter`].
    pub fn key_map(&mut self, node: &Node, screen: Option<u16>) -> Vec<Built<Binding<'a>>> {
        let (mut plain, mut seen) = (Vec::new(), HashMap::new());
        for (_, key, run) in self.map(node, "key", |_, key| Some(format!("{:?}", key.span))) {
            let gesture = self.gesture(key);
            self.lints.routes.dead =
                gesture.as_ref().is_some_and(|it| !self.check_controls(it, key));
            let run = self.actions(run, Origin::Single);
            self.lints.routes.dead = false;
            let (Some(gesture), Some(run)) = (gesture, run) else { continue };
            if !gesture.is_first(self, &mut seen, key.span) {
                continue;
            }
            if gesture.when.is_none() {
                self.lints.routes.bind(&gesture.triggers);
            }
            match gesture {
                Gesture { ref triggers, when: None, repeats: false }
                    if let ([Trigger::Tap(key)], Some(_)) = (triggers.as_slice(), screen) =>
                {
                    plain.push(build!(Binding { key: *key, run: run }));
                }
                _ => self.add_rules(&gesture, screen, run),
            }
        }
        plain
    }

    fn add_rules(&mut self, gesture: &Gesture, screen: Option<u16>, run: Built<Actions<'a>>) {
        // No widget is being built, so none should come to watch the condition's variables.
        let watches = self.watches;
        let parts = gesture.when.iter().map(|(_, when)| when).chain(&self.stage.has_keys);
        let when = (parts.cloned())
            .reduce(|own, overlay| Junction { any: false, parts: vec![own, overlay] })
            .map(|condition| condition.build(self));
        self.watches = watches;
        let code = run.code;
        let effect = Built {
            value: Effect::Run(run.value),
            code: quote!(rt::engine::gestures::Effect::Run(#code)),
        };
        for &trigger in &gesture.triggers {
            // No editor or dialog has a use for a function key.
            let keys = gesture::keys(trigger);
            let free = !keys.is_empty()
                && keys.iter().all(|key| matches!(key, Key::F1 | Key::F2 | Key::F3 | Key::F4));
            let free = free || matches!(trigger, Trigger::Always(_));
            let scope =
                screen.map_or(if free { Scope::Always } else { Scope::Panel }, Scope::Screen);
            // An overlay's rules count by their condition, which says that it has the keys.
            let scope = if self.stage.has_keys.is_some() { Scope::Always } else { scope };
            self.keys.rules.push(rule(
                trigger,
                scope,
                when.clone(),
                effect.clone(),
                gesture.repeats,
            ));
        }
    }

    /// Whether the product can give `gesture`. If not, that is reported.
    fn check_controls(&mut self, gesture: &Gesture, node: &Node) -> bool {
        let controls = &self.keys.controls;
        let missing = gesture.triggers.iter().find_map(|&trigger| match trigger {
            Trigger::Tap(key) | Trigger::Always(key) => {
                Some(key).filter(|&key| !controls.can_send(key))
            }
            _ => gesture::keys(trigger).into_iter().find(|&key| !controls.has(key)),
        });
        if let Some(key) = missing {
            let cause = format!("this can never happen: the panel's controls have no `{key:?}`");
            self.warn(node.span, Problem::new(cause, "bind another key, or add it to `controls`"));
        }
        missing.is_none()
    }

    /// What makes keys of the user's input, if the panel needs more than plain bindings.
    pub fn interpreter(&mut self) -> Built<Option<&'a dyn Interpreter>> {
        let mut rules = std::mem::take(&mut self.keys.rules);
        rules.sort_by_key(|Built { value: rule, .. }| {
            let panel_wide = !matches!(rule.scope, Scope::Screen(_));
            (
                !matches!(rule.trigger, Trigger::Always(_)),
                rule.when.is_none(),
                rule.trigger == Trigger::Any,
                panel_wide,
            )
        });
        rules.extend(self.keys.controls.substitutes.iter().map(|substitute| {
            let key = Built::from(substitute.key).code;
            let effect = Built {
                value: Effect::Send(substitute.key),
                code: quote!(rt::engine::gestures::Effect::Send(#key)),
            };
            rule(substitute.trigger, substitute.scope, None, effect, substitute.repeats)
        }));
        if rules.is_empty() && !self.keys.paced {
            return optional(None);
        }
        let timing = self.keys.controls.timing;
        let memory = self.memory.take(Pace::WORDS.into());
        let pace = build!(engine::gestures::Pace { memory: memory, quick_ms: timing.quick_ms });
        if rules.is_empty() {
            let code = pace.code;
            return optional(Some(Built {
                value: self.arena.alloc(pace.value),
                code: quote!(&#code),
            }));
        }
        optional(Some(build!(in self.arena, engine::gestures::Gestures {
            rules: Built::slice(self.arena, rules),
            double_ms: timing.double_ms,
            repeat_after_ms: timing.repeat_after_ms,
            repeat_ms: timing.repeat_ms,
            pace: pace,
            memory: self.memory.take(Gestures::WORDS.into()),
        })))
    }
}

fn rule<'a>(
    trigger: Trigger,
    scope: Scope,
    when: Option<Built<&'a dyn Condition>>,
    effect: Built<Effect<'a>>,
    repeats: bool,
) -> Built<Rule<'a>> {
    let keys = gesture::keys(trigger).into_iter().map(|key| Built::from(key).code);
    let trigger_code = match trigger {
        Trigger::Tap(_) => quote!(Tap(#(#keys),*)),
        Trigger::Long(_, ms) => quote!(Long(#(#keys),*, #ms)),
        Trigger::Double(_) => quote!(Double(#(#keys),*)),
        Trigger::Held(..) => quote!(Held(#(#keys),*)),
        Trigger::Release(_) => quote!(Release(#(#keys),*)),
        Trigger::Always(_) => quote!(Always(#(#keys),*)),
        Trigger::Any => quote!(Any),
    };
    let scope_code = match scope {
        Scope::Screen(screen) => quote!(Screen(#screen)),
        Scope::Panel => quote!(Panel),
        Scope::NotEditing => quote!(NotEditing),
        Scope::Always => quote!(Always),
    };
    build!(engine::gestures::Rule {
        trigger: Built {
            value: trigger,
            code: quote!(rt::engine::gestures::Trigger::#trigger_code)
        },
        scope: Built { value: scope, code: quote!(rt::engine::gestures::Scope::#scope_code) },
        when: optional(when),
        effect: effect,
        repeats: repeats,
    })
}

pub(crate) fn optional<T>(built: Option<Built<T>>) -> Built<Option<T>> {
    match built {
        Some(Built { value, code }) => {
            Built { value: Some(value), code: quote!(::core::option::Option::Some(#code)) }
        }
        None => Built { value: None, code: quote!(::core::option::Option::None) },
    }
}
