-- Makes room for layers.sql in a database of format 1, and notes who could use its views.
CREATE TEMPORARY TABLE view_grant ON COMMIT DROP AS
WITH renewed (oid) AS (
  SELECT unnest('{tenon.feature,tenon.city_object,citygml.building,citygml.storey,citygml.room,citygml.surface,citygml.opening}'::regclass[])
), added (name, model) AS (
  SELECT 'tenon.building', 'tenon.product'::regclass
  UNION ALL SELECT name || '.complex_member', (name || '.ifc_property')::regclass FROM unnest('{ifc2x3,ifc4,ifc4x3_add2}'::text[]) name
)
SELECT oid::regclass::text AS name, '' AS columns, (aclexplode(relacl)).* FROM pg_class WHERE oid IN (TABLE renewed)
UNION ALL SELECT attrelid::regclass::text, format('(%I)', attname), (aclexplode(attacl)).* FROM pg_attribute WHERE attrelid IN (TABLE renewed)
-- Whoever could use the database must be able to use what this format adds.
UNION ALL SELECT name, '', (aclexplode(relacl)).* FROM added JOIN pg_class ON oid = model;

-- The type of a column cannot change in place. A view that a user's own depends on stays, under another name.
DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY '{citygml.building,citygml.storey,citygml.room,citygml.surface,citygml.opening,tenon.city_object,tenon.feature}'::text[] LOOP
    BEGIN
      EXECUTE format('DROP VIEW %s', name);
    EXCEPTION WHEN dependent_objects_still_exist THEN
      EXECUTE format('ALTER VIEW %s RENAME TO %I', name, split_part(name, '.', 2) || '_of_format_1');
    END;
  END LOOP;
END $$;

-- Nothing calls these any more.
DROP FUNCTION IF EXISTS ifc2x3.scattered_properties, ifc4.scattered_properties, ifc4x3_add2.scattered_properties;
