//! Fitting a menu's items into its rows, and building them.

use dotpanel_frame::{Area, Flash};
use dotpanel_widgets::action::Actions;
use dotpanel_widgets::menu;
use dotpanel_widgets::state::{ListVar, RowCache, Slot};
use dotpanel_widgets::widget::Scroll;

use super::items::{Item, Page, Role};
use super::{Look, Style};
use crate::atlas;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::editors::Editable;
use crate::overflow::Sample;
use crate::template::{self, BuiltPrint, Template};
use crate::translations::ANY_LENGTH;
use crate::{Kind, Problem, Variable};

/// The column of the focus mark.
const MARK: usize = 1;
/// The least space between a label and its value.
const GAP: usize = 1;
/// The least of a label that must show while it scrolls.
const SCROLLING_LABEL: usize = 3;

type BuiltItem<'a> = Built<&'a dyn menu::Item>;

/// Where the items of a page go.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub look: Look,
    /// The rows of the items, or the first row of the one item.
    pub window: Area,
    /// The rows between a label and its value.
    pub below: u8,
    pub scroll: Option<Scroll>,
    /// Whether each page has a title.
    pub titled: bool,
    /// The word that a setting on a page of its own sets.
    pub shown: Option<Slot>,
    /// The word with the page's focus.
    pub focus: Slot,
}

impl From<Scroll> for Built<Scroll> {
    fn from(scroll: Scroll) -> Self {
        build!(widget::Scroll {
            pause_ms: scroll.pause_ms,
            step_ms: scroll.step_ms,
            memory: scroll.memory
        })
    }
}

impl<'a> Page<'a> {
    pub fn least_width(&self, look: Look) -> usize {
        self.0.iter().map(|item| item.least_width(look)).max().unwrap_or(MARK)
    }

    /// Its items as commands in rows of `width`, if that is all that they are.
    pub fn commands(
        &self,
        compiler: &Compiler<'a>,
        width: u8,
    ) -> Option<Built<Flash<'a, menu::Command<'a>>>> {
        let commands = self.0.iter().map(|item| {
            let bare = item.value.is_none()
                && item.visible.is_none()
                && item.enabled.is_none()
                && item.guard.is_none();
            item.command(compiler, usize::from(width).saturating_sub(MARK)).filter(|_| bare)
        });
        Some(Built::list(compiler.arena, commands.collect::<Option<Vec<_>>>()?))
    }

    /// Builds it, to be shown under `title`.
    pub fn build(
        &self,
        compiler: &mut Compiler<'a>,
        site: Site,
        title: Option<&Template>,
    ) -> Built<Flash<'a, &'a dyn menu::Item>> {
        compiler.menu_page(site.window.height, |compiler| {
            let arena = compiler.arena;
            title.into_iter().for_each(|title| title.show(compiler));
            let items = (0..).zip(&self.0).map(|(index, item)| {
                let role = atlas::Role::Item {
                    label: item.name.clone(),
                    pass: item.guard.map(|(_, pass)| pass),
                };
                compiler.charted(role, |it| item.build(it.turn(&item.presence()), site, index))
            });
            Built::list(arena, items)
        })
    }
}

impl<'a> Item<'a> {
    fn shown_value(&self) -> Option<&Template> {
        match &self.role {
            Role::Edit(editable) => Some(&editable.value),
            _ => self.value.as_ref(),
        }
    }

    /// When it has a row. A list may be empty, so it never surely has one.
    fn presence(&self) -> Condition {
        let listed = !matches!(self.role, Role::Each { .. });
        self.visible.clone().filter(|_| listed).unwrap_or(Condition::constant(listed))
    }

    fn has_arrow(&self, look: Look) -> bool {
        look.arrows && self.page().is_some() && self.value.is_none()
    }

    fn least_label(&self, look: Look) -> usize {
        let least = self.label.as_ref().map_or(1, Template::least);
        if look.scrolls { least.min(SCROLLING_LABEL) } else { least }
    }

    /// The cells that its value needs. Text that is set at run time may be clipped, but not in an editor.
    fn least_value(&self) -> Option<usize> {
        match &self.role {
            Role::Edit(editable) => Some(editable.least()),
            _ => self.value.as_ref().map(Template::least),
        }
    }

