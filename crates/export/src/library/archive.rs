//! Takes the one optimised object out of Cargo's archive. The other members would replace the
//! firmware's own `memcpy`, `strlen` and float routines.

use std::io::Cursor;

use ar_archive_writer::{
    ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember, write_archive_to_stream,
};
use object::read::archive::ArchiveFile;
use object::{Object, ObjectSection, ObjectSymbol};

use crate::Result;

const MEMBER: &str = "dotpanel-";
const STACK_NOTE: &str = ".note.GNU-stack";

/// An archive of the object in `whole` that has the functions of `prefix`, and nothing else.
pub(super) fn repack(
    whole: &[u8],
    prefix: &str,
    fingerprint: &str,
    triple: &str,
) -> Result<Vec<u8>> {
    let unreadable =
        |error: object::Error| format!("cannot read the library that Cargo built: {error}");
    let archive = ArchiveFile::parse(whole).map_err(unreadable)?;
    let member = archive.members().flatten().find(|member| member.name().starts_with(b"glue-"));
    let object = member
        .ok_or("the library that Cargo built lacks the panel")?
        .data(whole)
        .map_err(unreadable)?;
    let (file, start) = (object::File::parse(object).map_err(unreadable)?, format!("{prefix}_"));
    let mut exported =
        file.symbols().filter(|it| it.is_global() && !it.is_undefined() && !it.is_weak());
    // Some systems put a `_` before each name of C. Those that start with `__` are the compiler's constants.
    let is_own =
        |name: &str| name.trim_start_matches('_').starts_with(&start) || name.starts_with("__xmm@");
    if let Some(stray) = exported.find(|it| !it.name().is_ok_and(is_own)) {
        return Err(format!(
            "this Rust leaves `{}` visible in the library, where it could clash with the firmware\n\
             help: export with Rust {}",
            stray.name().unwrap_or_default(),
            env!("CARGO_PKG_RUST_VERSION")
        ));
    }
    let kind = match triple {
        _ if triple.contains("apple") => ArchiveKind::Darwin,
        _ if triple.ends_with("msvc") => ArchiveKind::Coff,
        _ => ArchiveKind::Gnu,
    };
    let object = match triple.starts_with("thumb") {
        true => without_stack_note(object, &file),
        false => object.to_vec(),
    };
    let members = [NewArchiveMember::new(object, &DEFAULT_OBJECT_READER, member_name(fingerprint))];
    let mut bytes = Cursor::new(Vec::new());
    write_archive_to_stream(&mut bytes, &members, kind, false, None)
        .map_err(|error| format!("cannot pack the library: {error}"))?;
    Ok(bytes.into_inner())
}

/// Arm's GCC writes no such note. If one object has it, the linker warns of the others. The section
/// is empty, so another name disposes of it.
fn without_stack_note(object: &[u8], file: &object::File<'_>) -> Vec<u8> {
    const HARMLESS: &[u8] = b".comment\0";
    let mut bytes = object.to_vec();
    if let Some(Ok(name)) = file.section_by_name(STACK_NOTE).map(|it| it.name_bytes()) {
        let at = name.as_ptr().addr() - object.as_ptr().addr();
        bytes[at..][..HARMLESS.len()].copy_from_slice(HARMLESS);
    }
    bytes
}

fn member_name(fingerprint: &str) -> String {
    format!("{MEMBER}{fingerprint}.o")
}

fn has_member(archive: &[u8], start: &str) -> bool {
    let members = ArchiveFile::parse(archive).into_iter().flat_map(|it| it.members());
    members.take(1).flatten().any(|member| member.name().starts_with(start.as_bytes()))
}

/// Whether an export made `archive`.
pub(crate) fn is_exported(archive: &[u8]) -> bool {
    has_member(archive, MEMBER)
}

/// Whether it made that of the glue with this `fingerprint`.
pub(crate) fn is_from(archive: &[u8], fingerprint: &str) -> bool {
    has_member(archive, &member_name(fingerprint))
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::process::{Command, Stdio};

    use super::*;

    #[test]
    fn only_a_library_for_arm_loses_its_stack_note() {
        let folder = tempfile::tempdir().unwrap();
        let mut rustc = Command::new("rustc");
        rustc.args(["-", "--crate-type=lib", "--emit=obj", "-o", "glue.o"]);
        assert!(rustc.current_dir(&folder).stdin(Stdio::null()).status().unwrap().success());
        let object = std::fs::read(folder.path().join("glue.o")).unwrap();
        let members = [NewArchiveMember::new(object, &DEFAULT_OBJECT_READER, "glue-0.o".into())];
        let mut whole = Cursor::new(Vec::new());
        write_archive_to_stream(&mut whole, &members, ArchiveKind::Gnu, false, None).unwrap();

        for (triple, has_note) in [("thumbv6m-none-eabi", false), ("i686-unknown-linux-gnu", true)]
        {
            let library = repack(whole.get_ref(), "oven", "0", triple).unwrap();
            let member = ArchiveFile::parse(&*library).unwrap().members().next().unwrap().unwrap();
            let object = member.data(&*library).unwrap().to_vec();
            let file = object::File::parse(&*object).unwrap();
            assert_eq!(file.section_by_name(STACK_NOTE).is_some(), has_note, "{triple}");
        }
    }
}
