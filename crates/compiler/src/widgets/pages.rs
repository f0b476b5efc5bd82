use dotpanel_frame::Area;
use dotpanel_widgets::engine::Key;
use dotpanel_widgets::widget::{self, PageKeys, Placed};

use super::cycle::duration;
use super::{Axis, Boxed, Element, Placements, largest};
use crate::Problem;
use crate::atlas::Role;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::layout::Need;
use crate::syntax::{Fields, Node};

struct Page<'a> {
    show: Boxed<'a>,
    visible: Condition,
    ms: Option<u32>,
}

struct Pages<'a> {
    pages: Vec<Page<'a>>,
    keys: PageKeys,
}

impl From<PageKeys> for Built<PageKeys> {
    fn from(keys: PageKeys) -> Self {
        build!(widget::PageKeys { next: keys.next, previous: keys.previous })
    }
}

/// Reads the fields `next` and `previous`. Pages that are `timed` take no keys unless asked to.
pub(super) fn page_keys(compiler: &mut Compiler<'_>, fields: &Fields<'_>, timed: bool) -> PageKeys {
    let bits = |keys: &[Key]| keys.iter().fold(0, |bits, &key| bits | PageKeys::bit(key));
    let [next, previous] = ["next", "previous"].map(|name| {
        fields.optional(compiler, name, |compiler, node| compiler.each(node, page_key))
    });
    if next.is_none() && previous.is_none() && !timed {
        return PageKeys {
            next: bits(&[Key::Down, Key::Clockwise]),
            previous: bits(&[Key::Up, Key::Anticlockwise]),
        };
    }
    let [next, previous] = [next, previous].map(|keys| bits(&keys.unwrap_or_default()));
    if next & previous != 0 {
        let problem = Problem::new("a key is in both `next` and `previous`", "remove it from one");
        compiler.error(fields.span("previous"), problem);
    }
    PageKeys { next, previous }
}

fn page_key(compiler: &mut Compiler<'_>, node: &Node) -> Option<Key> {
    let names: Vec<String> = Key::ALL.iter().map(|key| format!("{key:?}")).collect();
    let table: Vec<_> = names.iter().map(String::as_str).zip(Key::ALL.iter().copied()).collect();
    match compiler.word(node, "key", &table)? {
        Key::Back => compiler.fail(
            node.span,
            "`Back` leaves a screen, so it cannot turn pages",
            "use another key",
        ),
        key => Some(key),
    }
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, axis: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Pages", &["pages", "every_ms", "next", "previous"])?;
    let every_ms = duration(compiler, &fields, "every_ms");
    let page = |compiler: &mut Compiler<'a>, node: &Node| {
        let always = Condition::constant(true);
        if node.name().is_some_and(|name| name.text != "Page") {
            return Some(Page { show: compiler.widget(node, axis), visible: always, ms: every_ms });
        }
        let fields = compiler.fields(node, "Page", &["show", "visible", "ms"])?;
        Some(Page {
            show: compiler.shown(&fields, axis),
            visible: fields.optional(compiler, "visible", Compiler::condition).unwrap_or(always),
            ms: duration(compiler, &fields, "ms").or(every_ms),
        })
    };
    let pages = fields.required(compiler, "pages", |compiler, node| compiler.some(node, page));
    let timed = pages.iter().flatten().any(|page| page.ms.is_some());
    let keys = page_keys(compiler, &fields, timed);
    Some(Box::new(Pages { pages: pages?, keys }))
}

impl<'a> Element<'a> for Pages<'a> {
    fn width(&self) -> Need {
        largest(self.pages.iter().map(|page| &page.show), Axis::Across)
    }

    fn height(&self) -> Need {
        largest(self.pages.iter().map(|page| &page.show), Axis::Down)
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        compiler.placed(area, |compiler| {
            compiler.watches |= Placed::TIME;
            let arena = compiler.arena;
            let pages = self.pages.iter().map(|page| {
                compiler.charted(Role::Page, |compiler| {
                    build!(widget::Page {
                        show: compiler.turn(&page.visible).group(&*page.show, area),
                        visible: page.visible.build(compiler),
                        ms: page.ms.unwrap_or(0),
                    })
                })
            });
            let pages = Built::slice(arena, pages);
            let memory = compiler.memory.take(widget::Pages::WORDS.into());
            compiler.atlas.cast(Role::Pages(memory));
            build!(in arena, widget::Pages {
                pages: pages,
                keys: self.keys,
                memory: memory,
            })
        })
    }
}