    fn least_width(&self, look: Look) -> usize {
        let label = self.least_label(look) + usize::from(self.has_arrow(look));
        let own = match self.least_value() {
            Some(value) if look.style == Style::Rows => label + GAP + value,
            value => label.max(value.unwrap_or(0)),
        };
        (MARK + own).max(self.page().map_or(0, |page| page.least_width(look)))
    }

    /// Whether its value takes the label's place during an edit, for want of room for both.
    fn alternates(&self, site: Site) -> bool {
        let Role::Edit(editable) = &self.role else { return false };
        let label = self.label.as_ref().map_or(0, Template::least);
        site.look.style != Style::Rows
            && site.below == 0
            && *editable.kind() != Kind::Bool
            && MARK + label + GAP + editable.wanted() > site.window.width.into()
    }

    /// The cells for its label and for its value. What does not fit is reported.
    fn rooms(&self, compiler: &mut Compiler<'a>, site: Site) -> (usize, usize) {
        let width = usize::from(site.window.width);
        let free = width.saturating_sub(MARK + usize::from(self.has_arrow(site.look)));
        let (mut room, mut cure) =
            (free, "shorten it; the first column is for the mark".to_owned());
        let mut value_room = 0;
        let (mark, mut after) = (Sample::of(">"), Sample::default());
        if let (Some(value), Some(least)) = (self.shown_value(), self.least_value()) {
            let shares = site.below == 0 && !self.alternates(site);
            let spare =
                if shares { free.saturating_sub(GAP + self.least_label(site.look)) } else { free };
            value.offer_room(compiler, spare);
            value_room = value.widest().min(spare).max(least);
            if shares {
                let shown = value.sample(compiler);
                let unknown = "_".repeat(value_room.saturating_sub(shown.width()));
                after = Sample::of(" ").then(shown).then(Sample::of(unknown));
                room = free.saturating_sub(GAP + value_room);
                cure = format!(
                    "of the {width} cells, the mark takes 1, a blank 1 and the widest value {value_room}; shorten the label or the value"
                );
                if matches!(&self.role, Role::Edit(it) if matches!(it.kind(), Kind::Text { .. })) {
                    cure += ", or give the editor a `width` to scroll in";
                }
            }
            if MARK + usize::from(shares) * GAP + least > width {
                let cure =
                    if shares { cure } else { "give it a shorter format, unit or `width`".into() };
                let label = self.label.as_ref().filter(|_| shares).map(|it| it.sample(compiler));
                let after = if shares { after } else { value.sample(compiler) };
                let row = mark.then(label.unwrap_or_default()).then(after);
                let problem = Problem::new("this value is too wide for its menu", cure);
                compiler.overflow(value.origin, problem, &row, width);
                return (room, value_room);
            }
        }
        if let Some(label) =
            self.label.as_ref().filter(|_| !site.look.scrolls || room < SCROLLING_LABEL)
        {
            label.check_fit_between(compiler, room, &cure, [mark, after]);
        } else if let Some(label) = &self.label {
            label.offer_room(compiler, 2 * ANY_LENGTH);
        }
        (room, value_room)
    }

