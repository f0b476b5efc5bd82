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
    let letters = flash(&sizes(&project), "parts", "letters");
    let said = project.run(0, &["size", "panel.ron"]).out;
    project.write("panel.ron", &project.read("oven.ron").replacen("Ui(", "Ui(scripts: [],", 1));
    let saved = letters - flash(&sizes(&project), "parts", "letters");
    assert_has(&said, &format!("help: `scripts: []` saves {saved} bytes"));
}
