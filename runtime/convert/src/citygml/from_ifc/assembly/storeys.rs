//! The interior of a building as the storeys of CityGML 3.0 and CityJSON.

use tenon_city::{ObjectId, Value};
use tenon_scene::Role;

use super::Assembly;
use crate::citygml::{
    encoding::Encoding,
    from_ifc::{levels::Level, members::Key, object::Object},
};

impl Assembly<'_> {
    pub(super) fn add_storey(&mut self, building: ObjectId, building_key: Key, level: &Level) {
        let storey = level.storey.map(|id| Key { id, ..building_key });
        let id = match storey {
            Some(key) => self.identified("Storey", key, "", Some(building)),
            None => self.made("Storey", building, "-Storey"),
        };
        self.say(id, "levelNumber", Value::Integer(level.number));
        let is_json = self.recipe.encoding == Encoding::Json;
        if !is_json {
            self.say(id, "sortKey", Value::Integer(level.number));
        }
        if let Some(key) = storey {
            self.add_property_sets(id, key);
        }
        for object in &level.objects {
            let host = self.add_inner(id, class_of(object.role), object, level);
            for filling in &object.fillings {
                // CityJSON has doors and windows only as surfaces.
                let (parent, class) =
                    if is_json { (id, class_of(filling.role)) } else { (host, filling.filling_class()) };
                self.add_inner(parent, class, filling, level);
            }
        }
    }

    fn add_inner(&mut self, parent: ObjectId, class: &str, object: &Object, level: &Level) -> ObjectId {
        let id = self.identified(class, object.key, "-Inner", Some(parent));
        self.say(id, "levelNumber", Value::Integer(level.number));
        let geometry = if object.role == Role::Room {
            self.add_room_attributes(id, object.key, Some(self.function(object.key)));
            self.coloured(object.key, &object.polygons)
        } else {
            self.add_function(id, object.key);
            self.body(object.key, &Vec::from_iter(&object.polygons))
        };
        self.add_property_sets(id, object.key);
        self.add_shape(id, 3, geometry);
        id
    }

    /// Gives a room the class, the function and the usage that its properties state. `function` is for one that states none.
    pub(super) fn add_room_attributes(&mut self, id: ObjectId, room: Key, function: Option<String>) {
        let properties = self.recipe.files.scene(room).properties(room.id);
        for (attribute, default) in [("class", None), ("function", function), ("usage", None)] {
            let stated = self.recipe.mapping.of_room(attribute, &properties);
            self.say(id, attribute, stated.or(default).map(Value::Text));
        }
    }
}

fn class_of(role: Role) -> &'static str {
    match role {
        Role::Room => "BuildingRoom",
        Role::Furniture => "BuildingFurniture",
        Role::Installation | Role::Equipment => "BuildingInstallation",
        _ => "BuildingConstructiveElement",
    }
}
