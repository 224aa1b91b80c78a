//! The pictures of a function and of an expression: what is in them. `layout` places it.

mod layout;
mod svg;

use super::definitions::parameters_of;
use super::{Node, Rule};
use crate::frontend::syntax::Role;
use crate::frontend::view::{Outline, chain_rows};

/// Separates the two cells of a node in an expression's picture.
const CELL_BREAK: char = '\n';

/// An indented tree of the function's statements, with each expression as one box.
pub fn function(node: Node) -> String {
    let title = match node.child(Rule::function_header) {
        Some(header) => {
            let word = |node: Node<'_>, rule| node.child(rule).map_or("", Node::text).to_owned();
            let types: Vec<String> =
                parameters_of(node).map(|parameter| word(parameter, Rule::type_name)).collect();
            format!(
                "{}:{}({})",
                word(header, Rule::type_name),
                word(header, Rule::name),
                types.join(", ")
            )
        }
        None => "Principal()".into(),
    };
    let mut outline = Outline::default();
    outline.add(0, title);
    statements(node, 1, &mut outline);
    layout::indented(&outline)
}

fn statements(parent: Node, depth: usize, outline: &mut Outline) {
    let instructions = parent.all(Rule::block).flat_map(|block| block.all(Rule::instruction));
    instructions.flat_map(Node::parts).for_each(|statement| describe(statement, depth, outline));
}

fn describe(node: Node, depth: usize, outline: &mut Outline) {
    let label = match node.rule() {
        Rule::conditional => "Si".into(),
        Rule::branch => "Sino Si".into(),
        Rule::selection => "Selecciona".into(),
        Rule::case => "Caso".into(),
        Rule::default_case => "Defecto".into(),
        Rule::for_loop => "Para".into(),
        Rule::until_loop => "Hasta".into(),
        Rule::while_loop => "Mientras".into(),
        Rule::declaration | Rule::counter => "Declaración".into(),
        Rule::names => "Lista IDs".into(),
        Rule::assignment => "Asignación".into(),
        Rule::return_statement => "Retorno".into(),
        Rule::call => "Llamada".into(),
        Rule::output => "Mostrar".into(),
        Rule::draw_function => "DibujarAST".into(),
        Rule::draw_expression => "DibujarEXP".into(),
        Rule::name | Rule::main_name => format!("ID: {}", node.text()),
        Rule::jump | Rule::step => node.text().into(),
        Rule::case_value => return outline.add(depth, format!("Valor: {}", node.text())),
        Rule::expression => return outline.add(depth, "Expresión"),
        _ => return,
    };
    outline.add(depth, label);
    contents(node, depth + 1, outline);
}

fn contents(node: Node, depth: usize, outline: &mut Outline) {
    for (position, part) in node.parts().enumerate() {
        match part.rule() {
            Rule::branch if position == 0 => contents(part, depth, outline),
            Rule::block => {
                outline
                    .add(depth, if node.rule() == Rule::conditional { "Sino" } else { "Cuerpo" });
                statements(node, depth + 1, outline);
            }
            _ => describe(part, depth, outline),
        }
    }
}

/// A top-down tree whose nodes have a kind and a value.
pub fn expression(node: Node) -> String {
    let mut outline = Outline::default();
    add_expression(node, 0, &mut outline);
    layout::top_down(&outline)
}

fn add_expression(node: Node, depth: usize, outline: &mut Outline) {
    let node = node.without_parentheses();
    let mut add = |node: Node, value: &str, depth: usize| {
        outline.add(depth, format!("{}{CELL_BREAK}{value}", kind_of(node.rule())));
        depth + 1
    };
    let operands = match (node.role(), node.part(0)) {
        (Role::Chain, _) => {
            chain_rows(node, depth, |operator, _, depth| add(operator, operator.symbol(), depth))
        }
        (Role::Unary, Some(operator)) => {
            node.part(1).into_iter().zip([add(operator, operator.symbol(), depth)]).collect()
        }
        (_, name) => {
            add(node, name.unwrap_or(node).text(), depth);
            Vec::new()
        }
    };
    for (operand, depth) in operands {
        add_expression(operand, depth, outline);
    }
}

fn kind_of(rule: Rule) -> &'static str {
    match rule {
        Rule::or | Rule::xor | Rule::and | Rule::not => "Logica",
        Rule::relation => "Relac",
        Rule::number => "Number",
        Rule::string => "String",
        Rule::boolean => "Bool",
        Rule::name => "Variable",
        Rule::call => "Funcion",
        _ => "Aritm",
    }
}
