//! Who may use the preview.

use super::http::Request;
use frac_runtime::program::evaluated::lock;
use std::sync::Mutex;

/// The secrets that keep the machine's other users out. Each is the first part of a path.
pub struct Access {
    /// Every address of the preview has this.
    pub token: String,
    /// This leads to the token, but only once. It is for a command line, which other users can read.
    key: Mutex<Option<String>>,
}

impl Access {
    pub fn new() -> Result<Self, String> {
        Ok(Self { token: secret()?, key: Mutex::default() })
    }

    pub fn new_key(&self) -> Result<String, String> {
        Ok(lock(&self.key).insert(secret()?).clone())
    }

    pub fn is_token(&self, given: &str) -> bool {
        is_same(given, &self.token)
    }

    /// Whether this is the key. It is then used up.
    pub fn takes_key(&self, given: &str) -> bool {
        lock(&self.key).take_if(|key| is_same(given, key)).is_some()
    }
}

fn secret() -> Result<String, String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|cause| format!("cannot make a token: {cause}"))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

/// Its time does not tell how much of a guess is right.
fn is_same(given: &str, secret: &str) -> bool {
    let differences = given.bytes().zip(secret.bytes()).fold(0, |all, (a, b)| all | (a ^ b));
    given.len() == secret.len() && differences == 0
}

/// Any page on the web can make a browser send a request here, even under a name of its own that
/// leads to this machine. Such a page may link to ours, and no more. The port is not checked, since
/// it may have been forwarded.
pub fn is_own(request: &Request, file: &str) -> bool {
    let [host] = Vec::from_iter(request.values("Host"))[..] else { return false };
    let has_name = |name: &str| {
        let port = host.strip_prefix(name).and_then(|rest| rest.strip_prefix(':'));
        host == name || port.is_some_and(|port| port.parse::<u16>().is_ok())
    };
    ["127.0.0.1", "localhost", "[::1]"].into_iter().any(has_name)
        && request.values("Origin").all(|origin| origin.strip_prefix("http://") == Some(host))
        && request
            .values("Sec-Fetch-Site")
            .all(|site| ["same-origin", "none"].contains(&site) || file.is_empty())
}
