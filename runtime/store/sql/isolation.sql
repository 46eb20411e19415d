-- The questions of `tenon network`, by the rules of runtime/network/src/isolation.rs.
ALTER TABLE nibu.nibu_element
  ADD COLUMN is_closed boolean NOT NULL DEFAULT false,
  ADD COLUMN kind text,
  ADD COLUMN is_switch boolean NOT NULL DEFAULT false,
  ADD COLUMN has_doubtful_type boolean NOT NULL DEFAULT false,
  ADD COLUMN has_open_end boolean NOT NULL DEFAULT false,
  ADD COLUMN passes_inflow boolean NOT NULL DEFAULT false,
  ADD COLUMN circulates boolean NOT NULL DEFAULT false,
  ADD COLUMN is_outlet boolean NOT NULL DEFAULT false;
COMMENT ON COLUMN nibu.nibu_element.is_closed IS 'Whether it lets nothing pass. Users set it, and a refresh keeps it.';
COMMENT ON COLUMN nibu.nibu_element.has_doubtful_type IS 'Whether it counts as closable only because all of its kind have a type that is not.';
COMMENT ON COLUMN nibu.nibu_element.has_open_end IS 'Whether more may be connected to it than the model shows.';
COMMENT ON COLUMN nibu.nibu_element.passes_inflow IS 'Whether it is the source of a closed circuit alone, and passes on to the rest what flows into it.';
COMMENT ON COLUMN nibu.nibu_element.circulates IS 'Whether it serves only while the flow can go on from it to an outlet.';
COMMENT ON COLUMN nibu.nibu_element.is_outlet IS 'Whether the flow of a circuit ends here.';
ALTER TABLE nibu.connection ADD COLUMN is_earthing boolean NOT NULL DEFAULT false, ADD COLUMN feeds boolean NOT NULL DEFAULT true;
COMMENT ON COLUMN nibu.connection.feeds IS 'False where a filling line enters a closed circuit, or the return of one enters a heater of drinking water.';

CREATE OR REPLACE VIEW nibu.flow AS
SELECT model_id, upstream, downstream, is_return, is_earthing FROM nibu.connection
UNION ALL SELECT model_id, downstream, upstream, is_return, is_earthing FROM nibu.connection WHERE is_two_way;
COMMENT ON VIEW nibu.flow IS 'Each way that a connection can carry the flow.';

-- What `starts` lead to, they included: 'down' or 'up' with the flow, 'either' way, or down as far as that 'feeds'.
-- It goes no further than `stops` and what is closed, and does not enter `barred`.
CREATE FUNCTION nibu.reach(model integer, starts bigint[], way text, stops bigint[] = '{}', barred bigint[] = '{}')
RETURNS bigint[] LANGUAGE sql STABLE AS $$
  WITH RECURSIVE stop AS (SELECT unnest(stops) UNION SELECT instance_id FROM nibu.nibu_element WHERE model_id = model AND is_closed),
  reached (id) AS (
    SELECT unnest(starts)
    UNION SELECT next FROM reached, LATERAL (
      SELECT downstream, feeds FROM nibu.connection WHERE model_id = model AND upstream = id AND NOT is_earthing AND (way <> 'up' OR is_two_way)
      UNION ALL SELECT upstream, feeds FROM nibu.connection WHERE model_id = model AND downstream = id AND NOT is_earthing AND (way IN ('up', 'either') OR is_two_way)
    ) step (next, feeds)
    WHERE (feeds OR way <> 'feeds') AND id NOT IN (TABLE stop) AND next NOT IN (SELECT unnest(barred))
  )
  SELECT ARRAY(TABLE reached) $$;

-- The element and its neighbours, so that a walk can leave one that is a stop or is closed.
CREATE FUNCTION nibu.around(model integer, id bigint, way text) RETURNS bigint[] LANGUAGE sql STABLE AS $$
  SELECT id || ARRAY(
    SELECT downstream FROM nibu.connection WHERE model_id = model AND upstream = id AND NOT is_earthing AND (way <> 'up' OR is_two_way)
    UNION SELECT upstream FROM nibu.connection WHERE model_id = model AND downstream = id AND NOT is_earthing AND (way <> 'down' OR is_two_way)
  ) $$;

-- A trace stays on its side of a circuit.
CREATE OR REPLACE FUNCTION nibu.trace(model text, element text, goes_up boolean) RETURNS SETOF nibu.nibu_element LANGUAGE sql STABLE AS $$
  WITH RECURSIVE start AS (SELECT model_id, instance_id FROM nibu.element_named(model, element)),
  stop AS (SELECT e.instance_id FROM nibu.nibu_element e JOIN start USING (model_id) WHERE is_closed AND e.instance_id <> start.instance_id),
  trace (model_id, instance_id, is_return, is_earthing) AS (
    SELECT start.*, side.* FROM start, (VALUES (false, false), (true, false), (false, true)) side
    UNION SELECT model_id, CASE WHEN goes_up THEN upstream ELSE downstream END, is_return, is_earthing
    FROM trace JOIN nibu.flow USING (model_id, is_return, is_earthing)
    WHERE instance_id = CASE WHEN goes_up THEN downstream ELSE upstream END AND instance_id NOT IN (TABLE stop)
  )
  SELECT * FROM nibu.nibu_element WHERE (model_id, instance_id) IN (SELECT model_id, instance_id FROM trace EXCEPT TABLE start) $$;

