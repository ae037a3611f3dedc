//! Reads a `.l` file into entries. Nothing here fails: an entry is judged only when it is asked
//! for.

use crate::source::STRAY;

#[derive(Default)]
pub struct Library {
    /// The comments at the top of the file, which hold its credit and its licence.
    pub notice: Vec<String>,
    pub entries: Vec<Entry>,
}

#[derive(Default)]
pub struct Entry {
    pub name: String,
    pub line: usize,
    pub comments: Vec<String>,
    pub angle: Option<u32>,
    pub axiom: String,
    /// Each line of each rule, in upper case.
    pub rules: Vec<(char, String)>,
    /// The lines that mean nothing, by number.
    pub ignored: Vec<(usize, String)>,
    /// The first line with a byte that is not UTF-8, outside a comment.
    pub unreadable: Option<usize>,
    pub is_closed: bool,
}

impl Library {
    pub fn read(text: &str) -> Self {
        let mut library = Self::default();
        let mut above = Vec::new();
        let mut open = None::<Entry>;
        let mut in_prose = false;
        for (index, line) in text.lines().enumerate() {
            let (code, comment) = line
                .split_once(';')
                .map_or((line, None), |(code, rest)| (code, Some(rest.trim().to_owned())));
            let code = code.trim();
            let head = code.split_once('{').filter(|(name, _)| {
                open.is_none() || !name.contains('=') && !name.to_lowercase().starts_with("axiom")
            });
            if in_prose
                || head.is_some_and(|(name, _)| {
                    ["", "comment"].contains(&&*name.trim().to_lowercase())
                })
            {
                in_prose = !line.contains('}');
                above.push(line.replace(['{', '}'], "").trim().to_owned());
            } else if let Some((name, rest)) = head {
                library.entries.extend(open.take());
                let mut comments = std::mem::take(&mut above);
                if library.entries.is_empty() {
                    library.notice = std::mem::take(&mut comments);
                }
                comments.extend(comment);
                let entry = open.insert(Entry {
                    name: name.trim().to_owned(),
                    line: index + 1,
                    comments,
                    ..Entry::default()
                });
                entry.item(rest.trim(), index + 1);
            } else if let Some(entry) = &mut open {
                entry.comments.extend(comment);
                entry.item(code, index + 1);
            } else {
                above.extend(comment);
            }
            library.entries.extend(open.take_if(|entry| entry.is_closed));
        }
        library.entries.extend(open);
        library
    }
}

impl Entry {
    /// The name as Fractint has it, which ends at a space or a `(`.
    pub fn short_name(&self) -> &str {
        self.name.split(|c: char| c.is_whitespace() || c == '(').next().unwrap_or_default()
    }

    /// As in Fractint, a value ends at the first space.
    fn item(&mut self, code: &str, line: usize) {
        self.unreadable = self.unreadable.or(code.contains(STRAY).then_some(line));
        // Braces that pair up within the line are symbols.
        let last = code.strip_suffix('}').filter(|_| !code.contains('{'));
        let last = if code.starts_with('}') { Some("") } else { last };
        self.is_closed = last.is_some();
        let upper = last.unwrap_or(code).to_ascii_uppercase();
        let is_gap = |c: char| c.is_whitespace() || c == '=';
        let (word, rest) = upper.split_once(is_gap).unwrap_or((&upper, ""));
        let mut values = rest.trim_start_matches(is_gap).split_whitespace();
        let value = values.next().unwrap_or_default();
        let mut letters = word.chars();
        match (word, letters.next(), letters.next()) {
            ("", ..) => {}
            ("ANGLE", ..) => {
                self.angle =
                    value.split(|c: char| !c.is_ascii_digit()).next().and_then(|n| n.parse().ok())
            }
            ("AXIOM", ..) => self.axiom = value.to_owned(),
            (_, Some(letter), None) => self.rules.push((letter, value.to_owned())),
            _ => return self.ignored.push((line, code.to_owned())),
        }
        self.ignored.extend(values.next().map(|extra| (line, extra.to_owned())));
    }
}
