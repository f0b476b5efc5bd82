//! Makes each page of the manual the documentation of a module, so that its Rust blocks are doctests.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn pages(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            pages(&path, found)?;
        } else if path.extension().is_some_and(|extension| extension == "md") {
            found.push(path);
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).ok_or("no repository")?;
    let mut found = Vec::new();
    // `cargo package` builds this crate away from the manual. The tests fail if there are no pages.
    if root.join("docs").is_dir() {
        found.push(root.join("README.md"));
        pages(&root.join("docs"), &mut found)?;
    }
    let (mut modules, mut list) = (String::new(), String::new());
    for page in found {
        let name = page.strip_prefix(root)?.with_extension("").to_string_lossy().to_lowercase();
        let name = name.replace(|character: char| !character.is_alphanumeric(), "_");
        // The examples name panels as a crate at the top of the repository would.
        let text = fs::read_to_string(&page)?.replace("\"ui/", "\"../../ui/");
        writeln!(modules, "#[cfg(doctest)] #[doc = {text:?}] mod {name} {{}}")?;
        write!(list, "{page:?}, ")?;
    }
    writeln!(modules, "/// The path of each page.\npub const PAGES: &[&str] = &[{list}];")?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("pages.rs"), modules)?;
    println!("cargo::rerun-if-changed=../../README.md");
    println!("cargo::rerun-if-changed=../../docs");
    Ok(())
}
