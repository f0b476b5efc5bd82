//! the place and the cause of each fault, and the tree that is left.

use super::{outline, parse_partial};

/// `§` stands before each fault of `marked`. Gives the tree, and whether it is whole.
#[track_caller]
fn assert_faults(marked: &str, said: &str) -> (String, bool) {
    let (text, mut faults) = (marked.replace('§', ""), Vec::new());
    let partial = parse_partial(&text, &mut faults);
    let mut found = text.clone();
    faults.iter().rev().for_each(|fault| found.insert(fault.span.start, '§'));
    assert_eq!(found, marked, "{faults:?}");
    let words = format!("{}; {}", faults[0].problem.message, faults[0].problem.help);
    assert!(words.contains(said), "{marked}: {words}");
    (outline(&partial.root), partial.is_whole)
}

#[test]
fn a_slip_is_mended() {
    for (marked, said) in [
        ("A(a: 1 §b: {2: 3})", "expected a comma before `b`"),
        ("A(a: 1§; b: {2: 3})", "found `;`"),
        ("A(§,a: 1,§, b: {2: 3})", "no value before this comma"),
        ("A(a §= 1, b: {2 §=> 3})", "found `=`"),
        ("A(a: 1, b§; {2§; 3})", "expected a colon, found `;`"),
        ("A(a §1, b §{2 §3})", "expected a colon before `1`"),
        ("§#top\nA(§#one\na: 1 §# (two\n, b: {2: 3})", "write `//`"),
        ("#![enable(§implicit_sum)] A(a: 1, b: {2: 3})", "did you mean `implicit_some`?"),
    ] {
        assert_eq!(assert_faults(marked, said), ("A(a:1,b:{2:3})".to_owned(), true));
    }
}

#[test]
fn each_wrong_literal_is_reported() {
    for (marked, said) in [
        (r#"["21§\xdfC", '§\xDF', "§\337"]"#, "type `°`"),
        (r#""\xc2\xb0 §\xe4""#, "type `µ`"),
        (r#""§\x90""#, "draw it under `glyphs`"),
        (r#"["C:\\a§\dir", "§\xZZ"]"#, "unknown escape"),
        (r#"["§\u00b0", "§\u{d800}"]"#, "like `\\u{b0}`"),
        ("[§'ab', §'']", "single quotes hold one character"),
        (r##"[§b"a", §br#"b"#]"##, "remove the `b`"),
        ("[§500ms, §1.2.3, §-, §0b12, §1e]", "`500ms` is not a number"),
        ("[§256u8, §-1u8]", "does not fit the type"),
        ("[16§x2, 16§×2]", "like `(16, 2)`"),
    ] {
        assert!(!assert_faults(marked, said).1, "{marked}");
    }
}

#[test]
fn a_broken_structure_is_one_fault_and_leaves_a_partial_tree() {
    for (marked, said, tree) in [
        ("§ // nothing", "the file is empty", "?"),
        ("A(a: [B(b:§ ", "the file ends too early", "A(a:[B(b:?)])"),
        ("A(a: [B(b: 1§], c: 2)", "closes the wrong bracket", "A(a:[B(b:1)],c:2)"),
        ("A(a: 1§], c: 2)", "closes the wrong bracket", "A(a:1,c:2)"),
        ("A(a: §, c: 2)", "expected a value before `,`", "A(a:?,c:2)"),
        ("A(a: §#ff, c: 2)", "expected a value before `#`", "A(a:ff,c:2)"),
        ("A(a: §\"x,\nc: \"y\")", "this text never ends", r#"A(a:"x,",c:"y")"#),
        ("A(a: §r##\"x\"#\n)", "close it with `\"##`", r##"A(a:"x\"#")"##),
        ("A(a: 1 §/* /* */)", "this comment never ends", "A(a:1)"),
        ("A(a: \"x\"§y\"\")", "check the quotes", r#"A(a:"x",y:"")"#),
        ("A(a: §“x”)", "curly quote", "A(a:x)"),
        ("A(a: 1, b§“ 2)", "curly quote", "A(a:1,b:2)"),
        ("A(a: 1§\u{1B})", "control character `\\u{1b}`", "A(a:1)"),
        ("A(a: §Some 5)", "has no brackets", "A(a:Some,5)"),
        ("A(a: 30,§5)", "with a point", "A(a:30,5)"),
        ("A(a: 1, §B())", "expected a name and a colon", "A(a:1,B)"),
        ("A(1, §a: 2)", "follows values that have no names", "A(a:2,1)"),
        ("A(§\"a\": 1)", "takes no quotes", r#"A("a",1)"#),
        ("{1§, 2: 3}", "expected a colon before `,`", "{1:?,2:3}"),
        ("A(a: b§: 1)", "expected a comma before `:`", "A(a:b,1)"),
        ("A(a: 1)§, b: 2)", "more after the panel's end", "A(a:1)"),
        ("A(§#![enable(implicit_some)]", "belongs at the top", "A([enable(implicit_some)])"),
        ("#§[enable(implicit_some)]", "header is malformed", "[enable(implicit_some)]"),
    ] {
        assert_eq!(assert_faults(marked, said), (tree.to_owned(), false), "{marked}");
    }
}
