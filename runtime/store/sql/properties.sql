-- Reads and changes every kind of property and quantity, in the tables of one IFC version.

-- The name of any instance, or else its id. The tables that a reference value may name are searched before all others.
CREATE OR REPLACE FUNCTION @schema@.name_or_id(model integer, id bigint) RETURNS text LANGUAGE plpgsql STABLE STRICT AS $$
DECLARE
  likely text[] := (
    SELECT targets FROM @schema@.reference_column WHERE holder = 'ifc_property_reference_value' AND name = 'property_reference'
  );
  supertype text;
  exact regclass;
  target_name text;
BEGIN
  FOREACH supertype IN ARRAY likely || 'instance'::text LOOP
    EXECUTE format('SELECT tableoid FROM @schema@.%I WHERE model_id = $1 AND instance_id = $2', supertype) INTO exact USING model, id;
    CONTINUE WHEN exact IS NULL;
    EXECUTE format('SELECT to_jsonb(t) ->> ''name'' FROM ONLY %s t WHERE model_id = $1 AND instance_id = $2', exact)
    INTO target_name USING model, id;
    EXIT;
  END LOOP;
  RETURN coalesce(nullif(target_name, ''), '#' || id);
END $$;

-- IFC2X3 has no column for the set point, so that is read from the row as a whole.
CREATE OR REPLACE VIEW @schema@.other_property AS
SELECT model_id, instance_id, name, tenon.shown_in(model_id, enumeration_values, (
  SELECT unit FROM @schema@.ifc_property_enumeration e WHERE e.model_id = chosen.model_id AND e.instance_id = enumeration_reference
)) AS value
FROM @schema@.ifc_property_enumerated_value chosen
UNION ALL SELECT model_id, instance_id, name, tenon.shown_in(model_id, list_values, unit)
FROM @schema@.ifc_property_list_value
UNION ALL SELECT model_id, instance_id, name,
  jsonb_build_object('min', tenon.shown_in(model_id, lower_bound_value, unit), 'max', tenon.shown_in(model_id, upper_bound_value, unit))
  || jsonb_strip_nulls(jsonb_build_object('setPoint', tenon.shown_in(model_id, to_jsonb(bounded) -> 'set_point_value', unit)))
FROM @schema@.ifc_property_bounded_value bounded
UNION ALL SELECT model_id, instance_id, name, jsonb_build_object(
  'defining', tenon.shown_in(model_id, defining_values, defining_unit),
  'defined', tenon.shown_in(model_id, defined_values, defined_unit)
)
FROM @schema@.ifc_property_table_value
UNION ALL SELECT model_id, instance_id, name, to_jsonb(@schema@.name_or_id(model_id, property_reference))
FROM @schema@.ifc_property_reference_value;

DO $$
BEGIN
  EXECUTE $view$
    CREATE OR REPLACE VIEW @schema@.quantity AS
    SELECT model_id, instance_id, name, to_jsonb(length_value) AS value, 'IFCLENGTHMEASURE' AS measure, unit
    FROM @schema@.ifc_quantity_length
    UNION ALL SELECT model_id, instance_id, name, to_jsonb(area_value), 'IFCAREAMEASURE', unit FROM @schema@.ifc_quantity_area
    UNION ALL SELECT model_id, instance_id, name, to_jsonb(volume_value), 'IFCVOLUMEMEASURE', unit FROM @schema@.ifc_quantity_volume
    UNION ALL SELECT model_id, instance_id, name, to_jsonb(count_value), 'IFCCOUNTMEASURE', unit FROM @schema@.ifc_quantity_count
    UNION ALL SELECT model_id, instance_id, name, to_jsonb(weight_value), 'IFCMASSMEASURE', unit FROM @schema@.ifc_quantity_weight
    UNION ALL SELECT model_id, instance_id, name, to_jsonb(time_value), 'IFCTIMEMEASURE', unit FROM @schema@.ifc_quantity_time
  $view$ || CASE
    -- IfcQuantityNumber came with IFC4X3.
    WHEN to_regclass('@schema@.ifc_quantity_number') IS NULL THEN ''
    ELSE 'UNION ALL SELECT model_id, instance_id, name, to_jsonb(number_value), NULL, unit FROM @schema@.ifc_quantity_number'
  END;
END $$;

CREATE OR REPLACE VIEW @schema@.complex_member AS
SELECT model_id, instance_id, name, has_properties AS members FROM @schema@.ifc_complex_property
UNION ALL SELECT model_id, instance_id, name, has_quantities FROM @schema@.ifc_physical_complex_quantity;

