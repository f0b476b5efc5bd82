//! The crawl, the glyph proof and translations, on panels with records, forms and components.

use dotpanel_compiler::{Source, compile, extract};
use dotpanel_testing::Crawl;

use super::*;
use crate::support::{diagnostics_of, run_source};

const PACKS: &str = r#""slot": Number(min: 0, max: 2), "packs": Records(count: 3, fields: {
    "chem": Choice(options: ["LiPo", "Pb"]), "cells": Number(min: 1, max: 12, default: 3), "volts": Number(value: "cells * 4")})"#;

/// A line for each picture of the crawl, and for each part that it missed.
fn crawled(ron: &str) -> String {
    let source = Source::new("panel.ron", ron);
    let panel = compile(&source).panel.unwrap_or_else(|| panic!("{}", diagnostics_of(&source)));
    let crawl = Crawl::of(&panel, None, &mut |_, _| {});
    let missed = String::from_iter(crawl.missed.iter().map(|part| format!("missed {part}\n")));
    let pictures = crawl.into_snaps().pictures.into_iter();
    String::from_iter(pictures.map(|(name, it)| format!("|{}| {name}\n", it.rows().join("|"))))
        + &missed
}

#[test]
fn the_crawl_visits_each_control_of_a_form() {
    let vars = r#""n": Number(min: 0, max: 9), "on": Bool(), "at": Number(min: 0, max: 2)"#;
    let body = r#"Pages(pages: [Row([Edit(var: "n"), If(when: "on", show: Button(label: " Go", run: [Confirm(text: "Sure?", run: [])]))]), Edit(var: "on")])"#;
    let listing = crawled(&panel("", vars, &format!("Form(body: {body})")));
    insta::assert_snapshot!(listing, @r#"
    |0               |                | home
    |0 Go            |                | home (page 1, on=true)
    |9 Go            |                | home (page 1, max)
    |Off             |                | home (page 2)
    | On             |                | home (page 2, on=true)
    |0               |                | home/n (page 1)
    |0               |                | home/n (page 1, editing)
    |9               |                | home/n (page 1, editing, max)
    |0 Go            |                | home/Go (page 1, on=true)
    |Sure?           | Yes >No        | home/Go/Confirm "Sure?"
    |Off             |                | home/on (page 2)
    "#);
    assert_eq!(crawled(&panel("", vars, &format!(r#"Form(body: {body}, focus: "at")"#))), listing);
}

#[test]
fn the_crawl_varies_fields_and_passes_headings() {
    let items = r#"Heading(label: "Packs"), Each(list: "packs", as: "i", label: "{packs[i].chem}", value: "{packs[i].volts}V",
        run: [Confirm(text: "Clear {i}?", run: [Reset("packs[i]")])]),
        Edit(label: "Cells", var: "packs[slot].cells", visible: "packs[slot].chem == 'Pb'")"#;
    insta::assert_snapshot!(crawled(&menu(PACKS, items)), @r#"
    |Packs           |>LiPo        12V| home
    |Packs           |>LiPo        12V| home/Packs
    |Packs           |>LiPo        12V| home/packs
    |Packs           |>Pb          12V| home/packs (packs[i].chem=Pb)
    |Packs           |>LiPo         4V| home/packs (min)
    |Packs           |>Pb          48V| home/packs (max)
    |Clear 0?        | Yes >No        | home/packs/Confirm "Clear {i}?"
    | Pb          12V|>Cells         3| home/Cells
    | Pb           4V|>Cells         1| home/Cells (min)
    | Pb          48V|>Cells        12| home/Cells (max)
    | Pb          12V|*Cells         3| home/Cells (editing)
    | Pb           4V|*Cells         1| home/Cells (editing, min)
    | Pb          48V|*Cells        12| home/Cells (editing, max)
    "#);
}

#[test]
fn the_crawl_turns_pages_that_have_a_variable() {
    let body = r#"Pages(page: "page", wrap: false, next: [Right], pages: [Label(text: "One"), Label(text: "Two {page}")])"#;
    let listing = crawled(&panel("", r#""page": Number(min: 0, max: 1)"#, body));
    assert!(listing.contains("Two 1") && !listing.contains("missed"), "{listing}");
}

#[test]
fn the_crawl_never_calls_a_branch_with_arithmetic_missed() {
    let vars = format!(
        r#"{PACKS}, "a": Number(min: 0, max: 9999), "b": Number(min: 0, max: 9999), "name": Text(max: 5), "sum": Number(value: "a + b")"#
    );
    for when in [
        "a * b == 9991",
        "sum == 777 && a - b == 111",
        "packs[0].cells > packs[1].cells",
        "name == 'Quad'",
        "editing(a)",
        "draft(a) != a",
    ] {
        let hidden = r#"Menu(items: [Button(label: "In", run: [Toast(text: "Hi")])])"#;
        for body in [
            format!(r#"If(when: "{when}", show: {hidden})"#),
            format!(
                r#"Switch(cases: [Case(when: "!({when})", show: Label(text: "A"))], otherwise: {hidden})"#
            ),
            format!(
                r#"Pages(next: [Right], pages: [Label(text: "A"), Page(visible: "{when}", show: {hidden})])"#
            ),
            format!(
                r#"Menu(items: [Submenu(label: "S", enabled: "{when}", items: [Show(label: "In")])])"#
            ),
            format!(
                r#"Menu(items: [Each(list: "packs", as: "i", label: "R", visible: "i == 2 && ({when})", run: [])])"#
            ),
            format!(
                r#"Form(body: Row([Edit(var: "a"), If(when: "{when}", show: Edit(var: "b"))]))"#
            ),
        ] {
            let listing = crawled(&panel("", &vars, &body));
            assert!(!listing.contains("missed"), "{body}\n{listing}");
        }
    }
}

#[test]
fn the_crawl_finds_an_easy_branch_with_arithmetic() {
    let vars = r#""a": Number(min: 0, max: 50), "b": Number(min: 0, max: 50)"#;
    assert!(
        crawled(&panel("", vars, r#"If(when: "a * b > 100", show: Label(text: "High"))"#))
            .contains("High")
    );
}

/// Either label fits the eight glyphs, and both together do not.
const KINDS: &str = r#""slot": Number(min: 0, max: 1),
    "r": Records(count: 2, fields: {"kind": Choice(options: ["A", "B"], labels: ["àáâãå", "èéêëì"])})"#;

#[test]
fn the_proof_knows_that_different_records_show_together() {
    let [a, b] = [r#"Label(text: "àáâãå")"#, r#"Label(text: "èéêëì")"#];
    for body in [
        r#"Menu(items: [Each(list: "r", as: "i", label: "{r[i].kind}", run: [])])"#.to_owned(),
        r#"Menu(items: [Each(list: "r", as: "i", label: "R", value: "{r[i].kind}", run: [])])"#.to_owned(),
        r#"Column([Label(text: "{r[0].kind}"), Label(text: "{r[1].kind}")])"#.to_owned(),
        r#"Column([Label(text: "{r[slot].kind}"), Label(text: "{r[1 - slot].kind}")])"#.to_owned(),
        format!(r#"Column([If(when: "r[0].kind == 'A'", show: {a}), If(when: "r[1].kind == 'B'", show: {b})])"#),
        r#"Menu(items: [Each(list: "r", as: "i", label: "àáâãå", visible: "r[i].kind == 'A'", run: []),
            Each(list: "r", as: "i", label: "èéêëì", visible: "r[i].kind == 'B'", run: [])])"#.to_owned(),
        r#"Form(body: Column([Edit(var: "r[0].kind"), Label(text: "{r[0].kind}")]))"#.to_owned(),
        r#"Column([Label(text: "{draft(r[0].kind)}"), Label(text: "{r[0].kind}")])"#.to_owned(),
    ] {
        let said = diagnostics(&panel("", KINDS, &body));
        assert!(said.contains("can need 10 glyphs"), "{body}\n{said}");
    }
}

#[test]
fn the_proof_lets_one_record_be_one_thing() {
    let body = r#"Column([Label(text: "{r[slot].kind}"), Label(text: "{r[slot].kind}")])"#;
    assert_eq!(diagnostics(&panel("", KINDS, body)), "");
}

const TRANSLATED: &str = r#"Ui(size: (16, 2), translations: {"de": "de.po"},
    vars: {"slot": Number(min: 0, max: 1), "packs": Records(count: 2, fields: {
        "chem": Choice(options: ["Lead", "Nickel"]), "amps": Number(min: 0, max: 5000, unit: "mA", units: {1000: Unit(name: "Amp")})})},
    components: {"Field": Component(params: ["label", "name"], body: Edit(label: "Set $label", var: "packs[slot].$name"))},
    screens: {"home": Screen(body: Menu(items: [
        Heading(label: "Packs"),
        Each(list: "packs", as: "i", label: "No {i}", value: "is {packs[i].chem}", run: [Assign("slot", "i")]),
        Field(label: "type", name: "chem"), Field(label: "flow", name: "amps"),
    ]))},
)"#;

const GERMAN: [(&str, &str); 9] = [
    ("Amp", "A"),
    ("Lead", "Blei"),
    ("Nickel", "Ni"),
    ("No {i}", "Nr {i}"),
    ("Packs", "Akkus"),
    ("Set flow", "Strom"),
    ("Set type", "Typ"),
    ("is {packs[i].chem}", "{packs[i].chem}!"),
    ("mA", "mA"),
];

fn translated(entries: &[(&str, &str)]) -> Source {
    let po = String::from_iter(
        entries.iter().map(|(id, text)| format!("msgid \"{id}\"\nmsgstr \"{text}\"\n\n")),
    );
    Source::new("panel.ron", TRANSLATED).with_file("de.po", po.as_bytes())
}

#[test]
fn translators_get_each_text_once_and_after_replacement() {
    let file = extract(&translated(&[])).files.remove(0).text;
    let mut ids = Vec::from_iter(
        file.lines().filter_map(|it| it.strip_prefix("msgid \"")?.strip_suffix('"')).skip(1),
    );
    ids.sort_unstable();
    assert_eq!(ids, GERMAN.map(|it| it.0));
}

#[test]
fn rows_fields_and_components_show_in_the_other_language() {
    let rows = |steps| run_source(&translated(&GERMAN), steps).rows;
    assert_eq!(diagnostics_of(&translated(&GERMAN)), "");
    assert_eq!(rows("lang de"), ["Akkus           ", ">Nr 0      Blei!"]);
    let steps =
        "set packs[1].chem Nickel; set packs[1].amps 2000; turn 1; press select; turn 2; lang de";
    assert_eq!(rows(steps), [" Typ          Ni", ">Strom        2A"]);
}

#[test]
fn a_translation_cannot_name_another_record() {
    let said = diagnostics_of(&translated(&[("is {packs[i].chem}", "{packs[0].chem}")]));
    assert!(said.contains("error") && said.contains("de.po"), "{said}");
}

#[test]
fn a_draft_has_the_translations_of_its_variable() {
    let vars = r#""fan": Number(min: 0, max: 9, words: {0: "Off"})"#;
    let body = r#"Row([Label(text: "{draft(fan)} "), Edit(var: "fan")])"#;
    let po = "msgid \"Off\"\nmsgstr \"Aus\"\n\nmsgctxt \"fan\"\nmsgid \"Off\"\nmsgstr \"Stopp\"\n";
    let ron = panel(r#"translations: {"de": "de.po"},"#, vars, body);
    let source = Source::new("panel.ron", &ron).with_file("de.po", po.as_bytes());
    assert_eq!(run_source(&source, "lang de").rows[0].matches("Stopp").count(), 2);
}
