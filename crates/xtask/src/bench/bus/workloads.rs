//! What the panels are made to do.

/// A 20x4 panel and its steps.
pub struct Workload {
    pub name: &'static str,
    pub panel: &'static str,
    /// The panel for a 16x2, if a change of `size` does not make one.
    pub narrow: Option<&'static str>,
    /// Steps that are not counted.
    pub set_up: String,
    /// Steps split by `;`. The values that one batch sets reach the display together.
    pub batches: Vec<String>,
}

impl Workload {
    pub fn new<S: ToString>(
        name: &'static str,
        panel: &'static str,
        set_up: &str,
        batches: impl IntoIterator<Item = S>,
    ) -> Workload {
        let batches = batches.into_iter().map(|batch| batch.to_string()).collect();
        Workload { name, panel, narrow: None, set_up: set_up.to_owned(), batches }
    }
}

pub fn all() -> [Workload; 8] {
    [navigation(), edit(), printer(), marquee(), bar(), meter(), clock(), czech()]
}

fn down_and_up(steps: usize) -> Vec<&'static str> {
    [vec!["press down"; steps], vec!["press up"; steps]].concat()
}

pub fn navigation() -> Workload {
    Workload::new("Navigation", "ui/menu8.ron", "", down_and_up(7))
}

/// From 20 to 30, without opening or closing the editor, as the other frameworks were measured.
pub fn edit() -> Workload {
    let panel = "crates/xtask/panels/menu8_edit.ron";
    Workload::new("Number edit", panel, "press select", ["press up"; 10])
}

/// A minute of a quick print, with new readings each second.
fn printer() -> Workload {
    let set_up = "set state Printing; set homed true; set nozzle_goal 215; set bed_goal 60; \
        set nozzle 215; set bed 60; set z 4.2; set done 30; set left 2400; \
        set job benchy_0.2mm_PETG_1h17.gco";
    let mut noise = Noise(1);
    let seconds = (1..=60).flat_map(|second| {
        let (nozzle, bed) = (214 + noise.below(3), 59 + noise.below(8).min(1));
        let (z, done, left) = (42 + second / 15 * 2, 30 + second / 6, 2400 - second);
        let z = format!("{}.{}", z / 10, z % 10);
        let readings = format!(
            "set nozzle {nozzle}; set bed {bed}; set z {z}; set done {done}; set left {left}"
        );
        ["wait 1000".to_owned(), readings]
    });
    let narrow = Some("crates/xtask/panels/status_16x2.ron");
    Workload { narrow, ..Workload::new("Printer status", "ui/printer.ron", set_up, seconds) }
}

fn marquee() -> Workload {
    Workload::new("Marquee", "crates/xtask/panels/marquee.ron", "", ["wait 20000"])
}

/// From empty to full and back, a column of dots at a time.
pub fn bar() -> Workload {
    let levels = (1..=80).chain((0..80).rev()).map(|level| format!("set level {level}"));
    Workload::new("Bar sweep", "crates/xtask/panels/bar.ron", "", levels)
}

/// A hundred frames, in which each band sinks steadily until a louder note lifts it.
fn meter() -> Workload {
    let (mut noise, mut levels) = (Noise(2), [0u32; 16]);
    let frames = (0..100).map(|_| {
        let bands = levels.iter_mut().enumerate().map(|(band, level)| {
            let note = if noise.below(4) == 0 { noise.below(256) } else { 0 };
            *level = level.saturating_sub(16).max(note);
            format!("set b{band} {level}")
        });
        bands.collect::<Vec<_>>().join(";")
    });
    Workload::new("16-band meter", "crates/xtask/panels/meter.ron", "", frames)
}

/// Two minutes.
fn clock() -> Workload {
    let seconds = (541..=660).map(|time| format!("set m {}; set s {}", time / 60, time % 60));
    Workload::new("Big-digit clock", "crates/xtask/panels/clock.ron", "set m 9", seconds)
}

/// To the last item and back, twice.
fn czech() -> Workload {
    Workload::new("Czech menu", "crates/xtask/panels/czech.ron", "", down_and_up(15).repeat(2))
}

/// Numbers that no new version of a library can change.
struct Noise(u32);

impl Noise {
    fn below(&mut self, end: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 16) % end
    }
}
