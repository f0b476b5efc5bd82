//! What came of one test.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use super::errors::complain;
use crate::output::{count, shown};

pub struct Outcome {
    /// The file that the test is known by.
    pub name: String,
    pub verdict: Verdict,
    pub time: Duration,
}

pub enum Verdict {
    Passed {
        pictures: usize,
    },
    /// A snapshot was changed, as this says.
    Accepted(String),
    /// The pictures are not those stored, which `--accept` would mend.
    Differs {
        summary: String,
        details: String,
    },
    /// The errors, which have been printed.
    Broken(String),
}

impl Outcome {
    /// Finding nothing fails, so that a wrong path cannot pass for success.
    pub fn no_tests(paths: &[PathBuf]) -> Outcome {
        let paths: Vec<String> = paths.iter().map(|path| format!("`{}`", shown(path))).collect();
        let message = format!(
            "found no tests in {}\nhelp: write an X.steps beside an X.ron, or use `--crawl`",
            paths.join(", ")
        );
        let verdict = Verdict::Broken(complain(&message));
        Outcome { name: "no tests".to_owned(), verdict, time: Duration::ZERO }
    }

    pub fn failed(&self) -> bool {
        matches!(self.verdict, Verdict::Differs { .. } | Verdict::Broken(_))
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match &self.verdict {
            Verdict::Passed { pictures } => {
                writeln!(f, "ok     {name}: {}", count(*pictures, "picture"))
            }
            Verdict::Accepted(change) => writeln!(f, "ok     {name}: {change}"),
            Verdict::Differs { summary, details } => {
                write!(f, "FAILED {name}: {summary}\n\n{details}")
            }
            Verdict::Broken(_) => writeln!(f, "FAILED {name}"),
        }
    }
}
