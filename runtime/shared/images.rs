//! Writing the pictures that were drawn at compile time.

use alloc::format;
use alloc::string::String;

use super::fault::{Fault, Site};
use super::machine::Machine;
use super::system::{self, Writing};
use super::wording;

const DEFAULT_FOLDER: &str = "imagenes";

impl Machine {
    /// Warns if the folder that the program names for its images will not be used.
    pub fn check_image_folder(&mut self, folder: &str, site: Site) -> Result<(), Fault> {
        if self.settings.images.is_empty() && !system::is_folder(folder.as_bytes()) {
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
            format!("/{stem}_{}.svg", self.numbered_images)
        } else {
            format!("/{stem}.svg")
        };
        let folder = if !self.settings.images.is_empty() {
            &self.settings.images
        } else if system::is_folder(folder.as_bytes()) {
            folder.as_bytes()
        } else {
            DEFAULT_FOLDER.as_bytes()
        };
        let path = [folder, name.as_bytes()].concat();
        system::create_folders(folder)
            .and_then(|()| system::write_file(&path, Writing::Replace, svg.as_bytes()))
            .map_err(|error| Fault::Image {
                folder: String::from_utf8_lossy(folder).into_owned(),
                error,
            })
    }
}
