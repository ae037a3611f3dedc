//! What the editor has said that it can take. The protocol forbids sending it anything more.

use serde_json::Value;

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub takes_markdown: bool,
    /// A mistake may point at a second place.
    pub takes_related_places: bool,
    /// A code action may hold its edit. Otherwise it would have to be a command, and we have none.
    pub takes_code_actions: bool,
    pub takes_preferred_actions: bool,
    pub takes_nested_symbols: bool,
    pub prepares_renames: bool,
    /// It knows the kinds of symbol, and of completion, that came after the protocol's first version.
    pub knows_later_symbol_kinds: bool,
    pub knows_later_completion_kinds: bool,
}

impl Client {
    /// From the parameters of `initialize`. They are read loosely, so that an oddity in a part that
    /// we do not need costs nothing.
    pub fn of(params: &Value) -> Self {
        let all = &params["capabilities"]["textDocument"];
        let formats = all["hover"]["contentFormat"].as_array().into_iter().flatten();
        let preferred =
            formats.filter_map(Value::as_str).find(|it| ["markdown", "plaintext"].contains(it));
        Self {
            takes_markdown: preferred == Some("markdown"),
            takes_related_places: all["publishDiagnostics"]["relatedInformation"] == true,
            takes_code_actions: all["codeAction"]["codeActionLiteralSupport"].is_object(),
            takes_preferred_actions: all["codeAction"]["isPreferredSupport"] == true,
            takes_nested_symbols: all["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
                == true,
            prepares_renames: all["rename"]["prepareSupport"] == true,
            knows_later_symbol_kinds: all["documentSymbol"]["symbolKind"]["valueSet"].is_array(),
            knows_later_completion_kinds: all["completion"]["completionItemKind"]["valueSet"]
                .is_array(),
        }
    }
}