CREATE OR REPLACE FUNCTION nibu.upstream(model text, element text) RETURNS SETOF nibu.nibu_element LANGUAGE sql STABLE AS $$
  SELECT * FROM nibu.trace(model, element, true) $$;

CREATE OR REPLACE FUNCTION nibu.downstream(model text, element text) RETURNS SETOF nibu.nibu_element LANGUAGE sql STABLE AS $$
  SELECT * FROM nibu.trace(model, element, false) $$;

CREATE FUNCTION nibu.ancestors(model text, VARIADIC elements text[]) RETURNS SETOF nibu.nibu_element LANGUAGE sql STABLE AS $$
  SELECT * FROM nibu.nibu_element WHERE (model_id, instance_id) IN (
    SELECT above.model_id, above.instance_id FROM unnest(elements) element, nibu.upstream(model, element) above
    GROUP BY 1, 2 HAVING count(*) = cardinality(elements)
  ) $$;

CREATE FUNCTION nibu.model_named(model text) RETURNS integer LANGUAGE plpgsql STABLE AS $$
DECLARE
  named tenon.model;
BEGIN
  SELECT * INTO named FROM tenon.model m WHERE m.name = model;
  IF NOT FOUND THEN
    RAISE no_data_found USING MESSAGE = format('there is no model %L', model);
  ELSIF named.network = 'none' THEN
    RAISE no_data_found USING MESSAGE = format('the model %L has no ports, and no connected pipes, ducts or cables', model);
  ELSIF named.network = 'stale' THEN
    RAISE WARNING 'the networks of % are stale', model USING HINT = 'run `tenon db refresh`';
  END IF;
  RETURN named.model_id;
END $$;

-- Where the flow to an element starts, or all sources.
CREATE FUNCTION nibu.sources(model text, element text = NULL) RETURNS SETOF nibu.nibu_element LANGUAGE plpgsql STABLE AS $$
DECLARE
  model_key integer := nibu.model_named(model);
  start nibu.nibu_element;
  origins bigint[];
BEGIN
  IF element IS NULL THEN
    RETURN QUERY SELECT * FROM nibu.nibu_element WHERE model_id = model_key AND is_source;
    RETURN;
  END IF;
  start := nibu.element_named(model, element);
  origins := ARRAY(SELECT instance_id FROM nibu.nibu_element WHERE model_id = model_key AND is_source AND (start.circulates OR NOT passes_inflow));
  IF start.instance_id = ANY (origins) THEN
    RETURN NEXT start;
    RETURN;
  END IF;
  RETURN QUERY SELECT * FROM nibu.nibu_element WHERE model_id = model_key AND instance_id = ANY (origins) AND NOT is_closed
    AND instance_id IN (SELECT unnest(nibu.reach(model_key, nibu.around(model_key, start.instance_id, 'up'), 'up', origins)));
END $$;

-- What has service while `closed` let nothing pass, beside what is closed anyway.
CREATE OR REPLACE FUNCTION nibu.fed(model integer, closed bigint[]) RETURNS SETOF bigint LANGUAGE sql STABLE AS $$
  WITH element AS (SELECT instance_id, is_source, is_closed, is_outlet, circulates, passes_inflow FROM nibu.nibu_element WHERE model_id = model),
  -- A heater that passes its inflow on starts only its circuit.
  heater AS (SELECT instance_id, is_closed OR instance_id = ANY (closed) AS is_closed FROM element WHERE passes_inflow),
  circuit_start AS (
    SELECT unnest(nibu.around(model, instance_id, 'down')) FROM heater WHERE NOT is_closed
    INTERSECT SELECT instance_id FROM element WHERE circulates AND NOT passes_inflow
  ),
  fed AS (
    SELECT unnest(nibu.reach(model, ARRAY(SELECT instance_id FROM element WHERE is_source AND NOT passes_inflow UNION TABLE circuit_start), 'feeds', closed))
  ),
  drained AS (SELECT unnest(nibu.reach(model, ARRAY(SELECT instance_id FROM element WHERE is_outlet), 'up', closed)))
  SELECT instance_id FROM element WHERE (is_source OR instance_id IN (TABLE fed)) AND (NOT circulates OR instance_id IN (TABLE drained)) $$;

-- What loses service when these elements are closed. Without any, what no source feeds.
CREATE FUNCTION nibu.disconnected(model text, VARIADIC closed text[] = '{}') RETURNS SETOF nibu.nibu_element LANGUAGE sql STABLE AS $$
  WITH asked AS (
    SELECT nibu.model_named(model) AS model_id, ARRAY(SELECT (nibu.element_named(model, element)).instance_id FROM unnest(closed) element) AS ids
  ), earthing AS (
    SELECT id FROM nibu.connection JOIN asked USING (model_id), unnest(ARRAY[upstream, downstream]) id GROUP BY id HAVING bool_and(is_earthing)
  )
  SELECT e.* FROM nibu.nibu_element e JOIN asked USING (model_id)
  WHERE instance_id NOT IN (SELECT nibu.fed(model_id, ids) FROM asked) AND instance_id NOT IN (TABLE earthing)
    AND (cardinality(closed) = 0 OR instance_id IN (SELECT nibu.fed(model_id, '{}') FROM asked)) $$;

