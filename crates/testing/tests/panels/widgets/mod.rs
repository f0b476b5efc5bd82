//! Every widget but the menu.

mod choosing;
mod text;

/// A panel of one screen, `body`.
fn panel(size: (u8, u8), vars: &str, body: &str) -> String {
    format!("Ui(size: {size:?}, vars: {{{vars}}}, screens: {{\"home\": Screen(body: {body})}})")
}

/// The top row after each of `steps`, which add up.
#[track_caller]
fn film(ron: &str, steps: &[&str]) -> Vec<String> {
    (1..=steps.len()).map(|n| crate::support::rows(ron, &steps[..n].join(";")).remove(0)).collect()
}

#[track_caller]
fn assert_refused(ron: &str, cause: &str) {
    let said = crate::support::diagnostics(ron);
    assert!(said.contains("error") && said.contains(cause), "{said}");
}
