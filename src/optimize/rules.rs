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
    InlinesCall,
    HoistsCall,
    PromotesVariable,
    SpeculatesOnIntegers,
    WritesBackIfSet,
    DividesExactly,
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
    BoundsByCounter,
    BoundsByCondition,
    BoundsByApproachingLimit,
    HoistsPointer,
    HoistsElement,
    DefersChecks,
    DefersSum,
    DefersMark,
    SavesElements,
    SpeculatesArms,
    AddsCondition,
    HoistsStoreCheck,
    NarrowsArray,
    NarrowsRegion,
    ReplaysOnFailure,
    DividesByReciprocal,
    OutlinesStatements,
    OutlinesExpression,
    OutlinesNest,
    SpreadsChoice,
    SpreadsPrint,
}

#[derive(Clone)]
pub struct Statistics {
    /// How often each rule has fired.
    counts: [u64; ALL.len()],
    /// Whether an analysis had to be thrown away. That is safe, but it shows a bug.
    pub has_unconfirmed_proof: bool,
}

impl Default for Statistics {
    fn default() -> Self {
        Self { counts: [0; ALL.len()], has_unconfirmed_proof: false }
    }
}

impl Statistics {
    pub fn note(&mut self, rule: Rule) {
        self.note_if(true, rule);
    }

    pub fn note_if(&mut self, has_fired: bool, rule: Rule) {
        self.counts[rule as usize] += u64::from(has_fired);
    }

    pub fn add(&mut self, other: &Self) {
        self.counts.iter_mut().zip(other.counts).for_each(|(count, more)| *count += more);
    }

    pub fn counts(&self) -> impl Iterator<Item = (Rule, u64)> {
        ALL.iter().copied().zip(self.counts)
    }
}
