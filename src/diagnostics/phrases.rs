//! Pieces of sentences.

use std::io::{self, ErrorKind};

use super::catalogue;

catalogue! {
    /// What was expected or found, in the language's own terms.
    pub enum Phrase {
        Token { text: &'static str } => "`{text}`", "`{text}`";
        Either { first: &'static str, second: &'static str } => "`{first}` or `{second}`", "`{first}` o `{second}`";
        Written { text: String } => "`{text}`", "`{text}`";
        EndOfExpression {} => "the expression's end", "el final de la expresión";
        EndOfLine {} => "the end of the line", "el final de la línea";
        EndOfFile {} => "the end of the file", "el final del archivo";
        Expression {} => "an expression", "una expresión";
        Comment {} => "a comment", "un comentario";
        Instruction {} => "an instruction", "una instrucción";
        Name {} => "a name", "un nombre";
        Type {} => "a type", "un tipo";
        Integer {} => "an integer", "un entero";
        Function {} => "a function", "una función";
        Definition {} => "a variable or a function", "una variable o una función";
        FileName {} => "the name of a file", "el nombre de un archivo";
        Array {} => "an array", "un arreglo";
        Pointer {} => "a pointer", "un puntero";
        Record {} => "a record", "un registro";
        NoArguments {} => "no arguments", "cero argumentos";
        OneArgument {} => "1 argument", "1 argumento";
        Arguments { count: usize } => "{count} arguments", "{count} argumentos";
        ArgumentRange { min: usize, max: usize } => "{min} to {max} arguments", "de {min} a {max} argumentos";
    }
}

impl Phrase {
    pub fn arguments(min: usize, max: usize) -> Self {
        match (min, max) {
            (0, 0) => Self::NoArguments {},
            (1, 1) => Self::OneArgument {},
            _ if min == max => Self::Arguments { count: min },
            _ => Self::ArgumentRange { min, max },
        }
    }
}

catalogue! {
    /// Why the operating system refused.
    pub enum Reason {
        Missing {} => "no such file or folder", "no existe el archivo o la carpeta";
        Denied {} => "permission denied", "permiso denegado";
        IsFolder {} => "it is a folder, not a file", "es una carpeta, no un archivo";
        NotFolder {} => "part of the path is not a folder", "parte de la ruta no es una carpeta";
        NotOrdinary {} => "it is not an ordinary file", "no es un archivo ordinario";
        Full {} => "no space left on the device", "no queda espacio en el dispositivo";
        Translated { english: String, spanish: String } => "{english}{spanish:.0}", "{spanish}{english:.0}";
        Other { description: String } => "{description}", "{description}";
    }
}

impl From<io::Error> for Reason {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound => Self::Missing {},
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Self::Denied {},
            ErrorKind::IsADirectory => Self::IsFolder {},
            ErrorKind::NotADirectory => Self::NotFolder {},
            ErrorKind::InvalidInput => Self::NotOrdinary {},
            ErrorKind::StorageFull => Self::Full {},
            _ => Self::Other { description: error.to_string() },
        }
    }
}

catalogue! {
    /// The fixed words around diagnostics, on the terminal and in the report.
    pub enum Label {
        Error {} => "error", "error";
        Warning {} => "warning", "advertencia";
        Advice {} => "advice", "consejo";
        Help {} => "help", "ayuda";
        NotShown { count: usize, errors: usize, warnings: usize } =>
            "{count} more not shown (errors in all: {errors}, warnings: {warnings})",
            "{count} más sin mostrar (errores en total: {errors}, advertencias: {warnings})";
        InternalError { details: String } =>
            "aula has a bug; please report it, with the program that caused it ({details})",
            "aula tiene un fallo; por favor, infórmalo junto con el programa que lo causó ({details})";
        WrongExample { file: String } => "Wrong ({file}):", "Incorrecto ({file}):";
        MendedExample { file: String } => "Mended ({file}):", "Corregido ({file}):";
        NotFormatted { path: String } =>
            "`{path}` is left as it is, since only a program without syntax errors can be formatted",
            "`{path}` queda como estaba, pues solo se puede dar formato a un programa sin errores de sintaxis";
        WouldChange { path: String } => "`{path}` is not formatted", "`{path}` no tiene el formato";
        InIncludedFile { place: String, message: String } => "in {place}: {message}", "en {place}: {message}";
        BadName { name: String } => "`{name}` is not a valid name", "`{name}` no es un nombre válido";
        NameClashes { name: String } =>
            "calling it `{name}` would change what the program means", "llamarlo `{name}` cambiaría el significado del programa";
        CannotReachEveryUse { file: String } =>
            "not every use can be found while `{file}` has errors; mend them first",
            "no se pueden encontrar todos los usos mientras `{file}` tenga errores; corrígelos primero";
        CannotSearchFolder {} =>
            "the folder cannot be searched for other files that use this name",
            "no se puede recorrer la carpeta en busca de otros archivos que usen este nombre";
        Packed { path: String, files: i64, cases: i64, hidden: i64 } =>
            "wrote `{path}` (starter files: {files}, cases: {cases}, hidden cases left out: {hidden})",
            "se escribió `{path}` (archivos de partida: {files}, casos: {cases}, casos ocultos omitidos: {hidden})";
        LeftOut { names: String } => "left out: {names}", "se omitió: {names}";
        NothingToRename {} => "there is no variable or function here", "aquí no hay una variable ni una función";
        Replaced { place: String, before: String, after: String } =>
            "{place}: `{before}` becomes `{after}`", "{place}: `{before}` pasa a ser `{after}`";
        Fixed { path: String, count: usize } => "fixes applied to `{path}`: {count}", "correcciones aplicadas a `{path}`: {count}";
        LanguageTag {} => "en", "es";
        Title {} => "Error report", "Reporte de errores";
        Created { time: String } => "Created on {time}", "Creado el {time}";
        Totals { errors: usize, warnings: usize } =>
            "Errors: {errors} · Warnings: {warnings}",
            "Errores: {errors} · Advertencias: {warnings}";
        Clean {} => "No errors were found.", "No se encontraron errores.";
        Kind {} => "Kind", "Tipo";
        Description {} => "Description", "Descripción";
        File {} => "File", "Archivo";
        Line {} => "Line", "Línea";
        Column {} => "Column", "Columna";
        Lexical {} => "lexical", "léxico";
        Syntactic {} => "syntactic", "sintáctico";
        Semantic {} => "semantic", "semántico";
        RunTime {} => "run-time", "de ejecución";
        General {} => "general", "general";
    }
}
