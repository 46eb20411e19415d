-- The models, and what is derived of their products. Attributes stand in the IFC tables alone.
CREATE SCHEMA tenon;

CREATE TABLE tenon.migration (format_version integer NOT NULL, name text PRIMARY KEY);
COMMENT ON TABLE tenon.migration IS 'The steps that have made this database. The highest version is its format.';

CREATE TABLE tenon.model (
  model_id integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
  name text NOT NULL UNIQUE,
  ifc_schema name NOT NULL,
  source text NOT NULL CHECK (source IN ('ifc', 'citygml')),
  header jsonb NOT NULL,
  crs text,
  origin double precision[],
  srid integer,
  sources int8multirange,
  network text NOT NULL DEFAULT 'none' CHECK (network IN ('none', 'fresh', 'stale'))
);
COMMENT ON COLUMN tenon.model.crs IS 'With origin, the place that was given on import.';
COMMENT ON COLUMN tenon.model.sources IS 'The instances that all geometry depends on: units and georeference.';

CREATE TABLE tenon.irregular (
  model_id integer REFERENCES tenon.model ON DELETE CASCADE,
  instance_id bigint,
  entities text[] NOT NULL,
  lengths integer[] NOT NULL,
  attributes jsonb NOT NULL,
  PRIMARY KEY (model_id, instance_id)
);
COMMENT ON TABLE tenon.irregular IS 'Instances that are complex, abstract or unknown, or have the wrong number of values.';

-- Tables are named by text, as a dump and an upgrade of the server keep no oids.
CREATE TABLE tenon.product (
  fid integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
  model_id integer NOT NULL REFERENCES tenon.model ON DELETE CASCADE,
  instance_id bigint NOT NULL,
  ifc_table text NOT NULL,
  class text NOT NULL,
  global_id text,
  role text,
  storey_id bigint,
  building_id bigint,
  geometry geometry,
  outline geometry(Geometry, 4326),
  is_stale boolean NOT NULL DEFAULT true,
  sources int8multirange,
  UNIQUE (model_id, instance_id)
);
-- Compressing coordinates gains little and takes most of an import's time.
ALTER TABLE tenon.product ALTER geometry SET STORAGE EXTERNAL;
CREATE INDEX ON tenon.product USING gist (geometry);
CREATE INDEX ON tenon.product USING gist (outline) WHERE role = 'building';
CREATE INDEX ON tenon.product USING hash (global_id);
CREATE INDEX ON tenon.product (role, model_id);
COMMENT ON TABLE tenon.product IS 'What is derived of each product. Read it through tenon.feature.';
COMMENT ON COLUMN tenon.product.global_id IS 'A key for look-ups, which triggers keep equal to the IFC table''s.';
COMMENT ON COLUMN tenon.product.outline IS 'The footprint of a building in WGS 84, by which the sources are matched.';
COMMENT ON COLUMN tenon.product.sources IS 'The instances that the geometry was made from.';

CREATE TABLE tenon.object_type (
  model_id integer REFERENCES tenon.model ON DELETE CASCADE,
  instance_id bigint,
  ifc_table text NOT NULL,
  PRIMARY KEY (model_id, instance_id)
);
COMMENT ON TABLE tenon.object_type IS 'The table of each type object, which spares a search of them all.';

CREATE TABLE tenon.building_attribute (attribute text PRIMARY KEY, property_set text NOT NULL, property text NOT NULL);
COMMENT ON TABLE tenon.building_attribute IS 'The property behind each attribute of citygml.building.';

CREATE FUNCTION tenon.outline(shape geometry) RETURNS geometry LANGUAGE sql STABLE STRICT
RETURN CASE WHEN EXISTS (SELECT FROM spatial_ref_sys WHERE srid = ST_SRID(shape))
  THEN ST_MakeValid(ST_Transform(ST_Force2D(shape), 4326)) END;

CREATE FUNCTION tenon.attribute(ifc_table text, model integer, id bigint, name text) RETURNS text
LANGUAGE plpgsql STABLE STRICT COST 1000 AS $$
DECLARE
  value text;
BEGIN
  EXECUTE format('SELECT %I FROM ONLY %s WHERE model_id = $1 AND instance_id = $2', name, ifc_table::regclass)
  INTO value USING model, id;
  RETURN value;
END $$;

-- An attribute that is one reference in one IFC version is a select in another.
CREATE FUNCTION tenon.ids(value bigint) RETURNS bigint[] LANGUAGE sql IMMUTABLE RETURN ARRAY[value];
CREATE FUNCTION tenon.ids(value jsonb) RETURNS bigint[] LANGUAGE sql IMMUTABLE
RETURN CASE WHEN value ? 'ref' THEN ARRAY[(value -> 'ref')::bigint]
  ELSE translate(jsonb_path_query_array(value, 'strict $.**.ref')::text, '[]', '{}')::bigint[] END;
CREATE FUNCTION tenon.reference(sample bigint, id bigint) RETURNS bigint LANGUAGE sql IMMUTABLE RETURN id;
CREATE FUNCTION tenon.reference(sample jsonb, id bigint) RETURNS jsonb LANGUAGE sql STABLE
RETURN jsonb_build_object('ref', id);

CREATE FUNCTION tenon.merged(older jsonb, newer jsonb) RETURNS jsonb LANGUAGE sql IMMUTABLE AS $$
  SELECT older || coalesce(jsonb_object_agg(key, coalesce(older -> key, '{}') || value), '{}') FROM jsonb_each(newer) $$;
CREATE AGGREGATE tenon.merge(jsonb) (sfunc = tenon.merged, stype = jsonb, initcond = '{}');

