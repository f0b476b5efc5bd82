//! Compiling a project, and the choice of display.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use crate::support::{OVEN, Page, cut, project};

#[test]
fn a_panel_tells_its_controls_and_variables() {
    let text = r#"Ui(size: (16, 2), controls: Controls(keys: [Select, F1]), vars: {
        "volts": Number(min: 0.5, max: 12.5, step: 0.5, decimals: 1, unit: "V", persist: true),
        "packs": Records(count: 2, fields: {"twice": Number(value: "index * 2")}),
    }, screens: {"a": Screen(body: Label(text: "{volts}"))})"#;
    let loaded = Page::default().load(&project(&[("a.ron", text)]), json!({}));
    let (panel, state) = (&loaded["running"]["panel"], &loaded["running"]["state"]);
    let keys = json!([{ "name": "select", "label": "Select" }, { "name": "f1", "label": "F1" }]);
    assert_eq!(panel["controls"], json!({ "knob": false, "keys": keys }), "{loaded}");
    let volts = json!({
        "name": "volts", "records": null, "isComputed": false, "isSaved": true, "mayBeAbsent": false,
        "kind": "number", "min": 0.5, "max": 12.5, "step": 0.5, "decimals": 1, "unit": "V",
    });
    assert_eq!(panel["variables"][0], volts);
    let field = &panel["variables"][2];
    assert_eq!(
        json!([field["name"], field["records"], field["isComputed"]]),
        json!(["packs[1].twice", "packs", true])
    );
    assert_eq!(state["values"], json!(["0.5", "0", "2"]));
}

#[test]
fn with_an_error_the_last_good_panel_runs_on() {
    let mut page = Page::of(OVEN);
    let broken =
        format!("\u{FEFF}// 🔥 e\u{301}\n{}", OVEN.replace("Bar(", "Baar(")).replace('\n', "\r\n");
    let broken = project(&[("a.ron", &broken)]);
    let loaded = page.load(&broken, json!({}));
    assert!(loaded["running"].is_null());
    assert_eq!(cut(&broken, &loaded["findings"][0]), "Baar");
    let part = page.load(&project(&[("a.ron", "Part()")]), json!({}));
    assert_eq!(part["findings"][0]["message"], "this file is a part, and no panel by itself");
    assert_eq!(page.run("press select")["screen"], "main");
}

#[test]
fn steps_files_are_checked_and_missing_files_are_named() {
    let files = project(&[("a.ron", OVEN), ("more/b.steps", "\u{FEFF}snap 🔥\r\nset tmep 1\r\n")]);
    let loaded = Page::default().load(&files, json!({}));
    assert_eq!(cut(&files, &loaded["findings"][0]), "tmep");
    assert!(!loaded["running"].is_null());

    let text = OVEN.replace("start:", r#"include: ["../parts/b.ron"], start:"#);
    let loaded = Page::default().load(&project(&[("ui/a.ron", &text)]), json!({}));
    assert_eq!(loaded["needs"], json!(["parts/b.ron"]));
    let whole = project(&[("ui/a.ron", &text), ("parts/b.ron", "Part()")]);
    assert_eq!(Page::default().load(&whole, json!({}))["findings"], json!([]));
}

#[test]
fn a_display_that_does_not_suit_gives_way() {
    let load = |size: &str, display| {
        let text = format!(r#"Ui(size: {size}, screens: {{"a": Screen(body: Label(text: "A"))}})"#);
        let loaded = Page::default().load(&project(&[("a.ron", &text)]), display);
        let panel = &loaded["running"]["panel"];
        json!([panel["size"], panel["module"], panel["bus"], loaded["notice"].is_string()])
    };
    let both = "[(16, 2), (20, 4)]";
    let chosen = json!({ "size": "20x4", "bus": "parallel8" });
    assert_eq!(load(both, chosen), json!(["20x4", "hd44780", "parallel8", false]));
    assert_eq!(load(both, json!({ "size": "8x1" })), json!(["16x2", "hd44780", "pcf8574", true]));
    let small = json!({ "size": "20x4", "module": "dm-lcd1601-412" });
    assert_eq!(load(both, small), json!(["20x4", "hd44780", "pcf8574", true]));
    assert_eq!(load("(40, 4)", json!({}))[0], "40x4");
}

#[test]
fn wrong_requests_get_a_message() {
    let mut page = Page::default();
    assert!(page.error("run", json!({ "ms": 0, "steps": [] })).contains("no panel runs"));
    assert!(page.error("fly", json!({})).contains("`fly`"));
    for path in ["../b.ron", "/b.ron", "a/../../b", "c:b", "a\\b", "", "a/.. /b"] {
        let files = project(&[("a.ron", OVEN), (path, "")]);
        let said = page.error("download", json!({ "project": files, "name": "a", "kind": "c" }));
        assert!(said.contains("no path within a project"), "{path}: {said}");
    }
    let mut download = |files: &[_], name| {
        page.error("download", json!({ "project": project(files), "name": name, "kind": "c" }))
    };
    assert!(download(&[("a.ron", OVEN)], "..").contains("cannot name a folder"));
    assert!(download(&[("a.ron", "Ui(")], "a").contains("has errors"));
    assert!(download(&[("a.ron", OVEN), ("Panel.ron", "")], "a").contains("`ui/panel.ron` twice"));
    assert!(download(&[("x/y/a.ron", OVEN), ("b.ron", "")], "a").contains("outside the project"));
}

#[test]
fn failing_steps_and_errors_do_not_stop_a_download() {
    let mut page = Page::default();
    for (steps, failing) in [("expect text Soup", json!("a.steps")), ("snap a", json!(null))] {
        let files = project(&[("a.ron", OVEN), ("a.steps", steps)]);
        assert_eq!(page.call("failingSteps", json!({ "project": files })), failing);
        let zip = page.call("download", json!({ "project": files, "name": "a", "kind": "c" }));
        assert_eq!(has_file(&zip, "a/ui/a.steps.txt"), failing.is_string());
    }
    let files = project(&[("a.ron", "Ui(")]);
    let zip = page.call("download", json!({ "project": files, "name": "a", "kind": "files" }));
    assert!(has_file(&zip, "a/a.ron"));
}

fn has_file(zip: &Value, path: &str) -> bool {
    String::from_utf8_lossy(&BASE64_STANDARD.decode(zip.as_str().unwrap()).unwrap()).contains(path)
}
