-- Reads and changes the properties of an object, in the tables of one IFC version.
CREATE INDEX ON @schema@.ifc_rel_defines_by_properties USING gin (related_objects) WITH (fastupdate = off);
CREATE INDEX ON @schema@.ifc_rel_defines_by_type USING gin (related_objects) WITH (fastupdate = off);

CREATE VIEW @schema@.other_property AS
SELECT model_id, instance_id, name, jsonb_path_query_array(enumeration_values, '$[*].value') AS value
FROM @schema@.ifc_property_enumerated_value
UNION ALL SELECT model_id, instance_id, name, jsonb_path_query_array(list_values, '$[*].value')
FROM @schema@.ifc_property_list_value
UNION ALL SELECT model_id, instance_id, name, jsonb_build_object('min', lower_bound_value -> 'value', 'max', upper_bound_value -> 'value')
FROM @schema@.ifc_property_bounded_value;

CREATE VIEW @schema@.quantity AS
SELECT model_id, instance_id, name, to_jsonb(length_value) AS value FROM @schema@.ifc_quantity_length
UNION ALL SELECT model_id, instance_id, name, to_jsonb(area_value) FROM @schema@.ifc_quantity_area
UNION ALL SELECT model_id, instance_id, name, to_jsonb(volume_value) FROM @schema@.ifc_quantity_volume
UNION ALL SELECT model_id, instance_id, name, to_jsonb(count_value) FROM @schema@.ifc_quantity_count
UNION ALL SELECT model_id, instance_id, name, to_jsonb(weight_value) FROM @schema@.ifc_quantity_weight
UNION ALL SELECT model_id, instance_id, name, to_jsonb(time_value) FROM @schema@.ifc_quantity_time;

-- Each LIMIT makes a look-up by the whole key, whatever the statistics say, and ends it at the first find.
CREATE FUNCTION @schema@.scattered_properties(model integer, members bigint[]) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (
    SELECT jsonb_object_agg(coalesce(name, ''), value) FROM unnest(members) member, LATERAL (
      SELECT name, nominal_value -> 'value' AS value FROM @schema@.ifc_property_single_value
      WHERE model_id = model AND instance_id = member
      UNION ALL SELECT name, value FROM @schema@.other_property WHERE model_id = model AND instance_id = member
      LIMIT 1
    ) property
  );
END $$;

-- The sets of its type come first, so that its own go over them.
CREATE FUNCTION @schema@.properties(model integer, id bigint) RETURNS jsonb LANGUAGE plpgsql STABLE COST 5000
SET plan_cache_mode = force_generic_plan SET enable_seqscan = off SET jit = off AS $$
DECLARE
  sets bigint[];
  names text[];
  contents jsonb[];
  result jsonb := '{}';
BEGIN
  -- OFFSET keeps the planner to the index of the objects, and off that of the whole model.
  SELECT tenon.attribute(t.ifc_table, model, t.instance_id, 'has_property_sets') INTO sets
  FROM (SELECT model_id, relating_type FROM @schema@.ifc_rel_defines_by_type WHERE related_objects @> ARRAY[id] OFFSET 0) r
  JOIN tenon.object_type t ON t.model_id = model AND t.instance_id = r.relating_type WHERE r.model_id = model;
  sets := sets || ARRAY(
    SELECT unnest(tenon.ids(relating_property_definition))
    FROM (SELECT * FROM ONLY @schema@.ifc_rel_defines_by_properties WHERE related_objects @> ARRAY[id] OFFSET 0) r
    WHERE model_id = model
  );
  -- The members of a set mostly lie together, and one range is read faster than each of them alone.
  SELECT array_agg(coalesce(name, '')), array_agg(coalesce(members, '{}')) INTO names, contents
  FROM unnest(sets) set_id, LATERAL (
    SELECT name, (
      SELECT CASE WHEN count(*) = cardinality(has_properties) THEN jsonb_object_agg(coalesce(name, ''), nominal_value -> 'value')
        ELSE @schema@.scattered_properties(model, has_properties) END
      FROM @schema@.ifc_property_single_value
      WHERE high - low < 16 * cardinality(has_properties) AND model_id = model AND instance_id BETWEEN low AND high
        AND instance_id + 0 = ANY (has_properties)
    ) AS members
    FROM @schema@.ifc_property_set, LATERAL (SELECT min(member), max(member) FROM unnest(has_properties) member) span (low, high)
    WHERE model_id = model AND instance_id = set_id
    UNION ALL
    SELECT name, (
      SELECT jsonb_object_agg(coalesce(name, ''), value) FROM @schema@.quantity
      WHERE model_id = model AND instance_id BETWEEN low AND high AND instance_id + 0 = ANY (quantities)
    )
    FROM @schema@.ifc_element_quantity, LATERAL (SELECT min(member), max(member) FROM unnest(quantities) member) span (low, high)
    WHERE model_id = model AND instance_id = set_id
    LIMIT 1
  ) s;
  FOR place IN 1..coalesce(cardinality(names), 0) LOOP
    result := result || jsonb_build_object(names[place], coalesce((result -> names[place]) || contents[place], contents[place]));
  END LOOP;
  RETURN result;
END $$;

