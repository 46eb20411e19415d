-- A city model is kept as its documents. Its features are derived from those, and its edits are applied on export.
ALTER TABLE tenon.model ADD COLUMN axis_order text, ADD COLUMN heights text;
COMMENT ON COLUMN tenon.model.axis_order IS 'The order of the axes of CityGML, where that was given on import.';
COMMENT ON COLUMN tenon.model.heights IS 'The system of its heights, if it names one. All geometry has heights in metres.';

CREATE TABLE tenon.city_document (
  model_id integer REFERENCES tenon.model ON DELETE CASCADE,
  document integer,
  name text NOT NULL,
  is_json boolean NOT NULL,
  PRIMARY KEY (model_id, document)
);

CREATE TABLE tenon.city_content (
  model_id integer NOT NULL,
  document integer NOT NULL,
  image text,
  piece integer NOT NULL,
  content bytea NOT NULL,
  FOREIGN KEY (model_id, document) REFERENCES tenon.city_document ON DELETE CASCADE
);
CREATE INDEX ON tenon.city_content (model_id, document);
COMMENT ON TABLE tenon.city_content IS 'The bytes of each document, and of each image by its path in that, in pieces.';
DO $$
BEGIN
  ALTER TABLE tenon.city_content ALTER content SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN
  -- The server's usual compression is only slower.
END $$;

CREATE TABLE tenon.city_feature (
  model_id integer REFERENCES tenon.model ON DELETE CASCADE,
  instance_id bigint,
  key text NOT NULL,
  description text,
  object_type text,
  PRIMARY KEY (model_id, instance_id)
);
COMMENT ON COLUMN tenon.city_feature.key IS 'Names the object in the documents: by its id or its class, and its number among those.';

CREATE TABLE tenon.city_edit (
  edit_id bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
  model_id integer NOT NULL REFERENCES tenon.model ON DELETE CASCADE,
  key text NOT NULL,
  property_set text,
  name text NOT NULL,
  value jsonb
);
COMMENT ON TABLE tenon.city_edit IS 'Each change to a city model, in order. One without a set is to a name or a description.';

-- tenon.edit calls these two in the schema of a model, as it does those of the IFC versions.
CREATE FUNCTION citygml.update_instance(holder regclass, model integer, id bigint, changes jsonb) RETURNS void LANGUAGE sql AS $$
  INSERT INTO tenon.city_edit (model_id, key, name, value)
  SELECT model, f.key, change.key, change.value FROM tenon.city_feature f, jsonb_each(changes) change
  WHERE model_id = model AND instance_id = id;
  UPDATE tenon.product SET name = changes ->> 'name' WHERE model_id = model AND instance_id = id AND changes ? 'name';
  UPDATE tenon.city_feature SET description = changes ->> 'description'
  WHERE model_id = model AND instance_id = id AND changes ? 'description';
$$;

-- A value of SQL's NULL removes the property.
CREATE FUNCTION citygml.set_property(model integer, id bigint, set_name text, property_name text, value jsonb)
RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  IF (set_name, property_name) = ('CityGML', 'gml:id') THEN
    RAISE 'the id of a city object cannot be changed, as others may link to it';
  ELSIF (set_name, property_name) = ('CityGML', 'lod') THEN
    RAISE 'the level of detail of a relief cannot be changed, as it is that of its geometry';
  END IF;
  -- These refuse an array, an object, and a number that no file can hold.
  PERFORM tenon.typed_value(value, NULL), CASE WHEN jsonb_typeof(value) = 'number' THEN value::double precision END;
  INSERT INTO tenon.city_edit (model_id, key, property_set, name, value)
  SELECT model, key, set_name, property_name, set_property.value FROM tenon.city_feature WHERE model_id = model AND instance_id = id;
  UPDATE tenon.product SET properties = CASE
    WHEN value IS NOT NULL THEN tenon.merged(properties, jsonb_build_object(set_name, jsonb_build_object(property_name, value)))
    WHEN (properties -> set_name) - property_name = '{}' THEN properties - set_name
    ELSE properties #- ARRAY[set_name, property_name]
  END WHERE model_id = model AND instance_id = id;
END $$;

DO $$
DECLARE
  layer record;
BEGIN
  FOR layer IN SELECT * FROM (VALUES
    ('road', '{Road,Railway,Track,Square,TransportSquare,Waterway,TransportationComplex}'),
    ('traffic_area', '{TrafficArea,AuxiliaryTrafficArea,Marking,TransportationMarking}'),
    ('bridge', '{Bridge,BridgePart}'),
    ('water', '{WaterBody}'),
    ('vegetation', '{SolitaryVegetationObject,PlantCover}'),
    ('relief', '{TINRelief,MassPointRelief,BreaklineRelief}')
  ) layers (name, classes)
  LOOP
    -- A site of IFC is a terrain only if it has a shape.
    EXECUTE format(
      'CREATE VIEW citygml.%I AS '
      'SELECT fid, model, global_id, city_class AS type, name, description, properties, is_stale, geometry, footprint, outline, area, ogc_fid '
      'FROM tenon.feature_or_surface WHERE city_class = ANY (%L) AND (class <> ''IfcSite'' OR geometry IS NOT NULL)',
      layer.name, layer.classes
    );
    EXECUTE format('CREATE TRIGGER edit INSTEAD OF UPDATE ON citygml.%I FOR EACH ROW EXECUTE FUNCTION tenon.edit()', layer.name);
  END LOOP;
END $$;

-- Those who could read or edit the buildings can do the same with what is new.
DO $$
DECLARE
  granted record;
BEGIN
  FOR granted IN
    SELECT new, privilege_type, grantee FROM (VALUES
      ('citygml.building', '{citygml.road,citygml.traffic_area,citygml.bridge,citygml.water,citygml.vegetation,citygml.relief}'::text[]),
      ('tenon.product', '{tenon.city_document,tenon.city_content,tenon.city_feature,tenon.city_edit}')
    ) likes (old, news), unnest(news) new, pg_class, aclexplode(relacl)
    WHERE oid = old::regclass
  LOOP
    EXECUTE format('GRANT %s ON %s TO %s', granted.privilege_type, granted.new,
      CASE granted.grantee WHEN 0 THEN 'PUBLIC' ELSE granted.grantee::regrole::text END);
  END LOOP;
END $$;

-- Earlier formats have properties and heights in the units of each model.
UPDATE tenon.model SET is_outdated = true;
