//! The classes of CityGML 2.0 and 3.0, from the tables of `schemas/`.

use std::{str::FromStr, sync::LazyLock};

use rustc_hash::{FxHashMap, FxHashSet};

/// A version of CityGML that Tenon writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Version {
    /// 2.0, with the Multi-LoD4 extension for the interiors of IFC.
    V2,
    /// 3.0.
    #[default]
    V3,
}

impl FromStr for Version {
    type Err = &'static str;

    fn from_str(number: &str) -> Result<Self, Self::Err> {
        match number {
            "2" | "2.0" => Ok(Self::V2),
            "3" | "3.0" => Ok(Self::V3),
            _ => Err("Tenon writes CityGML 2.0 and 3.0"),
        }
    }
}

/// The properties that each feature has from GML. In 2.0, generic attributes stand where those of extensions do.
const OF_GML_3_1: &str =
    "gml:AbstractFeature\t\tabstract\n\tdescription\tstring\t0..1\n\tname\tgml:Code\t0..*\n";
const OF_GML_3_2: &str = "gml:AbstractFeature\t\tabstract\n\tdescription\tstring\t0..1\n\
    \tidentifier\tgml:CodeWithAuthority\t0..1\n\tname\tgml:Code\t0..*\n";

const CITY_OBJECT: &str = "core:AbstractCityObject";

impl Version {
    /// Its number, such as `2.0`.
    pub fn number(self) -> &'static str {
        match self {
            Self::V2 => "2.0",
            Self::V3 => "3.0",
        }
    }

    pub(crate) fn schema(self) -> &'static Schema {
        static V2: LazyLock<Schema> =
            LazyLock::new(|| Schema::parse([OF_GML_3_1, include_str!("../schemas/2.0.tsv")]));
        static V3: LazyLock<Schema> =
            LazyLock::new(|| Schema::parse([OF_GML_3_2, include_str!("../schemas/3.0.tsv")]));
        match self {
            Self::V2 => &V2,
            Self::V3 => &V3,
        }
    }
}

/// The classes and data types of one version.
pub(crate) struct Schema {
    /// In 2.0, buildings, bridges and tunnels each have surfaces of the same names. Those of buildings come first.
    by_name: FxHashMap<&'static str, Vec<Class>>,
}

#[derive(Clone)]
pub(crate) struct Class {
    pub module: &'static str,
    pub name: &'static str,
    /// Its own name and those of its supertypes, each as `module:Name`.
    lineage: Vec<&'static str>,
    is_concrete: bool,
    /// Its properties in their order, with the inherited ones.
    pub slots: Vec<Slot>,
}

/// A property of a class.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub module: &'static str,
    pub name: &'static str,
    /// A type of XML Schema, `module:Name`, or literals with `|` between them.
    pub holds: &'static str,
    pub is_required: bool,
    pub is_repeated: bool,
}

impl Schema {
    fn parse(tables: [&'static str; 2]) -> Self {
        let mut own = Vec::<Class>::new();
        for row in tables.into_iter().flat_map(str::lines) {
            match (&Vec::from_iter(row.split('\t'))[..], own.last_mut()) {
                (&["", name, holds, bounds], Some(class)) => {
                    let (is_required, is_repeated) = (bounds.starts_with('1'), bounds.ends_with('*'));
                    class.slots.push(Slot { module: class.module, name, holds, is_required, is_repeated });
                }
                (&[qualified, base, kind], _) => {
                    let (module, name) = qualified.split_once(':').expect("a class has a module");
                    let (lineage, is_concrete) = (vec![qualified, base], kind == "concrete");
                    own.push(Class { module, name, lineage, is_concrete, slots: Vec::new() });
                }
                _ => unreachable!("the table has the row `{row}`"),
            }
        }
        let by_qualified: FxHashMap<_, _> = own.iter().map(|class| (class.lineage[0], class)).collect();
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for class in &own {
            let upwards =
                std::iter::successors(Some(class), |class| by_qualified.get(class.lineage[1]).copied());
            let lineage: Vec<_> = upwards.collect();
            let slots = lineage.iter().rev().flat_map(|class| &class.slots).copied().collect();
            let lineage = lineage.iter().map(|class| class.lineage[0]).collect();
            let alike = by_name.entry(class.name).or_default();
            alike.push(Class { lineage, slots, ..class.clone() });
            alike.sort_by_key(|class| class.module != "building");
        }
        Self { by_name }
    }

    /// Gives the concrete city objects of this name.
    pub fn city_objects(&self, name: &str) -> impl Iterator<Item = &Class> + use<'_> {
        self.by_name
            .get(name)
            .into_iter()
            .flatten()
            .filter(|class| class.is_concrete && class.is(CITY_OBJECT))
    }

