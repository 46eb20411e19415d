-- The features of all models, and the same under the names of CityGML.
CREATE FUNCTION tenon.properties(ifc_schema name, model integer, id bigint) RETURNS jsonb LANGUAGE sql STABLE AS $$
  SELECT CASE ifc_schema
    WHEN 'ifc2x3' THEN ifc2x3.properties(model, id)
    WHEN 'ifc4' THEN ifc4.properties(model, id)
    WHEN 'ifc4x3_add2' THEN ifc4x3_add2.properties(model, id)
  END $$;

CREATE VIEW tenon.feature AS
SELECT p.fid, m.name AS model, p.model_id, p.instance_id, p.global_id, p.class, p.role,
  tenon.attribute(p.ifc_table, p.model_id, p.instance_id, 'name') AS name,
  tenon.attribute(p.ifc_table, p.model_id, p.instance_id, 'description') AS description,
  CASE m.ifc_schema
    WHEN 'ifc2x3' THEN (SELECT name FROM ifc2x3.ifc_building_storey WHERE model_id = p.model_id AND instance_id = p.storey_id)
    WHEN 'ifc4' THEN (SELECT name FROM ifc4.ifc_building_storey WHERE model_id = p.model_id AND instance_id = p.storey_id)
    ELSE (SELECT name FROM ifc4x3_add2.ifc_building_storey WHERE model_id = p.model_id AND instance_id = p.storey_id)
  END AS storey,
  p.storey_id, p.building_id, tenon.properties(m.ifc_schema, p.model_id, p.instance_id) AS properties, p.is_stale, p.geometry
FROM tenon.product p JOIN tenon.model m USING (model_id);
COMMENT ON VIEW tenon.feature IS 'Every product. Its name, description and properties can be changed here.';

CREATE VIEW tenon.twin AS
WITH building AS NOT MATERIALIZED (
  SELECT p.*, source FROM tenon.product p JOIN tenon.model USING (model_id) WHERE role = 'building'
), pair AS NOT MATERIALIZED (
  SELECT i.fid AS ifc_fid, c.fid, c.model_id, c.instance_id, ST_Area(c.outline) AS size,
    i.global_id = c.global_id AS has_same_id, i.outline AS ifc_outline, c.outline
  FROM building i, building c WHERE i.source = 'ifc' AND c.source = 'citygml'
)
SELECT ifc_fid, fid, model_id, instance_id, size FROM pair WHERE has_same_id
UNION
SELECT ifc_fid, fid, model_id, instance_id, size FROM pair
WHERE ifc_outline && outline AND ST_Area(ST_Intersection(ifc_outline, outline)) > size / 2;
COMMENT ON VIEW tenon.twin IS 'Buildings from CityGML that are also there from IFC: by GlobalId, or by covering half of them.';

-- The second argument is what the building has in IFC. Its name is part of the released signature.
CREATE FUNCTION tenon.building_properties(building integer, own jsonb) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN tenon.merged((
    SELECT tenon.merge(properties ORDER BY size, fid) FROM tenon.twin JOIN tenon.feature USING (fid) WHERE ifc_fid = building
  ), own);
END $$;

CREATE FUNCTION tenon.building_value(properties jsonb, name text) RETURNS text LANGUAGE sql STABLE AS $$
  SELECT properties -> property_set ->> property FROM tenon.building_attribute WHERE attribute = name $$;

CREATE SCHEMA citygml;

CREATE VIEW tenon.city_object AS
SELECT * FROM tenon.feature f
WHERE NOT EXISTS (SELECT FROM tenon.twin t WHERE t.model_id = f.model_id AND t.instance_id = f.building_id);
COMMENT ON VIEW tenon.city_object IS 'The features, without the parts of buildings that IFC has too.';

CREATE VIEW citygml.building AS
SELECT fid, model, global_id, name, description,
  tenon.building_value(merged, 'class') AS class,
  tenon.building_value(merged, 'function') AS function,
  tenon.building_value(merged, 'usage') AS usage,
  tenon.building_value(merged, 'yearOfConstruction') AS year_of_construction,
  tenon.building_value(merged, 'yearOfDemolition') AS year_of_demolition,
  tenon.building_value(merged, 'roofType') AS roof_type,
  tenon.building_value(merged, 'measuredHeight') AS measured_height,
  tenon.building_value(merged, 'storeysAboveGround') AS storeys_above_ground,
  tenon.building_value(merged, 'storeysBelowGround') AS storeys_below_ground,
  merged AS properties, is_stale, geometry
FROM tenon.city_object, LATERAL (SELECT tenon.building_properties(fid, properties) AS merged OFFSET 0) twins
WHERE role = 'building';

