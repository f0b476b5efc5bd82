//! The program around a panel. Only the kettle's knows what an event means.

use dotpanel_compiler::model::Model;
use dotpanel_compiler::variant_name;
use dotpanel_simulator::placeholder;

use crate::manifest::manifest;
use crate::{Design, Entry, KETTLE, Kind, entry};

macro_rules! text {
    ($path:literal) => {
        include_str!(concat!("../files/", $path))
    };
}

pub fn files(kind: &Kind, name: &str, design: &Design<'_>) -> Result<Vec<Entry>, String> {
    let program = |template: &str, for_kettle: &str, for_others: &str| {
        let (title, events) = match design.text {
            KETTLE => ("The kettle's firmware", for_kettle),
            _ => ("The firmware", for_others),
        };
        template.replace("@FIRMWARE@", title).replace("/* @EVENTS@ */", events.trim())
    };
    Ok(match kind {
        Kind::Rust(dependency) => {
            let events = "        println!(\"{event:?}\");";
            let main = program(text!("rust/main.rs"), text!("kettle/events.rs"), events);
            let widgets = widgets(&design.panel.model);
            let with = |template: &str, module| {
                template.replace("@WIDGETS@", if widgets.is_some() { module } else { "" })
            };
            let shared = "\n#[path = \"../src/widgets.rs\"]\nmod widgets;\n";
            let mut files = vec![
                entry("Cargo.toml", &manifest(name, dependency)?),
                entry(".gitignore", "/target\n"),
                entry("README.md", text!("rust/README.md")),
                entry("src/main.rs", &with(&main, "\nmod widgets;\n")),
                entry("tests/panel.rs", &with(text!("rust/test.rs"), shared)),
            ];
            files.extend(widgets.map(|text| entry("src/widgets.rs", &text)));
            files
        }
        Kind::C => {
            let events = "    /* Act on event.kind here. panel.h lists the kinds. */";
            vec![
                entry("CMakeLists.txt", text!("c/CMakeLists.txt")),
                entry(".gitignore", "/build\n"),
                entry("README.md", text!("c/README.md")),
                entry("src/main.c", &program(text!("c/main.c"), text!("kettle/events.c"), events)),
                entry("src/board.h", text!("c/board.h")),
                entry("src/board_host.c", text!("c/board_host.c")),
            ]
        }
        Kind::Arduino => {
            let events = "  // Act on event.kind here. panel.h lists the kinds.\n  (void)event;";
            let sketch = program(text!("arduino/sketch.ino"), text!("kettle/events.ino"), events);
            vec![
                // The Arduino tools find a sketch by the name of its folder.
                entry(&format!("{name}.ino"), &sketch),
                entry(".gitignore", "/.pio\n/build\n"),
                entry("README.md", text!("arduino/README.md")),
                entry("platformio.ini", text!("arduino/platformio.ini")),
            ]
        }
    })
}

/// The module that draws the custom widgets, if there are any. Rust does not build without it.
fn widgets(model: &Model) -> Option<String> {
    let each = model.customs.iter().map(|name| {
        let (kind, shown) =
            (variant_name(&name.value), String::from_iter(placeholder(&name.value)));
        format!(
            "\nimpl Widget for widgets::{kind} {{\n    \
                 fn draw(surface: &mut Surface<'_>) {{\n        \
                     placeholder(surface, {shown:?});\n    \
                 }}\n\
             }}\n"
        )
    });
    let all = String::from_iter(each);
    (!all.is_empty()).then(|| text!("rust/widgets.rs").replace("@WIDGETS@", &all))
}
