//! Plants a tree beside a path, and prints the file.

tenon_step::include_schema!(mod park);

use park::{Dataset, Foliage, Gardener, Path, Tree};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut park = Dataset::new();
    let gardener = park.add(Gardener::new("Head gardener"))?;
    let oak =
        park.add(Tree { kept_by: Some(gardener.into()), ..Tree::new("Oak", Foliage::Broadleaf, 18.5) })?;
    park.add(Path { lined_by: Some(vec![oak]), ..Path::new("Avenue", [[0.0, 0.0], [30.0, 40.0]]) })?;
    for path in park.inverse(oak, Tree::SHADES) {
        eprintln!("the oak shades {}", park.get(path)?.tag);
    }
    Ok(park.store().write(std::io::stdout())?)
}
