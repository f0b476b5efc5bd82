//! Fitting a menu's items into its rows.

use dotpanel_frame::Area;

use super::{Arranger, Sample};
use crate::model::{Item, ItemKind, Kind, Menu, MenuStyle, TemplateId};
use crate::passes::wording::Text;
use crate::report::{Problem, Report};

/// The column of the focus mark.
const MARK: usize = 1;
/// The least space between a label and its value.
const GAP: usize = 1;
/// The least of a label that must show while it scrolls.
const SCROLLING_LABEL: usize = 3;

/// How an item shares its row.
#[derive(Clone, Copy, Default)]
pub(crate) struct ItemLayout {
    /// The cells for its label.
    pub label: usize,
    /// The cells for its value.
    pub value: usize,
    /// Whether the value is in the row below the label.
    pub below: bool,
    /// Whether the value takes the label's place during an edit, for want of room for both.
    pub alternates: bool,
}

/// The rows of `menu` in `area` that its items have, without its title and its scroll marks.
pub(crate) fn window(menu: &Menu, area: Area) -> Area {
    let titled = u8::from(menu.title.is_some());
    let (width, height) =
        (area.width.saturating_sub(menu.has_margin().into()), area.height.saturating_sub(titled));
    Area { row: area.row + titled, width, height, ..area }
}

impl<'a> Arranger<'a> {
    pub(super) fn menu_width(&self, menu: &Menu) -> usize {
        let items = menu
            .all_items()
            .into_iter()
            .map(|(_, item)| self.item_width(menu, item))
            .max()
            .unwrap_or(MARK);
        (items + usize::from(menu.has_margin()))
            .max(menu.title.map_or(0, |title| self.wording.texts[title].least()))
    }

    pub(super) fn menu(&mut self, menu: &Menu, area: Area) -> Area {
        let (window, items) = (window(menu, area), menu.all_items());
        if let Some(title) = menu.title.filter(|_| window.height == 0) {
            let span = self.wording.texts[title].span;
            self.refuse(
                span,
                "this title leaves no row for the items",
                "remove it, or give the menu another row",
            );
        }
        items.iter().for_each(|(_, item)| self.item(menu, item, window));
        let inner =
            items.iter().filter_map(|(_, item)| item.title()).filter(|_| menu.title.is_some());
        for title in menu.title.into_iter().chain(inner) {
            let help = "shorten it; a `Submenu` can have a `title` apart from its label";
            self.check_fit(&self.wording.texts[title], area.width.into(), help);
        }
        area
    }

