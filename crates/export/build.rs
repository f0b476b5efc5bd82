//! Lists the sources of the device crates for embedding, so that an installed command needs neither
//! the checkout nor dotpanel on a registry.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The folder of each in the checkout.
const CRATES: [&str; 8] =
    ["blocking", "c", "display", "dotpanel", "drivers", "frame", "runtime", "store"];

fn main() -> io::Result<()> {
    let own = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let mut list = String::new();
    for folder in CRATES {
        let sources = sibling(&own, folder)?.join("src");
        println!("cargo::rerun-if-changed={}", sources.display());
        add(&mut list, &sources, &format!("{folder}/src"))?;
    }
    // A package has a lock file of its own.
    let locks = [own.join("Cargo.lock"), own.join("../../Cargo.lock")];
    let lock = locks.iter().find(|lock| lock.is_file());
    let lock = lock.map_or("\"\"".to_owned(), |lock| format!("include_str!({lock:?})"));
    let code =
        format!("const SOURCES: &[(&str, &str)] = &[\n{list}];\nconst LOCK: &str = {lock};\n");
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("sources.rs"), code)
}

/// Where a crate lies beside this one: in a checkout, in Cargo's registry, or in a vendor folder.
fn sibling(own: &Path, folder: &str) -> io::Result<PathBuf> {
    let package =
        if folder == "dotpanel" { folder.to_owned() } else { format!("dotpanel-{folder}") };
    let in_checkout = own.ends_with("export").then(|| folder.to_owned());
    let names = [format!("{package}-{}", env!("CARGO_PKG_VERSION")), package.clone()];
    let mut paths = in_checkout.into_iter().chain(names).map(|name| own.with_file_name(name));
    paths.find(|path| path.join("src/lib.rs").is_file()).ok_or_else(|| {
        io::Error::other(format!("the sources of {package} are not beside {}", own.display()))
    })
}

fn add(list: &mut String, path: &Path, name: &str) -> io::Result<()> {
    if path.is_file() {
        return writeln!(list, "({name:?}, include_str!({path:?})),").map_err(io::Error::other);
    }
    let mut entries =
        fs::read_dir(path)?.map(|it| Ok(it?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.retain(|it| it.is_dir() || it.extension().is_some_and(|it| it == "rs" || it == "txt"));
    entries.sort();
    entries.iter().try_for_each(|entry| {
        add(list, entry, &format!("{name}/{}", entry.file_name().unwrap_or_default().display()))
    })
}
