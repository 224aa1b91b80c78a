//! The words that the views add to those of the grammars.

use crate::shared::locale::Bilingual;

pub type Term = Bilingual<'static>;

pub const NONE: Term = Term::new("", "");
pub const ASSIGN: Term = Term::new("assign", "asignar");
pub const BINARY: Term = Term::new("binary", "binario");
pub const BODY: Term = Term::new("body", "cuerpo");
pub const CONDITION: Term = Term::new("condition", "condición");
pub const CONVERSION_FROM: Term = Term::new("conversion_from", "conversión_desde");
pub const ELEMENT: Term = Term::new("element", "elemento");
pub const ELSE: Term = Term::new("else", "si_no");
pub const FROM: Term = Term::new("from", "desde");
pub const INDEX: Term = Term::new("index", "índice");
pub const STEP: Term = Term::new("step", "paso");
pub const SYMBOL_TABLE: Term = Term::new("symbol_table", "tabla_de_símbolos");
pub const TARGET: Term = Term::new("target", "destino");
pub const THEN: Term = Term::new("then", "entonces");
pub const TO: Term = Term::new("to", "hasta");
pub const UNARY: Term = Term::new("unary", "unario");
pub const VALUE: Term = Term::new("value", "valor");
pub const VARIABLE: Term = Term::new("variable", "variable");
