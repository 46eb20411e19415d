-- Names, properties and footprints in tenon.product, where indexes can find them.
ALTER TABLE tenon.model ADD COLUMN adopted_srid integer, ADD COLUMN is_outdated boolean NOT NULL DEFAULT false;
COMMENT ON COLUMN tenon.model.adopted_srid IS 'The system of the other models, where it was put in that and not in its own.';
COMMENT ON COLUMN tenon.model.is_outdated IS 'Whether what is derived of it is still that of an earlier format.';
UPDATE tenon.model SET is_outdated = true;

ALTER TABLE tenon.product ADD COLUMN name text, ADD COLUMN properties jsonb, ADD COLUMN footprint geometry, ADD COLUMN area double precision;
COMMENT ON COLUMN tenon.product.name IS 'A copy for look-ups, which triggers keep equal to the IFC table''s.';
COMMENT ON COLUMN tenon.product.properties IS 'A copy for look-ups, which triggers keep equal to the IFC tables''.';
COMMENT ON COLUMN tenon.product.footprint IS 'What it covers on the map, as a valid geometry in 2D.';
COMMENT ON COLUMN tenon.product.outline IS 'Its footprint in WGS 84.';
COMMENT ON COLUMN tenon.product.area IS 'That of its footprint in square metres, which no map has stretched.';
-- A search of all properties is quickest if they stand in their rows.
ALTER TABLE tenon.product ALTER properties SET STORAGE MAIN;
DO $$
BEGIN
  ALTER TABLE tenon.product ALTER properties SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN
  -- The server's usual compression is only slower.
END $$;

CREATE OR REPLACE FUNCTION tenon.properties(ifc_schema name, model integer, id bigint) RETURNS jsonb LANGUAGE sql STABLE AS $$
  SELECT CASE ifc_schema
    WHEN 'ifc2x3' THEN ifc2x3.properties(model, id)
    WHEN 'ifc4' THEN ifc4.properties(model, id)
    WHEN 'ifc4x3_add2' THEN ifc4x3_add2.properties(model, id)
  END $$;

UPDATE tenon.product p SET name = tenon.attribute(ifc_table, p.model_id, instance_id, 'name'),
  properties = tenon.properties(m.ifc_schema, p.model_id, instance_id)
FROM tenon.model m WHERE m.model_id = p.model_id;

-- A B-tree would refuse a long name.
CREATE INDEX ON tenon.product USING spgist (name);
CREATE INDEX ON tenon.product USING gin (properties jsonb_path_ops);
CREATE INDEX ON tenon.product USING gist (footprint);
CREATE INDEX ON tenon.product USING gist (outline);
-- The views have the geometry as this type, which tells a GIS that it has heights.
CREATE INDEX ON tenon.product USING gist ((geometry::geometry(GeometryZ)));

CREATE TABLE tenon.building (
  model_id integer REFERENCES tenon.model ON DELETE CASCADE,
  instance_id bigint,
  roof_type text,
  measured_height double precision,
  storeys_above_ground integer,
  storeys_below_ground integer,
  address text,
  lod0_footprint geometry(GeometryZ),
  lod1_solid geometry(GeometryZ),
  lod3_surface geometry(GeometryZ),
  PRIMARY KEY (model_id, instance_id)
);
COMMENT ON TABLE tenon.building IS 'What the conversion to CityGML works out of each building.';

CREATE TABLE tenon.room_attribute (attribute text PRIMARY KEY, property_set text NOT NULL, property text NOT NULL);
COMMENT ON TABLE tenon.room_attribute IS 'The property behind each attribute of citygml.room.';
-- Those who could edit before must still be able to.
GRANT SELECT ON tenon.room_attribute TO PUBLIC;

-- Rounding on the map may make the rings of a footprint cross.
CREATE FUNCTION tenon.valid(shape geometry) RETURNS geometry LANGUAGE sql IMMUTABLE STRICT
RETURN ST_Multi(ST_CollectionExtract(ST_MakeValid(ST_Force2D(shape))));

-- Edits of one model take turns, so that each sees what the last has made of a shared set.
CREATE FUNCTION tenon.take_turn(model integer) RETURNS void LANGUAGE sql
RETURN pg_advisory_xact_lock(hashtext('tenon edit'), model);

-- Keeps the copies in tenon.product equal to the IFC tables. Its argument says what the table holds.
CREATE FUNCTION tenon.keep_copies() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  before jsonb := to_jsonb(OLD);
  after jsonb := to_jsonb(NEW);
  model integer := coalesce(NEW.model_id, OLD.model_id);
  id bigint := coalesce(NEW.instance_id, OLD.instance_id);
  related_before bigint[] := translate(nullif(before ->> 'related_objects', 'null'), '[]', '{}');
  related_after bigint[] := translate(nullif(after ->> 'related_objects', 'null'), '[]', '{}');
  objects bigint[];
BEGIN
  PERFORM tenon.take_turn(model);
  IF TG_ARGV[0] = 'definition' AND before - 'related_objects' = after - 'related_objects' THEN
    objects := ARRAY((SELECT unnest(related_before) UNION SELECT unnest(related_after))
      EXCEPT (SELECT unnest(related_before) INTERSECT SELECT unnest(related_after)));
  ELSIF TG_ARGV[0] = 'definition' THEN
    objects := related_before || related_after;
  ELSE
    EXECUTE format('SELECT %I.objects_showing($1, $2)', TG_TABLE_SCHEMA) INTO objects USING model, id;
  END IF;
  IF TG_ARGV[0] = 'product' THEN
    UPDATE tenon.product SET name = after ->> 'name' WHERE model_id = model AND instance_id = id;
    objects := objects || CASE WHEN TG_OP = 'INSERT' THEN ARRAY[id] END;
  END IF;
  UPDATE tenon.product SET properties = tenon.properties(TG_TABLE_SCHEMA, model, instance_id)
  WHERE model_id = model AND instance_id = ANY (objects);
  RETURN NULL;
END $$;
