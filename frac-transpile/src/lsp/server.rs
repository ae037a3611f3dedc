//! Keeps the open documents, and gives each message to what answers it.

use super::aliases::{self, Alias};
use super::client::Client;
use super::document::Document;
use super::{colors, completion, diagnostics, highlight, hover, navigation, outline, rename};
use crate::format::format;
use crate::language::{LANGUAGES, Language};
use crate::source::Span;
use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use lsp_types::notification::{self as notice, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{self as lsp, Location, TextDocumentIdentifier, TextDocumentPositionParams, Uri};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

#[derive(Default)]
pub struct Server {
    /// By their URIs.
    documents: HashMap<String, Document>,
    client: Client,
    is_initialized: bool,
    pub is_shut_down: bool,
    pub must_exit: bool,
}

type Answer<T = Value> = Result<T, ResponseError>;

fn error(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

fn capabilities(client: Client) -> Value {
    let either =
        |is_taken, options: Value, plain: bool| if is_taken { options } else { plain.into() };
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "save": true, "change": lsp::TextDocumentSyncKind::FULL },
        "codeActionProvider":
            either(client.takes_code_actions, json!({ "codeActionKinds": ["quickfix"] }), false),
        "completionProvider": { "triggerCharacters": [".", "'", "\""] },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": either(client.prepares_renames, json!({ "prepareProvider": true }), true),
        "semanticTokensProvider": { "legend": highlight::legend(), "full": true },
        "documentSymbolProvider": true,
        "colorProvider": true,
        "documentFormattingProvider": true,
    })
}

/// Reads the parameters of a request of the kind `R`, and writes its result.
fn answer<R: request::Request>(
    params: Value,
    work: impl FnOnce(R::Params) -> Answer<R::Result>,
) -> Answer {
    let params =
        serde_json::from_value(params).map_err(|cause| error(ErrorCode::InvalidParams, cause))?;
    serde_json::to_value(work(params)?).map_err(|cause| error(ErrorCode::InternalError, cause))
}

impl Server {
    /// A bug in an answer costs only that answer, so that the editor keeps its server.
    pub fn handle(&mut self, message: Message) -> Option<Message> {
        match message {
            Message::Request(Request { id, method, mut params }) => {
                let alias = Alias::put_in(&mut params);
                let mut answer = catch_unwind(AssertUnwindSafe(|| self.ask(&method, params)))
                    .unwrap_or_else(|_| Err(error(ErrorCode::InternalError, "a bug in frac2rs")));
                match (alias, &mut answer) {
                    (Some(alias), Ok(result)) => alias.take_out(result),
                    (Some(alias), Err(error)) => error.message = alias.restored(&error.message),
                    (None, _) => {}
                }
                Some(Response { id, response_result: answer }.into())
            }
            Message::Notification(Notification { method, mut params }) => {
                let alias = Alias::put_in(&mut params);
                let published = catch_unwind(AssertUnwindSafe(|| self.tell(&method, params)));
                let method = notice::PublishDiagnostics::METHOD.to_owned();
                let mut notification = Notification::new(method, published.ok()??);
                alias?.take_out(&mut notification.params);
                Some(notification.into())
            }
            Message::Response(_) => None,
        }
    }

    /// Checks again each document whose libraries or images have changed on the disk.
    pub fn refresh(&mut self) -> Vec<Message> {
        let stale =
            self.documents.iter_mut().filter(|(_, old)| !old.source.files.changes().is_empty());
        let published = stale.filter_map(|(uri, document)| {
            let uri: Uri = uri.parse().ok()?;
            *document = catch_unwind(AssertUnwindSafe(|| document.changed(&[]))).ok()?;
            let (alias, mistakes) =
                (Alias::of(&uri)?, diagnostics::all(document, &uri, self.client));
            let params = lsp::PublishDiagnosticsParams::new(uri, mistakes, None);
            let mut notification =
                Notification::new(notice::PublishDiagnostics::METHOD.to_owned(), params);
            alias.take_out(&mut notification.params);
            Some(notification.into())
        });
        published.collect()
    }

