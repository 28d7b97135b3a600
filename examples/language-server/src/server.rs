//! The requests and the notifications that the server understands.

use crate::file::File;
use crate::highlight::{LEGEND, difference};
use crate::languages;
use lexgen_runtime::ColumnUnit;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notified, Notification as _};
use lsp_types::request::{self as requested, Request as _};
use lsp_types::*;
use serde_json::{Value, json};
use std::collections::HashMap;

type Outcome<T> = Result<T, (ErrorCode, String)>;

#[derive(Default)]
pub struct Server {
    /// What the client counts columns in. It is `None` before `initialize`.
    unit: Option<ColumnUnit>,
    /// By URI.
    files: HashMap<String, Open>,
    /// How many lists of tokens have been sent. The count names each list.
    results: u64,
    was_shut_down: bool,
    has_exited: bool,
}

struct Open {
    file: Box<dyn File>,
    /// The list of tokens that the client got last, which a delta builds on.
    sent: SemanticTokens,
}

fn invalid(error: impl ToString) -> (ErrorCode, String) {
    (ErrorCode::InvalidParams, error.to_string())
}

fn notification<N: notified::Notification>(params: N::Params) -> Message {
    Notification::new(N::METHOD.into(), params).into()
}

impl Server {
    pub fn was_shut_down(&self) -> bool {
        self.was_shut_down
    }

    pub fn has_exited(&self) -> bool {
        self.has_exited
    }

    /// Gives the message to send back, if there is one.
    pub fn handle(&mut self, message: Message) -> Option<Message> {
        match message {
            Message::Request(Request { id, method, params }) => Some(Message::Response(match self
                .answer(&method, params)
            {
                Ok(result) => Response::new_ok(id, result),
                Err((code, why)) => Response::new_err(id, code as i32, format!("{method}: {why}")),
            })),
            // A notification has no reply, so its failure is shown to the user.
            Message::Notification(Notification { method, params }) => {
                self.note(&method, params).unwrap_or_else(|(_, why)| {
                    let params = ShowMessageParams {
                        typ: MessageType::ERROR,
                        message: format!("{method}: {why}"),
                    };
                    Some(notification::<notified::ShowMessage>(params))
                })
            }
            Message::Response(_) => None,
        }
    }

    fn answer(&mut self, method: &str, params: Value) -> Outcome<Value> {
        let unit = match (self.unit, method) {
            (None, requested::Initialize::METHOD) => {
                return Ok(json!(
                    self.initialize(serde_json::from_value(params).map_err(invalid)?)
                ));
            }
            (None, _) => {
                return Err((
                    ErrorCode::ServerNotInitialized,
                    "`initialize` must come first".into(),
                ));
            }
            _ if self.was_shut_down => {
                return Err((ErrorCode::InvalidRequest, "the server has been shut down".into()));
            }
            (Some(unit), _) => unit,
        };
        match method {
            requested::SemanticTokensFullRequest::METHOD => {
                let params: SemanticTokensParams =
                    serde_json::from_value(params).map_err(invalid)?;
                Ok(json!(self.highlight(&params.text_document.uri, None, unit)?))
            }
            requested::SemanticTokensFullDeltaRequest::METHOD => {
                let params: SemanticTokensDeltaParams =
                    serde_json::from_value(params).map_err(invalid)?;
                Ok(json!(self.highlight(
                    &params.text_document.uri,
                    Some(params.previous_result_id),
                    unit
                )?))
            }
            requested::Shutdown::METHOD => {
                self.was_shut_down = true;
                Ok(Value::Null)
            }
            requested::Initialize::METHOD => {
                Err((ErrorCode::InvalidRequest, "it may come only once".into()))
            }
            _ => Err((ErrorCode::MethodNotFound, "the server has no such method".into())),
        }
    }

