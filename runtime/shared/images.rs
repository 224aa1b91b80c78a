//! Writing the pictures that were drawn at compile time.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ffi::CStr;

use super::fault::Fault;
use super::machine::Machine;
use super::site::Site;
use super::wording;

const DEFAULT_FOLDER: &str = "imagenes";

/// The IDE sets this to the only folders that a program may name: a line for each, then a line for
/// where its drawings really go.
const ALBUM_VARIABLE: &CStr = c"AULA_ALBUM";
/// In the IDE, an endless loop must not fill the disk.
const MOST_IN_AN_ALBUM: u64 = 500;

impl Machine {
    /// Where drawings go if the program names this folder, unless it cannot be used.
    fn usable(&self, folder: &str) -> Option<String> {
        let Some(album) = self.system.environment_variable(ALBUM_VARIABLE) else {
            return self.system.is_folder(folder.as_bytes()).then(|| folder.into());
        };
        let lines: Vec<&str> = str::from_utf8(&album).ok()?.split('\n').collect();
        let [_, real] = lines.as_chunks().0.iter().find(|[named, _]| *named == folder)?;
        Some((*real).into())
    }
    /// Warns if the folder that the program names for its images will not be used.
    pub fn check_image_folder(&mut self, folder: &str, site: Site) -> Result<(), Fault> {
        if self.settings.images.is_empty() && self.usable(folder).is_none() {
            self.output.flush()?;
            let locale = self.settings.locale;
            let message = wording::missing_folder(locale, folder, DEFAULT_FOLDER);
            self.announce("warning", &wording::warning_label(locale), &message, site);
        }
        Ok(())
    }

    /// Writes `STEM.svg`, or with `is_numbered` the next of `STEM_1.svg`, `STEM_2.svg`...
    pub fn write_image(
        &mut self,
        folder: &str,
        stem: &str,
        is_numbered: bool,
        svg: &str,
    ) -> Result<(), Fault> {
        let name = if is_numbered {
            self.numbered_images += 1;
            if self.numbered_images > MOST_IN_AN_ALBUM
                && self.system.environment_variable(ALBUM_VARIABLE).is_some()
            {
                return Ok(());
            }
            format!("{stem}_{}.svg", self.numbered_images)
        } else {
            format!("{stem}.svg")
        };
        let named = self.usable(folder).unwrap_or_else(|| DEFAULT_FOLDER.into());
        let folder =
            if self.settings.images.is_empty() { named.as_bytes() } else { &self.settings.images };
        self.system.write_file(folder, &name, svg.as_bytes()).map_err(|error| Fault::Image {
            folder: String::from_utf8_lossy(folder).into_owned(),
            error,
        })
    }
}
