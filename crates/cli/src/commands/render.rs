//! `dotpanel render`

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use dotpanel_compiler::{Panel, Source};
use dotpanel_simulator::image::{self, Camera};
use dotpanel_simulator::{Interpreter, Played, Player, Rig, Separator, listing};

use crate::failure::Failure;
use crate::image::{ImageArgs, spare_the_terminal};
use crate::load;
use crate::output::{Destination, Progress, Trace, has_extension, json, shown};
use crate::script::Script;
use crate::wiring::{WiringArgs, verdict};

// The bytes and pin writes of one step, which stay in memory until it ends.
const MAX_JSON_TRAFFIC: u64 = 20_000_000;
const MAX_VCD_TRAFFIC: u64 = 1_000_000;

#[derive(Args)]
pub struct Render {
    /// The panel's RON file
    file: PathBuf,
    /// A file of steps, one on each line
    #[arg(long, value_name = "FILE", conflicts_with = "inline")]
    steps: Option<PathBuf>,
    /// Steps with `;` between them: 'set temp 150; press select; turn -1; wait 500'
    #[arg(long = "do", value_name = "STEPS", allow_hyphen_values = true)]
    inline: Option<String>,
    /// What to write [default: what the name of OUT ends in, else text]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    wiring: WiringArgs,
    #[command(flatten)]
    image: ImageArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Each `snap`, or the last picture if there is none
    Text,
    /// An object for each step, with the rows, the values, the events and the bus traffic
    Json,
    /// The pictures of `text`, dot by dot, on one image
    Png,
    /// The same as vectors
    Svg,
    /// An animation of the whole run, by the panel's clock
    Gif,
    /// The levels on the wires, for a logic analyser's viewer
    Vcd,
}

impl Render {
    pub fn run(self) -> Result<(), Failure> {
        self.refuse_other_images()?;
        let panel = load::panel(&self.file, self.wiring.size())?;
        let mut script = self.script(&panel)?;
        let rig = self.wiring.rig(&panel)?;
        let format = self.format();
        if matches!(format, Format::Png | Format::Gif) {
            spare_the_terminal(self.output.as_deref())?;
        }
        let inputs = [self.file.as_path(), self.steps.as_deref().unwrap_or(&self.file)];
        let mut out = Destination::sparing(self.output.as_deref(), &inputs)?;
        let spare = self.wiring.rig(&panel)?;
        match format {
            Format::Json => script.plan.limit_traffic(MAX_JSON_TRAFFIC, &panel, spare),
            Format::Vcd => script.plan.limit_traffic(MAX_VCD_TRAFFIC, &panel, spare),
            _ => script.plan.limit_waits(&panel, spare),
        }
        let played = match format {
            Format::Json => write_json(&panel, &script, rig, &mut out)?,
            Format::Vcd => write_trace(&panel, &script, rig, &mut out)?,
            Format::Gif => self.write_film(&panel, &script, rig, &mut out)?,
            _ => self.write_snaps(&panel, &script, rig, &mut out)?,
        };
        out.flush()?;
        script.report(&played)?;
        out.finish()
    }

    /// Text under the name of an image would only look like a broken one.
    fn refuse_other_images(&self) -> Result<(), Failure> {
        const OTHERS: &[&str] = &["avif", "bmp", "jpeg", "jpg", "pdf", "tif", "tiff", "webp"];
        match &self.output {
            Some(path) if self.format.is_none() && has_extension(path, OTHERS) => {
                let message = format!("cannot write an image of the kind of {}", shown(path));
                Err(Failure::Usage(format!("{message}\nhelp: use `.png`, `.svg` or `.gif`")))
            }
            _ => Ok(()),
        }
    }

    fn format(&self) -> Format {
        let implied = || Format::from_str(self.output.as_ref()?.extension()?.to_str()?, true).ok();
        self.format.or_else(implied).unwrap_or(Format::Text)
    }

    fn script(&self, panel: &Panel) -> Result<Script, Failure> {
        let (source, separator) = match &self.steps {
            Some(path) => (load::source(path)?, Separator::Line),
            None => (
                Source::new("--do", self.inline.as_deref().unwrap_or_default()),
                Separator::Semicolon,
            ),
        };
        let steps = load::steps(&source, separator, panel)?;
        Ok(Script::new(source, steps))
    }

    fn write_snaps<'p>(
        &self,
        panel: &'p Panel,
        script: &Script,
        rig: Rig<'p>,
        out: &mut Destination,
    ) -> Result<Played, Failure> {
        let mut player = Player::start(panel, Interpreter::new(panel), rig);
        let played = script.run(&mut player, |_, _| {});
        verdict(&player.watcher)?;
        let look = self.image.look(played.snaps.iter().map(|(_, picture)| picture));
        match self.format() {
            Format::Png => out.write_all(&image::png(&played.snaps, look)?)?,
            Format::Svg => image::svg(&played.snaps, look, out)?,
            _ => write!(out, "{}", listing(&played.snaps))?,
        }
        Ok(played)
    }

    fn write_film<'p>(
        &self,
        panel: &'p Panel,
        script: &Script,
        rig: Rig<'p>,
        out: &mut Destination,
    ) -> Result<Played, Failure> {
        let camera = Camera::new(rig, &script.plan.steps, self.image.pause);
        let mut player = Player::start(panel, Interpreter::new(panel), camera);
        player.watcher.between_steps(0);
        let played =
            script.run(&mut player, |index, player| player.watcher.between_steps(index + 1));
        verdict(&player.watcher.rig)?;
        let film = player.watcher.film()?;
        let (look, mut progress) =
            (self.image.look(film.iter().map(|(picture, _)| picture)), Progress::new());
        image::gif(&film, look, out, |done| progress.show("drawing frames", done, film.len()))?;
        Ok(played)
    }
}

fn write_trace<'p>(
    panel: &'p Panel,
    script: &Script,
    rig: Rig<'p>,
    out: &mut Destination,
) -> Result<Played, Failure> {
    let mut trace = Trace::start(&rig.bench, out)?;
    let mut player = Player::start(panel, Interpreter::new(panel), rig);
    let played = script.try_run(&mut player, |_, _| trace.catch_up())?;
    if !played.cut_short {
        trace.finish()?;
    }
    verdict(&player.watcher).map(|()| played)
}

fn write_json<'p>(
    panel: &'p Panel,
    script: &Script,
    rig: Rig<'p>,
    out: &mut Destination,
) -> Result<Played, Failure> {
    rig.bench.record_wire();
    let mut player = Player::start(panel, Interpreter::new(panel), rig);
    json::write_step("start", &mut player, out)?;
    let played = script.try_run(&mut player, |index, player| {
        json::write_step(&script.plan.steps[index].text, player, out)
    })?;
    verdict(&player.watcher).map(|()| played)
}
