//! Reading `language` and `translations`.

use dotpanel_widgets::engine::Languages;

use super::Declared;
use crate::Problem;
use crate::compiler::Compiler;
use crate::emit::variant_name;
use crate::limits::MAX_LANGUAGES;
use crate::syntax::Fields;

/// What languages call themselves.
const OWN_NAMES: &[(&str, &str)] = &[
    ("bg", "Български"),
    ("ca", "Català"),
    ("cs", "Čeština"),
    ("da", "Dansk"),
    ("de", "Deutsch"),
    ("el", "Ελληνικά"),
    ("en", "English"),
    ("es", "Español"),
    ("et", "Eesti"),
    ("fi", "Suomi"),
    ("fr", "Français"),
    ("hr", "Hrvatski"),
    ("hu", "Magyar"),
    ("it", "Italiano"),
    ("ja", "ﾆﾎﾝｺﾞ"),
    ("lt", "Lietuvių"),
    ("lv", "Latviešu"),
    ("nb", "Norsk"),
    ("nl", "Nederlands"),
    ("pl", "Polski"),
    ("pt", "Português"),
    ("ro", "Română"),
    ("ru", "Русский"),
    ("sk", "Slovenčina"),
    ("sl", "Slovenščina"),
    ("sv", "Svenska"),
    ("tr", "Türkçe"),
    ("uk", "Українська"),
];

/// The name of the language `code` in that language, or else the code.
pub(crate) fn own_name(code: &str) -> &str {
    OWN_NAMES.iter().find(|(known, _)| *known == code).map_or(code, |(_, name)| name)
}

impl Compiler<'_> {
    /// Declares the languages among the `fields` of the panel.
    pub fn declare_languages(&mut self, fields: &Fields<'_>) {
        let own = fields.optional(self, "language", Compiler::name).unwrap_or_else(|| "en".into());
        self.languages.declared.push(Declared { code: own.clone(), file: None });
        let Some(node) = fields.get("translations") else { return };
        let entries = self.map(node, "language", Compiler::declared_name);
        if entries.len() >= MAX_LANGUAGES {
            let cure = format!("use at most {MAX_LANGUAGES}, its own included");
            self.error(node.span, Problem::new("the panel has too many languages", cure));
            return;
        }
        let codes = entries.iter().map(|(code, key, _)| (code.as_str(), key.span));
        self.check_rust_names(
            [(own.as_str(), fields.span("language"))].into_iter().chain(codes),
            |code| vec![variant_name(code)],
        );
        for (code, key, file) in entries {
            if code == own {
                let cause = format!("the panel itself is written in `{own}`");
                let cure = "remove this translation, or give the panel's own `language`";
                self.error(key.span, Problem::new(cause, cure));
            } else if let Some(name) = self.name(file) {
                self.languages.declared.push(Declared { code, file: Some((name, file.span)) });
            }
        }
        if self.languages.declared.len() > 1 {
            self.languages.memory = Some(self.memory.take(Languages::WORDS.into()));
        }
    }
}