-- A member of a set that is no single value. `enclosing` are the complex members that it lies in.
-- One that contains itself, or lies too deep, gives no row.
CREATE OR REPLACE FUNCTION @schema@.other_member(model integer, id bigint, enclosing bigint[])
RETURNS TABLE (member_name text, member_value jsonb) LANGUAGE plpgsql STABLE ROWS 1 AS $$
DECLARE
  most_levels CONSTANT integer := 8;
BEGIN
  RETURN QUERY SELECT name, value FROM @schema@.other_property WHERE model_id = model AND instance_id = id LIMIT 1;
  IF NOT FOUND THEN
    RETURN QUERY SELECT name, tenon.shown_in(model, jsonb_build_object('type', measure, 'value', value), unit)
    FROM @schema@.quantity WHERE model_id = model AND instance_id = id LIMIT 1;
  END IF;
  IF NOT FOUND AND id <> ALL (enclosing) AND cardinality(enclosing) < most_levels THEN
    RETURN QUERY SELECT name, coalesce(@schema@.member_values(model, members, enclosing || id), '{}')
    FROM @schema@.complex_member WHERE model_id = model AND instance_id = id LIMIT 1;
  END IF;
END $$;

-- The members by name, of which the later wins.
-- Each LIMIT makes a look-up by the whole key, whatever the statistics say, and ends it at the first find.
CREATE OR REPLACE FUNCTION @schema@.member_values(model integer, members bigint[], enclosing bigint[]) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
DECLARE
  scales jsonb := (SELECT units FROM tenon.model m WHERE model_id = model);
BEGIN
  RETURN (
    SELECT jsonb_object_agg(coalesce(name, ''), value ORDER BY place)
    FROM unnest(members) WITH ORDINALITY list (member, place), LATERAL (
      SELECT name, tenon.shown(nominal_value -> 'value', tenon.scale(scales, nominal_value ->> 'type', unit)) AS value
      FROM @schema@.ifc_property_single_value WHERE model_id = model AND instance_id = member
      UNION ALL SELECT * FROM @schema@.other_member(model, member, enclosing)
      LIMIT 1
    ) property
  );
END $$;

-- The sets of its types come first, so that those of the object go over them.
CREATE OR REPLACE FUNCTION @schema@.properties(model integer, id bigint) RETURNS jsonb LANGUAGE plpgsql STABLE COST 5000
SET plan_cache_mode = force_generic_plan SET enable_seqscan = off SET jit = off AS $$
DECLARE
  scales jsonb := (SELECT units FROM tenon.model m WHERE model_id = model);
  sets bigint[] := '{}';
  type_sets bigint[];
  names text[];
  contents jsonb[];
  result jsonb := '{}';
