//! Which part of a panel has drawn each cell.

use std::rc::Rc;

use dotpanel_compiler::model::{Id, Item, Widget, WidgetKind};
use dotpanel_compiler::{Panel, Size, Span};
use dotpanel_frame::Area;
use dotpanel_runtime::engine::Trace;
use dotpanel_runtime::menu::MenuState;
use dotpanel_runtime::{Engine, Program};

/// The way from a screen to a widget.
#[derive(Clone, Default)]
struct Path {
    screen: usize,
    /// For each group on the way.
    members: Vec<Member>,
    /// The item, if the last is a menu.
    item: Option<usize>,
}

#[derive(Clone, Copy, Default)]
struct Member {
    /// Its place in the group, from 1.
    number: usize,
    /// The child that it shows, if it has any.
    child: usize,
}

/// Follows the redraws of one engine.
pub(crate) struct Tracer {
    size: Size,
    at_hand: Path,
    editor: Option<Rc<Path>>,
    cells: Vec<Option<Rc<Path>>>,
}

impl Tracer {
    pub fn new(size: Size) -> Tracer {
        Tracer { size, at_hand: Path::default(), editor: None, cells: vec![None; size.cells()] }
    }

    pub fn note(&mut self, step: Trace) {
        let path = &mut self.at_hand;
        match (step, path.members.last_mut()) {
            (Trace::Blank, _) => self.cells.fill(None),
            (Trace::Screen(screen), _) => path.screen = screen,
            (Trace::Group, _) => path.members.push(Member::default()),
            (Trace::GroupEnd, _) => _ = path.members.pop(),
            (Trace::Member, Some(last)) => *last = Member { number: last.number + 1, child: 0 },
            (Trace::Branch(child), Some(last)) => last.child = child,
            (Trace::Member | Trace::Branch(_), None) => {}
            (Trace::Item(item), _) => path.item = item,
            (Trace::Editor, _) => self.editor = Some(Rc::new(path.clone())),
            (Trace::FullEditor, _) => self.cells.fill(self.editor.clone()),
            (Trace::Cells(area), _) => self.take(area),
        }
    }

    fn take(&mut self, Area { column, row, width, height }: Area) {
        let path = Rc::new(self.at_hand.clone());
        let rows = self.cells.chunks_mut(self.size.columns.into());
        for cells in rows.skip(row.into()).take(height.into()) {
            let own = cells.iter_mut().skip(column.into()).take(width.into());
            own.for_each(|cell| *cell = Some(path.clone()));
        }
    }

    /// Where `panel` has the widget or the item that `engine` last drew `cell` with.
    pub fn source<P: Program>(
        &self,
        cell: usize,
        panel: &Panel,
        engine: &Engine<P>,
    ) -> Option<Span> {
        let path = self.cells.get(cell)?.as_ref()?;
        let mut group = Some(&panel.model.screens[Id::new(path.screen)].body);
        let mut widget = None;
        for &Member { number, child } in &path.members {
            widget = drawn_by(group?).nth(number.checked_sub(1)?);
            group = widget?.children().get(child).copied();
        }
        let widget = widget?;
        let WidgetKind::Menu(menu) = &widget.kind else { return Some(widget.span) };
        // A submenu answers for its title and its marks, as the menu does at the top.
        let state: MenuState = panel.program.state_of(widget.id)?;
        let open =
            (0..state.open_submenus(engine)).map(|depth| state.marked(engine, depth.into()).0);
        let (mut span, mut items): (_, &[Item]) = (widget.span, &menu.items);
        for index in open.chain(path.item) {
            let item = items.get(index)?;
            (span, items) = (item.span, item.items());
        }
        Some(span)
    }
}

/// The widget behind each member of the group that `widget` is lowered to.
fn drawn_by(widget: &Widget) -> impl Iterator<Item = &Widget> {
    widget.members().into_iter().flat_map(|member| {
        let count = if let WidgetKind::Meter(meter) = &member.kind { meter.bands.len() } else { 1 };
        std::iter::repeat_n(member, count)
    })
}