CREATE FUNCTION tenon.new_global_id() RETURNS text LANGUAGE sql
RETURN translate(
  right(encode('\x0000'::bytea || uuid_send(gen_random_uuid()), 'base64'), 22),
  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/',
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$'
);

-- A value as one of IfcValue, of the type that `old` has if that can hold it.
CREATE FUNCTION tenon.typed_value(value jsonb, old jsonb) RETURNS jsonb LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
  kind text := jsonb_typeof(value);
  is_real boolean := kind = 'number' AND (value::text ~ '\.|\d{19}' OR old ->> 'value' ~ '^-?\d+\.\d+$');
  keeps_type boolean := kind = jsonb_typeof(old -> 'value') AND (NOT is_real OR old ->> 'value' LIKE '%.%');
BEGIN
  IF kind IN ('array', 'object') THEN
    RAISE 'a property takes a text, a number or a boolean, and not %', value;
  END IF;
  RETURN CASE WHEN kind <> 'null' THEN jsonb_build_object(
    'type', CASE
      WHEN kind = 'string' AND length(value #>> '{}') > 255 THEN 'IFCTEXT'
      WHEN keeps_type THEN old ->> 'type'
      WHEN kind = 'string' THEN 'IFCLABEL'
      WHEN kind = 'boolean' THEN 'IFCBOOLEAN'
      WHEN is_real THEN 'IFCREAL'
      ELSE 'IFCINTEGER'
    END,
    'value', CASE WHEN is_real THEN to_jsonb(value::numeric + 0.0) ELSE value END
  ) END;
END $$;

-- The first instance of a model must be in the tables of its own IFC version.
CREATE FUNCTION tenon.check_model() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM tenon.model WHERE model_id = NEW.model_id AND ifc_schema = TG_TABLE_SCHEMA) THEN
    RAISE foreign_key_violation USING MESSAGE = format('there is no model %s of %s', NEW.model_id, TG_TABLE_SCHEMA);
  END IF;
  RETURN NEW;
END $$;

-- Its argument says what the table holds: products, types, relationships, properties, a georeference, or anything else.
CREATE FUNCTION tenon.watch() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  before jsonb := to_jsonb(OLD);
  after jsonb := to_jsonb(NEW);
  model integer := coalesce(NEW.model_id, OLD.model_id);
  id bigint := coalesce(NEW.instance_id, OLD.instance_id);
  changed_table text := format('%I.%I', TG_TABLE_SCHEMA, TG_TABLE_NAME);
  shapeless text[] := '{global_id,owner_history,name,long_name,description,object_type,tag}';
  is_frame boolean;
BEGIN
  SELECT sources @> id OR TG_ARGV[0] = 'georeference' INTO is_frame FROM tenon.model m WHERE model_id = model FOR KEY SHARE;
  IF NOT FOUND OR TG_ARGV[0] = 'property' AND is_frame IS NOT TRUE THEN
    RETURN NULL;
  ELSIF TG_ARGV[0] = 'product' AND TG_OP = 'INSERT' THEN
    INSERT INTO tenon.product (model_id, instance_id, ifc_table, class, global_id)
    VALUES (model, id, changed_table, split_part(obj_description(TG_RELID, 'pg_class'), E'\n', 1), after ->> 'global_id');
  ELSIF TG_ARGV[0] = 'product' AND TG_OP = 'DELETE' THEN
    DELETE FROM tenon.product WHERE model_id = model AND instance_id = id;
  ELSIF TG_ARGV[0] = 'product' AND after -> 'global_id' <> before -> 'global_id' THEN
    UPDATE tenon.product SET global_id = after ->> 'global_id' WHERE model_id = model AND instance_id = id;
  ELSIF TG_ARGV[0] = 'type' AND TG_OP = 'INSERT' THEN
    INSERT INTO tenon.object_type VALUES (model, id, changed_table);
  ELSIF TG_ARGV[0] = 'type' AND TG_OP = 'DELETE' THEN
    DELETE FROM tenon.object_type WHERE model_id = model AND instance_id = id;
  END IF;
  UPDATE tenon.model m SET network = 'stale' WHERE model_id = model AND TG_ARGV[0] <> 'other'
    AND (network = 'fresh' OR network = 'none' AND TG_TABLE_NAME LIKE 'ifc_rel_connects_%');
  -- The name of a unit or of a CRS is what it means.
  IF before - shapeless IS NOT DISTINCT FROM after - shapeless AND (TG_ARGV[0] <> 'other' OR NOT coalesce(is_frame, false)) THEN
    RETURN NULL;
  END IF;
  WITH related AS (
    SELECT jsonb_path_query(version -> name, 'lax $[*] ? (@.type() == "number")')::bigint AS instance_id
    FROM unnest(ARRAY[before, after]) version, unnest(CASE TG_TABLE_NAME
      WHEN 'ifc_rel_voids_element' THEN ARRAY['relating_building_element']
      WHEN 'ifc_rel_contained_in_spatial_structure' THEN ARRAY['related_elements']
      WHEN 'ifc_rel_aggregates' THEN ARRAY['related_objects']
    END) name
  ), changed AS (
    SELECT instance_id, storey_id, building_id FROM tenon.product
    WHERE model_id = model AND (is_frame OR sources @> id OR instance_id IN (TABLE related))
  )
  UPDATE tenon.product SET is_stale = true
  WHERE model_id = model AND NOT is_stale
    AND instance_id IN (SELECT unnest(ARRAY[instance_id, storey_id, building_id]) FROM changed);
  RETURN NULL;
END $$;