BEGIN
  -- OFFSET keeps the planner to the index of the objects, and off that of the whole model.
  FOR type_sets IN
    SELECT tenon.attribute(t.ifc_table, model, t.instance_id, 'has_property_sets')
    FROM (SELECT model_id, instance_id, relating_type FROM @schema@.ifc_rel_defines_by_type WHERE related_objects @> ARRAY[id] OFFSET 0) r
    JOIN tenon.object_type t ON t.model_id = model AND t.instance_id = r.relating_type
    WHERE r.model_id = model ORDER BY r.instance_id
  LOOP
    sets := sets || type_sets;
  END LOOP;
  sets := sets || ARRAY(
    SELECT unnest(tenon.ids(relating_property_definition))
    FROM (SELECT * FROM ONLY @schema@.ifc_rel_defines_by_properties WHERE related_objects @> ARRAY[id] OFFSET 0) r
    WHERE model_id = model ORDER BY instance_id
  );
  -- The members of a set mostly lie together, and one range is read faster than each of them alone.
  SELECT array_agg(coalesce(name, '')), array_agg(coalesce(members, '{}')) INTO names, contents
  FROM unnest(sets) set_id, LATERAL (
    SELECT name, (
      SELECT CASE WHEN count(*) = cardinality(has_properties)
        THEN jsonb_object_agg(
          coalesce(name, ''), tenon.shown(nominal_value -> 'value', tenon.scale(scales, nominal_value ->> 'type', unit))
          ORDER BY array_position(has_properties, instance_id)
        )
        ELSE @schema@.member_values(model, has_properties, '{}') END
      FROM @schema@.ifc_property_single_value
      WHERE high - low < 16 * cardinality(has_properties) AND model_id = model AND instance_id BETWEEN low AND high
        AND instance_id + 0 = ANY (has_properties)
    ) AS members
    FROM @schema@.ifc_property_set, LATERAL (SELECT min(member), max(member) FROM unnest(has_properties) member) span (low, high)
    WHERE model_id = model AND instance_id = set_id
    UNION ALL
    SELECT name, (
      SELECT CASE WHEN count(*) = cardinality(quantities)
        THEN jsonb_object_agg(
          coalesce(name, ''), tenon.shown(value, tenon.scale(scales, measure, unit)) ORDER BY array_position(quantities, instance_id)
        )
        ELSE @schema@.member_values(model, quantities, '{}') END
      FROM @schema@.quantity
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

-- Changes a property of this object and of no other. A value of SQL's NULL removes it.
-- Of several members of one name, the last is the one that shows, and so the one that is changed.
CREATE OR REPLACE FUNCTION @schema@.set_property(model integer, id bigint, set_name text, property_name text, value jsonb)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  set_id bigint;
  members bigint[];
  affected bigint[];
  old @schema@.ifc_property_single_value;
BEGIN
  PERFORM tenon.take_turn(model);
  -- This refuses a number that no IFC file can hold.
  IF jsonb_typeof(value) = 'number' THEN
    PERFORM value::double precision;
  END IF;
  IF EXISTS (
    SELECT FROM @schema@.ifc_rel_defines_by_properties r JOIN @schema@.ifc_element_quantity q
      ON q.model_id = model AND q.instance_id = ANY (tenon.ids(relating_property_definition))
    WHERE r.model_id = model AND related_objects @> ARRAY[id] AND q.name = set_name
  ) THEN
    RAISE '% holds quantities, which are changed in their IFC tables', set_name;
  END IF;
  set_id := @schema@.own_property_set(model, id, set_name);
  SELECT has_properties INTO members FROM @schema@.ifc_property_set WHERE model_id = model AND instance_id = set_id FOR UPDATE;
  affected := ARRAY(
    SELECT instance_id FROM @schema@.ifc_property WHERE model_id = model AND instance_id = ANY (members) AND name = property_name
    ORDER BY array_position(members, instance_id) DESC LIMIT CASE WHEN value IS NOT NULL THEN 1 END
  );
  IF cardinality(affected) > (
    SELECT count(*) FROM @schema@.ifc_property_single_value WHERE model_id = model AND instance_id = ANY (affected)
  ) THEN
    RAISE '%.% is no single value, and is changed in its IFC table', set_name, property_name;
  END IF;
  SELECT * INTO old FROM @schema@.ifc_property_single_value WHERE model_id = model AND instance_id = affected[1];
  -- A value that goes over one of the object's type is a measure of the same kind and unit.
  IF old.instance_id IS NULL THEN
    SELECT p.nominal_value, p.unit INTO old.nominal_value, old.unit FROM @schema@.ifc_rel_defines_by_type r
    JOIN @schema@.ifc_type_object t ON t.model_id = model AND t.instance_id = r.relating_type
    JOIN @schema@.ifc_property_set s ON s.model_id = model AND s.instance_id = ANY (t.has_property_sets) AND s.name = set_name
    JOIN @schema@.ifc_property_single_value p ON p.model_id = model AND p.instance_id = ANY (s.has_properties) AND p.name = property_name
    WHERE r.model_id = model AND r.related_objects @> ARRAY[id];
  END IF;
  IF value IS NOT NULL AND old.instance_id IS NOT NULL AND NOT EXISTS (
    SELECT FROM @schema@.ifc_property_set WHERE model_id = model AND instance_id <> set_id AND old.instance_id = ANY (has_properties)
    UNION ALL SELECT FROM @schema@.ifc_complex_property WHERE model_id = model AND old.instance_id = ANY (has_properties)
  ) THEN
    UPDATE @schema@.ifc_property_single_value SET nominal_value = tenon.stored(model, value, old.nominal_value, old.unit)
    WHERE model_id = model AND instance_id = old.instance_id;
    RETURN;
  END IF;
  members := ARRAY(SELECT member FROM unnest(members) member WHERE member <> ALL (affected));
  IF value IS NOT NULL THEN
    members := members || @schema@.create_ifc_property_single_value(model, name => property_name, unit => old.unit,
      nominal_value => tenon.stored(model, value, old.nominal_value, old.unit));
  END IF;
  UPDATE @schema@.ifc_property_set SET has_properties = members WHERE model_id = model AND instance_id = set_id;
  IF members = '{}' THEN
    DELETE FROM @schema@.ifc_rel_defines_by_properties WHERE model_id = model AND tenon.ids(relating_property_definition) = ARRAY[set_id];
    DELETE FROM @schema@.ifc_property_set WHERE model_id = model AND instance_id = set_id;
  END IF;
END $$;
