-- The views of a city model, as layers that a GIS can compute with and edit.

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
