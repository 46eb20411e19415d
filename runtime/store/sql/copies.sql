-- Has the tables of one IFC version tell tenon.keep_copies of their changes.

-- The objects whose properties show an instance: a property, a set, a type, or what a reference value names.
CREATE FUNCTION @schema@.objects_showing(model integer, id bigint) RETURNS bigint[] LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_generic_plan SET jit = off AS $$
DECLARE
  members bigint[] := id || ARRAY(SELECT instance_id FROM @schema@.ifc_property_reference_value WHERE model_id = model AND property_reference = id);
  sets bigint[];
  types bigint[];
BEGIN
  IF cardinality(members) = 1 AND EXISTS (SELECT FROM tenon.product WHERE model_id = model AND instance_id = id) THEN
    RETURN '{}';
  END IF;
  members := ARRAY(
    WITH RECURSIVE holder (id) AS (
      SELECT unnest(members)
      UNION SELECT c.instance_id FROM holder JOIN @schema@.complex_member c ON c.model_id = model AND holder.id = ANY (c.members)
    )
    TABLE holder
  );
  sets := id || ARRAY(
    SELECT instance_id FROM @schema@.ifc_property_set WHERE model_id = model AND has_properties && members
    UNION ALL SELECT instance_id FROM @schema@.ifc_element_quantity WHERE model_id = model AND quantities && members
  );
  types := id || ARRAY(SELECT instance_id FROM @schema@.ifc_type_object WHERE model_id = model AND has_property_sets && sets);
  RETURN ARRAY(
    SELECT unnest(related_objects) FROM @schema@.ifc_rel_defines_by_properties
    WHERE model_id = model AND tenon.ids(relating_property_definition) && sets
    UNION SELECT unnest(related_objects) FROM @schema@.ifc_rel_defines_by_type WHERE model_id = model AND relating_type = ANY (types)
  );
END $$;

DO $$
DECLARE
  watched record;
BEGIN
  FOR watched IN
    WITH RECURSIVE family (oid, holds) AS (
      SELECT format('@schema@.%I', name)::regclass::oid, holds FROM (
        VALUES ('ifc_product', 'product'), ('ifc_type_object', 'type'), ('ifc_property', 'member'), ('ifc_physical_quantity', 'member'),
          ('ifc_property_set', 'member'), ('ifc_element_quantity', 'member'),
          ('ifc_rel_defines_by_properties', 'definition'), ('ifc_rel_defines_by_type', 'definition')
        UNION ALL SELECT unnest(targets), 'named' FROM @schema@.reference_column
        WHERE holder = 'ifc_property_reference_value' AND name = 'property_reference'
      ) roots (name, holds)
      UNION SELECT inhrelid, holds FROM family JOIN pg_inherits ON inhparent = family.oid
    )
    SELECT DISTINCT ON (oid) oid::regclass AS name, holds FROM family WHERE EXISTS (SELECT FROM pg_index WHERE indrelid = oid)
    ORDER BY oid, holds = 'named'
  LOOP
    -- Triggers fire in the order of their names, and this one needs what `watch` has done.
    EXECUTE format(
      'CREATE TRIGGER watch_copies AFTER %s ON %s FOR EACH ROW '
      'WHEN (current_setting(''tenon.bulk'', true) IS DISTINCT FROM ''on'') EXECUTE FUNCTION tenon.keep_copies(%L)',
      CASE watched.holds
        WHEN 'product' THEN 'INSERT OR UPDATE OF name'
        WHEN 'definition' THEN 'INSERT OR UPDATE OR DELETE'
        ELSE 'UPDATE OR DELETE'
      END, watched.name, watched.holds
    );
  END LOOP;
END $$;
