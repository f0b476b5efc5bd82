//! `Menu`.

mod items;
mod rows;

use dotpanel_frame::Area;
use dotpanel_widgets::engine::gestures::Trigger;
use dotpanel_widgets::engine::{Key, Needs};
use dotpanel_widgets::menu::probe::Memory;
use dotpanel_widgets::menu::{self, EDIT_MARK, FOCUS_MARK};
use dotpanel_widgets::widget::{Placed, Scroll, Widget};
use items::{Item, Page, Role};
use rows::Site;

use super::{Axis, Boxed, Element, Placements};
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::proof::Demand;
use crate::syntax::Node;
use crate::template::Template;
use crate::{Span, atlas};

const FIELDS: &[&str] = &["items", "wrap", "title", "style", "scroll_marks", "marquee"];
const STYLES: &[(&str, Style)] =
    &[("Rows", Style::Rows), ("Pages", Style::Pages), ("Ring", Style::Ring)];
/// The rest before a long label scrolls, and the time for each cell.
const SCROLL_MS: (u32, u32) = (500, 300);
/// The longest of either, so that the longest text ends well within the clock's range.
const MAX_SCROLL_MS: u32 = 60_000;

#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// An item on each row.
    Rows,
    /// One item at a time.
    Pages,
    /// The same, with each setting always open to change.
    Ring,
}

/// What decides how wide an item is.
#[derive(Clone, Copy)]
struct Look {
    style: Style,
    /// Whether a label that is too long scrolls.
    scrolls: bool,
    /// Whether submenus have a mark.
    arrows: bool,
}

struct Menu<'a> {
    head: Span,
    page: Page<'a>,
    wrap: bool,
    title: Option<Template>,
    marks: bool,
    scroll_ms: Option<(u32, u32)>,
    look: Look,
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Menu", FIELDS)?;
    let style = fields
        .optional(compiler, "style", |compiler, node| compiler.word(node, "style", STYLES))
        .unwrap_or(Style::Rows);
    let title = fields.optional(compiler, "title", Compiler::template);
    let page =
        fields.required(compiler, "items", |compiler, node| Page::read(compiler, node, style));
    // Without `Left`, the only way back in a ring is round it.
    let one_way = style == Style::Ring && !compiler.keys.controls.spares(Key::Left, Key::Back);
    let wrap = fields.optional(compiler, "wrap", Compiler::boolean).unwrap_or(one_way);
    let marks = fields.optional(compiler, "scroll_marks", Compiler::boolean).unwrap_or(false);
    let scroll_ms = fields.optional(compiler, "marquee", marquee);
    let look = Look { style, scrolls: scroll_ms.is_some(), arrows: compiler.theme.submenu.shows() };
    let page = page?;
    if fields.get("title").is_none() {
        refuse_titles(compiler, &page);
    }
    Some(Box::new(Menu { head: fields.head, page, wrap, title, marks, scroll_ms, look }))
}

/// Reads `true`, `false` or a `Scroll`.
fn marquee(compiler: &mut Compiler<'_>, node: &Node) -> Option<(u32, u32)> {
    if node.name().is_some_and(|name| matches!(name.text.as_str(), "true" | "false")) {
        return compiler.boolean(node)?.then_some(SCROLL_MS);
    }
    let fields = compiler.fields(node, "Scroll", &["pause_ms", "step_ms"])?;
    let [pause, step] = ["pause_ms", "step_ms"].map(|name| {
        fields.optional(compiler, name, |compiler, node| compiler.whole(node, 1..=MAX_SCROLL_MS))
    });
    Some((pause.unwrap_or(SCROLL_MS.0), step.unwrap_or(SCROLL_MS.1)))
}

/// Reports the titles of submenus in a menu that has no row for one.
fn refuse_titles(compiler: &mut Compiler<'_>, page: &Page<'_>) {
    for item in &page.0 {
        let Role::Submenu { page, title } = &item.role else { continue };
        if let Some(title) = title {
            compiler.fail::<()>(
                title.span,
                "this menu has no row for titles",
                "give the `Menu` a `title` too",
            );
        }
        refuse_titles(compiler, page);
    }
}

/// The title `text` of `page`, which the item `index` opens, with those of its submenus.
fn titles<'a>(
    compiler: &mut Compiler<'a>,
    index: u16,
    text: &Template,
    page: &Page<'a>,
    width: usize,
) -> Built<menu::Title<'a>> {
    text.check_fit(
        compiler,
        width,
        "shorten it; a `Submenu` can have a `title` apart from its label",
    );
    let arena = compiler.arena;
    let inner = (0..).zip(&page.0).filter_map(|(index, item)| match &item.role {
        Role::Submenu { page, title } => {
            Some(titles(compiler, index, title.as_ref().or(item.label.as_ref())?, page, width))
        }
        _ => None,
    });
    let inner = Built::slice(arena, inner);
    build!(menu::Title { item: index, text: text.build(compiler, width), inner: inner })
}

