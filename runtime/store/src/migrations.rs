//! The steps that make a database, and the version of its format.
//!
//! A new format adds steps at the end. Each runs once, in a transaction of its own, as one of all three
//! IFC versions would need more locks than a server has by default.
//!
//! A view or a function stands only in the last step that changed it, so a new database makes it once. That step
//! says `OR REPLACE` for the sake of stored databases, and what only they need is in `sql/format_1/`.

use postgres::{Client, Transaction, error::SqlState};
use tenon_base::Diagnostic;
use tenon_compiler::{Emitter, Loader, Target};
use tenon_convert::citygml::CityMapping;
use tenon_model::sql::SqlMapping;

use crate::{codes, failure::Failure};

struct Step {
    format: i32,
    name: &'static str,
    run: fn(&mut Transaction) -> Result<(), Failure>,
}

const STEPS: &[Step] = &[
    Step { format: 1, name: "features", run: features },
    Step { format: 1, name: "ifc2x3", run: |transaction| ifc(transaction, "ifc2x3") },
    Step { format: 1, name: "ifc4", run: |transaction| ifc(transaction, "ifc4") },
    Step { format: 1, name: "ifc4x3", run: |transaction| ifc(transaction, "ifc4x3") },
    Step { format: 1, name: "views", run: twins },
    Step { format: 1, name: "networks", run: networks },
    Step { format: 2, name: "property kinds", run: property_kinds },
    Step { format: 2, name: "look-ups", run: lookups },
    Step { format: 2, name: "edits of ifc2x3", run: |transaction| edits(transaction, "ifc2x3", "ifc2x3") },
    Step { format: 2, name: "edits of ifc4", run: |transaction| edits(transaction, "ifc4", "ifc4") },
    Step {
        format: 2,
        name: "edits of ifc4x3",
        run: |transaction| edits(transaction, "ifc4x3", "ifc4x3_add2"),
    },
    Step { format: 2, name: "layers", run: layers },
    Step { format: 2, name: "isolation", run: isolation },
    Step { format: 3, name: "datasets", run: datasets },
    Step { format: 3, name: "units", run: property_kinds },
    Step { format: 3, name: "cities", run: cities },
    Step { format: 3, name: "facilities", run: facilities },
];
/// Two steps run it: the one whose views need these, and the last that has changed them.
const FEATURE_VIEWS: &str = include_str!("../sql/feature_views.sql");
const FORMAT: i32 = STEPS[STEPS.len() - 1].format;

fn features(transaction: &mut Transaction) -> Result<(), Failure> {
    if let Err(error) = transaction.batch_execute("CREATE EXTENSION IF NOT EXISTS postgis") {
        let help = match error.code() {
            Some(&SqlState::INSUFFICIENT_PRIVILEGE) => {
                "have a superuser run `CREATE EXTENSION postgis` in this database"
            }
            _ => "install PostGIS on the server; in Debian it is the package postgresql-postgis",
        };
        let message = format!("the database lacks PostGIS: {}", crate::failure::reason(&error));
        return Err(Diagnostic::error(&codes::DATABASE, message).with_help(help).into());
    }
    Ok(transaction.batch_execute(include_str!("../sql/features.sql"))?)
}

/// The name of the schema of a built-in model, and the script that the compiler makes of it.
fn script(name: &str) -> Result<(String, String), Failure> {
    let model = Loader::new().built_in(name).load()?.model;
    let emitted = Emitter::new().targets([Target::Sql]).emit(&model)?;
    Ok((SqlMapping::new(&model).schema().into(), emitted.files(Target::Sql)[0].text.clone()))
}

/// Runs the script of a built-in model, and gives the name of its schema.
fn compiled(transaction: &mut Transaction, name: &str) -> Result<String, Failure> {
    let (schema, script) = script(name)?;
    transaction.batch_execute(&script)?;
    Ok(schema)
}

/// Whether a function is there that only a database of format 1 has at this point.
fn has_function(transaction: &mut Transaction, name: &str) -> Result<bool, Failure> {
    Ok(transaction.query_one("SELECT to_regproc($1) IS NOT NULL", &[&name])?.get(0))
}

/// Runs only those functions of the script of a built-in model that take the place of those of format 1.
fn renew_functions(transaction: &mut Transaction, name: &str) -> Result<(), Failure> {
    const END: &str = "END $$;";
    let (_, script) = script(name)?;
    for (start, _) in script.match_indices("\nCREATE OR REPLACE FUNCTION") {
        let length = script[start..].find(END).expect("each such function is in PL/pgSQL") + END.len();
        transaction.batch_execute(&script[start..start + length])?;
    }
    Ok(())
}

fn ifc(transaction: &mut Transaction, name: &str) -> Result<(), Failure> {
    let schema = compiled(transaction, name)?;
    let scripts = [include_str!("../sql/property_sets.sql"), include_str!("../sql/watch.sql")];
    for script in scripts {
        transaction.batch_execute(&script.replace("@schema@", &schema))?;
    }
    Ok(())
}

fn twins(transaction: &mut Transaction) -> Result<(), Failure> {
    for (attribute, property) in CityMapping::load(None)?.building_attributes() {
        transaction.execute(
            "INSERT INTO tenon.building_attribute VALUES ($1, $2, $3)",
            &[&attribute, &property.set, &property.name],
        )?;
    }
    Ok(transaction.batch_execute(include_str!("../sql/twins.sql"))?)
}

fn networks(transaction: &mut Transaction) -> Result<(), Failure> {
    compiled(transaction, crate::networks::SCHEMA)?;
    Ok(transaction.batch_execute(include_str!("../sql/networks.sql"))?)
}

