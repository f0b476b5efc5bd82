//! Panels that are all ways from screen to screen, and small enough to search.
//!
//! Only the firmware sets their variables, so that any condition can hold at some time, as the
//! search for dead ends takes it to.

use std::fmt;

use proptest::strategy::Strategy;

use super::controls::{SETS, step_name};
use super::dice::rolling;
use super::writer::{Writer, list, map, quoted};

#[derive(Clone)]
pub struct Maze {
    pub ron: String,
    /// The scripts of all that the user can do.
    pub moves: Vec<String>,
}

impl fmt::Debug for Maze {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}", self.ron)
    }
}

pub fn mazes() -> impl Strategy<Value = Maze> {
    rolling(|dice| Writer::new(dice).maze())
}

impl Writer<'_> {
    fn maze(mut self) -> Maze {
        self.controls = &SETS[self.dice.roll(SETS.len())];
        let names = ["a", "b", "c"].into_iter().enumerate();
        let names = names.filter(|&(index, _)| index == 0 || self.chance(55));
        self.screens = names.map(|(_, name)| name.to_owned()).collect();
        let mut places = vec![(quoted("home"), self.apart(Writer::entrance))];
        for name in ["a", "b", "c"].map(String::from) {
            let room = self.apart(|it| it.screens.contains(&name).then(|| it.room()));
            places.extend(room.map(|room| (quoted(name), room)));
        }
        let controls = self.declared_controls(false);
        let form = self.form("Ui").set("size", "(16, 2)").given("controls", controls);
        let ron = form
            .set("vars", "{\"flag\": Bool(), \"call\": Bool(), \"code\": Pin(digits: 1)}")
            .set("screens", map(places, ",\n    "))
            .maybe("keys", 12, Writer::doors)
            .maybe("watch", 10, |it| format!("{{\"call\": {}}}", it.way()))
            .end();
        let controls = self.controls;
        let presses = controls.buttons().into_iter().map(|it| format!("press {}", step_name(it)));
        let jobs = [controls.select, controls.back].into_iter().chain(controls.steps);
        let mut moves = Vec::from_iter(presses.chain(jobs.map(String::from)));
        moves.push("wait 5000".to_owned());
        moves.sort();
        moves.dedup();
        Maze { ron, moves }
    }

    fn entrance(&mut self) -> String {
        let door = |it: &mut Self| format!("Button(label: \"Go\", run: [Open({:?})])", it.place());
        let menu = format!("Menu(items: {})", list(self.some(1, 2, door)));
        self.form("Screen").set("body", menu).maybe("watch", 8, Writer::trapdoor).end()
    }

    fn room(&mut self) -> String {
        let form = match self.dice.roll(10) {
            0..=5 => {
                self.on_screen = true;
                let form = self.form("Screen").with("body", Writer::furniture);
                form.maybe("watch", 12, Writer::trapdoor)
            }
            6 | 7 => self.form("Lock").one_of("when", 25, &["\"flag\""]),
            8 => {
                self.form("Overlay").with("body", Writer::furniture).one_of("priority", 20, &[255])
            }
            _ => self.form("Confirm").set("text", "\"Sure?\"").with("run", Writer::way),
        };
        let form = form.maybe("enter", 12, Writer::way).maybe("leave", 4, Writer::way);
        let room = form.maybe("keys", 80, Writer::doors).one_of("timeout_ms", 8, &[4000]).end();
        self.on_screen = false;
        room
    }

    fn furniture(&mut self) -> String {
        match self.chance(35) {
            true if self.chance(30) => {
                format!("Form(body: Button(label: \"Go\", run: {}))", self.way())
            }
            true => format!("Menu(items: [Button(label: \"Go\", run: {})])", self.way()),
            false => "Label(text: \"Here\")".to_owned(),
        }
    }

    /// Most take `Back` away.
    fn doors(&mut self) -> String {
        let back = self.maybe(75, |it| ("Back".to_owned(), it.way()));
        let other = self.maybe(45, |it| ("Select".to_owned(), it.way()));
        map(back.into_iter().chain(other), ", ")
    }

    fn trapdoor(&mut self) -> String {
        format!("{{\"flag\": {}}}", self.way())
    }

    fn way(&mut self) -> String {
        let first = self.maybe(60, Writer::navigation);
        list(first.into_iter().chain(self.maybe(12, Writer::navigation)))
    }

    fn navigation(&mut self) -> String {
        let place = quoted(self.place());
        match self.dice.roll(6 + usize::from(self.on_screen)) {
            6 => format!("Replace({place})"),
            0 | 1 => format!("Open({place})"),
            2 | 3 => format!("Close({place})"),
            4 => "Back".to_owned(),
            _ => "Home".to_owned(),
        }
    }
}
