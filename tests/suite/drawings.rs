//! SBScript's pictures.

use crate::support::{AULA, Folder, finish};

pub fn parse(svg: &str) -> roxmltree::Document<'_> {
    roxmltree::Document::parse_with_options(
        svg,
        roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() },
    )
    .unwrap()
}

/// The labels in order, once it is clear that each fits its box and no boxes overlap.
fn labels(svg: &str) -> Vec<String> {
    let picture = parse(svg);
    let all = |tag| picture.descendants().filter(move |node| node.has_tag_name(tag));
    let number =
        |node: roxmltree::Node, name| node.attribute(name).unwrap().parse::<f64>().unwrap();
    let boxes: Vec<[f64; 4]> = all("rect")
        .map(|rect| ["x", "y", "width", "height"].map(|name| number(rect, name)))
        .collect();
    let labels: Vec<String> = all("text").map(|text| text.text().unwrap().into()).collect();
    for (index, &[x, y, width, height]) in boxes.iter().enumerate() {
        assert!(
            labels[index].chars().count() as f64 * 8.5 < width
                && x + width <= number(picture.root_element(), "width")
        );
        assert!(
            boxes[..index]
                .iter()
                .all(|&[a, b, w, h]| a >= x + width || x >= a + w || b >= y + height || y >= b + h)
        );
    }
    labels
}

#[test]
fn a_function_is_drawn_once_for_each_version() {
    let source =
        "Number f(Number n) { Si (n > 0) { Retorno 1; } Sino { f(1); } Number a = 2; Retorno a; }
        Void f(String s, Bool b) { } Void f() { } Principal() { DibujarAST(f); }";
    let folder = Folder::with("p.sbs", source);
    folder.run(&["p.sbs"], "").ok();
    assert_eq!(folder.list("imagenes"), ["AST_f.svg", "AST_f_Number.svg", "AST_f_String_Bool.svg"]);
    let expected = "Number:f(Number)|Si|Expresión|Cuerpo|Retorno|Expresión|Sino|Llamada|ID: f|Expresión|Declaración|Lista IDs|ID: a|Expresión|Retorno|Expresión";
    assert_eq!(labels(&folder.read("imagenes/AST_f_Number.svg")).join("|"), expected);
}

#[test]
fn expressions_are_drawn_in_running_order_and_not_evaluated() {
    let source = "Void later() { DibujarEXP(true); } Principal() { Number x; DibujaEXP(f(1) >= (8 - x - 1 / 0) * -x); later(); DibujarEXP(\"</text>&\u{1}\"); }";
    let folder = Folder::with("p.sbs", source);
    folder.run(&["p.sbs"], "").ok();
    let drawn = |number| labels(&folder.read(&format!("imagenes/EXP_{number}.svg"))).join(" ");
    assert_eq!(
        drawn(1),
        "Relac >= Funcion f Aritm * Aritm - Aritm - Number 8 Variable x Aritm / Number 1 Number 0 Aritm - Variable x"
    );
    assert_eq!([drawn(2), drawn(3)], ["Bool true", "String \"</text>&\u{fffd}\""]);
}

#[test]
fn large_pictures_do_not_overlap() {
    let body = "Mientras (n > 0) { n = n - 1; }".repeat(40);
    let sum = vec!["(n * 2 ^ a_long_name)"; 40].join(" + ");
    let folder = Folder::with(
        "p.sbs",
        format!(
            "Void f(Number n) {{ {body} }} Principal() {{ DibujarAST(f); DibujarEXP({sum}); }}"
        ),
    );
    folder.aula(&["interpret", "p.sbs"]).ok();
    assert_eq!(
        ["AST_f_Number", "EXP_1"]
            .map(|name| labels(&folder.read(&format!("imagenes/{name}.svg"))).len()),
        [1 + 40 * 6, 2 * (40 * 5 + 39)]
    );
}

#[test]
fn the_folder_comes_from_the_file_the_flag_or_the_variable() {
    let folder = Folder::with(
        "p.sbs",
        "Incluye lib.sbs\nDefine \"C:\\absent\\\"\nPrincipal() { DibujarEXP(1); draw(); }",
    );
    folder.write("lib.sbs", "Define \"own\"\nVoid draw() { DibujarEXP(2); }").write("own/keep", "");
    folder.run(&["p.sbs"], "").fails(0, "warning: the folder `C:\\absent\\` does not exist");
    assert_eq!(
        [folder.list("imagenes"), folder.list("own")],
        [vec!["EXP_1.svg"], vec!["EXP_2.svg", "keep"]]
    );

    finish(
        folder
            .command(AULA, &["run", "--images", "flag/inner", "p.sbs"])
            .env("AULA_IMAGES", "ignored"),
        "",
    )
    .ok();
    folder.aula(&["build", "p.sbs"]).ok();
    finish(folder.command(folder.path("p"), &[]).env_clear().env("AULA_IMAGES", "variable"), "")
        .ok();
    assert_eq!(
        [folder.list("flag/inner"), folder.list("variable")],
        [["EXP_1.svg", "EXP_2.svg"]; 2]
    );
    folder
        .run(&["--images", "own/keep/below", "p.sbs"], "")
        .fails(3, "cannot write an image in the folder `own/keep/below`");
}
