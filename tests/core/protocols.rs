//! The language server and the debug adapter as state machines, with no process and no disk.

#[path = "../../src/protocol/framing.rs"]
mod framing;

use std::rc::Rc;

use aula::Locale;
use aula::portable::{DebugAdapter, LanguageServer, Server};
use aula::test_support::MemoryHost;
use serde_json::{Value, json};

pub fn host(files: &[(&str, &str)]) -> Rc<MemoryHost> {
    let files = files.iter().map(|&(path, text)| (path.into(), text.into())).collect();
    Rc::new(MemoryHost { files })
}

fn parsed(messages: Vec<String>) -> Vec<Value> {
    messages.iter().map(|message| serde_json::from_str(message).unwrap()).collect()
}

/// Sends a message, and lets the server finish the work that it causes.
pub fn exchange(server: &mut impl Server, message: Value) -> Vec<Value> {
    let mut replies = server.receive(&message.to_string());
    while server.has_work() {
        replies.extend(server.work());
    }
    parsed(replies)
}

pub fn request(command: &str, arguments: Value) -> Value {
    json!({ "seq": 1, "type": "request", "command": command, "arguments": arguments })
}

#[test]
fn the_language_server_reads_included_files_from_its_host() {
    let mut server =
        LanguageServer::new(host(&[("/w/lib.sbs", "Number n = \"a\";")]), Locale::English);
    exchange(
        &mut server,
        json!({ "id": 1, "method": "initialize", "params": { "capabilities": {} } }),
    );
    let text = "Incluye lib.sbs\nPrincipal() { }";
    let document =
        json!({ "uri": "file:///w/p.sbs", "languageId": "", "version": 1, "text": text });
    let open = json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } });
    let published = exchange(&mut server, open);
    let library =
        published.iter().find(|news| news["params"]["uri"] == "file:///w/lib.sbs").unwrap();
    assert_eq!(library["params"]["diagnostics"][0]["code"], "E0204");
    assert!(!server.has_ended());
    exchange(&mut server, json!({ "method": "exit" }));
    assert!(server.has_ended());
}

#[test]
fn an_endless_program_never_blocks_the_debug_adapter() {
    let endless = host(&[("/p.eda", "int n := 0\nwhile True {\nn := 1 - n\n}")]);
    let mut adapter = DebugAdapter::new(endless, Locale::English);
    exchange(&mut adapter, request("initialize", json!({})));
    exchange(&mut adapter, request("launch", json!({ "program": "/p.eda" })));
    adapter.receive(&request("configurationDone", json!({})).to_string());
    for _ in 0..3 {
        assert!(adapter.has_work());
        adapter.work();
    }
    let replies = exchange(&mut adapter, request("pause", json!({ "threadId": 1 })));
    assert!(replies.iter().any(|reply| reply["body"]["reason"] == "pause"), "{replies:?}");
}

#[test]
fn messages_are_found_however_the_stream_is_cut() {
    let messages = ["{\"año\":1}", "{}"];
    let stream = messages.map(framing::encode).concat();
    for size in 1..=stream.len() {
        let mut decoder = framing::Decoder::default();
        let found: Vec<String> =
            stream.as_bytes().chunks(size).flat_map(|bytes| decoder.feed(bytes)).collect();
        assert_eq!(found, messages);
    }
}
