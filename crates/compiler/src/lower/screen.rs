//! The root, with its screens and overlays and what they do by themselves.

use dotpanel_runtime::action::{Action, Close, Emit, Open};
use dotpanel_runtime::condition::{Asleep, Condition, Showing};
use dotpanel_runtime::engine::overlay::{self, InputMode, Timer};
use dotpanel_runtime::engine::watch::{self, Pulse};
use dotpanel_runtime::engine::{self, Root, ScreenState};
use dotpanel_runtime::memory::{ListVar, State};
use dotpanel_runtime::program::{Code, Feature, List, New};
use dotpanel_runtime::widget::Lockout;

use super::memory::{Region, Shape};
use super::{Lowerer, Owner, none};
use crate::model::{Id, Overlay, Screen, ScreenId, Watch, WidgetKind};

/// What runs when a condition comes to hold, and when it ceases to.
pub(super) type Reaction = (Condition, List<Action>, List<Action>);

impl<'a> Lowerer<'a> {
    pub(super) fn root(&mut self) -> Root {
        let (model, mut overlays) = (self.model, Vec::new());
        let screens = self.nodes(model.screens.entries(), |it, (id, screen)| {
            let fields = it.screen(id, screen);
            overlays.extend(fields.overlay);
            fields
        });
        let (rules, feedback, watches, pulses) =
            (self.rules(), self.actions(&model.feedback), self.watches(), self.pulses());
        let (lighting, sleep, lockouts) =
            (self.lighting(), self.sleep(), std::mem::take(&mut self.found.lockouts));
        let is_paced = self.graph.features.has(Feature::Pace);
        let root = New::<Root> {
            draft: self.draft_vars(),
            formulas: self.formulas(),
            submenu_timeouts: self.graph.list(self.found.submenu_timeouts.iter().copied()),
            idle_latches: self.graph.list(self.found.idle_latches.iter().copied()),
            screens,
            overlays: self.graph.list(overlays),
            homing: self.graph.list(self.found.homing.iter().copied()),
            rules,
            quick_ms: if is_paced { model.controls.timing.quick_ms } else { 0 },
            feedback,
            watches,
            pulses,
            announcer: model.screen_events.then(|| self.lasting_state(Owner::Panel)),
            lighting,
            sleep,
            histories: self.graph.list(self.found.histories.iter().copied()),
            lockouts: self.nodes(lockouts, |it, (pin, (tries, ms))| New::<Lockout> {
                misses: it.lasting_state(Owner::Variable(pin)),
                tries,
                ms,
            }),
            caches: self.graph.list(self.found.caches.iter().copied()),
            sounds: self.graph.list(self.found.sounds.iter().copied()),
        };
        self.graph.node(root)
    }