CREATE OR REPLACE FUNCTION nibu.shutoff(model text, element text)
RETURNS TABLE (verdict text, ifc_instance bigint, global_id text, name text, whereabouts text) LANGUAGE plpgsql STABLE AS $$
DECLARE
  target nibu.nibu_element := nibu.element_named(model, element);
  model_key integer := target.model_id;
  closable bigint[] := ARRAY(
    SELECT instance_id FROM nibu.nibu_element
    WHERE model_id = model_key AND instance_id <> target.instance_id AND (tableoid = 'nibu.controller'::regclass OR is_closed)
  );
  closed bigint[] := ARRAY(SELECT instance_id FROM nibu.nibu_element WHERE model_id = model_key AND is_closed);
  sources bigint[] := ARRAY(SELECT instance_id FROM nibu.nibu_element WHERE model_id = model_key AND is_source);
  reached bigint[] := nibu.reach(model_key, nibu.around(model_key, target.instance_id, 'either'), 'either', closable);
  section bigint[] := ARRAY(SELECT unnest(reached) EXCEPT SELECT unnest(closable));
  edge bigint[] := ARRAY(SELECT unnest(reached) INTERSECT SELECT unnest(closable) EXCEPT SELECT unnest(closed));
  inner_sources bigint[] := ARRAY(SELECT unnest(sources) INTERSECT SELECT unnest(section));
  -- A tank or a battery before it goes on giving what it holds.
  stores bigint[] := ARRAY(
    WITH RECURSIVE above (id) AS (
      SELECT target.instance_id
      UNION SELECT upstream FROM above JOIN nibu.connection ON model_id = model_key AND downstream = id AND NOT is_earthing AND NOT is_two_way
    )
    SELECT id FROM above JOIN nibu.nibu_element ON model_id = model_key AND instance_id = id
    WHERE id <> target.instance_id AND kind IN ('feeder', 'source') AND NOT is_source
  );
  fed_outside bigint[] := nibu.reach(model_key, ARRAY(SELECT unnest(sources || stores) EXCEPT SELECT unnest(section)), 'either', edge, section);
  -- With the source inside, what a ring or a circuit holds is all that could come back.
  needed bigint[] := ARRAY(
    SELECT device FROM unnest(edge) device WHERE device = ANY (fed_outside) OR inner_sources <> '{}'
      AND nibu.reach(model_key, ARRAY[device], 'either', array_remove(edge, device), section) && array_remove(edge, device)
  );
  behind_spared bigint[] := nibu.reach(model_key, ARRAY(SELECT unnest(edge) EXCEPT SELECT unnest(needed)), 'either', '{}', section || needed || closed);
  is_possible boolean := needed <> '{}' AND inner_sources <@ ARRAY[target.instance_id];
BEGIN
  RETURN QUERY
  WITH RECURSIVE connected (id) AS (
    SELECT target.instance_id
    UNION SELECT CASE id WHEN upstream THEN downstream ELSE upstream END FROM connected
    JOIN nibu.connection c ON c.model_id = model_key AND id IN (upstream, downstream) AND NOT is_earthing
  ), verdicts (instance_id, place, verdict) AS (
    SELECT unnest(needed), 1, 'close'
    UNION ALL SELECT unnest(inner_sources), 2, 'feeds it directly' WHERE NOT is_possible
    UNION ALL SELECT target.instance_id, 2,
      CASE WHEN EXISTS (SELECT FROM connected WHERE id = ANY (sources)) THEN 'isolated already' ELSE 'no known source' END
    WHERE needed = '{}' AND inner_sources = '{}'
    UNION ALL SELECT unnest(section || behind_spared), 3, 'unsafe: open end'
    UNION ALL SELECT store, 2, 'unsafe: feeds it until empty' FROM unnest(stores) store WHERE store = ANY (section)
    UNION ALL SELECT unnest(needed), 4, 'unsafe: doubtful type'
    UNION ALL SELECT id, 5, 'loses service'
    FROM (SELECT nibu.fed(model_key, '{}') EXCEPT SELECT nibu.fed(model_key, needed || inner_sources)) lost (id) WHERE needed <> '{}'
  )
  SELECT CASE WHEN place = 1 AND is_switch THEN 'switch off' ELSE v.verdict END, e.ifc_instance, e.global_id, e.name, e.whereabouts
  FROM verdicts v JOIN nibu.nibu_element e ON e.model_id = model_key AND e.instance_id = v.instance_id
  WHERE CASE place WHEN 3 THEN has_open_end WHEN 4 THEN has_doubtful_type WHEN 5 THEN e.tableoid = 'nibu.terminal'::regclass ELSE true END
  ORDER BY place, e.ifc_instance;
END $$;
