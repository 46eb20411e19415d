//! Reads lines of an EPSG code, a longitude and a latitude in WGS 84, and prints where each is in that system:
//! `sure` or `doubtful` and two coordinates in the register's order, or `refused` and the reason.

use std::{error::Error, io};

use tenon_geometry::{Crs, Point, Reprojection};

fn reproject(line: &str) -> Result<String, Box<dyn Error>> {
    let words: Vec<_> = line.split_whitespace().collect();
    let [code, longitude, latitude] = words[..] else { return Err("a line has three words".into()) };
    let crs: Crs = code.parse()?;
    let place = Point::new(longitude.parse()?, latitude.parse()?, 0.0);
    let reprojection = Reprojection::new(Crs::WGS84, crs, place.truncate())?;
    let moved = reprojection.apply(place).ok_or("the point has no place")?.truncate();
    let is_sure = reprojection.doubts().is_empty() && crs.covers(moved) != Some(false);
    let (first, second) = if crs.is_north_first() { (moved.y, moved.x) } else { (moved.x, moved.y) };
    Ok(format!("{} {first} {second}", if is_sure { "sure" } else { "doubtful" }))
}

fn main() -> io::Result<()> {
    for line in io::stdin().lines() {
        match reproject(&line?) {
            Ok(answer) => println!("{answer}"),
            Err(error) => println!("refused {error}"),
        }
    }
    Ok(())
}
