//! Reading an exported header.

/// The name of each function that it declares, hooks included.
pub fn functions(header: &str) -> Vec<&str> {
    let prototypes = header.lines().filter(|line| {
        line.starts_with(char::is_alphabetic)
            && line.ends_with(");")
            && !line.starts_with("typedef")
    });
    prototypes.filter_map(|line| line.split('(').next()?.rsplit([' ', '*']).next()).collect()
}

/// The first macro, type, field, constant or function with no comment before it.
pub fn uncommented(header: &str) -> Option<&str> {
    const FRAME: [&str; 9] =
        ["#if", "#endif", "#include", "#define DOTPANEL_", "extern", "enum {", "}", "/*", "*"];
    let lines = Vec::from_iter(header.lines().map(str::trim));
    let bare = lines.windows(2).find(|pair| {
        let is_item = !pair[1].is_empty() && !FRAME.iter().any(|it| pair[1].starts_with(it));
        is_item && !pair[0].ends_with("*/") && !pair[0].ends_with('\\')
    });
    bare.map(|pair| pair[1])
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEADER: &str =
        "/** A. */\ntypedef void a_hook(int x);\n\n/** B (b); */\nchar *a_b(void);\n";

    #[test]
    fn finds_functions_and_no_types() {
        assert_eq!(functions(HEADER), ["a_b"]);
    }

    #[test]
    fn finds_an_item_without_a_comment() {
        assert_eq!(uncommented(HEADER), None);
        assert_eq!(uncommented(&format!("{HEADER}\n#define A_C 1\n")), Some("#define A_C 1"));
    }
}
