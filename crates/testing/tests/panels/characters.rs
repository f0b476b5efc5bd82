//! Any text on any ROM, written in the panel or set by the firmware.

use dotpanel_frame::typeface::{Script, letter};
use dotpanel_frame::{Cell, Glyph, Source as _, rom};
use dotpanel_testing::Picture;
use unicode_normalization::UnicodeNormalization;

use crate::support::*;

macro_rules! text_panel {
    ($name:ident, $($fields:tt)*) => {
        dotpanel::ui!(mod $name, Ui(
            size: (8, 1),
            vars: {"name": Text(max: 6)},
            screens: {"home": Screen(body: Label(text: "{name}"))},
            $($fields)*
        ));
    };
}

text_panel!(usual,);
text_panel!(bare, scripts: []);
text_panel!(european, rom: A02, scripts: [Latin1, LatinExtended, Greek, Cyrillic, Katakana]);

/// The row and the value of the panel `$name` after the firmware has set `$text`.
macro_rules! set {
    ($name:ident, $text:expr) => {{
        let mut ui = $name::Ui::new();
        ui.vars_mut().set_name($text);
        ui.tick(0);
        let value: String = ui.vars().name().chars().collect();
        (Picture::of(&ui).rows()[0].trim_end().to_owned(), value)
    }};
}

fn label(rom: &str, text: &str) -> String {
    format!(
        r#"Ui(size: (20, 1), rom: {rom}, screens: {{"a": Screen(body: Label(text: "{text}"))}})"#
    )
}

fn slots(picture: &Picture) -> usize {
    let mut glyphs: Vec<_> =
        picture.spots.iter().filter_map(|spot| Some(spot.glyph?.rows())).collect();
    glyphs.sort_unstable();
    glyphs.dedup();
    glyphs.len()
}

#[test]
fn every_letter_shows_as_itself_on_every_rom() {
    let letters: Vec<char> = Script::ALL.iter().flat_map(|script| script.characters()).collect();
    let single = |it: &char| {
        !dotpanel_frame::Spelling::is_invisible(*it)
            && dotpanel_frame::Spelling::spacing_mark(*it).is_none()
            && dotpanel_frame::typeface::split_voiced(*it).is_none()
            && !"{}\"\\？".contains(*it)
    };
    let letters: Vec<char> = letters.into_iter().filter(single).collect();
    for rom in rom::ALL {
        for some in letters.chunks(8) {
            let text = String::from_iter(some);
            let end = run(&label(rom.name(), &text), "");
            assert!(end.rows[0].starts_with(&text), "{rom:?} shows {text} as {}", end.rows[0]);
            for (spot, &character) in end.picture.spots.iter().zip(some) {
                let dots = letter(character).unwrap().glyph;
                let in_rom = rom.encode(Cell::new(character)).is_some() || dots == Glyph::BLANK;
                assert_eq!(spot.glyph, (!in_rom).then_some(dots), "{character} on {rom:?}");
            }
        }
    }
}

#[test]
fn decomposed_accents_join_their_letters_at_run_time() {
    let scripts =
        [Script::Latin1, Script::LatinExtended, Script::Greek, Script::Cyrillic, Script::Katakana];
    for character in scripts.iter().flat_map(|script| script.characters()) {
        let parts: String = character.nfd().collect();
        if parts.chars().count() > 1 {
            let whole: String = character.nfc().collect();
            assert_eq!(set!(european, &parts), (whole.clone(), whole));
        }
    }
    assert_eq!(set!(usual, "Cre\u{300}me\u{301}").0, "Crèmé");
    assert_eq!(set!(bare, "u\u{308}e\u{301}q\u{301}").0, "üeq");
}

#[test]
fn an_accent_at_the_limit_of_a_text_stays_with_its_own_letter() {
    assert_eq!(set!(usual, "aaaaae\u{301}").0, "aaaaaé");
    assert_eq!(set!(usual, "aaaaaee\u{301}e\u{301}").0, "aaaaae");
    assert_eq!(set!(usual, "\u{301}a").0, "a");
}

