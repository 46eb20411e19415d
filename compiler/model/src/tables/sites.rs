//! Decides for each member of a class whether it is columns, a related table, or neither.

use super::{Dialect, Flatness, Layout, Use, names::Stem};
use crate::{
    ClassifierId,
    data::{DataMapping, Member, Origin, ValueKind},
};

/// What the columns of a value have after its name.
pub(super) const LINK: &str = "href";
pub(super) const UNIT: &str = "uom";
pub(super) const CODE_SPACE: &str = "codeSpace";
pub(super) const NIL_REASON: &str = "nilReason";

/// One member of a class, or of a data type at some depth within it.
pub(super) struct Site<'a> {
    pub member: &'a Member,
    /// Its position among the members of its class.
    pub position: usize,
    /// Its own name.
    pub name: Stem,
    /// Its name after those of the members around it in its table.
    pub column: Stem,
    /// The name of its table, should it have one.
    pub table: Stem,
    pub is_related: bool,
    pub is_geometry: bool,
    pub used: Option<&'a Use>,
    /// The data type that stands within it, with the members of that.
    pub nested: Option<(ClassifierId, Vec<Site<'a>>)>,
}

/// What stands around some sites.
struct Around<'s> {
    /// The name of the table that they are in.
    table: &'s str,
    /// What the names of their related tables start with.
    related: &'s Stem,
    /// What the names of their columns start with.
    column: Option<&'s Stem>,
}

pub(super) struct Surveyor<'a> {
    pub data: &'a DataMapping<'a>,
    pub flatness: Flatness,
    pub dialect: Dialect,
    pub layout: Layout<'a>,
}

impl<'a> Surveyor<'a> {
    /// Gives the sites of the table of a class.
    pub fn sites(&self, class: ClassifierId, table: &Stem) -> Vec<Site<'a>> {
        let uses = match self.layout {
            Layout::Complete(usage) | Layout::Compact(usage) => {
                usage.get(&class).map_or(&[][..], Vec::as_slice)
            }
            Layout::Empty | Layout::Existing(_) => &[],
        };
        let around = Around { table: &self.dialect.fitted(&table.name), related: table, column: None };
        let mut sites = self.members(class, uses, &around);
        self.keep_one_geometry(&mut sites);
        sites
    }

    fn members(&self, class: ClassifierId, uses: &'a [Use], around: &Around) -> Vec<Site<'a>> {
        let members = self.data.members(class);
        let reserved = if around.column.is_some() {
            &[LINK, UNIT, CODE_SPACE, NIL_REASON]
        } else {
            self.dialect.own_columns()
        };
        let names = Stem::apart(self.dialect, reserved, members.iter().map(|member| member.name.as_str()));
        let site = |(position, (member, name)): (usize, (&'a Member, Stem))| {
            let is_choice = self.flatness.is_geometry_choice(self.data, member);
            let site = Site {
                member,
                position,
                column: around.column.map_or_else(|| name.clone(), |outer| outer.join(&name)),
                table: around.related.join(&name),
                name,
                is_related: false,
                is_geometry: is_choice || matches!(member.kind, ValueKind::Geometry(_)),
                used: uses.get(position).filter(|used| used.values > 0),
                nested: None,
            };
            self.placed(site, around)
        };
        members.iter().zip(names).enumerate().filter_map(site).collect()
    }

    /// Gives None for a site that is not wanted.
    fn placed(&self, mut site: Site<'a>, around: &Around) -> Option<Site<'a>> {
        let own_table = self.dialect.fitted(&site.table.name);
        let within = if site.is_geometry { None } else { self.flatness.class_within(site.member) };
        let is_standard = matches!(site.member.origin, Origin::Standard(_));
        let is_wanted;
        (is_wanted, site.is_related) = match self.layout {
            Layout::Empty | Layout::Complete(_) => (site.used.is_some() || !is_standard, site.member.is_many),
            Layout::Compact(_) => {
                let is_plain = !is_standard && (within.is_none() || site.member.is_mandatory);
                (site.used.is_some() || is_plain, site.used.is_some_and(|used| used.repeats))
            }
            Layout::Existing(catalog) => {
                let is_related = catalog.has_table(&own_table);
                let is_there = is_related
                    || catalog.has_column(around.table, &self.dialect.fitted(&site.column.name))
                    || catalog
                        .has_column_starting(around.table, self.dialect.kept_start(&site.column.prefix()))
                    || (within.is_some()
                        && catalog.has_table_starting(self.dialect.kept_start(&site.table.prefix())));
                (is_there, is_related)
            }
        };
        if !is_wanted {
            return None;
        }
        if site.is_related {
            self.move_to_own_table(&mut site);
        }
        if let Some(class) = within {
            let table = if site.is_related { &own_table } else { around.table };
            let inner = Around { table, related: &site.table, column: Some(&site.column) };
            let mut sites = self.members(class, site.used.map_or(&[], |used| &used.nested), &inner);
            if site.is_related {
                self.keep_one_geometry(&mut sites);
            }
            site.nested = Some((class, sites));
        }
        Some(site)
    }

    fn move_to_own_table(&self, site: &mut Site) {
        site.is_related = true;
        let is_reserved = self.dialect.own_columns().iter().any(|own| {
            own.eq_ignore_ascii_case(&site.name.name)
                || own.starts_with(&site.name.prefix().to_ascii_lowercase())
        });
        site.column = if is_reserved { site.table.clone() } else { site.name.clone() };
    }

    /// The geometry that stays in a table is the one that is tagged so, or else the one that has most values.
    fn keep_one_geometry(&self, sites: &mut Vec<Site<'a>>) {
        if let Layout::Existing(_) = self.layout {
            return;
        }
        let mut geometries = Vec::new();
        geometries_in_row(sites, &mut geometries);
        let rank = |site: &Site| {
            let is_tagged = site.member.property().is_some_and(|id| self.data.is_primary_geometry(id));
            let is_there = site.used.is_some_and(|used| used.geometry.is_some());
            (is_there, is_tagged, site.used.map_or(0, |used| used.values))
        };
        let Some(best) = geometries.iter().map(|site| rank(site)).max() else { return };
        let kept = geometries.iter().position(|site| rank(site) == best);
        for (position, site) in geometries.into_iter().enumerate() {
            if Some(position) != kept {
                self.move_to_own_table(site);
            }
        }
        if let Layout::Compact(_) = self.layout {
            drop_unused_tables(sites);
        }
    }
}

fn geometries_in_row<'s, 'a>(sites: &'s mut [Site<'a>], found: &mut Vec<&'s mut Site<'a>>) {
    for site in sites.iter_mut().filter(|site| !site.is_related) {
        if site.is_geometry {
            found.push(site);
        } else if let Some((_, nested)) = &mut site.nested {
            geometries_in_row(nested, found);
        }
    }
}

fn drop_unused_tables(sites: &mut Vec<Site>) {
    sites.retain(|site| site.used.is_some() || !site.is_related);
    for (_, nested) in sites.iter_mut().filter_map(|site| site.nested.as_mut()) {
        drop_unused_tables(nested);
    }
}
