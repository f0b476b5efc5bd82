use crate::{all_letters, dots, encode};
use dotpanel_frame::typeface::{Script, letter, split_voiced};
use dotpanel_frame::{Cell, Flash, Font, Glyph, Letter, rom};
use std::collections::BTreeMap;

fn with_capitals(small: &str) -> impl Iterator<Item = char> {
    small.chars().chain(small.chars().flat_map(char::to_uppercase).filter(|c| c.is_uppercase()))
}

fn fallbacks(text: &str) -> String {
    text.chars().filter_map(|character| letter(character)?.fallback.character()).collect()
}

const GREEK: &str = "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ";
const CYRILLIC: &str = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїўђјљњћџѓѕќѐѝ";

#[test]
fn a_letter_is_its_picture_in_the_sheet() {
    let picture = ["...#.", "..#..", ".###.", "#...#", "#####", "#....", ".###.", "....."];
    for (y, row) in picture.iter().enumerate() {
        let lit = (0..Glyph::WIDTH).map(|x| if dots('é').is_lit(x, y) { '#' } else { '.' });
        assert_eq!(lit.collect::<String>(), *row);
    }
}

#[test]
fn each_script_covers_its_alphabets() {
    let expected: [(Script, Vec<char>); 6] = [
        (Script::Latin1, (' '..='~').chain('\u{A0}'..='ÿ').collect()),
        (Script::LatinExtended, ('Ā'..='ſ').chain("ȘșȚțẞ".chars()).collect()),
        (Script::Greek, with_capitals(GREEK).collect()),
        (Script::Cyrillic, with_capitals(CYRILLIC).collect()),
        (Script::Katakana, ('｡'..='ﾟ').chain('ァ'..='ー').chain("、。゛゜円".chars()).collect()),
        (Script::Symbols, "←↑→↓↵€℃\u{2126}⁴₂…✓✗▲▼◀▶█≤≥≠™№🔔".chars().collect()),
    ];
    for (script, characters) in expected {
        let listed: Vec<_> = script.characters().collect();
        for character in characters {
            assert_eq!(Script::of(character), Some(script), "{character:?}");
            assert!(listed.contains(&character), "{character:?}");
        }
    }
}

#[test]
fn other_characters_have_no_letter_and_no_script() {
    for character in ['\0', '\n', '\u{7F}', '\u{85}', 'א', '漢', '🔥', '𝄞', '\u{FFFD}', char::MAX]
    {
        assert_eq!((letter(character), Script::of(character)), (None, None), "{character:?}");
    }
}

#[test]
fn a_script_copied_into_a_font_gives_back_its_letters() {
    for script in Script::ALL {
        let letters: Vec<_> = script.characters().map(|c| letter(c).unwrap()).collect();
        let records: Vec<_> = Letter::table(&letters);
        let font = Font { letters: Flash::new(&records), ..Font::EMPTY };
        assert!(font.cells().eq(letters.iter().map(|it| it.cell)));
        for cell in (0..0x3200).map(Cell::from_bits) {
            assert_eq!(font.letter(cell), letters.iter().find(|it| it.cell == cell).copied());
        }
    }
}

#[test]
fn letters_that_share_their_dots_keep_their_own_fallbacks() {
    let glyph = letter('é').unwrap().glyph;
    let letters: Vec<_> = ('ý'..)
        .zip("ee°°éeb█★★ｱe".chars())
        .map(|(character, fallback)| Letter {
            cell: Cell::new(character),
            glyph,
            fallback: Cell::new(fallback),
        })
        .collect();
    let records: Vec<_> = Letter::table(&letters);
    let font = Font { icons: Flash::new(&records), ..Font::EMPTY };
    assert!(letters.iter().all(|&it| font.icon(it.cell) == Some(it)));
}