    /// Takes a notification. One that cannot be read is ignored, since it can have no answer.
    fn tell(&mut self, method: &str, params: Value) -> Option<lsp::PublishDiagnosticsParams> {
        self.must_exit = method == notice::Exit::METHOD;
        let (uri, version, document) = match method {
            _ if !self.is_initialized || self.is_shut_down => return None,
            notice::DidOpenTextDocument::METHOD => {
                let opened: lsp::DidOpenTextDocumentParams = serde_json::from_value(params).ok()?;
                let file = opened.text_document;
                let document = Document::new(
                    &file.text,
                    language(&file.uri, &file.language_id),
                    aliases::path_of(&file.uri).as_deref(),
                );
                (file.uri, file.version, document)
            }
            notice::DidChangeTextDocument::METHOD => {
                let edit: lsp::DidChangeTextDocumentParams = serde_json::from_value(params).ok()?;
                let file = edit.text_document;
                let document = self.documents.get(file.uri.as_str())?;
                (file.uri, file.version, document.changed(&edit.content_changes))
            }
            notice::DidCloseTextDocument::METHOD => {
                let closed: lsp::DidCloseTextDocumentParams =
                    serde_json::from_value(params).ok()?;
                let uri = closed.text_document.uri;
                self.documents.remove(uri.as_str())?;
                return Some(lsp::PublishDiagnosticsParams::new(uri, Vec::new(), None));
            }
            _ => return None,
        };
        let mistakes = diagnostics::all(&document, &uri, self.client);
        self.documents.insert(uri.as_str().to_owned(), document);
        Some(lsp::PublishDiagnosticsParams::new(uri, mistakes, Some(version)))
    }