/// Two steps run it: the one that later functions need, and the last that has changed it.
fn property_kinds(transaction: &mut Transaction) -> Result<(), Failure> {
    transaction.batch_execute(include_str!("../sql/units.sql"))?;
    for schema in ["ifc2x3", "ifc4", "ifc4x3_add2"] {
        transaction.batch_execute(&include_str!("../sql/properties.sql").replace("@schema@", schema))?;
    }
    Ok(())
}

fn lookups(transaction: &mut Transaction) -> Result<(), Failure> {
    transaction.batch_execute(include_str!("../sql/lookups.sql"))?;
    for (attribute, property) in CityMapping::load(None)?.room_attributes() {
        let insert = "INSERT INTO tenon.room_attribute VALUES ($1, $2, $3)";
        transaction.execute(insert, &[&attribute, &property.set, &property.name])?;
    }
    Ok(())
}

fn edits(transaction: &mut Transaction, name: &str, schema: &str) -> Result<(), Failure> {
    if has_function(transaction, "tenon.edit")? {
        renew_functions(transaction, name)?;
    }
    Ok(transaction.batch_execute(&include_str!("../sql/copies.sql").replace("@schema@", schema))?)
}

fn layers(transaction: &mut Transaction) -> Result<(), Failure> {
    let is_of_format_1 = has_function(transaction, "tenon.edit")?;
    if is_of_format_1 {
        transaction.batch_execute(include_str!("../sql/format_1/retire_views.sql"))?;
    }
    transaction.batch_execute(FEATURE_VIEWS)?;
    transaction.batch_execute(include_str!("../sql/layers.sql"))?;
    if is_of_format_1 {
        transaction.batch_execute(include_str!("../sql/format_1/restore_grants.sql"))?;
    }
    Ok(())
}

fn isolation(transaction: &mut Transaction) -> Result<(), Failure> {
    if has_function(transaction, "nibu.trace")? {
        renew_functions(transaction, crate::networks::SCHEMA)?;
    }
    Ok(transaction.batch_execute(include_str!("../sql/isolation.sql"))?)
}

fn datasets(transaction: &mut Transaction) -> Result<(), Failure> {
    Ok(transaction.batch_execute(include_str!("../sql/datasets.sql"))?)
}

fn cities(transaction: &mut Transaction) -> Result<(), Failure> {
    transaction.batch_execute(FEATURE_VIEWS)?;
    Ok(transaction.batch_execute(include_str!("../sql/cities.sql"))?)
}

fn facilities(transaction: &mut Transaction) -> Result<(), Failure> {
    Ok(transaction.batch_execute(include_str!("../sql/facilities.sql"))?)
}

/// The names of the models of which what is derived is still that of an earlier format.
pub(crate) fn outdated_models(client: &mut Client) -> Result<Vec<String>, Failure> {
    let rows = client.query("SELECT name FROM tenon.model WHERE is_outdated ORDER BY model_id", &[])?;
    Ok(rows.iter().map(|row| row.get(0)).collect())
}

/// For an outdated model that cannot be refreshed as it is.
pub(crate) fn leave_stale(client: &mut Client, name: &str) -> Result<(), Failure> {
    let update = "WITH outdated AS (
            UPDATE tenon.model SET is_outdated = false, network = replace(network, 'fresh', 'stale') WHERE name = $1 RETURNING model_id
        )
        UPDATE tenon.product SET is_stale = true WHERE model_id IN (TABLE outdated)";
    client.execute(update, &[&name])?;
    Ok(())
}

/// The steps that have not run. It fails for a database of a later Tenon.
fn pending(client: &mut Client) -> Result<Vec<&'static Step>, Failure> {
    let has_table: bool = client.query_one("SELECT to_regclass('tenon.migration') IS NOT NULL", &[])?.get(0);
    let done = if has_table {
        client.query("SELECT format_version, name FROM tenon.migration", &[])?
    } else {
        Vec::new()
    };
    if let Some(newest) = done.iter().map(|row| row.get::<_, i32>(0)).max()
        && newest > FORMAT
    {
        let message = format!("this database has format {newest}, and this Tenon knows format {FORMAT}");
        return Err(Diagnostic::error(&codes::DATABASE_FORMAT, message).with_help("update Tenon").into());
    }
    Ok(STEPS.iter().filter(|step| done.iter().all(|row| row.get::<_, &str>(1) != step.name)).collect())
}

pub(crate) fn check(client: &mut Client) -> Result<(), Failure> {
    let message = match pending(client)?.len() {
        0 => return Ok(()),
        count if count == STEPS.len() => "this database has no tables of Tenon",
        _ => "the tables of this database are not up to date",
    };
    Err(Diagnostic::error(&codes::DATABASE_FORMAT, message).with_help("run `tenon db init`").into())
}

pub(crate) fn apply(client: &mut Client) -> Result<usize, Failure> {
    client.batch_execute("SELECT pg_advisory_lock(hashtext('tenon init'))")?;
    let outcome = run_pending(client);
    client.batch_execute("SELECT pg_advisory_unlock(hashtext('tenon init'))")?;
    outcome
}

fn run_pending(client: &mut Client) -> Result<usize, Failure> {
    let steps = pending(client)?;
    for step in &steps {
        let mut transaction = client.transaction()?;
        (step.run)(&mut transaction)?;
        transaction.execute("INSERT INTO tenon.migration VALUES ($1, $2)", &[&step.format, &step.name])?;
        transaction.commit()?;
    }
    Ok(steps.len())
}
