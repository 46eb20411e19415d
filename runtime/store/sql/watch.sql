-- Has each table of one IFC version tell tenon.watch of its changes. Triggers are not inherited.
DO $$
DECLARE
  watched record;
BEGIN
  FOR watched IN
    WITH RECURSIVE family (oid, holds) AS (
      SELECT '@schema@.instance'::regclass::oid, 'other'
      UNION
      SELECT inhrelid, CASE inhrelid
        WHEN '@schema@.ifc_product'::regclass THEN 'product'
        WHEN '@schema@.ifc_type_object'::regclass THEN 'type'
        WHEN '@schema@.ifc_relationship'::regclass THEN 'relationship'
        WHEN '@schema@.ifc_group'::regclass THEN 'relationship'
        WHEN '@schema@.ifc_property_definition'::regclass THEN 'property'
        WHEN '@schema@.ifc_property'::regclass THEN 'property'
        WHEN '@schema@.ifc_rel_defines'::regclass THEN 'property'
        WHEN to_regclass('@schema@.ifc_coordinate_operation') THEN 'georeference'
        ELSE holds
      END
      FROM family JOIN pg_inherits ON inhparent = family.oid
    )
    SELECT oid::regclass AS name, holds FROM family
    WHERE EXISTS (SELECT FROM pg_index WHERE indrelid = oid)
  LOOP
    -- Any other new instance changes nothing until something refers to it.
    EXECUTE format(
      'CREATE TRIGGER watch AFTER %s UPDATE OR DELETE ON %s FOR EACH ROW '
      'WHEN (current_setting(''tenon.bulk'', true) IS DISTINCT FROM ''on'') EXECUTE FUNCTION tenon.watch(%L)',
      CASE WHEN watched.holds NOT IN ('other', 'property') THEN 'INSERT OR' END, watched.name, watched.holds
    );
  END LOOP;
END $$;

CREATE TRIGGER check_model BEFORE INSERT ON @schema@.last_instance FOR EACH ROW EXECUTE FUNCTION tenon.check_model();
