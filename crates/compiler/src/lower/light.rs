//! The light, and sleep.

use dotpanel_frame::{Appearance, Colour};
use dotpanel_runtime::condition::{Asleep, Condition};
use dotpanel_runtime::engine::light::{self as rt, Lamp, LightSetting, Lighting};
use dotpanel_runtime::engine::sleep::Sleep;
use dotpanel_runtime::program::{List, New};

use super::{Lowerer, Owner, none};
use crate::model::{Level, Light};

/// Whose settings these are. Later ones override earlier ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Default,
    Panel,
    Screen,
    Sleep,
    Overlay { priority: u8 },
}

/// The settings when no light counts. What `lights` never mention stays the firmware's.
fn defaults(lights: &[(Rank, Condition, Light)]) -> Light {
    let (usual, any) = (Appearance::DEFAULT, |has: fn(&Light) -> bool| {
        lights.iter().any(|(.., light)| has(light))
    });
    Light {
        brightness: any(|it| it.brightness.is_some() || it.blink_ms.is_some())
            .then_some(Level::Fixed(usual.backlight)),
        contrast: any(|it| it.contrast.is_some()).then_some(Level::Fixed(usual.contrast)),
        colour: any(|it| it.colour.is_some()).then_some(usual.colour),
        blinking: any(|it| it.blinking.is_some()).then_some(usual.blinking),
        ..Light::default()
    }
}

impl Lowerer<'_> {
    pub(super) fn lighting(&mut self) -> Option<Lighting> {
        let (model, mut lights) = (self.model, Vec::new());
        for place in self.places() {
            let rank = place.map_or(Rank::Panel, |(_, it)| {
                it.overlay
                    .as_ref()
                    .map_or(Rank::Screen, |it| Rank::Overlay { priority: it.priority })
            });
            // The first in the text wins, so it is applied last.
            for light in place.map_or(&model.lights, |(_, screen)| &screen.lights).iter().rev() {
                lights.push((
                    rank,
                    place.map_or(none(), |(id, _)| self.showing(id)),
                    light.clone(),
                ));
            }
        }
        let blinks = lights.iter().any(|(.., light)| light.blink_ms.is_some_and(|ms| ms != 0));
        if let Some(sleep) = &model.sleep {
            let steady = Light {
                blinking: defaults(&lights).blinking.map(|_| false),
                blink_ms: Some(0),
                ..Light::default()
            };
            lights.push((
                Rank::Sleep,
                self.graph.node(New::<Asleep> {}).into(),
                Light { brightness: Some(sleep.brightness), ..steady },
            ));
        }
        lights.first()?;
        lights.push((Rank::Default, none(), defaults(&lights)));
        lights.sort_by_key(|(rank, ..)| *rank);
        let lamps = self.apart(|it| {
            blinks.then(|| it.redraws.note_timer());
            it.nodes(lights, |it, (_, showing, light)| {
                let own = light.when.as_ref().map_or(none(), |when| it.condition(when));
                New::<Lamp> {
                    when: it.junction(false, vec![showing, own]),
                    settings: it.settings(&light, blinks),
                }
            })
        });
        let state = if blinks { self.lasting_state(Owner::Panel) } else { none() };
        Some(self.graph.node(New::<Lighting> { lamps, state }))
    }

    /// Unless some light `blinks`, none need say that it is steady.
    fn settings(&mut self, light: &Light, blinks: bool) -> List<LightSetting> {
        let [brightness, contrast] =
            [light.brightness, light.contrast].map(|level| level.map(|level| self.level_of(level)));
        let graph = &mut *self.graph;
        let settings: [Option<LightSetting>; 5] = [
            brightness.map(|level| graph.node(New::<rt::Brightness> { level }).into()),
            contrast.map(|level| graph.node(New::<rt::Contrast> { level }).into()),
            light.colour.map(|Colour { red, green, blue }| {
                graph.node(New::<rt::Tint> { red, green, blue }).into()
            }),
            light.blinking.map(|blinking| graph.node(New::<rt::ModuleBlink> { blinking }).into()),
            light.blink_ms.filter(|_| blinks).map(|ms| graph.node(New::<rt::Blink> { ms }).into()),
        ];
        graph.list(settings.into_iter().flatten())
    }

    fn level_of(&mut self, level: Level) -> rt::Level {
        let fields = match level {
            Level::Fixed(level) => New::<rt::Level> { full: level.into(), var: None },
            Level::Variable(var, full) => New::<rt::Level> { full, var: Some(self.var(var)) },
        };
        self.graph.node(fields)
    }

    pub(super) fn sleep(&mut self) -> Option<Sleep> {
        let sleep = self.model.sleep.as_ref()?;
        let waking = self
            .model
            .screens
            .entries()
            .filter(|(_, screen)| screen.overlay.as_ref().is_some_and(|it| it.wakes));
        let mut parts = Vec::from_iter(waking.map(|(id, _)| self.showing(id)));
        parts.extend(sleep.unless.as_ref().map(|unless| {
            self.apart(|it| {
                it.redraws.note_timer();
                it.condition(unless)
            })
        }));
        let unless = (!parts.is_empty()).then(|| {
            let any = self.junction(true, parts);
            self.explicit(any)
        });
        let state = self.lasting_state(Owner::Panel);
        let (after_ms, timeout) = self.duration(Some(sleep.after_ms), Owner::Panel);
        let acts = !sleep.enter.list.is_empty() || !sleep.leave.list.is_empty();
        Some(self.graph.node(New::<Sleep> { after_ms, timeout, acts, unless, state }))
    }
}
