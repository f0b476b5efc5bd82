//! The manual's examples are true.
//!
//! A `ron` block is a whole panel without warnings. A `picture` block is what the panel before it
//! shows, after the `steps` block between them if there is one. A `ron faulty` block is followed by
//! an `errors` block with what the compiler says. `DOTPANEL_BLESS=1` fills in both kinds of result.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use dotpanel_compiler::{Arena, Source, compile};
use dotpanel_testing::{Interpreter, Player, Separator, Snaps, parse_steps};

struct Block<'t> {
    kind: &'t str,
    body: Range<usize>,
    line: usize,
}

fn blocks(text: &str) -> Vec<Block<'_>> {
    let (mut blocks, mut open, mut offset) = (Vec::new(), None, 0);
    for (index, line) in text.split_inclusive('\n').enumerate() {
        if let Some(kind) = line.strip_prefix("```") {
            match open.take() {
                None => open = Some((kind.trim(), offset + line.len(), index + 1)),
                Some((kind, start, line)) => blocks.push(Block { kind, body: start..offset, line }),
            }
        }
        offset += line.len();
    }
    blocks
}

fn pages(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { pages(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

fn complaints(source: &Source) -> String {
    source.render(&compile(source, &Arena::new()).diagnostics, false)
}

fn pictures(source: &Source, steps: &str) -> Result<Snaps, String> {
    let (arena, script) = (Arena::new(), Source::new("steps", steps));
    let panel = compile(source, &arena).panel.ok_or("the panel has errors")?;
    let steps = parse_steps(script.text(), Separator::Line, &panel)
        .map_err(|faults| script.render(&faults, false))?;
    let mut player = Player::start(&panel, Interpreter::new(&panel), ());
    let mut snaps = Snaps::default();
    for step in &steps {
        if let Some(fault) = player.perform(step) {
            return Err(script.render(&[fault], false));
        }
        snaps.after(&step.action, || player.picture());
    }
    Ok(snaps.or_last(player.picture()))
}

/// Checks one page, and returns the number of its pictures.
fn check(path: &Path, bless: bool, faults: &mut Vec<String>) -> usize {
    let text = fs::read_to_string(path).unwrap();
    let (mut panel, mut steps, mut seen) = (Source::new("", ""), "", 0);
    let mut corrections = Vec::new();
    for Block { kind, body, line } in blocks(&text) {
        let mut fault = |what: &str| faults.push(format!("{}:{line}: {what}", path.display()));
        let written = &text[body.clone()];
        let truth = match kind {
            "ron" => {
                // Its translations lie beside the page.
                let name = path.with_file_name("panel.ron").display().to_string();
                (panel, steps) = (Source::new(name, written), "");
                Some(complaints(&panel))
                    .filter(|said| !said.is_empty())
                    .inspect(|said| fault(said));
                continue;
            }
            "ron faulty" => {
                panel = Source::new("panel.ron", written);
                continue;
            }
            "steps" => {
                steps = written;
                continue;
            }
            "errors" => complaints(&panel).trim_end().to_owned() + "\n",
            "picture" => match pictures(&panel, std::mem::take(&mut steps)) {
                Ok(snaps) if snaps.to_string() == written => written.to_owned(),
                Ok(snaps) => format!("{snaps:#}"),
                Err(said) => {
                    fault(&said);
                    continue;
                }
            },
            _ => continue,
        };
        seen += 1;
        if truth != written && bless {
            corrections.push((body, truth));
        } else if truth != written {
            fault(&format!("the page has\n{written}but the truth is\n{truth}"));
        }
    }
    if !corrections.is_empty() {
        let mut text = text.clone();
        corrections.into_iter().rev().for_each(|(body, truth)| text.replace_range(body, &truth));
        fs::write(path, text).unwrap();
    }
    seen
}

#[test]
fn every_panel_compiles_and_every_picture_is_true() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let bless = std::env::var_os("DOTPANEL_BLESS").is_some();
    let mut faults = Vec::new();
    let pages = pages(&root.join("docs")).into_iter().chain([root.join("README.md")]);
    let pictures: usize = pages.map(|page| check(&page, bless, &mut faults)).sum();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(pictures > 0, "no picture was found");
}
