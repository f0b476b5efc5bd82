//! Forms.

use super::widgets::Room;
use super::writer::{Writer, list, only, quoted};

/// The last place that a focus or a page can have.
const LAST_PLACE: usize = 30;

impl Writer<'_> {
    pub fn form_widget(&mut self, room: Room) -> String {
        self.form("Form")
            .with("body", |it| it.controls_in(Room { depth: 0, ..room }))
            .one_of("wrap", 40, &[true])
            .maybe("focus", 45, Writer::place_variable)
            .end()
    }

    /// The name of a new variable for a focus or a page.
    pub fn place_variable(&mut self) -> String {
        let name = self.fresh("place");
        let declaration = self.index_variable(&name, LAST_PLACE);
        self.places.push((quoted(&name), declaration));
        quoted(name)
    }

    /// A widget with at least one control.
    fn controls_in(&mut self, room: Room) -> String {
        let inner = room.inner();
        let pair =
            |it: &mut Self, room| list([(); 2].map(|()| it.apart(|it| it.controls_in(room))));
        match self.dice.roll([6, 10, 16, 1][room.depth]) {
            1 | 2 if room.rows > 1 => {
                format!("Column({})", pair(self, Room { rows: room.rows / 2, ..inner }))
            }
            1..=3 if room.columns >= 14 => {
                format!("Row({})", pair(self, Room { columns: room.columns / 2, ..inner }))
            }
            4 => {
                let form = self.form("If").with("when", Writer::condition);
                let form = form.with("show", |it| it.controls_in(inner));
                form.maybe("otherwise", 40, |it| it.controls_in(inner)).end()
            }
            5 => {
                let page = |it: &mut Self| {
                    let form = it.form("Page").with("show", |it| it.controls_in(inner));
                    form.maybe("visible", 30, Writer::condition).end()
                };
                let pages = |it: &mut Self| {
                    let help = it.maybe(20, |it| it.line("Label", inner));
                    list(it.some(2, 2, page).into_iter().chain(help))
                };
                let form =
                    self.form("Pages").with("pages", pages).one_of("next", 40, &["[Digit8]"]);
                let form = form.maybe("every_ms", 15, Writer::time);
                form.maybe("page", 25, Writer::place_variable).end()
            }
            _ => self
                .maybe(only(!self.in_overlay, 70), |it| it.field(room))
                .flatten()
                .unwrap_or_else(|| {
                    let form = self.form("Button").with("label", |it| it.template(room.columns));
                    form.with("run", Writer::actions).end()
                }),
        }
    }
}
