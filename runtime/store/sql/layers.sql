-- The views of a city model, as layers that a GIS can compute with and edit.

CREATE VIEW citygml.building AS
SELECT fid, model, global_id, name, description,
  tenon.building_value(merged, 'class') AS class,
  tenon.building_value(merged, 'function') AS function,
  tenon.building_value(merged, 'usage') AS usage,
  tenon.building_value(merged, 'yearOfConstruction') AS year_of_construction,
  tenon.building_value(merged, 'yearOfDemolition') AS year_of_demolition,
  coalesce(tenon.building_value(merged, 'roofType'), roof_type) AS roof_type,
  coalesce(tenon.building_value(merged, 'measuredHeight'), measured_height::text) AS measured_height,
  coalesce(tenon.building_value(merged, 'storeysAboveGround'), storeys_above_ground::text) AS storeys_above_ground,
  coalesce(tenon.building_value(merged, 'storeysBelowGround'), storeys_below_ground::text) AS storeys_below_ground,
  merged AS properties, is_stale, geometry, footprint, outline, area,
  coalesce(address, (
    SELECT twin.address FROM tenon.twin t JOIN tenon.building twin USING (model_id, instance_id)
    WHERE t.ifc_fid = f.fid AND twin.address IS NOT NULL ORDER BY t.size DESC LIMIT 1
  )) AS address,
  lod0_footprint, lod1_solid, lod3_surface, ogc_fid
FROM tenon.city_object f LEFT JOIN tenon.building USING (model_id, instance_id),
  LATERAL (SELECT tenon.building_properties(fid, properties) AS merged OFFSET 0) twins
WHERE role = 'building';

CREATE VIEW citygml.storey AS
SELECT fid, model, global_id, name, description, properties, is_stale, geometry, footprint, outline, area, ogc_fid
FROM tenon.city_object WHERE role = 'storey';

-- A room that came from CityGML has its attributes in the set of that name.
CREATE FUNCTION tenon.room_value(properties jsonb, name text) RETURNS text LANGUAGE sql STABLE AS $$
  SELECT coalesce(properties -> property_set ->> property, properties -> 'CityGML' ->> name)
  FROM tenon.room_attribute WHERE attribute = name $$;

CREATE VIEW citygml.room AS
SELECT fid, model, global_id, name, description, storey, properties, is_stale, geometry, footprint, outline, area,
  tenon.room_value(properties, 'class') AS class,
  tenon.room_value(properties, 'function') AS function,
  tenon.room_value(properties, 'usage') AS usage,
  ogc_fid
FROM tenon.city_object WHERE role = 'room';

CREATE VIEW citygml.surface AS
SELECT fid, model, global_id, CASE role WHEN 'wall' THEN 'WallSurface' WHEN 'roof' THEN 'RoofSurface' ELSE 'FloorSurface' END AS type,
  name, description, storey, properties, is_stale, geometry, footprint, outline, area, ogc_fid
FROM tenon.city_object WHERE role IN ('wall', 'roof', 'slab');

CREATE VIEW citygml.opening AS
SELECT fid, model, global_id, initcap(role) AS type, name, description, storey, properties, is_stale, geometry, footprint, outline, area, ogc_fid
FROM tenon.city_object WHERE role IN ('door', 'window');

-- A GIS sends every column back with each change, and numbers not always to the last bit.
CREATE FUNCTION tenon.is_same(sent jsonb, stored jsonb) RETURNS boolean LANGUAGE sql IMMUTABLE
RETURN coalesce(CASE
  WHEN jsonb_typeof(sent) = 'number' AND jsonb_typeof(stored) = 'number' THEN abs(sent::numeric - stored::numeric) < 1e-6
  WHEN sent ? 'coordinates' AND stored ? 'coordinates'
    THEN ST_AsText(ST_GeomFromGeoJSON(sent - 'crs'), 8) = ST_AsText(ST_GeomFromGeoJSON(stored - 'crs'), 8)
END, false);

