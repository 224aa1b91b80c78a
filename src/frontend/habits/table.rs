//! The operators, statements and built-ins of PSeInt, Python, C, Java and Pascal.
//!
//! Of the rows that match at one token, the first that fits is taken. `tests/habits/table.txt` has
//! an example of each, which is tried in every language.

use super::Reading::{self, *};
use super::lessons::*;
use crate::diagnostics::Hint;
use Cell::*;
use Concept::*;

pub enum Cell {
    /// It is the same in every language.
    All(Reading),
    /// Each language says what it is.
    Each(Concept),
}

/// What a foreign construct means, whatever its spelling.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Concept {
    // Operators
    And,
    Or,
    Not,
    Xor,
    /// `&` and `|`, which on integers work bit by bit.
    SingleAnd,
    SingleOr,
    Remainder,
    IntegerDivision,
    /// Python's `//`.
    FloorDivision,
    Power,
    /// `-x ** 2`, in which the power comes first.
    SignedPower,
    /// Roots too.
    PowerFunction,
    Square,
    Conversion,
    Index,
    List,
    Length,

    // Values and types
    True,
    False,
    Null,
    DecimalPoint,
    DecimalComma,
    Integer,
    Float,
    Boolean,
    String,

    // Printing and reading
    PrintText,
    PrintValue,
    PrintWithoutLineEnd,
    PrintSeveral,
    ReadInto,
    Input,

    // Choices
    If,
    Then,
    Else,
    ElseIf,
    EndIf,
    /// Python's `if c:`.
    IfWithColon,
    Switch,
    Case,
    Default,

    // Loops
    While,
    Do,
    EndWhile,
    WhileWithColon,
    /// Any loop with a counter, but for the next.
    For,
    PascalFor,
    Downto,
    Step,
    EndFor,
    /// A loop that tests at its end.
    Repeat,
    Break,
    Continue,

    // Definitions
    Begin,
    End,
    Declaration,
    /// `int x`.
    TypeFirstDeclaration,
    Constant,
    ArrayDeclaration,
    Record,
    Allocation,
    Function,
    /// `int f(`.
    TypeFirstFunction,
    Return,
    Program,
    /// `int main(`.
    MainOfC,
    Import,
}

impl Concept {
    /// Whether its spelling is of use only if the body that follows then parses too.
    pub fn is_in_heading(self) -> bool {
        matches!(self, If | Then | Else | ElseIf | While | Do | Begin)
    }

    pub fn is_type(self) -> bool {
        matches!(self, Integer | Float | Boolean | String)
    }

    /// Whether its body, too, is written in another way, and so is skipped with it.
    pub fn has_foreign_body(self) -> bool {
        matches!(self, Switch | Record | Function | TypeFirstFunction | Program | MainOfC)
    }
}

macro_rules! with_types {
    ($before:literal, $after:literal) => {
        concat!(
            $before,
            "int¦integer¦entero¦long¦float¦double¦real¦bool¦boolean¦char¦string¦void",
            $after
        )
    };
}

macro_rules! with_printers {
    ($after:literal) => {
        concat!(
            "^ escribir¦imprimir¦mostrar¦print¦println¦writeln¦puts¦system.out.println¦console.log¦console.writeline",
            $after
        )
    };
}

