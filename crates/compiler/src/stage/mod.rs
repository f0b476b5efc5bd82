//! What goes on around the screens: overlays, conditions that act, and the light.

mod bodies;
mod guard;
mod light;
mod overlays;
mod watches;

use std::collections::BTreeMap;

use dotpanel_widgets::condition::Relation;
use dotpanel_widgets::dialog::Lockout;
use dotpanel_widgets::engine::stage::{self, Service};
use dotpanel_widgets::state::{ListVar, Slot};
pub(crate) use guard::is_guard;
pub(crate) use light::wake;
pub(crate) use overlays::{inline, is_overlay};

use crate::Span;
use crate::actions::Origin;
use crate::built::{Built, build};
use crate::compiler::{Compiler, Memory};
use crate::condition::Condition;
use crate::syntax::Fields;

/// What the panel has asked for so far.
#[derive(Default)]
pub(crate) struct Staging<'a> {
    overlays: Vec<Built<stage::Overlay<'a>>>,
    /// The overlays that actions declare in place. They follow the named screens.
    inline: Vec<overlays::Inline>,
    watches: Vec<Built<stage::Watch<'a>>>,
    pulses: Vec<Built<&'a dyn Service>>,
    lamps: Vec<light::Lamp>,
    /// What keeps the display awake.
    awake: Vec<Condition>,
    screen_word: Option<Slot>,
    overlay_words: Option<Slot>,
    sleep_words: Option<Slot>,
    row_words: Option<Slot>,
    announces: bool,
    /// The indices of the named overlays.
    pub named_overlays: Vec<u16>,
    /// The indices of the screens that ask for a PIN.
    pub guards: Vec<u16>,
    /// The words that count the wrong tries at each PIN, by the variable's index.
    records: BTreeMap<u16, Lockout>,
    /// The guarded items so far.
    tickets: u16,
    /// The words that `Home` zeroes.
    pub homing: Vec<Slot>,
    /// While an overlay is read, the condition under which it has the keys.
    pub has_keys: Option<Condition>,
    /// The list whose rows run the actions being read.
    pub list: Option<ListVar>,
    /// The actions read so far that queue a message.
    pub messages: usize,
    /// The most messages that one screen's or overlay's own actions queue.
    most_of_one: usize,
    /// The messages that the panel's watches and its feedback queue.
    of_panel: usize,
}

impl Staging<'_> {
    /// A number for one more guarded item.
    pub fn ticket(&mut self) -> u16 {
        self.tickets += 1;
        self.tickets
    }

    /// The messages that can join those of one key.
    pub fn extra_messages(&self) -> usize {
        self.of_panel + 2 * self.most_of_one + if self.announces { 4 } else { 0 }
    }
}

/// Words that are taken when they are first needed, which must not be while a screen is placed.
fn shared(words: &mut Option<Slot>, memory: &mut Memory, count: u16) -> Slot {
    *words.get_or_insert_with(|| memory.take(count.into()))
}

fn equals(var: Slot, value: i32) -> Condition {
    Condition::Compare { var, relation: Relation(Relation::EQUAL), value }
}

impl<'a> Compiler<'a> {
    /// Reads the fields of `Ui` that screens depend on.
    pub fn declare_stage(&mut self, fields: &Fields<'_>) {
        self.stage.announces =
            fields.optional(self, "screen_events", Compiler::boolean).unwrap_or(false);
        if fields.get("sleep").is_some() {
            self.stage.sleep_words = Some(self.memory.take(stage::Sleep::WORDS.into()));
        }
    }

    /// Reports the editor at `span` if it is in an overlay, where it would end the edit beneath.
    pub fn refuse_editor_in_overlay(&mut self, span: Span) {
        if self.stage.has_keys.is_some() {
            self.fail::<()>(
                span,
                "an overlay cannot hold an editor",
                "put it on a `Screen`, and `Open` that",
            );
        }
    }

    /// Reads the fields that make the screen `index` act by itself.
    pub fn stage_screen(&mut self, fields: &Fields<'_>, index: u16) {
        if ["enter", "leave", "watch", "every", "light"]
            .iter()
            .any(|name| fields.get(name).is_some())
        {
            let word = shared(&mut self.stage.screen_word, &mut self.memory, 1);
            self.while_shown(fields, &equals(word, index.into()), light::Rank::Screen);
        }
    }

    /// Reads what a screen or an overlay does for as long as `shown` holds.
    fn while_shown(&mut self, fields: &Fields<'_>, shown: &Condition, rank: light::Rank) {
        let before = self.stage.messages;
        self.transitions(fields, shown);
        fields.optional(self, "watch", |compiler, node| compiler.watch_map(node, Some(shown)));
        fields.optional(self, "every", |compiler, node| compiler.pulse(node, shown));
        self.stage.most_of_one = self.stage.most_of_one.max(self.stage.messages - before);
        fields.optional(self, "light", |compiler, node| compiler.lamps(node, shown, rank));
    }

    /// Reads the fields of `Ui` that may name screens, and gives the feedback on keys.
    pub fn stage_panel(&mut self, fields: &Fields<'_>) -> Option<Built<&'a dyn Service>> {
        let (before, always) = (self.stage.messages, Condition::constant(true));
        fields.optional(self, "watch", |compiler, node| compiler.watch_map(node, None));
        let feedback = fields
            .optional(self, "feedback", |compiler, node| compiler.actions(node, Origin::Single));
        self.stage.of_panel = self.stage.messages - before;
        fields.optional(self, "light", |compiler, node| {
            compiler.lamps(node, &always, light::Rank::Panel)
        });
        Some(build!(in self.arena, engine::stage::Feedback { run: feedback? }))
    }

    /// All the services that the panel needs, if it needs any.
    pub fn services(
        &mut self,
        fields: &Fields<'_>,
        feedback: Option<Built<&'a dyn Service>>,
    ) -> Built<Option<&'a dyn Service>> {
        let arena = self.arena;
        // The order is that in which they get a key: one that wakes the display goes no further.
        let mut services = Vec::from_iter(fields.optional(self, "sleep", Compiler::sleep));
        services.extend(feedback);
        if let Some(memory) = self.stage.overlay_words {
            let all = Built::slice(arena, self.stage.overlays.drain(..));
            services.push(build!(in arena, engine::stage::Overlays { all: all, memory: memory }));
        }
        if self.stage.announces {
            services
                .push(build!(in arena, engine::stage::Announcer { memory: self.memory.take(1) }));
        }
        if !self.stage.watches.is_empty() {
            let memory = self.memory.take(self.stage.watches.len().div_ceil(32));
            let all = Built::slice(arena, self.stage.watches.drain(..));
            services.push(build!(in arena, engine::stage::Watches { all: all, memory: memory }));
        }
        services.append(&mut self.stage.pulses);
        services.extend(self.lighting());
        for &Lockout { record, tries, ms } in self.stage.records.values() {
            services
                .push(build!(in arena, dialog::Lockout { record: record, tries: tries, ms: ms }));
        }
        if services.is_empty() {
            return Built::option(None);
        }
        let screen = shared(&mut self.stage.screen_word, &mut self.memory, 1);
        let services = Built::slice(arena, services);
        Built::option(Some(
            build!(in arena, engine::stage::Stage { services: services, screen: screen }),
        ))
    }
}
