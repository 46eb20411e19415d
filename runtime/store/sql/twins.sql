-- Buildings that are there from both sources, and their attributes under the names of CityGML.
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

-- The second argument is what the building has in IFC.
CREATE FUNCTION tenon.building_properties(building integer, own jsonb) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN tenon.merged((
    SELECT tenon.merge(properties ORDER BY size, fid) FROM tenon.twin JOIN tenon.feature USING (fid) WHERE ifc_fid = building
  ), own);
END $$;

CREATE FUNCTION tenon.building_value(properties jsonb, name text) RETURNS text LANGUAGE sql STABLE AS $$
  SELECT properties -> property_set ->> property FROM tenon.building_attribute WHERE attribute = name $$;

CREATE SCHEMA citygml;
