//! The manual's examples are true.
//!
//! A `ron` block is a whole panel without warnings. A `picture` block is what the panel before it
//! shows, after the `steps` block between them if there is one. A `ron faulty` block is followed by
//! an `errors` block with what the compiler says. A `program` block lists the panel's bytes.
//! A `ron NAME.ron` block shows that file, which lies beside the page for its panels to include.
//! `DOTPANEL_BLESS=1` fills in all these results.

use std::fs;
use std::ops::Range;
use std::path::Path;

use dotpanel_compiler::{Source, compile};
use dotpanel_simulator::{Interpreter, Player, Separator, Snap, listing, parse_steps};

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

fn complaints(source: &Source) -> String {
    source.render(&compile(source).diagnostics, false)
}

fn pictures(source: &Source, steps: &str) -> Result<Vec<Snap>, String> {
    let script = Source::new("steps", steps);
    let panel = compile(source).panel.ok_or("the panel has errors")?;
    let mut player = Player::start(&panel, Interpreter::new(&panel), ());
    parse_steps(script.text(), Separator::Line, &panel)
        .and_then(|steps| player.play(&steps).into_result())
        .map_err(|faults| script.render(&faults, false))
}

/// The pictures as most pages show them.
fn without_dots(snaps: &[Snap]) -> String {
    let shown = snaps.iter().map(|(name, picture)| match name.as_str() {
        "" => format!("{picture:#}"),
        _ => format!("snap {name}\n{picture:#}"),
    });
    Vec::from_iter(shown).join("\n")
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
            _ if kind.starts_with("ron ") => {
                fs::read_to_string(path.with_file_name(&kind["ron ".len()..])).unwrap()
            }
            "steps" => {
                steps = written;
                continue;
            }
            "errors" => complaints(&panel).trim_end().to_owned() + "\n",
            "program" => {
                compile(&panel).panel.map(|it| it.program.nodes.to_string()).unwrap_or_default()
            }
            "picture" => match pictures(&panel, std::mem::take(&mut steps)) {
                Ok(snaps) if listing(&snaps).to_string() == written => written.to_owned(),
                Ok(snaps) => without_dots(&snaps),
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
    let bless = std::env::var_os("DOTPANEL_BLESS").is_some();
    let mut faults = Vec::new();
    let pictures: usize =
        manual::PAGES.iter().map(|page| check(page.as_ref(), bless, &mut faults)).sum();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(pictures > 0, "no picture was found");
}

/// Only rustdoc hides such lines. A reader of the repository would see them.
#[test]
fn no_rust_example_has_a_hidden_line() {
    for page in manual::PAGES {
        let text = fs::read_to_string(page).unwrap();
        for Block { body, line, .. } in blocks(&text).into_iter().filter(|it| it.kind == "rust") {
            let hides = text[body].lines().any(|it| it.split_whitespace().next() == Some("#"));
            assert!(!hides, "{page}:{line}: write the example out in full");
        }
    }
}

#[test]
fn every_link_within_the_repository_leads_somewhere() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "")
    };
    let mut broken = Vec::new();
    for page in manual::PAGES.iter().map(Path::new) {
        let text = fs::read_to_string(page).unwrap();
        let prose = text.split("```").step_by(2);
        let links = prose
            .flat_map(|part| part.split("](").skip(1))
            .filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
            let has_heading = |text: String| {
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            if !target.exists()
                || !(heading.is_empty() || fs::read_to_string(&target).is_ok_and(has_heading))
            {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}
