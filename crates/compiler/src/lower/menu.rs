//! Menus.

use dotpanel_frame::{Area, Cell};
use dotpanel_runtime::Key;
use dotpanel_runtime::memory::{Address, ListVar, TextVar};
use dotpanel_runtime::menu::{
    self as rt, CacheState, CachedRow, EDIT_MARK, FOCUS_MARK, LevelState, Mark, MenuState, Role,
    RowCache, Submenu,
};
use dotpanel_runtime::program::{Feature, Field, New};
use dotpanel_runtime::text::Text;
use dotpanel_runtime::widget::{Motion, Widget};

use super::memory::Shape;
use super::{Lowerer, Owner, none};
use crate::model::{
    Condition, Id, Item, ItemKind, Kind, Menu, MenuStyle, TemplateId, Trigger, VarId, WidgetId,
};
use crate::passes::layout::window;

impl Lowerer<'_> {
    pub(super) fn menu(&mut self, id: WidgetId, menu: &Menu, area: Area) -> Widget {
        let (theme, levels) = (&self.model.theme, menu.levels());
        let shape = Shape::of::<MenuState>().then::<Mark>(LevelState::MARKS * levels);
        let state: MenuState = self.states.get(Owner::Widget(id), self.screen_region(), shape);
        if levels > 1 {
            self.graph.features.add(Feature::Submenus);
            // Any other screen closes, and starts afresh when it opens.
            let stays = self.screen == self.model.start
                || self.model.screens[self.screen].overlay.is_some();
            self.found.homing.extend(stays.then(|| Address::from_raw(state.raw())));
        }
        let (next, is_guarded) = (
            self.menu_ids.len() as u16 + 1,
            menu.all_items().iter().any(|(_, item)| item.guard.is_some()),
        );
        self.passages(state, &menu.items, &mut Vec::new(), &[]);
        let unless = |mark: Cell, usual| if mark == usual { none() } else { mark };
        self.make(|it| New::<rt::Menu> {
            top: it.level(menu, &menu.items, menu.title, area),
            state,
            wrap: menu.wrap,
            titled: menu.title.is_some(),
            paged: menu.style != MenuStyle::Rows,
            marks: menu.scroll_marks.then(|| {
                let both = if window(menu, area).height == 1 { theme.both } else { theme.down };
                it.graph.node(New::<rt::ScrollMarks> {
                    up: it.mark(theme.up),
                    down: it.mark(theme.down),
                    both: it.mark(both),
                })
            }),
            scroll_bar: menu.scroll_bar,
            adjusts: menu.adjusts,
            scroll: menu.scroll.map(|scroll| it.scroll(id, scroll, Motion::Follow)),
            ring: (menu.style == MenuStyle::Ring).then(|| it.ring(menu)),
            focus_mark: unless(it.mark(theme.focus), FOCUS_MARK),
            edit_mark: unless(it.mark(theme.edit), EDIT_MARK),
            id: if is_guarded { *it.menu_ids.entry(id).or_insert(next) } else { 0 },
        })
    }

    /// Notes what the submenus among `items` do by themselves. `path` leads to their level,
    /// which stays open while the conditions `around` it hold.
    fn passages(
        &mut self,
        state: MenuState,
        items: &[Item],
        path: &mut Vec<usize>,
        around: &[Condition],
    ) {
        for (index, item) in items.iter().enumerate() {
            let ItemKind::Submenu(own) = &item.kind else { continue };
            path.push(index);
            let needs =
                Vec::from_iter(around.iter().chain(&item.visible).chain(&item.enabled).cloned());
            let [enter, leave] = [&own.enter, &own.leave].map(|it| self.actions(it));
            let acts = !enter.is_empty() || !leave.is_empty();
            if acts || own.timeout_ms.is_some() {
                // Only a whole redraw closes a submenu whose item has gone, and asks for its time.
                self.redraws.note_timer();
                let path = self.graph.list(path.iter().copied());
                let submenu = self.graph.node(New::<rt::InSubmenu> { state, path });
                let showing = self.showing(self.screen);
                // Drawing closes it, which is after the watches have run.
                let is_there = self.condition(&Condition::All(needs.clone()));
                let when = self.junction(false, vec![showing, submenu.into(), is_there]);
                self.found.submenus.extend(acts.then_some((when, enter, leave)));
                if let (ms @ 1.., timeout) = self.duration(own.timeout_ms, Owner::Item(item.id)) {
                    self.found.submenu_timeouts.push(self.graph.node(New::<rt::SubmenuTimeout> {
                        when,
                        submenu,
                        ms,
                        timeout,
                    }));
                }
            }
            self.passages(state, &own.items, path, &needs);
            path.pop();
        }
    }

    fn ring(&mut self, menu: &Menu) -> rt::Ring {
        let controls = &self.model.controls;
        let needs_left = controls.can_send(Key::Back)
            && !controls.sends_despite(Key::Back, &[Trigger::Tap(Key::Left)]);
        self.graph.node(New::<rt::Ring> {
            left: controls.spares(Key::Left, Key::Back),
            right: controls.spares(Key::Right, Key::Select),
            wraps_left: menu.wrap && !needs_left,
        })
    }

    fn level(
        &mut self,
        menu: &Menu,
        items: &[Item],
        title: Option<TemplateId>,
        area: Area,
    ) -> Submenu {
        let title = title
            .filter(|_| menu.title.is_some())
            .map_or(Text::EMPTY, |title| self.template(title, area.width.into()));
        let items = self.nodes(items, |it, item| it.item(menu, item, area));
        self.graph.node(New::<Submenu> { items, title })
    }

    fn item(&mut self, menu: &Menu, item: &Item, area: Area) -> New<rt::Item> {
        let (layout, texts, theme) =
            (self.layout.items[&item.id], &self.wording.texts, &self.model.theme);
        // The conditions of a row for each record are its role's.
        let is_each = matches!(item.kind, ItemKind::EachRecord { .. });
        let (editor, mark) = (
            if let ItemKind::Edit(editor) = item.kind {
                Some(&self.layout.editors[editor])
            } else {
                None
            },
            item.mark(theme),
        );
        // An editor prints its own value, unless it needs the whole display for that.
        let summary =
            editor.filter(|it| it.full_value.is_some() && !layout.alternates).map(|it| &it.value);
        let value = item.value.map(|value| &texts[value]).or(summary);
        let is_long = item.label.is_some_and(|label| texts[label].widest() > layout.label);
        let (scrolls, has_value) = (
            is_long && menu.scroll.is_some() && !matches!(item.kind, ItemKind::Heading),
            value.is_some() || editor.is_some(),
        );
        New::<rt::Item> {
            label: item.label.map_or(Text::EMPTY, |label| {
                self.template(label, if scrolls { usize::MAX } else { layout.label })
            }),
            role: self.role(menu, item, area),
            visible: item
                .visible
                .as_ref()
                .filter(|_| !is_each)
                .map_or(none(), |visible| self.condition(visible)),
            enabled: item.enabled.as_ref().map(|enabled| {
                let when = if is_each { none() } else { self.condition(enabled) };
                self.graph.node(New::<rt::Enabled> {
                    when,
                    mark: self.mark(theme.disabled),
                    focus_mark: self.mark(theme.disabled_focus),
                })
            }),
            guard: item.guard.map_or(0, |guard| guard.value.index() + 1),
            value: match (value, mark.map(|it| self.mark(it)), item.checked) {
                (Some(value), ..) => self.text(value, layout.value),
                (_, Some(mark), Some(check)) => self.check_mark(check, mark),
                (_, Some(mark), None) => self.literal(&[mark]),
                _ => Text::EMPTY,
            },
            // With nothing beside it, the end of the row clips a label.
            label_room: if scrolls || is_long && (has_value || mark.is_some()) {
                layout.label as u8
            } else {
                0
            },
            value_room: if value.is_some_and(|value| value.widest() > layout.value) {
                layout.value as u8
            } else {
                0
            },
            below: (layout.below && has_value).into(),
            alternates: layout.alternates,
        }
    }

    fn role(&mut self, menu: &Menu, item: &Item, area: Area) -> Role {
        match item.kind {
            ItemKind::Button(ref run) if run.list.is_empty() => none(),
            ItemKind::Button(ref run) => {
                let run = self.actions(run);
                self.graph.node(New::<rt::Button> { run }).into()
            }
            ItemKind::Edit(editor) => self.editor(editor, false).into(),
            ItemKind::Submenu(ref it) => self.level(menu, &it.items, item.title(), area).into(),
            ItemKind::Heading => self.graph.node(New::<rt::Heading> {}).into(),
            ItemKind::EachRecord { records, ref run } => {
                let [visible, enabled] =
                    [&item.visible, &item.enabled].map(|it| self.truth(it.as_ref()));
                let (count, run) = (self.model.records[records].count, self.actions(run));
                self.graph.node(New::<rt::EachRecord> { count, run, visible, enabled }).into()
            }
            ItemKind::Each { list, fixed, ref run } => {
                let (cache, run) =
                    (self.row_cache(menu, item, list, window(menu, area)), self.actions(run));
                self.graph
                    .node(New::<rt::Each> {
                        cache,
                        run,
                        fixed: fixed.given.filter(|_| menu.scroll.is_some()).unwrap_or(0),
                    })
                    .into()
            }
        }
    }

    fn row_cache(&mut self, menu: &Menu, item: &Item, list: VarId, window: Area) -> RowCache {
        let Kind::List { max } = self.model.variables[list].kind else { return none() };
        // Only what can be seen of a row is kept, and in a translation the menu may be wider.
        let width =
            if self.model.is_translated() { self.layout.size.columns } else { window.width };
        let max = if menu.scroll.is_some() { max } else { max.min(width.saturating_sub(1).into()) };
        let rows =
            if menu.style == MenuStyle::Rows { window.height.next_power_of_two() } else { 1 };
        let shape = Shape::of::<CacheState>()
            .then::<CachedRow>(rows.into())
            .then_bytes(usize::from(rows) * TextVar::bytes(max));
        let (state, address) =
            (self.states.get(Owner::Item(item.id), self.screen_region(), shape), self.read(list));
        *self.found.caches.push_mut(self.graph.node(New::<RowCache> {
            list: ListVar(address.0),
            id: list.index() as u16,
            rows,
            max,
            state,
        }))
    }
}
