//! Every compile error and warning.

use super::{Phrase, Reason, catalogue};
use crate::shared::locale::Bilingual;
use crate::source::Unreadable;
use crate::source::encoding::NotText;

catalogue! {
    /// What is wrong. Codes start with E for errors, W for warnings and A for advice; 00 is lexical,
    /// 01 syntactic, 02 semantic and 03 general.
    pub enum Problem {
        E0001: UnexpectedCharacters { text: String } =>
            "unexpected token `{text}`, which is not part of this language",
            "token imprevisto `{text}`, que no forma parte de este lenguaje";
        E0002: InvisibleCharacter { code: String } =>
            "unexpected invisible character U+{code}",
            "carácter invisible inesperado U+{code}";
        E0002: NamedInvisibleCharacter { code: String, name: Bilingual<'static> } =>
            "unexpected invisible character U+{code}, {name}",
            "carácter invisible inesperado U+{code}, {name}";
        E0003: UnclosedString {} =>
            "this string is not closed before the end of the line",
            "esta cadena no se cierra antes del final de la línea";
        E0004: UnknownEscape { escape: String } =>
            "`{escape}` is not an escape sequence",
            "`{escape}` no es una secuencia de escape";
        E0005: UnclosedComment { closer: &'static str } =>
            "this comment is never closed with `{closer}`",
            "este comentario nunca se cierra con `{closer}`";
        E0006: CrossedComment { closer: &'static str, found: &'static str } =>
            "unbalanced comment: expected `{closer}`, found `{found}`",
            "comentario mal balanceado: se esperaba `{closer}`, pero se encontró `{found}`";
        E0007: NonEnglishName { name: String } =>
            "the name `{name}` has a letter outside the English alphabet",
            "el nombre `{name}` tiene una letra que no es del alfabeto inglés";
        E0008: UnprintableInString {} =>
            "a string can hold only printable characters",
            "una cadena solo puede contener caracteres imprimibles";
        E0009: NameStartsWithDigit { word: String } =>
            "`{word}` is neither a number nor a name, since a name cannot start with a digit",
            "`{word}` no es un número ni un nombre, pues un nombre no puede empezar con un dígito";
        W0001: CurlyQuotes {} =>
            "this string is delimited by curly quotes",
            "esta cadena está delimitada por comillas tipográficas";
        W0002: NoBreakSpace {} =>
            "a no-break space is taken as a space",
            "un espacio de no separación se toma como un espacio";
        W0003: DashForMinus {} =>
            "a typographic dash is taken as a minus sign",
            "un guion tipográfico se toma como un signo menos";
        W0004: DifferentAccents { name: String } =>
            "`{name}` is taken for the declared name that looks the same, whose accents are encoded in another way",
            "`{name}` se toma por el nombre declarado que se ve igual, cuyos acentos están codificados de otra forma";

        E0101: Unexpected { expected: Phrase, found: Phrase } =>
            "expected {expected}, found {found}",
            "se esperaba {expected}, pero se encontró {found}";
        E0101: Doubled { token: String } =>
            "`{token}` is written twice",
            "`{token}` está escrito dos veces";
        E0101: Spare { token: String } =>
            "`{token}` does not belong here",
            "`{token}` no va aquí";
        E0101: ClosesNothing { closer: String } =>
            "this `{closer}` closes nothing",
            "este `{closer}` no cierra nada";
        E0101: Reserved { word: String } =>
            "`{word}` is a reserved word, and cannot be a name",
            "`{word}` es una palabra reservada y no puede ser un nombre";
        E0101: ForeignComment {} =>
            "this is not how a comment is written in this language",
            "así no se escribe un comentario en este lenguaje";
        E0101: ForeignForm { text: String } =>
            "`{text}` is not how this language says it",
            "`{text}` no es como se escribe en este lenguaje";
        E0101: NoSuchWord { word: String } => "this language has no `{word}`", "en este lenguaje no existe `{word}`";
        E0101: SeveralInstructions {} =>
            "a body is one instruction, but this one has several",
            "un cuerpo es una sola instrucción, pero este tiene varias";
        E0102: NeverClosed { opener: String } =>
            "this `{opener}` is never closed",
            "este `{opener}` nunca se cierra";
        E0102: Unclosed { opener: String, closer: String, found: Phrase } =>
            "unclosed `{opener}`: expected `{closer}`, found {found}",
            "`{opener}` sin cerrar: se esperaba `{closer}`, pero se encontró {found}";
        E0103: UnmatchedParenthesis {} =>
            "the parentheses do not match: this `)` closes nothing",
            "los paréntesis no coinciden: este `)` no cierra nada";
        E0104: MissingOperator { expected: Phrase, found: Phrase } =>
            "invalid expression: expected an operator or {expected}, found {found}",
            "expresión no válida: se esperaba un operador o {expected}, pero se encontró {found}";
        E0105: TooDeep { limit: usize } =>
            "the program nests more than {limit} levels deep",
            "el programa tiene más de {limit} niveles de anidamiento";
        E0106: ChainedComparison {} =>
            "comparisons cannot be chained",
            "las comparaciones no se pueden encadenar";
        E0107: MisplacedSemicolon { before: &'static str } =>
            "no `;` goes before `{before}`",
            "no va `;` antes de `{before}`";
        E0108: NoElseIf {} =>
            "`else` takes a block, not another `if`",
            "`else` lleva un bloque, no otro `if`";
        E0109: DefaultNotLast {} =>
            "`default` must be the last case",
            "`default` debe ser el último caso";
        W0101: SemicolonAfterLastInstruction {} =>
            "`;` separates instructions, so the last one takes none",
            "`;` separa instrucciones, así que la última no lo lleva";
        W0102: SemicolonAfterLastDeclaration {} =>
            "`;` separates declarations, so the last one takes none",
            "`;` separa declaraciones, así que la última no lo lleva";
        W0103: OmittedSemicolon {} =>
            "a `;` is missing after this instruction",
            "falta un `;` después de esta instrucción";
        W0104: SemicolonBeforeElse {} =>
            "a `;` before `else` would end the statement",
            "un `;` antes de `else` terminaría la sentencia";
        W0105: ElseIf {} =>
            "`Sino` takes a block, not another `Si`",
            "`Sino` lleva un bloque, no otro `Si`";

        E0201: Undeclared { name: String } =>
            "`{name}` is not declared",
            "`{name}` no se ha declarado";
        E0202: Redeclared { name: String } =>
            "`{name}` is declared twice",
            "`{name}` se declara dos veces";
        E0203: Mismatch { expected: Phrase, found: String } =>
            "expected {expected}, found `{found}`",
            "se esperaba {expected}, pero se encontró `{found}`";
        E0204: IncompatibleAssignment { target: String, expected: String, found: String } =>
            "cannot assign a value of type `{found}` to `{target}`, which has type `{expected}`",
            "no se puede asignar un valor de tipo `{found}` a `{target}`, que es de tipo `{expected}`";
        E0205: BadOperands { operator: String, left: String, right: String } =>
            "`{operator}` cannot be applied to `{left}` and `{right}`",
            "`{operator}` no se puede aplicar a `{left}` y `{right}`";
        E0206: BadOperand { operator: String, operand: String } =>
            "`{operator}` cannot be applied to `{operand}`",
            "`{operator}` no se puede aplicar a `{operand}`";
        E0207: LiteralOutOfRange { literal: String, ty: String } =>
            "`{literal}` does not fit in `{ty}`",
            "`{literal}` no cabe en `{ty}`";
        E0208: UnknownType { name: String } =>
            "the type `{name}` does not exist",
            "el tipo `{name}` no existe";
        E0209: UnknownFunction { name: String } =>
            "there is no function called `{name}`",
            "no existe ninguna función llamada `{name}`";
        E0210: ArgumentCount { name: String, expected: Phrase, given: usize } =>
            "`{name}` takes {expected}, but is given {given}",
            "`{name}` espera {expected}, pero recibe {given}";
        E0211: OutsideLoop { keyword: &'static str } =>
            "`{keyword}` is not inside a loop",
            "`{keyword}` no está dentro de un ciclo";
        E0212: NoValue { name: String } =>
            "`{name}` returns no value",
            "`{name}` no devuelve ningún valor";
        E0213: UnexpectedReturnValue { name: String } =>
            "`{name}` cannot return a value",
            "`{name}` no puede devolver un valor";
        E0214: MissingReturnValue { name: String, ty: String } =>
            "`{name}` must return a value of type `{ty}`",
            "`{name}` debe devolver un valor de tipo `{ty}`";
        E0215: TooLarge {} =>
            "a value of this type would take more than 1 GiB",
            "un valor de este tipo ocuparía más de 1 GiB";
        E0216: NotIndexable { ty: String } =>
            "a value of type `{ty}` has no elements",
            "un valor de tipo `{ty}` no tiene elementos";
        E0217: MisplacedString {} =>
            "a string can only be printed, not stored or operated on",
            "una cadena solo se puede imprimir, no guardar ni operar con ella";
        E0218: MissingMain { main: &'static str } =>
            "the program has no `{main}`",
            "el programa no tiene `{main}`";
        E0220: TypeCount { names: usize, types: usize } =>
            "the number of types, {types}, is not that of the names, {names}",
            "la cantidad de tipos ({types}) no es la de nombres ({names})";
        E0221: ReversedBounds { first: i64, last: i64 } =>
            "the first index, {first}, is greater than the last, {last}",
            "el primer índice, {first}, es mayor que el último, {last}";
        E0222: ListLength { target: String, expected: u64, given: usize } =>
            "`{target}` has length {expected}, but the list has length {given}",
            "`{target}` tiene longitud {expected}, pero la lista tiene longitud {given}";
        E0223: MisplacedList {} =>
            "a list can only be assigned to an array",
            "una lista solo se puede asignar a un arreglo";
        E0224: ReadOnly { name: String } =>
            "`{name}` belongs to a `for` loop and cannot be changed",
            "`{name}` pertenece a un ciclo `for` y no se puede modificar";
        E0225: NotOneElement { length: u64 } =>
            "`atoi` needs an array of one element, and this one has {length}",
            "`atoi` necesita un arreglo de un solo elemento, y este tiene {length}";
        E0226: MisplacedConcatenation {} =>
            "`||` joins what `print` shows, and can be used nowhere else",
            "`||` une lo que muestra `print` y no se puede usar en otro lugar";
        E0230: DefaultOrder { name: String } =>
            "`{name}` needs a default value, because an earlier parameter has one",
            "`{name}` necesita un valor por defecto, porque un parámetro anterior lo tiene";
        E0231: CallInInitialiser {} =>
            "the initial value of a global cannot call a function",
            "el valor inicial de una global no puede llamar a una función";
        E0232: ReturnInMain {} =>
            "`return` cannot be used in `main`",
            "no se puede usar `return` en `main`";
        E0233: UsedBeforeDefinition { name: String } =>
            "`{name}` is used before its definition",
            "`{name}` se usa antes de su definición";
        E0240: StringOperation { operator: String } =>
            "invalid expression: `{operator}` cannot be applied to a string",
            "expresión no válida: `{operator}` no se puede aplicar a una cadena";
        E0241: MisplacedRead {} =>
            "`Read()` must be the whole right side of `:=`",
            "`Read()` debe ser todo el lado derecho de `:=`";
        E0250: BadLength { length: i64 } =>
            "an array needs at least one element, not {length}",
            "un arreglo necesita al menos un elemento, no {length}";
        E0251: MissingLength {} =>
            "only a parameter can leave out the array's size",
            "solo un parámetro puede omitir el tamaño del arreglo";
        E0252: WholeAssignment { ty: String } =>
            "a whole `{ty}` cannot be assigned",
            "no se puede asignar un `{ty}` completo";
        E0253: NoSuchField { ty: String, field: String } =>
            "`{ty}` has no field {field}",
            "`{ty}` no tiene el campo {field}";
        E0254: NotAPlace {} =>
            "this is a value, not a place in memory",
            "esto es un valor, no un lugar en la memoria";
        E0255: RepeatedCase { value: i64 } =>
            "case {value} appears twice",
            "el caso {value} aparece dos veces";
        E0256: EarlyReturn {} =>
            "`return` can only be the last instruction of a function",
            "`return` solo puede ser la última instrucción de una función";
        E0257: BadMain {} =>
            "`main` must be declared as `int main()`",
            "`main` debe declararse como `int main()`";
        E0258: MainNotLast {} =>
            "`main` must be the last function",
            "`main` debe ser la última función";
        E0259: NotConstant { name: String } =>
            "`{name}` is a variable, but a constant is needed here",
            "`{name}` es una variable, pero aquí hace falta una constante";
        E0260: NoOverload { name: String, arguments: String } =>
            "no version of `{name}` takes `({arguments})`",
            "ninguna versión de `{name}` recibe `({arguments})`";
        E0261: AmbiguousCall { name: String, arguments: String } =>
            "more than one version of `{name}` could take `({arguments})`",
            "más de una versión de `{name}` podría recibir `({arguments})`";
        E0262: MaskArgument { placeholder: String, given: usize } =>
            "the mask's `{placeholder}` has no argument (arguments given: {given})",
            "el `{placeholder}` de la máscara no tiene argumento (argumentos dados: {given})";
        E0263: VoidVariable {} =>
            "only a function can have the type `Void`",
            "solo una función puede tener el tipo `Void`";
        W0201: Hides { name: String } =>
            "`{name}` hides another variable of the same name",
            "`{name}` oculta otra variable con el mismo nombre";
        W0202: MayNotReturn { name: String } =>
            "`{name}` can end without `return`",
            "`{name}` puede terminar sin `return`";
        W0203: DividesByZero {} =>
            "this divides by zero, and will fail if it runs",
            "esto divide entre cero y fallará si se ejecuta";
        W0204: IndexAlwaysOutside { index: i64, first: i64, last: i64 } =>
            "index {index} is outside {first}..{last}, and will fail if it is used",
            "el índice {index} está fuera de {first}..{last} y fallará si se usa";
        A0001: BodyIsAComment {} =>
            "this is a comment, so the next instruction becomes the body",
            "esto es un comentario, así que la siguiente instrucción pasa a ser el cuerpo";
        A0002: DivisorIsAComment {} =>
            "this is a comment, not a division",
            "esto es un comentario, no una división";
        A0101: OutsideTheBody { keyword: String } =>
            "this is indented under the `{keyword}`, but does not belong to it",
            "esto tiene sangría bajo el `{keyword}`, pero no le pertenece";
        A0201: NeverShown {} =>
            "this value is never shown, since the mask has no place for it",
            "este valor nunca se muestra, pues la máscara no tiene un lugar para él";
        A0202: ComparesATruth {} =>
            "this compares the result of the first comparison, which is 0 or 1",
            "esto compara el resultado de la primera comparación, que es 0 o 1";
        A0203: LiteralIsCut { literal: String, whole: i64 } =>
            "`{literal}` is cut to {whole}, since the variable holds integers",
            "`{literal}` se trunca a {whole}, pues la variable guarda enteros";
        A0204: NeverSet { name: String } =>
            "`{name}` is read here, but nothing has given it a value",
            "aquí se lee `{name}`, pero nada le ha dado un valor";
        A0205: CallsPastAVariable { name: String } =>
            "this calls the function `{name}`, though a variable has that name here",
            "esto llama a la función `{name}`, aunque aquí una variable tiene ese nombre";
        A0206: AlwaysRecurses { name: String } =>
            "`{name}` calls itself on every path, so it never returns",
            "`{name}` se llama a sí misma por todos los caminos, así que nunca retorna";
        A0207: EndlessLoop {} =>
            "nothing in this loop changes its condition, so once it starts it never ends",
            "nada en este ciclo cambia su condición, así que si empieza nunca termina";
        A0208: DeclaresASecond { name: String } =>
            "this declares a second `{name}`, so the loop never changes the first",
            "esto declara otra variable `{name}`, así que el ciclo nunca cambia la primera";
        A0209: AlwaysTrue { literal: String } =>
            "`{literal}` is a whole condition here, and is always true",
            "aquí `{literal}` es una condición completa, y siempre es verdadera";
        A0210: NameInMask { name: String } =>
            "`{{{name}}}` is printed as it stands, and not as the value of `{name}`",
            "`{{{name}}}` se imprime tal cual, y no como el valor de `{name}`";
        A0211: CountsAway { step: String } =>
            "`{step}` counts away from this loop's end, so it never starts or never stops",
            "`{step}` se aleja del final de este ciclo, así que nunca empieza o nunca termina";
        A0212: FractionIsLost {} =>
            "this divides two integers, so the fraction is lost before the result is stored in a float",
            "esto divide dos enteros, así que los decimales se pierden antes de guardar el resultado en un float";
        A0213: TurnIsOutside { index: i64, array: String, first: i64, last: i64 } =>
            "the loop makes this index {index}, which is outside `{array}`, whose indices are {first}..{last}",
            "el ciclo hace que este índice valga {index}, que está fuera de `{array}`, cuyos índices son {first}..{last}";

        E0301: EmptyFile {} =>
            "the file is empty",
            "el archivo está vacío";
        E0302: BinaryFile {} =>
            "this is a binary file, not the text of a program",
            "este es un archivo binario, no el texto de un programa";
        E0303: SourceTooLarge {} =>
            "the source is larger than the limit of 16 MiB",
            "el código fuente supera el límite de 16 MiB";
        E0304: MalformedText { encoding: &'static str } =>
            "the file starts as {encoding} text, but has bytes that are not valid {encoding}",
            "el archivo empieza como texto {encoding}, pero tiene bytes que no son {encoding} válido";
        E0305: CannotInclude { path: String, reason: Reason } =>
            "cannot include `{path}`: {reason}",
            "no se puede incluir `{path}`: {reason}";
        E0310: LlvmSyntax { reason: String } =>
            "LLVM cannot read this: {reason}",
            "LLVM no puede leer esto: {reason}";
        E0311: LlvmInvalid { reason: String } =>
            "this breaks a rule of LLVM IR: {reason}",
            "esto rompe una regla de LLVM IR: {reason}";
        E0312: WrongTarget { found: String, wanted: String } =>
            "this code is for `{found}`, but aula builds for `{wanted}`",
            "este código es para `{found}`, pero aula compila para `{wanted}`";
        E0313: UnknownSymbol { name: String } =>
            "`@{name}` is defined neither here, nor in the runtime, nor in the C library",
            "`@{name}` no se define aquí, ni en la biblioteca de ejecución, ni en la de C";
        E0314: SymbolTaken { name: String } =>
            "the runtime already defines `@{name}`; rename it, or make it `internal`",
            "la biblioteca de ejecución ya define `@{name}`; cámbiale el nombre o hazlo `internal`";
        E0315: LlvmGaveUp { reason: String } =>
            "LLVM cannot make machine code from this file: {reason}",
            "LLVM no puede generar código máquina a partir de este archivo: {reason}";
    }
}

impl From<Unreadable> for Problem {
    fn from(reason: Unreadable) -> Self {
        match reason {
            Unreadable::TooLarge => Self::SourceTooLarge {},
            Unreadable::NotText(NotText::Binary) => Self::BinaryFile {},
            Unreadable::NotText(NotText::Malformed(encoding)) => Self::MalformedText { encoding },
        }
    }
}
