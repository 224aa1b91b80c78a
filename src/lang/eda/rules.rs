//! What the rules of the grammar stand for, and the precedence of the operators.

use super::Rule;
use crate::diagnostics::{Hint, Problem};
use crate::frontend::syntax::Construct::*;
use crate::frontend::syntax::{Associativity, Role, RuleTable, TokenKind, common_role};
use crate::shared::locale::Bilingual;

pub fn role(rule: Rule) -> Option<Role> {
    Some(match rule {
        Rule::or => Role::Infix(1, Associativity::Left),
        Rule::and => Role::Infix(2, Associativity::Left),
        Rule::not => Role::Prefix(3),
        Rule::equality => Role::Infix(4, Associativity::Left),
        Rule::ordering => Role::Infix(5, Associativity::Left),
        Rule::additive => Role::Infix(6, Associativity::Left),
        Rule::multiplicative => Role::Infix(7, Associativity::Left),
        Rule::sign => Role::Prefix(8),
        Rule::instruction => Role::Wrapper,
        Rule::line_end => Role::Token(TokenKind::LineEnd),
        Rule::else_if => Role::Remark(&Problem::NoElseIf {}, Some(&Hint::NestElseIf {})),
        _ => return common_role!(rule),
    })
}

#[rustfmt::skip]
pub const RULES: RuleTable<Rule> = &[
    (Rule::program, Other, Bilingual::new("program", "programa")),
    (Rule::block, Block, Bilingual::new("block", "bloque")),
    (Rule::instruction, Instruction, Bilingual::new("instruction", "instrucción")),
    (Rule::declaration, Declaration, Bilingual::new("declaration", "declaración")),
    (Rule::assignment, Assignment, Bilingual::new("assignment", "asignación")),
    (Rule::output, SimpleStatement, Bilingual::new("output", "salida")),
    (Rule::conditional, Conditional, Bilingual::new("conditional", "condicional")),
    (Rule::branch, Branch, Bilingual::new("branch", "rama")),
    (Rule::while_loop, WhileLoop, Bilingual::new("while_loop", "ciclo_while")),
    (Rule::for_loop, ForLoop, Bilingual::new("for_loop", "ciclo_for")),
    (Rule::expression, Other, Bilingual::new("expression", "expresión")),
    (Rule::read, Read, Bilingual::new("read", "lectura")),
    (Rule::or, Other, Bilingual::new("or", "o")),
    (Rule::and, Other, Bilingual::new("and", "y")),
    (Rule::not, Other, Bilingual::new("not", "no")),
    (Rule::additive, Other, Bilingual::new("additive", "aditivo")),
    (Rule::multiplicative, Other, Bilingual::new("multiplicative", "multiplicativo")),
    (Rule::sign, Other, Bilingual::new("sign", "signo")),
    (Rule::name, Name, Bilingual::new("name", "nombre")),
    (Rule::number, Atom, Bilingual::new("number", "número")),
    (Rule::boolean, Other, Bilingual::new("boolean", "booleano")),
    (Rule::type_name, NamedType, Bilingual::new("type_name", "nombre_de_tipo")),
    (Rule::group, Group, Bilingual::new("group", "grupo")),
    (Rule::printed, Other, Bilingual::new("printed", "impreso")),
    (Rule::string, Other, Bilingual::new("string", "cadena")),
    (Rule::equality, Other, Bilingual::new("equality", "igualdad")),
    (Rule::ordering, Other, Bilingual::new("ordering", "orden")),
];