-- The set of this name that the object alone has. One that others share is copied first.
CREATE FUNCTION @schema@.own_property_set(model integer, id bigint, set_name text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
  link @schema@.ifc_rel_defines_by_properties;
  old @schema@.ifc_property_set;
  history bigint := (
    SELECT tenon.attribute(ifc_table, model, id, 'owner_history') FROM tenon.product WHERE model_id = model AND instance_id = id
  );
  set_id bigint;
BEGIN
  SELECT r.* INTO link FROM ONLY @schema@.ifc_rel_defines_by_properties r
  JOIN @schema@.ifc_property_set s ON s.model_id = model AND s.instance_id = ANY (tenon.ids(relating_property_definition))
  WHERE r.model_id = model AND related_objects @> ARRAY[id] AND s.name = set_name ORDER BY r.instance_id DESC;
  SELECT * INTO old FROM @schema@.ifc_property_set
  WHERE model_id = model AND instance_id = ANY (tenon.ids(link.relating_property_definition)) AND name = set_name;
  IF link.related_objects = ARRAY[id] AND NOT EXISTS (
    SELECT FROM @schema@.ifc_rel_defines_by_properties
    WHERE model_id = model AND instance_id <> link.instance_id AND old.instance_id = ANY (tenon.ids(relating_property_definition))
  ) AND NOT EXISTS (SELECT FROM @schema@.ifc_type_object WHERE model_id = model AND old.instance_id = ANY (has_property_sets)) THEN
    RETURN old.instance_id;
  END IF;
  IF link.related_objects = ARRAY[id] THEN
    DELETE FROM @schema@.ifc_rel_defines_by_properties WHERE model_id = model AND instance_id = link.instance_id;
  ELSE
    UPDATE @schema@.ifc_rel_defines_by_properties SET related_objects = array_remove(related_objects, id)
    WHERE model_id = model AND instance_id = link.instance_id;
  END IF;
  set_id := @schema@.create_ifc_property_set(model, global_id => tenon.new_global_id(), owner_history => history,
    name => set_name, description => old.description, has_properties => coalesce(old.has_properties, '{}'));
  PERFORM @schema@.create_ifc_rel_defines_by_properties(model, global_id => tenon.new_global_id(), owner_history => history,
    related_objects => ARRAY[id], relating_property_definition => tenon.reference(link.relating_property_definition, other))
  FROM unnest(array_replace(coalesce(tenon.ids(link.relating_property_definition), '{}'), old.instance_id, set_id)) other
  WHERE old.instance_id IS NOT NULL;
  IF old.instance_id IS NULL THEN
    PERFORM @schema@.create_ifc_rel_defines_by_properties(model, global_id => tenon.new_global_id(), owner_history => history,
      related_objects => ARRAY[id], relating_property_definition => tenon.reference(link.relating_property_definition, set_id));
  END IF;
  RETURN set_id;
END $$;

-- Changes a property of this object and of no other. A value of SQL's NULL removes it.
CREATE FUNCTION @schema@.set_property(model integer, id bigint, set_name text, property_name text, value jsonb)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  set_id bigint;
  members bigint[];
  old @schema@.ifc_property_single_value;
BEGIN
  PERFORM FROM tenon.product WHERE model_id = model AND instance_id = id FOR NO KEY UPDATE;
  IF EXISTS (
    SELECT FROM @schema@.ifc_rel_defines_by_properties r JOIN @schema@.ifc_element_quantity q
      ON q.model_id = model AND q.instance_id = ANY (tenon.ids(relating_property_definition))
    WHERE r.model_id = model AND related_objects @> ARRAY[id] AND q.name = set_name
  ) THEN
    RAISE '% holds quantities, which are changed in their IFC tables', set_name;
  END IF;
  set_id := @schema@.own_property_set(model, id, set_name);
  SELECT has_properties INTO members FROM @schema@.ifc_property_set WHERE model_id = model AND instance_id = set_id FOR UPDATE;
  SELECT * INTO old FROM @schema@.ifc_property_single_value WHERE model_id = model AND instance_id = ANY (members) AND name = property_name;
  IF old.instance_id IS NULL AND EXISTS (
    SELECT FROM @schema@.ifc_property WHERE model_id = model AND instance_id = ANY (members) AND name = property_name
  ) THEN
    RAISE '%.% is no single value, and is changed in its IFC table', set_name, property_name;
  END IF;
  IF value IS NOT NULL AND old.instance_id IS NOT NULL AND NOT EXISTS (
    SELECT FROM @schema@.ifc_property_set WHERE model_id = model AND instance_id <> set_id AND old.instance_id = ANY (has_properties)
  ) THEN
    UPDATE @schema@.ifc_property_single_value SET nominal_value = tenon.typed_value(value, old.nominal_value)
    WHERE model_id = model AND instance_id = old.instance_id;
    RETURN;
  END IF;
  members := array_remove(members, old.instance_id);
  IF value IS NOT NULL THEN
    members := members || @schema@.create_ifc_property_single_value(model, name => property_name, unit => old.unit,
      nominal_value => tenon.typed_value(value, old.nominal_value));
  END IF;
  UPDATE @schema@.ifc_property_set SET has_properties = members WHERE model_id = model AND instance_id = set_id;
  IF members = '{}' THEN
    DELETE FROM @schema@.ifc_rel_defines_by_properties WHERE model_id = model AND tenon.ids(relating_property_definition) = ARRAY[set_id];
    DELETE FROM @schema@.ifc_property_set WHERE model_id = model AND instance_id = set_id;
  END IF;
END $$;
