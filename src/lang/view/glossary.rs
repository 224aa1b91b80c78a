//! The words of the trees: the grammars' rules, and the few that the views add.

use crate::shared::locale::Locale;

#[rustfmt::skip]
const SPANISH: &[(&str, &str)] = &[
    ("access", "acceso"), ("additive", "aditivo"), ("address", "dirección"), ("allocation", "reserva"),
    ("and", "y"), ("array_type", "tipo_arreglo"), ("assign", "asignar"), ("assignment", "asignación"),
    ("binary", "binario"), ("block", "bloque"), ("body", "cuerpo"), ("body_block", "bloque_del_cuerpo"),
    ("boolean", "booleano"), ("bound", "límite"), ("branch", "rama"), ("builtin", "predefinida"),
    ("call", "llamada"), ("case", "caso"), ("case_value", "valor_del_caso"), ("cases", "casos"),
    ("comma", "coma"), ("comparison", "comparación"), ("concatenation", "concatenación"),
    ("condition", "condición"), ("conditional", "condicional"), ("constant", "constante"),
    ("conversion_from", "conversión_desde"), ("counter", "contador"), ("declaration", "declaración"),
    ("declarations", "declaraciones"), ("default_case", "caso_por_defecto"), ("definition", "definición"),
    ("dereference", "indirección"), ("draw_expression", "dibujo_de_expresión"),
    ("draw_function", "dibujo_de_función"), ("element", "elemento"), ("else", "si_no"), ("equality", "igualdad"),
    ("expression", "expresión"), ("field", "campo"), ("folder", "carpeta"), ("for_loop", "ciclo_for"),
    ("from", "desde"), ("function", "función"), ("function_header", "encabezado_de_función"),
    ("global", "global"), ("group", "grupo"), ("guard", "guardia"), ("header", "encabezado"),
    ("include", "inclusión"), ("index", "índice"), ("input", "entrada"), ("instruction", "instrucción"),
    ("instructions", "instrucciones"), ("iteration", "iteración"), ("jump", "salto"), ("main", "principal"),
    ("main_block", "bloque_principal"), ("main_name", "nombre_principal"), ("multiplicative", "multiplicativo"),
    ("name", "nombre"), ("names", "nombres"), ("negation", "negación"), ("not", "no"), ("null", "nulo"),
    ("number", "número"), ("or", "o"), ("ordering", "orden"), ("output", "salida"), ("parameter", "parámetro"),
    ("parameters", "parámetros"), ("path", "ruta"), ("pointer_type", "tipo_puntero"), ("power", "potencia"),
    ("printed", "impreso"), ("printer", "impresión"), ("program", "programa"),
    ("quoted_path", "ruta_entre_comillas"), ("read", "lectura"), ("reader", "lector"),
    ("record_type", "tipo_registro"), ("relation", "relación"), ("repetition", "repetición"),
    ("return_statement", "retorno"), ("scalar_type", "tipo_escalar"), ("selection", "selección"),
    ("sign", "signo"), ("step", "paso"), ("string", "cadena"), ("switch", "selección"),
    ("symbol_table", "tabla_de_símbolos"), ("target", "destino"), ("then", "entonces"), ("to", "hasta"),
    ("tolerance", "tolerancia"), ("type_name", "nombre_de_tipo"), ("types", "tipos"), ("unary", "unario"),
    ("until_loop", "ciclo_hasta"), ("update", "modificación"), ("value", "valor"), ("variable", "variable"),
    ("void", "vacío"), ("while_loop", "ciclo_while"), ("xor", "o_exclusivo"),
];

pub fn word(term: &str, locale: Locale) -> &str {
    let spanish = || {
        SPANISH
            .iter()
            .find(|(english, _)| *english == term.trim_start_matches("inner_"))
            .map(|&(_, spanish)| spanish)
    };
    (locale == Locale::Spanish).then(spanish).flatten().unwrap_or(term)
}
