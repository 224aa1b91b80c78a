//! What can go wrong outside the program being compiled.

use std::path::Path;
use std::{fmt, io};

use crate::diagnostics::{Reason, Wording, catalogue};
use crate::lang::Language;
use crate::shared::locale::Locale;

catalogue! {
    pub enum Failure {
        HasErrors {} => "the program has errors", "el programa tiene errores";
        CannotRead { path: String, reason: Reason } => "cannot read `{path}`: {reason}", "no se puede leer `{path}`: {reason}";
        CannotWrite { path: String, reason: Reason } => "cannot write `{path}`: {reason}", "no se puede escribir `{path}`: {reason}";
        NoRoomForCopy { path: String, folder: String, reason: Reason } =>
            "`{path}` is left as it is, since no safety copy can be written in the folder `{folder}` or in the temporary one: {reason}",
            "`{path}` queda como estaba, pues no se puede escribir una copia de seguridad en la carpeta `{folder}` ni en la temporal: {reason}";
        KeptCopy { path: String, copy: String, reason: Reason } =>
            "cannot write `{path}`: {reason}; its earlier text is in `{copy}`",
            "no se puede escribir `{path}`: {reason}; su texto anterior está en `{copy}`";
        CannotRun { program: String, reason: Reason } => "cannot run `{program}`: {reason}", "no se puede ejecutar `{program}`: {reason}";
        WouldOverwriteSource { path: String } =>
            "refusing to overwrite the source file `{path}`; choose another output",
            "no se sobrescribe el archivo fuente `{path}`; elige otra salida";
        UnknownLanguage { path: String, known: String } =>
            "cannot tell which language `{path}` is in; name it with `--lang {known}`",
            "no se reconoce el lenguaje de `{path}`; indícalo con `--lang {known}`";
        UnknownCpu { name: String, portable: &'static str } =>
            "`{name}` is not a known processor; try `native` or `{portable}`",
            "`{name}` no es un procesador conocido; prueba `native` o `{portable}`";
        #[cfg(feature = "native")]
        NoMemoryToCompile {} =>
            "out of memory: aula itself needs more than this process may have",
            "memoria agotada: el propio aula necesita más de la que puede tener este proceso";
        LinkerFailed { output: String } => "linking failed: {output}", "el enlazado falló: {output}";
        CannotStart { reason: Reason } =>
            "the system does not let aula start the compiled program: {reason}; `aula interpret` runs it without that",
            "el sistema no deja que aula inicie el programa compilado: {reason}; `aula interpret` lo ejecuta sin eso";
        FalseClaim { claim: String, place: String } =>
            "the compiler's claim `{claim}` is false at {place}; this is a bug in aula, and `-O0` may avoid it",
            "la afirmación `{claim}` del compilador es falsa en {place}; es un fallo de aula, y `-O0` puede evitarlo";
        OnlyRunsAndBuilds {} =>
            "LLVM IR can be checked, run and built, but not interpreted or shown in phases",
            "el LLVM IR se puede comprobar, ejecutar y compilar, pero no interpretar ni mostrar por fases";
        NoSuchFunction { name: String, known: String } =>
            "there is no function `{name}` to show; there are: {known}",
            "no hay una función `{name}` que mostrar; existen: {known}";
        Inlined { name: String } =>
            "the optimiser has left no function `{name}`; `-O0` keeps every function",
            "el optimizador no dejó la función `{name}`; `-O0` las conserva todas";
        NoTokenCodes { known: String } => "only the tokens of {known} have codes", "solo los tokens de {known} tienen códigos";
        #[cfg(not(feature = "native"))]
        NeedsLlvm {} =>
            "this needs LLVM, which only the installed aula has", "esto necesita LLVM, que solo tiene el aula instalado";
        UnknownPass { name: String, known: String } =>
            "there is no pass `{name}`; there are: {known}", "no hay una pasada `{name}`; existen: {known}";
        PassDoesNotRun { name: String, known: String } =>
            "the pass `{name}` does not run with these options; these do: {known}",
            "la pasada `{name}` no se ejecuta con estas opciones; estas sí: {known}";
        OptionDoesNotApply { option: &'static str, kinds: &'static str } =>
            "`{option}` applies only to: {kinds}",
            "`{option}` solo se aplica a: {kinds}";
        UnknownCode { code: String } =>
            "`{code}` is not the code of a message; one looks like E0201",
            "`{code}` no es el código de un mensaje; uno es, por ejemplo, E0201";
        NeedsFile {} => "name the program to show", "indica el programa que quieres mostrar";
        CannotChangeInput {} => "standard input cannot be changed; name a file", "la entrada estándar no se puede modificar; indica un archivo";
        CannotKeepEncoding { path: String } =>
            "`{path}` is left as it is, since the change cannot be written in its encoding",
            "`{path}` queda como estaba, pues el cambio no se puede escribir en su codificación";
        NoPrograms {} => "no programs were found to test", "no se encontraron programas que probar";
        NoStatement { path: String } => "`{path}` has no statement; write it in `statement.md`", "`{path}` no tiene enunciado; escríbelo en `enunciado.md`";
        NoStarter { path: String } =>
            "`{path}` has no file for the student to start from; put it in the folder `starter`",
            "`{path}` no tiene un archivo del que parta el estudiante; ponlo en la carpeta `plantilla`";
        MayBeTheSolution { path: String } =>
            "`{path}` is among the starter files, but it is a link or is named like a solution; move it or rename it",
            "`{path}` está entre los archivos de partida, pero es un enlace o se llama como una solución; muévelo o cámbiale el nombre";
        NotText { path: String } => "`{path}` is not a text file", "`{path}` no es un archivo de texto";
        ExerciseTooLarge {} => "the exercise takes more than 8 MiB; mark its large cases as hidden", "el ejercicio ocupa más de 8 MiB; marca sus casos grandes como ocultos";
        NoPage {} =>
            "aula.html is not installed beside aula; `make page` builds it and the archive of `make dist` has it, and `--page` says where it is",
            "aula.html no está instalado junto a aula; `make page` lo construye, el archivo de `make dist` lo trae, y `--page` indica dónde está";
        NotThePage {} => "that page is not aula.html", "esa página no es aula.html";
        NoCases { path: String } =>
            "`{path}` has no case that counts: no NAME.in, NAME.out or NAME.ans with a weight above 0",
            "`{path}` no tiene casos que cuenten: ningún NOMBRE.in, NOMBRE.out ni NOMBRE.ans con peso mayor que 0";
        NothingToCompare { name: String } =>
            "the case `{name}` has `{name}.in` but nothing to compare with; add `{name}.out`, `{name}.ans` or `{name}.exit`",
            "el caso `{name}` tiene `{name}.in` pero nada con qué comparar; agrega `{name}.out`, `{name}.ans` o `{name}.exit`";
        NoSubmissions { path: String } => "`{path}` holds no submissions", "`{path}` no contiene entregas";
        BadWeightFile { path: String } => "`{path}` must hold a number that is not negative", "`{path}` debe contener un número no negativo";
        BadPattern { pattern: String } =>
            "`{pattern}` is not a pattern of file names, such as `main.*`", "`{pattern}` no es un patrón de nombres de archivo, como `main.*`";
        SolutionHasErrors { path: String, said: String } => "`{path}` does not compile{said}", "`{path}` no compila{said}";
        SolutionFails { path: String, case: String, said: String } =>
            "`{path}` gives no answer for the case `{case}`: it fails, passes a limit, or contradicts the case's files{said}",
            "`{path}` no da una respuesta para el caso `{case}`: falla, supera un límite o contradice los archivos del caso{said}";
        BadStatusFile { path: String } =>
            "`{path}` must hold an exit status from 0 to 255",
            "`{path}` debe contener un código de salida de 0 a 255";
        BadConstantsFile { path: String } =>
            "`{path}` must hold constants such as `SIZE=10`", "`{path}` debe contener constantes como `SIZE=10`";
        RivalCaseFiles { one: String, other: String } =>
            "`{one}` and `{other}` differ, and are for the same thing; remove one",
            "`{one}` y `{other}` son distintos, y sirven para lo mismo; quita uno";
        NotForThePage { name: String } =>
            "the page cannot test the case `{name}`, which has constants or several answers; mark it as hidden",
            "la página no puede probar el caso `{name}`, que tiene constantes o varias respuestas; márcalo como oculto";
        AllIsIgnored { name: String } =>
            "`--ignore` leaves nothing of the expected output of the case `{name}`; it drops each line that it matches",
            "`--ignore` no deja nada de la salida esperada del caso `{name}`; descarta cada línea con la que coincide";
        CheckerRefusesAnswer { name: String } =>
            "the checker does not accept even the expected output of the case `{name}`; it gets the files of the input, the expected output and the actual one, and exits with 0 to accept",
            "el verificador no acepta ni la salida esperada del caso `{name}`; recibe los archivos de la entrada, la salida esperada y la obtenida, y termina con 0 para aceptar";
        BadCommandsFile { path: String, place: String } =>
            "`{path}` is not valid at `{place}`; write commands as `run = \"python3 main.py\"`, in version 1 of its format",
            "`{path}` no es válido en `{place}`; escribe los comandos como `run = \"python3 main.py\"`, en la versión 1 de su formato";
        NotAWorksheet { path: String } =>
            "`{path}` is not Moodle's grading worksheet as CSV: it has no column `Identifier` or `Identificador`",
            "`{path}` no es la hoja de calificaciones de Moodle en CSV: no tiene la columna `Identificador` ni `Identifier`";
        NoSuchColumn { path: String, heading: String } =>
            "`{path}` has no column `{heading}`; the assignment must be graded by points",
            "`{path}` no tiene la columna `{heading}`; la tarea debe calificarse por puntos";
        BadWorksheetRow { path: String, row: usize, value: String } =>
            "row {row} of `{path}` has `{value}` where a participant's number or the maximum grade should be",
            "la fila {row} de `{path}` tiene `{value}` donde debería estar el número de un participante o la calificación máxima";
        BadCommand { command: String } =>
            "`{command}` is not a command; check its quotes",
            "`{command}` no es un comando; revisa sus comillas";
        NoIde {} =>
            "the IDE is not installed; keep `aula-ide` beside `aula`, or run `make install` in aula's source folder",
            "el IDE no está instalado; deja `aula-ide` junto a `aula`, o ejecuta `make install` en la carpeta del código de aula";
        EditorConnection { reason: String } =>
            "the connection to the editor failed: {reason}",
            "falló la conexión con el editor: {reason}";
    }
}

impl Failure {
    pub fn unknown_language(path: &Path) -> Self {
        let ids: Vec<&str> = Language::all().map(|language| language.vocabulary().id).collect();
        Self::UnknownLanguage { path: path.display().to_string(), known: ids.join("|") }
    }
    pub fn reading(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |error| Self::CannotRead { path: path.display().to_string(), reason: error.into() }
    }

    pub fn writing(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |error| Self::CannotWrite { path: path.display().to_string(), reason: error.into() }
    }

    pub fn running(program: &Path) -> impl FnOnce(io::Error) -> Self {
        |error| Self::CannotRun { program: program.display().to_string(), reason: error.into() }
    }

    pub fn starting(error: io::Error) -> Self {
        Self::CannotStart { reason: error.into() }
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
