use crate::{all_letters, dots, encode};
use dotpanel_frame::rom::{self, A00, A02, CYRILLIC, ST7032_0D, ST7066U_0B};
use dotpanel_frame::typeface::{letter, rom_glyph};
use dotpanel_frame::{Cell, Glyph, Rom};

fn codes(rom: &Rom, text: &str) -> Vec<u8> {
    text.chars().map(|character| encode(rom, character).unwrap_or(0)).collect()
}

#[test]
fn each_rom_has_its_name_and_equals_only_itself() {
    let names: Vec<_> = rom::ALL.iter().map(|rom| rom.name()).collect();
    assert_eq!(names[..5], ["A00", "A02", "ST7066U_0B", "ST7032_0D", "CYRILLIC"]);
    assert_eq!(names[5..], ["US2066_A", "US2066_B", "US2066_C", "ASCII"]);
    for (index, rom) in rom::ALL.iter().enumerate() {
        assert_eq!(rom::ALL.iter().position(|other| other == rom), Some(index));
    }
}

#[test]
fn the_same_text_gets_the_codes_of_each_rom() {
    let text = "A\\~{°äéЖΩ→█ｱア";
    let expected: [(&Rom, &[u8]); 9] = [
        (&A00, b"A\0\0{\xDF\xE1\0\0\xF4\x7E\xFF\xB1\xB1"),
        (&A02, b"A\\~{\xB0\xE4\xE9\x82\x9A\x1A\0\0\0"),
        (&ST7066U_0B, b"A\\~{\xB2\x84\x82\0\xDE\xC7\0\0\0"),
        (&ST7032_0D, b"A\0\0{\xF2\x84\x82\0\x1E\x7E\0\xB1\xB1"),
        (&CYRILLIC, b"A\0\0\0\0\0\0\xA3\0\0\0\0\0"),
        (&rom::US2066_A, b"A\xFB\xCE\xFD\x80\x7B\xA5\0\xB5\xDF\x1F\0\0"),
        (&rom::US2066_B, b"A\\~{\0\xE4\xE9\x86\0\0\0\0\0"),
        (&rom::US2066_C, b"A\0\0{\xF2\x84\x82\0\x1E\x7E\0\xB1\xB1"),
        (&rom::ASCII, b"A\0\0\0\0\0\0\0\0\0\0\0\0"),
    ];
    for (rom, expected) in expected {
        assert_eq!(codes(rom, text), expected, "{rom:?}");
    }
    assert_eq!(encode(&A02, '🔔'), Some(0x98));
}

#[test]
fn a_character_encodes_to_the_lowest_code_that_shows_it() {
    for rom in rom::ALL {
        for character in (0..=255).filter_map(|code| rom.character(code)) {
            let lowest = (0..=255).find(|&code| rom.character(code) == Some(character));
            assert_eq!(encode(rom, character), lowest, "{character:?} in {rom:?}");
        }
    }
    assert_eq!([A00.character(0x67), A00.character(0xE7)], [Some('g'); 2]);
}

#[test]
fn only_letters_encode_and_only_to_codes_that_show_something() {
    for bits in 0..=u16::MAX {
        let cell = Cell::from_bits(bits);
        for rom in rom::ALL {
            if let Some(code) = rom.encode(cell) {
                assert!(cell.character().and_then(letter).is_some(), "{cell:?} in {rom:?}");
                assert!(rom.character(code).is_some(), "{cell:?} in {rom:?}");
            }
        }
    }
}

#[test]
fn a_code_has_the_dots_of_its_character_or_none() {
    for rom in rom::ALL {
        for code in 0..=255 {
            let expected = rom.character(code).map_or(Glyph::BLANK, dots);
            assert_eq!(rom_glyph(rom, code), expected, "{code:02X} in {rom:?}");
        }
        assert!((0..0x10).all(|code| rom.character(code).is_none()));
    }
}

#[test]
fn a_letter_that_looks_like_one_in_the_rom_takes_no_slot() {
    for rom in rom::ALL {
        let built_in: Vec<_> = (0..=255).map(|code| rom_glyph(rom, code)).collect();
        for character in all_letters().filter(|&character| encode(rom, character).is_none()) {
            assert!(!built_in.contains(&dots(character)), "{character:?} in {rom:?}");
        }
        assert_eq!(codes(rom, "АВСЕНКМОРТХасеорхуіΑΒΖΝο"), b"ABCEHKMOPTXaceopxyiABZNo");
    }
    assert_eq!(codes(&CYRILLIC, "ΓΠκĸË"), codes(&CYRILLIC, "ГПккЁ"));
}

#[test]
fn what_word_processors_type_takes_no_slot() {
    for rom in rom::ALL {
        assert_eq!(codes(rom, "\u{A0}\u{2007}\u{2009}\u{202F}\u{3000}"), b"     ");
        assert_eq!(codes(rom, "’„‑–—−！（０９ＡＺａｚ"), b"'\"----!(09AZaz");
        assert!(!codes(rom, "‘“”").contains(&0), "{rom:?}");
    }
    assert_eq!(codes(&A00, "‘“”"), b"'\"\"");
    assert_eq!(codes(&A02, "‘“”"), b"\xAF\x12\x13");
}

#[test]
fn full_width_ascii_is_in_a_rom_exactly_when_the_plain_form_is() {
    for rom in rom::ALL {
        for (plain, wide) in ('!'..='~').zip('！'..='～') {
            assert_eq!(encode(rom, wide), encode(rom, plain), "{wide:?} in {rom:?}");
        }
    }
}
