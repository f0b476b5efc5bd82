//! A look at one screen, for an editor's hover.

use dotpanel_compiler::Panel;

use crate::{Action, Interpreter, Picture, Player, Runner};

/// What the screen or overlay `screen` shows when firmware opens it at start-up, with no other
/// overlay over it. It is `None` if there is no such screen, or the panel leaves it at once.
///
/// No time passes and no display is driven, so the work is that of a few updates.
pub fn preview(panel: &Panel, screen: &str) -> Option<Picture> {
    let index = panel.model.screen_names().position(|name| name == screen)?;
    let mut player = Player::start(panel, Interpreter::new(panel), ());
    player.step(&Action::Open(index));
    let screens = &panel.model.screens;
    for (other, _) in screens.iter().enumerate().filter(|(_, it)| it.overlay.is_some()) {
        if other != index && player.runner.engine().is_open(other) {
            player.runner.engine_mut().close(other);
        }
    }
    player.step(&Action::Wait(0));
    let engine = player.runner.engine();
    let shows = match screens.get(index)?.overlay {
        Some(_) => engine.is_open(index),
        None => engine.screen() == index,
    };
    shows.then(|| Picture::of(&player.view()))
}

#[cfg(test)]
mod tests {
    use dotpanel_compiler::{Source, compile};

    use super::*;

    #[test]
    fn each_screen_has_its_own_picture() {
        let text = r#"Ui(size: (6, 1), vars: {"n": Number(min: 0, max: 9, default: 4)}, screens: {
            "home": Screen(body: Label(text: "Home")),
            "count": Screen(body: Label(text: "n={n}")),
            "hello": Splash(text: "Hello!"),
            "fault": Alarm(text: "Fault!"),
            "shy": Screen(body: Label(text: "Shy"), watch: {"n == 4": [Open("count")]}),
        })"#;
        let panel = compile(&Source::new("a.ron", text)).panel.unwrap();
        let rows = |screen| preview(&panel, screen).map(|picture| picture.rows().concat());
        assert_eq!(rows("home").as_deref(), Some("Home  "));
        assert_eq!(rows("count").as_deref(), Some("n=4   "));
        assert_eq!(rows("hello").as_deref(), Some("Hello!"));
        assert_eq!(rows("fault").as_deref(), Some("Fault!"));
        assert_eq!(rows("shy"), None);
        assert_eq!(rows("other"), None);
    }
}
