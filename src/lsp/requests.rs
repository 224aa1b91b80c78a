//! The requests that are answered.

use lsp_types::TextDocumentIdentifier;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::client::Client;
use super::documents::Documents;
use super::{colours, formatting, navigation, problems, references, signatures};

#[derive(Clone, Copy, Debug)]
pub enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestFailed = -32803,
}

pub struct Refusal {
    pub code: Code,
    pub message: String,
}

impl From<Code> for Refusal {
    fn from(code: Code) -> Self {
        Self { code, message: format!("{code:?}") }
    }
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Self { code: Code::RequestFailed, message }
    }
}

pub fn capabilities(client: &Client) -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": 1, "save": true },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentSymbolProvider": true,
        "documentFormattingProvider": true,
        "renameProvider": if client.supports("/rename/prepareSupport") { json!({ "prepareProvider": true }) } else { json!(true) },
        "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
        "completionProvider": {},
        "codeActionProvider": true,
        "semanticTokensProvider": { "legend": colours::legend(), "full": true },
    })
}

pub fn answer(
    method: &str,
    parameters: Value,
    documents: &mut Documents,
) -> Result<Value, Refusal> {
    fn read<T: DeserializeOwned>(parameters: &Value) -> Result<T, Code> {
        T::deserialize(parameters).map_err(|_| Code::InvalidParams)
    }
    let uri = || read(&parameters["textDocument"]).map(|file: TextDocumentIdentifier| file.uri);
    Ok(match method.strip_prefix("textDocument/").unwrap_or(method) {
        "hover" => json!(navigation::hover(documents, &read(&parameters)?)),
        "definition" => json!(navigation::definition(documents, &read(&parameters)?)),
        "completion" => json!(navigation::completions(documents, &read(&parameters)?)),
        "documentSymbol" => json!(navigation::symbols(documents, &uri()?)),
        "signatureHelp" => json!(signatures::help(documents, &read(&parameters)?)),
        "references" => json!(references::find(
            documents,
            &read(&parameters)?,
            parameters["context"]["includeDeclaration"] != false
        )),
        "prepareRename" => json!(references::name_at(documents, &read(&parameters)?)),
        "rename" => json!(references::rename(
            documents,
            &read(&parameters)?,
            &read::<String>(&parameters["newName"])?
        )?),
        "formatting" => json!(formatting::edits(documents, &uri()?)),
        "codeAction" => json!(problems::quick_fixes(documents, &read(&parameters)?)),
        "semanticTokens/full" => json!(colours::tokens(documents, &uri()?)),
        "aula/language" => {
            documents.checked(&uri()?);
            json!(documents.language(&uri()?).map(|language| language.vocabulary().id))
        }
        _ => return Err(Code::MethodNotFound.into()),
    })
}
