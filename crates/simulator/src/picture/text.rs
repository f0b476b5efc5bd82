//! The text form of a picture. Users store it in snapshots, so it must not change.

use std::fmt::{self, Write};

use dotpanel_frame::{Appearance, Colour, Glyph};
use unicode_width::UnicodeWidthChar;

use super::{Beep, NAMELESS, Picture, Spot};

const GLYPHS_PER_LINE: usize = 8;
/// The columns of the legend that one glyph takes.
const GLYPH_PITCH: usize = 9;

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stand_ins = self.stand_ins();
        let shown = |spot: &Spot| {
            let stand_in = stand_ins.iter().find(|(wide, _)| *wide == spot.character);
            stand_in.map_or(spot.character, |&(_, narrow)| narrow)
        };
        let edge = "─".repeat(self.size.columns.into());
        writeln!(f, "┌{edge}┐")?;
        for row in self.spots.chunks(self.size.columns.into()) {
            writeln!(f, "│{}│", row.iter().map(shown).collect::<String>())?;
        }
        writeln!(f, "└{edge}┘")?;
        for (wide, narrow) in &stand_ins {
            writeln!(f, "{narrow} is {}", wide.escape_debug())?;
        }
        if let Some(row) = self.double_height {
            writeln!(f, "row {} is twice as high", row + 1)?;
        }
        self.write_appearance(f)?;
        for Beep { ms, hz, times } in &self.beeps {
            let again = if *times > 1 { format!(", {times} times") } else { String::new() };
            writeln!(f, "beep {ms} ms at {hz} Hz{again}")?;
        }
        if f.alternate() { Ok(()) } else { self.write_glyphs(f, shown) }
    }
}

impl Picture {
    /// A narrow character for each one that a terminal would not draw one column wide.
    #[doc(hidden)]
    pub fn stand_ins(&self) -> Vec<(char, char)> {
        let in_use = |character: char| self.spots.iter().any(|spot| spot.character == character);
        // Circled numbers would be clearer, but many fonts draw them wide.
        let mut free = "¹²³⁴⁵⁶⁷⁸⁹⁰".chars().chain('ᴀ'..='ᶿ').filter(|&narrow| !in_use(narrow));
        let mut stand_ins: Vec<(char, char)> = Vec::new();
        for Spot { character, .. } in &self.spots {
            if character.width() != Some(1) && stand_ins.iter().all(|(wide, _)| wide != character) {
                stand_ins.push((*character, free.next().unwrap_or(NAMELESS)));
            }
        }
        stand_ins
    }

    /// "3,1" for the third column of the top row.
    fn place(&self, index: usize) -> String {
        let columns = usize::from(self.size.columns);
        format!("{},{}", index % columns + 1, index / columns + 1)
    }

    fn write_appearance(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Appearance { backlight, colour, blinking, contrast, on, cursor, .. } = self.appearance;
        if cursor.is_visible() {
            let style = match (cursor.underline, cursor.blink) {
                (true, true) => "underline and blink",
                (true, false) => "underline",
                _ => "blink",
            };
            writeln!(f, "cursor {}: {style}", self.place(cursor.cell.into()))?;
        }
        match backlight {
            0 => writeln!(f, "backlight off")?,
            u8::MAX => {}
            level => writeln!(f, "backlight {level}/255")?,
        }
        if colour != Colour::WHITE {
            writeln!(f, "colour #{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue)?;
        }
        if blinking {
            writeln!(f, "backlight blinking")?;
        }
        if contrast != 0 {
            writeln!(f, "contrast {contrast}/255")?;
        }
        if !on {
            writeln!(f, "display off")?;
        }
        Ok(())
    }

    /// The dots of each different glyph, under its name and its first place.
    fn write_glyphs(
        &self,
        f: &mut fmt::Formatter<'_>,
        shown: impl Fn(&Spot) -> char,
    ) -> fmt::Result {
        let mut glyphs: Vec<(usize, Spot, Glyph)> = Vec::new();
        for (index, &spot) in self.spots.iter().enumerate() {
            if let Some(glyph) = spot.glyph
                && glyphs.iter().all(|(_, other, _)| *other != spot)
            {
                glyphs.push((index, spot, glyph));
            }
        }
        for glyphs in glyphs.chunks(GLYPHS_PER_LINE) {
            let mut lines = vec![String::new(); 1 + Glyph::HEIGHT];
            for (index, spot, glyph) in glyphs {
                let title = format!("{} {}", shown(spot), self.place(*index));
                write!(lines[0], "{title:GLYPH_PITCH$}")?;
                for (y, line) in lines[1..].iter_mut().enumerate() {
                    let dots =
                        (0..Glyph::WIDTH).map(|x| if glyph.is_lit(x, y) { '#' } else { '.' });
                    write!(line, "{:GLYPH_PITCH$}", dots.collect::<String>())?;
                }
            }
            lines.iter().try_for_each(|line| writeln!(f, "{}", line.trim_end()))?;
        }
        // The rows do not tell nameless shapes apart, so two that swap places would go unseen.
        let nameless = glyphs.iter().filter(|(_, spot, _)| spot.character == NAMELESS);
        for (first, spot, _) in nameless {
            let others = (first + 1..self.spots.len()).filter(|&index| self.spots[index] == *spot);
            let others: Vec<String> = others.map(|index| self.place(index)).collect();
            if !others.is_empty() {
                writeln!(f, "{NAMELESS} {} also at {}", self.place(*first), others.join(" "))?;
            }
        }
        Ok(())
    }
}
