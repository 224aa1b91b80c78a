//! Storing the elements of arrays in the narrowest integer that holds them.
//!
//! Why it is sound: a region is narrowed as a whole, so every pointer into it and every copy of its
//! arrays agree on the width. It holds nothing but arrays of integers. They start as zeros or marks,
//! and get values only from stores whose ranges fit.

use std::collections::HashMap;

use super::{Rule, Statistics, frequency};
use crate::ir::regions::{Region, Regions};
use crate::ir::{ExprKind, Interval, Node, Program, Stmt, StmtKind, Tracking, Type, VariableId};

/// What is known of a region: the size of its integers, and the values stored in them.
#[derive(Clone, Copy)]
struct Contents {
    size: u64,
    values: Interval,
}

/// Only regions of at least `smallest` bytes are narrowed.
pub fn narrow_arrays(program: &mut Program, smallest: u64, statistics: &mut Statistics) {
    let regions = Regions::of(program);
    program.layout.narrow = choose(program, &regions, smallest, statistics);
    program.layout.regions = Some(regions);
}

fn choose(
    program: &Program,
    regions: &Regions,
    smallest: u64,
    statistics: &mut Statistics,
) -> HashMap<Region, Type> {
    let anything = Type::I64.range();
    let mut contents = vec![Contents { size: 0, values: Interval::EMPTY }; regions.count()];
    let mut note = |region: Option<Region>, ty: &Type, values: Interval| {
        let Some(known) = region.map(|region| &mut contents[region.0]) else { return };
        known.size = ty.innermost().size();
        known.values =
            known.values.hull(if ty.innermost().is_integer() { values } else { anything });
    };
    for (index, variable) in program.variables.iter().enumerate() {
        let is_plain_array =
            variable.ty.as_array().is_some() && variable.tracking != Tracking::Flags;
        let values = if is_plain_array { Interval::EMPTY } else { anything };
        note(Some(regions.of_variable(VariableId(index))), &variable.ty, values);
    }
    for id in program.function_ids() {
        note(Some(regions.of_result(id)), &program[id].result, anything);
        Node::Block(&program[id].body).for_each(&mut |node| match node {
            Node::Place(place) => note(regions.of_place(place), &place.ty, Interval::EMPTY),
            Node::Stmt(Stmt { kind, .. }) => match kind {
                StmtKind::Assign(place, value) if !place.ty.is_aggregate() => {
                    note(regions.of_place(place), &place.ty, value.range)
                }
                StmtKind::Fill { array, values } => {
                    let region = Some(regions.of_variable(*array));
                    values.iter().for_each(|value| note(region, &value.ty, value.range))
                }
                StmtKind::ReadArray { array, .. } => {
                    note(Some(regions.of_variable(*array)), &Type::I32, anything)
                }
                _ => {}
            },
            Node::Block(_) | Node::Expr(_) => {}
        });
    }
    let totals = total_sizes(program, regions);
    let mut narrowed = HashMap::new();
    for (index, Contents { size, values }) in contents.into_iter().enumerate() {
        let holds = |ty: &Type| ty.size() < size && ty.capacity().covers(values);
        if totals[index] >= smallest.max(1)
            && let Some(narrow) = [Type::I8, Type::I16, Type::I32].into_iter().find(holds)
        {
            let is_array = size == Type::I32.size();
            statistics.note(if is_array { Rule::NarrowsArray } else { Rule::NarrowsRegion });
            narrowed.insert(Region(index), narrow);
        }
    }
    narrowed
}

/// About how many bytes each region takes.
fn total_sizes(program: &Program, regions: &Regions) -> Vec<u64> {
    let mut totals = vec![0_u64; regions.count()];
    let mut add =
        |region: Region, size: u64| totals[region.0] = totals[region.0].saturating_add(size);
    for (index, variable) in program.variables.iter().enumerate() {
        add(regions.of_variable(VariableId(index)), variable.ty.size());
    }
    frequency::each_node(program, |_, node, frequency| {
        if let Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) = node
            && let ExprKind::New(count) = &value.kind
            && let Some((region, element)) = regions.of_target(place).zip(place.ty.target())
        {
            let size = count.range.high.unsigned_abs().saturating_mul(element.size());
            add(region, size.saturating_mul(frequency));
        }
    });
    totals
}
