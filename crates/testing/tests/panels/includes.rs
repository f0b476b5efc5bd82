//! `include` and `Part`.

use dotpanel::Panel;
use dotpanel_compiler::Source;

use crate::support::*;

dotpanel::ui!(mod meter, Ui(
    size: (16, 1),
    include: ["tests/panels/includes/shared.ron", "tests/panels/includes/units/../units/volts.ron"],
    screens: {"home": Screen(body: Reading(title: "Now"), keys: {Select: [Open("about")]})},
));

fn meter() -> Source {
    Source::new("panel.ron", meter::Panel::SOURCE)
}

#[test]
fn a_part_adds_its_entries_once_and_the_panel_keeps_its_start() {
    assert_eq!(diagnostics_of(&meter()), "");
    assert_eq!(run_source(&meter(), "").rows[0].trim(), "Now ⚡230");
    assert_eq!(run_source(&meter(), "set volts 110; press select").rows[0].trim(), "Mains ⚡110");
    let ui = meter::Ui::new();
    assert_eq!((ui.screen(), ui.vars().volts()), (meter::Screen::Home, 230));
}

/// They are there by `include_bytes!`, which is what makes cargo rebuild after an edit.
#[test]
fn the_macro_includes_the_file_of_each_part() {
    let files = Vec::from_iter(meter::Panel::FILES.iter().map(|it| it.1));
    assert_eq!(
        files,
        [&include_bytes!("includes/shared.ron")[..], include_bytes!("includes/units/volts.ron")]
    );
}

#[test]
fn a_part_may_use_what_the_panel_and_other_parts_declare() {
    let ron = r#"Ui(size: (16, 1), include: ["a/screens.ron", "b/vars.ron"], start: "shown",
        components: {"Brand": Component(body: Label(text: "Acme {n}"))})"#;
    let source = Source::new("panel.ron", ron)
        .with_file(
            "a/screens.ron",
            br#"Part(include: ["../b/vars.ron"], screens: {"shown": Screen(body: Brand())})"#,
        )
        .with_file("b/vars.ron", br#"Part(vars: {"n": Number(min: 7, max: 9)})"#);
    assert_eq!(diagnostics_of(&source), "");
    assert_eq!(run_source(&source, "").rows[0].trim(), "Acme 7");
}

#[cfg(unix)]
#[test]
fn a_link_is_the_same_file_and_a_copy_is_another() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("same_parts");
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(folder.join("copy")).unwrap();
    for name in ["part.ron", "copy/part.ron"] {
        std::fs::write(folder.join(name), r#"Part(vars: {"on": Bool()})"#).unwrap();
    }
    std::os::unix::fs::symlink("part.ron", folder.join("link.ron")).unwrap();
    let with = |other: &str| {
        let ron = format!(
            r#"Ui(size: (16, 1), include: ["part.ron", "{other}"],
                screens: {{"home": Screen(body: Label(text: "{{on}}"))}})"#
        );
        diagnostics_of(&Source::new("panel.ron", &ron).in_folder(&folder))
    };
    assert_eq!(with("link.ron"), "");
    assert_eq!(with("../same_parts/part.ron"), "");
    assert!(with("copy/part.ron").contains("the variable `on` is repeated"));
}
