//! A frame of text, and a display without repair.

use dotpanel::drivers::Driver;
use dotpanel::{Lcd, Repair, Size};
use dotpanel_emulator::{Bench, Bus, Delay, Module};
use dotpanel_frame::Source;
use dotpanel_frame::scene::Scene;

pub type Page = Scene<'static>;

pub fn page_of(columns: u8, rows: u8, text: &str) -> Page {
    let mut page = Scene::new(Size::new(columns, rows));
    page.print(0, text);
    page
}

pub fn bench(module: Module, bus: Bus) -> Bench {
    Bench::new(module, bus).unwrap()
}

pub fn quiet<M: Driver, S: Source>(bench: &Bench, module: M) -> Lcd<M, Delay, S> {
    Lcd::new(module, bench.delay()).with_repair(Repair::OFF)
}

/// The rows of the display, without their last blanks.
#[track_caller]
pub fn assert_shows(bench: &Bench, rows: &[&str]) {
    let text = bench.glass().text();
    assert_eq!(text.iter().map(|row| row.trim_end()).collect::<Vec<_>>(), rows);
    bench.assert_no_violations();
}
