//! Steps, time, and the user's place across edits.

use serde_json::json;

use crate::support::{OVEN, Page, project};

const TO_LIGHT: &str = "press select; turn 2; press select; turn 1";

#[test]
fn a_state_has_only_what_is_new() {
    let mut page = Page::of(OVEN);
    let state = page.run("press select; press select");
    assert_eq!(state["news"], json!([{ "kind": "event", "text": "start" }]));
    assert_eq!(state["values"][4], "true");
    let state = page.run("");
    assert_eq!(json!([state["news"], state["values"]]), json!([[], null]));
    assert_eq!(page.call("restart", json!({}))["values"][4], "false");
    assert_eq!(page.journal(), "");
}

#[test]
fn a_wrong_step_is_not_recorded() {
    let mut page = Page::of(OVEN);
    for step in ["press nothing", "snap  one", "wait 999999999", "press up\npress up"] {
        page.call("restart", json!({}));
        page.error("run", json!({ "ms": 5, "steps": ["snap one", step] }));
        assert_eq!(page.journal(), "wait 5\nsnap one\n", "{step}");
    }
}

#[test]
fn a_long_sleep_passes_only_as_far_as_it_is_quick() {
    let mut page = Page::of(OVEN);
    let now = page.call("run", json!({ "ms": 1e12, "steps": [] }))["now"].as_u64().unwrap();
    assert!((60_000..3_600_000).contains(&now), "{now}");
    assert_eq!(page.journal(), format!("wait {now}\n"));
    let mut still = Page::of(r#"Ui(size: (8, 1), screens: {"a": Screen(body: Label(text: "A"))})"#);
    assert_eq!(still.call("run", json!({ "ms": 86_400_000.5, "steps": [] }))["now"], 86_400_000);
}

#[test]
fn an_edit_keeps_the_place_and_makes_comments_of_stale_steps() {
    let mut page = Page::of(OVEN);
    let before = page.run(&format!("set temp 90; {TO_LIGHT}"));
    let edited = OVEN
        .replace("temp", "heat")
        .replace("Options\", items: [", "Options\", items: [Heading(label: \"New\"),");
    assert_eq!(page.edit(&edited)["text"][1], before["text"][1]);
    assert!(page.journal().starts_with("# set temp 90\npress select\n"));
}

#[test]
fn after_a_long_session_an_edit_goes_straight_to_the_place() {
    let mut page = Page::of(OVEN);
    page.run("set temp 90; wait 4000; turn 5000");
    let (before, journal) = (page.run(TO_LIGHT), page.journal());
    assert_eq!(before["now"], 4000);
    for _ in 0..2 {
        let after = page.edit(OVEN);
        assert_eq!(json!([after["text"], after["values"][0]]), json!([before["text"], "90"]));
        assert_eq!(after["now"], 0, "the session has been replayed");
        assert_eq!(page.journal(), journal);
    }
    let later = page.run("press select; turn 1");
    assert_eq!(page.edit(OVEN)["text"], later["text"]);
}

#[test]
fn a_test_compares_with_the_snapshot() {
    let (steps, snapshot) =
        (include_str!("../../../../ui/oven.steps"), include_str!("../../../../ui/oven.snapshot"));
    let test = |files: &[_], steps: &str| {
        Page::default().call("test", json!({ "project": project(files), "steps": steps }))
    };
    let first = test(&[("a.ron", OVEN)], steps);
    assert_eq!(json!([first["snapshot"], first["passes"]]), json!([snapshot, null]));
    assert_eq!(test(&[("a.ron", OVEN), ("a.snapshot", snapshot)], steps)["passes"], true);
    let edited = OVEN.replace("Setpoint", "Heat");
    let changed = test(&[("a.ron", &edited), ("a.snapshot", snapshot)], steps);
    assert_eq!(changed["passes"], false);
    assert!(changed["difference"].as_str().unwrap().contains("Heat"));
    let unmet = &test(&[("a.ron", OVEN)], "snap 🔥\nexpect text Soup")["findings"][0];
    assert_eq!(json!([unmet["file"], unmet["from"]]), json!(["a.steps", 8]));
}

#[test]
fn pictures_are_png_or_svg() {
    for (format, start) in [("png", "iVBORw0KGgo"), ("svg", "PHN2Zy")] {
        let image = Page::of(OVEN).call("picture", json!({ "format": format, "glass": "blue" }));
        assert!(image.as_str().unwrap().starts_with(start), "{:.20}", image.to_string());
    }
}
