//! The open files, and the panels that they belong to.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use dotpanel_analysis::{Root, root_of};
use dotpanel_compiler::{Source, needed_files};
use gen_lsp_types::{self as lsp, TextDocumentContentChangeEvent as Change, Uri};

use super::client::Client;
use super::file::File;
use super::panel::Checked;
use super::text::Text;
use super::{search, uri};

pub struct Workspace {
    pub client: Client,
    open: Vec<Rc<File>>,
    /// Each panel that is open or names an open file, and each open part that none names.
    panels: Vec<Rc<Checked>>,
    /// The paths of the panels that a search has found for an open file.
    found: HashMap<PathBuf, Vec<String>>,
}

impl Workspace {
    pub fn new(client: Client) -> Workspace {
        Workspace { client, open: Vec::new(), panels: Vec::new(), found: HashMap::new() }
    }

    pub fn open(&mut self, params: lsp::DidOpenTextDocumentParams) {
        let lsp::TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.open.retain(|file| file.uri != uri);
        self.open.push(Rc::new(File::opened(uri, version, Text::new(text, self.client.encoding))));
    }

    pub fn change(&mut self, params: lsp::DidChangeTextDocumentParams) {
        let document = params.text_document;
        let Some(index) = self.index_of(&document.text_document_identifier.uri) else { return };
        let file = Rc::make_mut(&mut self.open[index]);
        file.version = Some(document.version);
        for change in params.content_changes {
            let (range, new) = match change {
                Change::TextDocumentContentChangePartial(it) => (Some(it.range), it.text),
                Change::TextDocumentContentChangeWholeDocument(it) => (None, it.text),
            };
            file.text.replace(range, &new);
        }
    }

    pub fn close(&mut self, params: &lsp::DidCloseTextDocumentParams) {
        if let Some(index) = self.index_of(&params.text_document.uri) {
            self.open.remove(index);
            self.forget_searches();
        }
    }

    pub fn change_folders(&mut self, params: &lsp::DidChangeWorkspaceFoldersParams) {
        let path = |folder: &lsp::WorkspaceFolder| uri::to_path(&folder.uri.0);
        let folders = &mut self.client.folders;
        folders.retain(|known| params.event.removed.iter().all(|gone| path(gone) != *known));
        folders.extend(params.event.added.iter().map(path));
        self.forget_searches();
    }

    pub fn forget_searches(&mut self) {
        self.found.clear();
    }

    /// Brings the panels up to date with the editor and the disk.
    pub fn refresh(&mut self) {
        let root_in = |file: &Rc<File>| root_of(file.text.as_str());
        let (roots, others): (Vec<_>, Vec<_>) =
            self.open.iter().cloned().partition(|file| root_in(file) == Some(Root::Ui));
        let mut panels: Vec<_> = roots.into_iter().map(|root| self.checked(root)).collect();
        let is_named = |file: &File, panels: &[Rc<Checked>]| {
            panels.iter().any(|panel| panel.seeing(file).is_some())
        };
        let unnamed: Vec<_> = others.into_iter().filter(|file| !is_named(file, &panels)).collect();
        for file in &unnamed {
            let may_be_ours = root_in(file).is_some() || !file.path.ends_with(".ron");
            if may_be_ours && !self.found.contains_key(&file.identity) {
                self.found.insert(file.identity.clone(), self.search(file));
            }
            self.add_panels(self.found.get(&file.identity).map_or(&[], Vec::as_slice), &mut panels);
        }
        for file in unnamed {
            if !is_named(&file, &panels) && root_in(&file) == Some(Root::Part) {
                panels.push(self.checked(file));
            }
        }
        self.panels = panels;
    }

    pub fn panels(&self) -> &[Rc<Checked>] {
        &self.panels
    }

    /// The open file of `uri`.
    pub fn file(&self, uri: &Uri) -> Option<&Rc<File>> {
        self.index_of(uri).map(|index| &self.open[index])
    }

    /// The open file that `at` is in, and the offset there.
    pub fn locate(&self, at: &lsp::TextDocumentPositionParams) -> Option<(&Rc<File>, usize)> {
        self.file(&at.text_document.uri).map(|file| (file, file.text.offset(at.position)))
    }

    /// Adds to `panels` all that a fresh search finds for `file`.
    pub fn add_panels_naming(&self, file: &File, panels: &mut Vec<Rc<Checked>>) {
        if root_of(file.text.as_str()) != Some(Root::Ui) {
            self.add_panels(&self.search(file), panels);
        }
    }

    fn add_panels(&self, paths: &[String], panels: &mut Vec<Rc<Checked>>) {
        for root in paths.iter().filter_map(|path| self.fetch(path)) {
            let is_new = panels.iter().all(|panel| panel.root.identity != root.identity);
            if is_new && root_of(root.text.as_str()) == Some(Root::Ui) {
                panels.push(self.checked(root));
            }
        }
    }

    fn search(&self, file: &File) -> Vec<String> {
        let names_it = |root: &Rc<File>| {
            let text = root.text.as_str();
            let needed = || needed_files(&Source::new(&root.path, text));
            root_of(text) == Some(Root::Ui)
                && needed().iter().any(|path| uri::identity(path) == file.identity)
        };
        let candidates = search::candidates(Path::new(&file.path), &self.client.folders);
        let roots = candidates.iter().filter_map(|path| self.fetch(path.to_str()?));
        roots.filter(names_it).map(|root| root.path.clone()).collect()
    }

    /// The analysis of `root`, which is made anew only if one of its files has changed.
    fn checked(&self, root: Rc<File>) -> Rc<Checked> {
        let fetch = |path: &str| self.fetch(path);
        match self.panels.iter().find(|panel| panel.root.path == root.path) {
            Some(panel) if panel.is_current(&root, &fetch) => panel.clone(),
            before => Rc::new(Checked::new(root, before.map(Rc::as_ref), &fetch)),
        }
    }

    /// The file at `path`, as the editor has it or else as it is saved.
    pub fn fetch(&self, path: &str) -> Option<Rc<File>> {
        // The compiler's way to a file, which allows for loose accents in its name.
        let path = Source::new(path, "").beside(Path::new(path).file_name()?.to_str()?);
        let identity = uri::identity(&path);
        let open = self.open.iter().find(|file| file.identity == identity);
        open.cloned().or_else(|| File::saved(&path, self.client.encoding).map(Rc::new))
    }

    fn index_of(&self, uri: &Uri) -> Option<usize> {
        let path = uri::to_path(&uri.0);
        self.open.iter().position(|file| file.path == path)
    }
}
