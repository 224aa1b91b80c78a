//! The page itself, and what it needs to start.

use axum::Json;
use axum::http::header::CONTENT_TYPE;
use axum::response::{Html, IntoResponse};
use include_dir::{Dir, include_dir};
use serde_json::{Value, json};

use crate::Shared;

static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/../examples");

pub async fn index(ide: Shared) -> Html<String> {
    Html(include_str!("../web/src/index.html").replace("__TOKEN__", &ide.token))
}

pub async fn script() -> impl IntoResponse {
    (
        [(CONTENT_TYPE, "text/javascript; charset=utf-8")],
        include_str!(concat!(env!("OUT_DIR"), "/main.js")),
    )
}

pub async fn style() -> impl IntoResponse {
    (
        [(CONTENT_TYPE, "text/css; charset=utf-8")],
        include_str!(concat!(env!("OUT_DIR"), "/style.css")),
    )
}

pub async fn workspace(ide: Shared) -> Json<Value> {
    let is_program = |file: &&include_dir::File| {
        file.path()
            .extension()
            .is_some_and(|found| found != "in" && found != "out" && found != "exit")
    };
    let examples: Vec<Value> = EXAMPLES
        .dirs()
        .flat_map(Dir::files)
        .filter(is_program)
        .map(|file| json!({ "path": file.path(), "text": file.contents_utf8() }))
        .collect();
    let root = &ide.folder.root;
    Json(json!({
        "name": root.file_name().unwrap_or(root.as_os_str()).to_string_lossy(),
        "uri": url::Url::from_directory_path(root).map(String::from).unwrap_or_default(),
        "firstFile": ide.first_file,
        "examples": examples,
        "languages": ide.languages.facts,
    }))
}
