use std::collections::HashSet;

use dotpanel_compiler::{Source, compile};
use dotpanel_testing::{Crawl, Snaps};

fn crawl_source(source: &Source) -> Crawl {
    let outcome = compile(source);
    let panel =
        outcome.panel.unwrap_or_else(|| panic!("{}", source.render(&outcome.diagnostics, false)));
    Crawl::of(&panel, None, &mut |done, total| assert!(done < total))
}

fn crawl(size: &str, vars: &str, screens: &str) -> Crawl {
    crawl_source(&Source::new(
        "panel.ron",
        &format!("Ui(size: {size}, vars: {{{vars}}}, screens: {{{screens}}})"),
    ))
}

/// A line for each picture, and for each part that was missed.
fn listing(crawl: Crawl) -> String {
    let missed: String = crawl.missed.iter().map(|part| format!("missed {part}\n")).collect();
    let snaps = crawl.into_snaps();
    let names: HashSet<_> = snaps.pictures.iter().map(|(name, _)| name).collect();
    assert_eq!(names.len(), snaps.pictures.len(), "a name is used twice");
    let lines = snaps
        .pictures
        .iter()
        .map(|(name, picture)| format!("|{}| {name}\n", picture.rows().join("|")));
    lines.collect::<String>() + &missed
}

#[test]
fn hidden_items_submenus_and_editors_are_reached_whatever_the_keys_do() {
    insta::assert_snapshot!(listing(crawl(
        "(12, 1)",
        r#""t": Number(min: -5, max: 300, default: 20), "on": Bool(), "mode": Choice(options: ["A", "B", "C"]), "files": List(max: 14)"#,
        r#""main": Screen(keys: {Down: [Emit("x")], Select: [Emit("x")]}, body: Menu(items: [
            Submenu(label: "Hot", visible: "t > 100 && on", items: [
                Edit(label: "T", var: "t", visible: "t < 200 || mode == 'C'"),
                Edit(label: "Mode", var: "mode"),
            ]),
            Button(label: "Go", enabled: "on", run: []),
            Button(label: "Go", visible: "t > 300", run: []),
            Button(label: "Never", visible: "on && !on", run: []),
            Each(list: "files", run: [Confirm(text: "Ok?", run: [])]),
        ]))"#,
    )), @r#"
    |xGo         | main
    |>Hot        | main/Hot
    |>T       101| main/Hot/T
    |>T       300| main/Hot/T (max)
    |*T       101| main/Hot/T (editing)
    |*T       300| main/Hot/T (editing, max)
    |>Mode      A| main/Hot/Mode
    |>Mode      B| main/Hot/Mode (mode=B)
    |>Mode      C| main/Hot/Mode (mode=C)
    |*Mode      A| main/Hot/Mode (editing)
    |*Mode      B| main/Hot/Mode (editing, mode=B)
    |*Mode      C| main/Hot/Mode (editing, mode=C)
    |>Go         | main/Go
    |xGo         | main/Go (disabled)
    |>Go         | main/Go #2
    |>Row 1      | main/files
    |xGo         | main/files (min)
    |>Row 1 ABCDE| main/files (max)
    |Ok?        v| main/files/Confirm "Ok?"
    | Yes >No    | main/files/Confirm "Ok?" (next 1)
    missed `main/Never`
    "#);
}

#[test]
fn branches_pages_and_long_texts_are_reached() {
    insta::assert_snapshot!(listing(crawl(
        "(8, 1)",
        r#""a": Number(min: 0, max: 9), "b": Number(min: 0, max: 9, decimals: 1), "on": Bool(),
           "fan": Number(min: 0, max: 9, default: 1, words: {5: "Auto"}, absent: "--")"#,
        r#""home": Screen(body: Switch(cases: [
            Case(when: "a > 4", show: If(when: "b > a", show: Label(text: "above"), otherwise: Label(text: "below"))),
            Case(when: "a > 2", show: Label(text: "a={a}")),
        ], otherwise: Label(text: "low"))),
        "ring": Screen(body: Pages(every_ms: 2000, pages: [
            Label(text: "{fan}"),
            Page(visible: "on", show: Blink(show: Label(text: "tick"), otherwise: Label(text: "tock"))),
        ])),
        "help": Screen(body: Paragraph(text: "one two three four"))"#,
    )), @r#"
    |low     | home
    |below   | home (a=5)
    |above   | home (a=5, b=5.1)
    |a=3     | home (a=3)
    |a=4     | home (a=3, max)
    |1       | ring
    |Auto    | ring (page 1, fan=5)
    |--      | ring (page 1, fan=none)
    |0       | ring (page 1, min)
    |9       | ring (page 1, max)
    |tick    | ring (page 2)
    |tock    | ring (page 2, after 500 ms)
    |one two↓| help
    |three  ↓| help (next 1)
    |four    | help (next 2)
    "#);
}