    fn ask(&mut self, method: &str, params: Value) -> Answer {
        match method {
            _ if self.is_shut_down => Err(error(ErrorCode::InvalidRequest, "it has shut down")),
            request::Initialize::METHOD if self.is_initialized => {
                Err(error(ErrorCode::InvalidRequest, "it has been initialized already"))
            }
            request::Initialize::METHOD => {
                self.is_initialized = true;
                self.client = Client::of(&params);
                let info = json!({ "name": "frac2rs", "version": env!("CARGO_PKG_VERSION") });
                Ok(json!({ "capabilities": capabilities(self.client), "serverInfo": info }))
            }
            _ if !self.is_initialized => {
                Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            request::Shutdown::METHOD => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            _ => self.ask_of_document(method, params),
        }
    }

    fn document(&self, file: &TextDocumentIdentifier) -> Answer<&Document> {
        let uri = file.uri.as_str();
        let unknown = || error(ErrorCode::InvalidParams, format!("{uri} is not open"));
        self.documents.get(uri).ok_or_else(unknown)
    }

    /// The document, and the cursor's offset in it.
    fn cursor(&self, place: &TextDocumentPositionParams) -> Answer<(&Document, usize)> {
        let document = self.document(&place.text_document)?;
        Ok((document, document.positions.offset(place.position)))
    }

    /// The places that `find` gives for the cursor.
    fn locations(
        &self,
        place: &TextDocumentPositionParams,
        find: impl FnOnce(&Document, usize) -> Vec<Span>,
    ) -> Answer<Vec<Location>> {
        let (document, offset) = self.cursor(place)?;
        let uri = &place.text_document.uri;
        let locate = |span| navigation::location(document, uri, span);
        Ok(find(document, offset).into_iter().filter_map(locate).collect())
    }

    fn ask_of_document(&self, method: &str, params: Value) -> Answer {
        use request::*;
        let refusal = |why: String| error(ErrorCode::RequestFailed, why);
        match method {
            CodeActionRequest::METHOD => answer::<CodeActionRequest>(params, |asked| {
                let document = self.document(&asked.text_document)?;
                Ok(Some(diagnostics::quick_fixes(document, &asked, self.client)))
            }),
            Completion::METHOD => answer::<Completion>(params, |asked| {
                let (document, offset) = self.cursor(&asked.text_document_position)?;
                Ok(Some(completion::at(document, offset, self.client).into()))
            }),
            HoverRequest::METHOD => answer::<HoverRequest>(params, |asked| {
                let (document, offset) = self.cursor(&asked.text_document_position_params)?;
                Ok(hover::at(document, offset, self.client))
            }),
            GotoDefinition::METHOD => answer::<GotoDefinition>(params, |asked| {
                let place = &asked.text_document_position_params;
                Ok(Some(self.locations(place, navigation::definitions)?.into()))
            }),
            References::METHOD => answer::<References>(params, |asked| {
                let with_definitions = asked.context.include_declaration;
                let find =
                    |document: &_, at| navigation::references(document, at, with_definitions);
                self.locations(&asked.text_document_position, find).map(Some)
            }),
            DocumentHighlightRequest::METHOD => {
                answer::<DocumentHighlightRequest>(params, |asked| {
                    let find = |document: &Document, offset| {
                        let all = navigation::references(document, offset, true);
                        all.into_iter().filter(|&span| document.has(span)).collect()
                    };
                    let found = self.locations(&asked.text_document_position_params, find)?;
                    let mark =
                        |place: Location| lsp::DocumentHighlight { range: place.range, kind: None };
                    Ok(Some(found.into_iter().map(mark).collect()))
                })
            }
            PrepareRenameRequest::METHOD => answer::<PrepareRenameRequest>(params, |asked| {
                let (document, offset) = self.cursor(&asked)?;
                let mention = rename::subject(document, offset).map_err(refusal)?;
                Ok(Some(lsp::PrepareRenameResponse::Range(document.positions.range(mention.span))))
            }),
            Rename::METHOD => answer::<Rename>(params, |asked| {
                let place = &asked.text_document_position;
                let (document, offset) = self.cursor(place)?;
                let edits = rename::edits(document, offset, &asked.new_name).map_err(refusal)?;
                Ok(Some(diagnostics::edit_in(&place.text_document.uri, edits)))
            }),
            SemanticTokensFullRequest::METHOD => {
                answer::<SemanticTokensFullRequest>(params, |asked| {
                    Ok(Some(highlight::tokens(self.document(&asked.text_document)?).into()))
                })
            }
            DocumentSymbolRequest::METHOD => answer::<DocumentSymbolRequest>(params, |asked| {
                let file = &asked.text_document;
                Ok(Some(outline::of(self.document(file)?, &file.uri, self.client)))
            }),
            DocumentColor::METHOD => answer::<DocumentColor>(params, |asked| {
                Ok(colors::swatches(self.document(&asked.text_document)?))
            }),
            ColorPresentationRequest::METHOD => {
                answer::<ColorPresentationRequest>(params, |asked| {
                    Ok(colors::spellings(asked.color, asked.range))
                })
            }
            Formatting::METHOD => answer::<Formatting>(params, |asked| {
                Ok(formatting(self.document(&asked.text_document)?))
            }),
            _ => Err(error(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }
}

/// By the file's extension, or else by the client's name for the language, or else FRAC.
fn language(uri: &Uri, name: &str) -> Language {
    let named = || LANGUAGES.into_iter().find(|language| language.name == name);
    Language::of(uri.path().as_str().as_ref()).or_else(named).unwrap_or(LANGUAGES[0])
}

/// It is `None` for a document that cannot be formatted. Its diagnostics say why.
fn formatting(document: &Document) -> Option<Vec<lsp::TextEdit>> {
    let can_format = document.is_frac() && !document.has_syntax_errors;
    let formatted = can_format.then(|| format(document.text()))?.ok()?;
    let whole = Span::new(0, document.text().len());
    Some(Vec::from_iter((formatted != document.text()).then(|| document.edit(whole, &formatted))))
}
