//! Menus and editors.

use super::variables::{Kind, Variable};
use super::widgets::Room;
use super::writer::{Form, Writer, list, only, quoted};

/// The cells of a row that are not for its value: the mark, a label, a blank and a scroll mark.
const BESIDE_VALUE: usize = 6;

/// What the items of a menu have to fit.
#[derive(Clone, Copy)]
struct Level {
    depth: usize,
    value_room: usize,
    is_ring: bool,
    has_rows: bool,
    is_titled: bool,
    scrolls: bool,
}

impl Writer<'_> {
    pub fn menu(&mut self, room: Room) -> String {
        let style = self.maybe(40, |it| it.pick(&["Pages", "Ring", "Ring", "Rows"]));
        let has_rows = matches!(style, None | Some("Rows"));
        let level = Level {
            depth: 0,
            value_room: room.columns - BESIDE_VALUE,
            is_ring: style == Some("Ring"),
            has_rows,
            is_titled: self.chance(only(room.rows > 1 && has_rows, 25)),
            scrolls: self.chance(15),
        };
        let marquee = self.apart(|it| {
            let scroll = it.maybe(only(level.scrolls, 50), |it| {
                let form = it.form("Scroll").maybe("pause_ms", 60, Writer::time);
                form.one_of("step_ms", 60, &[150]).end()
            });
            level.scrolls.then(|| scroll.unwrap_or("true".to_owned()))
        });
        let title = self.apart(|it| level.is_titled.then(|| it.template(room.columns)));
        let has_bar = self.chance(only(self.is_product, 20));
        let adjusts = self.chance(only(self.is_product && !level.is_ring, 25));
        self.form("Menu")
            .given("style", style)
            .given("title", title)
            .given("marquee", marquee)
            .one_of("wrap", 30, &[true, false])
            .one_of("scroll_marks", only(!has_bar, 20), &[true])
            .given("scroll_bar", has_bar.then_some(true))
            .given("adjust", adjusts.then_some(true))
            .with("items", |it| it.items(level))
            .end()
    }

    fn items(&mut self, level: Level) -> String {
        list(self.some(1, if level.depth == 0 { 6 } else { 3 }, |it| {
            let item = it.item(level);
            it.factored(item)
        }))
    }

    fn item(&mut self, level: Level) -> String {
        let room = level.value_room;
        let is_long = self.chance(only(level.scrolls, 50));
        let label = self.apart(|it| if is_long { it.long_text() } else { it.word() });
        let variable = self.variable(|it| it.kind != Kind::List && it.width <= room);
        let percent = only(self.is_product, 35);
        let rows = self.name_of(|it| it.kind == Kind::List);
        let (may_edit, is_short) = (!self.in_overlay, !is_long);
        let value = |it: &mut Self| it.template(room.min(9));
        match (self.dice.roll(13 + only(self.is_product, 5)), variable, rows) {
            (1..=5, Some(variable), _) if may_edit && variable.is_stored => {
                let form = self.form("Edit").set("label", label);
                let titles = [if is_short { "true" } else { "\"Big\"" }, "\"Set\""];
                let form = form.one_of("full_screen", only(!level.is_ring, 20), &titles);
                access(editor(form, &variable, percent), !level.is_ring).end()
            }
            (6..=8, ..) if level.depth < 2 => {
                let form = self.form("Submenu").set("label", label);
                let titled = if is_long { 100 } else { 40 };
                let form = access(form, may_edit)
                    .maybe("title", only(level.is_titled, titled), Writer::word)
                    .maybe("value", 20, value)
                    .maybe("timeout_ms", percent, Writer::timeout)
                    .maybe("enter", percent * 2, Writer::actions)
                    .maybe("leave", percent * 2, Writer::actions);
                form.with("items", |it| it.items(Level { depth: level.depth + 1, ..level })).end()
            }
            (9, variable, _) => {
                let form = self.form("Show").set("label", label);
                let form = form.attempt("var", 50, |_| variable.map(|it| quoted(it.name)));
                let is_bare = !form.has("var");
                let form = form.maybe("value", only(is_bare, 50), value);
                form.maybe("visible", 20, Writer::condition).end()
            }
            (10 | 11, _, Some(rows)) => {
                let is_counted = self.chance(percent);
                let form =
                    self.form("Each").set("list", rows).given("as", is_counted.then_some("\"i\""));
                let form = form.with("run", |it| {
                    if is_counted { it.in_row(Vec::new(), Writer::actions) } else { it.actions() }
                });
                access(form, false).one_of("fixed", only(level.scrolls, 60), &[1]).end()
            }
            (13 | 14, ..) if !self.fields.is_empty() => self.record_rows(room.min(9)),
            (15 | 16, ..) if level.has_rows => {
                let form = self.form("Heading").with("label", Writer::word);
                form.maybe("visible", 20, Writer::condition).end()
            }
            (17, ..) => self.repeated_buttons(),
            _ => {
                let form = self.form("Button").set("label", label).with("run", Writer::actions);
                let form = access(form, may_edit).maybe("value", 20, value);
                let percent = only(!form.has("value"), percent);
                form.maybe("checked", percent, Writer::condition).end()
            }
        }
    }

    pub fn field(&mut self, room: Room) -> Option<String> {
        let variable = self.writable(|it| it.kind != Kind::List && it.width <= room.columns)?;
        let percent = only(self.is_product, 35);
        (!self.in_overlay).then(|| editor(self.form("Edit"), &variable, percent).end())
    }
}

fn access<'w, 'd>(form: Form<'w, 'd>, may_guard: bool) -> Form<'w, 'd> {
    form.maybe("visible", 15, Writer::condition).maybe("enabled", 15, Writer::condition).attempt(
        "guard",
        only(may_guard, 40),
        |it| it.dice.draw(it.guards.iter(), |it| it).map(quoted),
    )
}

/// `percent` is for the fields of products.
fn editor<'w, 'd>(form: Form<'w, 'd>, variable: &Variable, percent: usize) -> Form<'w, 'd> {
    let (may_save, is_text) = (variable.kind != Kind::Pin, variable.kind == Kind::Text);
    let form = form
        .with("var", |it| {
            it.edited.insert(variable.name.clone());
            quoted(&variable.name)
        })
        .one_of("commit", only(may_save, 55), &["Live", "Leave", "Live", "Confirm"])
        .maybe("timeout_ms", 20, Writer::timeout)
        .one_of("blink_ms", percent / 2, &[400])
        .one_of("left_to_right", only(variable.kind == Kind::Clock, percent), &[true])
        .one_of("on_timeout", only(may_save, 15), &["Save", "Revert"])
        .one_of("accelerate", 15, &["true", "{2: 3, 4: 10}"])
        .maybe("run", 20, Writer::actions)
        .one_of("digits", only(variable.kind == Kind::Number, 25), &[true])
        .one_of("characters", only(is_text, 50), &["\"AB1\"", "\"é0123456789\""])
        .one_of("width", only(is_text, 40), &[4]);
    let takes_steps = variable.is_decimal && variable.decimals == 0 && !form.has("digits");
    let form = form.one_of("steps", only(takes_steps, 12), &["[5, 1]", "[1, 2]"]);
    let has_cursor = form.has("digits") || form.has("steps");
    let is_plain = !has_cursor && (variable.is_decimal || variable.has_letters());
    let is_short = is_plain && variable.is_decimal && variable.values.iter().all(|it| it.len() < 3);
    let form = form.one_of("format", only(is_short, percent), &["\"+\""]);
    form.maybe("value", only(is_plain, percent / 2), |it| {
        let text = format!("{{{}}}", variable.name);
        it.text(&text)
    })
}
