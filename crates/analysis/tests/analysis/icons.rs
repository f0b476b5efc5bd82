use crate::project::Project;

const DOTS: [u8; 8] = [1, 26, 0, 0, 0, 0, 31, 4];

/// The text after drawing [`DOTS`] as `character`, which the panel then has.
#[track_caller]
fn drawn(project: &Project, character: char) -> String {
    let project = project.edited(&project.analysis().draw_glyph(character, DOTS).unwrap());
    let mut analysis = project.analysis();
    assert!(analysis.take_panel().is_some(), "{}", project.text());
    let icon = analysis.icons().into_iter().find(|it| it.character == character).unwrap();
    assert_eq!(icon.dots, DOTS);
    assert!(
        project.at(&icon.place).starts_with("Glyph(") && project.at(&icon.place).ends_with(')')
    );
    project.text().to_owned()
}

#[test]
fn rows_keep_their_notation_and_comments() {
    let panel = |rows| Project::of(&format!("glyphs: {{'x': Glyph(rows: [{rows}])}},"), "Spacer()");
    for (old, new) in [
        (
            r######"0b000_00000, /* a */ 0x0a, 7u8, "#####", r"#....", 0o7, 0b0, 0x00"######,
            r######"0b000_00001, /* a */ 0x1a, 0u8, ".....", r".....", 0o0, 0b11111, 0x04"######,
        ),
        (
            "0, 0, 0, 0, 0, 0,\r\n  0b00000, // last\r\n",
            "1, 26, 0, 0, 0, 0,\r\n  0b11111, // last\r\n  0b00100,\r\n",
        ),
    ] {
        assert_eq!(drawn(&panel(old), 'x'), panel(new).text());
    }
}

#[test]
fn a_new_icon_is_declared() {
    for fields in ["", "glyphs: {},", "glyphs: None,", "glyphs: {/* a */},"] {
        drawn(&Project::of(fields, "Spacer()"), '\'');
    }
    for example in Project::examples().iter().filter(|it| it.text().len() < 3000) {
        let text = drawn(example, '☂');
        let mut lines = text.lines();
        assert!(example.text().lines().all(|old| lines.any(|new| new == old)), "{text}");
    }
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let repeated = "glyphs: {'x': Glyph(rows: [Repeat(to: 8, each: 0)])},";
    for (fields, character, dots, reason) in [
        (repeated, 'x', DOTS, "cannot be edited here"),
        ("", ' ', DOTS, "cannot be a glyph"),
        ("", 'x', [32; 8], "32 is not a row"),
        ("vars: {", 'x', DOTS, "syntax error"),
    ] {
        let error =
            Project::of(fields, "Spacer()").analysis().draw_glyph(character, dots).unwrap_err();
        assert!(error.contains(reason), "{error}");
    }
}
