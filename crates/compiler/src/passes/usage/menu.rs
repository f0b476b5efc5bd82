//! What menus and editors can show.

use dotpanel_frame::Area;
use dotpanel_runtime::condition::Relation;
use dotpanel_runtime::menu::{THUMB_PLACES, thumb};
use dotpanel_runtime::widget::Ink;

use super::{Scene, Shapes, Surveyor, Usage};
use crate::model::{Condition, EditorId, Item, ItemKind, Menu, MenuStyle, Records, TemplateId};
use crate::passes::layout::window;
use crate::passes::wording::{Method, Text};

/// The levels of a menu that have been gone through, and the way to the next.
struct Levels<'m> {
    menu: &'m Menu,
    rows: usize,
    /// When each submenu around the level at hand is there.
    path: Vec<Condition>,
    done: Vec<(Condition, Usage)>,
}

impl Surveyor<'_> {
    pub(super) fn menu(&mut self, menu: &Menu, area: Area) -> Usage {
        let (theme, height) = (&self.model.theme, window(menu, area).height);
        let rows = if menu.style == MenuStyle::Rows { height.into() } else { 1 };
        let mut levels = Levels { menu, rows, path: Vec::new(), done: Vec::new() };
        self.level(&menu.items, menu.title, &mut levels);
        let marks = match (menu.scroll_marks, height) {
            (false, _) => vec![],
            (true, 1) => vec![theme.up, theme.down, theme.both],
            (true, _) => vec![theme.up, theme.down],
        };
        let focus = Usage::Mark([self.mark(theme.focus), self.mark(theme.edit)].into());
        let bar = if menu.scroll_bar { self.scroll_bar(height) } else { Usage::NOTHING };
        Usage::All(vec![focus, bar, self.marks(&marks), Usage::Window(1, levels.done)])
    }

    fn scroll_bar(&mut self, height: u8) -> Usage {
        let mut shapes = Shapes::default();
        for place in 0..THUMB_PLACES {
            let cells = [Some(place), None].into_iter().take(height.into());
            shapes.add_picture(cells.map(|it| Ink::outline(thumb(it))));
        }
        self.draw(shapes)
    }

    /// The rows that `item` has for `records`, as many as can show together.
    fn record_rows(
        &mut self,
        item: &Item,
        records: &Records,
        levels: &Levels<'_>,
    ) -> Vec<(Condition, Usage)> {
        let usage = self.item(levels.menu, item).untied();
        // Any number of records may be hidden, so the index, which nothing else asks about, says how many show.
        let presence = |nth| match (&item.visible, nth) {
            (None, _) => Condition::ALWAYS,
            (Some(visible), 0) => visible.clone(),
            (Some(_), _) => Condition::compare(records.index, Relation::AT_LEAST, nth),
        };
        (0..records.count.into())
            .take(levels.rows)
            .map(|nth| (presence(nth), usage.clone()))
            .collect()
    }

    fn level(&mut self, items: &[Item], title: Option<TemplateId>, levels: &mut Levels<'_>) {
        let title = title
            .filter(|_| levels.menu.title.is_some())
            .map_or(Usage::NOTHING, |title| self.text(&self.wording.texts[title]));
        let rows = Vec::from_iter(items.iter().flat_map(|item| {
            if let ItemKind::EachRecord { records, .. } = item.kind {
                return self.record_rows(item, &self.model.records[records], levels);
            }
            // A list may be empty, so it never surely has a row.
            let listed = !matches!(item.kind, ItemKind::Each { .. });
            let presence =
                item.visible.clone().filter(|_| listed).unwrap_or(Condition::constant(listed));
            self.survey.run_time_text |= !listed;
            if item.is_submenu() {
                levels.path.push(presence.clone());
                self.level(item.items(), item.title(), levels);
                levels.path.pop();
            }
            vec![(presence, self.item(levels.menu, item))]
        }));
        levels.done.push((
            Condition::All(levels.path.clone()),
            Usage::All(vec![title, Usage::Window(levels.rows, rows)]),
        ));
    }

    fn item(&mut self, menu: &Menu, item: &Item) -> Usage {
        let (texts, theme, room) =
            (&self.wording.texts, &self.model.theme, self.layout.items[&item.id].label);
        let mut parts = Vec::from_iter(item.label.map(|label| match &texts[label] {
            label if menu.scroll.is_some() && label.widest() > room => {
                self.moving(label, room, None)
            }
            label => self.text(label),
        }));
        if let ItemKind::Edit(editor) = item.kind {
            parts.push(self.editor(editor));
        }
        parts.extend(item.value.map(|value| self.text(&texts[value])));
        parts.extend(item.mark(theme).map(|mark| self.marks(&[mark])));
        parts.extend(
            item.enabled.is_some().then(|| self.marks(&[theme.disabled, theme.disabled_focus])),
        );
        Usage::All(parts)
    }

    pub(super) fn editor(&mut self, id: EditorId) -> Usage {
        let layout = &self.layout.editors[id];
        let Some((title, value)) = self.model.editors[id].title.zip(layout.full_value.as_ref())
        else {
            return self.draft(id, &layout.value);
        };
        let usage = Usage::All(vec![self.text(&self.wording.texts[title]), self.draft(id, value)]);
        let (screen, noun, area) = (self.screen, "this editor".to_owned(), self.layout.size.area());
        self.survey.scenes.push(Scene { screen, span: value.span, noun, area, usage });
        self.text(&layout.value).untied()
    }

    fn draft(&mut self, id: EditorId, value: &Text) -> Usage {
        let own = match (&self.wording.methods[id], self.model.editors[id].wheel) {
            (Method::Dial { face, .. }, _) => self.text(face),
            (_, Some(wheel)) => Usage::Mark(self.wording.literals[wheel].iter().copied().collect()),
            _ => Usage::NOTHING,
        };
        Usage::All(vec![self.text(value), own]).untied()
    }
}