impl<'a> Menu<'a> {
    /// Whether it has no style of its own, and each item is always one row that opens no page.
    fn is_flat(&self, compiler: &Compiler<'a>) -> bool {
        let styled = self.look.style != Style::Rows
            || self.title.is_some()
            || self.marks
            || self.scroll_ms.is_some()
            || !compiler.theme.has_usual_marks();
        let is_one_row = |item: &Item<'_>| {
            item.visible.is_none()
                && item.guard.is_none()
                && matches!(item.role, Role::Button(..) | Role::Edit(_))
        };
        !styled && self.page.0.len() <= menu::Flat::MAX_ITEMS && self.page.0.iter().all(is_one_row)
    }

    fn build(&self, compiler: &mut Compiler<'a>, area: Area) -> Built<&'a dyn Widget> {
        let arena = compiler.arena;
        let flat = self.is_flat(compiler);
        let words = if flat { 1 } else { menu::Menu::words(self.page.levels()) };
        let memory = compiler.memory.take(words.into());
        if self.page.levels() > 1 {
            compiler.stage.homing.push(memory);
            compiler.needs.add(Needs::TREE);
        }
        // A key must redraw it even if it shows no variable.
        compiler.watch(memory);
        compiler.atlas.note_listener(self.head);
        compiler.atlas.cast(atlas::Role::Menu(if flat {
            Memory::Flat(memory)
        } else {
            Memory::Levels(memory)
        }));
        let (paged, titled) = (self.look.style != Style::Rows, u8::from(self.title.is_some()));
        let rows = area.height.saturating_sub(titled);
        if let Some(title) = self.title.as_ref().filter(|_| rows == 0) {
            compiler.fail::<()>(
                title.span,
                "this title leaves no row for the items",
                "remove it, or give the menu another row",
            );
        }
        let window = Area {
            row: area.row + titled,
            width: area.width.saturating_sub(self.marks.into()),
            height: if paged { 1 } else { rows },
            ..area
        };
        let scroll = self.scroll_ms.map(|(pause_ms, step_ms)| {
            compiler.watches |= Placed::TIME;
            Scroll { pause_ms, step_ms, memory: compiler.memory.take(Scroll::WORDS.into()) }
        });
        let shown = paged.then(|| compiler.memory.take(1));
        let site = Site {
            look: self.look,
            window,
            below: (paged && rows > 1).into(),
            scroll,
            titled: self.title.is_some(),
            shown,
            focus: memory.plus(1),
        };
        let items = self.page.build(compiler, site, self.title.as_ref());
        let ((focus, edit), _) =
            compiler.apart(|it| (it.mark(|theme| &theme.focus), it.mark(|theme| &theme.edit)));
        compiler.show(Demand::Among([focus, edit].into(), [].into(), 1));
        if flat {
            let wrap = self.wrap;
            return match self.page.commands(compiler, area.width).filter(|it| !it.value.is_empty())
            {
                Some(items) => {
                    build!(in arena, menu::Flat { items: items, wrap: wrap, memory: memory })
                }
                None => build!(in arena, menu::Flat { items: items, wrap: wrap, memory: memory }),
            };
        }
        let page = build!(menu::Page(items));
        let plain = build!(menu::Menu { page: page, wrap: self.wrap, memory: memory });
        if window == area && !paged && scroll.is_none() && (focus, edit) == (FOCUS_MARK, EDIT_MARK)
        {
            let Built { value, code } = plain;
            return Built { value: arena.alloc(value), code: quote::quote!(&#code) };
        }
        let title = self
            .title
            .as_ref()
            .map(|text| compiler.apart(|it| titles(it, 0, text, &self.page, area.width.into())).0);
        let marks = self.marks.then(|| {
            let (up, down) = (compiler.mark(|theme| &theme.up), compiler.mark(|theme| &theme.down));
            let both = if rows == 1 { compiler.mark(|theme| &theme.both) } else { down };
            build!(menu::ScrollMarks { up: up, down: down, both: both })
        });
        let styled = build!(menu::Styled {
            menu: plain,
            window: window,
            title: Built::option(title),
            marks: Built::option(marks),
            focus: focus,
            edit: edit,
            scroll: Built::option(scroll.map(Built::from)),
        });
        match shown.filter(|_| self.look.style == Style::Ring) {
            Some(setting) => build!(in arena, menu::Ring {
                            menu: styled,
                            setting: setting,
                            left: compiler.keys.controls.spares(Key::Left, Key::Back),
                            wraps_left: self.wrap && compiler.keys.controls.has_back_besides(Trigger::Tap(Key::Left)),
            right: compiler.keys.controls.spares(Key::Right, Key::Select),
                        }),
            None => {
                let Built { value, code } = styled;
                Built { value: arena.alloc(value), code: quote::quote!(&#code) }
            }
        }
    }
}

impl<'a> Element<'a> for Menu<'a> {
    fn width(&self) -> Need {
        let items = self.page.least_width(self.look) + usize::from(self.marks);
        Need::at_least(items.max(self.title.as_ref().map_or(0, Template::least)))
    }

    fn height(&self) -> Need {
        Need::at_least(1 + usize::from(self.title.is_some()))
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        compiler.placed(area, |compiler| self.build(compiler, area))
    }
}
