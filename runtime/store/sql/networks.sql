-- Look-ups in the NIBU tables. An element is named by its GlobalId, by #id or by its exact name.
CREATE INDEX ON nibu.connection (model_id, upstream);
CREATE INDEX ON nibu.connection (model_id, downstream);

CREATE FUNCTION nibu.element_named(model text, element text) RETURNS nibu.nibu_element LANGUAGE plpgsql STABLE AS $$
DECLARE
  named nibu.nibu_element[] := ARRAY(
    SELECT e FROM nibu.nibu_element e JOIN tenon.model m USING (model_id)
    WHERE m.name = model AND element IN (e.global_id, '#' || e.ifc_instance, e.name)
  );
BEGIN
  IF EXISTS (SELECT FROM tenon.model m WHERE m.name = model AND network = 'stale') THEN
    RAISE WARNING 'the networks of % are stale', model USING HINT = 'run `tenon db refresh`';
  END IF;
  IF cardinality(named) = 0 THEN
    RAISE no_data_found USING MESSAGE = format('the model %L has no network element %L', model, element);
  ELSIF cardinality(named) > 1 THEN
    RAISE too_many_rows USING MESSAGE = format('%L is ambiguous', element),
      DETAIL = (SELECT string_agg(global_id, ', ') FROM unnest(named));
  END IF;
  RETURN named[1];
END $$;
