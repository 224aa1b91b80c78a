//! How a client counts lines and columns, and names files.

use std::path::{Path, PathBuf};

use super::messages::InitializeArguments;
use crate::protocol::uris;

#[derive(Clone, Copy, Default)]
pub struct Dialect {
    lines_start_at_0: bool,
    columns_start_at_0: bool,
    uses_uris: bool,
}

impl Dialect {
    pub fn of(arguments: &InitializeArguments) -> Self {
        Self {
            lines_start_at_0: arguments.lines_start_at1 == Some(false),
            columns_start_at_0: arguments.columns_start_at1 == Some(false),
            uses_uris: arguments.path_format.as_deref() == Some("uri"),
        }
    }

    pub fn own_line(self, line: u32) -> u32 {
        line.saturating_add(self.lines_start_at_0.into())
    }

    pub fn client_line(self, line: u32) -> u32 {
        line - u32::from(self.lines_start_at_0)
    }

    pub fn client_column(self, column: u32) -> u32 {
        column - u32::from(self.columns_start_at_0)
    }

    /// A launch configuration is written by hand, so it may hold a plain path all the same.
    pub fn own_path(self, path: &str) -> PathBuf {
        let uri =
            uris::normalised(path).parse().ok().filter(|uri| self.uses_uris && uris::is_file(uri));
        uri.map_or_else(|| path.into(), |uri| uris::to_path(&uri))
    }

    pub fn client_path(self, path: &Path) -> String {
        let uri = uris::from_path(path).filter(|_| self.uses_uris);
        uri.map_or_else(|| path.display().to_string(), |uri| uri.as_str().into())
    }
}
