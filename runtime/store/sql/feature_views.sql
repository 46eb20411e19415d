-- The views of all products. A later format can only add columns at their ends, as users' own views may depend on them.
ALTER TABLE tenon.product
  ADD COLUMN IF NOT EXISTS predefined_type text,
  ADD COLUMN IF NOT EXISTS element_type text,
  ADD COLUMN IF NOT EXISTS facility_id bigint,
  ADD COLUMN IF NOT EXISTS facility_part_id bigint,
  ADD COLUMN IF NOT EXISTS length double precision,
  ADD COLUMN IF NOT EXISTS start_station double precision,
  ADD COLUMN IF NOT EXISTS station double precision;
COMMENT ON COLUMN tenon.product.length IS 'The length of an alignment in plan. It is in metres, as the stations are.';

-- GDAL takes ogc_fid for the key of a view.
CREATE OR REPLACE VIEW tenon.feature AS
SELECT p.fid, m.name AS model, p.model_id, p.instance_id, p.global_id, p.class, p.role, p.name,
  tenon.attribute(p.ifc_table, p.model_id, p.instance_id, 'description') AS description,
  (SELECT name FROM tenon.product s WHERE s.model_id = p.model_id AND s.instance_id = p.storey_id) AS storey,
  p.storey_id, p.building_id, p.properties, p.is_stale, p.geometry::geometry(GeometryZ),
  p.footprint, p.outline, p.area, p.fid AS ogc_fid, p.predefined_type,
  coalesce(nullif(tenon.attribute(p.ifc_table, p.model_id, p.instance_id, 'object_type'), ''), p.element_type) AS object_type,
  (SELECT name FROM tenon.product f WHERE f.model_id = p.model_id AND f.instance_id = p.facility_id) AS facility,
  (SELECT name FROM tenon.product f WHERE f.model_id = p.model_id AND f.instance_id = p.facility_part_id) AS facility_part,
  p.facility_id, p.facility_part_id, p.length, p.start_station, p.station
FROM tenon.product p JOIN tenon.model m USING (model_id);
COMMENT ON VIEW tenon.feature IS 'Every product. Its name, description and properties can be changed here.';

CREATE OR REPLACE VIEW tenon.city_object AS
SELECT * FROM tenon.feature f
WHERE NOT EXISTS (SELECT FROM tenon.twin t WHERE t.model_id = f.model_id AND t.instance_id = f.building_id);
COMMENT ON VIEW tenon.city_object IS 'The features, without the parts of buildings that IFC has too.';