CREATE FUNCTION tenon.require_unchanged(name text, seen jsonb, current jsonb) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  IF seen IS DISTINCT FROM current THEN
    RAISE serialization_failure USING MESSAGE = format('another editor has changed %s', name), HINT = 'run the statement again';
  END IF;
END $$;

-- Passes a change in any of the views on to the IFC tables.
CREATE OR REPLACE FUNCTION tenon.edit() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  before jsonb := to_jsonb(OLD);
  wanted jsonb := coalesce(NEW.properties, '{}');
  product record;
  change record;
  mapped record;
  current jsonb;
BEGIN
  IF jsonb_typeof(wanted) <> 'object' OR jsonb_path_exists(wanted, 'strict $.* ? (@.type() != "object")') THEN
    RAISE 'properties have the form {"set": {"property": value}}';
  END IF;
  SELECT model_id, instance_id, ifc_table, ifc_schema INTO product FROM tenon.product JOIN tenon.model USING (model_id) WHERE fid = OLD.fid;
  PERFORM tenon.take_turn(product.model_id);
  -- The statement may have waited for another editor, whose change to the same value it would undo.
  EXECUTE format('SELECT jsonb_build_object(''name'', name, ''description'', description, ''properties'', properties) FROM %s WHERE fid = $1', TG_RELID::regclass)
  INTO current USING OLD.fid;
  FOR change IN SELECT * FROM jsonb_each(to_jsonb(NEW)) WHERE value <> before -> key AND key <> 'properties' LOOP
    SELECT * INTO mapped FROM (
      SELECT * FROM tenon.building_attribute WHERE TG_TABLE_NAME LIKE 'building%'
      UNION ALL SELECT * FROM tenon.room_attribute WHERE TG_TABLE_NAME = 'room'
    ) attributes WHERE lower(attribute) = replace(change.key, '_', '');
    IF change.key IN ('name', 'description') THEN
      PERFORM tenon.require_unchanged(change.key, before -> change.key, current -> change.key);
      EXECUTE format('SELECT %I.update_instance($1::regclass, $2, $3, $4)', product.ifc_schema)
      USING product.ifc_table, product.model_id, product.instance_id, jsonb_build_object(change.key, change.value);
    ELSIF mapped.attribute IS NOT NULL THEN
      wanted := tenon.merged(wanted, jsonb_build_object(mapped.property_set, jsonb_build_object(mapped.property, CASE
        WHEN change.key ~ '^measured_' AND change.value <> 'null' THEN to_jsonb((change.value #>> '{}')::numeric)
        WHEN change.key ~ '^storeys_' AND change.value <> 'null' THEN to_jsonb((change.value #>> '{}')::integer)
        ELSE change.value
      END)));
    ELSIF NOT tenon.is_same(change.value, before -> change.key) THEN
      RAISE '% is derived, and cannot be changed in %', change.key, TG_TABLE_NAME USING HINT = 'change its source in the IFC tables';
    END IF;
  END LOOP;
  FOR change IN
    SELECT DISTINCT s.key AS set_name, name, wanted -> s.key -> name AS value
    FROM unnest(ARRAY[OLD.properties, wanted]) sets, jsonb_each(sets) s, jsonb_object_keys(s.value) name
    WHERE wanted -> s.key -> name IS DISTINCT FROM OLD.properties -> s.key -> name ORDER BY 1, 2
  LOOP
    PERFORM tenon.require_unchanged(change.name, OLD.properties -> change.set_name -> change.name, current -> 'properties' -> change.set_name -> change.name);
    EXECUTE format('SELECT %I.set_property($1, $2, $3, $4, $5)', product.ifc_schema)
    USING product.model_id, product.instance_id, change.set_name, change.name, change.value;
  END LOOP;
  RETURN NEW;
END $$;

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY '{tenon.feature,citygml.building,citygml.storey,citygml.room,citygml.surface,citygml.opening}'::text[] LOOP
    EXECUTE format('CREATE TRIGGER edit INSTEAD OF UPDATE ON %s FOR EACH ROW EXECUTE FUNCTION tenon.edit()', name);
  END LOOP;
END $$;
