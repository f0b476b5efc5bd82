//! `dotpanel lsp`, driven over its pipes.

mod checking;
mod editor;
mod help;
mod parts;
mod protocol;
mod renaming;

const KETTLE: &str = r#"Ui(
    size: (16, 2),
    vars: { "temp": Number(min: 0, max: 100, default: 20, persist: true) },
    screens: {
        "home": Screen(body: Label(text: "Water {temp}"), keys: { Select: [Open("menu")] }),
        "menu": Screen(body: Menu(items: [
            Edit(label: "Heat", var: "temp"),
            Button(label: "Back", run: [Back]),
        ])),
    },
)
"#;

const GAUGES: &str = r#"Part(
    vars: { "fuel": Number(min: 0, max: 100, default: 75) },
    components: {
        "Gauge": Component(params: ["var"], body: Row([Label(text: "{fuel}"), Bar(value: "$var")])),
    },
)
"#;

/// A panel that includes [`GAUGES`] by `path`.
fn including(path: &str) -> String {
    format!(
        r#"Ui(size: (16, 1), include: ["{path}"],
    screens: {{ "home": Screen(body: Gauge(var: "fuel")) }})"#
    )
}
