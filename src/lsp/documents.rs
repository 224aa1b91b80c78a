//! The files that the editor has open, and what checking them gave.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Uri,
};
use serde_json::Value;

use super::client::Client;
use super::positions;
use crate::host::Host;
use crate::lang::Language;
use crate::pipeline::{Compilation, Options, Stage};
use crate::protocol::uris;
use crate::shared::locale::Locale;
use crate::source::{FileId, Loader, Sources, decode};

pub struct Documents {
    host: Rc<dyn Host>,
    pub options: Options,
    pub client: Client,
    /// The folders that the editor has open.
    roots: Vec<PathBuf>,
    open: BTreeMap<Uri, Document>,
    /// `None` for a document whose language is unknown.
    results: HashMap<Uri, Option<Rc<Compilation>>>,
    pub has_news: bool,
    /// The files that the editor may be showing diagnostics for.
    pub published: BTreeSet<Uri>,
}

struct Document {
    text: String,
    version: i32,
    /// What the editor says, if it names one of aula's languages.
    declared_language: Option<Language>,
    /// Kept for while the text is too unfinished to be recognised.
    last_language: Option<Language>,
}

impl Documents {
    pub fn new(host: Rc<dyn Host>, locale: Locale) -> Self {
        let options = Options { locale, ..Options::default() };
        Self {
            host,
            options,
            client: Client::default(),
            roots: Vec::new(),
            open: BTreeMap::new(),
            results: HashMap::new(),
            has_news: false,
            published: BTreeSet::new(),
        }
    }

    /// Takes the parameters of `initialize`.
    pub fn meet(&mut self, parameters: &Value) {
        let options = &parameters["initializationOptions"];
        let locale =
            [&options["locale"], &parameters["locale"]].into_iter().find_map(Value::as_str);
        self.options.locale = locale.map_or(self.options.locale, Locale::from_tag);
        self.client = Client(parameters["capabilities"].clone());
        let folders = parameters["workspaceFolders"].as_array().into_iter().flatten();
        let roots = folders.map(|folder| &folder["uri"]).chain([&parameters["rootUri"]]);
        let as_path =
            |root: &Value| Some(uris::to_path(&uris::normalised(root.as_str()?).parse().ok()?));
        self.roots = roots.filter_map(as_path).collect();
        self.configure(options);
    }

    /// Takes `{ "constants": { "SIZE": 10 }, "overflow": "wrap" }`, the counterparts of `-D` and `--overflow`.
    pub fn configure(&mut self, settings: &Value) {
        let settings = settings.get("aula").unwrap_or(settings);
        if let Ok(constants) = serde_json::from_value(settings["constants"].clone()) {
            self.options.constants = constants;
        }
        if let Some(mode) = settings["overflow"].as_str() {
            self.options.wrapping = mode == "wrap";
        }
        self.forget_results(|_| true);
    }

    pub fn open(&mut self, opened: DidOpenTextDocumentParams) {
        let item = opened.text_document;
        let declared_language = Language::from_id(&item.language_id);
        self.touch(&item.uri);
        self.open.insert(
            item.uri,
            Document {
                text: item.text,
                version: item.version,
                declared_language,
                last_language: None,
            },
        );
    }

    pub fn change(&mut self, changed: DidChangeTextDocumentParams) {
        self.touch(&changed.text_document.uri);
        let Some(document) = self.open.get_mut(&changed.text_document.uri) else { return };
        document.version = changed.text_document.version;
        for change in changed.content_changes {
            let Some(range) = change.range else {
                document.text = change.text;
                continue;
            };
            let mut sources = Sources::default();
            let id = sources.add(Path::new(""), &document.text);
            let [start, end] = [range.start, range.end]
                .map(|position| positions::offset(sources.file(id), position) as usize);
            document.text.replace_range(start..end.max(start), &change.text);
        }
    }

    pub fn close(&mut self, closed: &DidCloseTextDocumentParams) {
        self.touch(&closed.text_document.uri);
        self.open.remove(&closed.text_document.uri);
    }

    /// Forgets what depends on a document: its own result, and those that could include it.
    fn touch(&mut self, uri: &Uri) {
        self.results.remove(uri);
        self.forget_includers();
    }

    pub fn forget_includers(&mut self) {
        self.forget_results(Compilation::may_include);
    }

    fn forget_results(&mut self, is_stale: impl Fn(&Compilation) -> bool) {
        self.results.retain(|_, result| !result.as_deref().is_some_and(&is_stale));
        self.has_news = true;
    }