    /// The screens that have names, the whole panel, and then the overlays that have none. What
    /// they do by themselves happens in this order.
    pub(super) fn places(&self) -> impl Iterator<Item = Option<(ScreenId, &'a Screen)>> + use<'a> {
        let (screens, named) =
            (self.model.screens.entries().map(Some), self.model.screen_names().count());
        screens.clone().take(named).chain([None]).chain(screens.skip(named))
    }

    pub(super) fn showing(&mut self, screen: ScreenId) -> Condition {
        self.graph.node(New::<Showing> { screen: screen.index() }).into()
    }

    /// The time-out of the overlay at hand, if it has one.
    pub(super) fn timer(&mut self) -> Option<Timer> {
        self.model.screens[self.screen]
            .timeout_ms
            .map(|_| self.screen_state(Owner::Screen(self.screen)))
    }

    fn screen(&mut self, id: ScreenId, screen: &Screen) -> New<engine::Screen> {
        self.screen = id;
        // The only screen never opens or closes, and only a lock needs the last field.
        let (has_others, has_locks) = (self.model.screens.len() > 1, self.has_locks);
        let shape = Shape::fields(
            &ScreenState::FIELDS[..ScreenState::FIELDS.len() - usize::from(!has_locks)],
        );
        let state = if has_others {
            self.states.get(Owner::Screen(id), self.screen_region(), shape)
        } else {
            none()
        };
        let plain = screen
            .keys
            .iter()
            .filter_map(|binding| Some((binding.gesture.plain_key()?, &binding.run)));
        let end = Region::Screen { screen: id, last: true };
        let owner =
            if screen.overlay.is_some() { Owner::Screen(id) } else { Owner::SCREEN_TIMEOUT };
        let (timeout_ms, timeout) = self.duration(screen.timeout_ms, owner);
        New::<engine::Screen> {
            body: self.apart(|it| it.group(&screen.body)),
            keys: self.nodes(plain, |it, (key, run)| New::<engine::Binding> {
                key,
                run: it.actions(run),
            }),
            timeout_ms,
            timeout,
            state,
            state_end: if has_others {
                self.states.get(Owner::Screen(id), end, Shape::default())
            } else {
                none()
            },
            overlay: screen.overlay.as_ref().map(|overlay| self.overlay(screen, overlay, state)),
        }
    }

    fn overlay(
        &mut self,
        screen: &Screen,
        overlay: &Overlay,
        state: ScreenState,
    ) -> overlay::Overlay {
        let (id, layout) = (self.screen, self.layout);
        let (input, is_strip) = (layout.input(self.model, id), layout.is_strip(id));
        if input == InputMode::Pass && !is_strip {
            self.graph.features.add(Feature::PassThroughOverlays);
        }
        let fields = New::<overlay::Overlay> {
            index: id.index(),
            state,
            priority: overlay.priority,
            input,
            yields: layout.yields(self.model, id),
            locks: overlay.locks,
            strip: if is_strip { layout.screens[id] } else { none() },
            timer: self.timer(),
            expired: match &screen.body.kind {
                WidgetKind::Question(it) if screen.timeout_ms.is_some() => {
                    self.reply(&it.answers[it.default].run)
                }
                _ => List::EMPTY,
            },
            list: overlay.list.map(|list| ListVar(self.var(list).0)),
            kept: overlay.list.map_or(none(), |_| self.lasting_state(Owner::Screen(id))),
        };
        self.graph.node(fields)
    }

    fn watches(&mut self) -> List<watch::Watch> {
        let mut reactions = Vec::from_iter(self.places().flat_map(|place| match place {
            Some((id, screen)) => self.reactions(id, screen),
            None => self.model.watches.iter().map(|watch| self.watch(watch, none())).collect(),
        }));
        reactions.append(&mut self.found.submenus);
        if let Some(sleep) = &self.model.sleep
            && let run @ [enter, leave] = [&sleep.enter, &sleep.leave].map(|it| self.actions(it))
            && !run.iter().all(|it| it.is_empty())
        {
            reactions.push((self.graph.node(New::<Asleep> {}).into(), enter, leave));
        }
        let each = reactions.into_iter().enumerate();
        self.nodes(each, |it, (nth, (when, rise, fall))| New::<watch::Watch> {
            when,
            rise,
            fall,
            state: it.lasting_state(Owner::Nth(nth)),
        })
    }

    fn reactions(&mut self, id: ScreenId, screen: &Screen) -> Vec<Reaction> {
        let (mut all, index) = (Vec::new(), id.index());
        if let Some(when) = screen.overlay.iter().find_map(|overlay| overlay.when.as_ref()) {
            all.push((
                self.condition(when),
                self.only(New::<Open> { screen: index }),
                self.only(New::<Close> { screen: index }),
            ));
        }
        if self.model.screen_events && screen.overlay.is_some() && screen.name.is_some() {
            let [entered, left] = [0, 1].map(|nth| {
                self.only(New::<Emit> { code: Code(self.codes.entered + 2 * index + nth) })
            });
            all.push((self.showing(id), entered, left));
        }
        if !screen.enter.list.is_empty() || !screen.leave.list.is_empty() {
            all.push((self.showing(id), self.actions(&screen.enter), self.actions(&screen.leave)));
        }
        for watch in &screen.watches {
            let showing = self.showing(id);
            all.push(self.watch(watch, showing));
        }
        all
    }

    /// `watch`, which counts only while `showing` holds.
    fn watch(&mut self, watch: &Watch, showing: Condition) -> Reaction {
        let when = self.condition(&watch.when);
        (self.junction(false, vec![showing, when]), self.actions(&watch.run), List::EMPTY)
    }

    fn pulses(&mut self) -> List<Pulse> {
        let pulses = self
            .model
            .screens
            .entries()
            .filter_map(|(id, screen)| Some((id, screen.every.as_ref()?)));
        self.nodes(pulses, |it, (id, pulse)| New::<Pulse> {
            when: it.showing(id),
            period_ms: pulse.period_ms,
            run: it.actions(&pulse.run),
            state: it.lasting_state(Owner::Screen(id)),
        })
    }
}
