//! Steps files, as `dotpanel test` takes them: in the panel's first size, on the default module.

use dotpanel_analysis::{Finding, findings_in};
use dotpanel_compiler::{Panel, Source};
use dotpanel_simulator::{Separator, TestFailure, parse_steps, run_usual_test};
use dotpanel_testing::Snapshot;
use serde_json::json;

use crate::calls::Answer;
use crate::project::Project;

/// One change to a panel can alter all its pictures, and the first few tell the story.
const MOST_DIFFERENCES: usize = 20;

/// What is wrong in the project's steps files, short of playing them.
pub fn check_steps(project: &Project, panel: &Panel) -> Vec<Finding> {
    let files = project.files.iter().filter(|(path, _)| path.ends_with(".steps"));
    let findings = files.flat_map(|(path, text)| {
        let faults = parse_steps(Source::new(path, text).text(), Separator::Line, panel).err();
        findings_in(path, text, &faults.unwrap_or_default())
    });
    findings.collect()
}

pub fn answer(project: &Project, steps: &str) -> Answer {
    let failed = |findings| {
        Ok(json!({ "findings": findings, "snapshot": null, "passes": false, "difference": "" }))
    };
    let mut analysis = project.analyse(None);
    let Some(panel) = analysis.take_panel() else {
        return failed(project.findings(&analysis.findings()));
    };
    let own = project.companion("steps");
    let alike =
        project.files.iter().find(|(path, text)| path.ends_with(".steps") && *text == steps);
    let path = alike.filter(|_| project.text(&own) != steps).map_or(&own, |(path, _)| path);
    let fresh = match run_usual_test(&panel, Source::new(path, steps).text()) {
        Ok(snaps) => Snapshot::of(&snaps),
        Err(TestFailure::Display(trouble)) => return Err(trouble),
        Err(TestFailure::Steps(faults)) => {
            // The steps may be in no file yet.
            let files = [(path.clone(), steps.to_owned())].into();
            let alone = Project { panel: path.clone(), files };
            return failed(alone.findings(&findings_in(path, steps, &faults)));
        }
    };
    let path = format!("{}snapshot", path.trim_end_matches("steps"));
    let difference =
        project.files.get(&path).map(|text| difference(&Source::new(&path, text), &fresh));
    Ok(json!({
        "findings": [],
        "snapshot": fresh.to_string(),
        "passes": difference.as_ref().map(String::is_empty),
        "difference": difference.unwrap_or_default(),
    }))
}

/// What keeps `fresh` from being the `stored` snapshot.
fn difference(stored: &Source, fresh: &Snapshot) -> String {
    match Snapshot::read(stored) {
        Ok(snapshot) => {
            let differences = snapshot.differences(fresh);
            let shown = differences.iter().take(MOST_DIFFERENCES);
            shown.map(|it| it.describe(stored.name()) + "\n").collect()
        }
        Err(fault) => fault.diagnostic.render(stored, false),
    }
}