    pub fn uris(&self) -> Vec<Uri> {
        self.open.keys().cloned().collect()
    }

    pub fn text(&self, uri: &Uri) -> Option<&str> {
        self.open.get(uri).map(|document| &*document.text)
    }

    pub fn version(&self, uri: &Uri) -> Option<i32> {
        self.open.get(uri).map(|document| document.version)
    }

    pub fn checked(&mut self, uri: &Uri) -> Option<Rc<Compilation>> {
        if !self.results.contains_key(uri) {
            let document = self.open.get(uri)?;
            let path = uris::to_path(uri);
            let attempt = |language| {
                Compilation::up_to(
                    Stage::Checked,
                    &path,
                    compiled(&document.text).as_bytes(),
                    &Options { language, ..self.options.clone() },
                    self,
                )
                .ok()
            };
            let result = attempt(document.declared_language)
                .or_else(|| attempt(Some(document.last_language?)));
            let language =
                result.as_ref().and_then(|result| result.language).or(document.last_language);
            self.open.get_mut(uri)?.last_language = language;
            self.results.insert(uri.clone(), result.map(Rc::new));
        }
        self.results[uri].clone()
    }

    /// The files that are not open and may include others, each checked as a program. They are sought
    /// in the editor's folder, or if `near` is in none, in its own.
    pub fn closed_includers(&self, near: &Uri) -> io::Result<Vec<(Uri, Rc<Compilation>)>> {
        let language = self.language(near);
        let includes = language.and_then(|language| language.vocabulary().includes);
        let Some(includes) = includes.filter(|_| uris::is_file(near)) else {
            return Ok(Vec::new());
        };
        let path = uris::to_path(near);
        let root = self.roots.iter().map(PathBuf::as_path).find(|root| path.starts_with(root));
        let options = Options { language, ..self.options.clone() };
        let check = |path: PathBuf| {
            let is_text = path.extension().is_some_and(|found| found.eq_ignore_ascii_case("txt"));
            if (!is_text && Language::from_extension(&path) != language)
                || self.find(&path).is_some()
            {
                return None;
            }
            let bytes = self.host.read_file(&path).ok()?;
            decode(&bytes).ok().filter(|text| text.contains(includes.keyword))?;
            let program = Compilation::up_to(Stage::Checked, &path, &bytes, &options, self).ok()?;
            Some((uris::from_path(&self.identify(&path))?, Rc::new(program)))
        };
        let files = self.host.files_under(root.or(path.parent()).unwrap_or(&path))?;
        Ok(files.into_iter().filter_map(check).collect())
    }

    /// The document's language, even while it is empty.
    pub fn language(&self, uri: &Uri) -> Option<Language> {
        let document = self.open.get(uri)?;
        document
            .declared_language
            .or_else(|| Language::from_extension(&uris::to_path(uri)))
            .or(document.last_language)
    }

    /// The address of a file of the program whose main file is `main`, as the editor spells it.
    pub fn uri_of(&self, main: &Uri, compilation: &Compilation, file: FileId) -> Option<Uri> {
        if file == FileId::default() {
            return Some(main.clone());
        }
        self.uri_of_path(&compilation.sources.file(file).path)
    }

    pub fn uri_of_existing(&self, path: &Path) -> Option<Uri> {
        self.read(path).ok()?;
        self.uri_of_path(path)
    }

    fn uri_of_path(&self, path: &Path) -> Option<Uri> {
        self.find(path)
            .map(|(uri, _)| uri.clone())
            .or_else(|| uris::from_path(&self.identify(path)))
    }

    fn find(&self, path: &Path) -> Option<(&Uri, &Document)> {
        let wanted = self.identify(path);
        // A `git:` address has a file's path, but holds an older text.
        self.open
            .iter()
            .find(|(uri, _)| uris::is_file(uri) && self.identify(&uris::to_path(uri)) == wanted)
    }
}

/// To the editor a byte-order mark takes a column, as a space does.
fn compiled(text: &str) -> String {
    text.strip_prefix('\u{feff}').map_or_else(|| text.into(), |rest| format!(" {rest}"))
}

impl Loader for Documents {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.find(path).map_or_else(
            || self.host.read_file(path),
            |(_, document)| Ok(compiled(&document.text).into()),
        )
    }

    fn identify(&self, path: &Path) -> PathBuf {
        self.host.identify(path)
    }
}
