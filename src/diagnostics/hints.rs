//! Help and notes that go with a problem.

use super::catalogue;

catalogue! {
    pub enum Hint {
        DidYouMean { name: String } => "did you mean `{name}`?", "¿quisiste decir `{name}`?";
        Write { replacement: String } => "write `{replacement}` instead", "escribe `{replacement}` en su lugar";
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
        JoinPrinted {} => "join what is printed with `||`", "une lo que se imprime con `||`";
        MainTakesNoBegin {} => "`main is` takes no `begin`; remove it", "`main is` no lleva `begin`; quítalo";
        DeclareCounterFirst {} =>
            "declare the variable on a line before the `for`",
            "declara la variable en una línea anterior al `for`";
        NoJumps {} =>
            "there is no `break` or `continue`; a loop ends by its condition",
            "no existen `break` ni `continue`; un ciclo termina por su condición";
        TwoDeclarations {} =>
            "a declaration has one value; write two declarations",
            "una declaración tiene un solo valor; escribe dos declaraciones";
        Quote { text: String } => "a text goes in quotes: `\"{text}\"`", "un texto va entre comillas: `\"{text}\"`";
        UseMask {} =>
            "the first argument is a mask: write `Mostrar(\"{{0}}\", x);`",
            "el primer argumento es una máscara: escribe `Mostrar(\"{{0}}\", x);`";
        CountFromZero {} => "places count from 0: the first argument is `{{0}}`", "las posiciones se cuentan desde 0: el primer argumento es `{{0}}`";
        AddPlaceholder { placeholder: String } => "put `{placeholder}` in the mask", "pon `{placeholder}` en la máscara";
        BracesAreAComment {} =>
            "braces are a comment here; write `begin` and `end`",
            "aquí las llaves son un comentario; escribe `begin` y `end`";
        UseFloat {} => "declare it as `float` to keep the decimals", "declárala como `float` para conservar los decimales";
        BaseCase {} =>
            "add a base case, in which it returns without calling itself",
            "agrega un caso base, en el que retorne sin llamarse a sí misma";
        ChangeCondition {} =>
            "change one of the condition's variables inside the loop",
            "cambia dentro del ciclo alguna variable de la condición";
        NoOpenComment {} => "it would close a comment, but none is open", "cerraría un comentario, pero no hay ninguno abierto";
        NameStartsWithDigit {} => "a name cannot start with a digit", "un nombre no puede empezar con un dígito";
        JoinComparisons { and: &'static str } =>
            "compare two values at a time, and join the results with `{and}`",
            "compara los valores de dos en dos y une los resultados con `{and}`";
        Parenthesise { fixed: String } =>
            "`and` and `or` bind tighter than comparisons; write `{fixed}`",
            "`and` y `or` tienen más prioridad que las comparaciones; escribe `{fixed}`";
        ItIsAFunction {} =>
            "there is a function of that name; a call needs parentheses",
            "hay una función con ese nombre; una llamada necesita paréntesis";
        NoCompoundAssignment { form: &'static str } =>
            "there is no shorthand; write it out, as in `{form}`",
            "no hay forma abreviada; escríbelo completo, como en `{form}`";
        NoRemainder {} => "there is no remainder operator", "no hay operador de resto";
        NestElseIf {} =>
            "write `else {{ if ... }}`", "escribe `else {{ if ... }}`";
        ElseWithoutIf { keyword: &'static str } =>
            "it must come right after the body of its `{keyword}`",
            "debe ir justo después del cuerpo de su `{keyword}`";
        UpdateArray {} =>
            "an element is changed by updating the array: `A := A(i:v)`",
            "un elemento se cambia modificando el arreglo: `A := A(i:v)`";
        DeclareFirst {} =>
            "declarations go under one `declare`, at the start of a block",
            "las declaraciones van bajo un único `declare`, al principio de un bloque";
        ElseIsAGuard {} =>
            "there is no `else`; use a last guard, `[] true -->`",
            "no existe `else`; usa una última guardia, `[] true -->`";
        NoSkip {} =>
            "there is no `skip`; leave the guard out, as an `if` does nothing when no guard holds",
            "no existe `skip`; omite la guardia, pues un `if` no hace nada si ninguna se cumple";
        LiteralBounds {} =>
            "an array's bounds are written as numbers, as in `array[0..9]`",
            "los límites de un arreglo se escriben con números, como en `array[0..9]`";
        OnlyBuiltInFunctions {} =>
            "an element is read with `A[i]`, and the only functions are `size`, `min`, `max` and `atoi`",
            "un elemento se lee con `A[i]`, y las únicas funciones son `size`, `min`, `max` y `atoi`";
        OneTypeOrOneEach {} => "give one type for all, or one for each name", "indica un tipo para todos, o uno para cada nombre";
        SameBounds {} => "arrays must have the same bounds", "los arreglos deben tener los mismos límites";
        ReturnOnEveryPath { value: &'static str } =>
            "it then gives `{value}`; add a `return` at its end",
            "en ese caso devuelve `{value}`; agrega un `return` al final";
        MainComesLast {} =>
            "globals and functions go before `main`, outside any other function",
            "las globales y las funciones van antes de `main`, fuera de toda otra función";
        OneValuePerPrint {} => "print one value at a time", "imprime los valores de uno en uno";
        OneInstructionPerLine {} =>
            "each instruction takes one line, with no `;`",
            "cada instrucción ocupa una línea, sin `;`";
        AllVariablesAreGlobal {} =>
            "every variable is global; to change it, leave out the type",
            "todas las variables son globales; para cambiarla, omite el tipo";
        DefineConstant { name: String } =>
            "if it is a constant, define it with `-D {name}=10`",
            "si es una constante, defínela con `-D {name}=10`";
        ArrayType {} => "the size is part of the type: `[int, 5] x;`", "el tamaño es parte del tipo: `[int, 5] x;`";
        PointerType {} => "the `*` goes before the type: `*int p;`", "el `*` va antes del tipo: `*int p;`";
        OneVariablePerDeclaration {} => "declare one variable at a time", "declara las variables de una en una";
        NoBreak {} =>
            "there is no `break`: a `switch` runs only one case, and a loop ends by its condition",
            "no existe `break`: un `switch` ejecuta un solo caso y un ciclo termina por su condición";
        OnlyWhile {} => "the only loop is `while`", "el único ciclo es `while`";
        NoGlobals {} => "variables can only be declared inside a function", "las variables solo se declaran dentro de una función";
        KeepResult {} =>
            "keep the result in a variable, and return it at the end",
            "guarda el resultado en una variable y devuélvela al final";
        ProceduresDoNotReturn {} => "a procedure ends at its closing brace", "un procedimiento termina en su llave de cierre";
        OnlyIntegersCompare {} => "only integers can be compared", "solo se pueden comparar enteros";
        AssignParts {} => "assign its parts one by one", "asigna sus partes una por una";
        Fields { last: usize } => "its fields are numbered 0 to {last}", "sus campos se numeran de 0 a {last}";
        Versions { versions: String } => "the versions are {versions}", "las versiones son {versions}";
        HeaderComesFirst {} =>
            "`Incluye` and `Define` go at the top of the file",
            "`Incluye` y `Define` van al principio del archivo";
        NestSi {} => "write `Sino {{ Si ... }}`", "escribe `Sino {{ Si ... }}`";
    }
}
