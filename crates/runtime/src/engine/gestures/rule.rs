//! What gestures do, and which rule a key sets off.

use crate::action::Action;
use crate::condition::Condition;
use crate::program::{Feature, List, Reader};
use crate::{Engine, Key, Program};

/// A kind of gesture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    /// A short press, or a detent.
    Tap,
    /// Every key and detent. It hides the rules after it.
    Any,
    /// A press or a detent that acts at once, whatever has the keys.
    Always,
    /// A key held for a time.
    Long,
    /// A second press soon after a short one.
    Double,
    /// A key or a detent while another key is down.
    Chord,
    /// That other key, which must wait to see if a chord comes about.
    Modifier,
    /// A key coming up.
    Release,
}

byte_field!(Trigger {
    Tap,
    Any,
    Always uses StopKeys,
    Long uses LongPress,
    Double uses DoubleClick,
    Chord uses Chords,
    Modifier,
    Release uses Releases,
});

/// Where a rule counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Everywhere.
    Always,
    /// On one screen, unless an editor or a dialog has the keys.
    Screen,
    /// On every screen, with the same exception.
    Panel,
    /// On every screen and in every dialog, but not while an editor is open.
    NotEditing,
}

byte_field!(Scope { Always, Screen, Panel, NotEditing });

node! {
    /// A panel's rules.
    struct Rules {
        /// The rules, in order of precedence.
        all: List<Rule>,
        /// The longest pause within a double click.
        double_ms: u32 where DoubleClick,
        /// The time from a press to its first repeat.
        repeat_after_ms: u32 where Repeats,
        /// The time between the first repeats.
        repeat_ms: u32 where Repeats,
    }
}

node! {
    /// A gesture and what it does.
    struct Rule {
        /// The kind of gesture.
        trigger: Trigger,
        /// Its key.
        key: Key,
        /// Where it counts.
        scope: Scope,
        /// The index of the screen, for that scope.
        screen: usize,
        /// The time of a long press.
        ms: u32 where LongPress,
        /// The key that must be down, for a chord.
        modifier: Key where Chords,
        /// When it counts.
        when: Option<Condition> where RuleConditions,
        /// What it runs.
        run: List<Action> where RuleActions,
        /// Whether it stands for a key instead.
        substitutes: bool where Substitutes,
        /// That key.
        sends: Key where Substitutes,
        /// Whether it acts again and again while its key is down.
        repeats: bool where Repeats,
    }
}

/// What has the keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Focus {
    /// The index of the overlay that has them, or else of the screen on top.
    pub screen: u16,
    /// Whether an editor or an overlay takes them before the screen's bindings do.
    pub captured: bool,
}

/// Which of a key's long presses to look for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hold {
    /// The longest that it has been held for.
    Reached,
    /// The shortest that it has not.
    Next,
}

impl Rule {
    fn counts<P: Program>(self, ui: &Engine<P>, focus: Focus) -> bool {
        let in_scope = match self.scope(ui) {
            Scope::Always => true,
            Scope::Screen if ui.has(Feature::StopKeys) && self.trigger(ui) == Trigger::Always => {
                self.screen(ui) == ui.screen()
            }
            Scope::Screen => self.screen(ui) == focus.screen.into() && !focus.captured,
            Scope::Panel => !focus.captured,
            Scope::NotEditing => !focus.captured || !ui.editing.is_open(),
        };
        in_scope && self.when(ui).is_none_or(|when| when.holds(ui))
    }
}

impl<P: Program> Engine<P> {
    pub(super) fn focus(&self) -> Focus {
        let screen = self.modal_overlay().unwrap_or(self.screen()) as u16;
        Focus { screen, captured: self.is_captured() }
    }

    /// The first rule from `index` on that has `trigger` and `key`, and counts; with the index
    /// after it. `Any` is a tap of every key, and ends the search.
    // Each caller's `trigger` is then a constant.
    #[inline(always)]
    fn next_rule(
        &self,
        trigger: Trigger,
        key: Key,
        focus: Focus,
        index: &mut usize,
    ) -> Option<Rule> {
        let rules = self.root().rules(self)?.all(self);
        loop {
            let rule = rules.get(self, *index)?;
            *index = index.wrapping_add(1);
            let own = rule.trigger(self);
            if own == Trigger::Any && rule.counts(self, focus) {
                *index = usize::MAX;
                return (trigger == Trigger::Tap).then_some(rule);
            }
            if own == trigger && rule.key(self) == key && rule.counts(self, focus) {
                return Some(rule);
            }
        }
    }

