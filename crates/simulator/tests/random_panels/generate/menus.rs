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
        self.form("Menu")
            .given("style", style)
            .given("title", title)
            .given("marquee", marquee)
            .one_of("wrap", 30, &[true, false])
            .one_of("scroll_marks", 20, &[true])
            .with("items", |it| it.items(level))
            .end()
    }

    fn items(&mut self, level: Level) -> String {
        list(self.some(1, if level.depth == 0 { 6 } else { 3 }, |it| it.item(level)))
    }

    fn item(&mut self, level: Level) -> String {
        let room = level.value_room;
        let is_long = self.chance(only(level.scrolls, 50));
        let label = self.apart(|it| if is_long { it.long_text() } else { it.word() });
        let variable = self.variable(|it| it.kind != Kind::List && it.width <= room);
        let rows = self.name_of(|it| it.kind == Kind::List);
        let (may_edit, is_short) = (!self.in_overlay, !is_long);
        let value = |it: &mut Self| it.template(room.min(9));
        match (self.dice.roll(13), variable, rows) {
            (1..=5, Some(variable), _) if may_edit => {
                let form = self.form("Edit").set("label", label);
                let titles = [if is_short { "true" } else { "\"Big\"" }, "\"Set\""];
                let form = form.one_of("full_screen", only(!level.is_ring, 20), &titles);
                access(editor(form, &variable), !level.is_ring).end()
            }
            (6..=8, ..) if level.depth < 2 => {
                let form = self.form("Submenu").set("label", label);
                let titled = if is_long { 100 } else { 40 };
                let form = access(form, may_edit)
                    .maybe("title", only(level.is_titled, titled), Writer::word)
                    .maybe("value", 20, value);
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
                let form = self.form("Each").set("list", rows).with("run", Writer::actions);
                access(form, false).one_of("fixed", only(level.scrolls, 60), &[1]).end()
            }
            _ => {
                let form = self.form("Button").set("label", label).with("run", Writer::actions);
                access(form, may_edit).maybe("value", 20, value).end()
            }
        }
    }

    pub fn field(&mut self, room: Room) -> Option<String> {
        let variable = self.variable(|it| it.kind != Kind::List && it.width <= room.columns)?;
        (!self.in_overlay).then(|| editor(self.form("Edit"), &variable).end())
    }
}

fn access<'w, 'd>(form: Form<'w, 'd>, may_guard: bool) -> Form<'w, 'd> {
    form.maybe("visible", 15, Writer::condition).maybe("enabled", 15, Writer::condition).attempt(
        "guard",
        only(may_guard, 40),
        |it| it.dice.draw(it.guards.iter(), |it| it).map(quoted),
    )
}

fn editor<'w, 'd>(form: Form<'w, 'd>, variable: &Variable) -> Form<'w, 'd> {
    let (may_save, is_text) = (variable.kind != Kind::Pin, variable.kind == Kind::Text);
    let form = form
        .with("var", |it| {
            it.edited.insert(variable.name.clone());
            quoted(&variable.name)
        })
        .one_of("commit", only(may_save, 55), &["Live", "Leave", "Live", "Confirm"])
        .maybe("timeout_ms", 20, Writer::time)
        .one_of("on_timeout", only(may_save, 15), &["Save", "Revert"])
        .one_of("accelerate", 15, &["true", "{2: 3, 4: 10}"])
        .maybe("run", 20, Writer::actions)
        .one_of("digits", only(variable.kind == Kind::Number, 25), &[true])
        .one_of("characters", only(is_text, 50), &["\"AB1\"", "\"é0123456789\""])
        .one_of("width", only(is_text, 40), &[4]);
    let takes_steps = variable.is_decimal && variable.decimals == 0 && !form.has("digits");
    form.one_of("steps", only(takes_steps, 12), &["[5, 1]", "[1, 2]"])
}
