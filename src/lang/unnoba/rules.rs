//! What the rules of the grammar stand for, and the precedence of the operators.

use super::Rule;
use crate::diagnostics::Problem;
use crate::frontend::syntax::Construct::*;
use crate::frontend::syntax::{Associativity, Role, RuleTable, TokenKind, common_role};
use crate::shared::locale::Bilingual;

pub fn role(rule: Rule) -> Option<Role> {
    Some(match rule {
        Rule::or => Role::Infix(1, Associativity::Left),
        Rule::and => Role::Infix(2, Associativity::Left),
        Rule::not => Role::Prefix(3),
        Rule::comparison => Role::Infix(4, Associativity::None),
        Rule::additive => Role::Infix(5, Associativity::Left),
        Rule::multiplicative => Role::Infix(6, Associativity::Left),
        Rule::negation => Role::Prefix(7),
        Rule::definition | Rule::instruction => Role::Wrapper,
        Rule::stray_closer => Role::Token(TokenKind::Stray),
        Rule::omitted_semicolon => Role::OmittedSemicolon { needs_new_line: false },
        Rule::semicolon_before_else => Role::Remark(&Problem::SemicolonBeforeElse {}, None),
        Rule::semicolon_before_is => {
            Role::Remark(&Problem::MisplacedSemicolon { before: "is" }, None)
        }
        _ => return common_role!(rule),
    })
}

#[rustfmt::skip]
pub const RULES: RuleTable<Rule> = &[
    (Rule::program, Other, Bilingual::new("program", "programa")),
    (Rule::definition, Definition, Bilingual::new("definition", "definición")),
    (Rule::global, Declaration, Bilingual::new("global", "global")),
    (Rule::function, Function, Bilingual::new("function", "función")),
    (Rule::function_header, FunctionHeader, Bilingual::new("function_header", "encabezado_de_función")),
    (Rule::parameters, Parameters, Bilingual::new("parameters", "parámetros")),
    (Rule::parameter, Parameter, Bilingual::new("parameter", "parámetro")),
    (Rule::main, Main, Bilingual::new("main", "principal")),
    (Rule::instruction, Instruction, Bilingual::new("instruction", "instrucción")),
    (Rule::conditional, Conditional, Bilingual::new("conditional", "condicional")),
    (Rule::selection, Selection, Bilingual::new("selection", "selección")),
    (Rule::while_loop, WhileLoop, Bilingual::new("while_loop", "ciclo_while")),
    (Rule::for_loop, ForLoop, Bilingual::new("for_loop", "ciclo_for")),
    (Rule::inner_conditional, Conditional, Bilingual::new("conditional", "condicional")),
    (Rule::inner_selection, Selection, Bilingual::new("selection", "selección")),
    (Rule::inner_while_loop, WhileLoop, Bilingual::new("while_loop", "ciclo_while")),
    (Rule::inner_for_loop, ForLoop, Bilingual::new("for_loop", "ciclo_for")),
    (Rule::branch, Branch, Bilingual::new("branch", "rama")),
    (Rule::case, Case, Bilingual::new("case", "caso")),
    (Rule::body_block, BodyBlock, Bilingual::new("body_block", "bloque_del_cuerpo")),
    (Rule::block, Block, Bilingual::new("block", "bloque")),
    (Rule::variable, Declaration, Bilingual::new("variable", "variable")),
    (Rule::output, SimpleStatement, Bilingual::new("output", "salida")),
    (Rule::jump, SimpleStatement, Bilingual::new("jump", "salto")),
    (Rule::return_statement, SimpleStatement, Bilingual::new("return_statement", "retorno")),
    (Rule::assignment, Assignment, Bilingual::new("assignment", "asignación")),
    (Rule::expression, Other, Bilingual::new("expression", "expresión")),
    (Rule::call, Call, Bilingual::new("call", "llamada")),
    (Rule::read, Read, Bilingual::new("read", "lectura")),
    (Rule::or, Other, Bilingual::new("or", "o")),
    (Rule::and, Other, Bilingual::new("and", "y")),
    (Rule::not, Other, Bilingual::new("not", "no")),
    (Rule::comparison, CaseLabel, Bilingual::new("comparison", "comparación")),
    (Rule::additive, Other, Bilingual::new("additive", "aditivo")),
    (Rule::multiplicative, Other, Bilingual::new("multiplicative", "multiplicativo")),
    (Rule::negation, Other, Bilingual::new("negation", "negación")),
    (Rule::name, Name, Bilingual::new("name", "nombre")),
    (Rule::number, Atom, Bilingual::new("number", "número")),
    (Rule::boolean, Other, Bilingual::new("boolean", "booleano")),
    (Rule::type_name, NamedType, Bilingual::new("type_name", "nombre_de_tipo")),
    (Rule::printer, Printer, Bilingual::new("printer", "impresión")),
    (Rule::reader, Other, Bilingual::new("reader", "lector")),
    (Rule::group, Group, Bilingual::new("group", "grupo")),
    (Rule::printed, Other, Bilingual::new("printed", "impreso")),
    (Rule::string, Other, Bilingual::new("string", "cadena")),
];
