-- Traces through the NIBU tables. An element is named by its GlobalId, by #id or by its exact name.
CREATE INDEX ON nibu.connection (model_id, upstream);
CREATE INDEX ON nibu.connection (model_id, downstream);

CREATE VIEW nibu.flow AS
SELECT model_id, upstream, downstream, is_return FROM nibu.connection
UNION ALL SELECT model_id, downstream, upstream, is_return FROM nibu.connection WHERE is_two_way;
COMMENT ON VIEW nibu.flow IS 'Each way that a connection can carry the flow.';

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

-- A trace stays on its side of a circuit.
CREATE FUNCTION nibu.trace(model text, element text, goes_up boolean) RETURNS SETOF nibu.nibu_element LANGUAGE sql STABLE AS $$
  WITH RECURSIVE start AS (SELECT model_id, instance_id FROM nibu.element_named(model, element)),
  trace (model_id, instance_id, is_return) AS (
    SELECT start.*, side FROM start, unnest(ARRAY[false, true]) side
    UNION SELECT model_id, CASE WHEN goes_up THEN upstream ELSE downstream END, is_return
    FROM trace JOIN nibu.flow USING (model_id, is_return)
    WHERE instance_id = CASE WHEN goes_up THEN downstream ELSE upstream END
  )
  SELECT * FROM nibu.nibu_element WHERE (model_id, instance_id) IN (SELECT model_id, instance_id FROM trace EXCEPT TABLE start) $$;

CREATE FUNCTION nibu.upstream(model text, element text) RETURNS SETOF nibu.nibu_element LANGUAGE sql STABLE AS $$
  SELECT * FROM nibu.trace(model, element, true) $$;

CREATE FUNCTION nibu.downstream(model text, element text) RETURNS SETOF nibu.nibu_element LANGUAGE sql STABLE AS $$
  SELECT * FROM nibu.trace(model, element, false) $$;

CREATE FUNCTION nibu.fed(model integer, closed bigint[]) RETURNS SETOF bigint LANGUAGE sql STABLE AS $$
  WITH RECURSIVE fed (id) AS (
    SELECT instance_id FROM nibu.nibu_element WHERE model_id = model AND is_source
    UNION SELECT downstream FROM fed JOIN nibu.flow ON model_id = model AND upstream = id WHERE id <> ALL (closed)
  )
  TABLE fed $$;

CREATE FUNCTION nibu.shutoff(model text, element text)
RETURNS TABLE (verdict text, ifc_instance bigint, global_id text, name text, whereabouts text) LANGUAGE sql STABLE AS $$
  WITH RECURSIVE start AS (SELECT * FROM nibu.element_named(model, element)),
  above (model_id, instance_id, is_source, is_stop) AS (
    SELECT model_id, instance_id, is_source, false FROM start
    UNION
    SELECT e.model_id, e.instance_id, e.is_source, e.tableoid = 'nibu.controller'::regclass AND e.instance_id <> start.instance_id
    FROM above a JOIN nibu.flow f ON f.model_id = a.model_id AND f.downstream = a.instance_id
    JOIN nibu.nibu_element e ON e.model_id = f.model_id AND e.instance_id = f.upstream, start
    WHERE NOT (a.is_source OR a.is_stop)
  ),
  direct AS (SELECT instance_id FROM above WHERE is_source AND NOT is_stop),
  closed AS (SELECT ARRAY(SELECT instance_id FROM above WHERE is_stop AND NOT EXISTS (TABLE direct)) AS ids),
  still AS (SELECT nibu.fed(model_id, ids) AS instance_id FROM start, closed),
  verdicts (instance_id, verdict) AS (
    SELECT instance_id, 'feeds it directly' FROM direct
    UNION ALL SELECT instance_id, 'close' FROM still, closed WHERE instance_id = ANY (ids)
    UNION ALL SELECT instance_id, 'loses service' FROM nibu.terminal
    WHERE model_id = (SELECT model_id FROM start)
      AND instance_id IN (SELECT nibu.fed(model_id, '{}') FROM start EXCEPT TABLE still)
  )
  SELECT v.verdict, e.ifc_instance, e.global_id, e.name, e.whereabouts
  FROM verdicts v JOIN nibu.nibu_element e USING (instance_id) WHERE e.model_id = (SELECT model_id FROM start) $$;
