//! The rows of the variables pane: which of them a search leaves, and which is marked.

use super::Session;
use crate::output::printable;

#[derive(Default)]
pub struct List {
    /// What a name must contain, in either case.
    pub search: String,
    /// The index of the marked variable. It counts only while that one matches.
    marked: usize,
    /// How many matches lie above the pane.
    pub scroll: usize,
}

impl List {
    /// The index of each variable that matches, and its name as it is shown.
    pub fn matches(&self, session: &Session) -> Vec<(usize, String)> {
        let search = printable(&self.search).to_lowercase();
        let names = session.machine().names().into_iter().map(|it| printable(&it));
        // `packs.cells` finds that field of every record.
        let field =
            |name: &str| Some(format!("{}{}", name.split_once('[')?.0, name.rsplit_once(']')?.1));
        let is_found = |name: String| {
            name.contains(&search) || field(&name).is_some_and(|it| it.contains(&search))
        };
        names.enumerate().filter(|(_, name)| is_found(name.to_lowercase())).collect()
    }

    /// The place of the mark in `matches`. After a reload, its variable may not be among them.
    pub fn place(&self, matches: &[(usize, String)]) -> Option<usize> {
        let last = matches.len().checked_sub(1)?;
        Some(matches.partition_point(|(index, _)| *index < self.marked).min(last))
    }

    /// The index of the marked variable, unless none matches.
    pub fn marked(&self, session: &Session) -> Option<usize> {
        let matches = self.matches(session);
        self.place(&matches).map(|place| matches[place].0)
    }

    /// Moves the mark `by` so many matches.
    pub fn mark(&mut self, by: isize, session: &Session) {
        let matches = self.matches(session);
        if let Some(place) = self.place(&matches) {
            self.marked = matches[place.saturating_add_signed(by).min(matches.len() - 1)].0;
        }
    }

    /// Changes the search, and marks its first match.
    pub fn refine(&mut self, change: impl FnOnce(&mut String), session: &Session) {
        change(&mut self.search);
        self.mark(isize::MIN, session);
    }
}
