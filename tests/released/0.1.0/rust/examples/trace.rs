//! Prints the seconds that a trace takes once the file is loaded: `trace FILE ELEMENT`.

use std::{env, error::Error, time::Instant};

use tenon_network::{Network, Options, Question};

fn main() -> Result<(), Box<dyn Error>> {
    let [file, element] =
        Vec::from_iter(env::args().skip(1)).try_into().map_err(|_| "usage: trace FILE ELEMENT")?;
    let (network, question) =
        (Network::open(file.as_ref(), &Options::default())?, Question::Downstream(element));
    let start = Instant::now();
    let answer = network.ask(&question)?;
    println!("{}\n{}", start.elapsed().as_secs_f64(), answer.to_string().lines().next().unwrap_or_default());
    Ok(())
}
