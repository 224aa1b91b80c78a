//! Help and notes that go with a problem.

use super::catalogue;
use crate::shared::locale::Bilingual;

impl Hint {
    /// A hint about one language, which keeps it in its own folder.
    pub const fn own(english: &'static str, spanish: &'static str) -> Self {
        Self::Own { text: Bilingual::new(english, spanish) }
    }
}

catalogue! {
    pub enum Hint {
        Own { text: Bilingual<'static> } => "{text}", "{text}";
        DidYouMean { name: String } => "did you mean `{name}`?", "¿quisiste decir `{name}`?";
        Write { replacement: String } => "write `{replacement}` instead", "escribe `{replacement}` en su lugar";
        // Unlike `Write`, it stays true when its edit does not repair the whole statement.
        Respell { replacement: String } => "write `{replacement}` instead", "escribe `{replacement}` en su lugar";
        DeclareIt { ty: String } =>
            "if it is a new variable, declare it, by writing `{ty}` before it",
            "si es una variable nueva, declárala escribiendo `{ty}` delante";
        Add { token: String } => "add `{token}`", "agrega `{token}`";
        Remove { token: String } => "remove this `{token}`", "quita este `{token}`";
        Form { form: &'static str } => "the form is `{form}`", "la forma es `{form}`";
        OpenedHere {} => "opened here", "se abre aquí";
        SimilarHere {} => "a similar name is declared here", "aquí se declara un nombre parecido";
        DeclaredHere {} => "declared here", "se declara aquí";
        FirstHere {} => "first here", "la primera vez, aquí";
        Rename {} => "give one of them another name", "cambia el nombre de una de las dos";
        StraightQuotes {} => "use straight double quotes: `\"`", "usa comillas dobles rectas: `\"`";
        OrdinarySpace {} => "replace it with an ordinary space", "cámbialo por un espacio normal";
        Escapes { known: String } => "the escape sequences are {known}", "las secuencias de escape son {known}";
        Range { min: i64, max: i64 } => "the range is {min} to {max}", "el rango va de {min} a {max}";
        Types { known: &'static str } => "the types are {known}", "los tipos son {known}";
        Comments { marker: &'static str } =>
            "a comment starts with `{marker}`, and ends with its line",
            "un comentario empieza con `{marker}` y termina con su línea";
        AddExample { example: String } => "add one, such as `{example}`", "agrégalo; por ejemplo, `{example}`";
        AddAfterLine { token: String } => "`{token}` is missing after this line", "falta `{token}` después de esta línea";
        AddHere { token: String } => "`{token}` is missing here", "falta `{token}` aquí";
        NewLine {} => "start a new line here", "empieza aquí una línea nueva";
        GuardSeparator {} => "add `[]` before each guard but the first", "agrega `[]` antes de cada guardia, salvo la primera";
        Wrap { opener: &'static str, closer: &'static str } =>
            "wrap the body in `{opener}` and `{closer}`",
            "encierra el cuerpo entre `{opener}` y `{closer}`";
        OtherName { example: String } => "choose another, such as `{example}`", "elige otro; por ejemplo, `{example}`";
        AlsoHere {} => "also used here", "también se usa aquí";
        Quote { text: String } => "a text goes in quotes: `\"{text}\"`", "un texto va entre comillas: `\"{text}\"`";
        AddPlaceholder { placeholder: String } => "put `{placeholder}` in the mask", "pon `{placeholder}` en la máscara";
        UseFloat {} => "declare it as `float` to keep the decimals", "declárala como `float` para conservar los decimales";
        BaseCase {} =>
            "add a base case, in which it returns without calling itself",
            "agrega un caso base, en el que retorne sin llamarse a sí misma";
        ChangeCondition {} =>
            "change one of the condition's variables inside the loop",
            "cambia dentro del ciclo alguna variable de la condición";
        Readings { readings: String } =>
            "it can be read in more than one way: {readings}",
            "se puede entender de más de una forma: {readings}";
        MissingOrDoubled { token: String } =>
            "something is missing between the two `{token}`, or one of them is spare",
            "falta algo entre los dos `{token}`, o sobra uno";
        RemoveInvisible {} => "it was probably pasted in; remove it", "probablemente se pegó sin querer; quítalo";
        SlashesStartAComment {} =>
            "`//` starts a comment; `/` already divides integers without a fraction",
            "`//` empieza un comentario; `/` ya divide enteros sin decimales";
        NoBitwise { logical: &'static str } =>
            "nothing works on bits; to join two conditions, write `{logical}`",
            "nada opera sobre bits; para unir dos condiciones, escribe `{logical}`";
        ScopeEndsHere {} => "and it stops existing here", "y deja de existir aquí";
        DeclareOutside {} =>
            "to use it here, declare a variable before that block or loop",
            "para usarla aquí, declara una variable antes de ese bloque o ciclo";
        RenameDeclaration { name: String } =>
            "write `{name}` in the declaration too", "escribe `{name}` también en la declaración";
        RetypeName {} => "type the name again, so that both are alike", "vuelve a escribir el nombre, para que los dos sean iguales";
        CountOverIndices { first: i64, last: i64 } =>
            "the loop includes both of its bounds; count from {first} to {last}",
            "el ciclo incluye sus dos límites; cuenta de {first} a {last}";
        BodyStartsHere {} => "only this belongs to it", "solo esto le pertenece";
        JoinComparisons { and: &'static str } =>
            "compare two values at a time, and join the results with `{and}`",
            "compara los valores de dos en dos y une los resultados con `{and}`";
        Parenthesise { fixed: String } =>
            "`and` and `or` bind tighter than comparisons; write `{fixed}`",
            "`and` y `or` tienen más prioridad que las comparaciones; escribe `{fixed}`";
        ItIsAFunction {} =>
            "there is a function of that name; a call needs parentheses",
            "hay una función con ese nombre; una llamada necesita paréntesis";
        NestElseIf {} =>
            "write `else {{ if ... }}`", "escribe `else {{ if ... }}`";
        ElseWithoutIf { keyword: &'static str } =>
            "it must come right after the body of its `{keyword}`",
            "debe ir justo después del cuerpo de su `{keyword}`";
        ReturnOnEveryPath { value: &'static str } =>
            "it then gives `{value}`; add a `return` at its end",
            "en ese caso devuelve `{value}`; agrega un `return` al final";
        DefineConstant { name: String } =>
            "if it is a constant, define it with `-D {name}=10`",
            "si es una constante, defínela con `-D {name}=10`";
        OneVariablePerDeclaration {} => "declare one variable at a time", "declara las variables de una en una";
        Fields { last: usize } => "its fields are numbered 0 to {last}", "sus campos se numeran de 0 a {last}";
        Versions { versions: String } => "the versions are {versions}", "las versiones son {versions}";
    }
}
