//! Bars, meters and sparklines.

use dotpanel_frame::{Area, Glyph};
use dotpanel_runtime::program::New;
use dotpanel_runtime::widget::{self as rt, Gauge, History, HistoryState, Origin, Placed};

use super::memory::{Region, Shape};
use super::{Lowerer, Owner};
use crate::model::{Bar, BarStyle, Fill, Meter, Scale, Sparkline, WidgetId};
use crate::passes::layout::{Look, Track};

impl Lowerer<'_> {
    pub(super) fn bar(&mut self, id: WidgetId, bar: &Bar, area: Area) -> rt::Widget {
        let track = self.track(&Track::lying(bar.fill.style, area.width, self.wording));
        self.gauge(Owner::Widget(id), bar.scale, bar.origin, &bar.fill, track)
    }

    pub(super) fn meter(&mut self, id: WidgetId, meter: &Meter, area: Area) -> Vec<Placed> {
        let (track, areas) = Track::bands(meter, area, self.wording);
        let (track, bands) = (self.track(&track), meter.bands.iter().zip(areas).enumerate());
        bands
            .map(|(nth, (&scale, area))| {
                self.placed(area, |it| {
                    it.gauge(Owner::Part(id, nth), scale, scale.min, &meter.fill, track)
                })
            })
            .collect()
    }

    fn gauge(
        &mut self,
        owner: Owner,
        Scale { var, min, max }: Scale,
        origin: i32,
        fill: &Fill,
        track: rt::Track,
    ) -> rt::Widget {
        let origin = (origin != min || fill.base != 0)
            .then(|| self.graph.node(New::<Origin> { value: origin, base: fill.base }));
        let peak = fill.peak.map(|peak| {
            self.redraws.note_timer();
            let state = self.scratch_state(owner);
            self.graph.node(New::<rt::Peak> { hold_ms: peak.hold_ms, fall_ms: peak.fall_ms, state })
        });
        self.make(|it| New::<Gauge> { value: it.read(var), min, max, track, origin, peak })
    }

    fn track(&mut self, track: &Track<'_>) -> rt::Track {
        let style = match track.look {
            Look::Columns { gap } => self.graph.node(New::<rt::Columns> { gap }).into(),
            Look::Outlined => self.graph.node(New::<rt::Outlined> {}).into(),
            Look::Rows { dots, coarse } => self.graph.node(New::<rt::Rows> { dots, coarse }).into(),
            Look::Steps(cells) => {
                let cells = self.graph.list(cells.iter().copied());
                self.graph.node(New::<rt::Steps> { cells }).into()
            }
        };
        self.graph.node(New::<rt::Track> {
            style,
            pitch: track.geometry.pitch,
            inset: track.geometry.inset,
            upright: track.upright,
        })
    }

    pub(super) fn sparkline(&mut self, sparkline: &Sparkline, area: Area) -> rt::Widget {
        let track = Track::upright(sparkline.style, area.height, self.wording);
        if sparkline.style == BarStyle::Line {
            let history =
                self.history(sparkline, track.geometry.steps(), area.width * Glyph::WIDTH as u8);
            return self.make(|_| New::<rt::Trace> { history });
        }
        self.make(|it| New::<rt::Sparkline> {
            history: it.history(sparkline, track.geometry.steps(), area.width),
            track: it.track(&track),
        })
    }

    /// Equal histories are one.
    fn history(
        &mut self,
        &Sparkline { scale, every_ms, .. }: &Sparkline,
        steps: u8,
        len: u8,
    ) -> History {
        self.redraws.note_timer();
        let shape = Shape::of::<HistoryState>().then_bytes(len.into());
        let (state, value) = (
            self.states.get(Owner::History(scale, steps, every_ms, len), Region::Panel, shape),
            self.read(scale.var),
        );
        let history = self.graph.node(New::<History> {
            value,
            min: scale.min,
            max: scale.max,
            steps,
            every_ms,
            len,
            state,
        });
        if !self.found.histories.contains(&history) {
            self.found.histories.push(history);
        }
        history
    }
}
