//! Screens, guards, overlays and the light.

use super::variables::Kind;
use super::widgets::Room;
use super::writer::{Form, Writer, list, only};

impl Writer<'_> {
    fn display(&self) -> Room {
        Room { columns: self.columns, rows: self.rows, depth: 0 }
    }

    pub fn screen(&mut self) -> String {
        self.on_screen = true;
        let form = self.form("Screen").with("body", |it| it.widget(it.display()));
        let form = form.maybe("keys", 40, Writer::key_map).maybe("timeout_ms", 30, Writer::timeout);
        let screen = while_shown(form, 12).end();
        self.on_screen = false;
        screen
    }

    pub fn guard(&mut self) -> String {
        self.form("Guard")
            .set("pin", "\"code\"")
            .one_of("tries", 70, &[1, 2])
            .maybe("lockout_ms", 80, Writer::time)
            .maybe("text", 20, Writer::word)
            .maybe("wrong", 20, Writer::word)
            .maybe("blocked", 20, Writer::word)
            .maybe("run", 60, Writer::actions)
            .maybe("refused", 30, Writer::actions)
            .maybe("timeout_ms", 20, Writer::timeout)
            .end()
    }

    pub fn named_overlay(&mut self) -> String {
        let kinds = ["Toast", "Alarm", "Overlay", "Dialog", "Confirm", "Lock", "Lock", "Splash"];
        let kind = self.pick(&kinds);
        self.nested(|it| it.overlay(kind, true))
    }

    pub fn inline_overlay(&mut self) -> String {
        let kind = self.pick(&["Toast", "Confirm", "Confirm", "Dialog", "Alarm", "Overlay"]);
        self.overlay(kind, false)
    }

    fn overlay(&mut self, kind: &'static str, is_named: bool) -> String {
        let outer = std::mem::replace(&mut self.in_overlay, true);
        let text = |it: &mut Self| if it.chance(25) { it.long_text() } else { it.template(14) };
        let (display, is_lock) = (self.display(), kind == "Lock");
        let form = self.form(kind);
        let form = match kind {
            "Lock" => form,
            "Confirm" => form
                .with("text", text)
                .with("run", Writer::actions)
                .maybe("otherwise", 40, Writer::actions)
                .maybe("yes", 20, Writer::word)
                .maybe("no", 20, Writer::word),
            "Dialog" => {
                let form = form.with("text", text).maybe("answers", 80, Writer::answers);
                let percent = only(form.has("answers"), 40);
                form.one_of("default", percent, &["\"B\""]).one_of("cancel", percent, &["\"A\""])
            }
            _ => {
                let form = form.one_of("row", 20, &[1, display.rows]).one_of("rows", 15, &[1]);
                let rows = if form.has("row") || form.has("rows") { 1 } else { display.rows };
                let form =
                    form.maybe("body", 25, |it| it.widget(Room { rows, depth: 2, ..display }));
                let form = if form.has("body") { form } else { form.with("text", text) };
                form.one_of("input", 30, &["Pass", "Dismiss", "Take"])
            }
        };
        let may_bind = !form.has("input");
        let form = form
            .maybe(
                "when",
                only(is_named, if kind == "Splash" { 15 } else { 45 }),
                Writer::condition,
            )
            .one_of("priority", 20, &[10, 150, 250])
            .maybe("timeout_ms", 30, |it| if it.chance(25) { "0".to_owned() } else { it.timeout() })
            .maybe("keys", only(may_bind, if is_lock { 85 } else { 15 }), |it| {
                if is_lock && it.chance(50) { it.keyhole() } else { it.key_map() }
            })
            .one_of("wake", 15, &[is_lock]);
        let overlay = while_shown(form, if is_named { 10 } else { 2 }).end();
        self.in_overlay = outer;
        overlay
    }

    /// The keys of a lock that asks before it opens.
    fn keyhole(&mut self) -> String {
        let (tracer, question) = (self.emit(), self.overlay("Confirm", false));
        let guard = self.maybe(50, |it| it.guards.first().map(|it| format!("Open({it:?})")));
        format!("{{Select: [{tracer}, {}]}}", guard.flatten().unwrap_or(question))
    }

    fn answers(&mut self) -> String {
        let labels = &["\"A\"", "\"B\"", "\"C\""][..self.between(2, 3)];
        let answer =
            |label| self.form("Answer").set("label", label).maybe("run", 70, Self::actions).end();
        list(labels.iter().map(answer))
    }

    pub fn lights(&mut self) -> String {
        list(self.some(1, 2, |it| {
            let form = it.form("Light").maybe("when", 50, Writer::condition);
            let form = form
                .maybe("brightness", 50, Writer::level)
                .maybe("contrast", 20, Writer::level)
                .one_of("blinking", 15, &[true])
                .one_of("blink_ms", 20, &[500, 0]);
            let percent = if form.has("brightness") { 30 } else { 100 };
            form.one_of("colour", percent, &["\"#ff4000\"", "\"#0080ff\""]).end()
        }))
    }

    pub fn level(&mut self) -> String {
        let is_positive = |values: &[String]| !values[1].starts_with('-');
        let follows = self.maybe(50, |it| {
            it.name_of(|it| {
                it.kind == Kind::Bool || it.kind == Kind::Number && is_positive(&it.values)
            })
        });
        follows.flatten().unwrap_or_else(|| self.pick(&["16", "0", "255"]).to_owned())
    }
}

fn while_shown<'w, 'd>(form: Form<'w, 'd>, percent: usize) -> Form<'w, 'd> {
    form.maybe("enter", percent, Writer::actions)
        .maybe("leave", percent, Writer::actions)
        .maybe("watch", percent, Writer::watches)
        .maybe("every", percent, |it| format!("({}, {})", it.time(), it.actions()))
        .maybe("light", percent, Writer::lights)
}
