use crate::project::Project;

/// Checks that the panel with `fields` and `body` becomes the one in which each `old→new` is new.
#[track_caller]
fn renames(name: &str, fields: &str, body: &str) {
    let [before, after] =
        [0, 1].map(|side| Project::of(&version(fields, side), &version(body, side)));
    assert_eq!(before.renamed(name).unwrap().text(), after.text());
}

/// `text` with one side of each `«old→new»`.
fn version(text: &str, side: usize) -> String {
    let pieces = text.split(['«', '»']).enumerate();
    pieces
        .map(|(nth, it)| if nth % 2 == 1 { it.split('→').nth(side).unwrap() } else { it })
        .collect()
}

#[test]
fn a_saved_variable_keeps_its_old_name() {
    let body = r#"Label(text: "{«a→b»}")"#;
    for declaration in [
        r#"Bool(persist: true«→, renamed_from: ["a"]» /* kept */)"#,
        r#"Bool(persist: Some(true)«→, renamed_from: ["a"]»,)"#,
        "Bool(\r\n  persist: true, // kept«→\r\n  renamed_from: [\"a\"],»\r\n)",
        r#"Bool(renamed_from: ["z"«→, "a"»], persist: true)"#,
        r#"Bool(renamed_from: [«→"a"»], persist: true)"#,
        r#"Bool(renamed_from: «None→["a"]», persist: true)"#,
        r#"Bool(renamed_from: ["«b→a»", "z"], persist: true)"#,
    ] {
        renames("b", &format!("vars: {{\"‸«a→b»\": {declaration}}},"), body);
    }
}

