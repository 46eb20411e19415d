//! The steps that make a database, and the version of its format.
//!
//! A new format adds steps at the end. Each runs once, in a transaction of its own, as one of all three
//! IFC versions would need more locks than a server has by default.

use postgres::{Client, Transaction, error::SqlState};
use tenon_compiler::{Diagnostic, Emitter, Loader, Target, sql::SqlMapping};
use tenon_convert::citygml::CityMapping;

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
    Step { format: 1, name: "views", run: views },
    Step { format: 1, name: "networks", run: networks },
    Step { format: 2, name: "property kinds", run: property_kinds },
];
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

/// Runs what the compiler makes of a built-in model, and gives the name of its schema.
fn compiled(transaction: &mut Transaction, name: &str) -> Result<String, Failure> {
    let model = Loader::new().built_in(name).load()?.model;
    transaction
        .batch_execute(&Emitter::new().targets([Target::Sql]).emit(&model)?.files(Target::Sql)[0].text)?;
    Ok(SqlMapping::new(&model).schema().into())
}

fn ifc(transaction: &mut Transaction, name: &str) -> Result<(), Failure> {
    let schema = compiled(transaction, name)?;
    let scripts = [include_str!("../sql/properties.sql"), include_str!("../sql/watch.sql")];
    for script in scripts {
        transaction.batch_execute(&script.replace("@schema@", &schema))?;
    }
    Ok(())
}

fn views(transaction: &mut Transaction) -> Result<(), Failure> {
    for (attribute, property) in CityMapping::load(None)?.building_attributes() {
        transaction.execute(
            "INSERT INTO tenon.building_attribute VALUES ($1, $2, $3)",
            &[&attribute, &property.set, &property.name],
        )?;
    }
    Ok(transaction.batch_execute(include_str!("../sql/views.sql"))?)
}

fn networks(transaction: &mut Transaction) -> Result<(), Failure> {
    compiled(transaction, crate::networks::SCHEMA)?;
    Ok(transaction.batch_execute(include_str!("../sql/networks.sql"))?)
}

fn property_kinds(transaction: &mut Transaction) -> Result<(), Failure> {
    for schema in ["ifc2x3", "ifc4", "ifc4x3_add2"] {
        transaction.batch_execute(&include_str!("../sql/property_kinds.sql").replace("@schema@", schema))?;
    }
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