    fn text(&self, template: Option<TemplateId>) -> Option<&'a Text> {
        template.map(|id| &self.wording.texts[id])
    }

    fn least_label(&self, menu: &Menu, item: &Item) -> usize {
        let least = self.text(item.label).map_or(1, Text::least);
        if menu.scroll.is_some() { least.min(SCROLLING_LABEL) } else { least }
    }

    /// The cells that its value needs. Text that is set at run time may be clipped, but not in an editor.
    fn least_value(&self, item: &Item) -> Option<usize> {
        match item.kind {
            ItemKind::Edit(editor) => Some(self.least_for(editor)),
            _ => self.text(item.value).map(Text::least),
        }
    }

    fn item_width(&self, menu: &Menu, item: &Item) -> usize {
        if let ItemKind::Heading = item.kind {
            return self.text(item.label).map_or(0, Text::least);
        }
        let label =
            self.least_label(menu, item) + usize::from(item.mark(&self.model.theme).is_some());
        MARK + match self.least_value(item) {
            Some(value) if menu.style == MenuStyle::Rows => label + GAP + value,
            value => label.max(value.unwrap_or(0)),
        }
    }

    fn item(&mut self, menu: &Menu, item: &Item, window: Area) {
        let (width, paged) = (usize::from(window.width), menu.style != MenuStyle::Rows);
        if let (ItemKind::Heading, Some(label)) = (&item.kind, self.text(item.label)) {
            self.layout.items.insert(item.id, ItemLayout { label: width, ..ItemLayout::default() });
            return self.check_fit(label, width, "shorten it");
        }
        let below = paged && window.height > 1;
        let alternates = paged && !below && self.is_crowded(item, width);
        let free = width.saturating_sub(MARK + usize::from(item.mark(&self.model.theme).is_some()));
        let mut layout = ItemLayout { label: free, value: 0, below, alternates };
        let value = match item.kind {
            ItemKind::Edit(editor) => Some(self.layout.editors[editor].value.clone()),
            _ => self.text(item.value).cloned(),
        };
        match value {
            Some(value) => self.valued_item(menu, item, &value, width, &mut layout),
            None => self.item_label(menu, item, free, None),
        }
        match item.kind {
            ItemKind::Edit(editor) => self.fit_editor(editor, layout.value),
            ItemKind::Each { fixed, .. } => {
                _ = self.within("fixed", fixed, 0..=self.layout.size.columns / 2)
            }
            _ => {}
        }
        self.layout.items.insert(item.id, layout);
    }

    /// Whether `item` is a setting whose label and value do not fit in `width` together.
    fn is_crowded(&self, item: &Item, width: usize) -> bool {
        let ItemKind::Edit(editor) = item.kind else { return false };
        self.model.variables[self.model.editors[editor].var].kind != Kind::Bool
            && MARK + self.text(item.label).map_or(0, Text::least) + GAP + self.wanted_by(editor)
                > width
    }

    /// Takes the cells for `value` out of those that `layout` has for the label.
    fn valued_item(
        &mut self,
        menu: &Menu,
        item: &Item,
        value: &Text,
        width: usize,
        layout: &mut ItemLayout,
    ) {
        let (shares, free, least) = (
            !layout.below && !layout.alternates,
            layout.label,
            self.least_value(item).unwrap_or(0),
        );
        let spare =
            if shares { free.saturating_sub(GAP + self.least_label(menu, item)) } else { free };
        self.offer_room(value, spare);
        layout.value = value.widest().min(spare).max(least);
        let (mut shown, mut help) =
            (self.sample(value), "give it a shorter format, unit or `width`".to_owned());
        if shares {
            layout.label = free.saturating_sub(GAP + layout.value);
            let unknown = Sample::of("_".repeat(layout.value.saturating_sub(shown.width())));
            shown = Sample::of(" ").then(shown).then(unknown);
            help = format!(
                "of the {width} cells, the mark takes 1, a blank 1 and the widest value {}; shorten the label or the value",
                layout.value
            );
            if matches!(item.kind, ItemKind::Edit(editor) if self.model.editors[editor].wheel.is_some())
            {
                help += ", or give the editor a `width` to scroll in";
            }
        }
        if MARK + usize::from(shares) * GAP + least <= width {
            return self.item_label(menu, item, layout.label, shares.then_some((shown, &help)));
        }
        let label = self.text(item.label).filter(|_| shares).map(|label| self.sample(label));
        let row = Sample::of(">").then(label.unwrap_or_default()).then(shown);
        self.overflow(
            value.origin,
            Problem::new("this value is too wide for its menu", help),
            &row,
            width,
        );
    }

    /// Checks the label of `item` in `room` cells. A value `beside` it comes with its own help.
    fn item_label(
        &mut self,
        menu: &Menu,
        item: &Item,
        room: usize,
        beside: Option<(Sample, &str)>,
    ) {
        let Some(label) = self.text(item.label) else { return };
        if menu.scroll.is_some() && room >= SCROLLING_LABEL {
            return self.offer_any_room(label);
        }
        let (after, help) =
            beside.unwrap_or((Sample::default(), "shorten it; the first column is for the mark"));
        self.check_fit_between(label, room, help, [Sample::of(">"), after]);
    }
}
