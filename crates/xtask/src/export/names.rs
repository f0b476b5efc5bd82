//! Whatever users call things, they get valid C whose library builds, or an error with help.
//!
//! `DOTPANEL_NAMES` is the number of random names that are tried besides the listed ones.

use std::fs;

use anyhow::{Result, anyhow, ensure};
use dotpanel_compiler::c::Memory;
use dotpanel_compiler::{Source, compile_for};
use dotpanel_export::board::board;
use dotpanel_simulator::Wiring;

use super::command::{export, scratch};
use super::compilers::accept_headers;
use super::linking::is_clean;

const USUAL_RANDOM_NAMES: usize = 8;
const NAMES_IN_A_PANEL: usize = 24;

#[rustfmt::skip]
const HOSTILE: &[&str] = &[
    "int", "class", "restrict", "_Bool", "NULL", "self", "fn", "3d", "0", "Größe", "温度", "🔥",
    "*/ #error", "/* a", "// a\\", "??/", "a??)", "$", "$init", "$$A", "\"", "'", "\\", "a\\", "a\nb",
    "a\0b", "\u{202e}a", "\u{2066}", "", " ", "_", "__LINE__", "a-b", "a_b", "A B", "init", "kind",
    "key", "up", "error", "bus", "language", "panel", "index", "value", "len", "prefix", "%s",
];

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "B", "z9", "7", "_", "-", " ", ".", "*", "/", "?", "??", "$", "\\", "\"", "#", "@", "(", ",",
    "é", "ß", "İ", "ǅ", "ﬁ", "²", "Ж", "字", "\u{301}", "\u{a0}", "\u{200d}", "\u{202e}", "\u{2028}",
    "var", "event", "count", "len", "set", "type", "new",
];

/// What a panel can name, as text for each of its places: variables, screens, and the items of
/// the start screen. `@` stands for the name, and `#` for a number that is new each time.
const ROLES: [[&str; 3]; 12] = [
    ["@: Number(min: 0, max: 9, persist: true),", "", ""],
    ["@: Text(max: 2),", "", ""],
    ["@: List(max: 2),", "", ""],
    ["@: Choice(options: [\"up\", \"bus\", \"count\"]),", "", ""],
    ["\"c#\": Choice(options: [@, \"other\"]),", "", ""],
    ["\"u#\": Number(min: 0, max: 9, unit: @),", "", ""],
    ["@: Records(count: 2, fields: {\"f\": Bool()}),", "", ""],
    ["\"r#\": Records(count: 2, fields: {@: Bool()}),", "", ""],
    ["", "@: Screen(body: Label(text: \"a\")),", "Open(@),"],
    ["", "", "Emit(@),"],
    ["", "\"s#\": Screen(body: Canvas(name: @, width: 1, height: 1)),", "Open(\"s#\"),"],
    ["", "\"s#\": Screen(body: Custom(name: @)),", "Open(\"s#\"),"],
];

/// The text in each of those places.
#[derive(Clone, Default)]
struct Draft([String; 3]);

impl Draft {
    fn with(&self, role: [&str; 3], name: &str, number: usize) -> Draft {
        let text = |at: usize| role[at].replace('#', &number.to_string());
        Draft([0, 1, 2].map(|at| self.0[at].clone() + &text(at).replace('@', &format!("{name:?}"))))
    }

    fn ron(&self) -> String {
        let [variables, screens, actions] = &self.0;
        let keys = if actions.is_empty() { String::new() } else { format!("Select: [{actions}]") };
        format!(
            "Ui(size: (16, 2), vars: {{{variables}}}, screens: {{\n\
             \"home\": Screen(body: Label(text: \"a\"), keys: {{{keys}}}),\n{screens}}})"
        )
    }

    /// Whether it can be exported. If not, the user must be told where the fault is.
    fn is_accepted(&self) -> Result<bool> {
        let source = Source::new("names.ron", &self.ron());
        let Some(panel) = compile_for(&source, None).panel else { return Ok(false) };
        let board = board(&panel, &Wiring::default(), &[], Memory::Eeprom { format_1: true });
        let Err(faults) = panel.to_c(&source, "names", &board.map_err(|it| anyhow!(it))?) else {
            return Ok(true);
        };
        let is_clear = faults
            .iter()
            .all(|it| it.span.end > it.span.start && it.problem.help.contains("rename"));
        ensure!(is_clear && !faults.is_empty(), "{faults:?} do not explain\n{}", self.ron());
        Ok(false)
    }
}

fn random_names() -> Result<impl Iterator<Item = String>> {
    let count = std::env::var("DOTPANEL_NAMES").map_or(Ok(USUAL_RANDOM_NAMES), |it| it.parse())?;
    let mut random = fastrand::Rng::with_seed(0);
    Ok((0..count).map(move |_| {
        String::from_iter((0..random.usize(1..5)).map(|_| PIECES[random.usize(..PIECES.len())]))
    }))
}

/// A panel with each of `names` in every role that it may have, unless it clashes with an earlier.
fn crowded(names: &[String], accepted: &mut [usize; ROLES.len()]) -> Result<Draft> {
    let mut all = Draft::default();
    for (index, name) in names.iter().enumerate() {
        let (mut alone, mut joined, mut counts) = (Draft::default(), all.clone(), *accepted);
        // Some roles exclude each other, so each has its turn at being first.
        for role in (0..ROLES.len()).map(|it| (it + index) % ROLES.len()) {
            let add = |draft: &Draft| draft.with(ROLES[role], name, index * ROLES.len() + role);
            if add(&alone).is_accepted()? {
                (alone, joined) = (add(&alone), add(&joined));
                counts[role] += 1;
            }
        }
        if joined.is_accepted()? {
            (all, *accepted) = (joined, counts);
        }
    }
    Ok(all)
}

pub fn check() -> Result<()> {
    let names = Vec::from_iter(HOSTILE.iter().map(|&it| it.to_owned()).chain(random_names()?));
    let (folder, mut accepted) = (scratch("names")?, [0; ROLES.len()]);
    // The first has no variable and no event, and an odd file.
    let mut panels = vec![("-$é ??= \\\"*\n\u{202e}.RON".to_owned(), Draft::default())];
    for (index, names) in names.chunks(NAMES_IN_A_PANEL).enumerate() {
        panels.push((format!("names{index}.ron"), crowded(names, &mut accepted)?));
    }
    ensure!(!accepted.contains(&0), "a role takes no name at all: {accepted:?}");
    for (file, draft) in panels {
        fs::write(folder.join(&file), draft.ron())?;
        export(folder.join(file), "--for c --target host", &folder)?;
    }
    let mut prefixes = Vec::new();
    for entry in fs::read_dir(&folder)? {
        prefixes.extend(entry?.file_name().to_string_lossy().strip_suffix(".h").map(String::from));
    }
    prefixes.iter().try_for_each(|prefix| is_clean(&folder, prefix))?;
    accept_headers(&folder, &prefixes)?;
    let uses: usize = accepted.iter().sum();
    println!("{} odd names give valid C in {uses} places, and errors in the others", names.len());
    Ok(())
}
