//! The abstract syntax tree: what a program says, without the grammar's own steps.

use super::checked::Types;
use super::glossary::{
    ASSIGN, BODY, CONDITION, ELEMENT, ELSE, FROM, INDEX, NONE, STEP, TARGET, THEN, TO, Term, VALUE,
    VARIABLE,
};
use super::{Kind, Outline, Row, chain_rows};
use crate::frontend::syntax::{Construct, Node, Role};
use crate::source::{Span, abbreviate};

pub(super) fn add<R: pest::RuleType>(
    outline: &mut Outline<Row>,
    types: &Types,
    root: Node<R>,
    depth: usize,
) {
    outline.add(depth, Row::new(Kind::Definition, root.term(), "", root.span()));
    Abstraction { outline, types }.contents(root, depth + 1);
}

struct Abstraction<'a> {
    outline: &'a mut Outline<Row>,
    types: &'a Types<'a>,
}

impl Abstraction<'_> {
    fn add(&mut self, kind: Kind, term: Term, text: &str, span: Span, depth: usize) {
        self.outline.add(depth, Row::new(kind, term, abbreviate(text.trim()), span));
    }

    fn contents<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        for part in node.parts() {
            self.statement(part, depth);
        }
    }

    fn statement<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        use Construct::*;
        let keyword = node.keyword().unwrap_or_default();
        match node.construct() {
            Instruction | Definition | Header | Instructions | Declarations | MainBlock
            | BodyBlock => self.contents(node, depth),
            Function => self.function(node, depth),
            Main => {
                self.add(Kind::Definition, NONE, keyword, node.span(), depth);
                for part in node.parts() {
                    self.body(part, depth + 1);
                }
            }
            Block => {
                self.add(Kind::Part, node.term(), "", node.span(), depth);
                self.contents(node, depth + 1);
            }
            Declaration | Parameter | Counter => self.declaration(node, depth),
            Assignment => self.assignment(node, depth),
            Call | Read => self.expression(node, NONE, depth),
            _ => {
                let mut words = vec![keyword];
                let folded = node.parts().filter(|part| matches!(part.construct(), Name | Atom));
                words.extend(folded.map(Node::text));
                self.add(Kind::Statement, NONE, &words.join(" "), node.span(), depth);
                self.clauses(node, depth + 1);
            }
        }
    }

    fn function<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        let header = node.find(Construct::FunctionHeader).expect("a function has a header");
        let name = header.find(Construct::Name).map_or("", Node::text);
        let result = header.parts().find(|part| part.construct().is_type());
        let mut row = Row::new(Kind::Definition, node.term(), name, node.span());
        row.ty = result.map(|result| abbreviate(result.text()));
        self.outline.add(depth, row);
        if let Some(parameters) = header.find(Construct::Parameters) {
            self.contents(parameters, depth + 1);
        }
        for body in node.parts().skip(1) {
            self.body(body, depth + 1);
        }
    }

    fn declaration<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        let list = node.find(Construct::Names).unwrap_or(node);
        let names: Vec<Node<R>> =
            list.parts().filter(|part| part.construct() == Construct::Name).collect();
        let term = if node.construct() == Construct::Parameter { node.term() } else { VARIABLE };
        let type_of = |name: &Node<R>| self.types.of(name.span());
        for same_type in names.chunk_by(|a, b| type_of(a) == type_of(b)) {
            let text: Vec<&str> = same_type.iter().map(|name| name.text()).collect();
            let mut row =
                Row::new(Kind::Declaration, term, abbreviate(&text.join(", ")), node.span());
            row.ty = type_of(&same_type[0]);
            self.outline.add(depth, row);
        }
        self.operands(node, &[], depth + 1);
    }

    fn assignment<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        let (Some(mut target), Some(value)) = (node.part(0), node.part(1)) else { return };
        if target.construct() == Construct::Target {
            target = target.part(0).unwrap_or(target);
        }
        if target.construct() == Construct::Name {
            self.add(Kind::Statement, ASSIGN, target.text(), node.span(), depth);
            self.expression(value, NONE, depth + 1);
        } else {
            self.add(Kind::Statement, ASSIGN, "", node.span(), depth);
            self.expression(target, TARGET, depth + 1);
            self.expression(value, VALUE, depth + 1);
        }
    }

    /// The parts of a statement that begins with a keyword.
    fn clauses<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        use Construct::*;
        let construct = node.construct();
        let roles: &[Term] = match construct {
            ForLoop if node.expressions().count() > 1 => &[FROM, TO, STEP],
            ForLoop | WhileLoop | Branch | Guard => &[CONDITION],
            _ => &[],
        };
        let mut roles = roles.iter().copied();
        for part in node.parts() {
            match part.construct() {
                _ if is_operand(part) => self.expression(part, roles.next().unwrap_or(NONE), depth),
                Name | Atom | Printer | CaseLabel => {}
                Counter => self.statement(part, depth),
                Branch | Cases => self.clauses(part, depth),
                Guard | Case | DefaultCase => {
                    let label = part.find(CaseLabel).map_or("", Node::text);
                    self.add(Kind::Part, part.term(), label, part.span(), depth);
                    self.clauses(part, depth + 1);
                }
                _ if matches!(construct, Guard | Case | DefaultCase) => self.body(part, depth),
                _ => {
                    let term = match construct {
                        Branch => THEN,
                        Conditional | Selection => ELSE,
                        _ => BODY,
                    };
                    self.add(Kind::Part, term, "", part.span(), depth);
                    self.body(part, depth + 1);
                }
            }
        }
    }

    /// A block that is a body needs no node of its own.
    fn body<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        if node.construct() == Construct::Block {
            self.contents(node, depth)
        } else {
            self.statement(node, depth)
        }
    }

    fn operands<R: pest::RuleType>(&mut self, node: Node<R>, roles: &[Term], depth: usize) {
        for (position, operand) in node.parts().filter(|&part| is_operand(part)).enumerate() {
            self.expression(operand, roles.get(position).copied().unwrap_or(NONE), depth);
        }
    }

    fn expression<R: pest::RuleType>(&mut self, node: Node<R>, mut role: Term, depth: usize) {
        if is_operand(node) {
            return node.parts().for_each(|inner| self.expression(inner, role, depth));
        }
        let span = node.span();
        // Returns the depth of the row's children. Only the first row has the role.
        let mut add = |kind, term, text: &str, span, depth| {
            let mut row = Row::new(kind, term, abbreviate(text), span);
            row.role = std::mem::take(&mut role);
            self.types.add(self.outline, row, depth)
        };
        match (node.role(), node.construct()) {
            (Role::Chain, _) => {
                let operands = chain_rows(node, depth, |symbol, result, depth| {
                    add(Kind::Operator, NONE, symbol.symbol(), result, depth)
                });
                for (operand, depth) in operands {
                    self.expression(operand, NONE, depth);
                }
            }
            (Role::Unary, _) => {
                let symbol = node.part(0).map_or("", Node::symbol);
                let depth = add(Kind::Operator, NONE, symbol, span, depth);
                for operand in node.parts().skip(1) {
                    self.expression(operand, NONE, depth);
                }
            }
            (_, Construct::Access) => {
                let parts: Vec<Node<R>> = node.parts().collect();
                let mut depth = depth;
                let mut suffixes = Vec::new();
                for &suffix in parts[1..].iter().rev() {
                    let (term, text) = match suffix.construct() {
                        Construct::Index => (ELEMENT, ""),
                        Construct::Field => (suffix.term(), suffix.part(0).map_or("", Node::text)),
                        _ => (suffix.term(), ""),
                    };
                    depth = add(Kind::Operator, term, text, span.to(suffix.span()), depth);
                    suffixes.push((suffix, depth));
                }
                self.expression(parts[0], NONE, depth);
                for (suffix, depth) in suffixes.into_iter().rev() {
                    self.operands(suffix, &[INDEX, VALUE], depth);
                }
            }
            (_, Construct::Call | Construct::Read) => {
                let name = node.keyword().or(node.part(0).map(Node::text)).unwrap_or_default();
                let depth = add(Kind::Call, NONE, &format!("{name}()"), span, depth);
                self.operands(node, &[], depth);
            }
            (_, Construct::Name) => _ = add(Kind::Name, NONE, node.text(), span, depth),
            _ => _ = add(Kind::Literal, NONE, node.text(), span, depth),
        }
    }
}

fn is_operand<R: pest::RuleType>(node: Node<R>) -> bool {
    matches!(node.role(), Role::Expression | Role::Group)
}
