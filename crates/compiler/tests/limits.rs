//! Panels that multiply are refused once, and before they have grown.

use dotpanel_compiler::{Source, compile};

fn each(count: usize, entry: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| entry(index) + ",").collect()
}

#[track_caller]
fn assert_refused(fields: &str, body: &str, message: &str) {
    let ron = format!(r#"Ui(size: (20, 4), {fields}, screens: {{"home": Screen(body: {body})}})"#);
    let faults = compile(&Source::new("panel.ron", &ron)).diagnostics;
    assert_eq!(Vec::from_iter(faults.iter().map(|it| &it.problem.message)), [message]);
}

const TOO_LARGE: &str = "the panel's expressions are too large in all";

#[test]
fn resets_of_wide_records() {
    let fields = each(2000, |it| format!(r#""f{it}": Bool()"#));
    let vars = format!(r#"vars: {{"r": Records(count: 2, fields: {{{fields}}})}}"#);
    let button = r#"Button(label: "Reset", run: [Repeat(to: 200, each: Reset("r"))])"#;
    assert_refused(&vars, &format!("Menu(items: [{button}])"), TOO_LARGE);
}

#[test]
fn elements_of_a_long_choice() {
    let options = each(4096, |it| format!(r#""o{it}""#));
    let vars = format!(
        r#"vars: {{"r": Records(count: 99, fields: {{"c": Choice(options: [{options}])}})}}"#
    );
    let pages = r#"Pages(pages: [Repeat(to: 98, each: Label(text: "{r[$n].c}"))])"#;
    assert_refused(&vars, pages, TOO_LARGE);
}

#[test]
fn too_many_components() {
    let all = each(9000, |it| format!(r#""C{it}": Component(body: 0)"#));
    assert_refused(&format!("components: {{{all}}}"), "Spacer()", "there are too many components");
}
