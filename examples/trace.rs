//! Prints the seconds that a trace takes once the file is loaded: `trace FILE ELEMENT`.

use std::{env, error::Error, time::Instant};

use tenon_network::{Network, Options, Question};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let [file, element] = arguments.as_slice() else {
        return Err("usage: trace FILE ELEMENT".into());
    };
    let network = Network::open(file.as_ref(), &Options::default())?;
    let question = Question::Downstream(element.clone());
    let start = Instant::now();
    let answer = network.ask(&question)?;
    println!("{}\n{}", start.elapsed().as_secs_f64(), answer.to_string().lines().next().unwrap_or_default());
    Ok(())
}
