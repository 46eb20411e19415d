-- The views of all products. A later format can only add columns at their ends, as users' own views may depend on them.
ALTER TABLE tenon.product
  ADD COLUMN IF NOT EXISTS predefined_type text,
  ADD COLUMN IF NOT EXISTS element_type text,
  ADD COLUMN IF NOT EXISTS facility_id bigint,
  ADD COLUMN IF NOT EXISTS facility_part_id bigint,
  ADD COLUMN IF NOT EXISTS length double precision,
  ADD COLUMN IF NOT EXISTS start_station double precision,
  ADD COLUMN IF NOT EXISTS station double precision,
  ADD COLUMN IF NOT EXISTS city_class text,
  ADD COLUMN IF NOT EXISTS is_surface boolean NOT NULL DEFAULT false;
COMMENT ON COLUMN tenon.product.length IS 'The length of an alignment in plan. It is in metres, as the stations are.';
COMMENT ON COLUMN tenon.product.city_class IS 'Its class in CityGML, if it is of a city model or stands outside the buildings.';
COMMENT ON COLUMN tenon.product.is_surface IS 'Whether it only bounds an object of a city model, whose geometry includes its own.';
ALTER TABLE tenon.building ADD COLUMN IF NOT EXISTS lod2_solid geometry(GeometryZ);

-- GDAL takes ogc_fid for the key of a view.
CREATE OR REPLACE VIEW tenon.feature_or_surface AS
SELECT p.fid, m.name AS model, p.model_id, p.instance_id, p.global_id, p.class, p.role, p.name,
  tenon.attribute(p.ifc_table, p.model_id, p.instance_id, 'description') AS description,
  (SELECT name FROM tenon.product s WHERE s.model_id = p.model_id AND s.instance_id = p.storey_id) AS storey,
  p.storey_id, p.building_id, p.properties, p.is_stale, p.geometry::geometry(GeometryZ),
  p.footprint, p.outline, p.area, p.fid AS ogc_fid, p.predefined_type,
  coalesce(nullif(tenon.attribute(p.ifc_table, p.model_id, p.instance_id, 'object_type'), ''), p.element_type) AS object_type,
  (SELECT name FROM tenon.product f WHERE f.model_id = p.model_id AND f.instance_id = p.facility_id) AS facility,
  (SELECT name FROM tenon.product f WHERE f.model_id = p.model_id AND f.instance_id = p.facility_part_id) AS facility_part,
  p.facility_id, p.facility_part_id, p.length, p.start_station, p.station, p.city_class, p.is_surface
FROM tenon.product p JOIN tenon.model m USING (model_id);

CREATE OR REPLACE VIEW tenon.feature AS
SELECT fid, model, model_id, instance_id, global_id, class, role, name, description, storey, storey_id, building_id, properties,
  is_stale, geometry, footprint, outline, area, ogc_fid, predefined_type, object_type, facility, facility_part, facility_id,
  facility_part_id, length, start_station, station
FROM tenon.feature_or_surface WHERE NOT is_surface;
COMMENT ON VIEW tenon.feature IS 'Every product and city object. Its name, description and properties can be changed here.';

CREATE OR REPLACE VIEW tenon.city_object AS
SELECT * FROM tenon.feature_or_surface f
WHERE NOT EXISTS (SELECT FROM tenon.twin t WHERE t.model_id = f.model_id AND t.instance_id = f.building_id);
COMMENT ON VIEW tenon.city_object IS 'The features and surfaces, without the parts of buildings that IFC has too.';

CREATE OR REPLACE VIEW citygml.building AS
SELECT fid, model, global_id, name, description,
  tenon.building_value(merged, 'class') AS class,
  tenon.building_value(merged, 'function') AS function,
  tenon.building_value(merged, 'usage') AS usage,
  tenon.building_value(merged, 'yearOfConstruction') AS year_of_construction,
  tenon.building_value(merged, 'yearOfDemolition') AS year_of_demolition,
  coalesce(tenon.building_value(merged, 'roofType'), roof_type) AS roof_type,
  coalesce(tenon.building_value(merged, 'measuredHeight'), measured_height::text) AS measured_height,
  coalesce(tenon.building_value(merged, 'storeysAboveGround'), storeys_above_ground::text) AS storeys_above_ground,
  coalesce(tenon.building_value(merged, 'storeysBelowGround'), storeys_below_ground::text) AS storeys_below_ground,
  merged AS properties, is_stale,
  -- A building of a city model has its body as its geometry, and this view has the outline of each.
  CASE WHEN city_class IS NULL THEN geometry ELSE ST_Force3D(footprint, ST_ZMin(geometry)) END::geometry(GeometryZ) AS geometry,
  footprint, outline, area,
  coalesce(address, (
    SELECT twin.address FROM tenon.twin t JOIN tenon.building twin USING (model_id, instance_id)
    WHERE t.ifc_fid = f.fid AND twin.address IS NOT NULL ORDER BY t.size DESC LIMIT 1
  )) AS address,
  lod0_footprint, lod1_solid, lod3_surface, ogc_fid, lod2_solid
FROM tenon.city_object f LEFT JOIN tenon.building USING (model_id, instance_id),
  LATERAL (SELECT tenon.building_properties(fid, properties) AS merged OFFSET 0) twins
WHERE role = 'building';

CREATE OR REPLACE VIEW citygml.surface AS
SELECT fid, model, global_id,
  coalesce(city_class, CASE role WHEN 'wall' THEN 'WallSurface' WHEN 'roof' THEN 'RoofSurface' ELSE 'FloorSurface' END) AS type,
  name, description, storey, properties, is_stale, geometry, footprint, outline, area, ogc_fid
FROM tenon.city_object WHERE role IN ('wall', 'roof', 'slab');
