//! How native code keeps things in memory, where the optimiser has chosen.

use std::collections::HashMap;

use super::regions::{Region, Regions};
use super::{Place, Type, VariableId};

#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// Without them, everything is stored as its own type.
    pub regions: Option<Regions>,
    /// The regions whose integers are stored in a narrower type than their own.
    pub narrow: HashMap<Region, Type>,
}

/// How a place or a variable is kept.
#[derive(Clone)]
pub struct Stored {
    pub ty: Type,
    pub region: Option<Region>,
}

impl Layout {
    pub fn of_place(&self, place: &Place) -> Stored {
        self.stored(&place.ty, self.regions.as_ref().and_then(|regions| regions.of_place(place)))
    }

    pub fn of_variable(&self, id: VariableId, ty: &Type) -> Stored {
        self.stored(ty, self.regions.as_ref().map(|regions| regions.of_variable(id)))
    }

    /// `ty` is that of something in the region.
    pub fn stored(&self, ty: &Type, region: Option<Region>) -> Stored {
        fn with_element(ty: &Type, element: &Type) -> Type {
            ty.as_array().map_or_else(
                || element.clone(),
                |array| {
                    Type::array(with_element(&array.element, element), array.first, array.length)
                },
            )
        }
        let narrow = region.and_then(|region| self.narrow.get(&region));
        Stored { ty: narrow.map_or_else(|| ty.clone(), |narrow| with_element(ty, narrow)), region }
    }
}

impl Stored {
    /// An element of this array, through all its dimensions.
    pub fn element(&self) -> Self {
        Self { ty: self.ty.innermost().clone(), region: self.region }
    }
}
