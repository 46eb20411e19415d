//! Has each body made by the mesher or the builder, and takes the one that can be right.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_geometry::Shell;
use tenon_step::Id;

use super::{
    Progress,
    builder::{Builder, Built},
    fault::Cause,
    mesher::{Mesh, Mesher, Report},
    representation::{body_items, is_solid},
    survey::{Route, Survey},
};
use crate::Scene;

/// The shells of a product.
#[derive(Default)]
pub(super) struct Body {
    pub shells: Vec<Shell>,
    /// For each shell, its item and then those around that, as far as they are known.
    pub items: Vec<Vec<Id>>,
    /// Whether it comes from f32 too far from the origin.
    is_coarse: bool,
}

impl Body {
    pub fn add(&mut self, shells: Vec<Shell>, items: &[Id]) {
        self.items.extend(shells.iter().map(|_| items.to_vec()));
        self.shells.extend(shells);
    }

    fn is_closed(&self) -> bool {
        self.shells.iter().all(|shell| shell.is_closed)
    }

    /// Whether it is what `built` is, but for how finely curves are divided.
    fn agrees_with(&self, built: &Self, route: Route) -> bool {
        let tolerance = if route == Route::Cut { 0.003 } else { 0.015 };
        let volume =
            |body: &Self| body.shells.iter().filter(|shell| shell.is_closed).map(Shell::volume).sum::<f64>();
        let cavities = |body: &Self| body.shells.iter().map(|shell| shell.cavities.len()).sum::<usize>();
        let corners = |body: &Self| {
            tenon_geometry::bounds(body.shells.iter().flat_map(Shell::faces).flat_map(|face| face.points()))
        };
        let (low, high) = corners(self);
        let (built_low, built_high) = corners(built);
        let slack = tolerance * built_low.distance(built_high);
        (self.is_closed() || !built.is_closed())
            && (volume(self) - volume(built)).abs() <= tolerance * volume(built)
            && cavities(self) == cavities(built)
            && low.abs_diff_eq(built_low, slack)
            && high.abs_diff_eq(built_high, slack)
    }
}

pub(super) struct Bodies<'a> {
    pub bodies: FxHashMap<Id, Body>,
    /// The products of which the builder has told all that there is to tell, with any fault.
    pub settled: FxHashMap<Id, Option<Cause>>,
    pub report: Report<'a>,
}

impl<'a> Bodies<'a> {
    pub fn make(scene: &Scene, mesher: &Mesher<'a>, products: &[Id], progress: Progress) -> Self {
        let mut survey = Survey::new(scene, mesher.unit());
        let routes: Vec<_> = products.iter().map(|&product| (product, survey.route(product))).collect();
        let wanted: Vec<_> = routes
            .iter()
            .filter(|(_, route)| *route < Route::BuilderFirst)
            .map(|(product, _)| *product)
            .collect();
        let mut made =
            Self::by_mesher(mesher, (wanted.len() < products.len()).then_some(&wanted[..]), progress);
        let verdicts: Vec<_> = routes
            .par_iter()
            .filter(|&&(product, route)| route != Route::Mesher || made.is_suspect(scene, product))
            .map_init(
                || mesher.worker(),
                |worker, &(product, route)| {
                    let built = Builder::build(scene, worker, product);
                    (product, judge(made.bodies.get(&product), built, route))
                },
            )
            .collect();
        for (product, verdict) in verdicts {
            match verdict {
                Verdict::Keep(fault) => _ = made.settled.insert(product, fault),
                Verdict::Replace(built) => made.replace(product, built),
                Verdict::Unknown => {}
            }
        }
        made.cut_open_meshes(mesher, &routes);
        made
    }

    /// Gives the mesher what it was spared, where the builder has found an operand open.
    fn cut_open_meshes(&mut self, mesher: &Mesher<'a>, routes: &[(Id, Route)]) {
        let mut uncut = FxHashMap::default();
        for &(product, route) in routes {
            if let (Route::BuilderFirst, Some(&Some(Cause::OpenOperand(item)))) =
                (route, self.settled.get(&product))
            {
                uncut.insert(product, item);
            }
        }
        if uncut.is_empty() {
            return;
        }
        let products: Vec<_> = uncut.keys().copied().collect();
        for (product, body) in Self::by_mesher(mesher, Some(&products), &|_, _| {}).bodies {
            if let Some(&item) = uncut.get(&product).filter(|_| !body.is_coarse) {
                self.replace(product, Built { body, fault: Some(Cause::Unchecked(item)) });
            }
        }
    }

    /// Of some products, or else of all.
    fn by_mesher(mesher: &Mesher<'a>, products: Option<&[Id]>, progress: Progress) -> Self {
        let mut bodies = FxHashMap::<_, Body>::default();
        let report = mesher.mesh(products, &mut |meshes, done, total| {
            let shells_of = |mesh: &Mesh| Shell::from_triangles(&mesh.points, &mesh.triangles);
            let shells: Vec<_> = meshes.par_iter().map(shells_of).collect();
            for (mesh, shells) in meshes.iter().zip(shells) {
                let body = bodies.entry(mesh.product).or_default();
                body.add(shells, mesh.item.as_slice());
                body.is_coarse |= mesh.is_coarse;
            }
            progress(done, total);
        });
        bodies.retain(|_, body| !body.shells.is_empty());
        Self { bodies, settled: FxHashMap::default(), report }
    }

    /// Whether what the mesher made of a plain product cannot be right.
    fn is_suspect(&self, scene: &Scene, product: Id) -> bool {
        let Some(body) = self.bodies.get(&product) else { return !body_items(scene, product).is_empty() };
        let is_open_solid = |(shell, items): (&Shell, &Vec<Id>)| {
            !shell.is_closed
                && match items.first() {
                    Some(&item) if is_solid(scene, item) => true,
                    _ => body_items(scene, product).into_iter().all(|item| is_solid(scene, item)),
                }
        };
        body.is_coarse || body.shells.iter().zip(&body.items).any(is_open_solid)
    }

    pub fn replace(&mut self, product: Id, built: Built) {
        self.settled.insert(product, built.fault);
        if built.body.shells.is_empty() {
            self.bodies.remove(&product);
        } else {
            self.bodies.insert(product, built.body);
        }
    }
}

enum Verdict {
    /// The mesher's body stays, with this fault or none.
    Keep(Option<Cause>),
    Replace(Built),
    /// The builder cannot tell, so the mesher's body and report count.
    Unknown,
}

fn judge(meshed: Option<&Body>, built: Built, route: Route) -> Verdict {
    let Some(meshed) = meshed.filter(|body| !body.is_coarse) else {
        // Without a body to build, the product may still have curves.
        let is_bodiless = built.body.shells.is_empty() && built.fault.is_none();
        return if is_bodiless { Verdict::Unknown } else { Verdict::Replace(built) };
    };
    match built.fault {
        // The mesher cuts open meshes too, and nothing can check that.
        Some(Cause::OpenOperand(item)) => Verdict::Keep(Some(Cause::Unchecked(item))),
        Some(Cause::Open(_)) if meshed.is_closed() => Verdict::Unknown,
        Some(Cause::Open(_)) => Verdict::Keep(built.fault),
        Some(Cause::NotMeshed(_) | Cause::Boolean(_) | Cause::TooMuchWork) => Verdict::Unknown,
        _ if meshed.agrees_with(&built.body, route) => Verdict::Keep(built.fault),
        _ => Verdict::Replace(built),
    }
}
