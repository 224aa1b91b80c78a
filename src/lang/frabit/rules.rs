//! What the rules of the grammar stand for, and the precedence of the operators.

use super::Rule;
use crate::diagnostics::{Hint, Problem};
use crate::frontend::syntax::Construct::*;
use crate::frontend::syntax::{Associativity, Role, RuleTable, TokenKind, common_role};
use crate::shared::locale::Bilingual;

pub fn role(rule: Rule) -> Option<Role> {
    Some(match rule {
        Rule::comparison => Role::Infix(1, Associativity::None),
        Rule::additive => Role::Infix(2, Associativity::Left),
        Rule::multiplicative => Role::Infix(3, Associativity::Left),
        Rule::not | Rule::negation | Rule::address | Rule::dereference => Role::Prefix(4),
        Rule::target => Role::Expression,
        Rule::access => Role::Collapsible,
        Rule::definition | Rule::instruction => Role::Wrapper,
        Rule::close_angle => Role::Token(TokenKind::Symbol),
        Rule::double_ampersand => Role::Token(TokenKind::Stray),
        Rule::else_if => Role::Remark(&Problem::NoElseIf {}, Some(&Hint::NestElseIf {})),
        _ => return common_role!(rule),
    })
}

#[rustfmt::skip]
pub const RULES: RuleTable<Rule> = &[
    (Rule::program, Other, Bilingual::new("program", "programa")),
    (Rule::definition, Definition, Bilingual::new("definition", "definición")),
    (Rule::function, Function, Bilingual::new("function", "función")),
    (Rule::function_header, FunctionHeader, Bilingual::new("function_header", "encabezado_de_función")),
    (Rule::parameters, Parameters, Bilingual::new("parameters", "parámetros")),
    (Rule::parameter, Parameter, Bilingual::new("parameter", "parámetro")),
    (Rule::pointer_type, PointerType, Bilingual::new("pointer_type", "tipo_puntero")),
    (Rule::array_type, ArrayType, Bilingual::new("array_type", "tipo_arreglo")),
    (Rule::record_type, RecordType, Bilingual::new("record_type", "tipo_registro")),
    (Rule::constant, CaseLabel, Bilingual::new("constant", "constante")),
    (Rule::block, Block, Bilingual::new("block", "bloque")),
    (Rule::instruction, Instruction, Bilingual::new("instruction", "instrucción")),
    (Rule::declaration, Declaration, Bilingual::new("declaration", "declaración")),
    (Rule::assignment, Assignment, Bilingual::new("assignment", "asignación")),
    (Rule::target, Target, Bilingual::new("target", "destino")),
    (Rule::output, SimpleStatement, Bilingual::new("output", "salida")),
    (Rule::allocation, SimpleStatement, Bilingual::new("allocation", "reserva")),
    (Rule::return_statement, SimpleStatement, Bilingual::new("return_statement", "retorno")),
    (Rule::conditional, Conditional, Bilingual::new("conditional", "condicional")),
    (Rule::branch, Branch, Bilingual::new("branch", "rama")),
    (Rule::while_loop, WhileLoop, Bilingual::new("while_loop", "ciclo_while")),
    (Rule::switch, Switch, Bilingual::new("switch", "selección")),
    (Rule::cases, Cases, Bilingual::new("cases", "casos")),
    (Rule::case, Case, Bilingual::new("case", "caso")),
    (Rule::default_case, DefaultCase, Bilingual::new("default_case", "caso_por_defecto")),
    (Rule::expression, Other, Bilingual::new("expression", "expresión")),
    (Rule::access, Access, Bilingual::new("access", "acceso")),
    (Rule::index, Index, Bilingual::new("index", "índice")),
    (Rule::field, Field, Bilingual::new("field", "campo")),
    (Rule::call, Call, Bilingual::new("call", "llamada")),
    (Rule::comparison, Other, Bilingual::new("comparison", "comparación")),
    (Rule::additive, Other, Bilingual::new("additive", "aditivo")),
    (Rule::multiplicative, Other, Bilingual::new("multiplicative", "multiplicativo")),
    (Rule::not, Other, Bilingual::new("not", "no")),
    (Rule::negation, Other, Bilingual::new("negation", "negación")),
    (Rule::address, Other, Bilingual::new("address", "dirección")),
    (Rule::dereference, Other, Bilingual::new("dereference", "indirección")),
    (Rule::name, Name, Bilingual::new("name", "nombre")),
    (Rule::number, Atom, Bilingual::new("number", "número")),
    (Rule::boolean, Other, Bilingual::new("boolean", "booleano")),
    (Rule::null, Other, Bilingual::new("null", "nulo")),
    (Rule::void, NamedType, Bilingual::new("void", "vacío")),
    (Rule::scalar_type, NamedType, Bilingual::new("scalar_type", "tipo_escalar")),
    (Rule::group, Group, Bilingual::new("group", "grupo")),
    (Rule::printed, Other, Bilingual::new("printed", "impreso")),
    (Rule::string, Other, Bilingual::new("string", "cadena")),
];