#[test]
fn overlays_are_visited_and_cover_nothing_else() {
    insta::assert_snapshot!(listing(crawl(
        "(12, 2)",
        r#""t": Number(min: 0, max: 99), "code": Pin(digits: 2, default: "12")"#,
        r#""home": Screen(body: Label(text: "t={t}"), enter: [Set("t", "0")], keys: {Up: [Toast(text: "Saved")]}),
        "hello": Splash(text: "Hello"),
        "hot": Alarm(when: "t > 90", text: "Hot: {t}"),
        "ask": Dialog(text: "The door is open, so close it", answers: [Answer(label: "Yes"), Answer(label: "No")]),
        "unlock": Guard(pin: "code"),
        "main": Screen(body: Menu(items: [
            Submenu(label: "Service", guard: "unlock", items: [Edit(label: "PIN", var: "code", guard: "unlock")]),
        ]))"#,
    )), @r#"
    |t=0         |            | home
    |t=99        |            | home (max)
    |   Hello    |            | hello
    |  Hot: 91   |            | hot
    |  Hot: 99   |            | hot (max)
    |The door is |open, so   v| ask
    |close it    |>Yes  No    | ask (next 1)
    |close it    | Yes >No    | ask (next 2)
    |PIN         |     0*     | unlock
    |Wrong PIN   |     0*     | unlock (wrong)
    |Wait        |     60     | unlock (blocked)
    |>Service    |            | main
    |>Service    |            | main/Service
    |>PIN      **|            | main/Service/PIN
    |*PIN      0*|            | main/Service/PIN (editing)
    |   Saved    |            | Toast "Saved"
    "#);
}

#[test]
fn the_editors_of_a_ring_are_opened_too() {
    let ring = r#""main": Screen(body: Menu(style: Ring, items: [Edit(label: "N", var: "n")]))"#;
    let listing = listing(crawl("(8, 1)", r#""n": Number(min: 0, max: 9)"#, ring));
    assert!(listing.contains("|*N     9| main/N (editing, max)"), "{listing}");
}

dotpanel::include_ui!(mod boiler, "tests/panels/translations/boiler.ron");

#[test]
fn one_call_crawls_every_language_of_a_built_in_panel() {
    let snaps = dotpanel_testing::crawl::<boiler::Panel>();
    let source = Source::read("tests/panels/translations/boiler.ron".as_ref()).unwrap();
    assert_eq!(snaps, crawl_source(&source).into_snaps());
    let rows =
        |name: &str| snaps.pictures.iter().find(|(other, _)| other == name).expect(name).1.rows();
    let editor = "main/More/Heat (editing, max)";
    let [own, german, russian] =
        ["", " [de]", " [ru]"].map(|code| rows(&format!("{editor}{code}")));
    assert_eq!(own[1], "*Heat       99°C");
    assert!(german != own && russian != own && russian != german);
}

#[test]
fn names_stay_when_other_items_and_variables_come() {
    let names = |vars: &str, item: &str| -> HashSet<String> {
        let vars = format!(r#"{vars} "n": Number(min: 0, max: 9)"#);
        let screens =
            format!(r#""main": Screen(body: Menu(items: [{item} Edit(label: "N", var: "n")]))"#);
        crawl("(8, 2)", &vars, &screens)
            .into_snaps()
            .pictures
            .into_iter()
            .map(|(name, _)| name)
            .collect()
    };
    assert!(names("", "").is_subset(&names(r#""b": Bool(),"#, r#"Edit(label: "B", var: "b"),"#)));
}

#[test]
fn independent_conditions_add_up_and_do_not_multiply() {
    let each = |part: &dyn Fn(usize) -> String| (0..200).map(part).collect::<String>();
    let vars = each(&|n| format!(r#""a{n}": Bool(), "b{n}": Bool(),"#));
    let items = each(&|n| format!(r#"Button(label: "I{n}", visible: "a{n} || b{n}", run: []),"#));
    let cases = each(&|n| format!(r#"Case(when: "a{n} && b{n}", show: Label(text: "C{n}")),"#));
    let screens = format!(
        r#""main": Screen(body: Menu(items: [{items}])), "state": Screen(body: Switch(cases: [{cases}]))"#
    );
    let listing = listing(crawl("(5, 1)", &vars, &screens));
    for n in 0..200 {
        assert!(listing.contains(&format!("|>I{n:<3}| main/I{n}\n")), "{n}");
        assert!(listing.contains(&format!("|C{n:<4}| state (a{n}=true, b{n}=true)\n")), "{n}");
    }
    assert!(listing.lines().count() <= 3 * 400, "{listing}");
}

/// Every value is tried, to know whether the item can show at all.
#[test]
fn each_case_of_a_long_switch_has_one_picture() {
    let each = |entry: fn(usize) -> String| Vec::from_iter((0..300).map(entry)).join(",");
    let vars = format!(r#""c": Choice(options: [{}])"#, each(|it| format!(r#""o{it}""#)));
    let cases = each(|it| format!(r#"Case(when: "c == 'o{it}'", show: Label(text: "{it:03}"))"#));
    let crawl = crawl("(3, 1)", &vars, &format!(r#""a": Screen(body: Switch(cases: [{cases}]))"#));
    let others = String::from_iter((1..300).map(|it| format!("|{it:03}| a (c=o{it})\n")));
    assert_eq!(listing(crawl), format!("|000| a\n{others}"));
}

#[test]
fn an_item_is_missed_only_if_no_values_show_it() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..150 {
        let mut atom = || {
            let (left, right) = (random.usize(..2), random.usize(..6));
            (left, random.usize(..4), if right == 4 + left { right - 4 } else { right })
        };
        let clauses: Vec<Vec<_>> =
            [1, 2, 1, 2].iter().map(|&n| (0..n).map(|_| atom()).collect()).collect();
        let write = |&(left, relation, right): &(usize, usize, usize)| {
            format!(
                "{} {} {}",
                ["a", "b"][left],
                ["<", ">", "==", "!="][relation],
                ["0", "1", "2", "3", "a", "b"][right]
            )
        };
        let text: Vec<String> = clauses
            .iter()
            .map(|any| format!("({})", any.iter().map(write).collect::<Vec<_>>().join(" || ")))
            .collect();
        let holds = |a: i32, b: i32| {
            clauses.iter().all(|any| {
                any.iter().any(|&(left, relation, right)| {
                    let (left, right) = ([a, b][left], [0, 1, 2, 3, a, b][right]);
                    [left < right, left > right, left == right, left != right][relation]
                })
            })
        };
        let possible = (0..16).any(|both| holds(both / 4, both % 4));
        let screens = format!(
            r#""main": Screen(body: Menu(items: [Button(label: "X", visible: "{}", run: [])]))"#,
            text.join(" && ")
        );
        let crawl = crawl(
            "(4, 1)",
            r#""a": Number(min: 0, max: 3), "b": Number(min: 0, max: 3)"#,
            &screens,
        );
        assert!(!possible || crawl.missed.is_empty(), "{screens}");
    }
}

dotpanel::include_ui!(mod oven, "../../ui/oven.ron");

#[test]
fn cargo_test_shares_the_commands_snapshots() {
    let steps = include_str!("../../../../ui/oven.steps");
    dotpanel_testing::play(&mut oven::Ui::new(), steps).assert_matches("../../ui/oven.snapshot");
    dotpanel_testing::crawl::<oven::Panel>().assert_matches("../../ui/oven.crawl");
}

#[test]
#[should_panic(expected = "snap warming is stale")]
fn other_pictures_fail_the_comparison() {
    Snaps::default().assert_matches("../../ui/oven.snapshot");
}

#[test]
#[should_panic(expected = "the last step cost 2 instructions, more than 1")]
fn play_measures_the_cost_on_a_display() {
    dotpanel_testing::play(
        &mut oven::Ui::new(),
        "set setpoint 181; expect value setpoint 181; expect cost 1 instruction",
    );
}

dotpanel::ui!(mod wide, size: (12, 2), Ui(
    size: [(8, 1), (12, 2)],
    vars: {"n": Number(min: 0, max: 9)},
    screens: {"a": Screen(body: Label(text: "{n}", align: Right))},
));

#[test]
fn a_panel_is_crawled_and_played_in_the_size_that_was_built() {
    let rows = |snaps: dotpanel_testing::Snaps| snaps.pictures[0].1.rows();
    assert_eq!(rows(dotpanel_testing::crawl::<wide::Panel>()), ["           0", "            "]);
    let played =
        dotpanel_testing::play(&mut wide::Ui::new(), "set n 7; expect cost 2 instructions");
    assert_eq!(rows(played), ["           7", "            "]);
}
