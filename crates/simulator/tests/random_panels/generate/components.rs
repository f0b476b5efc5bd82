//! Components, repeats over rows, and included files.

use super::writer::{Writer, list, map, only, quoted};

/// The names of the file that a case includes, and of one that this includes in turn.
pub const PART_FILES: [&str; 2] = ["part.ron", "empty.ron"];

impl Writer<'_> {
    /// `value`, or at times the use of a new component that stands for it.
    pub fn factored(&mut self, value: String) -> String {
        if !self.chance(only(self.is_product, 6)) {
            return value;
        }
        let name = self.fresh("Piece");
        let (form, arguments) = match self.dice.roll(3) {
            0 => (self.form("Component").set("body", value), String::new()),
            1 => {
                let form = self.form("Component").set("defaults", format!("{{\"it\": {value}}}"));
                (form.set("body", "\"$it\""), String::new())
            }
            _ => {
                let form = self.form("Component").set("params", "[\"it\"]");
                (form.set("body", "\"$it\""), format!("it: {value}"))
            }
        };
        let component = form.end();
        self.components.push((quoted(&name), component));
        format!("{name}({arguments})")
    }

    /// A button for each row of a table.
    pub fn repeated_buttons(&mut self) -> String {
        let row = |it: &mut Self| format!("(label: {}, ms: {})", it.word(), it.time());
        let tracer = self.traces.then(|| format!("Emit(\"{}_$at\")", self.fresh("e")));
        let run = list(tracer.into_iter().chain(["Beep(ms: \"$ms\")".to_owned()]));
        self.form("Repeat")
            .with("over", |it| list(it.some(1, 3, row)))
            .set("counter", "\"at\"")
            .set("each", format!("Button(label: \"$label\", run: {run})"))
            .end()
    }

    /// A file that takes over some of the `screens`, `icons` and components.
    pub fn part(
        &mut self,
        screens: &mut Vec<(String, String)>,
        icons: &mut Option<String>,
    ) -> String {
        let components = map(std::mem::take(&mut self.components), ",\n    ");
        let variables = map(std::mem::take(&mut self.places), ",\n    ");
        self.form("Part")
            .set("vars", variables)
            .given("glyphs", icons.take())
            .set("components", components)
            .set("screens", map(screens.split_off(1), ",\n    "))
            .one_of("include", 50, &[list([quoted(PART_FILES[1])])])
            .end()
    }
}