#[test]
fn what_word_processors_type_just_works() {
    for rom in rom::ALL {
        let end = run(&label(rom.name(), "„a“\u{A0}‘b’–c—d\u{AD}e\u{200B}\u{202F}f"), "");
        assert_eq!(
            (end.rows[0].trim_end(), slots(&end.picture)),
            ("„a“\u{A0}‘b’–c—de\u{202F}f", 0)
        );
    }
    assert_eq!(set!(bare, "\u{FEFF}“a\u{AD}’–\u{A0}”").0, "“a’–\u{A0}”");
    assert_eq!(set!(usual, "5€…\u{FE0F}").0, "5€…");
}

#[test]
fn a_voiced_katakana_is_a_letter_and_a_mark_on_a_rom_with_katakana() {
    for text in ["ガスパン", "カ\u{3099}スハ\u{309A}ン"] {
        let end = run(&label("A00", text), "");
        assert_eq!((end.rows[0].trim_end(), slots(&end.picture)), ("カﾞスハﾟン", 0));
        assert_eq!(set!(usual, text), ("カﾞスハﾟン".to_owned(), "ガスパン".to_owned()));
        assert_eq!(rows(&label("A02", text), "")[0].trim_end(), "ガスパン");
    }
    assert_eq!(set!(usual, "ｶﾞｽ"), ("ｶﾞｽ".to_owned(), "ｶﾞｽ".to_owned()));
    assert_eq!(set!(usual, "アアアアアガ").0, "アアアアア");
    assert!(diagnostics(&label("A00", &"ガ".repeat(11))).contains("22 cells"));
    let choice = r#"Ui(size: (8, 1), vars: {"ガス": Bool(off: "ダメ", on: "")},
        screens: {"a": Screen(body: Row([Label(text: "{ガス}"), Label(text: "!")]))})"#;
    assert_eq!(rows(choice, ""), ["タﾞメ!    "]);
}

#[test]
fn a_letter_outside_the_typeface_loses_accents_until_it_can_be_shown() {
    let panel = label("A00", "Việt 中");
    assert_eq!(rows(&panel, "")[0].trim_end(), "Viet ?");
    let said = diagnostics(&panel);
    assert!(said.contains("`ệ` will show as `e`") && said.contains("will show as `?`"), "{said}");
}

#[test]
fn only_the_declared_scripts_are_linked() {
    assert_eq!(set!(usual, "żЖо").0, "ż?о");
    assert_eq!(set!(european, "żжλ").0, "żжλ");
    assert_eq!(set!(bare, "ż\\~ä").0, "?\\~ä");
    assert!(bare::Ui::new().font().letter(Cell::new('ż')).is_none());
}

#[test]
fn a_panel_without_run_time_text_links_no_spelling() {
    dotpanel::ui!(mod fixed, Ui(size: (8, 1), screens: {"a": Screen(body: Label(text: "é"))}));
    assert!(fixed::Ui::new().font().spelling.is_none());
}

#[test]
fn a_byte_that_is_not_utf_8_swallows_no_letter() {
    let mut ui = usual::Ui::new();
    ui.vars_mut().write_name().push_bytes(&[0x41, 0xE4, 0x42, 0x43]);
    ui.tick(0);
    assert_eq!(Picture::of(&ui).rows(), ["A?BC    "]);
}

#[test]
fn any_bytes_at_all_can_be_set() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = ["a", "e\u{301}", "\u{301}", "ガ", "\u{3099}", "\u{200D}", "🔥", "𝄞", "\0"];
    let mut ui = usual::Ui::new();
    for _ in 0..2000 {
        let pieces = (0..random.usize(..12)).map(|_| random.choice(pieces).unwrap());
        let mut bytes = pieces.collect::<String>().into_bytes();
        bytes.retain(|_| random.u8(..10) > 0);
        ui.vars_mut().write_name().push_bytes(&bytes);
        ui.tick(0);
        assert!(Picture::of(&ui).rows()[0].ends_with("  "), "{bytes:?}");
    }
}

#[test]
fn a_bar_and_nine_accented_letters_take_eight_slots_and_the_rest_fall_back() {
    let panel = r#"Ui(size: (16, 2), vars: {"n": Number(min: 0, max: 80, default: 12)},
        screens: {"a": Screen(body: Column([Label(text: "ąćęłńóśźż"), Bar(value: "n")]))})"#;
    let end = run(panel, "");
    assert_eq!(end.rows, ["ąćęłńóśźz       ", "██              "]);
    assert_eq!(slots(&end.picture), 8);
}

