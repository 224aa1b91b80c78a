//! Why a request failed. The page words each code in the user's language.

use std::io;

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde::Serialize;

#[derive(Debug, Serialize)]
#[serde(tag = "code", content = "detail", rename_all = "camelCase")]
pub enum Error {
    Outside,
    Missing,
    NotText,
    TooLarge,
    /// The file is not as it was when it was read.
    Changed,
    Exists,
    ReadOnly,
    /// The file's encoding has no such character.
    Unencodable(char),
    TimedOut,
    System(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::NotFound {
            Self::Missing
        } else {
            Self::System(error.to_string())
        }
    }
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let status = match self {
            Self::Outside => StatusCode::FORBIDDEN,
            Self::Missing => StatusCode::NOT_FOUND,
            Self::Changed | Self::Exists | Self::ReadOnly => StatusCode::CONFLICT,
            Self::NotText | Self::TooLarge | Self::Unencodable(_) => {
                StatusCode::UNPROCESSABLE_ENTITY
            }
            Self::TimedOut | Self::System(_) => StatusCode::INTERNAL_SERVER_ERROR,
        };
        (status, Json(self)).into_response()
    }
}
