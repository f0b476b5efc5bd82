//! The pages that hold figures. In each, a table follows a comment with its title.

use std::fs;

use anyhow::{Context, Result, ensure};

use super::table::Table;
use crate::shell::in_repository;

const FILES: [&str; 2] = ["docs/performance.md", "README.md"];

pub struct Pages(Vec<(&'static str, String)>);

impl Pages {
    pub fn read() -> Result<Pages> {
        let read = |file| Ok((file, fs::read_to_string(in_repository(file)).context(file)?));
        FILES.into_iter().map(read).collect::<Result<_>>().map(Pages)
    }

    /// Puts `table` wherever it has a place, and gives its figures that are worse than those there.
    pub fn put(&mut self, table: &Table) -> Result<Vec<String>> {
        let mark = format!("<!-- {} -->\n", table.title);
        let is_placed = self.0.iter().any(|(_, page)| page.contains(&mark));
        ensure!(is_placed, "{} needs the line {mark}", FILES[0]);
        let mut regressions = Vec::new();
        for (file, page) in &mut self.0 {
            let Some(start) = page.find(&mark).map(|at| at + mark.len()) else { continue };
            let rows = page[start..].split_inclusive('\n').take_while(|line| line.starts_with('|'));
            let end = start + rows.map(str::len).sum::<usize>();
            let worse = table.regressions(&page[start..end]).into_iter();
            regressions.extend(worse.map(|it| format!("{file}, {}: {it}", table.title)));
            page.replace_range(start..end, &table.without_targets().to_string());
        }
        Ok(regressions)
    }

    pub fn write(&self) -> Result<()> {
        self.0
            .iter()
            .try_for_each(|&(file, ref page)| fs::write(in_repository(file), page).context(file))
    }
}
