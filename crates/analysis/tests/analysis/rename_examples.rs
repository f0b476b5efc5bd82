//! Every name of every example is renamed, and the result compared with the panel from before.

use std::collections::BTreeSet;

use dotpanel_compiler::Panel;
use dotpanel_simulator::{Separator, parse_steps};

use crate::project::{Project, words};

/// What the steps beside `project` do, by indices and values.
fn steps(project: &Project, panel: &Panel) -> Vec<String> {
    let script = &project.files[&project.panel.replace(".ron", ".steps")];
    let steps = parse_steps(script, Separator::Line, panel).unwrap();
    steps.iter().map(|it| format!("{:?}", it.action)).collect()
}

/// The options that show by their names.
fn shown(panel: &Panel) -> Vec<&str> {
    let styles = panel.model.declared().map(|it| &it.style);
    let pairs = styles.flat_map(|it| it.options.iter().zip(&it.labels));
    pairs.filter(|(option, label)| option.span == label.span).map(|it| it.0.text.as_str()).collect()
}

/// Whether all that `old` has saved is loaded into the same variable and option of `new`.
fn loads(old: &Panel, new: &Panel) -> bool {
    old.model.declared().zip(new.model.declared()).all(|(old, new)| {
        let (Some(old), Some(new)) = (&old.saved, &new.saved) else { return old.saved.is_none() };
        let mut keys = old.keys.iter().zip(&new.keys);
        let mut options = old.options.iter().copied().zip(0..);
        keys.all(|(old, new)| old.key == new.key || new.former_keys.contains(&old.key))
            && options.all(|it| new.options[it.1] == it.0 || new.former_options.contains(&it))
    })
}

/// Gives how many names were renamed, and the reasons why the others were not.
fn rename_all(example: &Project) -> (usize, Vec<String>) {
    let (mut analysis, file) = (example.analysis(), &example.panel);
    let old = analysis.take_panel().unwrap();
    let places = words(example.text()).into_iter().filter_map(|it| analysis.definition(file, it.0));
    let (mut renamed, mut refused) = (0, Vec::new());
    for (start, end) in BTreeSet::from_iter(places.map(|it| (it.range.start, it.range.end))) {
        let name = &example.text()[start..end];
        let is_shown = shown(&old).contains(&name);
        // What shows keeps its width.
        let new_name = match is_shown {
            true => format!("Q{}", &name[name.ceil_char_boundary(1)..]),
            false => format!("{name}_2q"),
        };
        let edits = match analysis.rename(file, start, &new_name) {
            Ok(edits) => edits,
            Err(reason) => {
                refused.push(reason);
                continue;
            }
        };
        let project = example.edited(&edits);
        let mut after = project.analysis();
        let mut new =
            after.take_panel().unwrap_or_else(|| panic!("{name}: {:?}", after.findings()));
        assert_eq!(steps(example, &old), steps(&project, &new), "{name}");
        assert!(loads(&old, &new), "{name}");
        assert!(after.findings().iter().all(|it| !it.message.contains("translation")), "{name}");
        if is_shown {
            let earlier =
                edits.iter().filter(|it| it.place.file == *file && it.place.range.start < start);
            let moved = earlier.fold(start, |at, it| at + it.text.len() - it.place.range.len());
            let back = project.edited(&after.rename(file, moved, name).unwrap());
            new = back.analysis().take_panel().unwrap();
        }
        assert!(old.program.nodes.bytes == new.program.nodes.bytes, "{name}");
        assert!(old.program.memory == new.program.memory, "{name}");
        renamed += 1;
    }
    (renamed, refused)
}

#[test]
fn every_name_is_renamed_exactly_or_has_a_reason() {
    let examples = Project::examples();
    let results = std::thread::scope(|scope| {
        let threads = Vec::from_iter(examples.iter().map(|it| scope.spawn(|| rename_all(it))));
        Vec::from_iter(threads.into_iter().map(|it| it.join().unwrap()))
    });
    for (example, (renamed, refused)) in examples.iter().zip(results) {
        println!("{}: {renamed} renamed, refused {refused:#?}", example.panel);
        assert!(renamed > 2 * refused.len());
        for reason in refused {
            assert!(
                reason.contains("is built with `$`") || reason.contains("would change with it"),
                "{reason}"
            );
        }
    }
}
