//! Random files, from every rule of the grammar that the `ron` crate documents.

use fastrand::Rng;

const GAPS: &[&str] = &[
    "",
    "",
    "",
    " ",
    " ",
    "\n",
    "\t",
    "\r\n",
    "\u{B}",
    "\u{C}",
    "\u{85}",
    "\u{200E}",
    "\u{200F}",
    "\u{2028}",
    "\u{2029}",
    "// \"(é\n",
    "/**/",
    "/* ] /* ' */ // */",
];
const NAMES: &[&str] = &[
    "a",
    "Label",
    "_",
    "_1",
    "r",
    "b",
    "br",
    "rb",
    "é",
    "温度",
    "info",
    "NaNo",
    "Something",
    "truer",
    "r#type",
    "r#1.5-x+",
    "r#r",
    "enable",
];
/// They are values elsewhere.
const FIELD_NAMES: &[&str] = &["inf", "NaN", "true", "Some", "None", "inff32"];
const EXTENSIONS: &[&str] =
    &["unwrap_newtypes", "implicit_some", "unwrap_variant_newtypes", "explicit_struct_names"];
const ESCAPES: &[&str] =
    &[r"\'", r#"\""#, r"\\", r"\n", r"\r", r"\t", r"\0", r"\x41", r"\u{b0}", r"\u{01F525}"];
const PLAIN: &[&str] = &["a", " ", "é", "🔥", "#", "/", "*", ")", "]", ",", "{", "\n", "“", "x"];

pub struct Generator {
    random: Rng,
    pub text: String,
    /// The names of the structs and variants in `text`, in order.
    pub names: Vec<&'static str>,
    unwraps: bool,
}

impl Generator {
    pub fn file(seed: u64) -> Generator {
        let random = Rng::with_seed(seed);
        let mut it = Generator { random, text: String::new(), names: Vec::new(), unwraps: false };
        it.tokens(&[""]);
        (0..it.random.usize(..3)).for_each(|_| it.attribute());
        it.value(4);
        it.pick(&["", "", "// end"]);
        it
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        let choice = choices[self.random.usize(..choices.len())];
        self.text += choice;
        choice
    }

    fn tokens(&mut self, tokens: &[&str]) {
        for token in tokens {
            self.text += token;
            self.pick(GAPS);
        }
    }

    fn separated(&mut self, [open, close]: [&str; 2], count: usize, each: impl Fn(&mut Self)) {
        self.tokens(&[open]);
        for left in (0..count).rev() {
            each(self);
            if left > 0 || self.random.bool() {
                self.tokens(&[","]);
            }
        }
        self.tokens(&[close]);
    }

    fn attribute(&mut self) {
        self.tokens(&["#", "!", "["]);
        if self.pick(&["enable", "enable", "type", "schema"]) == "enable" {
            let count = self.random.usize(1..4);
            self.tokens(&[""]);
            self.separated(["(", ")"], count, |it| {
                it.unwraps |= it.pick(EXTENSIONS) == "unwrap_variant_newtypes";
                it.tokens(&[""]);
            });
        } else {
            self.tokens(&["", "="]);
            self.string();
        }
        self.tokens(&["", "]"]);
    }

    fn value(&mut self, depth: u8) {
        let count = self.random.usize(..4);
        match self.random.u8(..if depth == 0 { 11 } else { 24 }) {
            0..3 => self.number(),
            3..6 => self.string(),
            6 => self.character(),
            7 => _ = self.pick(&["true", "false", "None", "()"]),
            8 | 9 => self.name(),
            10 if self.random.u8(..4) == 0 => {
                self.text += "b";
                self.string();
            }
            10 => {
                self.pick(&["", "1", "-2.5", "inf", "b'a'"]);
                self.pick(&["..", "..9", "..=0x1u8", "..NaN", "..=b'z'"]);
            }
            11..14 => self.separated(["[", "]"], count, |it| it.value(depth - 1)),
            14..16 => self.separated(["{", "}"], count, |it| {
                it.value(depth - 1);
                it.tokens(&[":"]);
                it.value(depth - 1);
            }),
            16..19 => {
                self.tokens(&["Some"]);
                match self.unwraps {
                    true => self.arguments(count, depth),
                    false => self.separated(["(", ")"], 1, |it| it.value(depth - 1)),
                }
            }
            _ => {
                if self.random.bool() {
                    self.name();
                }
                self.tokens(&[""]);
                self.arguments(count, depth);
            }
        }
        self.tokens(&[""]);
    }

    fn name(&mut self) {
        let name = self.pick(NAMES);
        self.names.push(name.strip_prefix("r#").unwrap_or(name));
    }

    fn arguments(&mut self, count: usize, depth: u8) {
        let named = self.random.bool();
        self.separated(["(", ")"], count, |it| {
            if named {
                let names = if it.random.u8(..8) == 0 { FIELD_NAMES } else { NAMES };
                it.pick(names);
                it.tokens(&["", ":"]);
            }
            it.value(depth - 1);
        });
    }

    fn digits(&mut self, radix: u32) {
        for _ in 0..self.random.usize(1..3) {
            self.text.push(self.random.digit(radix));
            self.pick(&["", "", "", "_"]);
        }
    }

    fn number(&mut self) {
        const SIGNED: &[&str] = &["", "", "i16", "i32", "i64", "i128"];
        const UNSIGNED: &[&str] = &["", "u8", "u16", "u32", "u64", "u128"];
        const FLOATS: &[&str] = &["", "f32", "f64"];
        let kind = self.random.u8(..10);
        if kind == 0 {
            self.pick(&["b'a'", r"b'\xdf'", r"b'\''", "b'''", "b'\"'", "0i8"]);
            return;
        }
        let sign = self.pick(&["", "", "+", "-"]);
        let suffixes = match kind {
            1 => {
                self.pick(&["inf", "NaN"]);
                FLOATS
            }
            2..6 => {
                let radix = match self.pick(&["", "0b", "0o", "0x"]) {
                    "" => 10,
                    "0b" => 2,
                    "0o" => 8,
                    _ => 16,
                };
                self.digits(radix);
                if sign == "-" || self.random.bool() { SIGNED } else { UNSIGNED }
            }
            _ => {
                let has_whole = self.random.bool();
                if has_whole {
                    self.digits(10);
                }
                if self.pick(if has_whole { &["", "."] } else { &["."] }) == "."
                    && (!has_whole || self.random.bool())
                {
                    self.digits(10);
                }
                self.pick(&["", "", "", "e1", "E+2", "e-1", "e_0_1_"]);
                FLOATS
            }
        };
        self.pick(suffixes);
    }

    fn string(&mut self) {
        let start = self.pick(&["\"", "\"", "\"", "r\"", "r#\"", "r##\""]);
        let more: &[&str] = match start {
            "\"" => &["'", r"\xc2\xb0", r"\xE2\x82\xAC", "\\\n \t\n", "\\\r\n"],
            "r\"" => &["\\", "'"],
            "r#\"" => &["\\", "\" "],
            _ => &["\\", "\"# "],
        };
        for _ in 0..self.random.usize(..5) {
            let choices = [PLAIN, more, if start == "\"" { ESCAPES } else { PLAIN }];
            let choices = choices[self.random.usize(..3)];
            self.pick(choices);
        }
        self.text.extend(start.trim_start_matches('r').chars().rev());
    }

    fn character(&mut self) {
        self.text += "'";
        let choices = [PLAIN, ESCAPES, &["'", "\"", "\u{FE0F}"]][self.random.usize(..3)];
        self.pick(choices);
        self.text += "'";
    }
}
