use dotpanel_compiler::{Source, compile};
use dotpanel_simulator::{Interpreter, News, Player, Rig, Separator, Wiring, parse_steps};
use dotpanel_testing::Picture;

/// Where a run ended.
pub struct End {
    pub picture: Picture,
    pub rows: Vec<String>,
    pub screen: String,
    /// Every event of the run: "name", or "name 3" from a list.
    pub events: Vec<String>,
    /// Those and the notices, as the command prints them: "event name", "edited speed 3".
    pub news: Vec<String>,
    vars: Vec<(String, String)>,
}

impl End {
    #[track_caller]
    pub fn var(&self, name: &str) -> &str {
        &self.vars.iter().find(|(other, _)| other == name).expect("no such variable").1
    }
}

/// Compiles `ron` and runs `steps`, which are split by `;` or by lines. After each, an emulated
/// display must show the frame.
#[track_caller]
pub fn run(ron: &str, steps: &str) -> End {
    run_source(&Source::new("panel.ron", ron), steps)
}

/// Like [`run`], for a panel that names other files.
#[track_caller]
pub fn run_source(source: &Source, steps: &str) -> End {
    let outcome = compile(source);
    let Some(panel) = outcome.panel else {
        panic!("{}", source.render(&outcome.diagnostics, false))
    };
    let script = Source::new("steps", steps);
    let steps = match parse_steps(script.text(), Separator::Semicolon, &panel) {
        Ok(steps) => steps,
        Err(faults) => panic!("{}", script.render(&faults, false)),
    };
    let wiring = Wiring { bus: Some("parallel8".to_owned()), ..Wiring::default() };
    let rig = Rig::new(&wiring, &panel).unwrap();
    let mut player = Player::start(&panel, Interpreter::new(&panel), rig);
    for step in &steps {
        if let Some(fault) = player.perform(step) {
            panic!("{}", script.render(&[fault], false));
        }
        assert_eq!(player.watcher.picture().spots, player.picture().spots, "after `{}`", step.text);
    }
    assert_eq!(player.watcher.trouble(), None);
    let news = Vec::from_iter(News::take(&mut player).iter().map(News::to_string));
    End {
        picture: player.picture(),
        rows: player.picture().rows(),
        screen: player.screen().to_owned(),
        events: news.iter().filter_map(|it| it.strip_prefix("event ")).map(String::from).collect(),
        news,
        vars: player.values().collect(),
    }
}

/// The rows after `steps`.
#[track_caller]
pub fn rows(ron: &str, steps: &str) -> Vec<String> {
    run(ron, steps).rows
}

/// All that the compiler says about `ron`, as the command prints it.
pub fn diagnostics(ron: &str) -> String {
    diagnostics_of(&Source::new("panel.ron", ron))
}

/// Like [`diagnostics`], for a panel that names other files.
pub fn diagnostics_of(source: &Source) -> String {
    source.render(&compile(source).diagnostics, false)
}
