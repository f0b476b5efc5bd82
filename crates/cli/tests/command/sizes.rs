//! `size`.

use serde_json::Value;

use crate::support::{Project, assert_has};

fn panel(items: usize) -> String {
    format!(
        r#"Ui(size: (16, 2), translations: {{"de": "de.po"}}, screens: {{
            "home": Screen(body: Label(text: "Heat"), keys: {{Select: [Open("main")]}}),
            "main": Screen(body: Menu(items: [
                Repeat(to: {items}, each: Button(label: "$n", run: [Emit("run$n"), Back])),
            ])),
        }})"#
    )
}

fn sizes(project: &Project) -> Value {
    serde_json::from_str(&project.run(0, &["size", "panel.ron", "--format", "json"]).out).unwrap()
}

fn flash(sizes: &Value, table: &str, name: &str) -> u64 {
    let row = sizes[table].as_array().unwrap().iter().find(|row| row["name"] == name);
    row.unwrap_or_else(|| panic!("no `{name}` in {sizes}"))["flash"].as_u64().unwrap()
}

#[test]
fn growth_shows_under_the_screen_and_the_language_that_have_grown() {
    let po = |text| format!("msgid \"Heat\"\nmsgstr \"{text}\"\n");
    let project = Project::with(&[("panel.ron", &panel(3)), ("de.po", &po("Hitze"))]);
    let before = sizes(&project);
    project.write("panel.ron", &panel(5));
    project.write("de.po", &po("Hitzestufe"));
    let after = sizes(&project);
    let growth = |table, name| flash(&after, table, name) - flash(&before, table, name);
    assert_eq!([growth("languages", "de"), growth("languages", "en")], [5, 0]);
    assert_eq!(growth("screens", "home"), 5);
    assert!((10..60).contains(&growth("screens", "main")));
    assert_eq!(growth("parts", "widget tree"), 5 + growth("screens", "main"));

    let listing = project.run(0, &["check", "--emit", "program", "panel.ron"]).out;
    assert_has(&listing, &format!("; {} bytes", flash(&after, "parts", "widget tree")));
}

#[test]
fn a_hint_saves_what_it_says() {
    let project = Project::oven();
    project.write("panel.ron", &project.read("oven.ron"));
    let total = || sizes(&project)["flash"].as_u64().unwrap();
    let before = total();
    let said = project.run(0, &["size", "panel.ron"]).out;
    project.write("panel.ron", &project.read("oven.ron").replacen("Ui(", "Ui(scripts: [],", 1));
    let saved = before - total();
    assert_has(&said, &format!("help: `scripts: []` saves {saved} bytes"));
}

/// The hints for a panel with the `fields` and one screen of `body`.
fn hints(fields: &str, body: &str) -> String {
    let ron = format!(r#"Ui(size: (16, 2), {fields} screens: {{"home": Screen(body: {body})}})"#);
    sizes(&Project::with(&[("panel.ron", &ron)]))["hints"].to_string()
}

#[test]
fn only_a_text_that_is_always_cut_is_too_long() {
    let note = r#"scripts: [], vars: {"note": Text(max: 40)},"#;
    assert_has(&hints(note, r#"Label(text: "{note}")"#), "`max: 16` saves 48 bytes");
    for other in ["Marquee", "Ticker", "Paragraph"] {
        let body = format!(r#"Column([Label(text: "{{note}}"), {other}(text: "{{note}}")])"#);
        assert_eq!(hints(note, &body), "[]", "{other}");
    }
}

#[test]
fn another_rom_is_named_only_if_it_has_the_letters() {
    let (accent, icon) =
        (r#"Label(text: "Café")"#, "glyphs: {'é': Glyph(rows: [1, 2, 3, 4, 5, 6, 7])},");
    assert_has(
        &hints("", accent),
        "only for `é`; with other characters, or on a display with `rom: A02`",
    );
    assert_eq!(hints("rom: A02,", accent), "[]");
    assert_eq!(hints(icon, accent), "[]");
    assert_has(
        &hints("", r#"Label(text: "Győr")"#),
        "only for `ő`; with other characters, the code",
    );
}

#[test]
fn an_alarm_that_ends_its_own_cause_needs_no_long_queue() {
    let ron = r#"Ui(size: (16, 2), vars: {"done": Bool()}, screens: {
        "home": Screen(body: Spacer()),
        "alarm": Alarm(text: "Done", when: "done", enter: [Beep()], leave: [Set("done", "false")]),
    })"#;
    let sizes = sizes(&Project::with(&[("panel.ron", ron)]));
    let queue = sizes["parts"].as_array().unwrap().iter().find(|it| it["name"] == "event queue");
    assert!(queue.unwrap()["ram"].as_u64().unwrap() <= 8, "{sizes}");
}
