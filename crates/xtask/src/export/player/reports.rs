//! What the player in C must report after a step, going by the simulator's.

use anyhow::Result;
use dotpanel_compiler::model::{Id, Kind, Model, VarId};
use dotpanel_runtime::engine::{EditPhase, Message};
use dotpanel_runtime::memory::{ListVar, Memory};
use dotpanel_simulator::{Player, Runner, Watcher};

use super::header::Header;

/// A line's name and its numbers.
pub type Report = (String, Vec<u32>);

/// Each report, with what it is about.
pub fn expected(
    player: &mut Player<'_, impl Runner, impl Watcher>,
    header: &Header,
) -> Result<Vec<(String, Report)>> {
    let (panel, mut reports) = (player.panel, Vec::new());
    let mut add = |about: String, name: &str, numbers: Vec<u32>| {
        reports.push((about, (name.to_owned(), numbers)));
    };
    for message in player.take_messages() {
        add(format!("{message:?}"), "event", event(message, &panel.model, header)?.into());
    }
    let (engine, screen) = (player.runner.engine(), player.screen());
    add(format!("the screen {screen}"), "screen", vec![header.of("SCREEN", screen)?]);
    let code = panel.model.language_codes().nth(engine.wanted_language()).unwrap_or_default();
    add(format!("the language {code}"), "language", vec![header.of("LANGUAGE", code)?]);
    for target in panel.model.targets() {
        let var = panel.program.variables[target.var].var;
        let (name, numbers) = match panel.model.variables[target.var].kind {
            Kind::Text { .. } => {
                let font = panel.typography.font();
                let text = engine.view().text_value(var, target.record, &font);
                ("text", String::from_iter(text.chars()).bytes().map(u32::from).collect())
            }
            Kind::List { .. } => ("rows", vec![ListVar(var.0).len(engine.memory()).into()]),
            _ => ("word", vec![engine.view().value(var, target.record).cast_unsigned()]),
        };
        add(format!("the value of {}", panel.model.name_of(target)), name, numbers);
    }
    Ok(reports)
}

/// The fields of the header's `event`, in their order.
fn event(message: Message, model: &Model, header: &Header) -> Result<[u32; 7]> {
    let (mut about_var, mut about_screen, mut index) = (None, None, None);
    let (mut sound, mut saved) = ([0; 2], false);
    let (family, name) = match message {
        Message::Emitted { event, row } => {
            index = row;
            ("EVENT", model.events[Id::new(event.into())].name.as_str())
        }
        Message::Edited { var, record } => {
            (about_var, index) = (Some(var), record);
            ("NOTICE", if record.is_some() { "field edited" } else { "edited" })
        }
        Message::Editing { var, phase } => {
            (about_var, saved) = (Some(var), phase == EditPhase::Saved);
            ("NOTICE", if phase == EditPhase::Begun { "edit begun" } else { "edit ended" })
        }
        Message::Entered { screen } => {
            about_screen = Some(screen);
            ("NOTICE", "entered")
        }
        Message::Left { screen } => {
            about_screen = Some(screen);
            ("NOTICE", "left")
        }
        Message::Beep { ms, hz } => {
            sound = [ms, hz];
            ("NOTICE", "beep")
        }
        Message::FactoryReset => ("NOTICE", "factory reset"),
        Message::Lost => ("NOTICE", "lost"),
    };
    let number = |kind, name: Option<&str>| name.map_or(Ok(u32::MAX), |it| header.of(kind, it));
    Ok([
        header.of(family, name)?,
        number("VAR", about_var.map(|it| model.variables[VarId::new(it.into())].name.as_str()))?,
        number("SCREEN", about_screen.and_then(|it| model.screen_names().nth(it.into())))?,
        index.unwrap_or(u16::MAX).into(),
        sound[0].into(),
        sound[1].into(),
        saved.into(),
    ])
}