    fn initialize(&mut self, params: InitializeParams) -> InitializeResult {
        // The client lists its encodings with the one that it prefers first. Every client knows UTF-16.
        let offered = params.capabilities.general.and_then(|it| it.position_encodings);
        let known = offered.into_iter().flatten().find_map(|encoding| match encoding.as_str() {
            "utf-8" => Some((encoding, ColumnUnit::Bytes)),
            "utf-16" => Some((encoding, ColumnUnit::Utf16)),
            "utf-32" => Some((encoding, ColumnUnit::Chars)),
            _ => None,
        });
        let (encoding, unit) = known.unwrap_or((PositionEncodingKind::UTF16, ColumnUnit::Utf16));
        self.unit = Some(unit);
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        };
        let tokens = SemanticTokensOptions {
            legend: SemanticTokensLegend {
                token_types: LEGEND.to_vec(),
                token_modifiers: Vec::new(),
            },
            full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
            ..Default::default()
        };
        let capabilities = ServerCapabilities {
            position_encoding: Some(encoding),
            text_document_sync: Some(sync.into()),
            semantic_tokens_provider: Some(tokens.into()),
            ..Default::default()
        };
        InitializeResult { capabilities, server_info: None }
    }

    fn open_file(&mut self, uri: &Uri) -> Outcome<&mut Open> {
        self.files
            .get_mut(uri.as_str())
            .ok_or_else(|| invalid(format!("{} is not open", uri.as_str())))
    }

    /// A delta if `previous` names the last list that was sent, and otherwise all the tokens.
    fn highlight(
        &mut self,
        uri: &Uri,
        previous: Option<String>,
        unit: ColumnUnit,
    ) -> Outcome<SemanticTokensFullDeltaResult> {
        self.results += 1;
        let (result_id, open) = (Some(self.results.to_string()), self.open_file(uri)?);
        let new = SemanticTokens { result_id: result_id.clone(), data: open.file.highlights(unit) };
        let old = std::mem::replace(&mut open.sent, new);
        Ok(if previous.is_some() && previous == old.result_id {
            let edits = difference(&old.data, &open.sent.data).into_iter().collect();
            SemanticTokensDelta { result_id, edits }.into()
        } else {
            open.sent.clone().into()
        })
    }

    /// Gives the file's new diagnostics, if the notification is about a file.
    fn note(&mut self, method: &str, params: Value) -> Outcome<Option<Message>> {
        self.has_exited = method == notified::Exit::METHOD;
        let Some(unit) = self.unit else { return Ok(None) };
        let (uri, version) = match method {
            notified::DidOpenTextDocument::METHOD => {
                let params: DidOpenTextDocumentParams =
                    serde_json::from_value(params).map_err(invalid)?;
                let TextDocumentItem { uri, text, version, .. } = params.text_document;
                let extension = uri.path().as_str().rsplit('.').next().unwrap_or_default();
                let file = languages::open(extension, &text).ok_or_else(|| {
                    invalid(format!("no language has the extension of {}", uri.as_str()))
                })?;
                self.files.insert(uri.to_string(), Open { file, sent: SemanticTokens::default() });
                (uri, Some(version))
            }
            notified::DidChangeTextDocument::METHOD => {
                let params: DidChangeTextDocumentParams =
                    serde_json::from_value(params).map_err(invalid)?;
                // The user has been told of a file that could not be opened, and need not be at each keystroke.
                let Ok(open) = self.open_file(&params.text_document.uri) else { return Ok(None) };
                for change in params.content_changes {
                    open.file.edit(change.range, &change.text, unit).map_err(invalid)?;
                }
                (params.text_document.uri, Some(params.text_document.version))
            }
            notified::DidCloseTextDocument::METHOD => {
                let params: DidCloseTextDocumentParams =
                    serde_json::from_value(params).map_err(invalid)?;
                self.files.remove(params.text_document.uri.as_str());
                (params.text_document.uri, None)
            }
            _ => return Ok(None),
        };
        let diagnostics =
            self.files.get(uri.as_str()).map_or(Vec::new(), |it| it.file.diagnostics(unit));
        let params = PublishDiagnosticsParams { uri, diagnostics, version };
        Ok(Some(notification::<notified::PublishDiagnostics>(params)))
    }
}