CREATE VIEW citygml.storey AS
SELECT fid, model, global_id, name, description, properties, is_stale, geometry FROM tenon.city_object WHERE role = 'storey';

CREATE VIEW citygml.room AS
SELECT fid, model, global_id, name, description, storey, properties, is_stale, geometry FROM tenon.city_object WHERE role = 'room';

CREATE VIEW citygml.surface AS
SELECT fid, model, global_id, CASE role WHEN 'wall' THEN 'WallSurface' WHEN 'roof' THEN 'RoofSurface' ELSE 'FloorSurface' END AS type,
  name, description, storey, properties, is_stale, geometry
FROM tenon.city_object WHERE role IN ('wall', 'roof', 'slab');

CREATE VIEW citygml.opening AS
SELECT fid, model, global_id, initcap(role) AS type, name, description, storey, properties, is_stale, geometry
FROM tenon.city_object WHERE role IN ('door', 'window');

-- Passes a change in any of the views on to the IFC tables.
CREATE FUNCTION tenon.edit() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  before jsonb := to_jsonb(OLD);
  wanted jsonb := coalesce(NEW.properties, '{}');
  product record;
  change record;
  mapped tenon.building_attribute;
BEGIN
  IF jsonb_typeof(wanted) <> 'object' OR jsonb_path_exists(wanted, 'strict $.* ? (@.type() != "object")') THEN
    RAISE 'properties have the form {"set": {"property": value}}';
  END IF;
  SELECT model_id, instance_id, ifc_table, ifc_schema INTO product FROM tenon.product JOIN tenon.model USING (model_id) WHERE fid = OLD.fid;
  FOR change IN SELECT * FROM jsonb_each(to_jsonb(NEW)) WHERE value <> before -> key AND key <> 'properties' LOOP
    SELECT * INTO mapped FROM tenon.building_attribute WHERE TG_TABLE_NAME = 'building' AND lower(attribute) = replace(change.key, '_', '');
    IF change.key IN ('name', 'description') THEN
      EXECUTE format('SELECT %I.update_instance($1::regclass, $2, $3, $4)', product.ifc_schema)
      USING product.ifc_table, product.model_id, product.instance_id, jsonb_build_object(change.key, change.value);
    ELSIF mapped.attribute IS NOT NULL THEN
      wanted := tenon.merged(wanted, jsonb_build_object(mapped.property_set, jsonb_build_object(mapped.property, CASE
        WHEN change.key ~ '^(measured|storeys)_' AND change.value <> 'null' THEN to_jsonb((change.value #>> '{}')::numeric)
        ELSE change.value
      END)));
    -- A GIS sends the geometry back with each change, and not always to the last bit.
    ELSIF change.key <> 'geometry' OR ST_AsText(NEW.geometry, 8) IS DISTINCT FROM ST_AsText(OLD.geometry, 8) THEN
      RAISE '% is derived, and cannot be changed in %', change.key, TG_TABLE_NAME USING HINT = 'change its source in the IFC tables';
    END IF;
  END LOOP;
  FOR change IN
    SELECT DISTINCT s.key AS set_name, name, wanted -> s.key -> name AS value
    FROM unnest(ARRAY[OLD.properties, wanted]) sets, jsonb_each(sets) s, jsonb_object_keys(s.value) name
    WHERE wanted -> s.key -> name IS DISTINCT FROM OLD.properties -> s.key -> name ORDER BY 1, 2
  LOOP
    EXECUTE format('SELECT %I.set_property($1, $2, $3, $4, $5)', product.ifc_schema)
    USING product.model_id, product.instance_id, change.set_name, change.name, change.value;
  END LOOP;
  RETURN NEW;
END $$;

CREATE TRIGGER edit INSTEAD OF UPDATE ON tenon.feature FOR EACH ROW EXECUTE FUNCTION tenon.edit();
CREATE TRIGGER edit INSTEAD OF UPDATE ON citygml.building FOR EACH ROW EXECUTE FUNCTION tenon.edit();
CREATE TRIGGER edit INSTEAD OF UPDATE ON citygml.storey FOR EACH ROW EXECUTE FUNCTION tenon.edit();
CREATE TRIGGER edit INSTEAD OF UPDATE ON citygml.room FOR EACH ROW EXECUTE FUNCTION tenon.edit();
CREATE TRIGGER edit INSTEAD OF UPDATE ON citygml.surface FOR EACH ROW EXECUTE FUNCTION tenon.edit();
CREATE TRIGGER edit INSTEAD OF UPDATE ON citygml.opening FOR EACH ROW EXECUTE FUNCTION tenon.edit();
