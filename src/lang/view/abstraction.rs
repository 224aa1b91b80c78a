//! The abstract tree: what a program says, without the grammar's own steps.
//!
//! The grammars give like things like names, so one walk by name serves every language.

use super::checked::Types;
use super::{Kind, Outline, Row, chain_rows};
use crate::lang::syntax::{Node, Role};
use crate::source::abbreviate;

pub(super) fn add<R: pest::RuleType>(
    outline: &mut Outline<Row>,
    types: &Types,
    root: Node<R>,
    depth: usize,
) {
    outline.add(depth, Row::new(Kind::Definition, "program", "", root.span()));
    Abstraction { outline, types }.contents(root, depth + 1);
}

struct Abstraction<'a> {
    outline: &'a mut Outline<Row>,
    types: &'a Types<'a>,
}

impl Abstraction<'_> {
    fn contents<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        node.parts().for_each(|part| self.statement(part, depth));
    }

    fn statement<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        let (rule, keyword) = (node.rule_name(), node.keyword().unwrap_or_default());
        let mut add = |kind, term: &str, text: &str| {
            self.outline.add(depth, Row::new(kind, term, abbreviate(text.trim()), node.span()))
        };
        match &*rule {
            "instruction" | "definition" | "header" | "instructions" | "declarations"
            | "main_block" | "body_block" => self.contents(node, depth),
            "function" => {
                let header = part(node, "function_header").expect("a function has a header");
                let result = header
                    .parts()
                    .find(|part| part.rule_name().contains("type") || part.rule_name() == "void");
                let row = Row::new(
                    Kind::Definition,
                    "function",
                    part(header, "name").map_or("", Node::text),
                    node.span(),
                );
                self.outline
                    .add(depth, Row { ty: result.map(|result| abbreviate(result.text())), ..row });
                part(header, "parameters")
                    .inspect(|&parameters| self.contents(parameters, depth + 1));
                node.parts().skip(1).for_each(|body| self.body(body, depth + 1));
            }
            "main" | "block" => {
                if rule == "main" {
                    add(Kind::Definition, "", keyword)
                } else {
                    add(Kind::Part, "block", "")
                }
                node.parts().for_each(|part| {
                    if rule == "main" {
                        self.body(part, depth + 1)
                    } else {
                        self.statement(part, depth + 1)
                    }
                });
            }
            "declaration" | "variable" | "global" | "parameter" | "counter" => {
                let names: Vec<Node<R>> = part(node, "names")
                    .unwrap_or(node)
                    .parts()
                    .filter(|part| part.rule_name() == "name")
                    .collect();
                for same_type in
                    names.chunk_by(|a, b| self.types.of(a.span()) == self.types.of(b.span()))
                {
                    let text: Vec<&str> = same_type.iter().map(|name| name.text()).collect();
                    let row = Row::new(
                        Kind::Declaration,
                        if rule == "parameter" { "parameter" } else { "variable" },
                        abbreviate(&text.join(", ")),
                        node.span(),
                    );
                    self.outline.add(depth, Row { ty: self.types.of(same_type[0].span()), ..row });
                }
                self.operands(node, &[], depth + 1);
            }
            "assignment" => {
                let mut sides: Vec<Node<R>> = node
                    .parts()
                    .map(|side| {
                        side.parts().next().filter(|_| side.rule_name() == "target").unwrap_or(side)
                    })
                    .collect();
                let name = (sides[0].rule_name() == "name").then(|| sides.remove(0).text());
                add(Kind::Statement, "assign", name.unwrap_or_default());
                let roles = if name.is_some() { ["", ""] } else { ["target", "value"] };
                sides
                    .into_iter()
                    .zip(roles)
                    .for_each(|(side, role)| self.expression(side, role, depth + 1));
            }
            "call" | "read" => self.expression(node, "", depth),
            _ => {
                let is_folded = |part: &Node<R>| {
                    matches!(
                        &*part.rule_name(),
                        "name" | "main_name" | "path" | "quoted_path" | "number" | "step"
                    )
                };
                let words: Vec<&str> = std::iter::once(keyword)
                    .chain(node.parts().filter(is_folded).map(Node::text))
                    .collect();
                add(Kind::Statement, "", &words.join(" "));
                self.clauses(node, &rule, depth + 1);
            }
        }
    }

    /// The parts of a statement that begins with a keyword.
    fn clauses<R: pest::RuleType>(&mut self, node: Node<R>, rule: &str, depth: usize) {
        let roles: &[&str] = match rule {
            "for_loop" if node.expressions().count() == 1 => &["condition"],
            "for_loop" | "iteration" => &["from", "to", "step"],
            "while_loop" | "until_loop" | "branch" | "guard" => &["condition"],
            _ => &[],
        };
        let mut roles = roles.iter().copied();
        for part in node.parts() {
            let name = part.rule_name();
            let mut heading = |term, text: &str| {
                self.outline.add(depth, Row::new(Kind::Part, term, abbreviate(text), part.span()))
            };
            match &*name {
                _ if matches!(part.role(), Role::Expression | Role::Group) => {
                    self.expression(part, roles.next().unwrap_or_default(), depth)
                }
                "name" | "main_name" | "path" | "quoted_path" | "number" | "step" | "printer"
                | "comparison" | "constant" | "case_value" => {}
                "counter" => self.statement(part, depth),
                "branch" | "cases" => self.clauses(part, &name, depth),
                "guard" | "case" | "default_case" => {
                    let label = part.part(0).filter(|first| {
                        matches!(&*first.rule_name(), "comparison" | "constant" | "case_value")
                    });
                    heading(&*name, label.map_or("", Node::text));
                    self.clauses(part, &name, depth + 1);
                }
                _ if matches!(rule, "guard" | "case" | "default_case") => self.body(part, depth),
                _ => {
                    let term = match rule {
                        "branch" => "then",
                        "conditional" | "selection" => "else",
                        _ => "body",
                    };
                    heading(term, "");
                    self.body(part, depth + 1);
                }
            }
        }
    }

    /// A block that is a body needs no node of its own.
    fn body<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        if node.rule_name() == "block" {
            self.contents(node, depth)
        } else {
            self.statement(node, depth)
        }
    }

    fn operands<R: pest::RuleType>(&mut self, node: Node<R>, roles: &[&'static str], depth: usize) {
        let operands =
            node.parts().filter(|part| matches!(part.role(), Role::Expression | Role::Group));
        operands.enumerate().for_each(|(position, operand)| {
            self.expression(operand, roles.get(position).copied().unwrap_or_default(), depth)
        });
    }

    fn expression<R: pest::RuleType>(
        &mut self,
        node: Node<R>,
        mut role: &'static str,
        depth: usize,
    ) {
        let (rule, span) = (node.rule_name(), node.span());
        let mut add = |kind, term: &str, text: &str, span, depth| {
            self.types.add(
                self.outline,
                Row {
                    role: std::mem::take(&mut role),
                    ..Row::new(kind, term, abbreviate(text), span)
                },
                depth,
            )
        };
        match node.role() {
            Role::Expression | Role::Group => {
                node.parts().for_each(|inner| self.expression(inner, role, depth))
            }
            Role::Chain => {
                let operands = chain_rows(node, depth, |symbol, result, depth| {
                    add(Kind::Operator, "", symbol.symbol(), result, depth)
                });
                operands
                    .into_iter()
                    .for_each(|(operand, depth)| self.expression(operand, "", depth));
            }
            Role::Unary => {
                let depth =
                    add(Kind::Operator, "", node.part(0).map_or("", Node::symbol), span, depth);
                node.parts().skip(1).for_each(|operand| self.expression(operand, "", depth));
            }
            _ if rule == "access" => {
                let (mut parts, mut depths): (Vec<Node<R>>, _) =
                    (node.parts().collect(), vec![depth]);
                for suffix in parts[1..].iter().rev() {
                    let number = if suffix.rule_name() == "field" {
                        suffix.part(0).map_or("", Node::text)
                    } else {
                        ""
                    };
                    let term = if suffix.rule_name() == "index" {
                        "element".into()
                    } else {
                        suffix.rule_name()
                    };
                    depths.push(add(
                        Kind::Operator,
                        &term,
                        number,
                        span.to(suffix.span()),
                        depths[depths.len() - 1],
                    ));
                }
                self.expression(parts.remove(0), "", depths[depths.len() - 1]);
                parts
                    .into_iter()
                    .zip(depths.into_iter().rev())
                    .for_each(|(suffix, depth)| self.operands(suffix, &["index", "value"], depth));
            }
            _ if rule == "call" || rule == "read" => {
                let depth = add(
                    Kind::Call,
                    "",
                    &format!(
                        "{}()",
                        node.keyword().or(node.part(0).map(Node::text)).unwrap_or_default()
                    ),
                    span,
                    depth,
                );
                self.operands(node, &[], depth);
            }
            _ => {
                _ = add(
                    if rule == "name" { Kind::Name } else { Kind::Literal },
                    "",
                    node.text(),
                    span,
                    depth,
                )
            }
        }
    }
}

fn part<'t, R: pest::RuleType>(node: Node<'t, R>, rule: &str) -> Option<Node<'t, R>> {
    node.parts().find(|part| part.rule_name() == rule)
}
