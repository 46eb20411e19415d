-- Finds the property sets of an object, in the tables of one IFC version.
CREATE INDEX ON @schema@.ifc_rel_defines_by_properties USING gin (related_objects) WITH (fastupdate = off);
CREATE INDEX ON @schema@.ifc_rel_defines_by_type USING gin (related_objects) WITH (fastupdate = off);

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
