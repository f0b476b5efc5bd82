//! No text and no offset makes any function panic, or give a range that the editor cannot use.

use dotpanel_analysis::{Heading, root_of};

use crate::project::{Project, words};

const PIECES: &[&str] = &[
    "\"",
    "'",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ":",
    "$",
    "$n",
    "\\",
    "\r",
    "\r\n",
    "\u{301}",
    "😀",
    "\u{FEFF}",
    "\u{1A}",
    "\0",
    "//",
    "/*",
    "r#\"",
    ".",
    "Some(",
    "None",
    "Repeat(",
    "Zq0cursor",
    "\\u{301}",
];

/// `usual`, times `DOTPANEL_ROUNDS` for a longer search.
pub fn rounds(usual: usize) -> usize {
    usual * std::env::var("DOTPANEL_ROUNDS").map_or(1, |it| it.parse().unwrap())
}

fn mutate(text: &mut String, random: &mut fastrand::Rng) {
    let start = text.floor_char_boundary(random.usize(..=text.len()));
    let end = text.floor_char_boundary(start + random.usize(..40));
    let all = words(text);
    match (random.u8(..8), random.choice(&all), random.choice(&all)) {
        (0, ..) => text.truncate(start),
        (1, ..) => text.replace_range(start..end, ""),
        (2..=4, Some(&(at, old)), Some(&(_, new))) => {
            let (range, new) = (at..at + old.len(), new.to_owned());
            text.replace_range(range, &new);
        }
        _ => text.insert_str(start, PIECES[random.usize(..PIECES.len())]),
    }
}

fn check_outline(text: &str, headings: &[Heading]) {
    for it in headings {
        assert!(text.get(it.range.clone()).is_some() && text.get(it.name_range.clone()).is_some());
        assert!(it.range.start <= it.name_range.start && it.name_range.end <= it.range.end);
        check_outline(text, &it.children);
    }
}

fn ask_all(project: &Project, random: &mut fastrand::Rng) {
    let (analysis, file, text) = (project.analysis(), &project.panel, project.text());
    root_of(text);
    check_outline(text, &analysis.outline(file));
    let mut places = Vec::from_iter(analysis.icons().into_iter().map(|it| it.place));
    for finding in analysis.findings() {
        places.extend([finding.place].into_iter().chain(finding.related.map(|it| it.0)));
    }
    for character in analysis.icons().iter().map(|it| it.character).chain(['☂']) {
        project.edited(&analysis.draw_glyph(character, [21; 8]).unwrap_or_default());
    }
    for nth in 0..40 {
        let offset = if nth == 39 { usize::MAX } else { random.usize(..text.len() + 2) };
        places.extend(analysis.definition(file, offset));
        places.extend(analysis.references(file, offset));
        assert!(analysis.hover(file, offset).is_none_or(|it| text.get(it.range).is_some()));
        if nth % 13 == 0 {
            for it in analysis.completions(file, offset) {
                assert!(text.get(it.range).is_some() && it.text.is_char_boundary(it.cursor));
            }
        }
    }
    if let Some(place) = random.choice(&places) {
        let name = ["fresh", PIECES[random.usize(..PIECES.len())]][random.usize(..2)];
        project.edited(&analysis.rename(&place.file, place.range.start, name).unwrap_or_default());
    }
    for place in places {
        assert!(project.files[&place.file].get(place.range).is_some());
    }
}

#[test]
fn damaged_examples_are_answered() {
    for (example, seed) in Project::examples().into_iter().zip(0..) {
        let mut random = fastrand::Rng::with_seed(seed);
        for round in 0..rounds(12) {
            let mut project = example.clone();
            for (name, text) in &mut project.files {
                let count =
                    if *name == example.panel { random.usize(1..4) } else { random.usize(..2) };
                (0..count).for_each(|_| mutate(text, &mut random));
            }
            let outcome = std::panic::catch_unwind(|| {
                ask_all(&project, &mut fastrand::Rng::with_seed(round as u64))
            });
            assert!(outcome.is_ok(), "{} in round {round}:\n{}", project.panel, project.text());
        }
    }
}

#[test]
fn each_start_of_a_panel_is_answered() {
    let text = "\u{FEFF}Ui(\r\ncomponents: {\"A\": Component(params: [\"x\"], body: A(x: \"$x\"))}, glyphs: {'e\u{301}': Glyph(rows: [0x1])},\r\nscreens: {\"😀\": Screen(body: Label(text: r#\"{a[0].b == '\"#))})";
    for (end, _) in text.char_indices() {
        ask_all(&Project::new(&text[..end]), &mut fastrand::Rng::with_seed(end as u64));
    }
}
