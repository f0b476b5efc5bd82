use crate::support::{Project, assert_has};

const HOSTILE: &str = r#"Ui(
    size: (40, 2),
    translations: { "de": "de.po" },
    screens: {
        "</script><img src=x>": Screen(body: Menu(items: [
            Button(label: "<script>alert('&')</script>", run: [Open("other")]),
            Button(label: "\"><b onclick=\"x\">", run: [Back]),
        ])),
        "other": Screen(body: Label(text: "Done")),
    },
)"#;

const GERMAN: &str = "msgid \"Done\"\nmsgstr \"</style>Fertig\"\n";

fn page(project: &Project, panel: &str) -> String {
    project.run(0, &["gallery", panel, "-o", "new/folder"]);
    project.read("new/folder/index.html")
}

#[test]
fn the_page_has_every_picture_and_the_map_and_loads_nothing() {
    let project = Project::oven();
    let page = page(&project, "oven.ron");
    project.run(0, &["test", "--crawl", "--accept"]);
    let stored = project.read("oven.crawl");
    assert_eq!(page.matches("class=\"lcd ").count(), stored.matches("\nsnap ").count());
    let map = &page[page.find("<nav").unwrap()..page.find("</nav>").unwrap() + 6];
    let map = map.replace("&rarr;", "");
    let map = roxmltree::Document::parse(&map).unwrap();
    let mode = map.descendants().find(|node| node.text() == Some("Mode")).unwrap();
    let above = mode.ancestors().filter(|node| node.has_tag_name("li"));
    let above: Vec<_> = above.filter_map(|item| item.first_child()?.text()).collect();
    assert_eq!(above, ["Mode", "Options", "main"]);
    assert!(!page.contains("src=") && !page.contains("@import"));
    assert_eq!(page.matches("url(").count(), page.matches("url(\"data:").count());
}

#[test]
fn panel_text_stays_text_in_every_language_and_in_the_warnings() {
    let page = page(&Project::with(&[("a&b.ron", HOSTILE), ("de.po", GERMAN)]), "a&b.ron");
    for (markup, times) in
        [("<script", 1), ("</script", 1), ("</style", 1), ("<img", 0), ("<b ", 0)]
    {
        assert_eq!(page.matches(markup).count(), times, "{markup}");
    }
    assert_has(&page, "<title>a&amp;b.ron</title>");
    assert_has(&page, "&gt;&lt;script&gt;alert(&#39;&amp;&#39;)&lt;/script&gt;");
    assert_has(&page, "&lt;/style&gt;Fertig");
    assert_has(&page, "<pre>warning");
    assert_has(&page, "&rarr; <a href=\"#p3\">other</a>");
}

#[test]
fn a_faulty_panel_leaves_the_earlier_page() {
    let project = Project::with(&[("bad.ron", "Ui("), ("out/index.html", "earlier")]);
    project.run(1, &["gallery", "bad.ron", "-o", "out"]);
    assert_eq!(project.read("out/index.html"), "earlier");
}

#[test]
fn the_map_has_rows_of_records_headings_and_the_controls_of_forms() {
    let panel = r#"Ui(size: (16, 2),
        vars: {"low": Number(min: 0, max: 9), "packs": Records(count: 2, fields: {"on": Bool()})},
        screens: {
            "list": Screen(body: Menu(items: [
                Heading(label: "Stored"),
                Each(list: "packs", as: "i", label: "{packs[i].on}", run: [Open("limits")]),
            ])),
            "limits": Screen(body: Form(body: Column([Edit(var: "low"), Button(label: "OK", run: [Replace("done")])]))),
            "done": Screen(body: Label(text: "Done")),
        },
    )"#;
    let page = page(&Project::with(&[("packs.ron", panel)]), "packs.ron");
    let map = &page[page.find("<nav").unwrap()..page.find("</nav>").unwrap() + 6];
    let map = map.replace("&rarr;", "");
    let map = roxmltree::Document::parse(&map).unwrap();
    let links = map.descendants().filter(|node| node.has_tag_name("a"));
    assert_eq!(
        Vec::from_iter(links.filter_map(|link| link.text())),
        ["list", "Stored", "packs", "limits", "limits", "low", "OK", "done", "done"]
    );
}
