//! Widgets that fit the room that they are given.

use super::variables::{Kind, Variable};
use super::writer::{Form, Writer, list, only, quoted};

#[derive(Clone, Copy)]
pub struct Room {
    pub columns: usize,
    pub rows: usize,
    /// How many widgets lie around it.
    pub depth: usize,
}

impl Room {
    pub fn inner(self) -> Room {
        Room { depth: self.depth + 1, ..self }
    }
}

const ALIGNMENTS: &[&str] = &["Right", "Center", "Left"];

fn is_number(variable: &Variable) -> bool {
    variable.kind == Kind::Number
}

impl Writer<'_> {
    pub fn widget(&mut self, room: Room) -> String {
        let (may_nest, is_wide) = (room.depth < 3, room.columns >= 16);
        let is_form = self.chance(only(self.is_product && may_nest, 20));
        let widget = match self.dice.roll(if room.depth == 0 { 21 } else { 30 }) {
            _ if is_form => Some(self.form_widget(room)),
            1..=7 if is_wide => Some(self.menu(room)),
            8..=10 => self.field(room),
            11..=13 if may_nest && room.rows > 1 => Some(self.column(room.inner())),
            14 if may_nest && is_wide => Some(self.row(room.inner())),
            15 | 16 if may_nest => Some(self.choosing(room.inner())),
            17 | 18 if may_nest => Some(self.turning(room.inner())),
            19 | 20 if may_nest => Some(self.settings(room.inner())),
            0 => None,
            _ => self.showing(room),
        };
        let widget = widget.unwrap_or_else(|| self.line("Label", room));
        self.factored(widget)
    }

    fn column(&mut self, room: Room) -> String {
        let top = self.between(1, room.rows - 1);
        let parts = [top, room.rows - top].map(|rows| {
            // Those that take a share of the rows may get only one.
            self.apart(|it| it.widget(Room { rows: rows.min(room.rows / 2), ..room }))
        });
        self.call("Column", &[&list(parts)])
    }

    fn row(&mut self, room: Room) -> String {
        let half = Room { columns: room.columns / 2 - 1, ..room };
        let [left, right] = [(); 2].map(|()| self.apart(|it| it.widget(half)));
        let gap = self.maybe(50, |it| it.form("Spacer").one_of("width", 70, &[1, 0]).end());
        self.call("Row", &[&list([left].into_iter().chain(gap).chain([right]))])
    }

    fn choosing(&mut self, room: Room) -> String {
        let child = |it: &mut Self| it.widget(room);
        let case =
            |it: &mut Self| it.form("Case").with("when", Self::condition).with("show", child).end();
        let form = match self.dice.roll(4) {
            0 | 1 => self.form("If").with("when", Writer::condition).with("show", child),
            2 => self.form("Switch").with("cases", |it| list(it.some(1, 3, case))),
            _ => self
                .form("Blink")
                .with("show", child)
                .maybe("when", 50, Writer::condition)
                .maybe("on_ms", 40, Writer::time)
                .maybe("off_ms", 40, Writer::time),
        };
        form.maybe("otherwise", 60, child).end()
    }

    fn turning(&mut self, room: Room) -> String {
        let page = |it: &mut Self| {
            let (has_more, show) = (it.chance(40), it.apart(|it| it.widget(room)));
            if !has_more {
                return show;
            }
            let form = it.form("Page").set("show", show).maybe("visible", 70, Writer::condition);
            form.maybe("ms", 40, Writer::time).end()
        };
        let percent = only(self.is_product, 40);
        let form = page_keys(self.form("Pages").with("pages", |it| list(it.some(2, 3, page))));
        form.one_of("wrap", percent, &[false]).maybe("page", percent, Writer::place_variable).end()
    }

    /// A field on each page.
    fn settings(&mut self, room: Room) -> String {
        let page = |it: &mut Self| it.field(room).unwrap_or_else(|| it.line("Label", room));
        let form = self.form("Pages").with("pages", |it| list(it.some(2, 3, page)));
        form.set("next", "[Right]").set("previous", "[Left]").end()
    }

    pub fn line(&mut self, name: &'static str, room: Room) -> String {
        self.form(name)
            .with("text", |it| it.template(room.columns))
            .one_of("width", 15, &[room.columns])
            .one_of("align", 25, ALIGNMENTS)
            .end()
    }

    /// A widget that holds no others, and changes no variable.
    fn showing(&mut self, room: Room) -> Option<String> {
        let either = |it: &mut Self| if it.chance(60) { it.long_text() } else { it.template(30) };
        let (width, height) = ([room.columns], [room.rows]);
        let form = match self.dice.roll(11) {
            0 => return Some(self.line("Ticker", room)),
            1 => {
                let form = self.form("Marquee").one_of("mode", 50, &["Bounce", "Once"]);
                let loops = !form.has("mode");
                form.with("text", either)
                    .one_of("width", 25, &width)
                    .one_of("pause_ms", 40, &[0, 300])
                    .one_of("step_ms", 40, &[150])
                    .one_of("gap", only(loops, 40), &[0, 5])
                    .one_of("align", 25, ALIGNMENTS)
            }
            2 => page_keys(self.form("Paragraph").with("text", either))
                .one_of("width", 25, &width)
                .one_of("height", 25, &height)
                .one_of("align", 25, ALIGNMENTS)
                .one_of("more", 25, &["' '", "'+'"]),
            3 => self
                .form("Spinner")
                .maybe("frames", 60, |it| list(it.some(2, 4, |it| it.template(room.columns))))
                .maybe("step_ms", 40, Writer::time)
                .maybe("when", 40, Writer::condition)
                .one_of("align", 25, ALIGNMENTS),
            4 => {
                let name = quoted(self.fresh("plot"));
                self.form("Canvas").set("name", name).set("width", 2).one_of("height", 50, &height)
            }
            5 => {
                let name = quoted(self.fresh("own"));
                self.form("Custom")
                    .set("name", name)
                    .one_of("width", 40, &width)
                    .one_of("height", 40, &height)
                    .attempt("values", 50, |it| it.name_of(is_number).map(|it| list([it])))
                    .one_of("shapes", 40, &[2])
                    .one_of("characters", 40, &["\"é\""])
            }
            6 | 7 if room.rows > 1 && room.columns >= 16 => {
                let number = self.variable(|it| it.is_decimal && it.width <= 4)?;
                self.form("BigDigits")
                    .set("text", format!("\"{{{}}}\"", number.name))
                    .one_of("width", 30, &width)
                    .one_of("height", 50, &[room.rows / 2 * 2])
                    .one_of("align", 30, ALIGNMENTS)
            }
            _ => return self.gauge(room),
        };
        Some(form.end())
    }

    fn gauge(&mut self, room: Room) -> Option<String> {
        let number = self.variable(is_number)?;
        let value = quoted(&number.name);
        let (name, styles): (_, &[_]) = self.pick(&[
            ("Bar", &["Solid", "Outlined", "Striped", "Steps"][..]),
            ("Meter", &["Solid", "Narrow", "Steps"]),
            ("Sparkline", &["Solid", "Narrow", "Line", "Steps"]),
        ]);
        let style = self.maybe(60, |it| match it.pick(styles) {
            "Steps" => it.call("Steps", &["\".-=\""]),
            other => it.call(other, &[]),
        });
        let has_dots = style.as_ref().is_none_or(|it| !it.starts_with("Steps"));
        let form = self.form(name).given("style", style);
        let form = form.one_of("min", 25, &[-100]).one_of("max", 25, &[2000]);
        let form = match name {
            "Bar" => form.set("value", value).one_of("width", 30, &[room.columns]).one_of(
                "origin",
                only(has_dots, 30),
                &number.values[..1],
            ),
            "Meter" => form
                .with("values", |it| list(it.some(1, 2, |it| it.name_of(is_number).unwrap())))
                .one_of("height", 30, &[room.rows])
                .one_of("thickness", 40, &[2])
                .one_of("gap", 40, &[1]),
            _ => {
                let form = form.set("value", value).set("width", 4).one_of("height", 40, &[1]);
                return Some(form.maybe("every_ms", 60, Writer::time).end());
            }
        };
        let may_peak = has_dots && !form.has("origin");
        let form = form.one_of("base", 25, &[1]).maybe("peak", only(may_peak, 45), |it| {
            let form = it.form("Peak").one_of("hold_ms", 50, &[0, 300]);
            form.one_of("fall_ms", 50, &[0, 50]).end()
        });
        Some(form.end())
    }
}

fn page_keys<'w, 'd>(form: Form<'w, 'd>) -> Form<'w, 'd> {
    let form = form.maybe("every_ms", 35, Writer::time);
    let form = form.one_of("next", 45, &["[Right]", "[Select, Digit8]", "[Down, Clockwise]"]);
    let has_keys = form.has("next");
    form.one_of("previous", only(has_keys, 60), &["[Left]", "[Up, Digit2]"])
}
