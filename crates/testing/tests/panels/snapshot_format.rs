//! `version1.snapshot` is frozen: every release must read it, and find today's pictures in it.

use dotpanel_compiler::Source;
use dotpanel_testing::Snapshot;

use crate::support::run;

const FROZEN: &str = include_str!("version1.snapshot");

const PANEL: &str = r######"Ui(
    size: (8, 2),
    vars: { "n": Number(min: 0, max: 35, default: 7) },
    glyphs: { '🔥': Glyph(fallback: '*', rows: ["..#..", ".##..", ".###.", "#####", "#####", "#####", ".###."]) },
    screens: { "home": Screen(body: Column([
        Row([Label(text: "🔥{n:>2} é "), Bar(value: "n")]),
        Label(text: "snap x"),
    ])) },
)"######;

fn fresh(steps: &str) -> Snapshot {
    let mut picture = run(PANEL, steps).picture;
    picture.appearance.backlight = 0;
    Snapshot::of(&[("every part".to_owned(), picture.clone()), (String::new(), picture)])
}

fn report(stored: &str, steps: &str) -> String {
    let source = Source::new("x.snapshot", stored);
    match Snapshot::read(&source) {
        Ok(stored) => {
            stored.differences(&fresh(steps)).iter().map(|found| found.describe("x")).collect()
        }
        Err(fault) => fault.diagnostic.render(&source, false),
    }
}

fn frozen() -> String {
    FROZEN.replace('\r', "")
}

#[test]
fn the_first_format_is_read_and_written_as_it_was() {
    assert_eq!(report(FROZEN, ""), "");
    assert_eq!(fresh("").to_string(), frozen());
}

#[test]
fn what_git_and_editors_do_to_a_file_changes_nothing() {
    let text = frozen();
    for saved in [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \t\n"),
        text.replace("\n\n", "\n"),
        text.replace('é', "e\u{301}"),
        text.trim_end().to_owned(),
        format!("\u{FEFF}\n{text}\n\n"),
    ] {
        assert_eq!(report(&saved, ""), "", "{saved:?}");
    }
}

#[test]
fn changed_cells_are_marked() {
    let report = report(&frozen(), "set n 17");
    insta::assert_snapshot!(report.split("x:20:1").next().unwrap(), @r"
    x:3:1: snap every part differs
    stored       now          changed
    ┌────────┐   ┌────────┐   ┌────────┐
    │¹ 7 é ▍ │   │¹17 é ▊ │   │ ^    ^ │
    │snap x  │   │snap x  │   │        │
    └────────┘   └────────┘   └────────┘
    ");
}

#[test]
fn a_change_of_dots_or_of_light_alone_is_shown() {
    assert!(report(&frozen().replacen("..#..", "..##.", 1), "").contains('^'));
    assert!(report(&frozen().replacen("backlight off\n", "", 1), "").contains("backlight off"));
}

#[test]
fn a_damaged_file_is_refused_with_its_place() {
    for (stored, message) in [
        (String::new(), "does not start with `dotpanel snapshot 1`"),
        (frozen().replace("snapshot 1", "snapshot 2"), "install a later release"),
        (frozen().replace("last picture", "snap every part"), "x.snapshot:20:1"),
        (frozen().replace("snap every part", "<<<<<<< HEAD"), "belongs to no picture"),
    ] {
        let report = report(&stored, "");
        assert!(report.contains(message), "{report}");
    }
}
