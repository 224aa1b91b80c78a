//! Linking object files with the embedded runtime, in this process and in memory.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use libwild::error::{Error, Result};
use libwild::{Args, FileSystem, FileType, InputFileData, Linker, OutputFileData, OutputOptions};

use crate::pipeline::Failure;

macro_rules! built {
    ($name:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $name))
    };
}

/// See `build/runtime.rs`.
static STANDALONE: &[u8] = built!("standalone.o");

static LIBC: &[u8] = built!("musl.a");
pub static RUNTIME_ARCHIVE: &[u8] = built!("libaula_runtime.a");

/// Returns the bytes of a static executable.
pub fn link(objects: Vec<Vec<u8>>, keeps_symbols: bool) -> std::result::Result<Vec<u8>, Failure> {
    link_with(objects, &[STANDALONE], keeps_symbols)
        .map_err(|output| Failure::LinkerFailed { output })
}

/// Fails with the linker's message.
pub fn link_with_all_of_libc(
    object: Vec<u8>,
    keeps_symbols: bool,
) -> std::result::Result<Vec<u8>, String> {
    link_with(vec![object], &[STANDALONE, LIBC], keeps_symbols)
}

fn link_with(
    objects: Vec<Vec<u8>>,
    libraries: &[&[u8]],
    keeps_symbols: bool,
) -> std::result::Result<Vec<u8>, String> {
    let inputs: Vec<Input> = objects
        .into_iter()
        .map(Arc::from)
        .chain(libraries.iter().copied().map(Arc::from))
        .map(Input)
        .collect();
    let flags = ["wild", "-static", "--gc-sections", "-znoexecstack", "-o", "program"];
    let mut arguments = Vec::from(flags.map(String::from));
    if !keeps_symbols {
        arguments.push("-s".into());
    }
    arguments.extend((0..inputs.len()).map(|number| number.to_string()));
    let output = Arc::default();
    let files = Memory { inputs, output: Arc::clone(&output) };
    let run = || -> Result {
        let mut parsed = Args::new(|| arguments.iter())?;
        parsed.parse(|| arguments.iter())?;
        on_one_thread(|| Linker::with_file_system(files).run(&parsed).map(drop))
    };
    run().map_err(|error| error.to_string().split_whitespace().collect::<Vec<_>>().join(" "))?;
    Ok(std::mem::take(&mut output.lock().expect("the linker has finished")))
}

/// Handing out such small work to more threads only costs time.
fn on_one_thread(work: impl FnOnce() -> Result + Send) -> Result {
    let single = || rayon::ThreadPoolBuilder::new().num_threads(1);
    match single().build() {
        Ok(pool) => pool.install(work),
        Err(_) if rayon::current_thread_index().is_some() => work(),
        // A thread can never leave a pool, so this is only for when the system refuses another.
        Err(_) => single().use_current_thread().build()?.install(work),
    }
}

/// The linker's files. An input's name is its position.
struct Memory {
    inputs: Vec<Input>,
    output: Arc<Mutex<Vec<u8>>>,
}

#[derive(Clone, Debug)]
struct Input(Arc<[u8]>);

struct Output {
    bytes: Vec<u8>,
    destination: Arc<Mutex<Vec<u8>>>,
}

impl InputFileData for Input {
    fn bytes(&self) -> &[u8] {
        &self.0
    }
}

impl OutputFileData for Output {
    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.bytes
    }

    fn finish(self) -> Result {
        *self.destination.lock().expect("there is one output") = self.bytes;
        Ok(())
    }
}

fn no_such_file<T>(path: &Path) -> Result<T> {
    Err(Error::with_message(format!("there is no `{}`", path.display())))
}

impl FileSystem for Memory {
    type Input = Input;
    type Output = Output;

    fn open_input(&self, path: &Path, _: bool) -> Result<(Input, Option<Arc<File>>)> {
        let input = path
            .file_name()
            .and_then(|name| self.inputs.get(name.to_str()?.parse::<usize>().ok()?));
        input.map_or_else(|| no_such_file(path), |input| Ok((input.clone(), None)))
    }

    fn file_type(&self, path: &Path) -> Result<FileType> {
        self.open_input(path, false).map(|_| FileType::File)
    }

    fn canonicalize(&self, path: &Path) -> Result<PathBuf> {
        Ok(path.into())
    }

    fn remove_file(&self, path: &Path) -> Result {
        no_such_file(path)
    }

    fn rename_file(&self, path: &Path, _: &Path) -> Result {
        no_such_file(path)
    }

    fn create_output(&self, _: Arc<Path>, options: OutputOptions) -> Result<Output> {
        Ok(Output { bytes: vec![0; options.size as usize], destination: self.output.clone() })
    }

    fn write_auxiliary(&self, _: &Path, _: &[u8]) -> Result {
        Ok(())
    }
}