    fn build(&self, compiler: &mut Compiler<'a>, site: Site, index: u16) -> BuiltItem<'a> {
        let arena = compiler.arena;
        let (room, value_room) = self.rooms(compiler, site);
        let long = self.label.as_ref().filter(|label| label.widest() > room).zip(site.scroll);
        let label: BuiltPrint<'a> = match &self.label {
            Some(label) if long.is_none() => within(
                compiler,
                label,
                room,
                self.shown_value().is_some() || self.has_arrow(site.look),
            ),
            _ => build!(in arena, template::Sequence { parts: Built::list(arena, []) }),
        };
        let editor = |compiler: &mut Compiler<'a>, editable: &Editable<'a>| {
            editable.narrowed(value_room).as_ref().unwrap_or(editable).build(compiler)
        };
        let mut item: BuiltItem<'a> = match (&self.role, site.shown) {
            (Role::Button(run, _), _) => match self.command(compiler, room) {
                Some(Built { value, code }) => {
                    Built { value: arena.alloc(value), code: quote::quote!(&#code) }
                }
                None => build!(in arena, menu::Button { label: label, run: run.clone() }),
            },
            (Role::Edit(editable), None) => {
                build!(in arena, menu::Edit { label: label, editor: editor(compiler, editable) })
            }
            (Role::Edit(editable), Some(shown)) => build!(in arena, menu::Setting {
                label: label,
                editor: editor(compiler, editable),
                below: site.below,
                alternates: self.alternates(site),
                shown: shown,
            }),
            (Role::Submenu { page, title }, _) => {
                let title = title.as_ref().or(self.label.as_ref()).filter(|_| site.titled);
                let inner = Site { focus: site.focus.plus(2), ..site };
                build!(in arena, menu::Submenu { label: label, page: build!(menu::Page(page.build(compiler, inner, title))) })
            }
            (Role::Each { list, max, fixed, run }, _) => {
                rows_of(compiler, site, index, (list, *max, *fixed), run)
            }
        };
        if let Some((label, scroll)) = long {
            let label = label.build_moving(compiler, room, None);
            item = build!(in arena, menu::Scrolling { item: item, label: label, room: room as u8, scroll: scroll });
        }
        if let Some(value) = &self.value {
            let value = within(compiler, value, value_room, true);
            item = build!(in arena, menu::Valued { item: item, value: value, below: site.below });
        } else if self.has_arrow(site.look) {
            let arrow = compiler.mark(|theme| &theme.submenu);
            let Built { value, code } = template::text(compiler, &[arrow]);
            let value: BuiltPrint<'a> =
                Built { value: arena.alloc(value), code: quote::quote!(&#code) };
            item = build!(in arena, menu::Valued { item: item, value: value, below: 0u8 });
        }
        self.restricted(compiler, item)
    }

    /// It as a command, if it is a button with one event and a constant label that fits in `room`.
    fn command(&self, compiler: &Compiler<'a>, room: usize) -> Option<Built<menu::Command<'a>>> {
        let Role::Button(_, Some(event)) = self.role else { return None };
        let cells = self.label.as_ref().filter(|label| label.widest() <= room)?.literal()?;
        Some(build!(menu::Command { label: template::text(compiler, cells), event: event }))
    }

    /// `item`, behind its PIN and its conditions.
    fn restricted(&self, compiler: &mut Compiler<'a>, mut item: BuiltItem<'a>) -> BuiltItem<'a> {
        let arena = compiler.arena;
        if let Some((screen, pass)) = self.guard {
            item = build!(in arena, menu::Gated { item: item, screen: screen, ticket: pass });
        }
        if let Some(enabled) = &self.enabled {
            item = build!(in arena, menu::Enabled {
                item: item,
                when: enabled.build(compiler),
                mark: compiler.mark(|theme| &theme.disabled),
                focus: compiler.mark(|theme| &theme.disabled_focus),
            });
        }
        if let Some(visible) = &self.visible {
            item = build!(in arena, menu::Guarded { visible: visible.build(compiler), item: item });
        }
        item
    }
}

/// `text` for `room` cells. If it has a `neighbour`, the row's end does not clip it in time.
fn within<'a>(
    compiler: &mut Compiler<'a>,
    text: &Template,
    room: usize,
    neighbour: bool,
) -> BuiltPrint<'a> {
    let built = text.build(compiler, room);
    if neighbour && text.widest() > room { template::clipped(compiler, built, room) } else { built }
}

/// The item `index` of its page, for a list with rows of `max` characters.
fn rows_of<'a>(
    compiler: &mut Compiler<'a>,
    site: Site,
    index: u16,
    (list, max, fixed): (&Variable, u16, u8),
    run: &Built<Actions<'a>>,
) -> BuiltItem<'a> {
    // Only what can be seen of a row is kept.
    let width = if compiler.is_translated() { compiler.size.columns } else { site.window.width };
    let max = if site.look.scrolls { max } else { max.min(width.saturating_sub(1).into()) };
    let rows = site.window.height.next_power_of_two();
    let slot = compiler.memory.take(RowCache::words(rows, max));
    let cache = RowCache { list: ListVar(compiler.watch(list.slot)), id: list.id, slot, rows, max };
    compiler.caches.push(cache);
    compiler.repertoire.run_time_text = true;
    let each =
        build!(menu::Each { cache: cache, run: run.clone(), focus: site.focus, index: index });
    match site.scroll {
        Some(scroll) => {
            build!(in compiler.arena, menu::ScrollingEach { item: each, fixed: fixed, scroll: scroll })
        }
        None => {
            let Built { value, code } = each;
            Built { value: compiler.arena.alloc(value), code: quote::quote!(&#code) }
        }
    }
}
