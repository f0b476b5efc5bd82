//! Fills in the files of `templates`.
//!
//! In them `prefix`, `Prefix` and `PREFIX` stand for the panel's name, and `@name@` for a value. The
//! lines from `//if WORD..` to its `//end` stay only if one of those conditions holds.

use heck::ToUpperCamelCase;

pub(super) struct Template {
    prefix: String,
    conditions: Vec<&'static str>,
    values: Vec<(&'static str, String)>,
}

impl Template {
    pub fn new(prefix: &str) -> Template {
        Template { prefix: prefix.to_owned(), conditions: Vec::new(), values: Vec::new() }
    }

    pub fn when(mut self, condition: &'static str, holds: bool) -> Template {
        self.conditions.extend(holds.then_some(condition));
        self
    }

    pub fn with(mut self, name: &'static str, value: String) -> Template {
        self.values.push((name, value));
        self
    }

    pub fn fill(&self, text: &str) -> String {
        let (mut kept, mut open) = (String::new(), Vec::new());
        for line in text.lines() {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["//if", ref words @ ..] => {
                    open.push(words.iter().any(|it| self.conditions.contains(it)))
                }
                ["//end"] => _ = open.pop(),
                _ if open.contains(&false) => {}
                _ => kept += &format!("{line}\n"),
            }
        }
        let named = kept
            .replace("prefix", &self.prefix)
            .replace("Prefix", &self.prefix.to_upper_camel_case())
            .replace("PREFIX", &self.prefix.to_uppercase());
        self.values
            .iter()
            .fold(named, |text, (name, value)| text.replace(&format!("@{name}@"), value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_the_lines_whose_conditions_all_hold() {
        let template =
            Template::new("big_oven").when("a", true).when("b", false).with("v", "prefix".into());
        let text = "//if b a\nPrefixUi\n  //if b\nno\n  //end\nPREFIX_X prefix_y\n//end\n@v@\n";
        assert_eq!(template.fill(text), "BigOvenUi\nBIG_OVEN_X big_oven_y\nprefix\n");
    }
}
