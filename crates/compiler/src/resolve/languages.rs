//! `language` and `translations`.

use super::Resolver;
use crate::limits::MAX_LANGUAGES;
use crate::model::{Language, Spanned};
use crate::report::Report;
use crate::schema::{Fields, Read};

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
pub(super) fn own_name(code: &str) -> &str {
    OWN_NAMES.iter().find(|(known, _)| *known == code).map_or(code, |(_, name)| name)
}

impl Resolver<'_> {
    pub(super) fn declare_languages(&mut self, fields: &Fields<'_>) {
        let own = fields
            .read(self, "language", Self::name)
            .or_else(|| Some(fields.default_text("language")?.text));
        let own = Spanned { value: own.unwrap_or_default(), span: fields.span("language") };
        self.model.languages.push(Language { code: own.clone(), file: None, lenient: false });
        let entries = fields.read(self, "translations", |it, node| Some(it.entries(node)));
        let entries = entries.unwrap_or_default();
        if entries.len() >= MAX_LANGUAGES {
            let help = format!("use at most {MAX_LANGUAGES}, its own included");
            self.refuse(fields.span("translations"), "the panel has too many languages", help);
            return;
        }
        let entries = self.keyed(entries, "language", Self::declared_name);
        for (code, key, file) in entries {
            if code == own.value {
                let help = "remove this translation, or give the panel's own `language`";
                self.refuse(key.span, format!("the panel itself is written in `{code}`"), help);
            } else if let Some(name) = self.name(file) {
                let (code, file) = (
                    Spanned { value: code, span: key.span },
                    Spanned { value: name, span: file.span },
                );
                self.model.languages.push(Language { code, file: Some(file), lenient: false });
            }
        }
    }
}