    /// Gives the type that a slot holds, if that is a structure of values.
    pub fn data_type(&self, slot: &Slot) -> Option<&Class> {
        let (module, name) = slot.holds.split_once(':')?;
        let class = self.by_name.get(name)?.iter().find(|class| class.module == module)?;
        (!class.is("gml:AbstractFeature") && !class.slots.is_empty() && !slot.is_geometry()).then_some(class)
    }
}

impl Class {
    fn is(&self, qualified: &str) -> bool {
        self.lineage.contains(&qualified)
    }

    /// Gives the index of a slot.
    pub fn slot(&self, name: &str) -> Option<usize> {
        self.slots.iter().position(|slot| slot.name == name)
    }

    /// Gives the index of the slot that holds a part of this class.
    pub fn slot_for(&self, part: &Self) -> Option<usize> {
        // A slot that takes any city object only refers to it. Those of subtypes come last, and fit best.
        self.slots.iter().rposition(|slot| slot.holds != CITY_OBJECT && part.is(slot.holds))
    }

    /// Gives the index of the slot that generic attributes stand at, or in 2.0 after.
    pub fn generic_slot(&self) -> usize {
        self.slot("genericAttribute").or(self.slot("relativeToWater")).unwrap_or_default()
    }
}

impl Slot {
    pub fn is_geometry(&self) -> bool {
        const TYPES: [&str; 12] = [
            "core:ImplicitGeometry",
            "gml:GeometricComplex",
            "gml:Geometry",
            "gml:MultiCurve",
            "gml:MultiPoint",
            "gml:MultiSolid",
            "gml:MultiSurface",
            "gml:Point",
            "gml:Polygon",
            "gml:Solid",
            "gml:Surface",
            "gml:TriangulatedSurface",
        ];
        TYPES.contains(&self.holds)
    }

    /// Whether its element may have a link in the place of content, unless it holds a data type.
    pub fn takes_links(&self) -> bool {
        self.holds == "gml:Reference"
            || (self.holds.contains(':') && !self.holds.starts_with("gml:") && !self.is_geometry())
    }
}

/// Whether a class of either version has a property of this name.
pub(crate) fn is_property(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let classes = [Version::V2, Version::V3]
            .into_iter()
            .flat_map(|version| version.schema().by_name.values().flatten());
        classes
            .filter(|class| class.is(CITY_OBJECT))
            .flat_map(|class| &class.slots)
            .map(|slot| slot.name)
            .collect()
    });
    NAMES.contains(name)
}

/// Gives the level and the purpose that the name of a geometry property tells, such as `lod0FootPrint`.
pub(crate) fn level_and_purpose(name: &str) -> (Option<u8>, Option<&str>) {
    const PLAIN: [&str; 10] = [
        "Geometry",
        "ImplicitRepresentation",
        "MultiCurve",
        "MultiSolid",
        "MultiSurface",
        "Point",
        "Solid",
        "Surface",
        "geometry",
        "tin",
    ];
    let (level, rest) = match name.as_bytes() {
        [b'l', b'o', b'd', digit @ b'0'..=b'4', _, ..] => (Some(digit - b'0'), &name[4..]),
        _ => (None, name),
    };
    let purpose = if rest == "TerrainIntersectionCurve" { "TerrainIntersection" } else { rest };
    (level, (!PLAIN.contains(&purpose)).then_some(purpose))
}
