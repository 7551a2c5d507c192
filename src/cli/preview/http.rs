//! Admits or refuses each request, and serves the page's files, which are built into the program.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::time::Duration;

use tungstenite::handshake::derive_accept_key;

use super::protocol::Page;
use crate::diagnostic::{Diagnostic, Result};

/// The path after the secret, the media type and the content of all that is served.
const FILES: [(&str, &str, &str); 6] = [
    ("", "text/html", include_str!("page/index.html")),
    ("style.css", "text/css", include_str!("page/style.css")),
    ("main.js", "text/javascript", include_str!("page/main.js")),
    ("engine.js", "text/javascript", include_str!("page/engine.js")),
    ("picture.js", "text/javascript", include_str!("page/picture.js")),
    ("timeline.js", "text/javascript", include_str!("page/timeline.js")),
];
/// The socket's path after the secret. The screen's pixels for each CSS pixel follow it.
const SOCKET_PATH: &str = "socket?scale=";
const MAX_SCALE: f64 = 3.0;
/// Other programs on 127.0.0.1 may have set many cookies, which a browser sends to every port.
const MAX_REQUEST_BYTES: usize = 64 << 10;
const MAX_HEADERS: usize = 100;
const REQUEST_TIMEOUT: Duration = Duration::from_secs(10);

/// The host and the secret that a request must carry.
pub struct Site {
    host: String,
    /// The secret between slashes, which starts every path.
    prefix: String,
}

impl Site {
    pub fn of(listener: &TcpListener) -> Result<Site> {
        let failure = |cause: String| Diagnostic::error(format!("cannot make the preview's address: {cause}"));
        let host = listener.local_addr().map_err(|error| failure(error.to_string()))?.to_string();
        let mut secret = [0; size_of::<u128>()];
        getrandom::fill(&mut secret).map_err(|error| failure(error.to_string()))?;
        // Browsers leave out the default port.
        let host = host.strip_suffix(":80").unwrap_or(&host).to_owned();
        Ok(Site { host, prefix: format!("/{:032x}/", u128::from_le_bytes(secret)) })
    }

    pub fn address(&self) -> String {
        format!("http://{}{}", self.host, self.prefix)
    }

    /// Answers one request. If it opens a page's socket, returns that with the scale of the page's screen.
    pub fn answer(&self, mut stream: TcpStream) -> Option<(Page, f64)> {
        let (head, mut headers) = (read_head(&mut stream)?, [httparse::EMPTY_HEADER; MAX_HEADERS]);
        let mut request = httparse::Request::new(&mut headers);
        let path = request.parse(&head).ok().filter(httparse::Status::is_complete).and_then(|_| self.admit(&request));
        let file = FILES.iter().find(|(name, ..)| Some(*name) == path);
        let scale = path.and_then(|path| path.strip_prefix(SOCKET_PATH)?.parse().ok()).filter(|scale| *scale > 0.0);
        let key = values(&request, "Sec-WebSocket-Key").next();
        let (status, media_type, body) = match (file, scale.zip(key)) {
            (Some((_, media_type, body)), _) => ("200 OK", *media_type, *body),
            (_, Some((scale, key))) if values(&request, "Origin").next().is_some() => {
                let accept = derive_accept_key(key);
                let upgrade = format!("Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: {accept}");
                stream.write_all(format!("HTTP/1.1 101 Switching Protocols\r\n{upgrade}\r\n\r\n").as_bytes()).ok()?;
                return Some((Page::new(stream).ok()?, f64::clamp(scale, 1.0, MAX_SCALE)));
            }
            _ if path.is_some() && scale.is_none() => ("404 Not Found", "text/plain", "There is no such file.\n"),
            _ => ("403 Forbidden", "text/plain", "Open the whole address that chartgen preview has printed.\n"),
        };
        // A browser that has gone needs no answer.
        let _ = stream.write_all(self.response(status, media_type, body).as_bytes());
        None
    }

    /// The path after the secret, if the request is a GET with the secret, this `Host` and no other `Origin`.
    fn admit<'a>(&self, request: &httparse::Request<'_, 'a>) -> Option<&'a str> {
        let (prefix, path) = request.path?.split_at_checked(self.prefix.len())?;
        // Every byte is compared, so that the time taken does not tell how many were right.
        let difference = prefix.bytes().zip(self.prefix.bytes()).fold(0, |bits, (a, b)| bits | (a ^ b));
        let origin = format!("http://{}", self.host);
        let is_own = values(request, "Host").eq([self.host.as_bytes()])
            && values(request, "Origin").all(|value| value == origin.as_bytes());
        (difference == 0 && is_own && request.method == Some("GET")).then_some(path)
    }

    fn response(&self, status: &str, media_type: &str, body: &str) -> String {
        let (host, length) = (&self.host, body.len());
        format!(
            "HTTP/1.1 {status}\r\n\
             Content-Type: {media_type}; charset=utf-8\r\n\
             Content-Length: {length}\r\n\
             Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; \
             connect-src ws://{host}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n\
             X-Content-Type-Options: nosniff\r\n\
             Referrer-Policy: no-referrer\r\n\
             Cache-Control: no-store\r\n\
             Connection: close\r\n\r\n{body}"
        )
    }
}

/// The values of every header with this name.
fn values<'a>(request: &'a httparse::Request, name: &'a str) -> impl Iterator<Item = &'a [u8]> {
    request.headers.iter().filter(|header| header.name.eq_ignore_ascii_case(name)).map(|header| header.value)
}

/// Reads a request up to the empty line after its headers, or as much as one may have.
fn read_head(stream: &mut TcpStream) -> Option<Vec<u8>> {
    stream.set_read_timeout(Some(REQUEST_TIMEOUT)).ok()?;
    let (mut head, mut chunk) = (Vec::new(), [0; 4096]);
    while head.len() < MAX_REQUEST_BYTES && memchr::memmem::find(&head, b"\r\n\r\n").is_none() {
        let count = stream.read(&mut chunk).ok().filter(|count| *count > 0)?;
        head.extend_from_slice(&chunk[..count]);
    }
    Some(head)
}
