//! Editors, the ranges that they move through, and guards.

use dotpanel_runtime::editor::{
    self as rt, Counter, DigitEditor, EditedRecord, FullScreen, Grid, Policy, Range, TextEditor,
    Threshold, TypedPart, Typing,
};
use dotpanel_runtime::memory::{Address, State, TextVar};
use dotpanel_runtime::program::{Feature, Format, New};
use dotpanel_runtime::text::Numeral;
use dotpanel_runtime::widget::{self, Attempt, EditField, Widget};

use super::memory::{Region, Shape};
use super::{Lowerer, Owner, none};
use crate::model::{
    Commit, CompositeKind, Duration, Editor, EditorId, Guard, Id, Kind, VarId, WidgetId,
};
use crate::passes::layout::Prompt;
use crate::passes::wording::Method;

/// How long a live field waits before it follows the firmware again.
const LIVE_FIELD_MS: u32 = 1000;

impl Lowerer<'_> {
    pub(super) fn field(&mut self, id: WidgetId, editor: EditorId) -> Widget {
        // It may set the cursor, which every redraw hides first.
        self.redraws.note_every_redraw();
        let yields_select = self.select_turns && self.model.editors[editor].run.list.is_empty();
        self.make(|it| New::<EditField> {
            editor: it.editor(editor, true),
            state: it.screen_state(Owner::Widget(id)),
            yields_select,
        })
    }

    pub(super) fn editor(&mut self, id: EditorId, is_field: bool) -> rt::Editor {
        let (editor, layout, method) =
            (&self.model.editors[id], &self.layout.editors[id], &self.wording.methods[id]);
        let value = layout.full_value.as_ref().unwrap_or(&layout.value);
        let full_screen = editor
            .title
            .zip(Prompt::new(self.layout.size.area(), value.widest()))
            .map(|(title, Prompt { room, line })| {
                let title = self.template(title, room.into());
                self.graph.node(New::<FullScreen> { title, room, line })
            });
        let is_simple = matches!(method, Method::Toggle)
            || matches!(method, Method::Counter { typed, .. } if typed.is_empty());
        let (var, index) = self.written(editor.var);
        self.depend_on(editor.var);
        let fields = New::<rt::Editor> {
            var,
            record: index.map(|index| {
                let opened = self.lasting_state(Owner::Panel);
                self.graph.node(New::<EditedRecord> { index, opened })
            }),
            edited: self.edit_of(editor.var),
            format: self.format_of(value, editor.shown),
            method: self.method(id),
            policy: self.policy(editor, is_field),
            full_screen,
            merges: !(editor.plain && is_simple),
            written_by_actions: self
                .written_by_actions
                .contains(&self.model.declaration(editor.var).id)
                && !matches!(method, Method::Toggle),
        };
        self.graph.node(fields)
    }

    fn policy(&mut self, editor: &Editor, is_field: bool) -> Option<Policy> {
        let live = editor.commit == Commit::Live;
        let usual = (live && is_field).then_some(Duration::Fixed(LIVE_FIELD_MS));
        let (timeout_ms, timeout) = self.duration(editor.timeout_ms.or(usual), Owner::EDIT_TIMEOUT);
        let policy = New::<Policy> {
            saves_on_leave: editor.commit != Commit::Confirm,
            saves_on_timeout: editor.saves_on_timeout,
            run: self.actions(&editor.run),
            live,
            timeout_ms,
            timeout,
            blink_ms: editor.blink_ms.unwrap_or(0),
            speeds: self.graph.list(editor.speeds.iter().flatten().copied()),
        };
        let is_usual = !policy.saves_on_leave
            && !policy.saves_on_timeout
            && policy.timeout_ms == 0
            && policy.blink_ms == 0;
        (!(is_usual && policy.run.is_empty() && policy.speeds.is_empty()))
            .then(|| self.graph.node(policy))
    }

    fn method(&mut self, id: EditorId) -> rt::Method {
        let editor = &self.model.editors[id];
        match self.wording.methods[id] {
            Method::Toggle => self.graph.node(New::<rt::Toggle> {}).into(),
            Method::Counter { step, ref typed } => {
                let rungs = &self.model.declaration(editor.var).style.steps;
                // A ladder's steps lie on no one grid.
                let (grid, steps) =
                    (if rungs.is_empty() { step } else { 1 }, rungs.iter().map(|[_, step]| *step));
                let (range, parts) = (
                    self.range(editor.var, grid, &Vec::from_iter(steps.chain([step])), false, true),
                    self.nodes(typed, |_, it| New::<TypedPart> {
                        weight: it.weight,
                        limit: it.count,
                    }),
                );
                let typing = (!typed.is_empty()).then(|| self.graph.node(New::<Typing> { parts }));
                let ladder = self.graph.list(rungs.iter().flatten().copied());
                self.graph.node(New::<Counter> { range, step, ladder, typing }).into()
            }
            Method::Dial { .. } => self.digit_editor(id).into(),
            Method::Speller => {
                let (Kind::Text { max }, Some(wheel)) =
                    (&self.model.variables[editor.var].kind, editor.wheel)
                else {
                    return none();
                };
                // Only one editor is open at a time, so all share their copies of the text.
                let mut copy = |nth| {
                    self.states.get(
                        Owner::Nth(nth),
                        Region::Panel,
                        Shape::default().then_bytes(TextVar::bytes(*max)),
                    )
                };
                let (draft, original) = (copy(0), copy(1));
                let seen = (editor.commit == Commit::Live).then(|| copy(2));
                let wheel = self.graph.list(self.wording.literals[wheel].iter().copied());
                self.graph
                    .node(New::<TextEditor> {
                        max: *max,
                        wheel,
                        width: self.layout.editors[id].width,
                        draft,
                        original,
                        seen,
                    })
                    .into()
            }
        }
    }

    fn digit_editor(&mut self, id: EditorId) -> DigitEditor {
        let Method::Dial { ref face, ref places, floor } = self.wording.methods[id] else {
            return none();
        };
        let editor = &self.model.editors[id];
        let variable = self.model.declaration(editor.var);
        let finest = places
            .iter()
            .map(|place| place.step.max(place.portion.weight as i32))
            .min()
            .unwrap_or(1);
        let steps = Vec::from_iter(places.iter().map(|it| it.step));
        let fields = self.range_fields(variable.id, finest, &steps, false, true);
        // A live edit gives the variable each draft, so that must be a real date.
        let is_loose = fields.dates && editor.left_to_right && editor.commit != Commit::Live;
        let range = self.graph.node(New::<Range> { dates: fields.dates && !is_loose, ..fields });
        let fields = New::<DigitEditor> {
            face: self.format_of(face, editor.shown),
            range,
            final_range: is_loose.then(|| self.range(variable.id, finest, &steps, false, true)),
            places: self.nodes(places, |_, it| New::<rt::Place> {
                weight: it.portion.weight,
                count: it.portion.count,
                step: it.step,
                low: it.low,
                high: it.high,
                digits: it.digits,
                offset: it.offset,
                half_day: it.half_day,
            }),
            signed: matches!(variable.kind, Kind::Number(_)),
            floor,
            secret: variable.kind.is_secret(),
        };
        self.graph.node(fields)
    }

    /// The values of `var`, for moves by `amounts` on a grid of `step`. If it `wraps`, the ends
    /// join whatever the variable declares. Only an editor `fills` an absent value.
    pub(super) fn range(
        &mut self,
        var: VarId,
        step: i32,
        amounts: &[i32],
        wraps: bool,
        fills: bool,
    ) -> Range {
        let fields = self.range_fields(var, step, amounts, wraps, fills);
        self.graph.node(fields)
    }

    /// The values of `var` with no grid, if other variables narrow them.
    pub(super) fn moving_limits(&mut self, var: VarId) -> Option<Range> {
        let style = &self.model.variables[var].style;
        style.min_from.or(style.max_from)?;
        let fields = self.range_fields(var, 1, &[], false, false);
        Some(self.graph.node(New::<Range> { wraps: false, jump_to: None, stop_at: None, ..fields }))
    }

    fn range_fields(
        &mut self,
        var: VarId,
        step: i32,
        amounts: &[i32],
        wraps: bool,
        fills: bool,
    ) -> New<Range> {
        let variable = self.model.declaration(var);
        let (kind, style, step) = (&variable.kind, &variable.style, step.unsigned_abs());
        let ((min, max), wraps) = (
            kind.bounds().unwrap_or_default(),
            wraps || style.wrap || kind.range().is_none() && !style.stops,
        );
        let phase = variable
            .default
            .word()
            .filter(|&default| default >= min)
            .map_or(0, |default| default.abs_diff(min) % step);
        let has_grid = matches!(kind, Kind::Number(_)) && step > 1;
        let moves = style.min_from.or(style.max_from).is_some();
        let is_ragged = has_grid && (moves || max.abs_diff(min) % step != 0);
        let wrap_step = if wraps && is_ragged { step } else { 0 };
        let overhangs = is_ragged || has_grid && phase != 0;
        let varies = moves
            || wrap_step != 0
            || amounts.iter().any(|amount| amount.unsigned_abs() % step != 0);
        let [leaving_min, leaving_max] = [(0, 1), (max.abs_diff(min), -1)].map(|(height, sign)| {
            let amount = sign * step.cast_signed();
            if overhangs && !varies { Grid::correction(step, phase, height, amount) } else { 0 }
        });
        if amounts.iter().chain([&min, &max]).any(|it| it.unsigned_abs() > Range::SHORT)
            || step > Range::SHORT
        {
            self.graph.features.add(Feature::LongRanges);
        }
        let [jump_to, stop_at] = [style.jump_to, style.stop_at]
            .map(|it| it.map(|value| self.graph.node(New::<Threshold> { value })));
        let offered = Vec::from_iter(style.offered.iter().map(|it| self.condition(it)));
        New::<Range> {
            min,
            max,
            wraps,
            wrap_step,
            leaving_min,
            leaving_max,
            grid: (overhangs && varies).then(|| self.graph.node(New::<Grid> { step, phase })),
            min_from: style.min_from.map(|var| self.var(var)),
            max_from: style.max_from.map(|var| self.var(var)),
            jump_to,
            stop_at,
            grain: if kind.composite() == Some(CompositeKind::Time) && step > 1 { step } else { 0 },
            dates: kind.composite() == Some(CompositeKind::Date),
            offered: self.graph.list(offered),
            optional: fills && kind.is_optional(),
        }
    }

    pub(super) fn guard(&mut self, id: WidgetId, guard: &Guard) -> Widget {
        let Some(Prompt { room, line }) = self.layout.pin_prompt(guard) else { return none() };
        let (pin, attempt): (VarId, Attempt) =
            (self.model.editors[guard.editor].var, self.screen_state(Owner::Widget(id)));
        self.redraws.note_timer();
        // It sets the cursor too.
        self.redraws.note_every_redraw();
        // The guards of one PIN count its wrong tries together.
        let (tries, ms) = self.found.lockouts.entry(pin).or_insert((guard.tries, 0));
        (*tries, *ms) = (guard.tries.min(*tries), guard.lockout_ms.max(*ms));
        if self.screen == self.model.start {
            let bytes: usize =
                Attempt::FIELDS.iter().map(|&field| Format::EMPTY.width(field)).sum();
            self.found.homing.extend(
                (0..bytes)
                    .map(|nth| self.states.alias::<Address>(Owner::Part(id, nth), attempt, nth)),
            );
        }
        let [text, wrong, blocked] = guard.texts.map(|text| self.template(text, room.into()));
        self.make(|it| New::<widget::Guard> {
            pin: it.var(pin),
            digit_editor: it.digit_editor(guard.editor),
            line,
            room,
            text,
            wrong,
            blocked,
            seconds: it.numeral(Numeral { field: guard.wait_digits() as u8, ..Numeral::plain(0) }),
            tries: guard.tries,
            lockout_ms: guard.lockout_ms,
            run: it.actions(&guard.run),
            refused: it.actions(&guard.refused),
            screen: it.screen.index(),
            misses: it.lasting_state(Owner::Variable(pin)),
            attempt,
        })
    }
}
