//! The IDE's server. It reaches the compiler by running `aula`, and shares with it only the files
//! that decode text and frame messages.

extern crate alloc;

mod album;
#[path = "../../runtime/shared/encoding.rs"]
mod bytes;
mod compiler;
mod drafts;
#[path = "../../src/source/encoding.rs"]
mod encoding;
mod error;
mod files;
mod folder;
#[path = "../../src/protocol/framing.rs"]
mod framing;
mod guard;
mod languages;
mod page;
mod relay;
mod run;
mod terminal;

use std::net::Ipv4Addr;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Arc, Mutex};

use axum::extract::DefaultBodyLimit;
use axum::routing::{get, post};
use axum::{Router, middleware};
use clap::Parser;
use tokio::net::TcpListener;
use tokio::signal::unix::{SignalKind, signal};

use folder::Folder;
use languages::Languages;

/// A browser keeps its settings per port, so the same one is tried each time.
const USUAL_PORT: u16 = 47310;
const LARGEST_REQUEST: usize = 64 << 20;

/// The IDE for aula's five languages
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// The folder or file to open
    #[arg(default_value = ".")]
    path: PathBuf,
    /// The compiler to run
    #[arg(long, default_value = "aula")]
    aula: PathBuf,
    /// The port to listen on; 0 is any free one
    #[arg(long)]
    port: Option<u16>,
    /// Only print the address
    #[arg(long)]
    no_open: bool,
}

struct Ide {
    folder: Folder,
    /// The file named on the command line, relative to the folder.
    first_file: Option<String>,
    aula: PathBuf,
    languages: Languages,
    token: String,
    port: u16,
    /// The error report of the last run, as a page.
    report: Mutex<Option<String>>,
    album: album::Album,
    /// Without them, the page says that it cannot keep unsaved tabs.
    drafts: std::io::Result<drafts::Drafts>,
}

type Shared = axum::extract::State<Arc<Ide>>;

// One thread, because a child's promise to die with its parent is tied to the thread that made it.
#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    match serve(Arguments::parse()).await {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::from(2)
        }
    }
}

async fn serve(arguments: Arguments) -> Result<(), String> {
    let (folder, first_file) = Folder::open(&arguments.path)
        .map_err(|error| format!("cannot open `{}`: {error}", arguments.path.display()))?;
    let listen = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = match listen(arguments.port.unwrap_or(USUAL_PORT)).await {
        Err(_) if arguments.port.is_none() => listen(0).await,
        result => result,
    };
    let listener = listener.map_err(|error| format!("cannot listen: {error}"))?;
    let port = listener.local_addr().map_err(|error| error.to_string())?.port();
    let token = guard::new_token().map_err(|error| format!("cannot make a token: {error}"))?;
    let address = format!("http://127.0.0.1:{port}/?token={token}");
    // The compiler is run from other folders, so a relative path to it would not hold.
    let aula = if arguments.aula.components().count() > 1 {
        std::path::absolute(arguments.aula).map_err(|error| error.to_string())?
    } else {
        arguments.aula
    };
    let languages = Languages::ask(&aula)
        .map_err(|error| format!("cannot use `{}`: {error}", aula.display()))?;
    let ide = Arc::new(Ide {
        drafts: drafts::Drafts::open(&folder.root),
        folder,
        languages,
        first_file,
        aula,
        token,
        port,
        report: Mutex::default(),
        album: album::Album::default(),
    });

    let stopped = |kind| signal(kind).map_err(|error| error.to_string());
    let mut interrupt = stopped(SignalKind::interrupt())?;
    let mut terminate = stopped(SignalKind::terminate())?;
    let mut hangup = stopped(SignalKind::hangup())?;
    println!("{address}");
    if !arguments.no_open && open::that_detached(&address).is_err() {
        eprintln!("Open that address in a browser.");
    }
    // Returning drops every task, which ends its programs and removes its temporary files.
    tokio::select! {
        result = axum::serve(listener, routes(ide)).into_future() => result.map_err(|error| error.to_string()),
        _ = interrupt.recv() => Ok(()),
        _ = terminate.recv() => Ok(()),
        _ = hangup.recv() => Ok(()),
    }
}

fn routes(ide: Arc<Ide>) -> Router {
    Router::new()
        .route("/", get(page::index))
        .route("/main.js", get(page::script))
        .route("/style.css", get(page::style))
        .route("/api/workspace", get(page::workspace))
        .route("/api/files", get(files::list))
        .route("/api/file", get(files::read).put(files::save))
        .route("/api/drafts", get(drafts::list).put(drafts::store))
        .route("/api/emit", post(compiler::emit))
        .route("/api/run", get(run::connect))
        .route("/api/report", get(run::report))
        .route("/api/lsp", get(relay::language_server))
        .route("/api/debug", get(relay::debugger))
        .route("/api/images", get(album::list))
        .route("/api/images/open", post(album::open_folder))
        .route("/api/image", get(album::image))
        .layer(DefaultBodyLimit::max(LARGEST_REQUEST))
        .layer(middleware::from_fn_with_state(ide.clone(), guard::check))
        .with_state(ide)
}
