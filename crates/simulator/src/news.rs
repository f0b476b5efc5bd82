//! What a running panel tells the firmware.

use std::fmt;

use crate::{Interpreter, Player, Watcher, printable};
use dotpanel_compiler::model::{Id, Target};
use dotpanel_runtime::engine::{EditPhase, Message};

/// One event or notice.
pub struct News {
    /// What happened.
    pub kind: &'static str,
    /// What it happened to, and how, by name.
    pub details: Vec<(&'static str, Detail)>,
}

/// One field of [`News`].
// Not a JSON value: linking `serde_json` would stop `assert_eq!(numbers, [])` from compiling in
// the tests of everyone who uses `dotpanel-testing`.
pub enum Detail {
    /// A name or a variable's value.
    Text(String),
    /// An index, a time or a pitch.
    Number(u32),
}

impl News {
    /// All that `player` has received since the last call.
    pub fn take<W: Watcher>(player: &mut Player<'_, Interpreter<'_>, W>) -> Vec<News> {
        let (messages, model) = (player.take_messages(), &player.panel.model);
        let name = |name: &str| ("name", Detail::Text(name.to_owned()));
        let number = |field, number: u16| (field, Detail::Number(number.into()));
        let screen = |index: u16| Vec::from_iter(model.screen_names().nth(index.into()).map(name));
        let news = messages.into_iter().map(|message| {
            let (kind, details) = match message {
                Message::Emitted { event, row } => {
                    let name = name(&model.events[Id::new(event.into())].name);
                    let index = row.map(|row| number("index", row));
                    ("event", [name].into_iter().chain(index).collect())
                }
                Message::Edited { var, record } => {
                    let target = Target { var: Id::new(var.into()), record: record.unwrap_or(0) };
                    let value = Detail::Text(player.value(target));
                    ("edited", vec![name(&model.name_of(target)), ("value", value)])
                }
                Message::Editing { var, phase } => {
                    let kind = match phase {
                        EditPhase::Begun => "begun",
                        EditPhase::Saved => "saved",
                        EditPhase::Cancelled => "cancelled",
                    };
                    (kind, vec![name(&model.variables[Id::new(var.into())].name)])
                }
                Message::Entered { screen: index } => ("entered", screen(index)),
                Message::Left { screen: index } => ("left", screen(index)),
                Message::Beep { ms, hz } => ("beep", vec![number("ms", ms), number("hz", hz)]),
                Message::FactoryReset => ("reset", Vec::new()),
                Message::Lost => ("lost", Vec::new()),
            };
            News { kind, details }
        });
        news.collect()
    }
}

/// One line: the kind, then the details.
impl fmt::Display for News {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind)?;
        self.details.iter().try_for_each(|(_, detail)| match detail {
            Detail::Text(text) => write!(f, " {}", printable(text)),
            Detail::Number(number) => write!(f, " {number}"),
        })
    }
}
