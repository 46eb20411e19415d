-- The views show measures in the same units for all models. The IFC tables keep those of each model.
ALTER TABLE tenon.model ADD COLUMN IF NOT EXISTS units jsonb NOT NULL DEFAULT '{}';
COMMENT ON COLUMN tenon.model.units IS 'By measure or by #id of a unit, the factor and the offset to the unit that the views show.';

-- It is NULL where no number changes. The unit of a value goes before that of the project.
CREATE OR REPLACE FUNCTION tenon.scale(units jsonb, measure text, unit bigint) RETURNS jsonb LANGUAGE sql IMMUTABLE
RETURN units -> coalesce('#' || unit::text, measure);

-- The way through a double leaves 15 digits, so that 2400 mm are 2.4 m and no more.
CREATE OR REPLACE FUNCTION tenon.rounded(number numeric) RETURNS numeric LANGUAGE sql IMMUTABLE
RETURN CASE WHEN abs(number) BETWEEN 1e-300 AND 1e300 THEN number::double precision::numeric ELSE trim_scale(number) END + 0.0;

CREATE OR REPLACE FUNCTION tenon.shown(value jsonb, scale jsonb) RETURNS jsonb LANGUAGE sql STABLE
RETURN CASE WHEN scale IS NOT NULL AND jsonb_typeof(value) = 'number'
  THEN to_jsonb(tenon.rounded(value::numeric * (scale -> 0)::numeric + (scale -> 1)::numeric)) ELSE value END;

-- Shows a value of IfcValue, or each of an array of those.
CREATE OR REPLACE FUNCTION tenon.shown_in(model integer, typed jsonb, unit bigint) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
DECLARE
  scales jsonb := (SELECT units FROM tenon.model m WHERE model_id = model);
BEGIN
  IF jsonb_typeof(typed) IS DISTINCT FROM 'array' THEN
    RETURN tenon.shown(typed -> 'value', tenon.scale(scales, typed ->> 'type', unit));
  END IF;
  RETURN (
    SELECT coalesce(jsonb_agg(tenon.shown(member -> 'value', tenon.scale(scales, member ->> 'type', unit)) ORDER BY place), '[]')
    FROM jsonb_array_elements(typed) WITH ORDINALITY list (member, place) WHERE member ? 'value'
  );
END $$;

-- Takes a value as the views show it back to one of IfcValue, of the type and in the unit of `old`.
CREATE OR REPLACE FUNCTION tenon.stored(model integer, value jsonb, old jsonb, unit bigint) RETURNS jsonb LANGUAGE sql STABLE
RETURN (
  SELECT CASE WHEN scale IS NOT NULL AND jsonb_typeof(value) = 'number' AND jsonb_typeof(old -> 'value') = 'number'
    THEN old || jsonb_build_object('value', tenon.rounded(round(value::numeric - (scale -> 1)::numeric, 40) / (scale -> 0)::numeric))
    ELSE tenon.typed_value(value, old) END
  FROM tenon.model m, tenon.scale(units, old ->> 'type', unit) scale WHERE model_id = stored.model
);