#[rustfmt::skip]
pub const ROWS: &[(&str, Cell)] = &[
    // Comments, and what looks like one
    ("^ #include¦import¦uses¦using¦package¦incluir", Each(Import)),
    ("^ from «NAME» «import»", Each(Import)),
    ("^ #define¦const¦final¦constante «NAME¦TYPE»", Each(Constant)),
    ("«END» // «VALUE» NOT:NAME¦NUMBER", Each(FloorDivision)),
    ("//¦#¦/*", All(Comment)),
    ("^ (* «NAME» NOT:)¦[¦*¦+", All(Comment)),

    // Programs and functions
    ("^^ int¦void main (", Each(MainOfC)),
    ("^^ public¦private¦static¦class «NAME¦TYPE»", Each(Program)),
    ("^ algoritmo¦proceso¦program «NAME»", Each(Program)),
    ("^ finalgoritmo¦finproceso", Each(Program)),
    ("^ def¦function¦procedure¦funcion¦función¦subproceso¦subalgoritmo¦func «NAME»", Each(Function)),
    (with_types!("^^ ", " NAME ("), Each(TypeFirstFunction)),
    ("^ return¦retornar¦retorna¦devolver¦regresar¦retorno", Each(Return)),
    ("^ exit¦halt¦sys.exit¦system.exit¦goto", All(Say(NO_EXIT))),
    ("^ try¦throw¦raise¦assert", All(Say(NO_EXCEPTIONS))),
    ("^ pass¦skip $", All(Say(NO_EMPTY_STATEMENT))),

    // Declarations and types
    ("^ dimension¦dimensión¦dimensionar «NAME»", Each(ArrayDeclaration)),
    (with_types!("^^ ", " NAME [ NOT:TYPE"), Each(ArrayDeclaration)),
    (with_types!("^^ ", " []"), Each(ArrayDeclaration)),
    ("^ struct¦record¦typedef¦type¦enum «NAME¦{»", Each(Record)),
    ("^ definir¦var¦let¦dim¦declare¦variable «NAME»", Each(Declaration)),
    ("^ var $", Each(Declaration)),
    (with_types!("^^ ", " NAME"), Each(TypeFirstDeclaration)),
    ("AS_TYPE int¦integer¦entero", Each(Integer)),
    ("AS_TYPE float¦double¦real", Each(Float)),
    ("AS_TYPE bool¦boolean¦logico¦lógico¦booleano", Each(Boolean)),
    ("AS_TYPE string¦str¦cadena¦texto¦char¦caracter¦carácter", Each(String)),

    // Printing and reading
    ("^ escribir sin saltar", Each(PrintWithoutLineEnd)),
    ("^ write¦system.out.print¦console.write «(»", Each(PrintWithoutLineEnd)),
    (with_printers!(" ( STRING ) $"), Each(PrintText)),
    (with_printers!(" ( EXPR ) $"), Each(PrintValue)),
    (with_printers!(" STRING $"), Each(PrintText)),
    (with_printers!(" EXPR $"), Each(PrintValue)),
    (with_printers!(""), Each(PrintSeveral)),
    ("^ printf¦cout¦std::cout¦system.out.printf¦putchar", Each(PrintSeveral)),
    ("f TOUCH «STRING»", Each(PrintSeveral)),
    ("^ leer¦read¦readln PLACE $", Each(ReadInto)),
    ("^ leer¦read¦readln ( PLACE ) $", Each(ReadInto)),
    ("^ leer¦read¦readln¦scanf¦cin¦std::cin¦scanner¦gets", Each(Input)),
    ("int¦float¦eval ( input", Each(Input)),
    ("input¦raw_input¦leer¦readln¦readline¦scanf «(»", Each(Input)),
    ("NAME . nextint¦nextline¦nextdouble¦nextfloat¦next", Each(Input)),

    // Choices
    ("^^ if¦si ENDING::", Each(IfWithColon)),
    ("^ si no NOT:START", Each(Else)),
    ("^ si¦if", Each(If)),
    ("«END» entonces¦then", Each(Then)),
    ("^ elif¦elsif¦elseif¦sinosi", Each(ElseIf)),
    ("elif¦elsif¦elseif¦sinosi", Each(ElseIf)),
    ("sino¦else", Each(Else)),
    ("^ finsi¦endif¦fin_si¦fi", Each(EndIf)),
    ("^^ fin¦end si¦if $", Each(EndIf)),
    ("^ switch¦segun¦según¦match¦selecciona «START»", Each(Switch)),
    ("^^ case EXPR of", Each(Switch)),
    ("case¦caso «NUMBER¦STRING¦-»", Each(Case)),
    ("default¦defecto¦otherwise «:»", Each(Default)),
    ("de otro modo", Each(Default)),

    // Loops
    ("^^ while¦mientras ENDING::", Each(WhileWithColon)),
    ("^ mientras¦while", Each(While)),
    ("«END» hacer¦do", Each(Do)),
    ("^ finmientras¦endwhile¦fin_mientras¦wend¦od", Each(EndWhile)),
    ("^^ fin¦end mientras¦while $", Each(EndWhile)),
    ("^^ for (", Each(For)),
    ("^^ for NAME in range", Each(For)),
    ("^^ for NAME in ENDING::", Each(For)),
    ("^^ para NAME <-¦=¦:=¦←¦desde¦de", Each(For)),
    ("^ para¦foreach «NAME¦(»", Each(For)),
    ("^^ for NAME :=¦=¦<-", Each(PascalFor)),
    ("^ for", Each(For)),
    ("«END» downto", Each(Downto)),
    ("«END» step¦paso¦by «START¦-»", Each(Step)),
    ("^ finpara¦endfor¦fin_para¦rof", Each(EndFor)),
    ("^^ fin¦end para¦for $", Each(EndFor)),
    ("^ repetir¦repeat¦hacer¦do", Each(Repeat)),
    ("^^ do {", Each(Repeat)),
    ("^ break¦detener¦romper¦salir $", Each(Break)),
    ("^ continue¦continuar $", Each(Continue)),
    ("begin¦inicio¦{", Each(Begin)),
    ("end¦fin¦}", Each(End)),

    // Assignment
    ("^ PLACE +¦-¦*¦/¦% TOUCH = EXPR $", All(WriteOr("$0 $= $0 $1 $r", NO_SHORTHAND))),
    ("^ PLACE ++ $", All(WriteOr("$v $= $v + 1", NO_SHORTHAND))),
    ("^ PLACE -- $", All(WriteOr("$v $= $v - 1", NO_SHORTHAND))),
    ("^ ++ PLACE $", All(WriteOr("$v $= $v + 1", NO_SHORTHAND))),
    ("^ -- PLACE $", All(WriteOr("$v $= $v - 1", NO_SHORTHAND))),
    ("^ inc ( PLACE ) $", All(WriteOr("$v $= $v + 1", NO_SHORTHAND))),
    ("^ dec ( PLACE ) $", All(WriteOr("$v $= $v - 1", NO_SHORTHAND))),
    ("«END» +=¦-=¦*=¦/=¦%=¦**=¦//=¦^=¦&=¦|=¦<<=¦>>=", All(Say(NO_SHORTHAND))),
    ("«END» TOUCH ++¦-- NOT:NUMBER¦NAME¦(¦>", All(ReadAs("", NO_SHORTHAND))),
    ("++ TOUCH «NAME»", All(ReadAs("", NO_SHORTHAND))),
    ("^ PLACE , PLACE :=¦=¦<-", All(Say(ONE_ASSIGNMENT))),
    ("^ PLACE , PLACE , PLACE :=¦=¦<-", All(Say(ONE_ASSIGNMENT))),
    ("^ PLACE = PLACE =", All(Say(CHAINED_ASSIGNMENT))),
    ("^ PLACE := PLACE :=", All(Say(CHAINED_ASSIGNMENT))),
    (":=¦=¦<- [¦{", Each(List)),
    ("«END¦TYPE¦>» <-¦←¦:=¦=", All(Write("$="))),

    // Comparisons and logic
    ("«END» ===¦=", All(Write("=="))),
    ("<>¦≠¦!==¦=/=", All(Write("!="))),
    ("≤¦=<", All(Write("<="))),
    ("≥¦=>", All(Write(">="))),
    ("&&¦∧¦/\\", Each(And)),
    ("||¦∨¦\\/", Each(Or)),
    ("«END» and¦y «START»", Each(And)),
    ("«END» or¦o «START»", Each(Or)),
    ("!¦¬", Each(Not)),
    ("not¦no «START»", Each(Not)),
    ("«END» xor «START»", Each(Xor)),
    ("«END» & «START»", Each(SingleAnd)),
    ("«END» | «START»", Each(SingleOr)),
    ("«END» <<¦>>¦shl¦shr «START»", All(ReadAs("*", NO_SHIFTS))),
    ("«END» ?", All(Say(NO_CONDITIONAL_EXPRESSION))),
    ("«END» if EXPR else", All(Say(NO_CONDITIONAL_EXPRESSION))),
    ("«END» in «[¦(¦{¦range»", All(Say(NO_MEMBERSHIP))),

    // Arithmetic
    ("—", All(Write("-"))),
    ("×¦·¦∗¦⋅", All(Write("*"))),
    ("÷", All(Write("/"))),
    ("«END» UNSIGNED **¦^¦↑", Each(Power)),
    ("«END» **¦^¦↑", Each(SignedPower)),
    ("«END» UNSIGNED ²", Each(Square)),
    ("«END» ²¦³", Each(SignedPower)),
    ("%", Each(Remainder)),
    ("«END» mod «START¦-»", Each(Remainder)),
    ("«END» div «START¦-»", Each(IntegerDivision)),
    ("NUMBER TOUCH «(»", All(Suggest("$0 * ", WRITE_THE_PRODUCT))),
    (") TOUCH «(»", All(Suggest(") * ", WRITE_THE_PRODUCT))),
    ("NUMBER TOUCH NAME", All(ReadAs("$0", NUMBER_TOUCHES_NAME))),
    ("NUMBER TOUCH . TOUCH NUMBER", Each(DecimalPoint)),
    ("ALONE NUMBER TOUCH , TOUCH DECIMALS", Each(DecimalComma)),
    ("ALONE NUMBER TOUCH , TOUCH NUMBER", All(ReadAs("$0", NO_THOUSANDS_SEPARATOR))),

    // Values and built-ins
    ("QUOTED", All(Explain("$\"", Hint::StraightQuotes {}))),
    ("true¦verdadero¦cierto", Each(True)),
    ("false¦falso", Each(False)),
    ("null¦none¦nil¦nullptr¦nulo", Each(Null)),
    ("pi¦m_pi¦math.pi", All(Say(NO_PI))),
    ("( int¦long¦float¦double¦char ) «START»", Each(Conversion)),
    ("«:=¦=¦(¦,¦+¦-¦*¦/» int¦float¦str¦bool (", Each(Conversion)),
    ("int¦float¦str¦trunc¦round¦redon¦floor¦ceil¦math.floor¦math.ceil¦math.round¦integer.parseint «(»", Each(Conversion)),
    ("pow¦power¦potencia¦sqr¦math.pow «(»", Each(PowerFunction)),
    ("sqrt¦raiz¦raíz¦rc¦math.sqrt «(»", Each(PowerFunction)),
    ("abs¦fabs¦math.abs «(»", All(Say(NO_ABSOLUTE_VALUE))),
    ("min¦max¦math.min¦math.max «(»", All(Say(NO_EXTREMES))),
    ("sin¦sen¦cos¦tan¦ln¦log¦exp¦math.sin¦math.cos¦math.log¦math.exp¦sum¦sorted «(»", All(Say(NO_LIBRARY))),
    ("random¦rand¦azar¦aleatorio¦randint¦math.random¦random.randint «(»", All(Say(NO_RANDOM))),
    ("subcadena¦substring¦mayusculas¦minusculas¦concatenar¦upcase¦strcmp¦strcpy¦strcat «(»", All(Say(NO_TEXT_FUNCTIONS))),
    ("«END» . equals¦upper¦lower¦charat¦substring¦split¦touppercase¦append", All(Say(NO_METHODS))),
    ("len¦length¦longitud¦sizeof¦strlen «(»", Each(Length)),
    ("«END» . length¦size", Each(Length)),
    ("malloc¦calloc¦free¦dispose¦setlength «(»", Each(Allocation)),
    ("new TYPE¦NAME [¦(", Each(Allocation)),
    ("^ limpiar¦borrar pantalla", All(Say(NO_SCREEN))),
    ("^ esperar¦clrscr¦getch¦readkey¦sleep¦delay¦system NOT:.", All(Say(NO_SCREEN))),
    ("«NAME» [", Each(Index)),
];