    /// The first rule for `key` with `trigger`.
    pub(super) fn rule(&self, trigger: Trigger, key: Key, focus: Focus) -> Option<Rule> {
        let mut index = 0;
        loop {
            let rule = self.next_rule(trigger, key, focus, &mut index)?;
            let fits = match trigger {
                // A screen's plain bindings are not among the rules. Only a condition comes first.
                Trigger::Tap if rule.when(self).is_none() => {
                    focus.captured || self.binding(self.top_screen(), key).is_none()
                }
                Trigger::Chord if self.has(Feature::Chords) => {
                    self.gesture.is_down(rule.modifier(self))
                }
                _ => true,
            };
            if fits {
                return Some(rule);
            }
        }
    }

    /// The same, in a panel that has `feature`.
    #[inline(always)]
    pub(super) fn rule_if(
        &self,
        feature: Feature,
        trigger: Trigger,
        key: Key,
        focus: Focus,
    ) -> Option<Rule> {
        if self.has(feature) { self.rule(trigger, key, focus) } else { None }
    }

    /// One of the long presses of `key`, which has been down for `held_ms`.
    pub(super) fn long_press(
        &self,
        hold: Hold,
        key: Key,
        focus: Focus,
        held_ms: u32,
    ) -> Option<Rule> {
        let (mut best, mut index): (Option<Rule>, _) = (None, 0);
        while self.has(Feature::LongPress)
            && let Some(rule) = self.next_rule(Trigger::Long, key, focus, &mut index)
        {
            let (ms, reached) = (rule.ms(self), hold == Hold::Reached);
            let is_nearer = |best: Rule| best.ms(self) != ms && (best.ms(self) < ms) == reached;
            if (ms <= held_ms) == reached && best.is_none_or(is_nearer) {
                best = Some(rule);
            }
        }
        best
    }

    /// Whether `key` has a binding that acts over everything.
    #[inline(always)]
    pub(in crate::engine) fn is_stop_key(&self, key: Key) -> bool {
        self.has(Feature::StopKeys) && self.rule(Trigger::Always, key, self.focus()).is_some()
    }

    /// Carries out `rule`, or else hands `key` on as it is.
    #[inline(always)]
    pub(super) fn act(&mut self, mut rule: Option<Rule>, mut key: Key) {
        self.begin_privilege();
        self.draw_unseen_widgets();
        if let Some(substitute) = rule.filter(|rule| rule.substitutes(self)) {
            if self.keeps_its_meaning(substitute, key) {
                return self.end_privilege();
            }
            key = substitute.sends(self);
            let focus = self.focus();
            let stop = self.rule_if(Feature::StopKeys, Trigger::Always, key, focus);
            let bound =
                stop.or_else(|| self.rule_if(Feature::RuleActions, Trigger::Tap, key, focus));
            rule = bound.filter(|rule| !rule.substitutes(self));
        }
        match rule {
            Some(rule) => self.run(rule.run(self)),
            None => self.deliver(key),
        }
        self.end_privilege();
    }

    /// Offers the key of a substitute to widgets with a use of their own for it, and returns
    /// whether that is all that it does.
    #[inline(always)]
    fn keeps_its_meaning(&mut self, substitute: Rule, key: Key) -> bool {
        // One with a condition is a setting, such as swapped keys, and must count for widgets too.
        let has_uses = matches!(key, Key::Left | Key::Right | Key::Digit2 | Key::Digit8)
            && substitute.when(self).is_none();
        if !has_uses || substitute.trigger(self) != Trigger::Tap || self.is_captured() {
            return false;
        }
        let scope = substitute.scope(self);
        // In a field that is being edited, `Left` no more cancels than it does in a menu.
        let editing = scope == Scope::Panel && self.editing.is_open();
        self.withhold_from_editors(scope == Scope::Always);
        let taken = self.key_to_widgets(key);
        self.withhold_from_editors(false);
        taken || editing
    }
}
