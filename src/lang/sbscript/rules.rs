//! What the rules of the grammar stand for, and the precedence of the operators.

use super::{Rule, hints};
use crate::diagnostics::Problem;
use crate::frontend::syntax::Construct::*;
use crate::frontend::syntax::{Associativity, Role, RuleTable, TokenKind, common_role};
use crate::shared::locale::Bilingual;

pub fn role(rule: Rule) -> Option<Role> {
    Some(match rule {
        Rule::or => Role::Infix(1, Associativity::Left),
        Rule::xor => Role::Infix(2, Associativity::Left),
        Rule::and => Role::Infix(3, Associativity::Left),
        Rule::not => Role::Prefix(4),
        Rule::relation => Role::Infix(5, Associativity::None),
        Rule::additive => Role::Infix(6, Associativity::Left),
        Rule::multiplicative => Role::Infix(7, Associativity::Left),
        Rule::power => Role::Infix(8, Associativity::Right),
        Rule::negation => Role::Prefix(9),
        Rule::header | Rule::definition | Rule::instruction => Role::Wrapper,
        Rule::path | Rule::quoted_path => Role::Token(TokenKind::Path),
        Rule::else_if => const { Role::Remark(&Problem::ElseIf {}, Some(&hints::NEST_SI)) },
        _ => return common_role!(rule),
    })
}

#[rustfmt::skip]
pub const RULES: RuleTable<Rule> = &[
    (Rule::program, Other, Bilingual::new("program", "programa")),
    (Rule::header, Header, Bilingual::new("header", "encabezado")),
    (Rule::include, Other, Bilingual::new("include", "inclusión")),
    (Rule::folder, Other, Bilingual::new("folder", "carpeta")),
    (Rule::tolerance, Other, Bilingual::new("tolerance", "tolerancia")),
    (Rule::definition, Definition, Bilingual::new("definition", "definición")),
    (Rule::main, Main, Bilingual::new("main", "principal")),
    (Rule::function, Function, Bilingual::new("function", "función")),
    (Rule::function_header, FunctionHeader, Bilingual::new("function_header", "encabezado_de_función")),
    (Rule::parameters, Parameters, Bilingual::new("parameters", "parámetros")),
    (Rule::parameter, Parameter, Bilingual::new("parameter", "parámetro")),
    (Rule::block, Block, Bilingual::new("block", "bloque")),
    (Rule::instruction, Instruction, Bilingual::new("instruction", "instrucción")),
    (Rule::declaration, Declaration, Bilingual::new("declaration", "declaración")),
    (Rule::names, Names, Bilingual::new("names", "nombres")),
    (Rule::assignment, Assignment, Bilingual::new("assignment", "asignación")),
    (Rule::output, SimpleStatement, Bilingual::new("output", "salida")),
    (Rule::draw_function, SimpleStatement, Bilingual::new("draw_function", "dibujo_de_función")),
    (Rule::draw_expression, SimpleStatement, Bilingual::new("draw_expression", "dibujo_de_expresión")),
    (Rule::return_statement, SimpleStatement, Bilingual::new("return_statement", "retorno")),
    (Rule::jump, SimpleStatement, Bilingual::new("jump", "salto")),
    (Rule::main_name, Atom, Bilingual::new("main_name", "nombre_principal")),
    (Rule::conditional, Conditional, Bilingual::new("conditional", "condicional")),
    (Rule::branch, Branch, Bilingual::new("branch", "rama")),
    (Rule::selection, Selection, Bilingual::new("selection", "selección")),
    (Rule::case, Case, Bilingual::new("case", "caso")),
    (Rule::case_value, CaseLabel, Bilingual::new("case_value", "valor_del_caso")),
    (Rule::default_case, DefaultCase, Bilingual::new("default_case", "caso_por_defecto")),
    (Rule::for_loop, ForLoop, Bilingual::new("for_loop", "ciclo_for")),
    (Rule::counter, Counter, Bilingual::new("counter", "contador")),
    (Rule::step, Atom, Bilingual::new("step", "paso")),
    (Rule::until_loop, WhileLoop, Bilingual::new("until_loop", "ciclo_hasta")),
    (Rule::while_loop, WhileLoop, Bilingual::new("while_loop", "ciclo_while")),
    (Rule::expression, Other, Bilingual::new("expression", "expresión")),
    (Rule::call, Call, Bilingual::new("call", "llamada")),
    (Rule::or, Other, Bilingual::new("or", "o")),
    (Rule::xor, Other, Bilingual::new("xor", "o_exclusivo")),
    (Rule::and, Other, Bilingual::new("and", "y")),
    (Rule::not, Other, Bilingual::new("not", "no")),
    (Rule::relation, Other, Bilingual::new("relation", "relación")),
    (Rule::additive, Other, Bilingual::new("additive", "aditivo")),
    (Rule::multiplicative, Other, Bilingual::new("multiplicative", "multiplicativo")),
    (Rule::power, Other, Bilingual::new("power", "potencia")),
    (Rule::negation, Other, Bilingual::new("negation", "negación")),
    (Rule::path, Atom, Bilingual::new("path", "ruta")),
    (Rule::quoted_path, Atom, Bilingual::new("quoted_path", "ruta_entre_comillas")),
    (Rule::name, Name, Bilingual::new("name", "nombre")),
    (Rule::number, Atom, Bilingual::new("number", "número")),
    (Rule::boolean, Other, Bilingual::new("boolean", "booleano")),
    (Rule::type_name, NamedType, Bilingual::new("type_name", "nombre_de_tipo")),
    (Rule::group, Group, Bilingual::new("group", "grupo")),
    (Rule::string, Other, Bilingual::new("string", "cadena")),
];
