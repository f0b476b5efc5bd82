//! What a running panel tells the firmware, in words and as JSON.

use std::fmt;

use crate::{Interpreter, Player, Watcher, printable};
use dotpanel_compiler::model::Id;
use dotpanel_runtime::engine::Message;
use serde_json::{Map, Value};

/// One event or notice.
pub struct News {
    kind: &'static str,
    details: Vec<(&'static str, Value)>,
}

impl News {
    /// All that `player` has heard since the last call.
    pub fn take<W: Watcher>(player: &mut Player<'_, Interpreter<'_>, W>) -> Vec<News> {
        let (messages, model) = (player.take_messages(), &player.panel.model);
        let screen = |index: u16| vec![("name", model.screen_names().nth(index.into()).into())];
        let news = messages.into_iter().map(|message| {
            let (kind, details) = match message {
                Message::Emitted { event, row } => {
                    let name = ("name", model.events[Id::new(event.into())].name.as_str().into());
                    let index = row.map(|row| ("index", row.into()));
                    ("event", [name].into_iter().chain(index).collect())
                }
                Message::Edited { var } => {
                    let variable = &model.variables[Id::new(var.into())];
                    let value = player.value(variable).into();
                    ("edited", vec![("name", variable.name.as_str().into()), ("value", value)])
                }
                Message::Entered { screen: index } => ("entered", screen(index)),
                Message::Left { screen: index } => ("left", screen(index)),
                Message::Beep { ms, hz } => ("beep", vec![("ms", ms.into()), ("hz", hz.into())]),
                Message::FactoryReset => ("reset", Vec::new()),
                Message::Lost => ("lost", Vec::new()),
            };
            News { kind, details }
        });
        news.collect()
    }

    /// An object with its `type` and its details.
    pub fn json(&self) -> Value {
        let fields = [("type", self.kind.into())].into_iter().chain(self.details.iter().cloned());
        fields.map(|(name, value)| (name.to_owned(), value)).collect::<Map<_, _>>().into()
    }
}

/// One line: the kind, then the details.
impl fmt::Display for News {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind)?;
        self.details.iter().try_for_each(|(_, detail)| match detail {
            Value::String(text) => write!(f, " {}", printable(text)),
            number => write!(f, " {number}"),
        })
    }
}
