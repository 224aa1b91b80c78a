//! What the rules of the grammar stand for, and the precedence of the operators.

use super::Rule;
use crate::diagnostics::Problem;
use crate::frontend::syntax::Construct::*;
use crate::frontend::syntax::{Associativity, Role, RuleTable, TokenKind, common_role};
use crate::shared::locale::Bilingual;

pub fn role(rule: Rule) -> Option<Role> {
    Some(match rule {
        Rule::concatenation => Role::Infix(1, Associativity::Left),
        Rule::comma => Role::Infix(2, Associativity::Left),
        Rule::or => Role::Infix(3, Associativity::Left),
        Rule::and => Role::Infix(4, Associativity::Left),
        Rule::not => Role::Prefix(5),
        Rule::equality => Role::Infix(6, Associativity::Left),
        Rule::ordering => Role::Infix(7, Associativity::None),
        Rule::additive => Role::Infix(8, Associativity::Left),
        Rule::multiplicative => Role::Infix(9, Associativity::Left),
        Rule::negation => Role::Prefix(10),
        Rule::access => Role::Collapsible,
        Rule::instruction => Role::Wrapper,
        Rule::bracket => Role::Token(TokenKind::Symbol),
        Rule::semicolon_after_declarations => {
            Role::Remark(&Problem::SemicolonAfterLastDeclaration {}, None)
        }
        Rule::semicolon_after_instructions => {
            Role::Remark(&Problem::SemicolonAfterLastInstruction {}, None)
        }
        Rule::omitted_semicolon => Role::OmittedSemicolon { needs_new_line: true },
        _ => return common_role!(rule),
    })
}

#[rustfmt::skip]
pub const RULES: RuleTable<Rule> = &[
    (Rule::program, Other, Bilingual::new("program", "programa")),
    (Rule::main_block, MainBlock, Bilingual::new("main_block", "bloque_principal")),
    (Rule::block, Block, Bilingual::new("block", "bloque")),
    (Rule::declarations, Declarations, Bilingual::new("declarations", "declaraciones")),
    (Rule::declaration, Declaration, Bilingual::new("declaration", "declaración")),
    (Rule::names, Names, Bilingual::new("names", "nombres")),
    (Rule::types, Other, Bilingual::new("types", "tipos")),
    (Rule::scalar_type, NamedType, Bilingual::new("scalar_type", "tipo_escalar")),
    (Rule::array_type, ArrayType, Bilingual::new("array_type", "tipo_arreglo")),
    (Rule::bound, Other, Bilingual::new("bound", "límite")),
    (Rule::instructions, Instructions, Bilingual::new("instructions", "instrucciones")),
    (Rule::instruction, Instruction, Bilingual::new("instruction", "instrucción")),
    (Rule::conditional, Conditional, Bilingual::new("conditional", "condicional")),
    (Rule::repetition, GuardedLoop, Bilingual::new("repetition", "repetición")),
    (Rule::guard, Guard, Bilingual::new("guard", "guardia")),
    (Rule::iteration, ForLoop, Bilingual::new("iteration", "iteración")),
    (Rule::input, SimpleStatement, Bilingual::new("input", "entrada")),
    (Rule::output, SimpleStatement, Bilingual::new("output", "salida")),
    (Rule::printer, Printer, Bilingual::new("printer", "impresión")),
    (Rule::assignment, Assignment, Bilingual::new("assignment", "asignación")),
    (Rule::expression, Other, Bilingual::new("expression", "expresión")),
    (Rule::access, Access, Bilingual::new("access", "acceso")),
    (Rule::update, Update, Bilingual::new("update", "modificación")),
    (Rule::index, Index, Bilingual::new("index", "índice")),
    (Rule::call, Call, Bilingual::new("call", "llamada")),
    (Rule::concatenation, Other, Bilingual::new("concatenation", "concatenación")),
    (Rule::comma, Other, Bilingual::new("comma", "coma")),
    (Rule::or, Other, Bilingual::new("or", "o")),
    (Rule::and, Other, Bilingual::new("and", "y")),
    (Rule::not, Other, Bilingual::new("not", "no")),
    (Rule::additive, Other, Bilingual::new("additive", "aditivo")),
    (Rule::multiplicative, Other, Bilingual::new("multiplicative", "multiplicativo")),
    (Rule::negation, Other, Bilingual::new("negation", "negación")),
    (Rule::name, Name, Bilingual::new("name", "nombre")),
    (Rule::number, Atom, Bilingual::new("number", "número")),
    (Rule::boolean, Other, Bilingual::new("boolean", "booleano")),
    (Rule::builtin, Other, Bilingual::new("builtin", "predefinida")),
    (Rule::group, Group, Bilingual::new("group", "grupo")),
    (Rule::string, Other, Bilingual::new("string", "cadena")),
    (Rule::equality, Other, Bilingual::new("equality", "igualdad")),
    (Rule::ordering, Other, Bilingual::new("ordering", "orden")),
];
