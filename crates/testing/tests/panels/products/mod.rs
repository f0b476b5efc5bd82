//! What whole products need: records, forms, and actions and limits from expressions.

mod assigning;
mod drafts;
mod each;
mod editors;
mod forms;
mod menus;
mod navigation;
mod records;
mod timeouts;
mod tools;

use crate::support::{diagnostics, run};

/// A 16x2 panel with the further fields `more`, whose screen `home` has `body`.
fn panel(more: &str, vars: &str, body: &str) -> String {
    format!(
        r#"Ui(size: (16, 2), {more} vars: {{{vars}}}, screens: {{"home": Screen(body: {body})}})"#
    )
}

fn menu(vars: &str, items: &str) -> String {
    panel("", vars, &format!("Menu(items: [{items}])"))
}

/// A panel on which `Select` runs `actions`.
fn acting(vars: &str, actions: &str) -> String {
    menu(vars, &format!(r#"Button(label: "Go", run: [{actions}])"#))
}

/// Compares the rows after `steps`, without the blanks at their ends.
#[track_caller]
fn assert_shows<const N: usize>(ron: &str, steps: &str, rows: [&str; N]) {
    let end = run(ron, steps);
    assert_eq!(Vec::from_iter(end.rows.iter().map(|it| it.trim_end())), rows, "after `{steps}`");
}

/// Compares the values after `steps`, which are written like "a=1 packs[2].cells=3".
#[track_caller]
fn assert_values(ron: &str, steps: &str, values: &str) {
    let end = run(ron, steps);
    let names = values.split(' ').map(|it| it.split('=').next().unwrap());
    let found = Vec::from_iter(names.map(|name| format!("{name}={}", end.var(name))));
    assert_eq!(found.join(" "), values, "after `{steps}`");
}

#[track_caller]
fn assert_news(ron: &str, steps: &str, news: &[&str]) {
    assert_eq!(run(ron, steps).news, news, "after `{steps}`");
}

#[track_caller]
fn assert_refused(ron: &str, message: &str) {
    let said = diagnostics(ron);
    assert!(said.contains("error") && said.contains(message), "{ron}\n{said}");
}
