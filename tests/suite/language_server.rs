//! `aula lsp`, as an editor sees it.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::support::{AULA, Folder};

struct Editor {
    folder: Folder,
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Editor {
    fn start(folder: Folder) -> Self {
        let mut server = folder
            .command(AULA, &["lsp"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut editor =
            Self { replies: BufReader::new(server.stdout.take().unwrap()), folder, server };
        editor.request("initialize", json!({ "capabilities": {} }));
        editor.notify("initialized", json!({}));
        editor
    }

    fn uri(&self, name: &str) -> String {
        format!("file://{}", self.folder.path(name).display())
    }

    fn notify(&mut self, method: &str, parameters: Value) {
        Message::from(Notification::new(method.into(), parameters))
            .write(self.server.stdin.as_mut().unwrap())
            .unwrap();
    }

    fn request(&mut self, method: &str, parameters: Value) -> Value {
        Message::from(Request::new(1.into(), method.into(), parameters))
            .write(self.server.stdin.as_mut().unwrap())
            .unwrap();
        loop {
            if let Message::Response(response) = Message::read(&mut self.replies).unwrap().unwrap()
            {
                return response.response_result.unwrap_or_else(|error| error.message.into());
            }
        }
    }

    fn open(&mut self, name: &str, text: &str) {
        self.notify("textDocument/didOpen", json!({ "textDocument": { "uri": self.uri(name), "languageId": "", "version": 1, "text": text } }));
    }

    fn next_diagnostics(&mut self, name: &str) -> Value {
        loop {
            match Message::read(&mut self.replies).unwrap().unwrap() {
                Message::Notification(news) if news.params["uri"] == self.uri(name) => {
                    return news.params["diagnostics"].clone();
                }
                _ => {}
            }
        }
    }

    fn ask(&mut self, what: &str, name: &str, line: u32, character: u32) -> Value {
        let position = json!({ "line": line, "character": character });
        let range = json!({ "start": position, "end": position });
        let parameters = json!({ "textDocument": { "uri": self.uri(name) }, "position": position, "range": range, "context": { "diagnostics": [], "triggerKind": 1 } });
        self.request(&format!("textDocument/{what}"), parameters)
    }

    fn finish(mut self) {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

#[test]
fn positions_count_utf16_and_fixes_apply() {
    let mut editor = Editor::start(Folder::new());
    editor.open("p.gusb", "|[ declare total: int\r\nprintln \"😀é\" || totl || total + 1 ]|");
    assert_eq!(editor.next_diagnostics("p.gusb")[0]["range"], range(1, 17, 21));
    let uri = editor.uri("p.gusb");
    assert_eq!(
        editor.ask("codeAction", "p.gusb", 1, 18)[0]["edit"]["changes"][&uri],
        json!([{ "range": range(1, 17, 21), "newText": "total" }])
    );
    assert_eq!(editor.ask("hover", "p.gusb", 1, 25)["contents"]["value"], "```\ntotal: int\n```");
    assert_eq!(editor.ask("definition", "p.gusb", 1, 25)["range"], range(0, 11, 16));
    // The sixth and seventh tokens are `println` and the string, which is five units long.
    let colours = editor.ask("semanticTokens/full", "p.gusb", 0, 0);
    assert_eq!(
        colours["data"].as_array().unwrap()[25..35],
        [1, 0, 7, 0, 0, 0, 8, 5, 6, 0].map(Value::from)
    );

    editor.notify("textDocument/didChange", json!({ "textDocument": { "uri": uri, "version": 2 }, "contentChanges": [{ "range": range(1, 17, 21), "text": "total" }] }));
    let left = editor.next_diagnostics("p.gusb");
    assert_eq!((left.as_array().unwrap().len(), &left[0]["code"]), (1, &json!("A0204")));
    editor.finish();
}

#[test]
fn included_files_are_checked_as_the_editor_has_them() {
    let mut editor = Editor::start(Folder::with("lib.sbs", "Number old = \"text\";"));
    editor.open("p.sbs", "Incluye lib.sbs\nPrincipal() { twice(1); }");
    assert_eq!(editor.next_diagnostics("lib.sbs")[0]["code"], "E0204");
    assert_eq!(editor.next_diagnostics("p.sbs")[0]["code"], "E0209");
    editor.open("lib.sbs", "Number twice(Number n) { Retorno 2 * n; }");
    assert_eq!(
        [editor.next_diagnostics("lib.sbs"), editor.next_diagnostics("p.sbs")],
        [json!([]), json!([])]
    );
    assert_eq!(
        editor.ask("definition", "p.sbs", 1, 15),
        json!({ "uri": editor.uri("lib.sbs"), "range": range(0, 7, 12) })
    );
    assert_eq!(
        editor.ask("hover", "p.sbs", 1, 15)["contents"]["value"],
        "```\ntwice(n: Number): Number\n```"
    );
    assert_eq!(editor.ask("definition", "p.sbs", 0, 10)["uri"], editor.uri("lib.sbs"));
    editor.finish();
}

#[test]
fn a_built_in_has_a_signature() {
    let mut editor = Editor::start(Folder::with("other.sbs", ""));
    editor.open("p.sbs", "Principal() { Mostrar(\"{0}\", 1); }");
    let help = editor.ask("signatureHelp", "p.sbs", 0, 29);
    assert!(help["signatures"][0]["label"].as_str().unwrap().starts_with("Mostrar("), "{help}");
    assert_eq!(help["activeParameter"], 1);
    editor.finish();
}

#[test]
fn completion_offers_what_is_in_scope_in_a_half_typed_program() {
    let mut editor = Editor::start(Folder::new());
    for (name, text, keyword) in [
        ("p.gusb", "|[ declare seen: int\n|[ declare gone: int gone := 1 ]|;\nif ", "println"),
        (
            "p.unb",
            "function f(gone is integer) return integer return 1;\nmain is variable seen is float;\nif ",
            "writeln",
        ),
        ("p.eda", "int seen\n\nif \nint gone", "Print"),
        ("p.frb", "void f(int gone) { }\nint main() { int seen;\nif (", "while"),
        ("p.sbs", "Void f(Number gone) { }\nPrincipal() { Bool seen;\nSi (", "Mostrar"),
    ] {
        editor.open(name, text);
        let items = editor.ask("completion", name, 2, 9);
        let is_offered =
            |label: &str| items.as_array().unwrap().iter().any(|item| item["label"] == label);
        assert!(
            is_offered("seen") && is_offered(keyword) && !is_offered("gone"),
            "{name}: {items}"
        );
    }
    editor.finish();
}

/// Sends these bodies, and gives the exit status and each reply's result or error code.
fn conversation(bodies: &[&str]) -> (i32, Vec<Value>) {
    let input: String =
        bodies.iter().map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len())).collect();
    let outcome = crate::support::finish(&mut Folder::new().command(AULA, &["lsp"]), input);
    let replies = outcome
        .stdout
        .split("Content-Length: ")
        .skip(1)
        .map(|frame| serde_json::from_str::<Value>(frame.split_once('\n').unwrap().1).unwrap());
    let answers = replies.filter(|reply| reply.get("method").is_none());
    (
        outcome.status,
        answers
            .map(|reply| reply.get("result").unwrap_or(&reply["error"]["code"]).clone())
            .collect(),
    )
}

#[test]
fn the_protocols_life_cycle_is_kept_and_bad_messages_are_survived() {
    let initialize = r#"{"id":1,"method":"initialize","params":{"capabilities":{"textDocument":{"hover":{"contentFormat":["plaintext"]}}}}}"#;
    let open = r#"{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///p.eda","languageId":"","version":1,"text":"\ufeffint n # \ud800"}}}"#;
    let hover = r#"{"id":2,"method":"textDocument/hover","params":{"textDocument":{"uri":"file:///p.eda"},"position":{"line":0,"character":5}}}"#;
    let [trace, shutdown, exit] =
        [r#"{"method":"$/setTrace"}"#, r#"{"id":3,"method":"shutdown"}"#, r#"{"method":"exit"}"#];
    let (status, replies) = conversation(&[
        trace,
        hover,
        initialize,
        trace,
        "{nonsense",
        open,
        hover,
        shutdown,
        hover,
        exit,
    ]);
    let shown =
        json!({ "contents": { "kind": "plaintext", "value": "n: int" }, "range": range(0, 5, 6) });
    assert_eq!(
        (status, &replies[0], &replies[2..]),
        (0, &json!(-32002), &[json!(-32700), shown, Value::Null, json!(-32600)][..])
    );
    assert_eq!(conversation(&[initialize, exit]).0, 1);
}

#[test]
fn names_are_found_listed_and_renamed_across_files() {
    let mut editor =
        Editor::start(Folder::with("lib.sbs", "Number twice(Number n, Bool b) { Retorno 2 * n; }"));
    editor.open(
        "p.sbs",
        "Incluye lib.sbs\nNumber x = 1; # tw\nPrincipal() { Number y = twice(x, true); }",
    );
    let uri = editor.uri("p.sbs");
    let library = editor.uri("lib.sbs");
    assert_eq!(
        editor.ask("references", "p.sbs", 2, 26),
        json!([{ "uri": library, "range": range(0, 7, 12) }, { "uri": uri, "range": range(2, 25, 30) }])
    );
    let help = editor.ask("signatureHelp", "p.sbs", 2, 34);
    assert_eq!(
        (&help["signatures"][0]["label"], &help["activeParameter"]),
        (&json!("twice(n: Number, b: Bool): Number"), &json!(1))
    );
    let symbols = editor.ask("documentSymbol", "p.sbs", 0, 0);
    assert!(
        symbols[0]["name"] == "x"
            && symbols.as_array().unwrap().last().unwrap()["containerName"] == "Principal"
    );
    assert!(
        editor.ask("hover", "p.sbs", 0, 2)["contents"]["value"]
            .as_str()
            .unwrap()
            .contains("another file")
    );
    assert_eq!(editor.ask("completion", "p.sbs", 1, 18), json!([]));
    let renaming = |name: &str| json!({ "textDocument": { "uri": uri }, "position": { "line": 1, "character": 7 }, "newName": name });
    let edits = json!([{ "range": range(1, 7, 8), "newText": "z" }, { "range": range(2, 31, 32), "newText": "z" }]);
    assert_eq!(editor.request("textDocument/rename", renaming("z"))["changes"][&uri], edits);
    for refused in ["Si", "2z", "a b"] {
        assert!(
            editor
                .request("textDocument/rename", renaming(refused))
                .as_str()
                .unwrap()
                .contains("not a valid name")
        );
    }
    editor.open("q.frb", "int main() { int a = 1; { int b = 2; print(a); } return 0; }");
    let capture = json!({ "textDocument": { "uri": editor.uri("q.frb") }, "position": { "line": 0, "character": 17 }, "newName": "b" });
    assert!(
        editor.request("textDocument/rename", capture).as_str().unwrap().contains("would change")
    );
    editor.finish();
}

#[test]
fn an_included_file_is_the_one_on_disk_and_its_errors_mark_the_includer() {
    let mut editor = Editor::start(Folder::with("lib.sbs", "Number n = nothing;"));
    let older = editor.uri("lib.sbs").replace("file:", "git:");
    editor.notify("textDocument/didOpen", json!({ "textDocument": { "uri": older, "languageId": "", "version": 1, "text": "Number n = 1;" } }));
    editor.open("p.sbs", "Incluye lib.sbs\nPrincipal() { }");
    assert_eq!(editor.next_diagnostics("p.sbs")[0]["range"], range(0, 8, 15));
    editor.folder.write("lib.sbs", "Number n = 2;");
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(editor.next_diagnostics("p.sbs"), json!([]));
    editor.finish();
}
