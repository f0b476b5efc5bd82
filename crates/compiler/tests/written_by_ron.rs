//! What the `ron` crate writes, with any of its extensions and options.

use std::collections::BTreeMap;

use dotpanel_compiler::{Source, compile};
use ron::extensions::Extensions;
use ron::ser::{PrettyConfig, to_string_pretty};
use serde::Serialize;

#[derive(Serialize)]
struct Ui {
    size: Option<(u8, u8)>,
    sleep: Option<Sleep>,
    light: Option<()>,
    vars: BTreeMap<&'static str, Variable>,
    screens: BTreeMap<&'static str, Screen>,
}

#[derive(Serialize)]
struct Sleep {
    after_ms: u32,
}

#[derive(Serialize)]
enum Variable {
    Number { min: i64, max: f32, default: Option<f64>, decimals: u8 },
}

#[derive(Serialize)]
struct Screen {
    body: Widget,
}

#[derive(Serialize)]
enum Widget {
    Row(Vec<Widget>),
    Label { text: &'static str, width: Option<u16> },
}

#[test]
fn a_panel_is_the_same_however_ron_writes_it() {
    let plain = r##"Ui(
        size: (16, 1),
        sleep: (after_ms: 1000),
        vars: {"n": Number(min: -5, max: 2.5, default: 0.1, decimals: 1)},
        screens: {"a": (body: Row([Label(text: "\"#{n}°\\", width: 9), Label(text: "é")]))},
    )"##;
    let number = Variable::Number { min: -5, max: 2.5, default: Some(0.1), decimals: 1 };
    let labels = [("\"#{n}°\\", Some(9)), ("é", None)];
    let body = Widget::Row(labels.map(|(text, width)| Widget::Label { text, width }).into());
    let ui = Ui {
        size: Some((16, 1)),
        sleep: Some(Sleep { after_ms: 1000 }),
        light: None,
        vars: [("n", number)].into(),
        screens: [("a", Screen { body })].into(),
    };
    let firmware = |text: &str| {
        let source = Source::new("panel.ron", text);
        let outcome = compile(&source);
        assert_eq!(source.render(&outcome.diagnostics, false), "");
        outcome.panel.unwrap().to_rust(&Default::default()).to_string()
    };
    let expected = firmware(plain);
    for extensions in (0..=Extensions::all().bits()).map(Extensions::from_bits_retain) {
        for options in 0..8 {
            let config = PrettyConfig::new()
                .extensions(extensions)
                .struct_names(options & 1 != 0)
                .number_suffixes(options & 2 != 0)
                .escape_strings(options & 4 != 0);
            let text = to_string_pretty(&ui, config).unwrap();
            assert!(firmware(&text) == expected, "{text}");
        }
    }
}
