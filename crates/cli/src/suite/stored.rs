//! Comparing with snapshot files, and replacing them.

use std::fs;
use std::io::Write;
use std::path::Path;

use dotpanel_simulator::Snap;
use dotpanel_testing::Snapshot;

use super::Verdict;
use super::errors::{complain, report};
use crate::failure::Failure;
use crate::output::{Destination, count, shown};

/// One change to a panel can alter its whole crawl, and the first few tell the story.
const MAX_SHOWN: usize = 20;

pub fn is_snapshot(file: &Path) -> bool {
    Snapshot::load(file).is_ok_and(|source| Snapshot::is_one(&source))
}

/// Compares `snaps` with `file`, or stores them there if `accept`. A file that agrees is left alone.
pub fn settle(file: &Path, snaps: &[Snap], accept: bool) -> Verdict {
    let fresh = Snapshot::of(snaps);
    let stored = match file.exists().then(|| read(file, accept)).transpose() {
        Ok(stored) => stored.flatten(),
        Err(faults) => return Verdict::Broken(faults),
    };
    let none = Snapshot::default();
    let differences = stored.as_ref().unwrap_or(&none).differences(&fresh);
    if differences.is_empty() && stored.is_some() {
        return Verdict::Passed { pictures: fresh.count() };
    }
    let name = shown(file);
    if accept {
        return match store(file, &fresh) {
            Ok(()) => Verdict::Accepted(format!("wrote {name}")),
            Err(Failure::Usage(message)) => Verdict::Broken(complain(&message)),
            Err(_) => Verdict::Broken(complain(&format!("cannot write {name}"))),
        };
    }
    let shown = differences.iter().take(MAX_SHOWN);
    let mut details: String = shown.map(|difference| difference.describe(&name) + "\n").collect();
    if differences.len() > MAX_SHOWN {
        details += &format!("and {} more\n\n", differences.len() - MAX_SHOWN);
    }
    let summary = match stored {
        None => format!("the snapshot {name} is missing"),
        Some(_) => count(differences.len(), "difference"),
    };
    Verdict::Differs { summary, details }
}

/// The verdict on a snapshot `file` whose `owner` has gone.
pub fn orphan(file: &Path, owner: &Path, accept: bool) -> Verdict {
    if !accept {
        let summary = format!("it is stale: there is no {}", shown(owner));
        let details = "If that was renamed, rename this file too: `--accept` would remove it.\n\n";
        return Verdict::Differs { summary, details: details.to_owned() };
    }
    match fs::remove_file(file) {
        Ok(()) => Verdict::Accepted("removed, as it was stale".to_owned()),
        Err(error) => Verdict::Broken(complain(&format!("cannot remove {}: {error}", shown(file)))),
    }
}

/// `None` for a damaged file that is about to be replaced.
fn read(file: &Path, accept: bool) -> Result<Option<Snapshot>, String> {
    let source = match Snapshot::load(file) {
        Ok(source) => source,
        Err(_) if accept => return Ok(None),
        Err(error) => return Err(complain(&error.to_string())),
    };
    match Snapshot::read(&source) {
        Ok(stored) => Ok(Some(stored)),
        Err(fault) if accept && !fault.too_new => Ok(None),
        Err(fault) => Err(report(&source, &[*fault.diagnostic])),
    }
}

fn store(file: &Path, snapshot: &Snapshot) -> Result<(), Failure> {
    let mut out = Destination::open(Some(file))?;
    write!(out, "{snapshot}")?;
    out.finish()
}
