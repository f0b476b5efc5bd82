//! Every list of actions in a panel, with what sets it off.

use super::{
    Action, Actions, Binding, Condition, Control, Editor, ItemKind, Model, ScreenId, VarId, Watch,
    Widget, WidgetKind,
};

/// A list of actions, and what sets it off.
#[derive(Clone, Copy)]
pub struct Handler<'m> {
    /// The screen or overlay that it belongs to, unless it is the whole panel's.
    pub screen: Option<ScreenId>,
    /// What sets it off.
    pub cause: Cause<'m>,
    /// The actions.
    pub run: &'m Actions,
}

/// What sets off a list of actions.
#[derive(Clone, Copy)]
pub enum Cause<'m> {
    /// A gesture.
    Key(&'m Binding),
    /// Every key.
    Feedback,
    /// A menu's item within so many submenus.
    Item(usize),
    /// The confirmation of an edit within so many submenus.
    Edit(&'m Editor, usize),
    /// An answer to a question, or a PIN.
    Answer,
    /// Its screen comes to show.
    Enter,
    /// Its screen ceases to.
    Leave,
    /// A condition comes to hold.
    Watch(&'m Condition),
    /// A submenu opens or closes, or the display falls asleep or wakes.
    Passage,
    /// Time passes.
    Every,
}

impl Cause<'_> {
    /// Whether it comes about without the user.
    pub fn is_automatic(self) -> bool {
        matches!(
            self,
            Cause::Enter | Cause::Leave | Cause::Watch(_) | Cause::Passage | Cause::Every
        )
    }
}

fn own<'m>(keys: &'m [Binding], watches: &'m [Watch]) -> Vec<(Cause<'m>, &'m Actions)> {
    let keys = keys.iter().map(|binding| (Cause::Key(binding), &binding.run));
    keys.chain(watches.iter().map(|watch| (Cause::Watch(&watch.when), &watch.run))).collect()
}

impl Model {
    /// Every list of actions that is not empty, but for those within an `If`.
    pub fn handlers(&self) -> Vec<Handler<'_>> {
        let mut of_panel = own(&self.keys, &self.watches);
        of_panel.push((Cause::Feedback, &self.feedback));
        let of_sleep = self.sleep.iter().flat_map(|it| [&it.enter, &it.leave]);
        of_panel.extend(of_sleep.map(|run| (Cause::Passage, run)));
        let of_screens = self.screens.entries().map(|(id, screen)| {
            let mut lists = own(&screen.keys, &screen.watches);
            lists.extend([(Cause::Enter, &screen.enter), (Cause::Leave, &screen.leave)]);
            lists.extend(screen.every.iter().map(|pulse| (Cause::Every, &pulse.run)));
            lists.extend(
                screen.body.descendants().into_iter().flat_map(|it| self.lists_of(&it.kind)),
            );
            (Some(id), lists)
        });
        let all = of_screens.chain([(None, of_panel)]).flat_map(|(screen, lists)| {
            lists.into_iter().map(move |(cause, run)| Handler { screen, cause, run })
        });
        all.filter(|handler| !handler.run.list.is_empty()).collect()
    }

    /// The lists of `widget` itself, even empty ones. Each of its editors has one.
    fn lists_of<'m>(&'m self, widget: &'m WidgetKind) -> Vec<(Cause<'m>, &'m Actions)> {
        let edit = |editor: &'m Editor, depth| (Cause::Edit(editor, depth), &editor.run);
        match widget {
            WidgetKind::Edit(editor) | WidgetKind::Control(Control::Edit(editor)) => {
                vec![edit(&self.editors[*editor], 0)]
            }
            WidgetKind::Control(Control::Button(_, run)) => vec![(Cause::Item(0), run)],
            WidgetKind::Menu(menu) => {
                Vec::from_iter(menu.all_items().into_iter().flat_map(|(depth, item)| {
                    match &item.kind {
                        ItemKind::Button(run)
                        | ItemKind::Each { run, .. }
                        | ItemKind::EachRecord { run, .. } => {
                            vec![(Cause::Item(depth), run)]
                        }
                        ItemKind::Edit(editor) => vec![edit(&self.editors[*editor], depth)],
                        ItemKind::Submenu(it) => {
                            vec![(Cause::Passage, &it.enter), (Cause::Passage, &it.leave)]
                        }
                        ItemKind::Heading => Vec::new(),
                    }
                }))
            }
            WidgetKind::Question(it) => {
                it.answers.iter().map(|it| (Cause::Answer, &it.run)).collect()
            }
            WidgetKind::Guard(it) => vec![(Cause::Answer, &it.run), (Cause::Answer, &it.refused)],
            WidgetKind::Nothing
            | WidgetKind::Stack(..)
            | WidgetKind::Spacer(..)
            | WidgetKind::Label(_)
            | WidgetKind::Ticker(_)
            | WidgetKind::Marquee(_)
            | WidgetKind::Paragraph(_)
            | WidgetKind::BigDigits(..)
            | WidgetKind::Bar(_)
            | WidgetKind::Meter(_)
            | WidgetKind::Sparkline(_)
            | WidgetKind::Canvas(..)
            | WidgetKind::Custom(_)
            | WidgetKind::Switch(_)
            | WidgetKind::Pages(_)
            | WidgetKind::Form(_)
            | WidgetKind::Cycle(_)
            | WidgetKind::Caption(_) => Vec::new(),
        }
    }

    /// The variables that the user can change in `widget` itself, by an edit or by moving on.
    pub fn edited_by(&self, widget: &Widget) -> Vec<VarId> {
        let edited = self.lists_of(&widget.kind).into_iter().filter_map(|(cause, _)| {
            if let Cause::Edit(editor, _) = cause { Some(editor.var) } else { None }
        });
        edited.chain(widget.place_variable()).collect()
    }

    /// The variables that may change by `action` itself, each with its new value if that is known.
    pub fn writes(&self, action: &Action) -> Vec<(VarId, Option<i32>)> {
        let reset = |var: VarId| (var, self.variables[var].default.word());
        let own = match *action {
            Action::Set { var, value } => vec![(var, Some(value))],
            Action::SetText { var, .. } | Action::Add { var, .. } | Action::Assign { var, .. } => {
                vec![(var, None)]
            }
            Action::Reset(ref vars) => vars.iter().copied().map(reset).collect(),
            Action::FactoryReset => {
                self.declared().filter(|it| it.saved.is_some()).map(|it| reset(it.id)).collect()
            }
            _ => Vec::new(),
        };
        let all = own.into_iter().flat_map(|(var, value)| {
            self.affected(var).into_iter().map(move |it| (it, value.filter(|_| it == var)))
        });
        all.collect()
    }
}
