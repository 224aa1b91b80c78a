//! Who may talk to the server: only this user's own page.

use axum::extract::Request;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, REFERRER_POLICY, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use subtle::ConstantTimeEq;

use crate::Shared;

/// For what a user's files or programs made: it may be looked at, and do nothing.
pub const INERT: &str = "sandbox; default-src 'none'; style-src 'unsafe-inline'";
/// The editor adds its own style elements.
const PAGE: &str = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'";

pub fn new_token() -> Result<String, getrandom::Error> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes)?;
    Ok(format!("{:032x}", u128::from_ne_bytes(bytes)))
}

pub async fn check(ide: Shared, request: Request, next: Next) -> Response {
    // Checking the host keeps out a site whose name has been pointed at this machine.
    let is_own = |value: &HeaderValue, scheme: &str| {
        ["127.0.0.1", "localhost"]
            .iter()
            .any(|name| *value == format!("{scheme}{name}:{}", ide.port))
    };
    let headers = request.headers();
    let is_from_here = headers.get(HOST).is_some_and(|host| is_own(host, ""))
        && headers.get(ORIGIN).is_none_or(|origin| is_own(origin, "http://"));
    let mut parameters =
        url::form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes());
    let has_token = parameters.any(|(name, value)| {
        name == "token" && value.as_bytes().ct_eq(ide.token.as_bytes()).into()
    });
    if !is_from_here || !has_token {
        let advice =
            "Use the address that `aula ide` printed.\nUsa la dirección que mostró `aula ide`.\n";
        return (StatusCode::FORBIDDEN, advice).into_response();
    }
    let mut response = next.run(request).await;
    for (name, value) in [
        (CONTENT_SECURITY_POLICY, PAGE),
        (REFERRER_POLICY, "no-referrer"),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}
