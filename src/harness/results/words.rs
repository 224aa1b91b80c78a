//! What the results say.

use crate::diagnostics::{Reason, catalogue};

catalogue! {
    /// Why nothing could be graded.
    pub enum NotGraded {
        Interrupted {} => "not run, because of an interrupt", "no se ejecutó, por una interrupción";
        NoFiles {} => "the submission has no files", "la entrega no tiene archivos";
        OnlyEmpty { names: String } => "empty: {names}", "sin contenido: {names}";
        OnlyBackups { names: String } => "there are only backups: {names}", "solo hay copias de respaldo: {names}";
        NoProgram { names: String } => "no program was found in: {names}", "no se encontró un programa en: {names}";
        NoMatch { names: String } => "`--file` matches none of: {names}", "`--file` no coincide con ninguno de: {names}";
        SeveralPrograms { names: String } =>
            "more than one program: {names}; choose with `--file`", "más de un programa: {names}; elige con `--file`";
        IsALink { name: String } => "`{name}` is a symbolic link, which is not followed", "`{name}` es un enlace simbólico, y no se sigue";
        CannotOpen { names: String } =>
            "cannot open {names}: damaged, with a password, or no zip, 7z, tar, gz or xz",
            "no se puede abrir {names}: tiene daños o contraseña, o no es zip, 7z, tar, gz ni xz";
        TooLarge { mebibytes: u64, files: u64 } =>
            "it holds more than {mebibytes} MiB or {files} files", "contiene más de {mebibytes} MiB o de {files} archivos";
        Unreadable { reason: Reason } => "it cannot be read: {reason}", "no se puede leer: {reason}";
        AulaFailed { said: String } => "aula itself could not build it: {said}", "el propio aula no pudo compilarlo: {said}";
        CheckerFailed { case: String, said: String } =>
            "the checker gave no verdict on the case {case}: {said}", "el verificador no dio un veredicto en el caso {case}: {said}";
        BadCommands { said: String } => "its own commands cannot be used: {said}", "no se pueden usar sus propios comandos: {said}";
        BuildFails { said: String } => "the build fails: {said}", "falla la construcción: {said}";
        DoesNotStart { said: String } => "it does not start: {said}", "no arranca: {said}";
        NoValidCase {} =>
            "no case is a valid program, so a refusal shows nothing", "ningún caso es un programa válido, así que un rechazo no demuestra nada";
    }
}

impl From<std::io::Error> for NotGraded {
    fn from(error: std::io::Error) -> Self {
        Self::Unreadable { reason: error.into() }
    }
}

catalogue! {
    /// What the teacher should know of a row that has a score.
    pub enum Remark {
        LastAttempt { attempts: usize } => "the last of {attempts} attempts", "el último de {attempts} intentos";
        NotOpened { names: String } => "not opened: {names}", "sin abrir: {names}";
        Misnamed { language: &'static str } =>
            "graded as {language}, despite its extension", "calificado como {language}, pese a su extensión";
        OwnCommands {} => "with its own commands", "con sus propios comandos";
    }
}

catalogue! {
    /// What the teacher should know of the whole.
    pub enum Notice {
        Layout { platform: &'static str } => "layout: {platform}", "formato: {platform}";
        PlainLayout {} => "layout: a file, a folder or an archive for each student", "formato: un archivo, una carpeta o un comprimido por estudiante";
        PassedOver { names: String } => "not taken for submissions: {names}", "no se tomaron por entregas: {names}";
        UnusedFiles { names: String } => "not used, among the cases: {names}", "sin usar, entre los casos: {names}";
        Overruled { names: String } =>
            "the case's own files overrule aula in: {names}", "los archivos del caso prevalecen sobre aula en: {names}";
        OnlyPositions {} =>
            "`--compare numbers` compares only the tokens' positions, and not their kinds",
            "`--compare numbers` solo compara las posiciones de los tokens, y no sus clases";
        UnknownStudents { names: String } =>
            "`--commands` names no student of this class in: {names}", "`--commands` no nombra a ningún estudiante del grupo en: {names}";
        NobodyPasses { names: String } =>
            "everyone fails these cases, so check them: {names}", "todos fallan estos casos, así que revísalos: {names}";
        Filled { filled: usize, participants: usize } =>
            "worksheet: {filled} of {participants} grades filled in", "hoja de calificaciones: {filled} de {participants} notas escritas";
        HandedInNothing { names: String } => "handed in nothing: {names}", "no entregaron nada: {names}";
        NotOnSheet { names: String } => "not on the sheet: {names}", "no están en la hoja: {names}";
        LeftToTeacher { names: String } => "not graded, and left as they were: {names}", "sin calificar, y quedan como estaban: {names}";
        SeveralSubmissions { names: String } =>
            "with more than one submission, and left as they were: {names}", "con más de una entrega, y quedan como estaban: {names}";
        GradesReplaced { names: String } => "earlier grades that were replaced: {names}", "notas anteriores que se reemplazaron: {names}";
        SeparatorInferred { separator: String } =>
            "no number in the sheet shows its decimal separator, so `{separator}` is used; check one grade after uploading",
            "ningún número de la hoja muestra su separador decimal, así que se usa `{separator}`; revisa una nota tras subirla";
        GroupsNeedSheet {} =>
            "if these are groups' submissions, give `--worksheet`, or Moodle may show a page to the wrong student",
            "si son entregas de grupos, indica `--worksheet`, o Moodle puede mostrar una página a quien no corresponde";
        NoRecipient { names: String } =>
            "Moodle will give these pages to nobody, since their participants are not known: {names}",
            "Moodle no dará a nadie estas páginas, pues no se conocen sus participantes: {names}";
    }
}

catalogue! {
    pub enum Heading {
        Failed {} => "FAIL", "FALLA";
        Scores {} => "Scores", "Puntuaciones";
        Student {} => "student", "estudiante";
        Number {} => "number", "número";
        File {} => "file", "archivo";
        Score {} => "score", "nota";
        Points {} => "points", "puntos";
        Cases {} => "cases", "casos";
        Note {} => "note", "observación";
        CaseName {} => "case", "caso";
        Passed {} => "passed", "pasan";
        Graded {} => "graded", "calificados";
        PassRate {} => "pass rate (%)", "tasa de acierto (%)";
        PassRates { rates: String } => "pass rates: {rates}", "tasas de acierto: {rates}";
        Unfinished { count: usize } => "Interrupted; programs not run: {count}", "Interrumpido; programas sin ejecutar: {count}";
        Summary { students: usize, ungraded: usize } =>
            "students: {students}; not graded: {ungraded}", "estudiantes: {students}; sin calificar: {ungraded}";
        NotGraded {} => "Not graded", "Sin calificar";
        Passes {} => "passes", "pasa";
        Fails {} => "fails", "falla";
        Case { name: String } => "Case {name}", "Caso {name}";
        Hidden {} => "This case is hidden.", "Este caso está oculto.";
        Input {} => "Input", "Entrada";
        Worth { points: String, total: String } => "points: {points} of {total}", "puntos: {points} de {total}";
        FailedCases { names: String } => "cases that fail: {names}", "casos que fallan: {names}";
    }
}
