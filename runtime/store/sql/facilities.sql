-- The footprint of a road or a bridge is made of those of its elements, and goes stale with any of them.
CREATE FUNCTION tenon.pass_on_staleness() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE tenon.product SET is_stale = true
  WHERE model_id = NEW.model_id AND instance_id IN (NEW.facility_id, NEW.facility_part_id) AND NOT is_stale;
  RETURN NULL;
END $$;

CREATE TRIGGER pass_on_staleness AFTER UPDATE OF is_stale ON tenon.product FOR EACH ROW
WHEN (NEW.is_stale AND NOT OLD.is_stale AND NEW.facility_id IS DISTINCT FROM NEW.building_id)
EXECUTE FUNCTION tenon.pass_on_staleness();

-- Earlier formats lack the new columns, and have other shapes for all that follows an alignment.
UPDATE tenon.model SET is_outdated = true;