#[test]
fn a_bar_works_on_every_rom_with_or_without_a_block() {
    for rom in rom::ALL {
        let panel = format!(
            r#"Ui(size: (4, 1), rom: {}, vars: {{"n": Number(min: 0, max: 20)}},
            screens: {{"a": Screen(body: Bar(value: "n"))}})"#,
            rom.name()
        );
        let end = run(&panel, "set n 13");
        assert_eq!(end.rows, ["██▌ "]);
        let block = rom.encode(Cell::BLOCK).is_none().then_some(Glyph::BLOCK);
        assert_eq!(end.picture.spots[0].glyph, block, "{rom:?}");
    }
}

#[test]
fn hiragana_show_as_katakana() {
    let pairs = ('ぁ'..='ゖ').zip('ァ'..).chain([('ゝ', 'ヽ'), ('ゞ', 'ヾ')]);
    for (rom, (hiragana, katakana)) in
        ["A00", "A02"].iter().flat_map(|it| pairs.clone().map(move |pair| (it, pair)))
    {
        let [ours, theirs] = [hiragana, katakana].map(|it| label(rom, &it.to_string()));
        assert_eq!(diagnostics(&ours), "");
        assert_eq!(run(&ours, "").picture, run(&theirs, "").picture);
    }
}

dotpanel::ui!(mod japanese, Ui(
    size: (8, 1),
    vars: {"on": Bool(off: "だめ")},
    glyphs: {'の': Glyph(rows: [0, 0b01110, 0x15, 21, 0o25, 0b01001u8, 0, 31])},
    screens: {"a": Screen(body: Label(text: "はいの{on}"))},
));

#[test]
fn a_hiragana_with_a_glyph_keeps_it_and_its_rows_may_be_numbers() {
    let picture = dotpanel_testing::play(&mut japanese::Ui::new(), "").pictures.remove(0).1;
    assert_eq!(picture.rows(), ["ハイのタﾞメ  "]);
    let glyphs = Vec::from_iter(picture.spots.iter().filter_map(|spot| spot.glyph));
    assert_eq!(glyphs, [Glyph::new([0, 14, 21, 21, 21, 9, 0, 31])]);
}

#[test]
fn text_from_right_to_left_gets_a_warning_unless_it_is_marked_as_in_visual_order() {
    let panel = |vars: &str, text: &str| {
        let glyphs = ['\u{5d0}', '\u{5d1}', '\u{628}']
            .map(|it| format!("'{it}': (rows: [1, 2, 3, 4, 5, 6, 7])"));
        let fields = format!("A00, glyphs: {{{}}}, vars: {{{vars}}}", glyphs.join(","));
        label(&fields, text)
    };
    let warnings = |vars, text| diagnostics(&panel(vars, text)).matches("visual order").count();
    let number = r#""n": Number(min: 0, max: 9)"#;
    assert_eq!(warnings("", r"\u{5d0}\u{5d1} \u{628}\u{628}"), 1);
    assert_eq!(warnings(number, r"\u{5d0}{n}\u{5d1}"), 1);
    assert_eq!(warnings(r#""b": Bool(on: "\u{628}\u{628}")"#, "{b}"), 1);
    assert_eq!(warnings(r#""t": Text(max: 2, default: "\u{5d0}\u{5d1}")"#, "{t}"), 1);
    assert_eq!(warnings("", r"\u{202d}\u{5d0}\u{202c}\u{5d0}\u{5d1}"), 1);
    assert_eq!(warnings("", r"a \u{5d0}"), 0);
    assert_eq!(warnings(r#""b": Bool(on: "\u{202d}\u{628}\u{628}")"#, "{b}"), 0);
    let marked = panel(number, r"\u{202d}\u{5d1}\u{5d0}{n}\u{628}");
    assert_eq!(diagnostics(&marked), "");
    assert_eq!(rows(&marked, "")[0].trim_end(), "\u{5d1}\u{5d0}0\u{628}");

    let ron = panel("", "Yes").replace("rom:", r#"translations: {"he": "he.po"}, rom:"#);
    for (mark, warns) in [("", true), (r"\342\200\255", false)] {
        let po = format!("msgid \"Yes\"\nmsgstr \"{mark}\u{5d0}\u{5d1}\"");
        let source =
            dotpanel_compiler::Source::new("panel.ron", &ron).with_file("he.po", po.as_bytes());
        let said = diagnostics_of(&source);
        assert_eq!(said.contains("visual order") && said.contains("he.po:2:8"), warns, "{said}");
    }
}
