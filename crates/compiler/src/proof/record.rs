//! How widgets say what they can show.
//!
//! All that a widget [shows](Compiler::show) counts as shown together, until it starts a
//! [`case`](Compiler::case) or a [`turn`](Compiler::turn). Saying too much risks only a false
//! alarm.
//!
//! The atlas cannot serve for this: its parts are what a user can go to, whereas these follow what
//! shares the glass, down to a template's alternatives and a menu's window.

use dotpanel_frame::Area;

use super::{Demand, Scene};
use crate::Span;
use crate::compiler::Compiler;
use crate::condition::Condition;

/// The scenes so far, and the parts that are being built.
#[derive(Default)]
pub(crate) struct Recorder {
    pub(super) scenes: Vec<Scene>,
    open: Vec<Part>,
    /// The screen or overlay being placed.
    screen: u16,
}

#[derive(Default)]
struct Part {
    always: Vec<Demand>,
    cases: Vec<(Condition, Vec<Demand>)>,
    /// How many cases show at once, if it is not just the first that holds.
    window: Option<usize>,
    /// The pages of a menu.
    pages: Option<Vec<(Condition, Demand)>>,
}

impl Part {
    fn close(mut self) -> Demand {
        let cases = self.cases.into_iter().map(|(when, parts)| (when, Demand::All(parts)));
        self.always.push(match self.window {
            Some(rows) => Demand::Window(rows, cases.collect()),
            None => Demand::First(cases.collect()),
        });
        self.always.extend(self.pages.map(|pages| Demand::Window(1, pages)));
        Demand::All(self.always)
    }
}

impl Compiler<'_> {
    /// Notes that the widget being built shows `demand`.
    pub fn show(&mut self, demand: Demand) {
        let Some(part) = self.proof.open.last_mut() else { return };
        part.cases.last_mut().map_or(&mut part.always, |(_, parts)| parts).push(demand);
    }

    /// Starts what shows `when` that holds and no earlier case of this widget does.
    pub fn case(&mut self, when: &Condition) -> &mut Self {
        if let Some(part) = self.proof.open.last_mut() {
            part.cases.push((when.clone(), Vec::new()));
        }
        self
    }

    /// Starts what shows when no case does.
    pub fn otherwise(&mut self) -> &mut Self {
        self.case(&Condition::constant(true))
    }

    /// Starts what takes turns with the widget's other parts, such as a page, `when` that holds.
    pub fn turn(&mut self, when: &Condition) -> &mut Self {
        if let Some(part) = self.proof.open.last_mut() {
            part.window.get_or_insert(1);
        }
        self.case(when)
    }

    /// Gives what `build` shows, and does not note it.
    pub fn apart<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (T, Demand) {
        self.proof.open.push(Part::default());
        let built = build(self);
        (built, self.proof.open.pop().unwrap_or_default().close())
    }

    /// Notes that what `build` shows lies in `area`.
    pub fn within<T>(&mut self, area: Area, build: impl FnOnce(&mut Self) -> T) -> T {
        let (built, demand) = self.apart(build);
        self.show(Demand::At(area, demand.into()));
        built
    }

    /// Notes that `build` shows a draft, which can differ from its variable.
    pub fn drafted<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let (built, mut demand) = self.apart(build);
        demand.untie();
        self.show(demand);
        built
    }

    /// Notes a page of a menu, which shows `rows` items at once. `build` starts a
    /// [`turn`](Self::turn) for each. A page within an item shows in place of the others.
    pub fn menu_page<T>(&mut self, rows: u8, build: impl FnOnce(&mut Self) -> T) -> T {
        let open = &mut self.proof.open;
        let menu = open.iter().rposition(|part| part.pages.is_some());
        let menu = menu.unwrap_or(open.len().saturating_sub(1));
        if let Some(part) = open.get_mut(menu) {
            part.pages.get_or_insert_default();
        }
        let (built, demand) = self.apart(|compiler| {
            compiler.proof.open.last_mut().into_iter().for_each(|it| it.window = Some(rows.into()));
            build(compiler)
        });
        if let Some((Part { pages: Some(pages), .. }, items)) =
            self.proof.open[menu..].split_first_mut()
        {
            let parts = items.iter().filter_map(|part| Some(part.cases.last()?.0.clone()));
            pages.push((Condition::Junction { any: false, parts: parts.collect() }, demand));
        }
        built
    }

    /// Notes that `build` makes the screen or the overlay `index`, which covers `area`.
    pub fn scene<T>(
        &mut self,
        index: u16,
        span: Span,
        area: Area,
        build: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.proof.screen = index;
        let (built, demand) = self.apart(build);
        let (noun, span) = match self.screen_names.entries.get(usize::from(index)) {
            Some((name, span)) => (format!("`{name}`"), *span),
            None => ("this overlay".to_owned(), span),
        };
        self.proof.scenes.push(Scene { screen: index, span, noun, area, demand });
        built
    }

    /// Notes that what `build` makes, at `span`, takes the whole display from its screen.
    pub fn instead<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> T) -> T {
        let (built, demand) = self.apart(build);
        let (screen, noun) = (self.proof.screen, "this editor".to_owned());
        self.proof.scenes.push(Scene { screen, span, noun, area: self.size.area(), demand });
        built
    }
}