#[test]
fn so_do_arrays_fields_and_options() {
    let fields = r#"vars: {"‸«p→q»": Records(count: 1, persist: true, fields: {"a": Bool}«→, renamed_from: ["p"]»)},"#;
    renames("q", fields, r#"Label(text: "{«p→q»[0].a}")"#);
    let fields = r#"vars: {"p": Records(count: 1, persist: true, fields: {"‸«a→b»": Bool«→(renamed_from: ["a"])»})},"#;
    renames("b", fields, r#"Label(text: "{p[0].«a→b»}")"#);
    for rest in [
        r#"«→, renamed_options: {"a": "b"}»"#,
        r#", renamed_options: {"z": "«a→b»"«→, "a": "b"»}"#,
        r#", renamed_options: {"«b→a»": "«a→b»"}"#,
    ] {
        let fields =
            format!(r#"vars: {{"m": Choice(options: ["‸«a→b»", "c"], persist: true{rest})}},"#);
        renames("b", &fields, r#"Label(text: "{m}")"#);
    }
}

#[test]
fn a_new_name_is_escaped() {
    let body = r#"Menu(items: [Button(label: "x", run: [Emit("‸«a→b \"c\" \\»")])])"#;
    renames(r#"b "c" \"#, "", body);
}

#[test]
fn options_that_are_matched_by_name_change_together() {
    let fields = r#"vars: {"m": Choice(options: ["‸«a→b»", "x"]), "n": Choice(options: ["x", "«a→b»"]),
        "o": Choice(options: ["a"])},"#;
    renames("b", fields, r#"If(when: "m == n", show: Label(text: "{o}"))"#);
}

#[test]
fn what_cannot_be_exact_is_refused() {
    let two = r#"vars: {"‸a": Number(min: 0, max: 1), "b": Bool(), "p": Records(count: 2, fields: {"f": Bool()})},"#;
    let each = r#"Menu(items: [Each(list: "p", as: "i", label: "{p[a].f}", run: [])])"#;
    for (fields, body, name, reason) in [
        (two, "Spacer()", "b", "that name is taken, at p.ron:1"),
        (two, "Spacer()", "p", "that name is taken"),
        (two, "Spacer()", "match", "a keyword"),
        (two, "Spacer()", " x", "no blank at either end"),
        (two, each, "i", "would change what a name means"),
        (two, each, "x:y", "that would be an error"),
        (two, r#"If(when: "a > 0", show: Spacer())"#, "0", "could be the variable or the value"),
        (
            two,
            r#"Row([Repeat(over: ["a"], each: Label(text: "$n {$n}"))])"#,
            "c",
            "the text `a ` would change",
        ),
        (two, r#"Lable(text: "{a}")"#, "c", "an error hides whether p.ron:1"),
        (
            r#"vars: {"v$n": Repeat(to: 2, each: Bool())},"#,
            r#"Label(text: "{‸v1}")"#,
            "w",
            "is built with `$`",
        ),
        (
            r#"components: {"‸A": Component(body: Spacer())},"#,
            r#"Row([A, Label(text: "")])"#,
            "Label",
            "cannot become",
        ),
        ("", "‸Spacer()", "x", "there is no name here"),
    ] {
        let error = Project::of(fields, body).renamed(name).err().expect(reason);
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn an_error_elsewhere_is_no_obstacle() {
    renames("b", r#"vars: {"‸«a→b»": Bool()},"#, r#"Row([Label(text: "a {«a→b»}"), Lable()])"#);
}

#[test]
fn one_that_could_cost_a_setting_or_a_translation_is() {
    for vars in [
        r#""‸a": Number(min: 0, persist: true)"#,
        r#""‸a": Number(min: 9, max: 0, persist: true)"#,
        r#""‸a": Bool(persit: true)"#,
        r#""‸a": Records(count: 0, persist: true, fields: {"f": Bool()})"#,
        r#""p": Records(count: 1, persist: yes, fields: {"‸a": Bool()})"#,
        r#""m": Choice(options: ["‸a", "c"], persit: true)"#,
    ] {
        let refusal = Project::of(&format!("vars: {{{vars}}},"), "Spacer()").renamed("b").err();
        assert!(refusal.as_ref().is_some_and(|it| it.contains("is saved")), "{vars}: {refusal:?}");
    }
    let fields = r#"translations: {"de": "de.po"}, vars: {"‸a": Bool()},"#;
    let project = Project::of(fields, r#"Label(text: "T {a} {zz}")"#);
    let refusal =
        project.with("de.po", "msgid \"T {a} {zz}\"\nmsgstr \"{a}\"\n").renamed("b").err();
    assert!(refusal.as_ref().is_some_and(|it| it.contains("a translation")), "{refusal:?}");
}

#[test]
fn translations_steps_and_parts_follow() {
    let files = [
        (
            "p.ron",
            r#"Ui(size: (20, 4), include: ["a.ron"], translations: {"de": "de.po"},
            screens: {"s": Screen(body: Label(text: "Is {‸«m→heat»:>5}"))})"#,
        ),
        ("a.ron", "\u{FEFF}Part(\r\nvars: {\"«m→heat»\": Choice(options: [\"m\"])})"),
        (
            "de.po",
            "# Kept\r\nmsgid \"Is {«m→heat»:>5}\"\r\nmsgstr \"{«m→heat»:>5} m\"\r\n\r\nmsgctxt \"«m→heat»\"\r\nmsgid \"m\"\r\nmsgstr \"n\"\r\n",
        ),
        ("p.steps", "# set m m\r\nSET «m→heat» m\r\nexpect  value «m→heat» m\r\nexpect text m\r\n"),
    ];
    let [before, after] = [0, 1].map(|side| {
        files
            .iter()
            .fold(Project::new(""), |all, (path, text)| all.with(path, &version(text, side)))
    });
    assert_eq!(before.renamed("heat").unwrap().files, after.files);
}

#[test]
fn a_translation_that_two_options_share_is_copied() {
    let fields = r#"translations: {"de": "de.po"}, vars: {"m": Choice(options: ["‸Low"]), "n": Choice(options: ["Low"])},"#;
    let project = Project::of(fields, r#"Label(text: "{m}{n}")"#)
        .with("de.po", "msgid \"Low\"\nmsgstr \"Tief\"\n");
    assert_eq!(
        project.renamed("Deep").unwrap().files["de.po"],
        "msgid \"Low\"\nmsgstr \"Tief\"\n\nmsgid \"Deep\"\nmsgstr \"Tief\"\n"
    );
}

#[test]
fn the_names_of_half_days_follow_their_variable() {
    let fields = r#"translations: {"de": "de.po"}, vars: {"‸now": Time()},"#;
    let po = "msgctxt \"now\"\nmsgid \"AM\"\nmsgstr \"vm\"\n";
    let project = Project::of(fields, r#"Label(text: "{now:%p}")"#).with("de.po", po);
    assert_eq!(project.renamed("then").unwrap().files["de.po"], po.replace("now", "then"));
}

#[test]
fn a_name_that_changes_the_program_is_refused() {
    // A stale entry would come to translate the text.
    let fields = r#"translations: {"de": "de.po"}, vars: {"‸a": Ip()},"#;
    let project = Project::of(fields, r#"Label(text: "A {a}")"#);
    let error =
        project.with("de.po", "msgid \"A {b}\"\nmsgstr \"B {b}\"\n").renamed("b").err().unwrap();
    assert!(error.contains("would look or act differently"), "{error}");
}
