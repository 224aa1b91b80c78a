//! What can go wrong outside the program being compiled.

use std::path::Path;
use std::{fmt, io};

use crate::diagnostics::{Reason, Wording, catalogue};
use crate::shared::locale::Locale;

catalogue! {
    pub enum Failure {
        HasErrors {} => "the program has errors", "el programa tiene errores";
        CannotRead { path: String, reason: Reason } => "cannot read `{path}`: {reason}", "no se puede leer `{path}`: {reason}";
        CannotWrite { path: String, reason: Reason } => "cannot write `{path}`: {reason}", "no se puede escribir `{path}`: {reason}";
        CannotRun { program: String, reason: Reason } => "cannot run `{program}`: {reason}", "no se puede ejecutar `{program}`: {reason}";
        WouldOverwriteSource { path: String } =>
            "refusing to overwrite the source file `{path}`; choose another output",
            "no se sobrescribe el archivo fuente `{path}`; elige otra salida";
        UnknownLanguage { path: String } =>
            "cannot tell which language `{path}` is in; name it with `--lang guardedusb|unnoba|eda|frabit|sbscript`",
            "no se reconoce el lenguaje de `{path}`; indícalo con `--lang guardedusb|unnoba|eda|frabit|sbscript`";
        UnknownCpu { name: String, portable: &'static str } =>
            "`{name}` is not a known processor; try `native` or `{portable}`",
            "`{name}` no es un procesador conocido; prueba `native` o `{portable}`";
        NoLinker {} =>
            "cannot find the linker `cc`; install a C compiler such as gcc, or use `aula interpret`",
            "no se encuentra el enlazador `cc`; instala un compilador de C como gcc, o usa `aula interpret`";
        LinkerFailed { output: String } => "the linker `cc` failed: {output}", "el enlazador `cc` falló: {output}";
        NoPrograms {} => "no programs were found to test", "no se encontraron programas que probar";
        NoCases { path: String } => "`{path}` has no NAME.in or NAME.out files", "`{path}` no tiene archivos NOMBRE.in ni NOMBRE.out";
        BadStatusFile { path: String } =>
            "`{path}` must hold an exit status from 0 to 255",
            "`{path}` debe contener un código de salida de 0 a 255";
        BadCommand { command: String } =>
            "`{command}` is not a command; check its quotes",
            "`{command}` no es un comando; revisa sus comillas";
        NoIde {} =>
            "the IDE is not installed; run `make install` in aula's source folder",
            "el IDE no está instalado; ejecuta `make install` en la carpeta del código de aula";
        EditorConnection { reason: String } =>
            "the connection to the editor failed: {reason}",
            "falló la conexión con el editor: {reason}";
    }
}

impl Failure {
    pub fn reading(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |error| Self::CannotRead { path: path.display().to_string(), reason: error.into() }
    }

    pub fn writing(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |error| Self::CannotWrite { path: path.display().to_string(), reason: error.into() }
    }

    pub fn running(program: &Path) -> impl FnOnce(io::Error) -> Self {
        |error| Self::CannotRun { program: program.display().to_string(), reason: error.into() }
    }

    pub fn worded(self, locale: Locale) -> Error {
        Error(self.word(locale))
    }
}

/// Why a compilation could not go on, as one line in the locale of its options.
#[derive(Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