#[test]
fn the_letters_of_an_alphabet_all_differ() {
    // Icelandic Ð and Croatian Đ are one shape, and no language has both.
    let latin = ('!'..='~').chain('¡'..='ſ').chain("ȘșȚțẞ".chars());
    let alphabets: [Vec<char>; 4] = [
        latin.filter(|character| !"Đ\u{AD}".contains(*character)).collect(),
        with_capitals(GREEK).chain('0'..='9').collect(),
        with_capitals(CYRILLIC).chain('0'..='9').collect(),
        ('ァ'..='ー').collect(),
    ];
    for alphabet in alphabets {
        let mut seen = BTreeMap::new();
        for character in alphabet {
            assert_eq!(*seen.entry(dots(character)).or_insert(character), character);
        }
    }
}

#[test]
fn letters_that_look_the_same_share_their_dots() {
    for (some, others) in [("ГПФЁёїкоћ", "ΓΠΦËëïκoħ"), ("アンー。", "ｱﾝｰ｡"), ("µΩĐ", "μ\u{2126}Ð")]
    {
        assert!(some.chars().map(dots).eq(others.chars().map(dots)), "{some} and {others}");
    }
}

#[test]
fn letters_stand_on_the_baseline_of_the_roms() {
    let descending = "gjpqyµçýþÿÇĄąĘęĝğġĢģĮįĳĵĶķĻļŅņŊŋŖŗŞşŢţŲųŷȘșȚțßβγζηήμξρςφχψДЦЩЏдруфцщђјўџ";
    let latin = ('A'..='ſ').filter(|character| character.is_alphabetic());
    for character in latin.chain(with_capitals(GREEK)).chain(with_capitals(CYRILLIC)) {
        let lowest = dots(character).rows().iter().rposition(|&row| row != 0);
        let descends = descending.contains(character) || character == 'ø';
        assert_eq!(lowest, Some(if descends { 7 } else { 6 }), "{character:?}");
    }
}

#[test]
fn only_spaces_are_blank() {
    for character in all_letters() {
        assert_eq!(dots(character) == Glyph::BLANK, character.is_whitespace(), "{character:?}");
    }
}

#[test]
fn every_fallback_is_in_every_rom() {
    for character in all_letters() {
        let fallback = letter(character).unwrap().fallback;
        for rom in rom::ALL {
            let shown = rom.encode(fallback).and_then(|code| rom.character(code));
            assert_eq!(shown.map(Cell::new), Some(fallback), "{character:?} in {rom:?}");
        }
    }
}

#[test]
fn text_can_be_read_in_its_fallbacks() {
    assert_eq!(fallbacks("Zażółć gęślą Příliš Øre Știre"), "Zazolc gesla Prilis Ore Stire");
    assert_eq!(fallbacks("Файл Дата ћ Δέλτα"), "Fajl Data c Delta");
    assert_eq!(fallbacks("{a|b} 5µm² 9€ ←✓→…"), "(a!b) 5um2 9E <v>.");
}

#[test]
fn a_voiced_katakana_splits_into_two_characters_of_the_rom() {
    let split = |text: &str| text.chars().filter_map(split_voiced).flatten().collect::<String>();
    assert_eq!(split("ガヂヅドバポヴヺ"), "カﾞチﾞツﾞトﾞハﾞホﾟウﾞヲﾞ");
    let voiced: String = ('\u{3000}'..='\u{3100}').filter(|&c| split_voiced(c).is_some()).collect();
    assert_eq!(voiced, "ガギグゲゴザジズゼゾダヂヅデドバパビピブプベペボポヴヷヸヹヺヾ");
    for character in split(voiced.trim_end_matches(['ヸ', 'ヹ', 'ヺ', 'ヾ'])).chars() {
        assert!(encode(&rom::A00, character).is_some(), "{character:?}");
    }
    // The marks that Unicode's decomposed forms use.
    assert_eq!(
        ['\u{3099}', '\u{309A}'].map(|mark| encode(&rom::A00, mark)),
        [Some(0xDE), Some(0xDF)]
    );
}
