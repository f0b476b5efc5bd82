//! What drew each cell.

use serde_json::json;

use crate::support::{OVEN, Page, cut, project};

/// Each form that can draw has a mark before it, like `/*a*/`. Many are equal but for that.
const MARKED: &str = r#"Ui(size: (12, 4), vars: {
    "b": Bool(), "n": Number(min: 0, max: 9), "wide": Number(min: 0, max: 9),
}, components: {
    "Twin": Component(body: /*t*/Label(text: "xx")),
}, screens: {
    "home": Screen(body: Column([
        Row([/*a*/Label(text: "xx"), Spacer(width: 1), /*b*/Label(text: "xx"), Twin(), /*c*/Bar(value: "n")]),
        If(when: "b", show: /*d*/Label(text: "xx"), otherwise: /*e*/Label(text: "xx")),
        Row([/*m*/Meter(values: ["n", "n"], height: 1, gap: 0), /*f*/Label(text: "{n}", width: 10)]),
        Pages(every_ms: 1000, pages: [/*g*/Label(text: "xx"), /*h*/Label(text: "xx")]),
    ])),
    "menu": Screen(body: /*M*/Menu(title: "T", items: [
        /*x*/Button(label: "Same", visible: "!b", run: [Back]),
        /*y*/Button(label: "Same", run: [Back]),
        /*S*/Submenu(label: "Sub", items: [
            /*u*/Edit(label: "N", var: "n"),
            /*v*/Edit(label: "Wide", var: "wide", full_screen: true),
        ]),
    ])),
    "form": Screen(body: Form(body: Row([/*p*/Edit(var: "n"), /*q*/Edit(var: "n")]))),
    "note": /*N*/Toast(text: "Hi", row: 2),
    "over": Overlay(body: /*o*/Label(text: "xx")),
})"#;

/// The mark of what drew each cell after `steps`.
#[track_caller]
fn marks(page: &mut Page, steps: &str) -> Vec<String> {
    page.run(steps);
    let marks =
        (0..48).map(|cell| match page.call("source", json!({ "cell": cell }))["from"].as_u64() {
            Some(from) => char::from(MARKED.as_bytes()[from as usize - 3]),
            None => '.',
        });
    Vec::from_iter(marks).chunks(12).map(String::from_iter).collect()
}

#[test]
fn equal_widgets_are_told_apart() {
    let page = &mut Page::of(MARKED);
    assert_eq!(marks(page, ""), ["aa.bbttccccc", "eeeeeeeeeeee", "mmffffffffff", "gggggggggggg"]);
    let later = ["aa.bbttccccc", "dddddddddddd", "mmffffffffff", "hhhhhhhhhhhh"];
    assert_eq!(marks(page, "set b true; wait 1000; set n 3"), later);
    assert_eq!(marks(page, "open note"), [later[0], "NNNNNNNNNNNN", later[2], later[3]]);
    assert_eq!(marks(page, "close note"), later);
    assert_eq!(marks(page, "open over")[0], "oooooooooooo");
    assert!(marks(page, "close over; open form")[0].starts_with("pq"));
    assert!(page.call("source", json!({ "cell": 48 })).is_null());
}

#[test]
fn a_row_of_a_menu_is_its_item() {
    let page = &mut Page::of(MARKED);
    let mut column = |steps| String::from_iter(marks(page, steps).iter().map(|row| &row[1..2]));
    assert_eq!(column("open menu"), "MxyS");
    assert_eq!(column("set b true"), "MySM");
    assert_eq!(column("turn 1; press select"), "SuvS");
    assert_eq!(column("press select"), "SuvS");
    assert_eq!(column("press back; turn 1; press select"), "vvvv");
}

#[test]
fn a_source_lies_in_the_files_that_run() {
    let part = "// 🔥\r\nPart(components: {\"C\": Component(body: Label(text: \"C\"))})";
    let panel = r#"Ui(size: (8, 1), include: ["b.ron"], screens: {"a": Screen(body: C())})"#;
    let (files, mut page) = (project(&[("ui/a.ron", panel), ("ui/b.ron", part)]), Page::of(OVEN));
    page.load(&files, json!({}));
    page.load(&project(&[("a.ron", "Ui(")]), json!({}));
    assert_eq!(cut(&files, &page.call("source", json!({ "cell": 0 }))), "Label(text: \"C\")");
}
