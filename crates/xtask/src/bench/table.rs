//! Figures with their targets, as Markdown.

use std::fmt;

const TOO_LARGE: &str = "does not fit";

#[derive(Clone)]
pub struct Table {
    /// Also marks the table's place in a page.
    pub title: &'static str,
    columns: Vec<String>,
    rows: Vec<(String, Vec<Entry>)>,
}

/// One cell.
#[derive(Clone)]
pub struct Entry {
    text: String,
    /// In brackets, with its verdict. The pages leave it out.
    target: String,
    /// An exact count of ours, which must not grow unnoticed.
    checked: bool,
    missed: bool,
}

impl Entry {
    /// Text, or a figure that is not ours or not exact.
    pub fn note(text: impl Into<String>) -> Entry {
        Entry { text: text.into(), target: String::new(), checked: false, missed: false }
    }

    /// An exact count of ours; less is better.
    pub fn count(count: u64) -> Entry {
        Entry { checked: true, ..Entry::note(grouped(count)) }
    }

    /// In the place of a count that cannot be taken, and so higher than any.
    pub fn too_large() -> Entry {
        Entry { checked: true, ..Entry::note(TOO_LARGE) }
    }

    /// An exact time of ours, in milliseconds.
    pub fn time(ns: u64) -> Entry {
        Entry { checked: true, ..Entry::note(millis(ns)) }
    }

    /// A count that should not exceed `target`.
    pub fn at_most(count: u64, target: u64) -> Entry {
        Entry::count(count).target(&format!("≤ {}", grouped(target)), count <= target)
    }

    /// With a target in words, and whether it is met.
    pub fn target(self, target: &str, met: bool) -> Entry {
        let verdict = if met { "" } else { ", **missed**" };
        let target = format!("{} ({target}{verdict})", self.target);
        Entry { target, missed: self.missed || !met, ..self }
    }
}

impl Table {
    pub fn new(title: &'static str, columns: &[&str]) -> Table {
        Table {
            title,
            columns: columns.iter().map(ToString::to_string).collect(),
            rows: Vec::new(),
        }
    }

    /// Adds a row. No two may have the same `label`.
    pub fn row(&mut self, label: impl Into<String>, entries: impl IntoIterator<Item = Entry>) {
        self.rows.push((label.into(), entries.into_iter().collect()));
    }

    pub fn missed(&self) -> usize {
        self.rows.iter().flat_map(|(_, entries)| entries).filter(|entry| entry.missed).count()
    }

    /// The table as the manual has it.
    pub fn without_targets(&self) -> Table {
        let mut table = self.clone();
        let entries = table.rows.iter_mut().flat_map(|(_, entries)| entries);
        entries.for_each(|entry| entry.target.clear());
        table
    }

    /// The checked figures that are higher than in `recorded`, an earlier print of this table, or
    /// are not in it.
    pub fn regressions(&self, recorded: &str) -> Vec<String> {
        let mut found = Vec::new();
        for (label, entries) in &self.rows {
            let line = recorded.lines().find_map(|line| line.strip_prefix(&format!("| {label} |")));
            let mut cells = line.unwrap_or("").split('|').map(str::trim);
            for (entry, column) in entries.iter().zip(&self.columns[1..]) {
                let before = cells.next().unwrap_or("");
                let kept =
                    figure(before).zip(figure(&entry.text)).is_some_and(|(old, new)| new <= old);
                if entry.checked && !kept {
                    found.push(format!("{label}, {column}: `{before}` is now `{}`", entry.text));
                }
            }
        }
        found
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "| {} |", self.columns.join(" | "))?;
        writeln!(f, "|---|{}", "--:|".repeat(self.columns.len() - 1))?;
        self.rows.iter().try_for_each(|(label, entries)| {
            let cells =
                Vec::from_iter(entries.iter().map(|it| format!("{}{}", it.text, it.target)));
            writeln!(f, "| {label} | {} |", cells.join(" | "))
        })
    }
}

/// "12,345"
pub fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// Nanoseconds as "1,234.57" milliseconds.
pub fn millis(ns: u64) -> String {
    let hundredths = (ns + 5_000) / 10_000;
    format!("{}.{:02}", grouped(hundredths / 100), hundredths % 100)
}

fn figure(cell: &str) -> Option<f64> {
    if cell == TOO_LARGE {
        return Some(f64::INFINITY);
    }
    cell.split(' ').next()?.replace(',', "").parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(flash: u64, seconds: &str) -> Table {
        let mut table = Table::new("Sizes", &["Panel", "Flash", "Time"]);
        table.row("oven", [Entry::at_most(flash, 1200), Entry::note(seconds)]);
        table
    }

    #[test]
    fn only_a_higher_or_unrecorded_count_is_a_regression() {
        let recorded = table(1100, "1").without_targets().to_string();
        assert!(table(1100, "2").regressions(&recorded).is_empty());
        assert!(table(999, "1").regressions(&recorded).is_empty());
        assert_eq!(table(1101, "1").regressions(&recorded).len(), 1);
        assert_eq!(table(1100, "1").regressions("").len(), 1);
    }

    #[test]
    fn the_manual_gets_no_targets() {
        assert!(table(1300, "1").to_string().ends_with("| 1,300 (≤ 1,200, **missed**) | 1 |\n"));
        assert!(table(1300, "1").without_targets().to_string().ends_with("| 1,300 | 1 |\n"));
    }

    #[test]
    fn outgrowing_the_chip_is_a_regression() {
        let mut outgrown = Table::new("Sizes", &["Panel", "Flash"]);
        outgrown.row("oven", [Entry::too_large()]);
        assert_eq!(outgrown.regressions(&table(1100, "1").to_string()).len(), 1);
        assert!(outgrown.regressions(&outgrown.to_string()).is_empty());
    }

    #[test]
    fn a_target_is_met_up_to_its_figure() {
        assert_eq!((table(1200, "").missed(), table(1201, "").missed()), (0, 1));
    }
}
