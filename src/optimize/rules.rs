//! The optimiser's rules by name, so that the random tests can tell that they exercise them all.

macro_rules! rules {
    ($($name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Rule {
            $($name,)*
        }

        const ALL: &[Rule] = &[$(Rule::$name,)*];
    };
}

rules! {
    StaysOnTheStack,
    SpecializesCall,
    ExposesTailCall,
    CountsInIntegers,
    UnrollsLoop,
    ProvesIndex,
    ProvesNoOverflow,
    ProvesMultiple,
    ProvesRemainder,
    ProvesDivisor,
    ProvesValueSet,
    ProvesArraySet,
    ProvesLoopFills,
    ProvesBeforeGap,
    ProvesBelowSize,
    FoldsVariable,
    DropsTracking,
    DropsFlags,
    GuardsSigns,
    GuardsIndex,
    GuardsPointer,
    GuardsNoOverflow,
    GuardsDivisor,
    GuardsVariableSet,
    GuardsElementsSet,
    GuardsNoMark,
    GuardsSum,
    BoundsByCounter,
    BoundsByCondition,
    BoundsByApproachingLimit,
    HoistsPointer,
    HoistsElement,
    MeasuresArray,
    RaisesMagnitudeInLoop,
    RaisesMagnitudeAtStore,
    ForwardsStore,
    ForwardsPastItsStore,
    ForwardsAnother,
    SpeculatesArms,
    AddsCondition,
    HoistsStoreCheck,
    HintsBranch,
    NarrowsArray,
    NarrowsRegion,
    ReplaysOnFailure,
    Accumulates,
    OutlinesStatements,
    OutlinesExpression,
    OutlinesNest,
    SpreadsChoice,
    SpreadsPrint,
}

/// How often each rule has fired.
#[derive(Clone)]
pub struct Statistics([u64; ALL.len()]);

impl Default for Statistics {
    fn default() -> Self {
        Self([0; ALL.len()])
    }
}

impl Statistics {
    pub fn note(&mut self, rule: Rule) {
        self.note_if(true, rule);
    }

    pub fn note_if(&mut self, has_fired: bool, rule: Rule) {
        self.0[rule as usize] += u64::from(has_fired);
    }

    pub fn add(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(count, more)| *count += more);
    }

    pub fn counts(&self) -> impl Iterator<Item = (Rule, u64)> {
        ALL.iter().copied().zip(self.0)
    }
}
